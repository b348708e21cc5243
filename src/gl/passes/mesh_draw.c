#include "gl/passes/mesh_draw.h"

#include "base/invariant.h"
#include "gl/frame/custom_uniforms.h"
#include "gl/frame/grabs.h"
#include "gl/frame/lights.h"
#include "gl/frame/mesh_features.h"
#include "gl/frame/screen_occlusion.h"
#include "gl/frame/translated.h"
#include "gl/passes/mesh_lighting.h"
#include "gl/passes/mesh_material.h"
#include "gl/passes/passes.h"
#include "plan/lights.h"

enum { MAX_BROKEN_SHADERS = 20 }; // reported in one run

static bool is_shaded(MeshOutput output, const Draw *draw) {
    return (output == OUTPUT_COLOR || output == OUTPUT_GBUFFER) && draw->kind == DRAW_MESH;
}

static Features output_features(const Frame *frame, const Draw *draw) {
    switch (frame->drawing.output) {
    case OUTPUT_COLOR:
        return FEATURE(TO_COLOR);
    case OUTPUT_GBUFFER:
        return FEATURE(TO_GBUFFER) | (frame->view->stack->hdr ? 0 : FEATURE(LOG_LIGHT));
    case OUTPUT_DEPTH:
        return 0;
    case OUTPUT_EYE_DEPTH:
        return FEATURE(TO_EYE_DEPTH);
    case OUTPUT_DEPTH_NORMALS:
        return FEATURE(TO_DEPTH_NORMALS);
    case OUTPUT_MOTION:
        return draw->renderable->object->motion_vectors == MOTION_NONE ? FEATURE(TO_CONSTANT)
                                                                       : FEATURE(TO_MOTION);
    case OUTPUT_OBJECT_ID:
    case OUTPUT_COUNT:
        return FEATURE(TO_CONSTANT);
    }
    UNREACHABLE();
}

// What the colour needs; in a draw that is not shaded, only as far as it decides coverage.
static Features color_features(const Draw *draw, bool shaded) {
    const Material *material = draw->material;
    const bool cutout = material->surface == SURFACE_CUTOUT || draw->cutoff > 0;
    const bool dithered = material->shadow_casting == CASTS_DITHERED &&
                          draw->pass->light_mode == LIGHT_MODE_SHADOW_CASTER;
    if (!shaded && !cutout && !dithered &&
        !shader_source_mentions(&material->fragment, "discard")) {
        return 0;
    }
    Features features = cutout ? FEATURE(CUTOUT) : 0;
    features |= dithered ? FEATURE(DITHER) : 0;
    if (material->vertex_colors && draw->renderable->mesh->colors) {
        features |= FEATURE(VERTEX_COLORS);
    }
    if (material->shader == SHADER_CUSTOM) {
        return features | FEATURE(CUSTOM_FRAGMENT);
    }
    features |=
        !draw->pass->program && material_is_anisotropic(material) ? FEATURE(ANISOTROPIC) : 0;
    return features | (texture_is_set(&material->maps[MAP_BASE]) ? FEATURE(BASE_MAP) : 0);
}

static Features mesh_features(const Frame *frame, const Draw *draw) {
    const Material *material = draw->material;
    const MeshOutput output = frame->drawing.output;
    Features features =
        output_features(frame, draw) | color_features(draw, is_shaded(output, draw));
    if (draw->lights_2d && output == OUTPUT_COLOR) {
        features |= FEATURE(LIGHTS_2D);
    }
    features |= material_reads_later_uvs(draw) ? FEATURE(LATER_UVS) : 0;
    if (material->vertex.text) {
        features |= FEATURE(CUSTOM_VERTEX);
        features |= draw->renderable->mesh->colors ? FEATURE(VERTEX_COLORS) : 0;
    }
    if (output == OUTPUT_COLOR &&
        (draw->pass->state.blend.enabled || material->surface == SURFACE_TRANSPARENT)) {
        features |= FEATURE(BLENDED);
    } else if (output == OUTPUT_COLOR) {
        features |= screen_occlusion_features(frame);
    }
    if (output == OUTPUT_COLOR && material->shader != SHADER_CUSTOM && material->fog &&
        frame->scene->environment.fog.mode != FOG_NONE) {
        features |= FEATURE(FOG);
    }
    return features;
}

static bool use_program(Frame *frame, const Draw *draw, Features features) {
    if (draw->pass->program) {
        return translated_mesh_use(frame, draw, features);
    }
    ShaderVariant variant = mesh_variant(frame->device, features);
    if (features & (FEATURE(CUSTOM_VERTEX) | FEATURE(CUSTOM_FRAGMENT))) {
        return custom_program_use(
            frame, variant,
            &(CustomInputs){.material = draw->material, .renderable = draw->renderable});
    }
    variant.keeps_uniforms = frame->view_is_dense;
    return program_use(frame->device, &variant);
}

// What TO_CONSTANT writes, or what the G-buffer records beside the surface.
static vec4s output_constant(const Frame *frame, const Draw *draw) {
    const Object *object = draw->renderable->object;
    switch (frame->drawing.output) {
    case OUTPUT_GBUFFER:
        // One byte: the layer in its low five bits, and above them the lights that it skips.
        return VEC4((float)(object->layer + LAYER_COUNT * (int32_t)least_baking_skipped(object)) /
                        255,
                    draw->kind == DRAW_MESH, 0, 0);
    case OUTPUT_OBJECT_ID:
        return VEC4((float)instance_id(frame->plan, draw->renderable), 0, 0, 0);
    case OUTPUT_COUNT:
        if (draw->kind != DRAW_MESH || draw->pass->state.color_mask == 0) {
            return glms_vec4_zero();
        }
        return VEC4(1, !draw->pass->state.blend.enabled, 0, 1);
    case OUTPUT_COLOR:
    case OUTPUT_DEPTH:
    case OUTPUT_EYE_DEPTH:
    case OUTPUT_DEPTH_NORMALS:
    case OUTPUT_MOTION:
        return glms_vec4_zero();
    }
    UNREACHABLE();
}

