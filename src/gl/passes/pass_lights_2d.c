// Draws a set of 2D lights into its two textures, which lit sprites then sample.
#include "gl/frame/resources.h"
#include "gl/passes/passes.h"
#include "gl/passes/sprite_shading.h"

enum { POINT = 1, FREEFORM = 2, COOKIE = 4, SRGB_FALLOFF = 8, SHADOWS = 16, NORMALS = 32 };
static const char *const feature_names[] = {"POINT",        "FREEFORM", "COOKIE",
                                            "SRGB_FALLOFF", "SHADOWS",  "NORMALS"};

// One set's textures. The normals and the shadows exist only if it needs them.
typedef struct SetTextures {
    const Lights2d *set;
    Target lights, normals;
    Attachments shadows; // of the light that is being drawn
} SetTextures;

static int32_t layer_of(const Lights2d *set, BlendStyle style) {
    return set->index * STYLE_COUNT + (int32_t)style;
}

// From the space that the light's shape is given in. A point light's circle has radius 1 there.
static mat4s shape_to_world(const Frame *frame, const Light2d *light) {
    mat4s world = frame->plan->pose.world[light->node.index];
    if (light->type == LIGHT_2D_POINT) {
        world = pose_rigid(world);
        world.col[0] = glms_vec4_scale(world.col[0], light->outer_radius);
        world.col[1] = glms_vec4_scale(world.col[1], light->outer_radius);
    }
    return world;
}

static Bounds shape_bounds(const Light2d *light) {
    if (light->type != LIGHT_2D_FREEFORM) {
        const float reach = light->type == LIGHT_2D_POINT ? 1 : 0.5f;
        return (Bounds){VEC3(-reach, -reach, 0), VEC3(reach, reach, 0)};
    }
    Bounds bounds = bounds_empty();
    LIST_EACH (const vec2s, point, light->shape) {
        bounds = bounds_add_point(bounds, VEC3(point->x, point->y, 0));
    }
    const vec3s margin = VEC3(light->falloff_size, light->falloff_size, 0);
    return (Bounds){glms_vec3_sub(bounds.min, margin), glms_vec3_add(bounds.max, margin)};
}

// URP's falloff texture holds x^e, with e set by the row that the falloff intensity picks.
static float falloff_exponent(float falloff_intensity) {
    const float half_way = 0.25f + 0.5f * falloff_intensity;
    return logf(1 - half_way) / logf(half_way);
}

static bool apply_corners(Frame *frame, const Light2d *light) {
    Device *device = frame->device;
    Target corners = target_shape(STORAGE_RG32F, (int32_t)light->shape.count, 1);
    Sampled sampled;
    if (!frame_scratch(frame, &corners)) {
        return false;
    }
    target_upload(device, corners, GL_RG, GL_FLOAT, light->shape.items);
    if (!sample_target(frame, corners, FILTER_POINT, &sampled)) {
        return false;
    }
    uniform_texture(device, "u_corners", sampled);
    uniform_float(device, "u_falloff_size", light->falloff_size);
    return true;
}

static bool apply_cookie(Frame *frame, const Texture *cookie) {
    Sampled sampled;
    if (!sample_texture(frame, cookie, &sampled)) {
        return false;
    }
    uniform_texture(frame->device, "u_cookie", sampled);
    uniform_vec3(frame->device, "u_to_u", cookie->to_u);
    uniform_vec3(frame->device, "u_to_v", cookie->to_v);
    return true;
}

static Features light_features(const Frame *frame, const Light2d *light) {
    Features features = light->type == LIGHT_2D_POINT ? POINT : 0;
    features |= light->type == LIGHT_2D_FREEFORM ? FREEFORM : 0;
    features |= light->type != LIGHT_2D_FREEFORM && texture_is_set(&light->cookie) ? COOKIE : 0;
    features |= light_2d_has_normals(light) ? NORMALS : 0;
    return features | (frame->scene->color_space == COLOR_SPACE_LINEAR ? SRGB_FALLOFF : 0);
}

static ShadowSource shadow_source(const Frame *frame, const Light2d *light) {
    const mat4s to_world = shape_to_world(frame, light);
    const Bounds bounds = shape_bounds(light);
    const vec2s position = VEC2(to_world.m30, to_world.m31);
    const Area box = area_transform(
        (Area){VEC2(bounds.min.x, bounds.min.y), VEC2(bounds.max.x, bounds.max.y)}, to_world);
    const vec2s farthest =
        glms_vec2_maxv(glms_vec2_sub(box.high, position), glms_vec2_sub(position, box.low));
    return (ShadowSource){position, glms_vec2_norm(farthest)};
}

