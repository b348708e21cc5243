// Shows the blurred picture behind the pane, bent by _Flutes upright ribs and veiled by _Color.
vec4 frag() {
    float rib = sin(6.2832 * uv.x * _Flutes);
    vec3 behind = texture(_Blurred, screen_uv + vec2(0.006 * rib, 0.0)).rgb;
    return vec4(mix(behind, _Color.rgb, _Color.a * (1.0 + 0.3 * rib + 0.6 * uv.y)), 1.0);
}
