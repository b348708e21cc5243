// The scene format as a JSON Schema, for editors and validators.
#pragma once

#include <cjson/cJSON.h>

// A tree to print with scene_json_print and free with cJSON_Delete. NULL when memory runs out.
cJSON *scene_schema(void);
