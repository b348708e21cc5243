#include "scene/sky.h"

#include <string.h>

// The procedural sky is Sean O'Neil's single scattering (GPU Gems 2, chapter 16) with Unity's
// constants: a planet of radius 1, seen from just above the ground.
static const float ATMOSPHERE_DEPTH = 0.025f;
static const float SCALE_HEIGHT = 0.25f; // of the air's density, in atmosphere depths
static const float EYE_HEIGHT = 0.0001f;
static const float RAYLEIGH = 0.0025f;
static const float MIE = 0.001f;
static const float SUN_BRIGHTNESS = 20;
static const float SUN_DISC_BRIGHTNESS = 15;
static const float HORIZON_FADE = 0.05f; // the sine of the angle over which ground replaces sky
enum { AIR_SAMPLES = 2 };

void sky_in_pose(Sky *sky, const Scene *scene, const Pose *pose) {
    memset(sky, 0, sizeof *sky);
    memcpy(&sky->skybox, &scene->environment.skybox, sizeof sky->skybox);
    // With no sun, the sky is lit from where a new Unity scene has it.
    sky->to_sun = VEC3(0.3214f, 0.7660f, -0.5567f);
    const Light *sun = scene->environment.sun;
    if (sun && sun->node.active && sky->skybox.type == SKY_PROCEDURAL) {
        sky->to_sun = glms_vec3_negate(glms_vec3(pose_rigid(pose->world[sun->node.index]).col[2]));
        sky->sun_color = glms_vec3_scale(glms_vec3(sun->color), sun->intensity);
    }
}

// O'Neil's fit of the air along a ray that leaves the ground at this cosine to the zenith.
static float air_mass(float cosine) {
    const float x = 1 - cosine;
    return SCALE_HEIGHT * expf(-0.00287f + x * (0.459f + x * (3.83f + x * (-6.80f + x * 5.25f))));
}

static float air_density(float height) {
    return expf(-height / (ATMOSPHERE_DEPTH * SCALE_HEIGHT));
}

// Rayleigh's coefficient for red, green and blue. The tint shifts their wavelengths.
static vec3s rayleigh_scattering(const Skybox *skybox) {
    static const float micrometres[] = {0.65f, 0.57f, 0.475f};
    const float thickness = skybox->atmosphere_thickness;
    vec3s scattering;
    for (int i = 0; i < 3; i++) {
        const float wavelength =
            micrometres[i] + 0.15f - 0.3f * linear_to_srgb(skybox->tint.raw[i]);
        scattering.raw[i] = RAYLEIGH * thickness * thickness * sqrtf(thickness) /
                            (wavelength * wavelength * wavelength * wavelength);
    }
    return scattering;
}

static vec3s transmittance(vec3s rayleigh, float air) {
    const float depth = -4 * GLM_PIf * glm_clamp(air, 0, 50);
    return VEC3(expf(depth * (rayleigh.x + MIE)), expf(depth * (rayleigh.y + MIE)),
                expf(depth * (rayleigh.z + MIE)));
}

// Sunlight that reaches the air along an upward ray and then the eye, per unit of scattering.
static vec3s lit_air(const Sky *sky, vec3s rayleigh, vec3s ray) {
    const float top = 1 + ATMOSPHERE_DEPTH;
    const float step = (sqrtf(top * top + ray.y * ray.y - 1) - ray.y) / AIR_SAMPLES;
    const float air_from_eye = air_density(EYE_HEIGHT) * air_mass(ray.y);
    vec3s sum = glms_vec3_zero();
    for (int i = 0; i < AIR_SAMPLES; i++) {
        vec3s point = glms_vec3_scale(ray, step * ((float)i + 0.5f));
        point.y += 1 + EYE_HEIGHT;
        const float radius = glms_vec3_norm(point);
        const float density = air_density(radius - 1);
        const float air =
            air_from_eye + density * (air_mass(glms_vec3_dot(sky->to_sun, point) / radius) -
                                      air_mass(glms_vec3_dot(ray, point) / radius));
        sum =
            glms_vec3_muladds(transmittance(rayleigh, air), density * step / ATMOSPHERE_DEPTH, sum);
    }
    return glms_vec3_scale(sum, SUN_BRIGHTNESS);
}

