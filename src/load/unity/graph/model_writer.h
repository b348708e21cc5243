// Writes the prefab that Unity makes of a model, as the text of a prefab file.
#pragma once

#include "load/unity/graph/model_prefab.h"

// It may be one that an earlier scene wrote. NULL when memory runs out.
const WrittenPrefab *model_write_prefab(Project *project, const ModelPrefab *model);
