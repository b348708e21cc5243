// What deferred surfaces mirror: the default reflection, or one probe with its weight in alpha.
#include "view.glsl"
#include "screen_depth.glsl"
#include "gbuffer.glsl"
#include "indirect.glsl"

out vec4 reflection;

void main() {
    Surface surface = gbuffer_surface(ivec2(gl_FragCoord.xy));
#ifdef PROBE_0
    reflection = probe_reflection(u_probe0, u_probe0_map, surface);
#else
    reflection = vec4(default_reflection(surface), 1.0);
#endif
    reflection.rgb *= environment_brdf(surface);
}