static vec3s air_color(const Sky *sky, vec3s rayleigh, vec3s ray) {
    const float cosine = glms_vec3_dot(sky->to_sun, ray);
    return glms_vec3_scale(glms_vec3_mul(lit_air(sky, rayleigh, ray), rayleigh),
                           0.75f + 0.75f * cosine * cosine);
}

// The ground in dimmed sunlight, plus the haze between it and the eye.
static vec3s ground_color(const Sky *sky, vec3s rayleigh, float down) {
    const float density = air_density(EYE_HEIGHT / 2);
    const float air = density * (air_mass(sky->to_sun.y) + air_mass(down)) -
                      expf(-EYE_HEIGHT / SCALE_HEIGHT) * air_mass(down);
    const float haze = density * EYE_HEIGHT / down / AIR_SAMPLES / ATMOSPHERE_DEPTH;
    const vec3s color = glms_vec3_muladds(glms_vec3_adds(rayleigh, MIE), haze * SUN_BRIGHTNESS,
                                          glms_vec3(sky->skybox.ground_color));
    return glms_vec3_mul(color, transmittance(rayleigh, air));
}

static vec3s procedural_radiance(const Sky *sky, vec3s ray) {
    const vec3s rayleigh = rayleigh_scattering(&sky->skybox);
    if (ray.y >= 0) {
        return air_color(sky, rayleigh, ray);
    }
    const vec3s ground = ground_color(sky, rayleigh, fmaxf(-ray.y, HORIZON_FADE));
    if (-ray.y >= HORIZON_FADE) {
        return ground;
    }
    const vec3s horizon = air_color(sky, rayleigh, glms_vec3_normalize(VEC3(ray.x, 0, ray.z)));
    return glms_vec3_lerp(horizon, ground, -ray.y / HORIZON_FADE);
}

vec3s sky_sun_disc(const Sky *sky) {
    const vec3s ray =
        glms_vec3_normalize(VEC3(sky->to_sun.x, fmaxf(sky->to_sun.y, 0.001f), sky->to_sun.z));
    const vec3s air = lit_air(sky, rayleigh_scattering(&sky->skybox), ray);
    const vec3s through = glms_vec3_minv(glms_vec3_scale(air, MIE), glms_vec3_one());
    const float strength = glm_clamp(glms_vec3_norm(sky->sun_color), 0.25f, 1);
    return glms_vec3_scale(glms_vec3_mul(through, sky->sun_color), SUN_DISC_BRIGHTNESS / strength);
}

vec3s sky_image_scale(const Skybox *skybox) {
    return glms_vec3_scale(glms_vec3(skybox->tint), skybox->exposure / srgb_to_linear(0.5f));
}

mat4s sky_image_rotation(const Skybox *skybox) {
    const float c = cosf(glm_rad(skybox->rotation));
    const float s = sinf(glm_rad(skybox->rotation));
    return (mat4s){{{c, 0, s, 0}, {0, 1, 0, 0}, {-s, 0, c, 0}, {0, 0, 0, 1}}};
}

mat4s sky_face_axes(SkyFace face) {
    static const float axes[SKY_FACE_COUNT][3][3] = {
        [SKY_FRONT] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        [SKY_BACK] = {{-1, 0, 0}, {0, 1, 0}, {0, 0, -1}},
        [SKY_LEFT] = {{0, 0, -1}, {0, 1, 0}, {1, 0, 0}},
        [SKY_RIGHT] = {{0, 0, 1}, {0, 1, 0}, {-1, 0, 0}},
        [SKY_UP] = {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}},
        [SKY_DOWN] = {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
    };
    mat4s matrix = glms_mat4_identity();
    for (int column = 0; column < 3; column++) {
        memcpy(matrix.raw[column], axes[face][column], sizeof axes[face][column]);
    }
    return matrix;
}

