// Light halos and lens flares.
#include "gl/frame/resources.h"
#include "gl/passes/passes.h"

enum { GHOST = 1 };
static const char *const feature_names[] = {"GHOST"};

typedef struct FlareElement {
    Features shape;
    float place;  // 1 at the light, 0 at the picture's centre
    float radius; // as a fraction of the flare's size
    vec3s tint;
} FlareElement;

// A star at the light, and ghosts of the aperture.
static const FlareElement flare_elements[] = {
    {0, 1, 1, {{1, 1, 1}}},
    {GHOST, 0.45f, 0.09f, {{0.036f, 0.024f, 0.012f}}},
    {GHOST, -0.25f, 0.06f, {{0.012f, 0.028f, 0.020f}}},
    {GHOST, -0.6f, 0.17f, {{0.008f, 0.012f, 0.028f}}},
    {GHOST, -1.05f, 0.3f, {{0.012f, 0.006f, 0.012f}}},
};

static mat4s light_frame(const Frame *frame, const Light *light) {
    return pose_rigid(frame->plan->pose.world[light->node.index]);
}

// Bounded, so that a half-float target stays finite.
static vec3s glow_color(const Glow *glow) {
    return glms_vec3_scale(glms_vec3(glow->color), fminf(glow->intensity, 1e4f));
}

// Sets up glow.glsl to draw an ellipse's box, all in normalised device coordinates.
static void place_glow(Device *device, vec3s center, vec2s radii) {
    const float widest = 1e6f;
    uniform_vec3(device, "u_center", center);
    uniform_vec4(device, "u_radii", VEC4(fminf(radii.x, widest), fminf(radii.y, widest), 0, 0));
}

bool draw_halo(Frame *frame, const Light *light) {
    Device *device = frame->device;
    const Eye *eye = &frame->view->eye;
    const vec4s clip =
        glms_mat4_mulv(eye->raster_view_projection, light_frame(frame, light).col[3]);
    if (clip.w <= 0) {
        return true;
    }
    if (!program_use(device, &(ShaderVariant){.vertex = "halo_vertex.glsl",
                                              .fragment = "halo_fragment.glsl"})) {
        return false;
    }
    place_glow(
        device, glms_vec3_divs(glms_vec3(clip), clip.w),
        glms_vec2_scale(VEC2(eye->projection.m00, eye->projection.m11), light->halo.size / clip.w));
    uniform_vec3(device, "u_color", glow_color(&light->halo));
    RenderState state = state_plain(BLEND_ADDITIVE);
    state.z_test = COMPARE_LESS_EQUAL;
    // Unity's soft addition would darken what is brighter than white.
    state.blend.color.source = frame->view->stack->hdr ? FACTOR_ONE : FACTOR_ONE_MINUS_DST_COLOR;
    state_apply(device, &state, false);
    quad_draw(frame);
    return true;
}

// Normalised device x and y, and eye depth.
static vec3s flare_source(const Frame *frame, const Light *light) {
    const Eye *eye = &frame->view->eye;
    const mat4s placed = light_frame(frame, light);
    const bool at_infinity = light->type == LIGHT_DIRECTIONAL;
    const vec4s seen =
        glms_mat4_mulv(eye->view, at_infinity ? glms_vec4_negate(placed.col[2]) : placed.col[3]);
    const vec4s clip = glms_mat4_mulv(eye->projection, seen);
    const float w = fmaxf(clip.w, 1e-6f);
    return VEC3(clip.x / w, clip.y / w, at_infinity ? FLT_MAX : -seen.z);
}

bool draw_flare(Frame *frame, const Light *light) {
    Device *device = frame->device;
    const vec3s source = flare_source(frame, light);
    const Rect viewport = frame->view->stack->surface;
    const float aspect = (float)viewport.width / (float)viewport.height;
    for (size_t i = 0; i < COUNT_OF(flare_elements); i++) {
        const FlareElement *element = &flare_elements[i];
        if (!program_use(device, &(ShaderVariant){.vertex = "flare_vertex.glsl",
                                                  .fragment = "flare_fragment.glsl",
                                                  .features = element->shape,
                                                  .feature_names = feature_names})) {
            return false;
        }
        const float radius = 2 * light->flare.size * element->radius;
        place_glow(device, VEC3(source.x * element->place, source.y * element->place, 0),
                   VEC2(radius / aspect, radius));
        uniform_vec3(device, "u_light", source);
        uniform_vec3(device, "u_color", glms_vec3_mul(glow_color(&light->flare), element->tint));
        uniform_view_texture(frame, "u_depth", VIEW_DEPTH);
        const RenderState state = state_plain(BLEND_ADDITIVE);
        state_apply(device, &state, false);
        quad_draw(frame);
    }
    return true;
}
