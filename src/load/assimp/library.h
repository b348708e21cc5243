// The few functions of Assimp that are used, found at run time.
#pragma once

#include "base/diagnostics.h"

#include <assimp/cimport.h>

typedef struct AssimpLibrary {
    const struct aiScene *(*import_file)(const char *path, unsigned steps, struct aiFileIO *files,
                                         const struct aiPropertyStore *settings);
    const char *(*last_error)(void);
    struct aiPropertyStore *(*create_settings)(void);
    void (*set_integer)(struct aiPropertyStore *settings, const char *name, int value);
} AssimpLibrary;

// The library then stays loaded, which makes later calls cheap.
bool assimp_open_library(AssimpLibrary *library, Diagnostics *diagnostics);
