// glTF 2.0, as .gltf or .glb.
#pragma once

#include "load/model/model_import.h"

bool gltf_read(ModelImport *import);
