// A user's frag(), after the inputs that main() fills in for it.
#include "unity_helpers.glsl"

vec2 uv;
vec2 screen_uv;
vec3 world_position = vec3(0.0);
vec3 world_normal = vec3(0.0, 0.0, -1.0);
vec3 object_position = vec3(0.0);
vec4 vertex_color = vec4(1.0);

#include "user_fragment"
