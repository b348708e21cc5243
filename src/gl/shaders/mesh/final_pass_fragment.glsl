// The light gathered in gbuffer3, onto the camera's target.
#include "view.glsl"
#include "screen_depth.glsl"
#include "gbuffer.glsl"

uniform sampler2D u_gbuffer3;
out vec4 color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = gbuffer_surface(pixel);
    vec3 light = urp_decode_light(texelFetch(u_gbuffer3, pixel, 0).rgb);
#ifdef FOG
    light = mix(urp_view.fog_color.rgb, light,
                urp_fog_visibility(urp_view.fog, urp_eye_depth_of(surface.position)));
#endif
    color = vec4(light, 1.0);
}
