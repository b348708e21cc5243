// What an import does not reproduce, reported as one warning for each kind.
#pragma once

#include "load/unity/files/field.h"

// Each: its name in code; what one is called; what several are, or NULL for a setting; what
// happens instead.
// clang-format off
#define OMISSION_TABLE(X) \
    X(HDRP, "HDRP", NULL, "drawn as Built-in") \
    X(CUSTOM_PIPELINE, "a custom render pipeline", NULL, "drawn as Built-in") \
    X(CUSTOM_RENDERER, "a custom URP renderer", NULL, "drawn as forward") \
    X(SETTINGS, "the project's pipeline settings", NULL, "not found, so guessed") \
    X(NO_CAMERA, "a scene with no camera", NULL, "framed like a model") \
    X(EMPTY, "a prefab with nothing to draw", NULL, "only the background shows") \
    X(PACKAGE_ASSET, "asset of a package that is not on disk", "assets of packages that are not on disk", "plain stand-ins, or left out") \
    X(UNREADABLE, "asset in an unsupported form", "assets in unsupported forms", "as if missing") \
    X(BROKEN_REFERENCE, "part of an asset that cannot be identified", "parts of assets that cannot be identified", "left out") \
    X(MODEL_FORMAT, "model in another format", "models in other formats", "as if missing; export as FBX") \
    X(BLEND, "Blender file", "Blender files", "as if missing; export as FBX, or use --blender without --asset-root") \
    X(BLEND_FAILED, "file that Blender did not convert", "files that Blender did not convert", "as if missing") \
    X(OVERRIDE, "override on an unknown part of a model", "overrides on unknown parts of models", "ignored") \
    X(MODEL_PARTS, "model that lacks textures", "models that lack textures", "plain colours") \
    X(CUSTOM_SHADER, "custom shader", "custom shaders", "guessed from the material") \
    X(ANIMATION, "animator", "animators", "not played") \
    X(PARTICLES, "particle system", "particle systems", "left out") \
    X(BAKED_LIGHT, "baked light", "baked lights", "in real time, with no bounce") \
    X(AREA_LIGHT, "area light", "area lights", "as spot lights") \
    X(SHADOWS, "shadow-casting light over the limit", "shadow-casting lights over the limit", "without shadows") \
    X(DISPLAY, "camera or canvas on another display", "cameras or canvases on other displays", "switched off") \
    X(CUSTOM_TEXTURE, "custom render texture", "custom render textures", "never updated")
// clang-format on

typedef enum Omission {
#define X(name, ...) OMIT_##name,
    OMISSION_TABLE(X)
#undef X
        OMIT_COUNT
} Omission;

// One thing that Unity would draw differently.
typedef struct Gap {
    const char *what;    // its kind, such as "particle system" or "Light.m_Cookie"
    const char *plural;  // NULL when `what` is not counted
    const char *instead; // what is drawn
    const char *subject; // the name of the object or asset; or NULL
    const Field *at;     // NULL for the scene as a whole
} Gap;

typedef LIST(Gap) Gaps;

// Start with {.arena = ...}.
typedef struct Omissions {
    Arena *arena;
    Gaps gaps;
    const Field *component; // the one being converted, for gaps that have no place of their own
} Omissions;

// Copies the gap's `what`, `instead` and `subject`. A NULL `what` means that memory ran out.
void omissions_add(Omissions *omissions, Gap gap);
// Adds a gap of a common kind. `example` names its subject, or is NULL.
void omit(Omissions *omissions, Omission kind, const char *example);
// Likewise, at a field.
void omit_at(Omissions *omissions, Omission kind, const char *example, const Field *at);
// Warns once for each kind of gap, at the first of them or else at `file`.
void omissions_report(const Omissions *omissions, const char *file, Diagnostics *diagnostics);
// Adds a diagnostic for every gap, with its object as the path.
void omissions_list(const Omissions *omissions, const char *file, Diagnostics *list);
