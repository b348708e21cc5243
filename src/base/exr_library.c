#include "base/exr_library.h"

#include "base/library.h"

_Static_assert(_Generic(ParseEXRVersionFromMemory, ExrReadVersion * : 1, default : 0),
               "as tinyexr.h declares it");
_Static_assert(_Generic(ParseEXRHeaderFromMemory, ExrReadHeader * : 1, default : 0), "likewise");
_Static_assert(_Generic(LoadEXRImageFromMemory, ExrReadImage * : 1, default : 0), "likewise");
_Static_assert(_Generic(SaveEXRImageToMemory, ExrSave * : 1, default : 0), "likewise");

bool exr_library_open(ExrLibrary *library, Diagnostics *diagnostics) {
    void *handle = library_open(TINYEXR_SONAME, true);
    *library = (ExrLibrary){(ExrReadVersion *)library_function(handle, "ParseEXRVersionFromMemory"),
                            (ExrReadHeader *)library_function(handle, "ParseEXRHeaderFromMemory"),
                            (ExrReadImage *)library_function(handle, "LoadEXRImageFromMemory"),
                            (ExrSave *)library_function(handle, "SaveEXRImageToMemory")};
    return (library->read_version && library->read_header && library->read_image &&
            library->save) ||
           diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, (Location){0},
                    "EXR files need " TINYEXR_SONAME ", which cannot be loaded; install tinyexr");
}
