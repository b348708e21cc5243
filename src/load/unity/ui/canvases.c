#include "load/unity/ui/canvases.h"

#include "load/unity/graph/scripts.h"
#include "load/unity/ui/ui_elements.h"
#include "scene/canvas.h"

// The picture that layouts are worked out for, where they depend on its size unevenly.
static vec2s likely_screen(const Import *import) {
    return VEC2(720 * import->aspect, 720);
}

// Expand and Shrink follow whichever side of the screen is the tighter fit, or the looser.
static float match_of(const Field *scaler, vec2s ratio) {
    enum { MIX, EXPAND };
    const int64_t mode = field_int(scaler, "m_ScreenMatchMode", MIX);
    return mode == MIX
               ? interval_clamp(INTERVAL_UNIT, field_float(scaler, "m_MatchWidthOrHeight", 0))
               : (float)((mode == EXPAND) == (ratio.y < ratio.x));
}

static RectLayout put_scaler(const Import *import, Entry canvas, const Field *scaler) {
    enum { CONSTANT_PIXELS, WITH_SCREEN, CONSTANT_PHYSICAL };
    const vec2s screen = likely_screen(import);
    const int64_t mode = field_int(scaler, "m_UiScaleMode", CONSTANT_PIXELS);
    if (mode == CONSTANT_PHYSICAL) {
        static const float per_inch[] = {2.54f, 25.4f, 1, 72, 6}; // cm, mm, inches, points, picas
        const float dots = glm_clamp(field_float(scaler, "m_FallbackScreenDPI", 96), 1, 1e4f);
        const int unit = (int)glm_clamp(field_float(scaler, "m_PhysicalUnit", 3), 0, 4);
        return frame_of_canvas(screen, dots / per_inch[unit]);
    }
    if (mode != WITH_SCREEN) {
        return frame_of_canvas(screen,
                               glm_clamp(field_float(scaler, "m_ScaleFactor", 1), 0.01f, 1e4f));
    }
    const vec2s reference =
        glms_vec2_clamp(field_vec2(scaler, "m_ReferenceResolution", VEC2(800, 600)), 1, 1e5f);
    const vec2s ratio = glms_vec2_div(screen, reference);
    const float match = match_of(scaler, ratio);
    canvas = entry_from(canvas, scaler);
    put_floats(canvas, "reference_resolution", "m_ReferenceResolution", reference.raw, NULL, 2);
    put_number(canvas, "match", "m_MatchWidthOrHeight", match, 0);
    return frame_of_canvas(glms_vec2_divs(screen, powf(ratio.x, 1 - match) * powf(ratio.y, match)),
                           1);
}

static RectLayout put_world_space(Import *import, Entry canvas, const GameObject *object,
                                  vec2s extent, vec2s pivot) {
    // A canvas is often a metre or so across at unit scale, which would leave its text no pixels.
    const vec2s units = glms_vec2_clamp(extent, 1e-3f, 1e9f);
    const float longer = fmaxf(units.x, units.y);
    const float density = longer < 100 ? 500 / longer : 1;
    const vec2s size = glms_vec2_scale(units, density);
    Transform inner = transform_identity();
    inner.position = VEC3((0.5f - pivot.x) * units.x, (0.5f - pivot.y) * units.y, 0);
    inner.scale = glms_vec3_broadcast(1 / density);
    put_text(canvas, "render_mode", "m_RenderMode", "world_space");
    put_placement(import, canvas, object, inner);
    put_layer(import, canvas, object);
    put_floats(canvas, "size", "", size.raw, NULL, 2);
    const vec3s half = VEC3(size.x / 2, size.y / 2, 0);
    import_include(import, object, inner, (Bounds){glms_vec3_negate(half), half});
    return frame_of_canvas(size, density);
}

static void put_camera_space(Import *import, Entry canvas, const Entity *camera) {
    put_text(canvas, "render_mode", "m_RenderMode", "screen_space_camera");
    put_text(canvas, "camera", "m_Camera", import_name_of(import, camera));
    copy_number(canvas, "plane_distance", "m_PlaneDistance", 100, INTERVAL_POSITIVE);
}

// NULL unless it is one that was written. With no camera, Unity draws the canvas as an overlay.
static const Entity *camera_of(const Import *import, const Entity *canvas) {
    const Entity *camera = entity_follow(canvas, field_get(&canvas->fields, "m_Camera"));
    return camera && camera->class_id == CLASS_CAMERA && import_name_of(import, camera) ? camera
                                                                                        : NULL;
}

static Entry begin_canvas(Import *import, const GameObject *object, const Field *fields) {
    const Entry canvas = entry_append(import->root, "canvases", fields);
    put_text(canvas, "name", "", *object->name ? object->name : NULL);
    put_number(canvas, "sorting_order", "m_SortingOrder",
               settings_sorting_order(&import->settings, fields), 0);
    return canvas;
}

