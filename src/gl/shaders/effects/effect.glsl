// What every image effect starts with.
#include "view.glsl"
#include "screen_depth.glsl"

in vec2 v_uv;
out vec4 result;

uniform sampler2D u_source, u_extra;
uniform vec4 u_settings;

// The most that is written to a half float.
const float brightest = 6e4;

// The source under this pixel, for passes that keep the size.
vec4 source_here() {
    return clamp(texelFetch(u_source, ivec2(gl_FragCoord.xy), 0), 0.0, brightest);
}

// Turns by the golden angle. Points that take such steps cover a disc evenly.
const mat2 golden_turn = mat2(-0.7373688, 0.6754904, -0.6754904, -0.7373688);

// Four bilinear taps, `spread` texels out along each diagonal.
vec4 blurred(sampler2D image, float spread) {
    vec4 offset = vec4(spread, spread, -spread, -spread) / vec2(textureSize(image, 0)).xyxy;
    return 0.25 * (texture(image, v_uv + offset.xy) + texture(image, v_uv + offset.zy) +
                   texture(image, v_uv + offset.xw) + texture(image, v_uv + offset.zw));
}

float luminance(vec3 color) {
    return dot(color, vec3(0.2126729, 0.7151522, 0.0721750));
}
