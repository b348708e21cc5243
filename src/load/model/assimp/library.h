// The few functions of Assimp that are used, found at run time.
#pragma once

#include "base/diagnostics.h"

#include <assimp/cimport.h>

typedef const struct aiScene *AssimpImport(const char *path, unsigned steps, struct aiFileIO *files,
                                           const struct aiPropertyStore *settings);
typedef const char *AssimpLastError(void);
typedef struct aiPropertyStore *AssimpCreateSettings(void);
typedef void AssimpSetInteger(struct aiPropertyStore *settings, const char *name, int value);
typedef unsigned AssimpVersion(void);

typedef struct AssimpLibrary {
    AssimpImport *import_file;
    AssimpLastError *last_error;
    AssimpCreateSettings *create_settings;
    AssimpSetInteger *set_integer;
    AssimpVersion *major_version, *minor_version;
} AssimpLibrary;

bool assimp_open_library(AssimpLibrary *library, Diagnostics *diagnostics);
