#include "load/unity/convert/sprites/sprite_mesh.h"

#include "load/unity/convert/materials/materials.h"
#include "load/unity/convert/meshes/mesh_data.h"
#include "load/unity/convert/objects.h"

#include <string.h>

enum { MAX_SPANS = 256 };

// A stretch of one axis of a sliced or tiled sprite.
typedef struct Span {
    float start, length;
    float uv_start, uv_length;
} Span;

typedef struct Spans {
    Span items[MAX_SPANS];
    size_t count;
} Spans;

void add_quad(Import *import, Quads *quads, Quad quad) {
    if (import_within_limits(import)) {
        (void)LIST_ADD(import_arena(import), *quads, quad);
    }
}

Quad sprite_quad(const Sprite *sprite, vec2s size, vec4s color) {
    return (Quad){VEC3(-sprite->pivot.x * size.x, -sprite->pivot.y * size.y, 0),
                  VEC3(size.x, 0, 0),
                  VEC3(0, size.y, 0),
                  sprite->window,
                  color,
                  sprite->outline};
}

// How long each repeat of a middle part is, which is `tile` long in the sprite.
static float repeat_length(float extent, float tile, SpriteFill fill, float threshold) {
    if (fill == FILL_SLICED || !(tile > 0)) {
        return extent;
    }
    const float shortest = extent / (MAX_SPANS - 3);
    if (fill == FILL_TILED) {
        return fmaxf(tile, shortest);
    }
    return fmaxf(extent / fmaxf(ceilf(extent / tile - threshold), 1), shortest);
}

// Splits one axis into the borders and what lies between.
static void split_axis(Spans *spans, const Sprite *sprite, int axis, float length, SpriteFill fill,
                       float threshold) {
    const float unit = 1 / sprite->pixels_per_unit;
    const float tile =
        (sprite->size.raw[axis] - sprite->border.raw[axis] - sprite->border.raw[axis + 2]) * unit;
    spans->count = 0;
    for (int piece = 0; piece < 3; piece++) {
        const Slice slice = sprite_slice(sprite, axis, piece, length, unit);
        const float start = slice.anchors[0] * length + slice.offsets[0];
        const float extent = slice.anchors[1] * length + slice.offsets[1] - start;
        const float step = piece == 1 ? repeat_length(extent, tile, fill, threshold) : extent;
        for (int i = 0; (float)i * step < extent && step > 0 && spans->count < MAX_SPANS; i++) {
            const float part = fminf(step, extent - (float)i * step);
            spans->items[spans->count++] =
                (Span){start + (float)i * step - sprite->pivot.raw[axis] * length, part,
                       slice.uv_start, slice.uv_length * part / step};
        }
    }
}

Quads sprite_slices(Import *import, const Sprite *sprite, vec2s size, SpriteFill fill,
                    float threshold, vec4s color) {
    Spans columns;
    Spans rows;
    split_axis(&columns, sprite, 0, size.x, fill, threshold);
    split_axis(&rows, sprite, 1, size.y, fill, threshold);
    Quads quads = {0};
    for (size_t i = 0; i < columns.count * rows.count; i++) {
        const Span x = columns.items[i % columns.count];
        const Span y = rows.items[i / columns.count];
        add_quad(import, &quads,
                 (Quad){VEC3(x.start, y.start, 0), VEC3(x.length, 0, 0), VEC3(0, y.length, 0),
                        VEC4(x.uv_start, y.uv_start, x.uv_length, y.uv_length), color, NULL});
    }
    return quads;
}

// `at` is a fraction of the quad's two sides.
static void write_vertex(MeshData *mesh, size_t vertex, const Quad *quad, vec3s at) {
    const vec3s position =
        glms_vec3_muladds(quad->up, at.y, glms_vec3_muladds(quad->across, at.x, quad->corner));
    const vec4s color = glms_vec4_clamp(quad->color, 0, 1);
    memcpy(&mesh->positions[3 * vertex], position.raw, sizeof position.raw);
    memcpy(&mesh->colors[4 * vertex], color.raw, sizeof color.raw);
    mesh->uvs[2 * vertex] = quad->window.x + at.x * quad->window.z;
    mesh->uvs[2 * vertex + 1] = quad->window.y + at.y * quad->window.w;
}

typedef struct Shape {
    const vec3s *points;
    const uint32_t *indices;
    size_t point_count, index_count;
} Shape;

static Shape shape_of(const Quad *quad) {
    static const vec3s corners[] = {{{0, 0, 0}}, {{1, 0, 0}}, {{0, 1, 0}}, {{1, 1, 0}}};
    static const uint32_t clockwise[] = {0, 2, 3, 0, 3, 1};
    const SpriteOutline *outline = quad->outline;
    return outline ? (Shape){outline->points.items, outline->indices.items, outline->points.count,
                             outline->indices.count}
                   : (Shape){corners, clockwise, COUNT_OF(corners), COUNT_OF(clockwise)};
}

static bool mesh_of_quads(MeshData *mesh, Quads quads, Import *import) {
    Arena *arena = import_arena(import);
    size_t count = 0;
    size_t index_count = 0;
    LIST_EACH (const Quad, quad, quads) {
        count += shape_of(quad).point_count;
        index_count += shape_of(quad).index_count;
    }
    *mesh = (MeshData){.vertex_count = count,
                       .positions = ARENA_ARRAY(arena, float, count * 3),
                       .uvs = ARENA_ARRAY(arena, float, count * 2),
                       .colors = ARENA_ARRAY(arena, float, count * 4)};
    const Submesh submesh = {ARENA_ARRAY(arena, uint32_t, index_count), index_count};
    if (!mesh->positions || !mesh->uvs || !mesh->colors || !submesh.indices ||
        !LIST_ADD(arena, mesh->submeshes, submesh) || !import_within_limits(import)) {
        return false;
    }
    uint32_t *index = submesh.indices;
    uint32_t vertex = 0;
    LIST_EACH (const Quad, quad, quads) {
        const Shape shape = shape_of(quad);
        for (size_t i = 0; i < shape.index_count; i++) {
            *index++ = vertex + shape.indices[i];
        }
        for (size_t i = 0; i < shape.point_count; i++) {
            write_vertex(mesh, vertex++, quad, shape.points[i]);
        }
    }
    return true;
}

Entry begin_quads(Import *import, const Entity *renderer, Transform inner, Quads quads) {
    MeshData mesh;
    if (quads.count == 0 || !mesh_of_quads(&mesh, quads, import)) {
        return (Entry){import->root.document, NULL, &renderer->fields};
    }
    const Entry object = begin_object(import, renderer, inner, mesh_data_bounds(&mesh));
    put_mesh_data(import, object, &mesh);
    return object;
}

void put_sprite_material(Import *import, Entry object, const TextureUse *texture) {
    if (!object.json) {
        return;
    }
    const Field *own = field_item(field_get(object.fields, "m_Materials"), 0);
    const int64_t masking = field_int(object.fields, "m_MaskInteraction", MASK_NONE);
    const bool masked = masking == MASK_INSIDE || masking == MASK_OUTSIDE;
    put_text(object, "material", "m_Materials",
             import_sprite_material(import, own, texture,
                                    masked ? (MaskInteraction)masking : MASK_NONE));
}
