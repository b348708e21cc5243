// tinyexr. Linking it would load the C++ runtime in every run, a fifth of the time of a `check`.
#pragma once

#include "base/diagnostics.h"

#include <tinyexr.h>

typedef int ExrLoad(float **rgba, int *width, int *height, const unsigned char *file, size_t size,
                    const char **error);
typedef size_t ExrSave(const EXRImage *image, const EXRHeader *header, unsigned char **file,
                       const char **error);

typedef struct ExrLibrary {
    ExrLoad *load;
    ExrSave *save;
} ExrLibrary;

bool exr_library_open(ExrLibrary *library, Diagnostics *diagnostics);
