#include "gl/passes/sprite_shading.h"

#include "gl/frame/resources.h"
#include "scene/geometry.h"

enum { IMAGE = 1, VERTEX_COLORS = 2, NORMALS = 4, NORMAL_MAP = 8 };
static const char *const feature_names[] = {"IMAGE", "VERTEX_COLORS", "NORMALS", "NORMAL_MAP"};

static bool apply_map(Frame *frame, const Texture *map, const char *const uniforms[3]) {
    Sampled sampled;
    if (!sample_texture(frame, map, &sampled)) {
        return false;
    }
    uniform_texture(frame->device, uniforms[0], sampled);
    uniform_vec3(frame->device, uniforms[1], map->to_u);
    uniform_vec3(frame->device, uniforms[2], map->to_v);
    return true;
}

// `image` is read only with the feature IMAGE.
static bool use_sprite_program(Frame *frame, Features features, const Texture *image, mat4s model) {
    static const char *const uniforms[] = {"u_image", "u_image_u", "u_image_v"};
    if (!program_use(frame->device, &(ShaderVariant){.vertex = "sprite_vertex.glsl",
                                                     .fragment = "sprite_fragment.glsl",
                                                     .features = features,
                                                     .feature_names = feature_names})) {
        return false;
    }
    uniform_mat4(frame->device, "u_to_clip",
                 glms_mat4_mul(frame->view->eye.view_projection, model));
    return !(features & IMAGE) || apply_map(frame, image, uniforms);
}

// Normals

// A sprite's U runs along its X and its V along its Y, and it faces -Z.
static mat4s tangent_to_world(mat4s model) {
    static const vec3s axes[] = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, -1}}};
    mat4s frame = glms_mat4_identity();
    for (size_t i = 0; i < COUNT_OF(axes); i++) {
        frame.col[i] = glms_vec4(direction_or(glms_mat4_mulv3(model, axes[i], 0), axes[i]), 0);
    }
    return frame;
}

static bool draw_normals_of(Frame *frame, const Renderable *sprite) {
    static const char *const uniforms[] = {"u_normal_map", "u_normal_map_u", "u_normal_map_v"};
    Device *device = frame->device;
    const Material *material = sprite->material;
    Features features = NORMALS;
    features |= texture_is_set(&material->maps[MAP_BASE]) ? IMAGE : 0;
    features |= texture_is_set(&material->maps[MAP_NORMAL]) ? NORMAL_MAP : 0;
    features |= material->vertex_colors && sprite->mesh->colors ? VERTEX_COLORS : 0;
    if (!use_sprite_program(frame, features, &material->maps[MAP_BASE], sprite->model) ||
        ((features & NORMAL_MAP) && !apply_map(frame, &material->maps[MAP_NORMAL], uniforms))) {
        return false;
    }
    uniform_mat4(device, "u_tangent_to_world", tangent_to_world(sprite->model));
    uniform_float(device, "u_alpha", material->color.w);
    uniform_float(device, "u_normal_scale", material->normal_scale);
    const RenderState state = state_plain(BLEND_ALPHA);
    state_apply(device, &state, false);
    return uploads_draw_mesh(device, sprite->mesh, sprite->deformation, NULL);
}

bool draw_sprite_normals(Frame *frame, const Lights2d *set, Target normals) {
    frame_bind(frame, &(Attachments){.color[0] = normals});
    target_fill(frame->device, normals, glms_vec4_zero());
    for (size_t i = 0; i < set->sprites.count; i++) {
        if (!draw_normals_of(frame, set->sprites.items[i])) {
            return false;
        }
    }
    return true;
}

// Shadows. Each edge is extruded away from the light, as in Crow's shadow volumes (1977), and the
// stencil buffer keeps a group's shadows off its own members.

enum { STENCIL_ODD = 1, STENCIL_SPARED = 2 }; // bits

typedef struct ShadowDraw {
    Frame *frame;
    ShadowSource source;
    Arena arena;
    Geometry geometry;
    LIST(vec3s) points; // of the triangles that are about to be drawn
    LIST(uint32_t) indices;
} ShadowDraw;

static mat4s caster_to_world(const ShadowDraw *draw, const ShadowCaster2d *caster) {
    return draw->frame->plan->pose.world[caster->node.index];
}

static Area silhouette_area(const ShadowCaster2d *caster) {
    const vec4s rect = caster->silhouette_rect;
    return (Area){VEC2(rect.x, rect.y), VEC2(rect.x + rect.z, rect.y + rect.w)};
}

