// Encodings that several shaders share.
#ifndef URP_ENCODING
#define URP_ENCODING

// Linear light in the scene's colour space. The curve is sRGB's (IEC 61966-2-1).
vec3 from_linear(vec3 light) {
#ifdef GAMMA
    return mix(light * 12.92, 1.055 * pow(max(light, 1e-6), vec3(1.0 / 2.4)) - 0.055,
               greaterThan(light, vec3(0.0031308)));
#else
    return light;
#endif
}

// Where a direction lies in an octahedral map, from -1 to 1 with +Y in the middle (Engelhardt and
// Dachsbacher, "Octahedron Environment Maps", 2008).
vec2 octahedral_point(vec3 direction) {
    vec2 point = direction.xz / max(dot(abs(direction), vec3(1.0)), 1e-20);
    vec2 folded = (1.0 - abs(point.yx)) * (step(0.0, point) * 2.0 - 1.0);
    return direction.y < 0.0 ? folded : point;
}

// A cap on light that keeps it finite in a half-float target, whose largest value is 65504.
const float MAX_HALF_LIGHT = 6e4;

#endif
