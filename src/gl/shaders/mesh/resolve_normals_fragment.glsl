// DepthNormals from the G-buffer.
#include "view.glsl"
#include "screen_depth.glsl"

uniform sampler2D u_gbuffer2;
layout(location = 0) out vec4 depth_normal;
layout(location = 1) out vec4 float_normal;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float raw = raw_depth_at(pixel);
    if (raw <= 0.0) {
        discard;
    }
    vec3 normal = mat3(urp_view.view) * urp_unit(texelFetch(u_gbuffer2, pixel, 0).xyz * 2.0 - 1.0);
    depth_normal = urp_encode_depth_normal(urp_eye_depth(raw), normal);
    float_normal = vec4(normal, 1.0);
}
