// A canvas element's colour: plain, times an image, or with text's coverage as its alpha.
in vec2 v_uv;
out vec4 color;

uniform vec4 u_drawn, u_area; // corners of the quad and of the whole element, in canvas pixels
uniform float u_scale;        // the target's pixels to one of those
uniform vec4 u_color;
uniform vec3 u_to_u, u_to_v;
uniform sampler2D u_texture;

// Linear blending makes light letters look fat and dark ones thin. This leans towards the weight
// that blending in sRGB, on the opposite shade, would give them.
float even_weight(float coverage) {
    const float gamma = 1.6;
    float lightness = sqrt(dot(u_color.rgb, vec3(0.2126, 0.7152, 0.0722)));
    return mix(1.0 - pow(1.0 - coverage, gamma), pow(coverage, gamma), 0.75 * lightness);
}

void main() {
    vec2 point = mix(u_drawn.xy, u_drawn.zw, v_uv);
    vec3 uv = vec3((point - u_area.xy) / (u_area.zw - u_area.xy), 1.0);
    color = u_color;
#if defined(IMAGE)
    color *= texture(u_texture, vec2(dot(u_to_u, uv), dot(u_to_v, uv)));
#elif defined(TEXT)
    color.a *= even_weight(texture(u_texture, vec2(uv.x, 1.0 - uv.y)).r);
#endif
#ifdef SMOOTH_EDGES
    vec2 from = (min(u_area.xy, u_area.zw) - point) * u_scale;
    vec2 to = (max(u_area.xy, u_area.zw) - point) * u_scale;
    vec2 covered = max(min(to, 0.5) - max(from, -0.5), 0.0);
    color.a *= covered.x * covered.y;
#endif
}
