// Without HDR, gbuffer3 holds light as 2^-x, which fits any brightness into 0..1.
#include "encoding.glsl"

vec3 urp_encode_light(vec3 light) {
#ifdef LOG_LIGHT
    return exp2(-light);
#else
    return min(light, MAX_HALF_LIGHT);
#endif
}

vec3 urp_decode_light(vec3 stored) {
#ifdef LOG_LIGHT
    return -log2(max(stored, 1e-6));
#else
    return stored;
#endif
}
