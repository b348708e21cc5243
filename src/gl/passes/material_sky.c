#include "gl/passes/material_sky.h"

#include "gl/passes/mesh_draw.h"

enum {
    COLUMNS = 64,
    RINGS = 32,
    VERTICES = (COLUMNS + 1) * (RINGS + 1),
    INDICES = COLUMNS * RINGS * 6
};

// An asset cache's ids never reach this.
#define SPHERE_ID (UINT64_MAX - 2048)

// Of radius 1, so that a position is a direction.
static bool build_sphere(Mesh *mesh, Arena *arena) {
    vec3s *positions = ARENA_ARRAY(arena, vec3s, VERTICES);
    vec2s *uvs = ARENA_ARRAY(arena, vec2s, VERTICES);
    uint32_t *indices = ARENA_ARRAY(arena, uint32_t, INDICES);
    if (!positions || !uvs || !indices) {
        return false;
    }
    for (uint32_t i = 0; i < VERTICES; i++) {
        const uint32_t ring = i / (COLUMNS + 1);
        uvs[i] = VEC2((float)(i % (COLUMNS + 1)) / COLUMNS, (float)ring / RINGS);
        const float azimuth = 2 * GLM_PIf * (float)(i % (COLUMNS + 1) % COLUMNS) / COLUMNS;
        const float radius = ring % RINGS == 0 ? 0 : sinf(GLM_PIf * uvs[i].y);
        positions[i] =
            VEC3(radius * cosf(azimuth), -cosf(GLM_PIf * uvs[i].y), radius * sinf(azimuth));
    }
    for (uint32_t i = 0; i < INDICES; i++) {
        static const uint32_t corners[] = {0, 1, COLUMNS + 1, 1, COLUMNS + 2, COLUMNS + 1};
        const uint32_t quad = i / 6;
        indices[i] = quad + quad / COLUMNS + corners[i % 6];
    }
    *mesh = (Mesh){.id = SPHERE_ID,
                   .vertex_count = VERTICES,
                   .positions = positions,
                   .normals = positions,
                   .uvs = {uvs},
                   .index_count = INDICES,
                   .indices = indices};
    return true;
}

// A shader file's sphere is put on the far plane whatever its size, and is large so that a world
// position is nearly a direction. Any other material's must fit inside that plane.
static mat4s place_sphere(const Eye *eye, const Material *material) {
    const float radius = eye->far * (material->shader_pass_count > 0 ? 10 : 0.99f);
    mat4s model = glms_mat4_scale(glms_mat4_identity(), radius);
    model.col[3] = glms_vec4(eye->position, 1);
    return model;
}

bool draw_material_sky(Frame *frame, const Material *material, mat4s projection) {
    Mesh sphere;
    Eye *eye = arena_copy(&frame->arena, &frame->view->eye, sizeof *eye);
    if (!eye || !build_sphere(&sphere, &frame->arena)) {
        return false;
    }
    if (eye->orthographic) {
        eye->raster_projection = projection;
        eye->raster_view_projection = glms_mat4_mul(projection, eye->view);
    }
    frame_set_eye(frame, eye);
    frame->drawing = (Drawing){.output = OUTPUT_COLOR, .at_far_plane = true};
    const mat4s model = place_sphere(eye, material);
    const Renderable renderable = {.object = &(Object){.layer = 0},
                                   .mesh = &sphere,
                                   .material = material,
                                   .model = model,
                                   .previous_model = model};
    const DrawLighting lighting = {.main_light = frame->view->main_light};
    LIST_EACH (const ShaderPass, own, material->passes) {
        ShaderPass pass = *own;
        pass.state.cull = CULL_OFF;
        pass.state.z_write = false;
        const Draw draw = {DRAW_MESH, material, .renderable = &renderable, .pass = &pass,
                           .lighting = pass.program ? &lighting : NULL};
        const bool colors =
            pass.light_mode == LIGHT_MODE_UNLIT || pass.light_mode == LIGHT_MODE_FORWARD;
        if (colors && !draw_mesh(frame, &draw)) {
            return false;
        }
    }
    return true;
}
