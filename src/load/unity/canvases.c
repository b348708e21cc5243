#include "load/unity/canvases.h"

#include "load/unity/scripts.h"
#include "load/unity/ui_elements.h"
#include "scene/canvas.h"

// The picture that layouts are worked out for, where they depend on its size unevenly.
static vec2s likely_screen(const Import *import) {
    return VEC2(720 * import->aspect, 720);
}

// Expand and Shrink follow whichever side of the screen is the tighter fit, or the looser.
static float match_of(const Field *scaler, vec2s ratio) {
    enum { MIX, EXPAND };
    const int64_t mode = field_int(scaler, "m_ScreenMatchMode", MIX);
    return mode == MIX ? range_clamp(RANGE_UNIT, field_float(scaler, "m_MatchWidthOrHeight", 0))
                       : (float)((mode == EXPAND) == (ratio.y < ratio.x));
}

static Frame put_scaler(const Import *import, Entry canvas, const Field *scaler) {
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

static Frame put_world_space(Import *import, Entry canvas, const GameObject *object) {
    // A canvas is often a metre or so across at unit scale, which would leave its text no pixels.
    const vec2s units = glms_vec2_clamp(object->rect_size, 1e-3f, 1e9f);
    const float density = fmaxf(1, 100 / fmaxf(units.x, units.y));
    const vec2s size = glms_vec2_scale(units, density);
    const vec2s pivot = anchoring_read(object_transform(object)).pivot;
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
    copy_number(canvas, "plane_distance", "m_PlaneDistance", 100, RANGE_POSITIVE);
}

// `component` is NULL for UI that has no canvas of its own.
static void write_canvas(Import *import, const GameObject *object, const Entity *component) {
    const Field *fields = component ? &component->fields : &object->entity->fields;
    const int64_t mode = field_int(fields, "m_RenderMode", CANVAS_SCREEN_SPACE_OVERLAY);
    // With no camera, Unity draws a camera's canvas as an overlay.
    const Entity *camera = component && mode == CANVAS_SCREEN_SPACE_CAMERA
                               ? entity_follow(component, field_get(fields, "m_Camera"))
                               : NULL;
    camera = camera && camera->class_id == CLASS_CAMERA && import_name_of(import, camera) ? camera
                                                                                          : NULL;
    if (camera &&
        !layer_in_mask(object->layer, field_mask(&camera->fields, "m_CullingMask", UINT32_MAX))) {
        return;
    }
    if (!camera && mode != CANVAS_WORLD_SPACE && field_int(fields, "m_TargetDisplay", 0) != 0) {
        import_omit(import, OMIT_DISPLAY, object->name);
        return;
    }
    const Entry canvas = entry_append(import->root, "canvases", fields);
    const Field *scaler = object_script(object, SCRIPT_CANVAS_SCALER);
    put_text(canvas, "name", "", *object->name ? object->name : NULL);
    if (camera) {
        put_camera_space(import, canvas, camera);
    }
    Frame frame = mode == CANVAS_WORLD_SPACE ? put_world_space(import, canvas, object)
                                             : put_scaler(import, canvas, scaler);
    if (!component) {
        frame = frame_child(&frame, anchoring_read(object_transform(object)), NULL);
    }
    put_number(canvas, "sorting_order", "m_SortingOrder",
               settings_sorting_order(&import->settings, fields), 0);
    put_ui_elements(
        import, canvas, object, &frame,
        range_clamp(RANGE_POSITIVE, field_float(scaler, "m_ReferencePixelsPerUnit", 100)));
    if (!entry_has(canvas, "elements")) {
        entry_discard(import->root, "canvases", canvas);
    }
}

static const Entity *find_canvas(const GameObject *object) {
    LIST_EACH (Entity *, component, object->components) {
        if ((*component)->class_id == CLASS_CANVAS) {
            return *component;
        }
    }
    return NULL;
}

void import_canvases(Import *import, bool prefab) {
    Map covered = {0}; // the objects that an outer canvas draws, or hides by being disabled
    LIST_EACH (GameObject *, slot, import->hierarchy.objects) {
        const GameObject *object = *slot;
        const Entity *canvas = find_canvas(object);
        const bool nested = map_get(&covered, &object->parent, sizeof object->parent) != NULL;
        const bool loose = prefab && !object->parent && object->transform &&
                           object->transform->class_id == CLASS_RECT_TRANSFORM;
        if (!nested && (canvas ? component_runs(canvas) : loose)) {
            write_canvas(import, object, canvas);
        }
        if (nested || canvas || loose) {
            map_put(&covered, import_arena(import), slot, sizeof *slot, *slot);
        }
    }
}
