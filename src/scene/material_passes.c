#include "scene/material_passes.h"

#include "base/invariant.h"

#include <string.h>

const ShaderPass *material_pass(const Material *material, LightMode mode) {
    LIST_EACH (const ShaderPass, pass, material->passes) {
        if (pass->light_mode == mode) {
            return pass;
        }
    }
    return NULL;
}

static bool add_pass(Material *material, LightMode mode, RenderState state, Arena *arena) {
    const ShaderPass pass = {.name = light_mode_name(mode), .light_mode = mode, .state = state};
    return LIST_ADD(arena, material->passes, pass);
}

// As Unity's shadow-caster and replacement passes do, these keep only the material's culling.
static bool add_shape_pass(Material *material, LightMode mode, Arena *arena) {
    if (material_pass(material, mode)) {
        return true;
    }
    RenderState state = render_state_opaque();
    state.cull = material->passes.count > 0 ? material->passes.items[0].state.cull : CULL_BACK;
    // Motion is tested against the finished depth texture.
    state.z_write = mode != LIGHT_MODE_MOTION_VECTORS;
    return add_pass(material, mode, state, arena);
}

bool material_add_pipeline_passes(Material *material, Arena *arena) {
    const bool has_normals = strcmp(material->render_type, "Opaque") == 0 ||
                             strcmp(material->render_type, "TransparentCutout") == 0;
    if (has_normals && !add_shape_pass(material, LIGHT_MODE_DEPTH_NORMALS, arena)) {
        return false;
    }
    return add_shape_pass(material, LIGHT_MODE_MOTION_VECTORS, arena) &&
           add_shape_pass(material, LIGHT_MODE_OBJECT_ID, arena);
}

// Whether the deferred passes, which know only the scene's BRDF, would light it rightly.
static bool suits_deferred_lighting(const Material *material) {
    const bool plain_physical = material->lighting_model == MODEL_PHYSICAL &&
                                material->specular_highlights && material->environment_reflections;
    return material->receive_shadows &&
           (plain_physical || material->lighting_model == MODEL_LAMBERT);
}

static bool fits_gbuffer(const Material *material, const RenderState *state) {
    return material->shader == SHADER_LIT && !material->forward_only &&
           suits_deferred_lighting(material) && keeps_nearest_surface(state) &&
           !state->stencil.enabled && replaces_color(state);
}

bool material_add_stock_passes(Material *material, Arena *arena) {
    assert(material->passes.count == 0);
    RenderState state = material->state;
    state.blend = blending_of(material->blend);
    if (material->blend_factors) {
        state.blend.color = *material->blend_factors;
    }
    // URP would draw an unlit pass as well as the 2D one.
    const bool has_2d = material->pass_2d != PASS_2D_NONE;
    const LightMode color =
        material->shader == SHADER_LIT || has_2d ? LIGHT_MODE_FORWARD : LIGHT_MODE_UNLIT;
    if (!add_pass(material, color, state, arena)) {
        return false;
    }
    if (has_2d && !add_pass(material, LIGHT_MODE_2D, state, arena)) {
        return false;
    }
    if (fits_gbuffer(material, &state) && !add_pass(material, LIGHT_MODE_DEFERRED, state, arena)) {
        return false;
    }
    if (material->shadow_caster && !(add_shape_pass(material, LIGHT_MODE_SHADOW_CASTER, arena) &&
                                     add_shape_pass(material, LIGHT_MODE_DEPTH_ONLY, arena))) {
        return false;
    }
    return material_add_pipeline_passes(material, arena);
}
