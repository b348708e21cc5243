#include "load/unity/convert/cameras.h"

#include "load/unity/convert/textures.h"
#include "load/unity/convert/volumes.h"
#include "load/unity/graph/scripts.h"

// The values of m_ClearFlags.
enum { FLAGS_SKYBOX = 1, FLAGS_COLOR, FLAGS_DEPTH, FLAGS_NOTHING };

static bool is_camera(const Entity *entity) {
    return entity && entity->class_id == CLASS_CAMERA && entity->owner && entity->owner->in_tree;
}

static bool draws_to_screen(const Entity *camera) {
    return reference_id(field_get(&camera->fields, "m_TargetTexture")) == 0;
}

bool has_cameras(const Hierarchy *hierarchy) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if (is_camera(*entity)) {
            return true;
        }
    }
    return false;
}

const Entity *find_sky_camera(const Hierarchy *hierarchy) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if (is_camera(*entity) && component_runs(*entity) && draws_to_screen(*entity) &&
            field_int(&(*entity)->fields, "m_ClearFlags", FLAGS_SKYBOX) == FLAGS_SKYBOX) {
            return *entity;
        }
    }
    return NULL;
}

// URP reads its camera data whether or not that component is enabled.
static const Entity *urp_data(const Import *import, const Entity *camera) {
    return import->settings.kind == KIND_URP ? object_find_script(camera->owner, SCRIPT_CAMERA_DATA)
                                             : NULL;
}

static bool is_overlay(const Import *import, const Entity *camera) {
    const Entity *data = urp_data(import, camera);
    return data && field_int(&data->fields, "m_CameraType", 0) == 1;
}

// Running cameras choose first, so that the trace has the names that the editor shows.
static void name_cameras(Import *import, bool running) {
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if (is_camera(*entity) && component_runs(*entity) == running) {
            const char *name = (*entity)->owner->name;
            import_set_name(
                import, *entity,
                import_claim_name(import, &import->node_names, *name ? name : "Camera"));
        }
    }
}

// The screen has one sample count, so any camera that may multisample turns it on.
static int32_t screen_msaa(const Import *import) {
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if (is_camera(*entity) && component_runs(*entity) && draws_to_screen(*entity) &&
            !is_overlay(import, *entity) && field_flag(&(*entity)->fields, "m_AllowMSAA", true)) {
            return import->settings.msaa;
        }
    }
    return 1;
}

static void put_physical_lens(Entry entry) {
    static const char *const gate_fits[] = {"none", "vertical", NULL, "fill", "overscan"};
    const Entry lens = entry_child(entry, "physical", entry.fields);
    const int64_t fit = field_int(entry.fields, "m_GateFitMode", GATE_FIT_HORIZONTAL);
    const float focal_length = field_float(entry.fields, "m_FocalLength", 50);
    put_number(lens, "focal_length", "m_FocalLength",
               interval_clamp((Interval){0.1f, 1e5f}, focal_length), 0);
    copy_vec2(lens, "sensor_size", "m_SensorSize", VEC2(36, 24), (Interval){0.1f, 1e5f});
    copy_vec2(lens, "lens_shift", "m_LensShift", VEC2(0, 0), (Interval){-100, 100});
    put_text(lens, "gate_fit", "m_GateFitMode",
             fit >= 0 && fit < (int64_t)COUNT_OF(gate_fits) ? gate_fits[fit] : NULL);
}

static void put_projection(Entry entry) {
    const int64_t physical_mode = 2;
    const bool orthographic = field_flag(entry.fields, "orthographic", false);
    if (orthographic) {
        const float size = fabsf(field_float(entry.fields, "orthographic size", 5));
        put_text(entry, "projection", "orthographic", "orthographic");
        put_number(entry, "size", "orthographic size", interval_clamp(INTERVAL_POSITIVE, size), 5);
    } else if (field_int(entry.fields, "m_projectionMatrixMode", 1) == physical_mode) {
        put_physical_lens(entry);
    } else {
        copy_number(entry, "fov", "field of view", 60, (Interval){0.01f, 179});
    }
    const float near = interval_clamp((Interval){orthographic ? -1e8f : 1e-5f, 1e8f},
                                      field_float(entry.fields, "near clip plane", 0.3f));
    const float nearest_far = near + fmaxf(fabsf(near), 1) * 1e-3f;
    put_number(entry, "near", "near clip plane", near, 0.3f);
    put_number(entry, "far", "far clip plane",
               fmaxf(field_float(entry.fields, "far clip plane", 1000), nearest_far), 1000);
}

