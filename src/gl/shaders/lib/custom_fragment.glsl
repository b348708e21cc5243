// A user's frag(), after the inputs that main() fills in for it.
#include "unity_helpers.glsl"

vec2 uv;
vec2 screen_uv;
vec3 world_position = vec3(0.0);
vec3 world_normal = vec3(0.0, 0.0, -1.0);
vec3 object_position = vec3(0.0);
vec4 vertex_color = vec4(1.0);

#include "user_fragment"

// The user's text has these in place of gl_FragCoord and gl_FragDepth, whose depth is reversed.
vec4 urp_frag_coord;
float urp_frag_depth;

vec4 urp_user_color() {
    urp_frag_coord = vec4(gl_FragCoord.xy, 1.0 - gl_FragCoord.z, gl_FragCoord.w);
    urp_frag_depth = urp_frag_coord.z;
    vec4 color = frag();
#ifdef URP_USER_WRITES_DEPTH
    gl_FragDepth = 1.0 - urp_frag_depth;
#endif
    return color;
}
