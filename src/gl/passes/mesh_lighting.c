#include "gl/passes/mesh_lighting.h"

#include "base/invariant.h"
#include "base/limits.h"
#include "gl/frame/lights.h"
#include "gl/frame/mesh_features.h"

static Features light_features(const DrawLighting *lighting, const VisibleLight *visible) {
    const bool is_main = visible == lighting->main_light;
    const Features light = is_main ? FEATURE(MAIN_LIGHT) : FEATURE(MORE_LIGHTS);
    if (!visible->shadow || !lighting->shadows) {
        return light;
    }
    if (lighting->shadow_masks && visible->shadow->mask_index >= 0) {
        return light | (is_main ? FEATURE(MAIN_SHADOW_MASK) : FEATURE(MORE_SHADOW_MASKS));
    }
    const Features soft = visible->light->shadows == SHADOWS_SOFT ? FEATURE(SOFT_SHADOWS) : 0;
    return light | soft | (is_main ? FEATURE(MAIN_SHADOW_MAP) : FEATURE(MORE_SHADOW_MAPS));
}

Features mesh_lighting_features(const Frame *frame, const DrawLighting *lighting) {
    Features features = FEATURE(LIT) | environment_features(&frame->scene->environment);
    features |= lighting->probes[0] ? FEATURE(PROBE_0) : 0;
    features |= lighting->probes[1] ? FEATURE(PROBE_1) : 0;
    if (lighting->main_light) {
        features |= light_features(lighting, lighting->main_light);
    }
    for (size_t i = 0; i < lighting->lights.count; i++) {
        features |= light_features(lighting, lighting->lights.items[i]);
    }
    const Features masks = FEATURE(MAIN_SHADOW_MASK) | FEATURE(MORE_SHADOW_MASKS);
    if ((features & masks) && frame->surface.color.samples) {
        features |= FEATURE(MULTISAMPLED);
    }
    return features;
}

bool mesh_lighting_apply(Frame *frame, const DrawLighting *lighting) {
    if (!environment_apply(frame)) {
        return false;
    }
    for (int slot = 0; slot < MAX_PROBES_PER_DRAW && lighting->probes[slot]; slot++) {
        environment_apply_probe(frame, slot, lighting->probes[slot]);
    }
    if (!lighting->main_light && lighting->lights.count == 0) {
        return true;
    }
    if (frame->view->shadow_map_count > 0) {
        lights_apply_shadows(frame);
    }
    assert(lighting->lights.count <= LIMIT_FORWARD_LIGHTS);
    const VisibleLight *slots[1 + LIMIT_FORWARD_LIGHTS];
    slots[0] = lighting->main_light;
    for (size_t i = 0; i < lighting->lights.count; i++) {
        slots[1 + i] = lighting->lights.items[i];
    }
    return lights_apply(frame, slots, 1 + lighting->lights.count);
}
