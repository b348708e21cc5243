#include "load/model/assimp/library.h"

#include "base/library.h"

bool assimp_open_library(AssimpLibrary *library, Diagnostics *diagnostics) {
    // Another major version would lay out its structs differently from the headers built with.
    void *handle = library_open(ASSIMP_SONAME, true);
    *library = (AssimpLibrary){
        (AssimpImport *)library_function(handle, "aiImportFileExWithProperties"),
        (AssimpLastError *)library_function(handle, "aiGetErrorString"),
        (AssimpCreateSettings *)library_function(handle, "aiCreatePropertyStore"),
        (AssimpSetInteger *)library_function(handle, "aiSetImportPropertyInteger"),
        (AssimpVersion *)library_function(handle, "aiGetVersionMajor"),
        (AssimpVersion *)library_function(handle, "aiGetVersionMinor"),
    };
    return (library->import_file && library->last_error && library->create_settings &&
            library->set_integer && library->major_version && library->minor_version) ||
           diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, (Location){0},
                    "FBX, OBJ, PLY and STL files need " ASSIMP_SONAME ", which cannot be loaded; "
                    "install Assimp, or export the model as .glb");
}
