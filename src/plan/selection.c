#include "plan/selection.h"

#include <string.h>

// The nearest surface wins, in whatever order such materials are drawn.
static bool has_ordinary_depth(const Material *material) {
    const RenderState *state = &material->state;
    return state->z_write &&
           (state->z_test == COMPARE_LESS_EQUAL || state->z_test == COMPARE_LESS) &&
           (!state->stencil.enabled || state->stencil.comp == COMPARE_ALWAYS);
}

static bool replaces_color(const RenderState *state) {
    return state->blend == BLEND_OFF && state->color_mask == MASK_RGBA;
}

bool shades_deferred(const Draw *draw) {
    const Material *material = draw->material;
    return material->shader == SHADER_LIT && !material->forward_only &&
           draw->renderable->mesh->normals && has_ordinary_depth(material) &&
           !material->state.stencil.enabled && replaces_color(&material->state);
}

bool in_depth_texture(const Draw *draw, const View *view) {
    const Material *material = draw->material;
    if (!view->deferred) {
        return material->shadow_caster;
    }
    return shades_deferred(draw) || (material->shadow_caster && has_ordinary_depth(material));
}

bool in_depth_normals_texture(const Draw *draw, const View *view) {
    if (view->deferred) {
        return in_depth_texture(draw, view);
    }
    const char *render_type = draw->material->render_type;
    return strcmp(render_type, "Opaque") == 0 || strcmp(render_type, "TransparentCutout") == 0;
}

static bool has_moved(const Renderable *renderable) {
    for (int column = 0; column < 4; column++) {
        if (!glms_vec4_eqv(renderable->model.col[column], renderable->previous_model.col[column])) {
            return true;
        }
    }
    return false;
}

bool in_motion_pass(const Draw *draw, const View *view) {
    const Renderable *renderable = draw->renderable;
    const MotionMode mode = renderable->object->motion_vectors;
    const bool deforms = renderable->deformation || draw->material->vertex.text;
    return in_depth_texture(draw, view) &&
           (mode == MOTION_NONE || (mode == MOTION_OBJECT && (deforms || has_moved(renderable))));
}

bool is_shadow_caster(const Renderable *renderable) {
    return renderable->object->cast_shadows && renderable->material->shadow_caster &&
           renderable->material->queue <= QUEUE_LAST_OPAQUE;
}

bool may_discard(const Material *material) {
    return material->surface == SURFACE_CUTOUT || material_mentions(material, "discard");
}

bool tests_depth_or_stencil(const Material *material) {
    const Comparison z_test = material->state.z_test;
    return material->state.stencil.enabled ||
           (z_test != COMPARE_LESS_EQUAL && z_test != COMPARE_LESS && z_test != COMPARE_ALWAYS);
}

bool paints_over(const Material *material) {
    return replaces_color(&material->state) && !tests_depth_or_stencil(material) &&
           !may_discard(material);
}