static void apply_state(Frame *frame, const Draw *draw, bool mirrored) {
    RenderState state = draw->pass->state;
    if (frame->drawing.shadow_map && draw->renderable->object->two_sided_shadows) {
        state.cull = CULL_OFF;
    }
    state.clamp_depth |= frame->drawing.clamp_depth;
    if (frame->drawing.output == OUTPUT_COUNT) {
        state.blend = blending_of(BLEND_ADDITIVE);
        state.color_mask = MASK_RGBA;
    }
    state_apply(frame->device, &state, mirrored);
}

// Whether the vertices go where the matrices say, and each sample keeps only its nearest fragment.
static bool is_plain_opaque(const Device *device, const Draw *draw, Features features) {
    const Features irregular = FEATURE(CUSTOM_VERTEX) | FEATURE(CASTER_BIAS) | FEATURE(CUTOUT) |
                               FEATURE(DITHER) | FEATURE(CUSTOM_FRAGMENT);
    const RenderState *state = &device->state;
    return !draw->pass->program && !(features & irregular) && device->targets.bound.depth.texture &&
           keeps_nearest_surface(state) && !state->blend.enabled && !state->stencil.enabled &&
           !state->alpha_to_coverage && state->offset_factor == 0 && state->offset_units == 0;
}

static Rasterization rasterization_of(Frame *frame, mat4s model, bool mirrored) {
    const Device *device = frame->device;
    const Attachments *bound = &device->targets.bound;
    Rasterization raster = {.model = model,
                            .view_projection = frame->eye->raster_view_projection,
                            .viewport = bound->viewport,
                            .cull = device->state.cull,
                            .mirrored = mirrored,
                            .sample_count = max_int(bound->depth.samples, 1),
                            .samples = {VEC2(0.5f, 0.5f)},
                            .occluders = &frame->occluders};
    assert(raster.sample_count <= MAX_SAMPLES);
    for (int32_t i = 0; i < bound->depth.samples; i++) {
        device->gl.GetMultisamplefv(GL_SAMPLE_POSITION, (GLuint)i, raster.samples[i].raw);
    }
    return raster;
}

bool draw_mesh(Frame *frame, const Draw *draw) {
    if (draw->pass->program && draw->pass->program->grab_texture) {
        return grab_run(frame, draw->pass);
    }
    Device *device = frame->device;
    const Renderable *renderable = draw->renderable;
    Features features = mesh_features(frame, draw);
    const bool lit = draw->lighting && is_shaded(frame->drawing.output, draw);
    if (lit) {
        features |= mesh_lighting_features(frame, draw->lighting) | material_lit_features(draw);
    }
    const ShadowSlice *slice = biased_slice(frame);
    features |= slice ? FEATURE(CASTER_BIAS) : 0;
    if (!use_program(frame, draw, features) || !material_apply(frame, draw, features) ||
        (lit && !mesh_lighting_apply(frame, draw->lighting))) {
        return false;
    }
    if (slice) {
        lights_apply_caster_bias(frame, slice);
    }
    screen_occlusion_apply(frame);
    if (features & FEATURE(LIGHTS_2D)) {
        lights_2d_apply(frame, draw->lights_2d);
    }
    if (draw->cutoff > 0) {
        uniform_float(device, "urp_cutoff", draw->cutoff);
    }
    const bool mirrored = glms_mat3_det(glms_mat4_pick3(renderable->model)) < 0;
    uniform_mat4(device, "urp_model", renderable->model);
    uniform_mat4(device, "urp_previous_model", renderable->previous_model);
    uniform_float(device, "urp_handedness", mirrored ? -1 : 1);
    uniform_float(device, "urp_deformed", renderable->deformation ? 1 : 0);
    uniform_vec4(device, "urp_constant", output_constant(frame, draw));
    apply_state(frame, draw, mirrored);
    const Mesh *mesh = translated_mesh(frame, draw);
    if (!mesh) {
        return false;
    }
    if (!is_plain_opaque(device, draw, features)) {
        occluders_free(&frame->occluders);
    } else if (may_cull_triangles(mesh) && !device->precompiler.rehearsing) {
        const Rasterization raster = rasterization_of(frame, renderable->model, mirrored);
        return uploads_draw_mesh(device, mesh, renderable->deformation, &raster);
    }
    return uploads_draw_mesh(device, mesh, renderable->deformation, NULL);
}

bool compile_custom_materials(Device *device, History *history, const Scene *scene) {
    // The values that uniforms would get do not matter here, only their names and types.
    const Eye anywhere = {0};
    Frame frame = {.device = device,
                   .history = history,
                   .plan = &(Plan){.scene = scene},
                   .scene = scene,
                   .eye = &anywhere};
    int failures = 0;
    LIST_EACH (const Material *, material, scene->custom_materials) {
        const Features features = FEATURE(TO_COLOR) | FEATURE(CUSTOM_FRAGMENT) |
                                  ((*material)->vertex.text ? FEATURE(CUSTOM_VERTEX) : 0);
        if (!custom_program_compile(&frame, mesh_variant(device, features), *material) &&
            ++failures == MAX_BROKEN_SHADERS) {
            break;
        }
    }
    return failures == 0;
}
