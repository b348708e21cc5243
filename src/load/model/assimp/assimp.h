// FBX, OBJ, PLY and STL through Assimp.
//
// Assimp is large and trusts its input, so it is opened only when needed and runs in a child
// process. The child (send_*.c) converts the scene and the parent (receive*.c) checks what arrives.
#pragma once

#include "load/model/model_import.h"

bool assimp_read(ModelImport *import);
