// How one class of component, or one script of a Unity package, is imported.
#pragma once

#include "load/unity/convert/import.h"
#include "load/unity/graph/scripts.h"

// Each converter exports an array of these that ends with a zeroed one; components.c lists them.
typedef struct ComponentType {
    const FieldTable *fields; // audited for every enabled component of an active object
    // Exactly one of these three says which components are meant.
    ClassId class_id;
    Script script;
    const char *guid;   // of a script that `Script` does not list
    int64_t library_id; // with `guid`: its ID in UnityEngine.UI.dll; or 0
    // Called for the same components, in file order; NULL when they are read from elsewhere.
    void (*convert)(Import *import, const Entity *component);
    bool is_renderer; // so it is skipped when scaled to nothing
} ComponentType;
