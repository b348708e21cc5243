// The reflections, to be added to gbuffer3.
#include "light_encoding.glsl"

uniform sampler2D u_reflections;
out vec4 light;

void main() {
    light = vec4(urp_encode_light(texelFetch(u_reflections, ivec2(gl_FragCoord.xy), 0).rgb), 1.0);
}
