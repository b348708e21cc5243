// What every image effect starts with.
#include "view.glsl"
#include "screen_depth.glsl"

in vec2 v_uv;
out vec4 result;

uniform sampler2D u_source, u_extra;
uniform vec4 u_settings;

// Point `i` of `count`, spread evenly over the unit disc.
vec2 spiral(int i, int count, float turn) {
    float angle = 2.39996323 * float(i) + turn;
    return vec2(cos(angle), sin(angle)) * sqrt((float(i) + 0.5) / float(count));
}

float luminance(vec3 color) {
    return dot(color, vec3(0.2126729, 0.7151522, 0.0721750));
}