static void put_clear(const Import *import, Entry entry) {
    const bool urp = import->settings.kind == KIND_URP;
    const int64_t flags = field_int(entry.fields, "m_ClearFlags", FLAGS_SKYBOX);
    const bool keeps_color = flags == FLAGS_NOTHING || (flags == FLAGS_DEPTH && !urp);
    if (keeps_color) {
        put_text(entry, "clear", "m_ClearFlags",
                 urp                    ? "uninitialized"
                 : flags == FLAGS_DEPTH ? "depth"
                                        : "nothing");
        return;
    }
    put_text(entry, "clear", "m_ClearFlags",
             flags == FLAGS_COLOR || flags == FLAGS_DEPTH ? "color" : NULL);
    copy_color(entry, "background", "m_BackGroundColor",
               VEC4(49 / 255.0f, 77 / 255.0f, 121 / 255.0f, 0));
}

// Unity cuts the rectangle to the target. False when nothing is left.
static bool put_viewport(Entry entry) {
    const vec4s whole = VEC4(0, 0, 1, 1);
    vec4s rect = field_rect(entry.fields, "m_NormalizedViewPortRect", whole);
    for (int axis = 0; axis < 2; axis++) {
        const float start = interval_clamp(INTERVAL_UNIT, rect.raw[axis]);
        const float end = rect.raw[axis] + rect.raw[axis + 2];
        if (start != rect.raw[axis] || end > 1) {
            rect.raw[axis] = start;
            rect.raw[axis + 2] = interval_clamp(INTERVAL_UNIT, end) - start;
        }
    }
    const bool visible = rect.z > 0 && rect.w > 0;
    put_floats(entry, "viewport", "m_NormalizedViewPortRect", visible ? rect.raw : whole.raw,
               whole.raw, 4);
    return visible;
}

// False when the camera draws to nowhere that can be shown.
static bool put_target(Import *import, Entry entry, const Entity *camera) {
    if (!draws_to_screen(camera)) {
        const Field *reference = field_get(entry.fields, "m_TargetTexture");
        const char *target = texture_resolve(import, reference, true).render_texture;
        put_text(entry, "target", "m_TargetTexture",
                 target ? target : declare_missing_render_texture(import, reference));
        return true;
    }
    const bool elsewhere = field_int(entry.fields, "m_TargetDisplay", 0) != 0;
    if (elsewhere && component_runs(camera)) {
        import_omit(import, OMIT_DISPLAY, camera->owner->name);
    }
    return !elsewhere;
}

// What overlays take from their base. False when the camera has nowhere to draw.
static bool put_output(Import *import, Entry entry, const Entity *camera) {
    const float priority = field_float(entry.fields, "m_Depth", 0);
    put_number(entry, "priority", "m_Depth", interval_clamp(INTERVAL_ANY, priority), 0);
    const bool has_target = put_target(import, entry, camera);
    const bool has_area = put_viewport(entry);
    put_clear(import, entry);
    put_flag(entry, "hdr", "m_HDR", import->settings.hdr && field_flag(entry.fields, "m_HDR", true),
             false);
    return has_target && has_area;
}

static void put_stack(Import *import, Entry entry, const Entity *data) {
    cJSON *stack = NULL;
    FIELD_EACH (reference, field_get(entry.fields, "m_Cameras")) {
        const Entity *member = entity_follow(data, reference);
        if (!is_camera(member)) {
            continue;
        }
        if (!stack) {
            stack = json_add_list(entry.document, entry.json, "stack");
            entry_locate(entry, stack, "m_Cameras");
        }
        entry_locate(entry_from(entry, reference),
                     json_add_string(entry.document, stack, NULL, import_name_of(import, member)),
                     "");
    }
}

