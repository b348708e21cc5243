#include "scene/primitives.h"

#include "base/invariant.h"
#include "scene/geometry.h"

enum {
    SEGMENTS = 40,   // around the Y axis
    DOME_BANDS = 10, // from a pole to the equator
    PLANE_CELLS = 10,
    MAX_RINGS = 2 * (DOME_BANDS + 1),
    MAX_VERTICES = MAX_RINGS * (SEGMENTS + 1),
};

static const float RADIUS = 0.5f;

typedef struct Builder {
    vec3s *positions, *normals;
    vec4s *tangents;
    vec2s *uvs, *lightmap_uvs;
    uint32_t *indices;
    uint32_t vertex_count, index_count;
} Builder;

// A circle about the Y axis.
typedef struct Ring {
    float radius, y;
    vec2s normal; // outwards and upwards
} Ring;

// No primitive mirrors its texture, so in a left-handed space every tangent's sign is -1.
static void add_vertex(Builder *builder, vec3s position, vec3s normal, vec3s tangent, vec2s uv) {
    const uint32_t index = builder->vertex_count++;
    builder->positions[index] = position;
    builder->normals[index] = normal;
    builder->tangents[index] = glms_vec4(tangent, -1);
    builder->uvs[index] = uv;
}

// Leaves out the triangles that a pole pinches to nothing.
static void add_triangle(Builder *builder, uint32_t a, uint32_t b, uint32_t c) {
    const vec3s *at = builder->positions;
    if (!glms_vec3_eqv(at[a], at[b]) && !glms_vec3_eqv(at[b], at[c]) &&
        !glms_vec3_eqv(at[c], at[a])) {
        builder->indices[builder->index_count++] = a;
        builder->indices[builder->index_count++] = b;
        builder->indices[builder->index_count++] = c;
    }
}

// Joins the newest vertices, which run left to right and then upwards when seen from the front.
static void join_grid(Builder *builder, uint32_t columns, uint32_t rows) {
    const uint32_t first = builder->vertex_count - (columns + 1) * (rows + 1);
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < columns; column++) {
            const uint32_t low = first + row * (columns + 1) + column;
            const uint32_t high = low + columns + 1;
            add_triangle(builder, low, high, high + 1);
            add_triangle(builder, low, high + 1, low + 1);
        }
    }
}

// A square with the whole texture on it, `offset` from the origin along its normal.
static void add_square(Builder *builder, vec3s normal, vec3s right, float offset, uint32_t cells) {
    const vec3s up = glms_vec3_cross(right, normal);
    const float side = (float)cells;
    for (uint32_t row = 0; row <= cells; row++) {
        for (uint32_t column = 0; column <= cells; column++) {
            vec3s position = glms_vec3_scale(normal, offset);
            position = glms_vec3_muladds(right, (float)column - side / 2, position);
            position = glms_vec3_muladds(up, (float)row - side / 2, position);
            add_vertex(builder, position, normal, right,
                       VEC2((float)column / side, (float)row / side));
        }
    }
    join_grid(builder, cells, cells);
}

// The seam is at +Z, so that the middle of a texture faces a camera that looks along +Z.
static vec3s outwards(uint32_t segment) {
    const double angle = 2 * GLM_PI * (segment % SEGMENTS) / SEGMENTS;
    return VEC3((float)-sin(angle), 0, (float)cos(angle));
}

static vec3s ring_point(Ring ring, vec3s out) {
    return VEC3(out.x * ring.radius, ring.y, out.z * ring.radius);
}

// Wraps the texture once around rings that are listed from the bottom up; or part of the way.
static void add_lathe(Builder *builder, const Ring *rings, const float *vs, uint32_t count,
                      uint32_t first_segment, uint32_t last_segment) {
    for (uint32_t i = 0; i < count; i++) {
        const vec2s normal = rings[i].normal;
        for (uint32_t segment = first_segment; segment <= last_segment; segment++) {
            const vec3s out = outwards(segment);
            add_vertex(builder, ring_point(rings[i], out),
                       VEC3(out.x * normal.x, normal.y, out.z * normal.x), VEC3(-out.z, 0, out.x),
                       VEC2((float)segment / SEGMENTS, vs[i]));
        }
    }
    join_grid(builder, last_segment - first_segment, count - 1);
}

