// The parent's half: builds the model from the blocks that wire.h lists, trusting none of them.
#pragma once

#include "load/model/assimp/wire.h"
#include "load/model/model_import.h"

// The model points into `blocks`, which must live as long as it does.
bool receive_model(ModelImport *import, Bytes blocks);
// The embedded images and the materials. A texture that cannot be had is left out with a warning.
bool receive_materials(ModelImport *import, WireReader *wire, const WireModel *header);
