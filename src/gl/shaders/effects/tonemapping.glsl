// Brings linear light into 0..1 with URP's Neutral or ACES curve. scene/tone_curves.c has the same
// curves for colour grading's tables.

// John Hable's Uncharted 2 operator (GDC 2010), with Unity's constants multiplied out.
vec3 neutral_curve(vec3 x) {
    return (x * (0.2 * x + 0.0696) + 0.00544) / (x * (0.2 * x + 0.29) + 0.0816) - 1.0 / 15.0;
}

vec3 neutral(vec3 color) {
    const float WHITE_SCALE = 1.313386; // 1 / neutral_curve(5.3), Unity's white level
    return WHITE_SCALE * neutral_curve(color * WHITE_SCALE);
}

float ap1_luminance(vec3 color) {
    return dot(color, vec3(0.272229, 0.674082, 0.0536895));
}

// The glow module and red modifier of the ACES 1.0 Reference Rendering Transform, in its AP0 space:
// dark saturated colours gain a little, and pure reds lose some.
vec3 glow_and_red(vec3 c) {
    const float GLOW_GAIN = 0.05, GLOW_MIDDLE = 0.08, GLOW_SATURATION = 0.4, CHROMA_WEIGHT = 1.75;
    const float RED_SCALE = 0.82, RED_PIVOT = 0.03, RED_WIDTH_DEGREES = 135.0;
    float high = max(c.r, max(c.g, c.b));
    float saturation = (max(high, 1e-4) - max(min(c.r, min(c.g, c.b)), 1e-4)) / max(high, 1e-2);
    float chroma = sqrt(max(dot(c, c - c.gbr), 0.0));
    float level = (c.r + c.g + c.b + CHROMA_WEIGHT * chroma) / 3.0;
    float vivid = saturation / GLOW_SATURATION - 1.0;
    float ease = max(1.0 - abs(vivid), 0.0);
    float gain = GLOW_GAIN * 0.5 * (1.0 + sign(vivid) * (1.0 - ease * ease));
    c *= 1.0 + gain * clamp(GLOW_MIDDLE / max(level, 1e-6) - 0.5, 0.0, 1.0);

    float hue = degrees(atan(sqrt(3.0) * (c.g - c.b), 2.0 * c.r - c.g - c.b + 1e-10));
    float red = smoothstep(0.0, 1.0, 1.0 - 2.0 * abs(hue) / RED_WIDTH_DEGREES);
    c.r += (1.0 - RED_SCALE) * red * red * saturation * (RED_PIVOT - c.r);
    return c;
}

// The ACES rendering and sRGB output transforms, with Stephen Hill's rational fit of their tone scale.
vec3 aces(vec3 color) {
    const float RENDERING_SATURATION = 0.96, OUTPUT_SATURATION = 0.93, DIM_SURROUND_GAMMA = 0.9811;
    // From linear sRGB. Written row by row, so vectors multiply from the left.
    const mat3 TO_AP0 = mat3(0.439701, 0.382978, 0.177335,
                             0.089792, 0.813423, 0.096762,
                             0.017544, 0.111544, 0.870704);
    const mat3 TO_AP1 = mat3(0.61319, 0.33951, 0.04737,
                             0.07021, 0.91634, 0.01345,
                             0.02062, 0.10957, 0.86961);
    vec3 x = max(glow_and_red(color * TO_AP0) * (inverse(TO_AP0) * TO_AP1), 0.0);
    x = mix(vec3(ap1_luminance(x)), x, RENDERING_SATURATION);
    vec3 y = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
    y *= pow(max(ap1_luminance(y), 1e-10), DIM_SURROUND_GAMMA - 1.0);
    y = mix(vec3(ap1_luminance(y)), y, OUTPUT_SATURATION);
    return y * inverse(TO_AP1);
}
