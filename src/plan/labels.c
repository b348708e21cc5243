#include "plan/labels.h"

#include "base/invariant.h"

const char *step_event_name(StepKind kind) {
    static const char *const names[] = {
        [STEP_FRAME_BEGIN] = "frame_begin",
        [STEP_CULL] = "cull",
        [STEP_RENDER] = "render",
        [STEP_CLEAR] = "clear",
        [STEP_SKIP] = "skip",
        [STEP_PASS] = "pass",
        [STEP_CAMERA_EVENT] = "camera_event",
        [STEP_LIGHT_EVENT] = "light_event",
        [STEP_COMMAND] = "command",
        [STEP_DRAW] = "draw",
        [STEP_FRAME_END] = "frame_end",
    };
    return names[kind];
}

const char *step_title(const Step *step) {
    switch (step->kind) {
    case STEP_FRAME_BEGIN:
        return "frame";
    case STEP_RENDER:
        return step->view->camera->node.name;
    case STEP_PASS:
        return pass_name(step->pass);
    case STEP_CAMERA_EVENT:
        return camera_event_names[step->camera_event];
    case STEP_LIGHT_EVENT:
        return light_event_names[step->light_event.event];
    case STEP_COMMAND:
        return command_op_names[step->command->command->op];
    case STEP_DRAW:
        return draw_node(&step->draw)->name;
    case STEP_CULL:
    case STEP_CLEAR:
    case STEP_SKIP:
    case STEP_FRAME_END:
        return step_event_name(step->kind);
    }
    UNREACHABLE();
}

const Camera *step_camera(const Step *step) {
    if (step->kind == STEP_SKIP) {
        return step->skip.camera;
    }
    return step->view ? step->view->camera : NULL;
}

const Node *draw_node(const Draw *draw) {
    switch (draw->kind) {
    case DRAW_CANVAS:
        return &draw->canvas->node;
    case DRAW_HALO:
    case DRAW_FLARE:
        return &draw->light->node;
    case DRAW_MESH:
    case DRAW_MESH_DEPTH_ONLY:
        return &draw->renderable->object->node;
    }
    UNREACHABLE();
}

const char *draw_material_name(const Draw *draw) {
    static const char *const names[] = {
        [DRAW_CANVAS] = "(canvas)", [DRAW_HALO] = "(halo)", [DRAW_FLARE] = "(flare)"};
    return draw->material ? draw->material->name : names[draw->kind];
}

int32_t draw_queue(const Draw *draw) {
    return draw->material ? draw->material->queue : QUEUE_TRANSPARENT;
}

const char *target_kind_name(TargetKind kind) {
    static const char *const others[] = {"render_texture", "temporary", "image", "opaque_texture"};
    return kind < TARGET_RENDER_TEXTURE ? builtin_target_names[kind]
                                        : others[kind - TARGET_RENDER_TEXTURE];
}

const char *resource_name(Resource resource) {
    if (resource.kind == TARGET_RENDER_TEXTURE) {
        return resource.render_texture->name;
    }
    return resource.kind == TARGET_TEMPORARY ? resource.temporary->command->name
                                             : target_kind_name(resource.kind);
}

const char *target_name(const RenderTexture *target) {
    return target ? target->name : "screen";
}

const char *how_to_turn_on(TargetKind kind) {
    static const char depth[] = "add \"depth\" to the camera's depth_texture_mode";
    static const char *const changes[TARGET_KIND_COUNT] = {
        [TARGET_DEPTH] = depth,
        [TARGET_LAST_DEPTH] = depth,
        [TARGET_DEPTH_NORMALS] = "add \"depth_normals\" to the camera's depth_texture_mode",
        [TARGET_MOTION_VECTORS] = "add \"motion_vectors\" to the camera's depth_texture_mode",
        [TARGET_SHADOW_MAP] = "give a light in view \"shadows\"",
        [TARGET_SHADOW_MASK] = "use the shadows of a directional light",
        [TARGET_OPAQUE_TEXTURE] = "set the camera's \"opaque_texture\" to true",
    };
    return changes[kind] ? changes[kind]
                         : "use a perspective base camera with \"renderer\": \"deferred\"";
}

const char *skip_reason_text(SkipReason reason) {
    static const char *const texts[] = {
        [SKIP_2D_RENDERER] = "the 2D renderer does not stack cameras",
        [SKIP_NOT_AN_OVERLAY] = "it is not an overlay camera",
        [SKIP_INCOMPATIBLE_RENDERER] = "its renderer cannot draw in this stack",
        [SKIP_EMPTY_VIEWPORT] = "the viewport covers no pixel",
    };
    return texts[reason];
}

static const struct {
    const char *name, *text;
} visibilities[] = {
    [VISIBLE] = {"visible", "it is drawn"},
    [HIDDEN_NO_MESH] = {"no_mesh", "it has no mesh"},
    [HIDDEN_INACTIVE] = {"inactive", "it or one of its parents is inactive"},
    [HIDDEN_BY_LAYER] = {"layer", "its layer is not in the camera's culling mask"},
    [HIDDEN_BY_FRUSTUM] = {"frustum", "it is outside the camera's frustum"},
    [HIDDEN_SHADOWS_ONLY] = {"shadows_only", "it only casts shadows"},
    [HIDDEN_BY_LOD] = {"lod", "its level of detail is not in use at this distance"},
    [HIDDEN_BY_REPLACEMENT] = {"replacement", "no replacement material has its render type"},
};

const char *visibility_name(Visibility visibility) {
    return visibilities[visibility].name;
}

const char *visibility_text(Visibility visibility) {
    return visibilities[visibility].text;
}
