#include "plan/camera_textures.h"

bool belongs_to_view(TargetKind kind) {
    return kind == TARGET_OPAQUE_TEXTURE ||
           (kind >= TARGET_CAMERA && kind <= TARGET_SHADOW_MASK && kind != TARGET_LAST_DEPTH);
}

static Resource shadow_texture(const Planner *planner, TargetKind kind) {
    const VisibleLight *event_light = planner->state.event_light;
    LIST_EACH (const VisibleLight, light, planner->view->lights) {
        if ((!event_light || light == event_light) && light->shadow &&
            (kind == TARGET_SHADOW_MAP || light->shadow->mask_index >= 0)) {
            return (Resource){kind, .light = light};
        }
    }
    return (Resource){.kind = TARGET_NONE};
}

Resource camera_texture(const Planner *planner, TargetKind kind) {
    const bool exists =
        planner->view ? view_has_texture(planner->view, kind) : kind == TARGET_CAMERA;
    if (exists && (kind == TARGET_SHADOW_MAP || kind == TARGET_SHADOW_MASK)) {
        return shadow_texture(planner, kind);
    }
    return (Resource){.kind = exists ? kind : TARGET_NONE};
}

static bool is_made(const ViewState *state, Resource texture) {
    if (texture.kind == TARGET_SHADOW_MAP) {
        return texture.light->shadow->map_index < state->shadow_maps_made;
    }
    if (texture.kind == TARGET_SHADOW_MASK) {
        return texture.light->shadow->mask_index < state->shadow_masks_made;
    }
    return texture.kind == TARGET_CAMERA || (state->made & TARGET_BIT(texture.kind));
}

Resource read_camera_texture(Planner *planner, TargetKind kind, bool *empty) {
    if (kind == TARGET_LAST_DEPTH) {
        *empty = !planner->last_depth_view;
        planner->plan->reads_past |= *empty;
        const bool own = !*empty && planner->last_depth_view == planner->view;
        return (Resource){.kind = own ? TARGET_DEPTH : TARGET_LAST_DEPTH};
    }
    const Resource texture = camera_texture(planner, kind);
    *empty = !is_made(&planner->state, texture);
    return *empty ? (Resource){.kind = TARGET_NONE} : texture;
}

void mark_made(Planner *planner, Resource resource) {
    ViewState *state = &planner->state;
    if (!belongs_to_view(resource.kind) || is_made(state, resource)) {
        return;
    }
    planner->texture_generation++;
    state->made |= TARGET_BIT(resource.kind);
    if (resource.kind == TARGET_DEPTH) {
        planner->last_depth_view = planner->view;
    } else if (resource.kind == TARGET_SHADOW_MAP) {
        state->shadow_maps_made = resource.light->shadow->map_index + 1;
    } else if (resource.kind == TARGET_SHADOW_MASK) {
        state->shadow_masks_made = resource.light->shadow->mask_index + 1;
    } else if (resource.kind == TARGET_GBUFFER) {
        state->made |= TARGET_BIT(TARGET_GBUFFER0) | TARGET_BIT(TARGET_GBUFFER1) |
                       TARGET_BIT(TARGET_GBUFFER2) | TARGET_BIT(TARGET_GBUFFER3);
    }
}