static bool is_within_reach(const ShadowDraw *draw, const ShadowCaster2d *caster) {
    Area box = {VEC2(INFINITY, INFINITY), VEC2(-INFINITY, -INFINITY)};
    if (texture_is_set(&caster->silhouette)) {
        box = area_upright(silhouette_area(caster));
    }
    LIST_EACH (const Path2d, path, caster->paths) {
        LIST_EACH (const vec2s, point, *path) {
            box = (Area){glms_vec2_minv(box.low, *point), glms_vec2_maxv(box.high, *point)};
        }
    }
    if (box.low.x > box.high.x) {
        return false;
    }
    box = area_transform(box, caster_to_world(draw, caster));
    const vec2s nearest = glms_vec2_minv(glms_vec2_maxv(draw->source.position, box.low), box.high);
    return glms_vec2_distance(nearest, draw->source.position) <= draw->source.reach;
}

// Running out of memory shows in the arena.
static void add_fan(ShadowDraw *draw, size_t first) {
    for (size_t i = first + 2; i < draw->points.count; i++) {
        const uint32_t corners[] = {(uint32_t)first, (uint32_t)i - 1, (uint32_t)i};
        for (size_t corner = 0; corner < COUNT_OF(corners); corner++) {
            (void)LIST_ADD(&draw->arena, draw->indices, corners[corner]);
        }
    }
}

static vec3s away_from_light(const ShadowDraw *draw, vec3s point) {
    const vec2s light = draw->source.position;
    return direction_or(VEC3(point.x - light.x, point.y - light.y, 0), glms_vec3_zero());
}

// The far side has a third corner, so that it stays beyond the light's reach however wide it is.
static void add_edge_shadow(ShadowDraw *draw, vec3s from, vec3s to) {
    const float length = 2 * draw->source.reach;
    const vec3s rays[] = {away_from_light(draw, from), away_from_light(draw, to)};
    const vec3s between = direction_or(glms_vec3_add(rays[0], rays[1]), glms_vec3_zero());
    const vec3s corners[] = {glms_vec3_muladds(between, length, glms_vec3_center(from, to)),
                             glms_vec3_muladds(rays[0], length, from), from, to,
                             glms_vec3_muladds(rays[1], length, to)};
    const size_t first = draw->points.count;
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        (void)LIST_ADD(&draw->arena, draw->points, corners[i]);
    }
    add_fan(draw, first);
}

static void add_paths(ShadowDraw *draw, const ShadowCaster2d *caster, bool extruded) {
    const mat4s to_world = caster_to_world(draw, caster);
    LIST_EACH (const Path2d, path, caster->paths) {
        const size_t first = draw->points.count;
        const vec2s last = path->items[path->count - 1];
        vec3s from = glms_mat4_mulv3(to_world, VEC3(last.x, last.y, 0), 1);
        LIST_EACH (const vec2s, point, *path) {
            const vec3s to = glms_mat4_mulv3(to_world, VEC3(point->x, point->y, 0), 1);
            if (extruded) {
                add_edge_shadow(draw, from, to);
            } else {
                (void)LIST_ADD(&draw->arena, draw->points, to);
            }
            from = to;
        }
        if (!extruded) {
            add_fan(draw, first);
        }
    }
}

// Draws the triangles that have been added once with each state, and forgets them.
static bool flush(ShadowDraw *draw, const RenderState *states, size_t count) {
    Device *device = draw->frame->device;
    const Mesh mesh = {.vertex_count = (uint32_t)draw->points.count,
                       .positions = draw->points.items,
                       .index_count = (uint32_t)draw->indices.count,
                       .indices = draw->indices.items};
    draw->points.count = draw->indices.count = 0;
    if (draw->arena.exhausted || !use_sprite_program(draw->frame, 0, NULL, glms_mat4_identity())) {
        return false;
    }
    if (mesh.index_count == 0) {
        return true;
    }
    geometry_upload(device, &draw->geometry, &mesh);
    for (size_t i = 0; i < count; i++) {
        state_apply(device, &states[i], false);
        geometry_draw(device, &draw->geometry);
    }
    return true;
}

static RenderState stencil_state(bool shades, Stencil stencil) {
    RenderState state = state_plain(BLEND_OFF);
    state.color_mask = shades ? MASK_RGBA : 0;
    state.stencil = stencil;
    state.stencil.enabled = true;
    return state;
}

