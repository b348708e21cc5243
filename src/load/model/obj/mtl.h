// The material libraries of an OBJ file.
#pragma once

#include "load/model/classic_material.h"
#include "load/model/model_file.h"
#include "load/model/scanner.h"

typedef struct MtlLibrary {
    ModelImport *import;
    LIST(ClassicMaterial) materials;
    Map indices; // by name
    Map files;   // the paths that have been read
} MtlLibrary;

// Gives the place of the material of that name, and adds it if it is new. False when memory runs
// out.
bool mtl_material(MtlLibrary *library, Word name, uint32_t *index);
// Reads the file, unless it has been read.
bool mtl_read(MtlLibrary *library, const char *path);
