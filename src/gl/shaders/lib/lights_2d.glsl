// The light that URP's 2D renderer has gathered for a sprite: one layer multiplies, the next adds.
uniform sampler2DArray urp_lights_2d;
uniform float urp_lights_2d_layer;

vec3 urp_light_sprite(vec3 color) {
    vec2 uv = gl_FragCoord.xy * urp_view.size.zw;
    return color * textureLod(urp_lights_2d, vec3(uv, urp_lights_2d_layer), 0.0).rgb +
           textureLod(urp_lights_2d, vec3(uv, urp_lights_2d_layer + 1.0), 0.0).rgb;
}
