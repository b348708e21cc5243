// A Gaussian blur along one axis. _Step is the distance between samples, in UV.
vec4 frag() {
    vec4 sum = vec4(0.0);
    for (float i = -6.0; i <= 6.0; i++) {
        sum += vec4(texture(_MainTex, uv + i * _Step.xy).rgb, 1.0) * exp(-i * i / 14.0);
    }
    return sum / sum.a;
}
