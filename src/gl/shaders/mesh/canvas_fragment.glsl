// A canvas element's colour: plain, times an image, or times painted text. Text comes out
// premultiplied, since its glow adds light without covering anything.
in vec2 v_uv, v_local, v_canvas;
out vec4 color;

uniform vec4 u_color;
uniform sampler2D u_texture;
uniform vec4 u_area;     // SMOOTH_EDGES: the rectangle's corners, in the element's pixels
uniform float u_scale;   // the target's pixels to one of those
uniform vec4 u_clip;     // CLIP_RECT: its corners, in the canvas's pixels
uniform vec3 u_softness; // its softness in X and Y, and the size of a pixel of the target

const float LEAST_MASK_ALPHA = 0.001; // as in Unity's UI/Default shader

// The share of this pixel that the rectangle covers: a box filter along each of its axes.
float edge_coverage() {
    vec2 from = (u_area.xy - v_local) * u_scale;
    vec2 to = (u_area.zw - v_local) * u_scale;
    vec2 covered = max(min(to, 0.5) - max(from, -0.5), 0.0);
    return covered.x * covered.y;
}

// A soft edge fades in over half its softness and one pixel, as RectMask2D's does.
float clip_coverage() {
    vec2 inside = min(v_canvas - u_clip.xy, u_clip.zw - v_canvas);
    vec2 faded = clamp(inside / (0.5 * u_softness.xy + u_softness.z), 0.0, 1.0);
    vec2 covered = mix(step(0.0, inside), faded, greaterThan(u_softness.xy, vec2(0.0)));
    return covered.x * covered.y;
}

void main() {
    float coverage = 1.0;
#ifdef SMOOTH_EDGES
    coverage *= edge_coverage();
#endif
#ifdef CLIP_RECT
    coverage *= clip_coverage();
#endif

#if defined(SILHOUETTE)
    color = vec4(u_color.rgb, 1.0) * min(u_color.a * texture(u_texture, v_uv).a, 1.0) * coverage;
#elif defined(TEXT)
    color = vec4(u_color.rgb, 1.0) * u_color.a * texture(u_texture, v_uv) * coverage;
#elif defined(IMAGE)
    color = u_color * texture(u_texture, v_uv) * vec4(1.0, 1.0, 1.0, coverage);
#else
    color = u_color * vec4(1.0, 1.0, 1.0, coverage);
#endif

#ifdef ALPHA_CLIP
    if (color.a < LEAST_MASK_ALPHA) {
        discard;
    }
#endif
}
