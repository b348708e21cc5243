// The scripts of Unity's own packages that the importer knows.
#pragma once

#include "load/unity/graph/hierarchy.h"

typedef enum Script {
    SCRIPT_UNKNOWN,
    SCRIPT_URP_ASSET,
    SCRIPT_HDRP_ASSET,
    SCRIPT_UNIVERSAL_RENDERER,
    SCRIPT_2D_RENDERER,
    SCRIPT_AMBIENT_OCCLUSION,
    SCRIPT_CAMERA_DATA,
    SCRIPT_LIGHT_DATA,
    SCRIPT_LIGHT_2D,
    SCRIPT_VOLUME,
    SCRIPT_BLOOM,
    SCRIPT_VIGNETTE,
    SCRIPT_COLOR_ADJUSTMENTS,
    SCRIPT_TONEMAPPING,
    SCRIPT_DEPTH_OF_FIELD,
    SCRIPT_MOTION_BLUR,
    SCRIPT_CANVAS_SCALER,
    SCRIPT_IMAGE,
    SCRIPT_RAW_IMAGE,
    SCRIPT_TEXT,
    SCRIPT_TEXT_MESH_PRO,
    SCRIPT_TEXT_MESH_PRO_3D,
    SCRIPT_MASK,
    SCRIPT_RECT_MASK,
    SCRIPT_HORIZONTAL_LAYOUT,
    SCRIPT_VERTICAL_LAYOUT,
    SCRIPT_GRID_LAYOUT,
    SCRIPT_LAYOUT_ELEMENT,
    SCRIPT_CONTENT_SIZE_FITTER,
    SCRIPT_ASPECT_RATIO_FITTER,
    SCRIPT_BUTTON,
    SCRIPT_TOGGLE,
    SCRIPT_SLIDER,
    SCRIPT_SCROLLBAR,
    SCRIPT_SCROLL_RECT,
    SCRIPT_SELECTABLE,
    SCRIPT_DROPDOWN,
    SCRIPT_INPUT_FIELD,
    SCRIPT_UI_OUTLINE,
    SCRIPT_UI_SHADOW,
    SCRIPT_TEXT_SUB_MESH,
    SCRIPT_PROBUILDER_MESH,
} Script;

// Which script a MonoBehaviour with these fields has. Accepts NULL.
Script script_of(const Field *fields);
// SCRIPT_UNKNOWN too for a component that is no script.
Script component_script(const Entity *component);
// Whether a MonoBehaviour's script has this GUID, or else this ID in UnityEngine.UI.dll, which is
// where UI scripts were before 2019.2. `library_id` is 0 for any other script.
bool script_is(const Field *fields, const char *guid, int64_t library_id);
// The object's first component with this script, enabled or not; or NULL.
const Entity *object_find_script(const GameObject *object, Script script);
// The fields of that component if it is enabled; else NULL.
const Field *object_script(const GameObject *object, Script script);
