#include "gl/device/triangle_culling.h"

#include "filters/texel.h"

#include <string.h>

enum {
    LEAST_TRIANGLES = 256,
    MAX_SAMPLES_PER_TRIANGLE = 8, // in the mesh's rectangle on the screen
    BLOCK = 4,                    // a power of two; a wider or taller triangle is just kept
    MAX_OCCLUDERS = 256,          // meshes come nearest first, so later ones would hide little
    MAX_OCCLUDER_BYTES = 8 << 20,
};

// The mesh on the screen.
typedef struct Projected {
    Texel *vertices; // x and y in pixels, and depth
    Texel low, high;
    Texel error; // the most that GL's vertices may differ by
} Projected;

// Samples of a quad, two by two, that a small triangle may cover.
typedef struct Candidate {
    uint32_t triangle;
    uint32_t corner;  // of the quad, as an index of Grid.depths
    uint32_t covered; // a bit for each sample, row by row
    float nearest;
} Candidate;

// The depth that surely covers each sample of a rectangle of pixels; or 0.
typedef struct DepthPatch {
    Rect pixels;
    float *depths; // by sample, row and column
} DepthPatch;

// One sample of each pixel of the mesh's rectangle.
typedef struct Grid {
    Texel origin; // where the first sample is
    uint32_t width;
    float *depths; // of a DepthPatch
    Candidate *candidates;
    size_t candidate_count, candidate_limit; // one more triangle fits beyond the limit
    bool *shows;                             // by triangle
} Grid;

static Texel lanes_of(vec4s vector) {
    return (Texel){vector.x, vector.y, vector.z, vector.w};
}

static Texel times(const mat4s *matrix, Texel point) {
    return lanes_of(matrix->col[0]) * point[0] + lanes_of(matrix->col[1]) * point[1] +
           lanes_of(matrix->col[2]) * point[2] + lanes_of(matrix->col[3]) * point[3];
}

// A bound on the terms that `times` adds, for a point within `size` of the origin on each axis.
static Texel term_sizes(const mat4s *matrix, Texel size) {
    Texel sum = {0};
    for (int column = 0; column < 4; column++) {
        sum += texel_abs(lanes_of(matrix->col[column])) * size[column];
    }
    return sum;
}

// False when a vertex is not between the near and the far plane.
static bool project(Projected *projected, const Mesh *mesh, const Rasterization *raster) {
    const float rounding = 4 * FLT_EPSILON; // of two products of matrices, here and in GL
    const float snapping = 1.0f / 256;      // of a pixel, when GL rasterises and when it clips
    const mat4s to_clip = glms_mat4_mul(raster->view_projection, raster->model);
    const Texel scale = {(float)raster->viewport.width / 2, (float)raster->viewport.height / 2, 1};
    const Texel center = {scale[0], scale[1]};
    Texel low = texel_all(FLT_MAX);
    Texel high = -low;
    Texel size = {0};
    float least_w = FLT_MAX;
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const Texel point = {mesh->positions[i].x, mesh->positions[i].y, mesh->positions[i].z, 1};
        const Texel clip = times(&to_clip, point);
        if (!(clip[2] > 0 && clip[2] < clip[3])) {
            return false;
        }
        const Texel vertex = projected->vertices[i] = clip / clip[3] * scale + center;
        low = texel_min(low, vertex);
        high = texel_max(high, vertex);
        size = texel_max(size, texel_abs(point));
        least_w = lesser(least_w, clip[3]);
    }
    const Texel terms = term_sizes(&raster->view_projection, term_sizes(&raster->model, size));
    const Texel reach = texel_max(texel_abs(low - center), texel_abs(high - center)) + center;
    projected->low = low;
    projected->high = high;
    projected->error =
        (terms * scale + reach * terms[3]) * (rounding / least_w) + (Texel){snapping, snapping};
    return true;
}

static bool is_worth_culling(const Projected *projected, size_t triangles, int32_t sample_count) {
    const float most_error = 0.125f;
    const Texel size = projected->high - projected->low + 2 * BLOCK;
    return projected->error[0] < most_error && projected->error[1] < most_error &&
           size[0] * size[1] * (float)sample_count < MAX_SAMPLES_PER_TRIANGLE * (float)triangles;
}

// Twice the area between an edge and each sample of the quad at the origin: positive to its left.
static Texel side_of(Texel from, Texel to) {
    const Texel along = to - from;
    return ((Texel){0, 0, 1, 1} - from[1]) * along[0] - ((Texel){0, 1, 0, 1} - from[0]) * along[1];
}

static Texel quad_at(const Grid *grid, uint32_t corner) {
    const float *row = &grid->depths[corner];
    return (Texel){row[0], row[1], row[grid->width], row[grid->width + 1]};
}

