#include "load/unity/convert/sprites/sprite_outline.h"

#include "load/model/triangulate.h"

enum { MAX_CLIPPING_STEPS = 1 << 22 };

static bool add_triangle(SpriteOutline *outline, uint32_t a, uint32_t b, uint32_t c, Arena *arena) {
    const vec3s *points = outline->points.items;
    const vec3s normal =
        glms_vec3_cross(glms_vec3_sub(points[b], points[a]), glms_vec3_sub(points[c], points[a]));
    const bool clockwise = normal.z < 0;
    return LIST_ADD(arena, outline->indices, a) &&
           LIST_ADD(arena, outline->indices, clockwise ? b : c) &&
           LIST_ADD(arena, outline->indices, clockwise ? c : b);
}

static bool fill_path(SpriteOutline *outline, const Field *path, vec2s size,
                      Triangulator *triangulator) {
    Arena *arena = triangulator->arena;
    LIST(uint32_t) corners = {0};
    FIELD_EACH (point, path) {
        const vec2s at = glms_vec2_div(field_vec2(point, "", VEC2(0, 0)), size);
        if (!LIST_ADD(arena, corners, (uint32_t)outline->points.count) ||
            !LIST_ADD(arena, outline->points, VEC3(at.x + 0.5f, at.y + 0.5f, 0))) {
            return false;
        }
    }
    if (corners.count < 3) {
        return true;
    }
    const size_t count = 3 * (corners.count - 2);
    uint32_t *places = ARENA_ARRAY(arena, uint32_t, count);
    bool filled = places && triangulate(triangulator, outline->points.items, corners.items,
                                        (uint32_t)corners.count, places);
    for (size_t i = 0; filled && i < count; i += 3) {
        filled = add_triangle(outline, corners.items[places[i]], corners.items[places[i + 1]],
                              corners.items[places[i + 2]], arena);
    }
    return filled;
}

static SpriteOutline *fill_paths(const Field *paths, vec2s size, Arena *arena) {
    SpriteOutline *outline = ARENA_NEW(arena, SpriteOutline);
    Triangulator triangulator = {.arena = arena, .steps_left = MAX_CLIPPING_STEPS};
    FIELD_EACH (path, outline ? paths : NULL) {
        if (!fill_path(outline, path, size, &triangulator)) {
            return NULL;
        }
    }
    return outline;
}

const SpriteOutline *sprite_outline(Import *import, const Field *paths, vec2s size) {
    static const char state_key = 0;
    Map *outlines = import_state(import, &state_key, sizeof *outlines);
    if (!outlines) {
        return NULL;
    }
    const uintptr_t key = (uintptr_t)paths;
    SpriteOutline *outline = map_get(outlines, &key, sizeof key);
    if (!outline) {
        outline = fill_paths(paths, size, import_arena(import));
        map_put(outlines, import_arena(import), &key, sizeof key, outline);
    }
    return outline && outline->indices.count > 0 ? outline : NULL;
}
