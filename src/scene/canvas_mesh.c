#include "scene/canvas_mesh.h"

#define WHOLE_IMAGE ((Area){VEC2(0, 0), VEC2(1, 1)})

enum { MAX_TILES = 16250 }; // as in Unity, which enlarges the tiles of an image that has more

Area canvas_drawn_area(const CanvasElement *element, Area area) {
    const vec2s size = area_size(area);
    if (element->aspect == 0 || area_is_empty(area)) {
        return area;
    }
    const vec2s kept =
        VEC2(fminf(size.x, size.y * element->aspect), fminf(size.y, size.x / element->aspect));
    const vec2s low = glms_vec2_muladd(glms_vec2_sub(size, kept), element->pivot, area.low);
    return (Area){low, glms_vec2_add(low, kept)};
}

static bool add_vertex(CanvasMesh *mesh, vec2s point, vec2s uv, Arena *arena) {
    return LIST_ADD(arena, mesh->positions, VEC3(point.x, point.y, 0)) &&
           LIST_ADD(arena, mesh->uvs, uv);
}

// Joins the vertices from `first` on as a fan.
static bool add_fan(CanvasMesh *mesh, size_t first, Arena *arena) {
    for (size_t i = first + 2; i < mesh->positions.count; i++) {
        if (!LIST_ADD(arena, mesh->indices, (uint32_t)first) ||
            !LIST_ADD(arena, mesh->indices, (uint32_t)(i - 1)) ||
            !LIST_ADD(arena, mesh->indices, (uint32_t)i)) {
            return false;
        }
    }
    return true;
}

bool canvas_mesh_add_quad(CanvasMesh *mesh, Area area, Area uvs, Area window, Arena *arena) {
    const Area shown = area_intersect(area_upright(area), window);
    if (area_is_empty(shown)) {
        return true;
    }
    const vec2s clockwise[] = {shown.low, VEC2(shown.low.x, shown.high.y), shown.high,
                               VEC2(shown.high.x, shown.low.y)};
    const size_t first = mesh->positions.count;
    for (size_t i = 0; i < COUNT_OF(clockwise); i++) {
        const vec2s at = glms_vec2_div(glms_vec2_sub(clockwise[i], area.low), area_size(area));
        if (!add_vertex(mesh, clockwise[i], area_point(uvs, at), arena)) {
            return false;
        }
    }
    return add_fan(mesh, first, arena);
}

// Slices and tiles

// A stretch of one axis, and the part of the image that it shows.
typedef struct Span {
    float from, to;
    float uv_from, uv_to;
    bool middle;
} Span;

typedef LIST(Span) Spans;

static bool add_tiles(Spans *spans, Span middle, float tile, Arena *arena) {
    const float length = middle.to - middle.from;
    if (!(tile > 0 && length > 0)) {
        return LIST_ADD(arena, *spans, middle);
    }
    const int32_t count = (int32_t)fminf(ceilf(length / tile), MAX_TILES);
    for (int32_t i = 0; i < count; i++) {
        Span span = middle;
        span.from = middle.from + (float)i * tile;
        span.to = fminf(middle.from + (float)(i + 1) * tile, middle.to);
        span.uv_to = glm_lerp(middle.uv_from, middle.uv_to, (span.to - span.from) / tile);
        if (!LIST_ADD(arena, *spans, span)) {
            return false;
        }
    }
    return true;
}

static bool slice_axis(Spans *spans, const Slices *slices, Area area, int axis, Arena *arena) {
    const float low = area.low.raw[axis];
    const float high = area.high.raw[axis];
    const float borders = slices->border.raw[axis] + slices->border.raw[axis + 2];
    const float shrink = borders > 0 ? fminf((high - low) / borders, 1) : 1;
    const Span middle = {
        low + slices->border.raw[axis] * shrink, high - slices->border.raw[axis + 2] * shrink,
        slices->image_border.raw[axis], 1 - slices->image_border.raw[axis + 2], true};
    return LIST_ADD(arena, *spans, (Span){low, middle.from, 0, middle.uv_from, false}) &&
           add_tiles(spans, middle, slices->tile_size.raw[axis], arena) &&
           LIST_ADD(arena, *spans, (Span){middle.to, high, middle.uv_to, 1, false});
}

static Slices with_fewer_tiles(Slices slices, vec2s size) {
    float count = 1;
    for (int axis = 0; axis < 2; axis++) {
        float *tile = &slices.tile_size.raw[axis];
        if (*tile > 0) {
            *tile = fmaxf(*tile, fabsf(size.raw[axis]) / MAX_TILES);
            count *= fmaxf(ceilf(fabsf(size.raw[axis]) / *tile), 1);
        }
    }
    if (count > MAX_TILES) {
        slices.tile_size = glms_vec2_scale(slices.tile_size, sqrtf(count / MAX_TILES));
    }
    return slices;
}

static bool add_slices(CanvasMesh *mesh, Slices slices, Area area, Area window, Arena *arena) {
    Spans columns = {0};
    Spans rows = {0};
    slices = with_fewer_tiles(slices, area_size(area));
    if (!slice_axis(&columns, &slices, area, 0, arena) ||
        !slice_axis(&rows, &slices, area, 1, arena)) {
        return false;
    }
    LIST_EACH (const Span, y, rows) {
        LIST_EACH (const Span, x, columns) {
            const Area piece = {VEC2(x->from, y->from), VEC2(x->to, y->to)};
            const Area uvs = {VEC2(x->uv_from, y->uv_from), VEC2(x->uv_to, y->uv_to)};
            const bool hollow = x->middle && y->middle && !slices.fill_center;
            if (!hollow && !canvas_mesh_add_quad(mesh, piece, uvs, window, arena)) {
                return false;
            }
        }
    }
    return true;
}