static void set_quad(Grid *grid, uint32_t corner, Texel depths) {
    float values[4];
    memcpy(values, &depths, sizeof values);
    memcpy(&grid->depths[corner], values, 2 * sizeof(float));
    memcpy(&grid->depths[corner + grid->width], &values[2], 2 * sizeof(float));
}

// A triangle in the grid's pixels.
typedef struct Triangle {
    Texel a, b, c;
    Texel low, high;       // wherever GL may put it
    TexelBits first, last; // of the samples in that box
    uint32_t index;
} Triangle;

static inline Triangle triangle_at(const Grid *grid, const Projected *projected, const Mesh *mesh,
                                   uint32_t index) {
    const uint32_t *corners = &mesh->indices[(size_t)index * 3];
    Triangle made = {.index = index,
                     .a = projected->vertices[corners[0]] - grid->origin,
                     .b = projected->vertices[corners[1]] - grid->origin,
                     .c = projected->vertices[corners[2]] - grid->origin};
    made.low = texel_min(made.a, texel_min(made.b, made.c)) - projected->error;
    made.high = texel_max(made.a, texel_max(made.b, made.c)) + projected->error;
    made.first = __builtin_convertvector(made.low, TexelBits) + 1;
    made.last = __builtin_convertvector(made.high, TexelBits);
    return made;
}

// How a triangle tells inside from outside, and what it hides.
typedef struct Coverage {
    float winding;  // 1 when counter-clockwise, else -1
    float doubt;    // how far GL's rounding can move side_of
    float farthest; // its depth; 0 when GL may cull it
} Coverage;

// Records the depth at the samples that are surely covered, and yields those that may be.
static inline Candidate cover_quad(Grid *grid, const Triangle *triangle, Coverage coverage,
                                   int32_t x, int32_t y) {
    const Texel origin = {(float)x, (float)y};
    const Texel a = triangle->a - origin;
    const Texel b = triangle->b - origin;
    const Texel c = triangle->c - origin;
    const float winding = coverage.winding;
    const Texel inside = texel_min(side_of(a, b) * winding,
                                   texel_min(side_of(b, c) * winding, side_of(c, a) * winding));
    const Texel sure = (Texel)((inside > coverage.doubt) & (TexelBits)texel_all(coverage.farthest));
    const uint32_t corner = (uint32_t)y * grid->width + (uint32_t)x;
    set_quad(grid, corner, texel_max(quad_at(grid, corner), sure));
    return (Candidate){triangle->index, corner, texel_mask(inside >= -coverage.doubt),
                       triangle->high[2]};
}

// `culled_winding` is that of the faces that GL culls; or 0.
static void rasterize(Grid *grid, const Triangle *triangle, Texel error, float culled_winding) {
    const TexelBits span = triangle->last - triangle->first;
    if ((span[0] | span[1]) < 0) {
        return;
    }
    const Texel ab = triangle->b - triangle->a;
    const Texel ac = triangle->c - triangle->a;
    const Texel size = triangle->high - triangle->low;
    const float area = ab[0] * ac[1] - ab[1] * ac[0]; // doubled
    const float doubt = size[0] * error[1] + size[1] * error[0];
    if (area * culled_winding > 4 * doubt) {
        return;
    }
    if ((span[0] | span[1]) >= BLOCK || grid->candidate_count >= grid->candidate_limit) {
        grid->shows[triangle->index] = true;
        return;
    }
    const float winding = copysignf(1, area);
    const Coverage coverage = {winding, doubt, winding == culled_winding ? 0 : triangle->low[2]};
    for (int32_t y = triangle->first[1]; y <= triangle->last[1]; y += 2) {
        for (int32_t x = triangle->first[0]; x <= triangle->last[0]; x += 2) {
            grid->candidates[grid->candidate_count++] = cover_quad(grid, triangle, coverage, x, y);
        }
    }
}

static void mark_unhidden(Grid *grid) {
    for (size_t i = 0; i < grid->candidate_count; i++) {
        const Candidate *candidate = &grid->candidates[i];
        const uint32_t unhidden =
            texel_mask(quad_at(grid, candidate->corner) <= candidate->nearest);
        grid->shows[candidate->triangle] |= (candidate->covered & unhidden) != 0;
    }
}

static float culled_winding_of(const Rasterization *raster) {
    if (raster->cull == CULL_OFF) {
        return 0;
    }
    return (raster->cull == CULL_BACK) != raster->mirrored ? 1 : -1;
}

static float *depth_at(const DepthPatch *patch, int32_t sample, int32_t x, int32_t y) {
    const Rect pixels = patch->pixels;
    const size_t row = (size_t)sample * (size_t)pixels.height + (size_t)(y - pixels.y);
    return &patch->depths[row * (size_t)pixels.width + (size_t)(x - pixels.x)];
}

