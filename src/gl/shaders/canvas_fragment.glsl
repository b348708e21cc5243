// A canvas element's colour: plain, times an image, or with text's coverage as its alpha.
in vec2 v_uv;
out vec4 color;

uniform vec4 u_color;
uniform vec3 u_to_u, u_to_v;
uniform sampler2D u_texture;

void main() {
    color = u_color;
#if defined(IMAGE)
    color *= texture(u_texture, vec2(dot(u_to_u, vec3(v_uv, 1.0)), dot(u_to_v, vec3(v_uv, 1.0))));
#elif defined(TEXT)
    color.a *= texture(u_texture, vec2(v_uv.x, 1.0 - v_uv.y)).r;
#endif
}
