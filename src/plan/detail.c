#include "plan/detail.h"

bool detail_excludes(const Object *object, const Eye *eye) {
    const DetailRange *range = object->lod;
    if (!range) {
        return false;
    }
    const float distance = glms_vec3_distance(eye->position, range->center);
    // The projection maps half the view's height, at a distance of 1 if that matters, to 1.
    const float height_at_one = range->size * fabsf(eye->projection.m11) / 2;
    const float highest = DETAIL_UNBOUNDED / 2;
    const float height =
        fminf(eye->orthographic ? height_at_one : height_at_one / distance, highest);
    return height < range->min_height || height >= range->max_height ||
           distance > range->max_distance;
}
