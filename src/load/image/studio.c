#include "load/image/studio.h"

enum { WIDTH = 256, HEIGHT = 128 };

// In degrees, with azimuth 0 in front of a model and positive to the right of one who faces it.
typedef struct Softbox {
    float azimuth, elevation;
    float half_width, half_height;
    vec3s light; // linear
} Softbox;

static const Softbox SOFTBOXES[] = {
    {-30, 36, 24, 16, {{4.2f, 4.1f, 3.9f}}}, // the key, where the framing's light is
    {75, 14, 9, 30, {{1.7f, 1.75f, 1.9f}}},  // the fill
    {-112, 12, 7, 32, {{1.9f, 1.9f, 2.0f}}}, // two for the rims
    {160, 26, 20, 13, {{1.8f, 1.8f, 1.8f}}},  {0, 90, 360, 15, {{1.5f, 1.5f, 1.55f}}}, // overhead
    {10, -14, 50, 12, {{0.3f, 0.3f, 0.29f}}}, // a card on the floor, for faces seen from above
};

// 1 inside, falling to 0 over the edge.
static float coverage(float distance, float half_size) {
    const float softness = 3;
    return 1 - glm_smoothstep(half_size - softness, half_size + softness, fabsf(distance));
}

static vec4s studio_texel(vec2s at) {
    // The panorama's middle is Unity's +X, which is azimuth -90.
    const float azimuth = -360 * at.x / WIDTH + 90;
    const float elevation = 180 * at.y / HEIGHT - 90;
    const float floor = glm_lerp(0.08f, 0.22f, glm_smoothstep(-70, 0, elevation));
    const float walls = glm_lerp(0.36f, 0.2f, glm_smoothstep(0, 60, elevation));
    vec3s light = glms_vec3_broadcast(glm_lerp(floor, walls, glm_smoothstep(-3, 3, elevation)));
    for (size_t i = 0; i < sizeof SOFTBOXES / sizeof *SOFTBOXES; i++) {
        const Softbox *box = &SOFTBOXES[i];
        float share = coverage(elevation - box->elevation, box->half_height);
        if (share > 0) {
            share *= coverage(remainderf(azimuth - box->azimuth, 360), box->half_width);
        }
        light = glms_vec3_muladds(box->light, share, light);
    }
    light = glms_vec3_divs(light, STUDIO_EXPOSURE);
    return VEC4(linear_to_srgb(light.x), linear_to_srgb(light.y), linear_to_srgb(light.z), 1);
}

const BuiltinImage studio_images[] = {{"studio", WIDTH, HEIGHT, studio_texel}, {0}};
