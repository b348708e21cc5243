// Enlarges _MainTex. Of the nearby small pixels, it trusts those whose depth is like this pixel's.
vec4 frag() {
    float depth = LinearEyeDepth(texture(_CameraDepthTexture, uv).r);
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int i = 0; i < 9; i++) {
        vec2 at = uv + vec2(i % 3 - 1, i / 3 - 1) * _MainTex_TexelSize.xy;
        float miss = LinearEyeDepth(texture(_HalfDepth, at).r) / depth - 1.0;
        float weight = 1.0 / (1e-4 + miss * miss);
        sum += weight * texture(_MainTex, at);
        total += weight;
    }
    return sum / total;
}
