#include "load/assimp/library.h"

#include <dlfcn.h>
#include <string.h>

// ISO C has no cast from an object pointer to a function pointer.
static bool find_function(void *handle, const char *name, void *function) {
    void *address = dlsym(handle, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

bool assimp_open_library(AssimpLibrary *library, Diagnostics *diagnostics) {
    static const char *const names[] = {"libassimp.so.5", "libassimp.so.6"};
    void *handle = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && !handle; i++) {
        // Bound now: the child must not need the loader's lock, which another thread may hold.
        handle = dlopen(names[i], RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    }
    const bool found =
        handle && find_function(handle, "aiImportFileExWithProperties", &library->import_file) &&
        find_function(handle, "aiGetErrorString", &library->last_error) &&
        find_function(handle, "aiCreatePropertyStore", &library->create_settings) &&
        find_function(handle, "aiSetImportPropertyInteger", &library->set_integer);
    if (handle) {
        dlclose(handle);
    }
    return found || diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, (Location){0},
                             "FBX, OBJ, PLY and STL files need Assimp, which cannot be loaded; "
                             "install libassimp5, or export the model as .glb");
}