// Whether the sampler can do the tiling, which leaves no seams and needs no limit.
static bool tiles_by_wrapping(const CanvasElement *element) {
    const Texture *image = &element->image;
    const Slices *slices = &element->slices;
    return slices->tile_size.x > 0 && slices->tile_size.y > 0 && slices->fill_center &&
           glms_vec4_max(glms_vec4_add(slices->border, slices->image_border)) == 0 &&
           image->wrap_u == WRAP_REPEAT && image->wrap_v == WRAP_REPEAT && image->to_u.x == 1 &&
           image->to_v.y == 1;
}

// Fills

static bool add_bar(CanvasMesh *mesh, const Fill *fill, Area area, Area window, Arena *arena) {
    const int axis = fill->method == FILL_VERTICAL;
    Area part = WHOLE_IMAGE;
    part.low.raw[axis] = fill->origin.raw[axis] * (1 - fill->amount);
    part.high.raw[axis] = part.low.raw[axis] + fill->amount;
    const Area shown = {area_point(area, part.low), area_point(area, part.high)};
    return canvas_mesh_add_quad(mesh, shown, part, window, arena);
}

// Angles are in eighths of a turn, and are measured as though each quadrant round the centre were a
// square, so every corner of the rectangle lies at a whole number.
static bool add_sweep(CanvasMesh *mesh, const Fill *fill, Area area, Arena *arena) {
    static const float ranges[] = {
        [FILL_RADIAL_90] = 2, [FILL_RADIAL_180] = 4, [FILL_RADIAL_360] = 8};
    const bool full_circle = fill->method == FILL_RADIAL_360;
    const vec2s centre = full_circle ? VEC2(0.5f, 0.5f) : fill->origin;
    const vec2s reach = glms_vec2_maxv(centre, glms_vec2_sub(VEC2(1, 1), centre));
    const float sense = fill->clockwise ? -1 : 1;
    const float outwards = roundf(atan2f(fill->origin.y - 0.5f, fill->origin.x - 0.5f) / GLM_PI_4f);
    const float start = full_circle ? outwards : outwards + 4 - sense * ranges[fill->method] / 2;
    const float sweep = fill->amount * ranges[fill->method];
    const int32_t steps = (int32_t)ceilf(sweep);
    const size_t first = mesh->positions.count;
    bool ok = add_vertex(mesh, area_point(area, centre), centre, arena);
    for (int32_t i = 0; ok && i <= steps; i++) {
        const int32_t step = fill->clockwise ? i : steps - i; // so that triangles wind clockwise
        const float angle = (start + sense * fminf((float)step, sweep)) * GLM_PI_4f;
        const vec2s ray = VEC2(cosf(angle), sinf(angle));
        const vec2s edge = glms_vec2_divs(ray, fmaxf(fabsf(ray.x), fabsf(ray.y)));
        const vec2s at = glms_vec2_clamp(glms_vec2_muladd(edge, reach, centre), 0, 1);
        ok = add_vertex(mesh, area_point(area, at), at, arena);
    }
    return ok && add_fan(mesh, first, arena);
}

static bool add_shape(CanvasMesh *mesh, const CanvasElement *element, Area area, Area window,
                      float fringe, Arena *arena) {
    const Fill *fill = &element->fill;
    const Slices *slices = &element->slices;
    if (fill->amount < 1) {
        return fill->method >= FILL_RADIAL_90 ? add_sweep(mesh, fill, area, arena)
                                              : add_bar(mesh, fill, area, window, arena);
    }
    if (tiles_by_wrapping(element)) {
        const Area uvs = {.high = glms_vec2_div(area_size(area), slices->tile_size)};
        return canvas_mesh_add_quad(mesh, area, uvs, window, arena);
    }
    if (glms_vec4_max(glms_vec4_add(slices->border, slices->image_border)) > 0 ||
        glms_vec2_max(slices->tile_size) > 0 || !slices->fill_center) {
        return add_slices(mesh, *slices, area, window, arena);
    }
    if (fringe == 0 || area_is_empty(area_upright(area))) {
        return canvas_mesh_add_quad(mesh, area, WHOLE_IMAGE, window, arena);
    }
    const vec2s size = area_size(area);
    const vec2s margin = VEC2(fringe / fabsf(size.x), fringe / fabsf(size.y));
    const Area uvs = {glms_vec2_negate(margin), glms_vec2_adds(margin, 1)};
    const Area grown = {area_point(area, uvs.low), area_point(area, uvs.high)};
    return canvas_mesh_add_quad(mesh, grown, uvs, window, arena);
}

bool canvas_mesh_build(CanvasMesh *mesh, const CanvasElement *element, Area area, Area window,
                       float fringe, Arena *arena) {
    if (!add_shape(mesh, element, area, window, fringe, arena)) {
        return false;
    }
    LIST_EACH (vec2s, uv, mesh->uvs) {
        const vec3s point = VEC3(uv->x, uv->y, 1);
        *uv = VEC2(glms_vec3_dot(element->image.to_u, point),
                   glms_vec3_dot(element->image.to_v, point));
    }
    return true;
}

Mesh canvas_mesh_view(const CanvasMesh *mesh) {
    return (Mesh){.topology = TOPOLOGY_TRIANGLES,
                  .vertex_count = (uint32_t)mesh->positions.count,
                  .positions = mesh->positions.items,
                  .uvs = {mesh->uvs.items},
                  .index_count = (uint32_t)mesh->indices.count,
                  .indices = mesh->indices.items};
}
