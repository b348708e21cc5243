// Colours a depth map: bright at the depth _Range.x, dark at _Range.y.
vec4 frag() {
    float t = 1.0 - smoothstep(_Range.x, _Range.y, texture(_MainTex, uv).r);
    return vec4(mix(vec3(0.01, 0.015, 0.05), vec3(1.0, 0.8, 0.55), t * t), 1.0);
}
