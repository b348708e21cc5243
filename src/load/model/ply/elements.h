// A PLY file's header, and the numbers of its body, in text or in either byte order.
#pragma once

#include "load/model/model_file.h"
#include "load/model/scanner.h"

typedef struct PlyType {
    const char *name, *sized_name;
    uint8_t bytes;
    bool is_signed, is_float;
} PlyType;

typedef struct PlyProperty {
    Word name;
    const PlyType *type;
    const PlyType *length_type; // NULL unless it is a list
} PlyProperty;

typedef struct PlyElement {
    Word name;
    uint32_t count; // the body has room for at least a byte for each
    LIST(PlyProperty) properties;
} PlyElement;

typedef struct PlyFile {
    ModelFile file;
    Scanner body; // at the next number
    bool big_endian;
    LIST(PlyElement) elements;
    LIST(Word) textures; // from MeshLab's "comment TextureFile" lines
} PlyFile;

bool ply_open(PlyFile *ply, ModelImport *import);

// Call before each item of an element, and after it.
bool ply_begin_item(PlyFile *ply, const PlyElement *element);
void ply_end_item(PlyFile *ply);
// How many numbers the property has in this item: 1, unless it is a list.
bool ply_read_length(PlyFile *ply, const PlyElement *element, const PlyProperty *property,
                     uint32_t *length);
bool ply_read_number(PlyFile *ply, const PlyElement *element, const PlyType *type, double *number);
