// --set: changes a document before it is read.
#pragma once

#include "base/maths.h"
#include "load/json/document.h"

// `setting` is KEY=VALUE. KEY is a path such as `cameras.Main.fov` or `objects[2].position[1]`,
// whose missing parts are added. VALUE is JSON, or else a bare string.
bool apply_override(Document *document, const char *setting, Diagnostics *diagnostics);

// The size in pixels of a scene that has these overrides and gives no size itself.
vec2s overridden_size(const char *const *settings, size_t count);
float overridden_aspect(const char *const *settings, size_t count);
