// tinyexr. Linking it would load the C++ runtime in every run, a fifth of the time of a `check`.
#pragma once

#include "base/diagnostics.h"

#include <tinyexr.h>

typedef int ExrReadVersion(EXRVersion *version, const unsigned char *file, size_t size);
typedef int ExrReadHeader(EXRHeader *header, const EXRVersion *version, const unsigned char *file,
                          size_t size, const char **error);
typedef int ExrReadImage(EXRImage *image, const EXRHeader *header, const unsigned char *file,
                         size_t size, const char **error);
typedef size_t ExrSave(const EXRImage *image, const EXRHeader *header, unsigned char **file,
                       const char **error);

typedef struct ExrLibrary {
    ExrReadVersion *read_version;
    ExrReadHeader *read_header;
    ExrReadImage *read_image;
    ExrSave *save;
} ExrLibrary;

bool exr_library_open(ExrLibrary *library, Diagnostics *diagnostics);
