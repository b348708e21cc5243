// JSON as a person would lay it out, for `convert` and `schema`.
#pragma once

#include "base/text.h"

#include <cjson/cJSON.h>

// Appends the tree and a newline. What fits on one line stays on one line. Numbers must be finite,
// and read back as the same floats.
void scene_json_print(const cJSON *root, Text *out);
