// Fog from the depth texture, to be blended on.
#include "effect.glsl"

uniform vec4 u_fog;
uniform vec3 u_color;
uniform bool u_exclude_skybox;

void main() {
    float raw = raw_depth_at(ivec2(gl_FragCoord.xy));
    if (u_exclude_skybox && raw <= 0.0) {
        discard;
    }
    result = vec4(u_color, 1.0 - urp_fog_visibility(u_fog, urp_eye_depth(raw)));
}
