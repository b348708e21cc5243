// Inks the creases and silhouettes that DepthNormals shows. _Width is in picture heights.
float edge(vec2 offset) {
    float depth, depth_a, depth_b;
    vec3 normal, normal_a, normal_b;
    DecodeDepthNormal(texture(_CameraDepthNormalsTexture, uv), depth, normal);
    DecodeDepthNormal(texture(_CameraDepthNormalsTexture, uv + offset), depth_a, normal_a);
    DecodeDepthNormal(texture(_CameraDepthNormalsTexture, uv - offset), depth_b, normal_b);
    // On a plane, however steep, the middle depth lies halfway between the other two.
    float jump = smoothstep(0.002, 0.004, abs(depth_a + depth_b - 2.0 * depth));
    return max(jump, smoothstep(0.4, 0.6, distance(normal_a, normal_b)));
}

vec4 frag() {
    // Packed values cannot be blended, so the offsets are whole pixels.
    vec2 reach = max(round(0.5 * _Width * _ScreenParams.y), 1.0) / _ScreenParams.xy;
    float ink = max(edge(vec2(reach.x, 0.0)), edge(vec2(0.0, reach.y)));
    return mix(texture(_MainTex, uv), _Color, ink);
}