static bool draw_silhouette(ShadowDraw *draw, const ShadowCaster2d *caster, RenderState state) {
    static const vec2s uvs[] = {{{0, 0}}, {{1, 0}}, {{0, 1}}, {{1, 1}}};
    static const uint32_t indices[] = {0, 2, 3, 0, 3, 1};
    if (!texture_is_set(&caster->silhouette)) {
        return true;
    }
    vec3s corners[COUNT_OF(uvs)];
    for (size_t i = 0; i < COUNT_OF(uvs); i++) {
        const vec2s point = area_point(silhouette_area(caster), uvs[i]);
        corners[i] = VEC3(point.x, point.y, 0);
    }
    if (!use_sprite_program(draw->frame, IMAGE, &caster->silhouette,
                            caster_to_world(draw, caster))) {
        return false;
    }
    const Mesh mesh = {.vertex_count = COUNT_OF(corners),
                       .positions = corners,
                       .uvs[0] = uvs,
                       .index_count = COUNT_OF(indices),
                       .indices = indices};
    geometry_upload(draw->frame->device, &draw->geometry, &mesh);
    state_apply(draw->frame->device, &state, false);
    geometry_draw(draw->frame->device, &draw->geometry);
    return true;
}

// Shades the caster's inside, or marks it as spared. A fan of triangles covers the points inside a
// path an odd number of times.
static bool draw_inside(ShadowDraw *draw, const ShadowCaster2d *caster) {
    const bool shades = caster->self_shadows;
    Stencil mark = {.ref = STENCIL_SPARED,
                    .read_mask = STENCIL_ODD,
                    .write_mask = shades ? STENCIL_ODD : STENCIL_ODD | STENCIL_SPARED,
                    .front = {COMPARE_NOT_EQUAL, .pass = STENCIL_REPLACE}};
    const Stencil count = {.write_mask = STENCIL_ODD,
                           .front = {COMPARE_ALWAYS, .pass = STENCIL_INVERT}};
    const RenderState states[] = {stencil_state(false, count), stencil_state(shades, mark)};
    add_paths(draw, caster, false);
    mark.front.comp = COMPARE_ALWAYS;
    return flush(draw, states, COUNT_OF(states)) &&
           draw_silhouette(draw, caster, stencil_state(shades, mark));
}

static bool draw_group(ShadowDraw *draw, const ShadowCaster2d *const *casters, size_t count) {
    const RenderState unless_spared =
        stencil_state(true, (Stencil){.read_mask = STENCIL_SPARED, .front.comp = COMPARE_EQUAL});
    const RenderState clear = stencil_state(
        false, (Stencil){.write_mask = UINT8_MAX, .front = {COMPARE_ALWAYS, .pass = STENCIL_ZERO}});
    for (size_t i = 0; i < count; i++) {
        if (!draw_inside(draw, casters[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (casters[i]->cast_shadows) {
            add_paths(draw, casters[i], true);
        }
    }
    bool drawn = flush(draw, &unless_spared, 1);
    for (size_t i = 0; drawn && i < count; i++) {
        add_paths(draw, casters[i], false);
        drawn = flush(draw, &clear, 1) && draw_silhouette(draw, casters[i], clear);
    }
    return drawn;
}

static bool draw_groups(ShadowDraw *draw, const Lights2d *set, const Attachments *mask, bool *any) {
    LIST(const ShadowCaster2d *) near = {0};
    for (size_t i = 0; i < set->casters.count; i++) {
        const ShadowCaster2d *caster = set->casters.items[i];
        if (is_within_reach(draw, caster) && !LIST_ADD(&draw->arena, near, caster)) {
            return false;
        }
    }
    *any = near.count > 0;
    if (!*any) {
        return true;
    }
    frame_bind(draw->frame, mask);
    target_fill(draw->frame->device, mask->color[0], glms_vec4_zero());
    target_fill(draw->frame->device, mask->depth, glms_vec4_one());
    for (size_t start = 0, end = 1; start < near.count; start = end++) {
        const int32_t group = near.items[start]->group;
        while (group != 0 && end < near.count && near.items[end]->group == group) {
            end++;
        }
        if (!draw_group(draw, near.items + start, end - start)) {
            return false;
        }
    }
    return true;
}

bool draw_shadows_2d(Frame *frame, const Lights2d *set, ShadowSource source,
                     const Attachments *mask, bool *any) {
    ShadowDraw draw = {frame, .source = source};
    const bool drawn = draw_groups(&draw, set, mask, any);
    geometry_delete(frame->device, &draw.geometry);
    arena_free(&draw.arena);
    return drawn;
}
