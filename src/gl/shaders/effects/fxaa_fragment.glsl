// Timothy Lottes's FXAA (NVIDIA, 2009), in its short console form: blur along an edge, never across it.
#include "effect.glsl"

uniform bool u_gamma_space;

vec4 tap(vec2 pixels) {
    return clamp(textureLod(u_source, v_uv + pixels * urp_view.size.zw, 0.0), 0.0, 1.0);
}

// About as the eye sees it, which gamma values are already.
float brightness(vec4 color) {
    float light = luminance(color.rgb);
    return u_gamma_space ? light : sqrt(light);
}

void main() {
    const float LONGEST_SPAN = 8.0; // pixels
    const float DAMPING = 1.0 / 8.0, LEAST_DAMPING = 1.0 / 128.0;
    const float EDGE_CONTRAST = 1.0 / 8.0, LEAST_EDGE_CONTRAST = 0.04;
    vec4 center = source_here();
    float here = brightness(min(center, 1.0));
    // Lower left, lower right, upper left, upper right.
    vec4 around = vec4(brightness(tap(vec2(-0.5, -0.5))), brightness(tap(vec2(0.5, -0.5))),
                       brightness(tap(vec2(-0.5, 0.5))), brightness(tap(vec2(0.5, 0.5))));
    float darkest = min(here, min(min(around.x, around.y), min(around.z, around.w)));
    float lightest = max(here, max(max(around.x, around.y), max(around.z, around.w)));

    vec2 along = vec2(dot(around, vec4(-1.0, -1.0, 1.0, 1.0)), dot(around, vec4(1.0, -1.0, 1.0, -1.0)));
    float damping = max(dot(around, vec4(DAMPING / 4.0)), LEAST_DAMPING);
    along = clamp(along / (min(abs(along.x), abs(along.y)) + damping), -LONGEST_SPAN, LONGEST_SPAN);
    vec4 near = 0.5 * (tap(along / 6.0) + tap(-along / 6.0));
    vec4 far = 0.5 * near + 0.25 * (tap(along / 2.0) + tap(-along / 2.0));
    bool overshot = brightness(far) < darkest || brightness(far) > lightest;
    bool edge = lightest - darkest >= max(LEAST_EDGE_CONTRAST, EDGE_CONTRAST * lightest);
    vec4 smoothed = overshot ? near : far;
    result = edge ? smoothed : center;
}