static RenderPath urp_path(Import *import, const Field *renderer) {
    const Script script = script_of(renderer);
    if (renderer && script != SCRIPT_2D_RENDERER && script != SCRIPT_UNIVERSAL_RENDERER) {
        import_omit(import, OMIT_CUSTOM_RENDERER, NULL);
    }
    const int64_t mode = field_int(renderer, "m_RenderingMode", 0); // odd is Deferred or Deferred+
    return script == SCRIPT_2D_RENDERER ? PATH_2D : mode % 2 == 1 ? PATH_DEFERRED : PATH_FORWARD;
}

static void put_renderer(Entry entry, const char *path, RenderPath renderer) {
    static const char *const names[] = {[PATH_DEFERRED] = "deferred", [PATH_2D] = "2d"};
    put_text(entry, "renderer", path, names[renderer]);
}

static void put_urp_data(Import *import, Entry entry, const Entity *camera) {
    const Entity *data = urp_data(import, camera);
    const bool overlay = is_overlay(import, camera);
    entry = entry_from(entry, data ? &data->fields : entry.fields);
    const Field *renderer = settings_renderer(&import->settings, &import->project,
                                              field_int(entry.fields, "m_RendererIndex", -1));
    const RenderPath path = urp_path(import, renderer);
    put_renderer(entry, "m_RendererIndex", path);
    if (overlay) {
        put_text(entry, "render_type", "m_CameraType", "overlay");
        copy_flag(entry, "clear_depth", "m_ClearDepth", true);
    } else if (data) {
        put_stack(import, entry, data);
    }
    if (path == PATH_2D && entry_has(entry, "stack")) {
        put_flag(import->root, "urp_2d_stacking", "", import->settings.stacks_2d, false);
    }
    copy_flag(entry, "render_shadows", "m_RenderShadows", true);

    const int64_t depth = field_int(entry.fields, "m_RequiresDepthTextureOption", 2);
    if (depth == 1 || (depth == 2 && import->settings.depth_texture && !overlay)) {
        cJSON *modes = json_add_list(entry.document, entry.json, "depth_texture_mode");
        entry_locate(entry, modes, "m_RequiresDepthTextureOption");
        json_add_string(entry.document, modes, NULL, "depth");
    }
    if (component_runs(camera)) {
        put_post_effects(import, entry, camera->owner, renderer, overlay);
    }
}

static void put_builtin_path(const Import *import, Entry entry) {
    const int64_t path = field_int(entry.fields, "m_RenderingPath", -1);
    put_renderer(entry, "m_RenderingPath",
                 path < 0    ? import->settings.builtin_path
                 : path >= 2 ? PATH_DEFERRED
                             : PATH_FORWARD);
}

static void write_camera(Import *import, const Entity *camera) {
    const Entry entry = entry_append(import->root, "cameras", &camera->fields);
    const Entry own = entry_from(entry, &camera->owner->entity->fields);
    put_text(own, "name", "m_Name", import_name_of(import, camera));
    put_pose(entry, camera->owner);
    put_projection(entry);
    copy_culling_mask(import, entry);
    const bool shown = is_overlay(import, camera) || put_output(import, entry, camera);
    if (import->settings.kind == KIND_URP) {
        put_urp_data(import, entry, camera);
    } else if (import->settings.kind == KIND_BUILTIN) {
        put_builtin_path(import, entry);
    }
    if (camera->owner->active) {
        put_flag(entry, "active", "m_Enabled", shown && component_runs(camera), true);
    } else {
        put_flag(own, "active", "m_IsActive", false, true);
    }
}

void import_cameras(Import *import) {
    import->msaa = screen_msaa(import);
    put_number(import->root, "msaa", "", import->msaa, 1);
    name_cameras(import, true);
    name_cameras(import, false);
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if (is_camera(*entity)) {
            write_camera(import, *entity);
        }
    }
}
