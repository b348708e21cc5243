// Marches from the camera to the depth that the last camera saw, through a bank of mist.
float density(vec3 p) {
    float billow = sin(0.31 * p.x + 2.0 * sin(0.17 * p.z)) + sin(0.23 * p.z + sin(0.4 * p.x));
    return 0.3 * exp(min(0.45 * billow - 0.9 * p.y, 2.0));
}

vec4 frag() {
    const float steps = 32.0;
    vec3 end = ComputeWorldSpacePosition(uv, texture(_LastCameraDepthTexture, uv).r);
    vec3 stride = (end - _WorldSpaceCameraPos) / steps;
    vec4 mist = vec4(0.0);
    for (float i = 0.5; i < steps; i++) {
        vec3 p = _WorldSpaceCameraPos + i * stride;
        float share = (1.0 - exp(-density(p) * length(stride))) * (1.0 - mist.a);
        mist += share * vec4(mix(_Shade.rgb, _Color.rgb, smoothstep(-1.5, 2.0, p.y)), 1.0);
    }
    return mist; // premultiplied
}
