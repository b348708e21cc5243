// Tints the picture towards its edges. u_settings: centre, reach, exponent.
#include "effect.glsl"

uniform vec3 u_color;

void main() {
    vec2 away = (v_uv - u_settings.xy) * u_settings.z;
    float clear = pow(max(1.0 - dot(away, away), 1e-30), u_settings.w);
    result = source_here() * vec4(mix(u_color, vec3(1.0), clear), 1.0);
}
