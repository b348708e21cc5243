// What a scene holds, and what of its input is not reproduced.
#pragma once

#include "scene/scene.h"

typedef struct InspectedScene {
    const Scene *scene;
    const char *const *assets; // the files that loading read; may repeat
    size_t asset_count;
    const Diagnostics *load_findings;
    const Diagnostics *gaps; // each case of what the findings count by kind; may be empty
} InspectedScene;

// Appends the description of frame 0, as text or as a line of JSON. Fails when it cannot be posed.
bool inspect_write(Text *out, const InspectedScene *inspected, bool as_json,
                   Diagnostics *diagnostics);
