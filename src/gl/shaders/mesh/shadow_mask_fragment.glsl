// Gathers a directional light's shadows for the surfaces in the depth texture.
#include "view.glsl"
#include "screen_depth.glsl"
#include "fragment_normal.glsl"
#include "shadows.glsl"

uniform vec3 u_to_light;
out vec4 mask;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 position = urp_world_position(pixel_uv(pixel), urp_eye_depth(raw_depth_at(pixel)));
    mask = vec4(sun_mapped_shadow(position, fragment_normal_from_depth(), u_to_light));
}
