#include "gl/frame/reflection_map.h"

#include <string.h>

enum { LOBE_SAMPLES = 40 };

// Blurred levels need few texels; each is stretched to the full side afterwards.
static const int32_t blurred_sides[REFLECTION_LEVELS] = {64, 64, 32, 20, 16, 16};

typedef struct Level {
    int32_t side;
    vec3s *texels;
} Level;

static bool level_create(Level *level, int32_t side, Arena *arena) {
    *level = (Level){side, ARENA_ARRAY(arena, vec3s, (size_t)side * (size_t)side)};
    return level->texels != NULL;
}

// The lower half of the octahedron is folded out over the square's corners. Its own inverse.
static vec2s fold(vec2s point) {
    return VEC2(copysignf(1 - fabsf(point.y), point.x), copysignf(1 - fabsf(point.x), point.y));
}

// A texel's place in the square from -1 to 1.
static vec2s texel_point(Level level, int32_t index) {
    const float step = 2 / (float)(level.side - 1);
    const int32_t row = index / level.side;
    return VEC2((float)(index % level.side) * step - 1, (float)row * step - 1);
}

// The point on the octahedron |x| + |y| + |z| = 1.
vec3s octahedral_direction(vec2s point) {
    const float y = 1 - fabsf(point.x) - fabsf(point.y);
    const vec2s across = y < 0 ? fold(point) : point;
    return VEC3(across.x, y, across.y);
}

static vec2s direction_to_point(vec3s direction) {
    const float scale = 1 / (fabsf(direction.x) + fabsf(direction.y) + fabsf(direction.z));
    const vec2s point = VEC2(direction.x * scale, direction.z * scale);
    return direction.y < 0 ? fold(point) : point;
}

static vec3s sample(Level level, vec2s point) {
    const float x = (point.x + 1) * 0.5f * (float)(level.side - 1);
    const float y = (point.y + 1) * 0.5f * (float)(level.side - 1);
    const int32_t column = max_int(min_int((int32_t)x, level.side - 2), 0);
    const int32_t row = max_int(min_int((int32_t)y, level.side - 2), 0);
    const vec3s *low = level.texels + (size_t)row * (size_t)level.side + column;
    const vec3s *high = low + level.side;
    return glms_vec3_lerp(glms_vec3_lerp(low[0], low[1], x - (float)column),
                          glms_vec3_lerp(high[0], high[1], x - (float)column), y - (float)row);
}

// Averages when `to` is the smaller, and interpolates when it is the larger.
static void resample(Level from, Level to) {
    const int32_t taps = max_int(from.side / to.side, 1);
    const float spacing = 2 / (float)((to.side - 1) * taps);
    for (int32_t i = 0; i < to.side * to.side; i++) {
        const vec2s first = glms_vec2_subs(texel_point(to, i), spacing * 0.5f * (float)(taps - 1));
        vec3s sum = glms_vec3_zero();
        for (int32_t tap = 0; tap < taps * taps; tap++) {
            const int32_t row = tap / taps;
            const vec2s point = VEC2(glm_clamp(first.x + spacing * (float)(tap % taps), -1, 1),
                                     glm_clamp(first.y + spacing * (float)row, -1, 1));
            sum = glms_vec3_add(sum, sample(from, point));
        }
        to.texels[i] = glms_vec3_divs(sum, (float)(taps * taps));
    }
}

// Reflected directions about +Z, spread by the GGX distribution along a golden-angle spiral.
static void make_lobe(float alpha, vec3s lobe[LOBE_SAMPLES]) {
    for (int i = 0; i < LOBE_SAMPLES; i++) {
        const float u = ((float)i + 0.5f) / LOBE_SAMPLES;
        const float half_cos_squared = (1 - u) / (1 + (alpha * alpha - 1) * u);
        const float z = 2 * half_cos_squared - 1;
        const float radius = sqrtf(fmaxf(1 - z * z, 0));
        const float angle = 2.39996323f * (float)i;
        lobe[i] = VEC3(radius * cosf(angle), radius * sinf(angle), z);
    }
}

static void blur(Level from, Level to, float alpha) {
    vec3s lobe[LOBE_SAMPLES];
    make_lobe(alpha, lobe);
    for (int32_t i = 0; i < to.side * to.side; i++) {
        mat3s frame;
        frame.col[2] = glms_vec3_normalize(octahedral_direction(texel_point(to, i)));
        const vec3s aside = fabsf(frame.col[2].y) < 0.999f ? VEC3(0, 1, 0) : VEC3(1, 0, 0);
        frame.col[0] = glms_vec3_normalize(glms_vec3_cross(aside, frame.col[2]));
        frame.col[1] = glms_vec3_cross(frame.col[2], frame.col[0]);
        vec3s sum = glms_vec3_zero();
        float total = 0;
        for (int k = 0; k < LOBE_SAMPLES && lobe[k].z > 0; k++) {
            const vec2s point = direction_to_point(glms_mat3_mulv(frame, lobe[k]));
            sum = glms_vec3_muladds(sample(from, point), lobe[k].z, sum);
            total += lobe[k].z;
        }
        to.texels[i] = glms_vec3_divs(sum, total);
    }
}

