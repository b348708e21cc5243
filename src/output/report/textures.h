// The textures that a report shows: which resources are the same texture, and what each is called.
#pragma once

#include "base/map.h"
#include "output/report/timeline.h"
#include "plan/plan.h"

typedef struct ReportTexture {
    size_t index;
    // To read it by. A NULL render texture is the screen, and TARGET_CURRENT_ACTIVE is whatever a
    // step drew to that no resource names.
    Resource resource;
    const BufferRequest *request; // instead, for a saved buffer
    const View *view;             // the first to use it; NULL when it outlives views
    Timeline timeline;
    Rect unread;  // may have changed since the timeline's last update
    bool lagging; // it was not read after the last step that drew to it
} ReportTexture;

// A zeroed ReportTextures is empty.
typedef struct ReportTextures {
    Arena arena;
    LIST(ReportTexture *) list;
    Map by_identity;
    size_t first_open; // those before it are closed, unless they outlive views
} ReportTextures;

// Each adds the texture if it is new, and gives NULL when memory runs out.

// `view` is that of the step which names the resource.
ReportTexture *textures_find(ReportTextures *textures, Resource resource, const View *view);
// The screen or render texture that the view's stack ends up on.
ReportTexture *textures_find_target(ReportTextures *textures, const View *view);
ReportTexture *textures_add_saved(ReportTextures *textures, const BufferRequest *request);

// Call between stacks, to free the pictures of the textures that ended with one.
void textures_close_views(ReportTextures *textures, BlockStore *store);
// Closes the rest, and writes them all as an array.
void textures_write(ReportTextures *textures, BlockStore *store, JsonWriter *json, const char *key);
void textures_free(ReportTextures *textures);
