// How importers write a document.
//
// Each function adds a value to `parent` and returns it: under `key`, replacing what was there, or
// at the end of a list when `key` is NULL. When memory runs out it returns NULL and marks
// document->arena as exhausted, which the loader checks; a NULL parent is accepted. So a run of
// calls needs no checks between them.
#pragma once

#include "base/maths.h"
#include "load/json/document.h"

// Takes ownership of `value`, which may be NULL.
cJSON *json_add(Document *document, cJSON *parent, const char *key, cJSON *value);

cJSON *json_add_object(Document *document, cJSON *parent, const char *key);
cJSON *json_add_list(Document *document, cJSON *parent, const char *key);
cJSON *json_add_null(Document *document, cJSON *parent, const char *key);
cJSON *json_add_bool(Document *document, cJSON *parent, const char *key, bool value);
cJSON *json_add_number(Document *document, cJSON *parent, const char *key, double value);
cJSON *json_add_string(Document *document, cJSON *parent, const char *key, const char *value);
// A vector, a quaternion or a flat list, such as json_add_floats(..., position.raw, 3).
cJSON *json_add_floats(Document *document, cJSON *parent, const char *key, const float *values,
                       size_t count);
// An sRGB colour, clamped to 0..1: "#rrggbb[aa]" where that is exact, else a list.
cJSON *json_add_color(Document *document, cJSON *parent, const char *key, vec4s srgb);
// Likewise, from linear light.
cJSON *json_add_linear_color(Document *document, cJSON *parent, const char *key, vec4s linear);

// The list under `key`, added if it is not there.
cJSON *json_list_at(Document *document, cJSON *parent, const char *key);
