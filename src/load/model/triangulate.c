#include "load/model/triangulate.h"

// A corner that has not been clipped yet, flattened so that the polygon runs anticlockwise.
typedef struct Ear {
    double x, y;
    uint32_t previous, next;
} Ear;

// Twice the triangle's area; positive when it turns left.
static double turn(const Ear *a, const Ear *b, const Ear *c) {
    return (b->x - a->x) * (c->y - a->y) - (b->y - a->y) * (c->x - a->x);
}

// Drops the axis along which the polygon's normal is longest.
static void flatten(Ear *ring, const vec3s *points, const uint32_t *corners, uint32_t count) {
    const vec3s first = points[corners[0]];
    vec3s normal = glms_vec3_zero();
    for (uint32_t i = 1; i + 1 < count; i++) {
        normal =
            glms_vec3_add(normal, glms_vec3_cross(glms_vec3_sub(points[corners[i]], first),
                                                  glms_vec3_sub(points[corners[i + 1]], first)));
    }
    int axis = fabsf(normal.y) > fabsf(normal.x) ? 1 : 0;
    axis = fabsf(normal.z) > fabsf(normal.raw[axis]) ? 2 : axis;
    const double side = normal.raw[axis] < 0 ? -1 : 1;
    for (uint32_t i = 0; i < count; i++) {
        const vec3s point = points[corners[i]];
        ring[i] = (Ear){point.raw[(axis + 1) % 3] * side, point.raw[(axis + 2) % 3],
                        (i + count - 1) % count, (i + 1) % count};
    }
}

static bool is_convex(const Ear *ring, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (turn(&ring[ring[i].previous], &ring[i], &ring[ring[i].next]) < 0) {
            return false;
        }
    }
    return true;
}

static bool coincide(const Ear *a, const Ear *b) {
    return a->x == b->x && a->y == b->y;
}

// Whether the corner turns left and its triangle holds no other corner. Corners that repeat one of
// its own do not count: a polygon with a hole goes to the hole and back along one edge.
static bool is_ear(const Ear *ring, uint32_t tip) {
    const Ear *a = &ring[ring[tip].previous];
    const Ear *b = &ring[tip];
    const Ear *c = &ring[ring[tip].next];
    if (!(turn(a, b, c) > 0)) {
        return coincide(a, b) || coincide(b, c);
    }
    for (const Ear *other = &ring[c->next]; other != a; other = &ring[other->next]) {
        if (turn(a, b, other) >= 0 && turn(b, c, other) >= 0 && turn(c, a, other) >= 0 &&
            !coincide(other, a) && !coincide(other, b) && !coincide(other, c)) {
            return false;
        }
    }
    return true;
}

// Where a whole round finds no ear, the polygon crosses itself, and any corner will do.
static uint32_t find_ear(Triangulator *triangulator, uint32_t start, uint32_t left) {
    uint32_t tip = start;
    for (uint32_t tried = 0; tried < left && triangulator->steps_left > 0; tried++) {
        triangulator->steps_left -=
            left < triangulator->steps_left ? left : triangulator->steps_left;
        if (is_ear(triangulator->ring, tip)) {
            return tip;
        }
        tip = triangulator->ring[tip].next;
    }
    return start;
}

bool triangulate(Triangulator *triangulator, const vec3s *points, const uint32_t *corners,
                 uint32_t count, uint32_t *triangles) {
    if (count > triangulator->capacity) {
        triangulator->ring = ARENA_ARRAY(triangulator->arena, Ear, (size_t)count * 2);
        triangulator->capacity = triangulator->ring ? count * 2 : 0;
    }
    Ear *ring = triangulator->ring;
    if (!ring) {
        return false;
    }
    flatten(ring, points, corners, count);
    const bool convex = is_convex(ring, count);
    uint32_t tip = 1;
    for (uint32_t left = count; left >= 3; left--) {
        if (!convex && left > 3) {
            tip = find_ear(triangulator, tip, left);
        }
        const Ear clipped = ring[tip];
        *triangles++ = clipped.previous;
        *triangles++ = tip;
        *triangles++ = clipped.next;
        ring[clipped.previous].next = clipped.next;
        ring[clipped.next].previous = clipped.previous;
        tip = clipped.next;
    }
    return true;
}