static void merge_patch(const DepthPatch *into, const DepthPatch *from, int32_t sample_count) {
    const Rect both = rect_intersect(into->pixels, from->pixels);
    for (int32_t i = 0; !rect_is_empty(both) && i < sample_count * both.height; i++) {
        const int32_t y = both.y + i % both.height;
        float *row = depth_at(into, i / both.height, both.x, y);
        const float *other = depth_at(from, i / both.height, both.x, y);
        for (int32_t x = 0; x < both.width; x++) {
            row[x] = greater(row[x], other[x]);
        }
    }
}

// The mesh's patch, with the depths of earlier meshes. It is kept among them if there is room.
static bool make_patch(DepthPatch *patch, const Projected *projected, const Rasterization *raster,
                       Arena *scratch) {
    Occluders *occluders = raster->occluders;
    const Texel size = projected->high - projected->low + 2 * BLOCK;
    patch->pixels =
        (Rect){(int32_t)floorf(projected->low[0]) - 2, (int32_t)floorf(projected->low[1]) - 2,
               (int32_t)size[0], (int32_t)size[1]};
    const size_t count =
        (size_t)patch->pixels.width * (size_t)patch->pixels.height * (size_t)raster->sample_count;
    const bool kept = occluders->patches.count < MAX_OCCLUDERS &&
                      occluders->arena.reserved + count * sizeof(float) < MAX_OCCLUDER_BYTES;
    patch->depths = ARENA_ARRAY(kept ? &occluders->arena : scratch, float, count);
    if (!patch->depths) {
        return false;
    }
    LIST_EACH (const DepthPatch, earlier, occluders->patches) {
        merge_patch(patch, earlier, raster->sample_count);
    }
    return !kept || LIST_ADD(&occluders->arena, occluders->patches, *patch);
}

void occluders_free(Occluders *occluders) {
    arena_free(&occluders->arena);
    *occluders = (Occluders){0};
}

// By triangle, whether it may show. NULL when memory runs out.
static const bool *find_showing(const Projected *projected, const Mesh *mesh,
                                const Rasterization *raster, Arena *arena) {
    const uint32_t triangles = mesh->index_count / 3;
    const size_t limit = (size_t)triangles * 3 / 2;
    Grid grid = {.candidates =
                     arena_alloc_to_fill(arena, (limit + BLOCK * BLOCK / 4) * sizeof(Candidate)),
                 .candidate_limit = limit,
                 .shows = ARENA_ARRAY(arena, bool, triangles)};
    DepthPatch patch;
    if (!grid.candidates || !grid.shows || !make_patch(&patch, projected, raster, arena)) {
        return NULL;
    }
    const Rect pixels = patch.pixels;
    const float culled_winding = culled_winding_of(raster);
    grid.width = (uint32_t)pixels.width;
    for (int32_t sample = 0; sample < raster->sample_count; sample++) {
        const vec2s place = raster->samples[sample];
        grid.origin = (Texel){(float)pixels.x + place.x, (float)pixels.y + place.y};
        grid.depths = depth_at(&patch, sample, pixels.x, pixels.y);
        grid.candidate_count = 0;
        for (uint32_t i = 0; i < triangles; i++) {
            const Triangle triangle = triangle_at(&grid, projected, mesh, i);
            rasterize(&grid, &triangle, projected->error, culled_winding);
        }
        mark_unhidden(&grid);
    }
    return grid.shows;
}

// A submesh may share far more vertices than it uses.
bool may_cull_triangles(const Mesh *mesh) {
    return mesh->topology == TOPOLOGY_TRIANGLES && mesh->index_count / 3 >= LEAST_TRIANGLES &&
           mesh->vertex_count <= mesh->index_count;
}

bool cull_triangles(Mesh *mesh, const Rasterization *raster, Arena *arena) {
    const uint32_t triangles = mesh->index_count / 3;
    if (!may_cull_triangles(mesh)) {
        return true;
    }
    Projected projected = {.vertices =
                               arena_alloc_to_fill(arena, mesh->vertex_count * sizeof(Texel))};
    if (!projected.vertices || !project(&projected, mesh, raster) ||
        !is_worth_culling(&projected, triangles, raster->sample_count)) {
        return projected.vertices != NULL;
    }
    const bool *shows = find_showing(&projected, mesh, raster, arena);
    uint32_t *kept = shows ? arena_alloc_to_fill(arena, mesh->index_count * sizeof *kept) : NULL;
    if (!kept) {
        return false;
    }
    uint32_t count = 0;
    for (size_t i = 0; i < triangles; i++) {
        memcpy(&kept[count], &mesh->indices[3 * i], 3 * sizeof *kept);
        count += shows[i] ? 3 : 0;
    }
    mesh->indices = kept;
    mesh->index_count = count;
    return true;
}
