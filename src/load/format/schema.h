// The scene format as a JSON Schema, for editors and validators.
#pragma once

#include "load/json/type.h"

// A tree to print with scene_json_print and free with cJSON_Delete. NULL when memory runs out.
cJSON *type_schema(const Type *type, const char *title);
cJSON *scene_schema(void);
