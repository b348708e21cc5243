// Unity's built-in meshes, with its sizes and texture coordinates.
#pragma once

#include "scene/mesh.h"

typedef enum Primitive {
    PRIMITIVE_CUBE,
    PRIMITIVE_SPHERE,
    PRIMITIVE_CAPSULE,
    PRIMITIVE_CYLINDER,
    PRIMITIVE_PLANE,
    PRIMITIVE_QUAD,
    PRIMITIVE_COUNT
} Primitive;

// As scenes spell them; ends with NULL.
extern const char *const primitive_names[PRIMITIVE_COUNT + 1];

Bounds primitive_bounds(Primitive primitive);
// Fills in all of `mesh` but its id. False when memory runs out.
bool primitive_build(Mesh *mesh, Primitive primitive, Arena *arena);
