// The motion that each pixel has if only the camera moved.
#include "view.glsl"
#include "screen_depth.glsl"

out vec4 motion;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec2 uv = pixel_uv(pixel);
    vec3 world = urp_world_position(uv, urp_eye_depth(raw_depth_at(pixel)));
    vec4 before = urp_view.previous_view_projection * vec4(world, 1.0);
    motion = vec4(urp_motion(uv * 2.0 - 1.0, before), 0.0, 0.0);
}
