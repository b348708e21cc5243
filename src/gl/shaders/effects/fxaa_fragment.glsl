// Timothy Lottes's FXAA, in its short form: blur along an edge, never across it.
#include "effect.glsl"

vec4 tap(vec2 pixels) {
    return clamp(textureLod(u_source, v_uv + pixels * urp_view.size.zw, 0.0), 0.0, 1.0);
}

float brightness(vec4 color) {
    return sqrt(luminance(color.rgb));
}

void main() {
    const float longest_span = 8.0;
    vec4 center = source_here();
    float here = brightness(min(center, 1.0));
    // Lower left, lower right, upper left, upper right.
    vec4 around = vec4(brightness(tap(vec2(-0.5, -0.5))), brightness(tap(vec2(0.5, -0.5))),
                       brightness(tap(vec2(-0.5, 0.5))), brightness(tap(vec2(0.5, 0.5))));
    float darkest = min(here, min(min(around.x, around.y), min(around.z, around.w)));
    float lightest = max(here, max(max(around.x, around.y), max(around.z, around.w)));

    vec2 along = vec2(dot(around, vec4(-1.0, -1.0, 1.0, 1.0)), dot(around, vec4(1.0, -1.0, 1.0, -1.0)));
    float damping = max(dot(around, vec4(1.0 / 32.0)), 1.0 / 128.0);
    along = clamp(along / (min(abs(along.x), abs(along.y)) + damping), -longest_span, longest_span);
    vec4 near = 0.5 * (tap(along / 6.0) + tap(-along / 6.0));
    vec4 far = 0.5 * near + 0.25 * (tap(along / 2.0) + tap(-along / 2.0));
    bool overshot = brightness(far) < darkest || brightness(far) > lightest;
    bool edge = lightest - darkest >= max(0.04, 0.125 * lightest);
    result = !edge ? center : overshot ? near : far;
}
