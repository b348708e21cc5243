#include "load/model/creases.h"

#include "scene/geometry.h"

#include <string.h>

// A little under 60 degrees, so that the sides of a hexagonal prism stay flat.
static const float SMOOTH_COSINE = 0.51f;
// Where more faces than this meet they are left flat, since the work is quadratic.
enum { MAX_FACES_AT_POINT = 256, MAX_PROBES = 64 };

typedef struct Face {
    vec3s weighted; // by area
    vec3s unit;
} Face;

static uint64_t hash_position(vec3s position) {
    const vec3s unsigned_zeros = glms_vec3_adds(position, 0);
    uint32_t bits[3];
    memcpy(bits, unsigned_zeros.raw, sizeof bits);
    uint64_t hash = 0;
    for (int axis = 0; axis < 3; axis++) {
        hash = (hash ^ bits[axis]) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 29;
    }
    return hash;
}

// Links the corners at each position into a ring: gives the next corner for each.
static uint32_t *link_corners(const vec3s *points, const uint32_t *corners, uint32_t count,
                              Arena *arena) {
    const uint64_t slot_count = (uint64_t)count * 3 / 2 + MAX_PROBES;
    Arena scratch = {0};
    uint32_t *slots = ARENA_ARRAY(&scratch, uint32_t, slot_count); // each a corner plus 1
    uint32_t *next = slots ? ARENA_ARRAY(arena, uint32_t, count) : NULL;
    for (uint32_t corner = 0; next && corner < count; corner++) {
        const vec3s position = points[corners[corner]];
        uint32_t *slot = &slots[(hash_position(position) >> 32) * (slot_count - MAX_PROBES) >> 32];
        next[corner] = corner;
        for (int probe = 0; probe < MAX_PROBES; probe++, slot++) {
            if (*slot == 0) {
                *slot = corner + 1;
                break;
            }
            if (glms_vec3_eqv(points[corners[*slot - 1]], position)) {
                next[corner] = next[*slot - 1];
                next[*slot - 1] = corner;
                break;
            }
        }
    }
    arena_free(&scratch);
    return next;
}

// The faces are summed in one order for every corner, so that equal normals have equal bits.
static void blend_at_point(const uint32_t *corners, uint32_t count, const Face *faces,
                           const uint32_t *groups, vec3s *normals) {
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t own = corners[i] / 3;
        vec3s sum = VEC3(0, 0, 0);
        for (uint32_t j = 0; j < count; j++) {
            const uint32_t other = corners[j] / 3;
            const bool grouped = !groups || (groups[own] != 0 && groups[own] == groups[other]);
            if (grouped && glms_vec3_dot(faces[own].unit, faces[other].unit) > SMOOTH_COSINE) {
                sum = glms_vec3_add(sum, faces[other].weighted);
            }
        }
        normals[corners[i]] = direction_or(sum, faces[own].unit);
    }
}

vec3s *creased_normals(const vec3s *points, const uint32_t *corners, uint32_t count,
                       const uint32_t *groups, Arena *arena) {
    const uint32_t visited = UINT32_MAX;
    Arena scratch = {0};
    uint32_t *next = link_corners(points, corners, count, &scratch);
    Face *faces = next ? ARENA_ARRAY(&scratch, Face, count / 3) : NULL;
    vec3s *normals = faces ? ARENA_ARRAY(arena, vec3s, count) : NULL;
    for (size_t i = 0; normals && i < count; i += 3) {
        const vec3s first = points[corners[i]];
        const vec3s weighted = glms_vec3_cross(glms_vec3_sub(points[corners[i + 1]], first),
                                               glms_vec3_sub(points[corners[i + 2]], first));
        faces[i / 3] = (Face){weighted, glms_vec3_adds(direction_or(weighted, VEC3(0, 1, 0)),
                                                       0)}; // no negative zeros
    }
    for (uint32_t start = 0; normals && start < count; start++) {
        uint32_t ring[MAX_FACES_AT_POINT];
        uint32_t length = 0;
        for (uint32_t corner = start; next[corner] != visited; length++) {
            const uint32_t following = next[corner];
            ring[length % MAX_FACES_AT_POINT] = corner;
            normals[corner] = faces[corner / 3].unit;
            next[corner] = visited;
            corner = following;
        }
        if (length <= MAX_FACES_AT_POINT) {
            blend_at_point(ring, length, faces, groups, normals);
        }
    }
    arena_free(&scratch);
    return normals;
}
