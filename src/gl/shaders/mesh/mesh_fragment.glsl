// A mesh's fragments, for every pass that draws meshes. With no TO_ macro it writes only depth.
#include "srgb_output.glsl"
#include "view.glsl"
#define VARYING in
#include "varyings.glsl"

// The main light's shadows come without the light itself where that is baked into the lightmap.
#if (defined(MAIN_SHADOW_MASK) || defined(MAIN_SHADOW_MAP)) && !defined(MAIN_LIGHT)
#define SUBTRACTIVE
#endif

uniform float urp_cutoff;
uniform vec4 urp_constant;

layout(location = 0) out vec4 urp_out0;
#if defined(TO_GBUFFER) || defined(TO_DEPTH_NORMALS)
layout(location = 1) out vec4 urp_out1;
#endif
#ifdef TO_GBUFFER
layout(location = 2) out vec4 urp_out2;
layout(location = 3) out vec4 urp_out3;
layout(location = 4) out vec4 urp_out4;
#include "light_encoding.glsl"
#endif

// -1 on the back of a two-sided surface.
float urp_facing() {
    return gl_FrontFacing ? 1.0 : -1.0;
}

#ifdef LIGHTS_2D
#include "lights_2d.glsl"
#endif
#ifdef CUSTOM_FRAGMENT
#include "custom_fragment.glsl"
#else
#include "material.glsl"
#endif
#if defined(TO_COLOR) && !defined(CUSTOM_FRAGMENT)
#include "forward.glsl"
#endif

vec4 urp_fragment_color(vec3 normal) {
#ifdef CUSTOM_FRAGMENT
    uv = urp_uvs.xy;
    screen_uv = urp_clip.xy / urp_clip.w * 0.5 + 0.5;
    world_position = urp_world;
    world_normal = normal;
    object_position = urp_object;
    vertex_color = urp_color;
    return urp_user_color();
#else
    return base_color();
#endif
}

#ifdef TO_GBUFFER
// urp_constant holds the layer, and 0 in y for a surface that a forward pass will colour.
void urp_write_gbuffer(vec4 color, vec3 normal) {
#ifdef LIT
    Surface surface = lit_surface(color.rgb);
    urp_out0 = vec4(surface.diffuse, surface.occlusion);
    urp_out1 = vec4(surface.specular, surface.smoothness);
    normal = surface.normal;
    vec3 light = emission() + indirect_diffuse(surface);
#else
    urp_out0 = vec4(0.0);
    urp_out1 = vec4(0.0);
    vec3 light = color.rgb * urp_constant.y;
#endif
    urp_out2 = vec4(normal * 0.5 + 0.5, urp_constant.y);
    urp_out3 = vec4(urp_encode_light(light), 1.0);
    urp_out4 = vec4(urp_constant.x);
}
#endif

#ifdef DITHER
// Ordered dithering with a 4 by 4 matrix (Bayer 1973): each sixteenth of alpha keeps one more texel.
float urp_dither_threshold() {
    ivec2 low = ivec2(gl_FragCoord.xy) & 1, high = ivec2(gl_FragCoord.xy) >> 1 & 1;
    int rank = 4 * (2 * (low.x ^ low.y) + low.y) + 2 * (high.x ^ high.y) + high.y;
    return (float(rank) + 0.5) / 16.0;
}
#endif

void main() {
    vec3 normal = urp_unit(urp_normal) * urp_facing();
    vec4 color = urp_fragment_color(normal);
#ifdef LIGHTS_2D
    color.rgb = urp_light_sprite(color.rgb);
#endif
#ifdef CUTOUT
    if (color.a < urp_cutoff) {
        discard;
    }
#endif
#ifdef DITHER
    if (color.a < urp_dither_threshold()) {
        discard;
    }
#endif

#if defined(TO_COLOR) && defined(CUSTOM_FRAGMENT)
    urp_out0 = urp_output(color);
#elif defined(TO_COLOR)
    urp_out0 = urp_output(forward_color(color, normal));
#elif defined(TO_GBUFFER)
    urp_write_gbuffer(color, normal);
#elif defined(TO_EYE_DEPTH)
    urp_out0 = vec4(urp_eye_depth_of(urp_world));
#elif defined(TO_DEPTH_NORMALS)
    vec3 view_normal = mat3(urp_view.view) * normal;
    urp_out0 = urp_encode_depth_normal(urp_eye_depth_of(urp_world), view_normal);
    urp_out1 = vec4(view_normal, 1.0);
#elif defined(TO_MOTION)
    urp_out0 = vec4(urp_motion(urp_clip.xy / urp_clip.w, urp_previous_clip), 0.0, 0.0);
#elif defined(TO_CONSTANT)
    urp_out0 = urp_constant;
#endif
}
