// How to look at whatever is loaded. A zeroed ViewOptions changes nothing.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// In the axes of a model's file.
typedef enum UpAxis {
    UP_UNCHANGED,
    UP_X,
    UP_Y,
    UP_Z,
    UP_NEGATIVE_X,
    UP_NEGATIVE_Y,
    UP_NEGATIVE_Z,
} UpAxis;

typedef struct ViewOptions {
    // Each of these puts a framed camera in place of the scene's.
    bool has_view;
    float azimuth, elevation; // degrees; 0, 0 is the front, and azimuth 90 is to its right
    const char *focus;        // an object or a model's node; or NULL for everything
    UpAxis up;
    bool orthographic;
    // At most one of these three, which make one frame of each view.
    int32_t turntable;      // views in one turn, from the azimuth on
    const char *views_file; // a JSON list; or NULL
    int32_t view_count;     // sampled around the subject from `seed`
    uint64_t seed;

    const char *hdri; // the absolute path of a panorama that lights the scene; or NULL
    bool ground;      // adds a floor that shows only the shadows on it
    bool has_time;
    float time;          // holds every clip at this many seconds
    const char *clip;    // a name, played by each model that has it; or NULL
    const char *variant; // a name, shown by each model that has it; or NULL
} ViewOptions;
