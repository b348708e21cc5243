// Places a mesh's vertices, for every pass that draws meshes.
#include "view.glsl"
#define VARYING out
#include "varyings.glsl"

layout(location = 0) in vec3 urp_in_position;
layout(location = 1) in vec3 urp_in_normal;
layout(location = 2) in vec4 urp_in_tangent;
layout(location = 3) in vec2 urp_in_uv0;
layout(location = 4) in vec2 urp_in_uv1;
layout(location = 5) in vec4 urp_in_color;
layout(location = 6) in vec3 urp_in_previous_position;
#ifdef LATER_UVS
layout(location = 7) in vec2 urp_in_later_uvs[6];
#endif

uniform mat4 urp_model;
uniform mat4 urp_previous_model;
uniform float urp_handedness; // -1 when the model matrix mirrors
uniform bool urp_deformed;    // so the mesh has previous positions

// Later passes test their depth for equality with earlier ones.
invariant gl_Position;

// A user's vert() may read and change these.
vec2 uv;
vec3 object_normal;
vec4 vertex_color = vec4(1.0);

#ifdef CUSTOM_VERTEX
#include "unity_helpers.glsl"
#include "user_vertex"
#endif

#ifdef CASTER_BIAS
uniform vec4 urp_shadow_light; // the way to a directional light; or, with w = 1, a lamp's position
uniform vec2 urp_shadow_bias;  // metres: away from the light, and inwards

// Shrinks a caster most where the light grazes it: by the sine of its angle in Built-in, and by one
// minus the cosine in URP.
vec3 urp_biased_caster(vec3 position, vec3 normal) {
    vec3 to_light = urp_unit(urp_shadow_light.xyz - position * urp_shadow_light.w);
    float cosine = dot(normal, to_light);
    float grazing = urp_view.builtin > 0.0 ? sqrt(max(1.0 - cosine * cosine, 0.0))
                                           : 1.0 - clamp(cosine, 0.0, 1.0);
    return position - to_light * urp_shadow_bias.x - normal * (grazing * urp_shadow_bias.y);
}
#endif

// The cofactors: the inverse transpose up to scale, and defined even where the model is flat. Nine
// more uniforms would take llvmpipe longer to compile.
mat3 urp_normal_matrix() {
    mat3 axes = mat3(urp_model);
    return mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * urp_handedness;
}

void main() {
    uv = urp_in_uv0;
    object_normal = urp_in_normal;
#ifdef VERTEX_COLORS
    vertex_color = urp_in_color;
#endif
#ifdef CUSTOM_VERTEX
    vec3 position = vert(urp_in_position);
#else
    vec3 position = urp_in_position;
#endif
    vec3 previous = urp_deformed ? urp_in_previous_position + (position - urp_in_position) : position;
    vec4 world = urp_model * vec4(position, 1.0);
    urp_normal = urp_unit(urp_normal_matrix() * object_normal);
#ifdef CASTER_BIAS
    world.xyz = urp_biased_caster(world.xyz, urp_normal);
#endif
    gl_Position = urp_view.view_projection * world;

    urp_world = world.xyz;
    urp_object = position;
    urp_tangent = vec4(urp_unit(mat3(urp_model) * urp_in_tangent.xyz),
                       urp_in_tangent.w * urp_handedness);
    urp_uvs = vec4(uv, urp_in_uv1);
#ifdef LATER_UVS
    urp_later_uvs[0] = vec4(urp_in_later_uvs[0], urp_in_later_uvs[1]);
    urp_later_uvs[1] = vec4(urp_in_later_uvs[2], urp_in_later_uvs[3]);
    urp_later_uvs[2] = vec4(urp_in_later_uvs[4], urp_in_later_uvs[5]);
#endif
    urp_color = vertex_color;
    urp_clip = gl_Position;
    urp_previous_clip =
        urp_view.previous_view_projection * (urp_previous_model * vec4(previous, 1.0));
}
