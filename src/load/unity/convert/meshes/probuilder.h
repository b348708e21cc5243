// ProBuilder's meshes, which a prefab holds only as faces and the editor builds when it loads.
#pragma once

#include "load/unity/convert/meshes/mesh_data.h"

extern const FieldTable probuilder_fields;

// With Unity's own vertex colours. False when the faces are damaged or memory runs out.
bool probuilder_build(MeshData *mesh, const Field *fields, Arena *arena);
