#include "load/model/assimp/creases.h"

#include "scene/geometry.h"

#include <stdlib.h>
#include <string.h>

// A little under 60 degrees, so that the sides of a hexagonal prism stay flat.
static const float SMOOTH_COSINE = 0.51f;
// Where more faces than this meet they are left flat, since the work is quadratic.
enum { MAX_FACES_AT_POINT = 256 };

typedef struct Corner {
    uint32_t position[3]; // as bits: any order that groups equal positions will do
    uint32_t index;
} Corner;

typedef struct Face {
    vec3s weighted; // by area
    vec3s unit;
} Face;

static int compare_positions(const Corner *a, const Corner *b) {
    return memcmp(a->position, b->position, sizeof a->position);
}

static int compare_corners(const void *left, const void *right) {
    const Corner *a = left;
    const Corner *b = right;
    const int order = compare_positions(a, b);
    return order != 0 ? order : (a->index > b->index) - (a->index < b->index);
}

static void blend_at_point(const Corner *corners, uint32_t count, const Face *faces,
                           vec3s *normals) {
    for (uint32_t i = 0; i < count; i++) {
        const Face *own = &faces[corners[i].index / 3];
        vec3s sum = VEC3(0, 0, 0);
        for (uint32_t j = 0; j < count && count <= MAX_FACES_AT_POINT; j++) {
            const Face *other = &faces[corners[j].index / 3];
            if (glms_vec3_dot(own->unit, other->unit) > SMOOTH_COSINE) {
                sum = glms_vec3_add(sum, other->weighted);
            }
        }
        normals[corners[i].index] = direction_or(sum, own->unit);
    }
}

vec3s *creased_normals(const vec3s *corners, uint32_t count, Arena *arena) {
    Face *faces = ARENA_ARRAY(arena, Face, count / 3);
    Corner *sorted = ARENA_ARRAY(arena, Corner, count);
    vec3s *normals = ARENA_ARRAY(arena, vec3s, count);
    if (!faces || !sorted || !normals) {
        return NULL;
    }
    for (uint32_t i = 0; i < count; i++) {
        const vec3s unsigned_zeros = glms_vec3_adds(corners[i], 0);
        memcpy(sorted[i].position, unsigned_zeros.raw, sizeof sorted[i].position);
        sorted[i].index = i;
        if (i % 3 == 2) {
            const vec3s weighted = glms_vec3_cross(glms_vec3_sub(corners[i - 1], corners[i - 2]),
                                                   glms_vec3_sub(corners[i], corners[i - 2]));
            faces[i / 3] = (Face){weighted, direction_or(weighted, VEC3(0, 1, 0))};
        }
    }
    qsort(sorted, count, sizeof *sorted, compare_corners);
    for (uint32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_positions(&sorted[first], &sorted[end]) == 0) {
            end++;
        }
        blend_at_point(&sorted[first], end - first, faces, normals);
    }
    return normals;
}