// The face that a direction hits, and where on it.
static SkyFace face_at(vec3s direction, vec2s *uv) {
    const vec3s size = glms_vec3_abs(direction);
    SkyFace face = direction.z > 0 ? SKY_FRONT : SKY_BACK;
    if (size.y > size.x && size.y > size.z) {
        face = direction.y > 0 ? SKY_UP : SKY_DOWN;
    } else if (size.x > size.z) {
        face = direction.x > 0 ? SKY_LEFT : SKY_RIGHT;
    }
    const vec3s local = glms_mat4_mulv3(glms_mat4_transpose(sky_face_axes(face)), direction, 0);
    *uv = VEC2(0.5f + 0.5f * local.x / local.z, 0.5f + 0.5f * local.y / local.z);
    return face;
}

// Bilinear, from the level whose texels are nearest to `footprint` of the image's width.
static vec3s sample_image(const Image *image, vec2s uv, float footprint) {
    const int32_t level =
        min_int(ilogbf(fmaxf(footprint * (float)image->width, 1)), image->level_count - 1);
    const int32_t width = max_int(image->width >> level, 1);
    const int32_t height = max_int(image->height >> level, 1);
    const float x = glm_clamp(uv.x * (float)width - 0.5f, 0, (float)width - 1);
    const float y = glm_clamp(uv.y * (float)height - 0.5f, 0, (float)height - 1);
    vec3s sum = glms_vec3_zero();
    for (int32_t corner = 0; corner < 4; corner++) {
        const int32_t column = (int32_t)x + corner % 2;
        const int32_t row = (int32_t)y + corner / 2;
        const float weight = (1 - fabsf(x - (float)column)) * (1 - fabsf(y - (float)row));
        const size_t at = 4 * ((size_t)min_int(row, height - 1) * (size_t)width +
                               (size_t)min_int(column, width - 1));
        for (size_t i = 0; i < 3; i++) {
            sum.raw[i] +=
                weight * (image->format == IMAGE_FLOAT
                              ? ((const float *)image->levels[level])[at + i]
                              : (float)((const uint8_t *)image->levels[level])[at + i] / 255);
        }
    }
    return image->format == IMAGE_SRGB8
               ? VEC3(srgb_to_linear(sum.x), srgb_to_linear(sum.y), srgb_to_linear(sum.z))
               : sum;
}

static vec3s image_radiance(const Skybox *skybox, vec3s direction, float blur) {
    const vec3s ray =
        glms_mat4_mulv3(glms_mat4_transpose(sky_image_rotation(skybox)), direction, 0);
    vec2s uv;
    if (skybox->type == SKY_SIX_SIDED) {
        const Image *face = skybox->faces[face_at(ray, &uv)];
        return sample_image(face, uv, blur / GLM_PI_2f);
    }
    uv = VEC2(0.5f - atan2f(ray.z, ray.x) / (2 * GLM_PIf),
              0.5f + asinf(glm_clamp(ray.y, -1, 1)) / GLM_PIf);
    return sample_image(skybox->panorama, uv, blur / (2 * GLM_PIf));
}

bool sky_restore_images(const Sky *sky) {
    bool restored = image_restore_levels(sky->skybox.panorama);
    for (size_t i = 0; i < COUNT_OF(sky->skybox.faces); i++) {
        restored = restored && image_restore_levels(sky->skybox.faces[i]);
    }
    return restored;
}

vec3s sky_radiance(const Sky *sky, vec3s direction, float blur) {
    const Skybox *skybox = &sky->skybox;
    if (skybox->type == SKY_PROCEDURAL) {
        return glms_vec3_scale(procedural_radiance(sky, direction), skybox->exposure);
    }
    return glms_vec3_mul(image_radiance(skybox, direction, blur), sky_image_scale(skybox));
}
