// Anisotropic filtering as GPUs do it: up to `most_taps` samples along the long axis of the pixel's
// footprint, from the mipmap that suits their spacing (the scheme of EXT_texture_filter_anisotropic).
// llvmpipe's own filter is several times slower, even on a surface that faces the camera.
#include "hidden.glsl"

vec4 anisotropic_texel(sampler2D map, vec2 uv, float most_taps) {
    uv = is_quad_hidden() ? vec2(0.0) : uv; // which magnifies, so one tap of one mipmap is read
#ifdef ANISOTROPIC
    vec2 size = vec2(textureSize(map, 0));
    vec2 along_x = dFdx(uv), along_y = dFdy(uv);
    float x_texels = length(along_x * size), y_texels = length(along_y * size);
    vec2 long_axis = x_texels > y_texels ? along_x : along_y;
    float longer = max(x_texels, y_texels);
    float shorter = max(min(x_texels, y_texels), 1.0); // taps need be no closer than texels
    float taps = clamp(floor(longer / shorter + 0.5), 1.0, max(most_taps, 1.0));
    float level = log2(max(longer / taps, 1e-6));
    vec4 sum = vec4(0.0);
    float tap = 0.5;
    do {
        sum += textureLod(map, uv + long_axis * (tap / taps - 0.5), level);
    } while (++tap < taps);
    return sum / taps;
#else
    return texture(map, uv);
#endif
}