// After Ramamoorthi and Hanrahan, "An Efficient Representation for Irradiance Environment Maps".
static void project_irradiance(Level level, ColorSpace color_space,
                               vec3s irradiance[IRRADIANCE_TERMS]) {
    // Each harmonic's normalisation squared, times the cosine lobe's factor for its band, times 4.
    static const float scales[IRRADIANCE_TERMS] = {1,     2,     0.3125f, 2,      2,
                                                   3.75f, 3.75f, 3.75f,   0.9375f};
    vec3s sums[IRRADIANCE_TERMS] = {0};
    float total = 0;
    for (int32_t i = 0; i < level.side * level.side; i++) {
        const vec2s point = texel_point(level, i);
        const vec3s corner = octahedral_direction(point);
        const float length = glms_vec3_norm(corner);
        const vec3s d = glms_vec3_divs(corner, length);
        const float on_edge =
            (fabsf(point.x) > 0.999f ? 0.5f : 1) * (fabsf(point.y) > 0.999f ? 0.5f : 1);
        const float solid_angle = on_edge / (length * length * length);
        const float harmonics[IRRADIANCE_TERMS] = {1,         d.y,       3 * d.y * d.y - 1,
                                                   d.x,       d.z,       d.x * d.y,
                                                   d.y * d.z, d.z * d.x, d.x * d.x - d.z * d.z};
        const vec3s light = glms_vec3(
            color_convert(glms_vec4(level.texels[i], 1), color_space, COLOR_SPACE_LINEAR));
        for (int term = 0; term < IRRADIANCE_TERMS; term++) {
            sums[term] = glms_vec3_muladds(light, solid_angle * harmonics[term], sums[term]);
        }
        total += solid_angle;
    }
    for (int term = 0; term < IRRADIANCE_TERMS; term++) {
        irradiance[term] = glms_vec3_scale(sums[term], scales[term] / total);
    }
    irradiance[0] = glms_vec3_sub(irradiance[0], irradiance[2]);
    irradiance[2] = glms_vec3_scale(irradiance[2], 3);
}

void irradiance_of_harmonics(const Harmonics *harmonics, vec3s irradiance[IRRADIANCE_TERMS]) {
    // On the unit sphere, with w = xx - zz: 3zz - 1 = (1 - 3yy - 3w) / 2, xx - yy = (1 - 3yy + w)
    // / 2.
    enum { ONE, Y, Z, X, XY, YZ, ZZ, ZX, XX_YY };
    const vec3s *given = harmonics->items;
    const vec3s both = glms_vec3_add(given[ZZ], given[XX_YY]);
    const vec3s terms[IRRADIANCE_TERMS] = {
        glms_vec3_muladds(both, 0.5f, given[ONE]),
        given[Y],
        glms_vec3_scale(both, -1.5f),
        given[X],
        given[Z],
        given[XY],
        given[YZ],
        given[ZX],
        glms_vec3_muladds(given[ZZ], -1.5f, glms_vec3_scale(given[XX_YY], 0.5f))};
    memcpy(irradiance, terms, sizeof terms);
}

bool reflection_map_build(ReflectionMap *map, int32_t side, const Sky *sky, Arena *arena) {
    if (!sky_restore_images(sky)) {
        return false;
    }
    const size_t level_size = (size_t)side * (size_t)side;
    *map =
        (ReflectionMap){side, ARENA_ARRAY(arena, vec3s, level_size * REFLECTION_LEVELS), {{{0}}}};
    Level previous;
    if (!map->texels || !level_create(&previous, blurred_sides[0], arena)) {
        return false;
    }
    const Level sharp = {side, map->texels};
    for (int32_t i = 0; i < side * side; i++) {
        const vec3s direction = glms_vec3_normalize(octahedral_direction(texel_point(sharp, i)));
        const vec3s light = sky_radiance(sky, direction, 4 / (float)side);
        for (int channel = 0; channel < 3; channel++) {
            // To the range of a half float; fmaxf also drops a NaN.
            sharp.texels[i].raw[channel] = fminf(fmaxf(light.raw[channel], 0), 65000);
        }
    }
    resample(sharp, previous);
    project_irradiance(previous, sky->color_space, map->irradiance);

    // Each level blurs the one before by the difference of their lobes' variances.
    float previous_alpha = 0;
    for (size_t n = 1; n < REFLECTION_LEVELS; n++) {
        const float roughness = (float)n / (REFLECTION_LEVELS - 1);
        const float alpha = roughness * roughness;
        Level level;
        if (!level_create(&level, blurred_sides[n], arena)) {
            return false;
        }
        blur(previous, level, sqrtf(alpha * alpha - previous_alpha * previous_alpha));
        resample(level, (Level){side, map->texels + n * level_size});
        previous = level;
        previous_alpha = alpha;
    }
    return true;
}
