#include "gl/passes/mesh_lighting.h"

#include "gl/frame/lights.h"
#include "gl/frame/mesh_features.h"

// A mask holds the shadows of what is in the depth texture, so it suits only those surfaces.
static bool is_in_masks(const Frame *frame, const Material *material) {
    return frame->drawing.use_masks && material->shadow_caster && material->state.z_write &&
           material->state.z_test == COMPARE_LESS_EQUAL && !material->state.stencil.enabled;
}

static Features shadow_features(const VisibleLight *visible, bool is_main, bool use_masks) {
    if (!visible->shadow) {
        return 0;
    }
    if (use_masks && visible->shadow->mask_index >= 0) {
        return is_main ? FEATURE(MAIN_SHADOW_MASK) : FEATURE(MORE_SHADOW_MASKS);
    }
    return (is_main ? FEATURE(MAIN_SHADOW_MAP) : FEATURE(MORE_SHADOW_MAPS)) |
           (visible->light->shadows == SHADOWS_SOFT ? FEATURE(SOFT_SHADOWS) : 0);
}

static void choose_lights(MeshLighting *lighting, const Frame *frame, const Draw *draw) {
    const bool use_masks = is_in_masks(frame, draw->material);
    LIST_EACH (const VisibleLight, visible, frame->view->lights) {
        const bool is_main = visible == frame->view->main_light;
        // The plan has refused a draw with more lights than fit.
        const bool fits = is_main || lighting->light_count < COUNT_OF(lighting->lights);
        if (!fits || !light_reaches(visible, draw->renderable)) {
            continue;
        }
        lighting->lights[is_main ? 0 : lighting->light_count++] = visible;
        lighting->features |= is_main ? FEATURE(MAIN_LIGHT) : FEATURE(MORE_LIGHTS);
        if (draw->renderable->object->receive_shadows) {
            lighting->features |= shadow_features(visible, is_main, use_masks);
        }
    }
}

static void choose_probes(MeshLighting *lighting, const Frame *frame, Bounds bounds) {
    const ReflectionProbe **best = lighting->probes;
    LIST_EACH (const ReflectionProbe, probe, frame->scene->reflection_probes) {
        const Bounds box = probe_box(probe);
        const Bounds reach = {glms_vec3_subs(box.min, probe->blend_distance),
                              glms_vec3_adds(box.max, probe->blend_distance)};
        if (!bounds_overlap(reach, bounds)) {
            continue;
        }
        if (!best[0] || probe->importance >= best[0]->importance) {
            best[1] = best[0];
            best[0] = probe;
        } else if (!best[1] || probe->importance >= best[1]->importance) {
            best[1] = probe;
        }
    }
    lighting->features |= (best[0] ? FEATURE(PROBE_0) : 0) | (best[1] ? FEATURE(PROBE_1) : 0);
}

void mesh_lighting_choose(MeshLighting *lighting, const Frame *frame, const Draw *draw) {
    lighting->features = FEATURE(LIT) | environment_features(&frame->scene->environment);
    lighting->light_count = 1;
    lighting->lights[0] = NULL;
    lighting->probes[0] = lighting->probes[1] = NULL;
    if (frame->drawing.output == OUTPUT_GBUFFER) {
        return;
    }
    choose_probes(lighting, frame, draw->renderable->bounds);
    if (frame->drawing.lights) {
        choose_lights(lighting, frame, draw);
    }
    const Features masks = FEATURE(MAIN_SHADOW_MASK) | FEATURE(MORE_SHADOW_MASKS);
    if ((lighting->features & masks) && frame->surface.color.samples) {
        lighting->features |= FEATURE(MULTISAMPLED);
    }
}

bool mesh_lighting_apply(const MeshLighting *lighting, Frame *frame) {
    if (!environment_apply(frame)) {
        return false;
    }
    for (int slot = 0; slot < PROBES_PER_MESH && lighting->probes[slot]; slot++) {
        environment_apply_probe(frame, slot, lighting->probes[slot]);
    }
    if (!(lighting->features & (FEATURE(MAIN_LIGHT) | FEATURE(MORE_LIGHTS)))) {
        return true;
    }
    if (frame->view->shadow_map_count > 0) {
        lights_apply_shadows(frame);
    }
    return lights_apply(frame, lighting->lights, lighting->light_count);
}