// Two domes whose centres are `gap` apart. V is proportional to the distance along the surface.
static void add_capsule(Builder *builder, float gap) {
    Ring rings[MAX_RINGS];
    float vs[MAX_RINGS];
    uint32_t count = 0;
    const float length = GLM_PIf * RADIUS + gap;
    for (int dome = 0; dome < 2; dome++) {
        for (int band = dome == 1 && gap == 0; band <= DOME_BANDS; band++) {
            const int step = dome * DOME_BANDS + band;
            const double angle = GLM_PI / 2 * step / DOME_BANDS;
            const vec2s normal =
                VEC2(step == 2 * DOME_BANDS ? 0 : (float)sin(angle), (float)-cos(angle));
            const float lift = (float)dome * gap;
            vs[count] = ((float)angle * RADIUS + lift) / length;
            rings[count++] = (Ring){normal.x * RADIUS, normal.y * RADIUS + lift - gap / 2, normal};
        }
    }
    add_lathe(builder, rings, vs, count, 0, SEGMENTS);
}

// The end of the cylinder at `y`, which is 1 or -1, textured as that side of the cube is.
static void add_cap(Builder *builder, float y) {
    const Ring rim = {.radius = RADIUS, .y = y};
    const Ring center = {.y = y};
    const Ring rings[] = {y > 0 ? rim : center, y > 0 ? center : rim};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        for (uint32_t segment = 0; segment <= SEGMENTS; segment++) {
            const vec3s position = ring_point(rings[i], outwards(segment));
            add_vertex(builder, position, VEC3(0, y, 0), VEC3(-1, 0, 0),
                       VEC2(0.5f - position.x, 0.5f - y * position.z));
        }
    }
    join_grid(builder, SEGMENTS, 1);
}

// Lightmap UVs follow Unity's, as fitted to lightmaps that it baked; how the undersides are turned
// could not be told from those. Neighbouring charts are this far apart, and as far from the edges.
static const float CHART_GAP = 0.004f;

// Lightmap UVs for the vertices from `first` on: `center`, plus their positions along two axes.
static void project_chart(Builder *builder, uint32_t first, vec2s center, vec3s u, vec3s v) {
    for (uint32_t i = first; i < builder->vertex_count; i++) {
        const vec3s position = builder->positions[i];
        builder->lightmap_uvs[i] =
            VEC2(center.x + glms_vec3_dot(position, u), center.y + glms_vec3_dot(position, v));
    }
}

// In a lightmap the side is one strip, with its seam elsewhere than the texture's, under two discs.
static void add_cylinder(Builder *builder) {
    const Ring rings[] = {{RADIUS, -1, VEC2(1, 0)}, {RADIUS, 1, VEC2(1, 0)}};
    const uint32_t seam = SEGMENTS * 3 / 10;
    const float scale = (1 - 2 * CHART_GAP) / GLM_PIf; // of lengths, so that the circumference fits
    for (uint32_t part = 0; part < 2; part++) {
        const uint32_t first = builder->vertex_count;
        add_lathe(builder, rings, (const float[]){0, 1}, 2, part ? seam : 0,
                  part ? SEGMENTS : seam);
        for (uint32_t i = first; i < builder->vertex_count; i++) {
            const float turn = builder->uvs[i].x - (float)seam / SEGMENTS + (part ? 0.0f : 1.0f);
            builder->lightmap_uvs[i] =
                VEC2(CHART_GAP + turn * GLM_PIf * scale, CHART_GAP + builder->uvs[i].y * 2 * scale);
        }
    }
    const float cosine = scale * cosf(glm_rad(162));
    const float sine = scale * sinf(glm_rad(162));
    uint32_t first = builder->vertex_count;
    add_cap(builder, 1);
    project_chart(builder, first, VEC2(0.175f, 0.826f), VEC3(cosine, 0, -sine),
                  VEC3(sine, 0, cosine));
    first = builder->vertex_count;
    add_cap(builder, -1);
    project_chart(builder, first, VEC2(0.556f, 0.826f), VEC3(cosine, 0, -sine),
                  VEC3(-sine, 0, -cosine));
}

