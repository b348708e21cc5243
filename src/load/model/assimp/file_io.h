// Assimp's view of the file system: the model, and what it names, through load/files.h.
#pragma once

#include "io/files.h"

#include <assimp/cfileio.h>

// Assimp is told that the model has this name, and its extension, so that it cannot mangle paths.
#define ASSIMP_MODEL_STEM "/urprender/model"

typedef struct AssimpFiles {
    struct aiFileIO io; // first, so that callbacks can cast back
    Files files;
    const char *folder;
    const char *model_name;       // as Assimp knows it
    const char *fallback_library; // the model's own name, ending in .mtl
    Bytes model;
    Arena *arena;
    LIST(const char *) opened; // besides the model
    const char *missing;       // the first that was asked for in vain; or NULL
} AssimpFiles;

// Sets the callbacks; the caller sets the rest.
void assimp_files_connect(AssimpFiles *files);

// Reads a file's bytes, turning UTF-16 into the UTF-8 that Assimp expects of text.
bool assimp_read_file(const Files *files, const char *path, Arena *arena, Bytes *bytes);

// Looks for a file that a model names, which is often a path on its author's machine. Reports only
// a breach of the asset root and a match of the wrong case. NULL when it is not found.
const char *assimp_find_file(const Files *files, const char *folder, const char *reference,
                             Arena *arena);
