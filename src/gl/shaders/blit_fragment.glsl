// A texture, tinted or through a user's frag().
#include "view.glsl"

in vec2 v_uv;
out vec4 urp_out;
uniform float urp_cutoff;

#ifdef CUSTOM_FRAGMENT
#include "custom_fragment.glsl"
#else
uniform sampler2D u_source;
uniform vec4 u_color;
#endif

void main() {
#ifdef CUSTOM_FRAGMENT
    uv = v_uv;
    screen_uv = v_uv;
    urp_out = frag();
#else
    urp_out = texture(u_source, v_uv) * u_color;
#endif
#ifdef CUTOUT
    if (urp_out.a < urp_cutoff) {
        discard;
    }
#endif
#ifdef TO_DEPTH
    gl_FragDepth = urp_out.r;
#endif
}