static void add_cube(Builder *builder) {
    static const struct {
        vec3s normal, right;
        vec2s cell;        // of a lightmap's grid of three by three
        vec3s chart_right; // the way that U runs there
    } faces[] = {
        {{{0, 0, -1}}, {{1, 0, 0}}, {{1, 1}}, {{-1, 0, 0}}},
        {{{0, 0, 1}}, {{-1, 0, 0}}, {{2, 1}}, {{-1, 0, 0}}},
        {{{1, 0, 0}}, {{0, 0, 1}}, {{0, 0}}, {{0, -1, 0}}},
        {{{-1, 0, 0}}, {{0, 0, -1}}, {{2, 0}}, {{0, 1, 0}}},
        {{{0, 1, 0}}, {{-1, 0, 0}}, {{0, 1}}, {{1, 0, 0}}},
        {{{0, -1, 0}}, {{-1, 0, 0}}, {{1, 0}}, {{-1, 0, 0}}},
    };
    const float side = (1 - 4 * CHART_GAP) / 3;
    for (size_t i = 0; i < COUNT_OF(faces); i++) {
        const uint32_t first = builder->vertex_count;
        const vec3s u = glms_vec3_scale(faces[i].chart_right, side);
        add_square(builder, faces[i].normal, faces[i].right, 0.5f, 1);
        project_chart(
            builder, first,
            glms_vec2_adds(glms_vec2_scale(faces[i].cell, side + CHART_GAP), CHART_GAP + side / 2),
            u, glms_vec3_cross(u, faces[i].normal));
    }
}

static void add_primitive(Builder *builder, Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_CUBE:
        add_cube(builder);
        break;
    case PRIMITIVE_SPHERE:
        add_capsule(builder, 0);
        break;
    case PRIMITIVE_CAPSULE:
        add_capsule(builder, 1);
        break;
    case PRIMITIVE_CYLINDER:
        add_cylinder(builder);
        break;
    case PRIMITIVE_PLANE:
        add_square(builder, VEC3(0, 1, 0), VEC3(-1, 0, 0), 0, PLANE_CELLS);
        break;
    case PRIMITIVE_QUAD:
        add_square(builder, VEC3(0, 0, -1), VEC3(1, 0, 0), 0, 1);
        break;
    case PRIMITIVE_COUNT:
        UNREACHABLE();
    }
}

const char *const primitive_names[PRIMITIVE_COUNT + 1] = {"cube",     "sphere", "capsule",
                                                          "cylinder", "plane",  "quad"};

Bounds primitive_bounds(Primitive primitive) {
    static const vec3s halves[PRIMITIVE_COUNT] = {
        [PRIMITIVE_CUBE] = {{0.5f, 0.5f, 0.5f}}, [PRIMITIVE_SPHERE] = {{0.5f, 0.5f, 0.5f}},
        [PRIMITIVE_CAPSULE] = {{0.5f, 1, 0.5f}}, [PRIMITIVE_CYLINDER] = {{0.5f, 1, 0.5f}},
        [PRIMITIVE_PLANE] = {{5, 0, 5}},         [PRIMITIVE_QUAD] = {{0.5f, 0.5f, 0}},
    };
    return (Bounds){glms_vec3_negate(halves[primitive]), halves[primitive]};
}

bool primitive_build(Mesh *mesh, Primitive primitive, Arena *arena) {
    Builder builder = {.positions = ARENA_ARRAY(arena, vec3s, MAX_VERTICES),
                       .normals = ARENA_ARRAY(arena, vec3s, MAX_VERTICES),
                       .tangents = ARENA_ARRAY(arena, vec4s, MAX_VERTICES),
                       .uvs = ARENA_ARRAY(arena, vec2s, MAX_VERTICES),
                       .lightmap_uvs = ARENA_ARRAY(arena, vec2s, MAX_VERTICES),
                       .indices = ARENA_ARRAY(arena, uint32_t, (size_t)MAX_VERTICES * 6)};
    if (!builder.positions || !builder.normals || !builder.tangents || !builder.uvs ||
        !builder.lightmap_uvs || !builder.indices) {
        return false;
    }
    add_primitive(&builder, primitive);
    const bool has_charts = primitive == PRIMITIVE_CUBE || primitive == PRIMITIVE_CYLINDER;
    *mesh = (Mesh){.vertex_count = builder.vertex_count,
                   .positions = builder.positions,
                   .normals = builder.normals,
                   .tangents = builder.tangents,
                   .uvs = {builder.uvs, has_charts ? builder.lightmap_uvs : NULL},
                   .index_count = builder.index_count,
                   .indices = builder.indices,
                   .bounds = points_bounds(builder.positions, builder.vertex_count)};
    return true;
}