static void fill_canvas(Import *import, Entry canvas, const GameObject *object, RectLayout frame) {
    const float density =
        field_float(object_script(object, SCRIPT_CANVAS_SCALER), "m_ReferencePixelsPerUnit", 100);
    put_ui_elements(import, canvas, object, &frame, interval_clamp(INTERVAL_POSITIVE, density));
    if (!entry_has(canvas, "elements")) {
        entry_discard(import->root, "canvases", canvas);
    }
}

static void write_world_canvas(Import *import, const GameObject *object, const Field *fields) {
    const Entry canvas = begin_canvas(import, object, fields);
    const vec2s pivot = anchoring_read(object_transform(object)).pivot;
    fill_canvas(import, canvas, object,
                put_world_space(import, canvas, object, object->rect_size, pivot));
}

void import_text_mesh(Import *import, const Entity *component) {
    const GameObject *object = component->owner;
    const Entity *renderer = object_component(object, CLASS_MESH_RENDERER);
    const UiText text = ui_text_read_mesh(&component->fields, import_arena(import));
    if (renderer && *text.string && text.size > 0) {
        const Entry canvas = begin_canvas(import, object, &renderer->fields);
        const RectLayout frame =
            put_world_space(import, canvas, object, ui_text_extent(&text), text.alignment);
        put_ui_text(import, canvas, object, &frame, text);
    }
}

static void write_canvas(Import *import, const Entity *component) {
    const GameObject *object = component->owner;
    const Field *fields = &component->fields;
    const int64_t mode = field_int(fields, "m_RenderMode", CANVAS_SCREEN_SPACE_OVERLAY);
    const Entity *camera = mode == CANVAS_SCREEN_SPACE_CAMERA ? camera_of(import, component) : NULL;
    if (mode == CANVAS_WORLD_SPACE) {
        write_world_canvas(import, object, fields);
    } else if (!camera && field_int(fields, "m_TargetDisplay", 0) != 0) {
        import_omit(import, OMIT_DISPLAY, object->name);
    } else if (!camera || layer_in_mask(object->layer,
                                        field_mask(&camera->fields, "m_CullingMask", UINT32_MAX))) {
        const Entry canvas = begin_canvas(import, object, fields);
        if (camera) {
            put_camera_space(import, canvas, camera);
        }
        fill_canvas(import, canvas, object,
                    put_scaler(import, canvas, object_script(object, SCRIPT_CANVAS_SCALER)));
    }
}

// A prefab of UI is made to go under somebody else's canvas, so its saved place means nothing. It
// is centred along each axis that it does not stretch over.
static void write_loose_ui(Import *import, const GameObject *object) {
    const RectLayout screen = frame_of_canvas(likely_screen(import), 1);
    Anchoring place = anchoring_read(object_transform(object));
    for (int axis = 0; axis < 2; axis++) {
        if (place.anchor_min.raw[axis] == place.anchor_max.raw[axis]) {
            place.anchor_min.raw[axis] = place.anchor_max.raw[axis] = place.pivot.raw[axis] = 0.5f;
            place.position.raw[axis] = 0;
        }
    }
    fill_canvas(import, begin_canvas(import, object, &object->entity->fields), object,
                frame_child(&screen, place, NULL));
}

static const Entity *find_canvas(const GameObject *object) {
    LIST_EACH (Entity *, component, object->components) {
        if ((*component)->class_id == CLASS_CANVAS) {
            return *component;
        }
    }
    return NULL;
}

// Whether the object starts a canvas, which then draws or hides everything under it.
static bool write_any_canvas(Import *import, const GameObject *object, bool prefab) {
    const Entity *canvas = find_canvas(object);
    const Field *text = object_script(object, SCRIPT_TEXT_MESH_PRO_3D);
    if (canvas) {
        if (component_runs(canvas)) {
            write_canvas(import, canvas);
        }
    } else if (text) {
        write_world_canvas(import, object, text);
    } else if (prefab && !object->parent && object_has_rect(object)) {
        write_loose_ui(import, object);
    } else {
        return false;
    }
    return true;
}

void import_canvases(Import *import, bool prefab) {
    Map covered = {0}; // the objects that are under a canvas, or start one
    LIST_EACH (GameObject *, object, import->hierarchy.objects) {
        const GameObject *parent = (*object)->parent;
        if ((*object)->active && (map_get(&covered, &parent, sizeof parent) ||
                                  write_any_canvas(import, *object, prefab))) {
            map_put(&covered, import_arena(import), object, sizeof *object, *object);
        }
    }
}
