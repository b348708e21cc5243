// The statements of an OBJ file, as lists.
#pragma once

#include "load/model/model_file.h"
#include "load/model/polygons.h"
#include "load/model/scanner.h"

// One of the three things that a face's corners refer to. A list stays empty until it is used.
typedef struct ObjIndices {
    IndexList list; // from 0, or NO_INDEX; they are checked once the file has been read
    uint32_t end;   // one more than the largest
    const char *end_at;
} ObjIndices;

// The faces of one node that have one material.
typedef struct ObjPart {
    uint32_t node;
    Word material; // empty for the default
} ObjPart;

typedef struct Obj {
    ModelFile file;
    LIST(Double3) points; // in Unity's space, as are the normals
    LIST(vec4s) colors;   // sRGB; for the first so many points
    LIST(vec3s) normals;
    LIST(vec2s) uvs;
    ObjIndices point_indices, uv_indices, normal_indices;
    IndexList face_starts;
    IndexList face_parts;
    IndexList face_smoothing; // empty when the file has no smoothing groups
    LIST(Word) node_names;
    LIST(ObjPart) parts;
    LIST(Word) libraries; // the rest of each mtllib line
} Obj;

// Fills the lists from obj->file, in the import's scratch arena.
bool obj_read_statements(Obj *obj);
