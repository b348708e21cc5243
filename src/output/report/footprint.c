#include "output/report/footprint.h"

// Pixels around the projected bounds, for rounding, lines and points; and for a shadow's bias.
enum { MARGIN = 2, SHADOW_MARGIN = 16 };

static int32_t to_pixels(float ndc, int32_t size) {
    return (int32_t)((glm_clamp(ndc, -1, 1) + 1) / 2 * (float)size);
}

static Rect project(Bounds bounds, const Eye *eye, Rect viewport, int32_t margin) {
    Bounds ndc = bounds_empty();
    for (unsigned i = 0; i < 8; i++) {
        const vec4s clip =
            glms_mat4_mulv(eye->view_projection, glms_vec4(bounds_corner(bounds, i), 1));
        if (!(clip.w > 0) || !isfinite(clip.x + clip.y + clip.w)) {
            return viewport;
        }
        ndc = bounds_add_point(ndc, VEC3(clip.x / clip.w, clip.y / clip.w, 0));
    }
    const int32_t left = to_pixels(ndc.min.x, viewport.width) - margin;
    const int32_t bottom = to_pixels(ndc.min.y, viewport.height) - margin;
    return (Rect){viewport.x + left, viewport.y + bottom,
                  to_pixels(ndc.max.x, viewport.width) + margin - left,
                  to_pixels(ndc.max.y, viewport.height) + margin - bottom};
}

Rect draw_footprint(const Draw *draw, const Step *parent, Rect whole) {
    // Only meshes have a material, and a vertex shader may take them out of their bounds.
    if (!draw->material || draw->material->vertex.text) {
        return whole;
    }
    const Bounds bounds = draw->renderable->bounds;
    if (parent->kind == STEP_COMMAND) {
        const PlannedCommand *command = parent->command;
        return command->eye && !rect_is_empty(command->viewport)
                   ? rect_intersect(whole, project(bounds, command->eye, command->viewport, MARGIN))
                   : whole;
    }
    const ShadowSlice *slice = parent->pass->slice;
    return rect_intersect(whole, slice ? project(bounds, &slice->eye, slice->tile, SHADOW_MARGIN)
                                       : project(bounds, &parent->view->eye, whole, MARGIN));
}
