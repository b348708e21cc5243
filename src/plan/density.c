#include "plan/density.h"

// Of the sphere around the bounds, which is three times or more what the mesh covers.
static float pixels_within(Bounds bounds, const Eye *eye, Rect viewport) {
    const float radius = glms_vec3_distance(bounds.min, bounds.max) / 2;
    const float distance =
        eye->orthographic ? 1 : glms_vec3_distance(eye->position, bounds_center(bounds));
    const float on_screen = radius / distance * eye->projection.m11 * (float)viewport.height / 2;
    return fminf(GLM_PIf * on_screen * on_screen, (float)viewport.width * (float)viewport.height);
}

bool view_is_dense(const View *view, const Plan *plan) {
    enum { LEAST_TRIANGLES = 500 * 1000, MAX_PIXELS_PER_TRIANGLE = 3 };
    if (view->stack->samples > 1) {
        return false;
    }
    double triangles = 0;
    double pixels = 0;
    for (size_t i = 0; i < plan->scene->objects.count; i++) {
        const Renderables parts = plan->pose.objects[i];
        for (size_t part = 0; view->visibility[i] == VISIBLE && part < parts.count; part++) {
            triangles += parts.items[part].mesh->index_count / 3.0;
            pixels += pixels_within(parts.items[part].bounds, &view->eye, view->stack->surface);
        }
    }
    return triangles >= LEAST_TRIANGLES && pixels < MAX_PIXELS_PER_TRIANGLE * triangles;
}
