// What the packages that a project names, but that are not on disk, could hold.
//
// Registry packages are never in a checkout. A GUID that no .meta file has is the project's fault
// only when none of them can be its source.
#pragma once

#include "load/unity/files/field.h"

// Each includes those before it.
typedef enum Supply {
    SUPPLY_NOTHING,
    SUPPLY_LISTED, // any shader or settings asset; otherwise only the GUIDs that packages.c lists
    SUPPLY_CODE,   // any script too
    SUPPLY_ANYTHING,
} Supply;

typedef struct AbsentPackages {
    Supply supply;
    bool has_sprites; // the 2D Sprite package's plain shapes
} AbsentPackages;

void absent_packages_add(AbsentPackages *absent, const char *name);
// Whether the asset or script that a reference names could be in one of them.
bool absent_packages_may_hold(const AbsentPackages *absent, const Field *reference);
