// A camera and lighting that show off something which came without its own.
//
// Each appends to the lists in the document's root, making them where they are absent, and fails
// only when memory runs out.
#pragma once

#include "base/maths.h"
#include "load/document.h"

#define FRAMING_CAMERA "Main"

// The camera, light and environment below, for all that is inside `bounds`.
bool framing_add(Document *document, Bounds bounds, float aspect);

// A camera of that name, which sees every point from the front, +Z, and as large as will fit in a
// picture whose width over height is `aspect`.
cJSON *framing_add_camera(Document *document, const vec3s *points, size_t count, float aspect);
// A camera with that one's background, for the caller to place.
cJSON *framing_add_plain_camera(Document *document, const char *name);
// A directional light named "Key", over that camera's shoulder.
bool framing_add_light(Document *document);
// No sky, and a gradient of ambient light. Replaces the root's environment.
bool framing_add_environment(Document *document);