static bool apply_shading(Frame *frame, const SetTextures *textures, const Light2d *light,
                          Features features) {
    Device *device = frame->device;
    Sampled sampled;
    if (features & SHADOWS) {
        if (!sample_target(frame, textures->shadows.color[0], FILTER_POINT, &sampled)) {
            return false;
        }
        uniform_texture(device, "u_shadows", sampled);
        uniform_float(device, "u_shadow_intensity", light->shadow_intensity);
    }
    if (features & NORMALS) {
        if (!sample_target(frame, textures->normals, FILTER_POINT, &sampled)) {
            return false;
        }
        const mat4s view = frame->view->eye.view;
        uniform_texture(device, "u_normals", sampled);
        uniform_mat4(device, "u_to_world", shape_to_world(frame, light));
        uniform_vec3(device, "u_to_eye", VEC3(view.m02, view.m12, view.m22));
        uniform_float(device, "u_distance", light->normal_map_distance);
    }
    return true;
}

static bool draw_light(Frame *frame, const SetTextures *textures, const Light2d *light) {
    Device *device = frame->device;
    bool shadowed = false;
    if (light_2d_has_shadows(light) &&
        !draw_shadows_2d(frame, textures->set, shadow_source(frame, light), &textures->shadows,
                         &shadowed)) {
        return false;
    }
    if (shadowed) {
        frame_bind(frame, &(Attachments){.color[0] = textures->lights});
    }
    const Features features = light_features(frame, light) | (shadowed ? SHADOWS : 0);
    if (!program_use(device, &(ShaderVariant){.vertex = "light_2d_vertex.glsl",
                                              .fragment = "light_2d_fragment.glsl",
                                              .features = features,
                                              .feature_names = feature_names}) ||
        ((features & FREEFORM) && !apply_corners(frame, light)) ||
        ((features & COOKIE) && !apply_cookie(frame, &light->cookie)) ||
        !apply_shading(frame, textures, light, features)) {
        return false;
    }
    const Bounds bounds = shape_bounds(light);
    uniform_mat4(device, "u_to_clip",
                 glms_mat4_mul(frame->view->eye.view_projection, shape_to_world(frame, light)));
    uniform_vec4(device, "u_bounds", VEC4(bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y));
    uniform_vec3(device, "u_color",
                 glms_vec3_scale(glms_vec3(light->color), light->intensity * light->color.w));
    uniform_float(device, "u_falloff_exponent", falloff_exponent(light->falloff_intensity));
    uniform_vec3(device, "u_fade",
                 VEC3(light->inner_radius / light->outer_radius, glm_rad(light->inner_angle) / 2,
                      glm_rad(light->outer_angle) / 2));
    const RenderState state =
        state_plain(light->overlap == OVERLAP_ADDITIVE ? BLEND_ADDITIVE : BLEND_ALPHA);
    state_apply(device, &state, false);
    quad_draw(frame);
    return true;
}

static bool draw_style(Frame *frame, SetTextures *textures, BlendStyle style) {
    const Lights2d *set = textures->set;
    Target *target = &textures->lights;
    target->layer = layer_of(set, style);
    frame_bind(frame, &(Attachments){.color[0] = *target});
    target_fill(frame->device, *target, glms_vec4_zero());
    for (size_t i = 0; i < set->lights.count; i++) {
        const Light2d *light = set->lights.items[i];
        if (light->blend_style != style) {
            continue;
        }
        if (light->type == LIGHT_2D_GLOBAL) {
            target_fill(frame->device, *target, glms_vec4_scale(light->color, light->intensity));
        } else if (!draw_light(frame, textures, light)) {
            return false;
        }
    }
    return true;
}

static bool prepare_textures(Frame *frame, SetTextures *textures) {
    const Lights2d *set = textures->set;
    if (!view_texture(frame, VIEW_LIGHTS_2D, &textures->lights)) {
        return false;
    }
    const int32_t width = textures->lights.width;
    const int32_t height = textures->lights.height;
    if (set->casters.count > 0) {
        Attachments *shadows = &textures->shadows;
        shadows->color[0] = target_shape(STORAGE_R8, width, height);
        shadows->depth = target_shape(STORAGE_DEPTH_STENCIL, width, height);
        if (!frame_scratch(frame, &shadows->color[0]) || !frame_scratch(frame, &shadows->depth)) {
            return false;
        }
    }
    if (set->sprites.count == 0) {
        return true;
    }
    textures->normals = target_shape(STORAGE_RGBA16F, width, height);
    return frame_scratch(frame, &textures->normals) &&
           draw_sprite_normals(frame, set, textures->normals);
}

bool pass_lights_2d(Frame *frame, const Pass *pass) {
    SetTextures textures = {.set = pass->lights_2d};
    // The multiplied light goes last, since that is the one to show for the step.
    return prepare_textures(frame, &textures) && draw_style(frame, &textures, STYLE_ADDITIVE) &&
           draw_style(frame, &textures, STYLE_MULTIPLY);
}

void lights_2d_apply(Frame *frame, const Lights2d *set) {
    Device *device = frame->device;
    const Target lights = frame->textures[VIEW_LIGHTS_2D];
    const GLuint sampler = uploads_sampler(device, WRAP_CLAMP, WRAP_CLAMP, FILTER_BILINEAR, false);
    uniform_texture(
        device, "urp_lights_2d",
        (Sampled){lights.texture, sampler, .width = lights.width, .height = lights.height});
    uniform_float(device, "urp_lights_2d_layer", (float)layer_of(set, STYLE_MULTIPLY));
}
