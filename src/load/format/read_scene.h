// A document to a validated scene.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/json/document.h"
#include "scene/scene.h"

// Fills a zeroed scene, which lives in `arena` and points into the document and the assets. Reports
// every fault it can find to assets->files.diagnostics, in no particular order.
bool read_scene(const Document *document, Assets *assets, Arena *arena, Scene *scene);
