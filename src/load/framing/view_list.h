// The views that ViewOptions ask for: one, a turntable, a list from a file, or a random sample.
#pragma once

#include "base/maths.h"
#include "io/files.h"
#include "load/framing/view_options.h"

// From an azimuth and an elevation, or else from a position.
typedef struct ListedView {
    float azimuth, elevation; // degrees
    float distance;           // 0 to fit the subject
    bool has_position, has_look_at, has_rotation;
    vec3s position, look_at, rotation;
} ListedView;

typedef LIST(ListedView) ViewList;

// Unity's Euler angles for a camera that looks at its subject from there.
vec3s view_angles(float azimuth, float elevation);

// Gives at least one view. `usual` is the Euler angles of the view that the options may replace.
bool view_list_make(ViewList *views, const ViewOptions *options, vec3s usual, Arena *arena);
// Reads the views of a JSON file.
bool view_list_read(ViewList *views, const Files *files, const char *path, Arena *arena);
