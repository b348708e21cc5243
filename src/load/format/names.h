// Turns names into pointers. The lists of named things are allocated and indexed before anything is
// read, so a reference resolves at once wherever its target is written.
#pragma once

#include "load/json/reader.h"

typedef enum Namespace {
    NAMES_RENDER_TEXTURES = 1 << 0,
    NAMES_MATERIALS = 1 << 1,
    NAMES_OBJECTS = 1 << 2,
    NAMES_LIGHTS = 1 << 3,
    NAMES_CAMERAS = 1 << 4,
    NAMES_CANVASES = 1 << 5,
    NAMES_MESHES = 1 << 6,
    NAMES_NODES = NAMES_OBJECTS | NAMES_LIGHTS | NAMES_CAMERAS | NAMES_CANVASES,
} Namespace;

// `root` is read as `scene_type`. Reports names that must be unique and are not; false only when
// reading cannot go on.
bool names_index(const Value *root, const Type *scene_type);

// What the string `value` names. NULL after a fault.
void *names_resolve(const Value *value, Namespace among);
// Reports nothing.
void *names_find(const Reader *reader, const char *name, Namespace among);
