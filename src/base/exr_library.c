#include "base/exr_library.h"

#include "base/library.h"

_Static_assert(_Generic(LoadEXRFromMemory, ExrLoad * : 1, default : 0), "as tinyexr.h declares it");
_Static_assert(_Generic(SaveEXRImageToMemory, ExrSave * : 1, default : 0), "likewise");

bool exr_library_open(ExrLibrary *library, Diagnostics *diagnostics) {
    void *handle = library_open(TINYEXR_SONAME, true);
    *library = (ExrLibrary){(ExrLoad *)library_function(handle, "LoadEXRFromMemory"),
                            (ExrSave *)library_function(handle, "SaveEXRImageToMemory")};
    return (library->load && library->save) ||
           diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, (Location){0},
                    "EXR files need " TINYEXR_SONAME ", which cannot be loaded; install tinyexr");
}
