// What each name that commands give to a temporary or a shader global stands for at this point.
#pragma once

#include "plan/planner.h"

typedef struct Global {
    const Temporary *temporary; // the newest of this name, alive or not; or NULL
    const View *temporary_view; // where it was made
    bool released;

    bool ever_set;    // by some command of the scene, so an earlier frame may have left a value
    bool set;         // in this frame
    Resource texture; // set_global_texture's
    const View *texture_view;
} Global;

typedef LIST(const Command *) Commands;

// Makes an entry for each name that these commands use.
void declare_globals(Planner *planner, const Commands *commands);
// NULL for a name that no active command makes or sets.
Global *find_global(const Planner *planner, const char *name);

// TARGET_NONE when the name has no living temporary. Both accept NULL.
Resource global_temporary(const Planner *planner, const Global *global);
// The living temporary, else the global texture unless it has lapsed, else TARGET_NONE.
Resource global_texture(const Planner *planner, const Global *global);
