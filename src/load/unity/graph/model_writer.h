// Writes the prefab that Unity makes of a model, as the text of a prefab file.
#pragma once

#include "load/unity/graph/model_prefab.h"

// Fills in the model's file and its maps of IDs. False when memory runs out.
bool model_write_prefab(Project *project, ModelPrefab *model);
