#include "scene/sky.h"

#include "scene/image_sampling.h"

#include <string.h>

// The procedural sky is Sean O'Neil's single scattering (GPU Gems 2, chapter 16) with Unity's
// constants: a planet of radius 1, seen from just above the ground. In gamma space, Unity takes
// gamma to be 2 for this sky.
static const float ATMOSPHERE_DEPTH = 0.025f;
static const float SCALE_HEIGHT = 0.25f; // of the air's density, in atmosphere depths
static const float EYE_HEIGHT = 0.0001f;
static const float RAYLEIGH = 0.0025f;
static const float MIE = 0.001f;
static const float SUN_BRIGHTNESS = 20;
static const float SUN_DISC_BRIGHTNESS = 15;
static const float SIMPLE_SUN_DISC_BRIGHTNESS = 27;
static const float SIMPLE_SUN_DISC_GAIN = 400 * 20; // on the air, so that it dims only at sunset
static const float HORIZON_FADE = 0.05f; // the sine of the angle over which ground replaces sky
enum { AIR_SAMPLES = 2 };

void sky_in_pose(Sky *sky, const Scene *scene, const Pose *pose) {
    memset(sky, 0, sizeof *sky);
    memcpy(&sky->skybox, &scene->environment.skybox, sizeof sky->skybox);
    sky->color_space = scene->color_space;
    sky->to_sun = glms_vec3_normalize(sky->skybox.sun_direction);
    const Light *sun = scene->environment.sun;
    if (sun && sun->node.active && sky->skybox.type == SKY_PROCEDURAL) {
        sky->to_sun = glms_vec3_negate(glms_vec3(pose_rigid(pose->world[sun->node.index]).col[2]));
        sky->sun_color = glms_vec3_scale(glms_vec3(sun->color), sun->intensity);
    }
}

static float mid_grey(ColorSpace color_space) {
    return channel_convert(0.5f, COLOR_SPACE_GAMMA, color_space);
}

void sky_of_cubemap(Sky *sky, const Image *cubemap, ColorSpace color_space) {
    memset(sky, 0, sizeof *sky);
    sky->color_space = color_space;
    sky->skybox.type = SKY_CUBEMAP;
    sky->skybox.image = cubemap;
    sky->skybox.exposure = 1;
    sky->skybox.tint = glms_vec4_broadcast(mid_grey(color_space));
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
static vec3s rayleigh_scattering(const Sky *sky) {
    static const float micrometres[] = {0.65f, 0.57f, 0.475f};
    const float thickness = sky->skybox.atmosphere_thickness;
    const vec4s tint = color_convert(sky->skybox.tint, sky->color_space, COLOR_SPACE_GAMMA);
    vec3s scattering;
    for (int i = 0; i < 3; i++) {
        const float wavelength = micrometres[i] + 0.15f - 0.3f * tint.raw[i];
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
    const vec3s given = glms_vec3(sky->skybox.ground_color);
    const vec3s ground =
        sky->color_space == COLOR_SPACE_GAMMA ? glms_vec3_mul(given, given) : given;
    const vec3s color =
        glms_vec3_muladds(glms_vec3_adds(rayleigh, MIE), haze * SUN_BRIGHTNESS, ground);
    return glms_vec3_mul(color, transmittance(rayleigh, air));
}

static vec3s procedural_radiance(const Sky *sky, vec3s ray) {
    const vec3s rayleigh = rayleigh_scattering(sky);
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
    const vec3s air = lit_air(sky, rayleigh_scattering(sky), ray);
    const bool simple = sky->skybox.sun_disc == SUN_DISC_SIMPLE;
    const float gain = simple ? SIMPLE_SUN_DISC_GAIN : 1;
    const float brightness = simple ? SIMPLE_SUN_DISC_BRIGHTNESS : SUN_DISC_BRIGHTNESS;
    const vec3s through = glms_vec3_minv(glms_vec3_scale(air, MIE * gain), glms_vec3_one());
    const float strength = glm_clamp(glms_vec3_norm(sky->sun_color), 0.25f, 1);
    return glms_vec3_scale(glms_vec3_mul(through, sky->sun_color), brightness / strength);
}

vec3s sky_image_scale(const Sky *sky) {
    return glms_vec3_scale(glms_vec3(sky->skybox.tint),
                           sky->skybox.exposure / mid_grey(sky->color_space));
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

// The level whose texels are nearest to `footprint` of the image's width.
static int32_t level_for(const Image *image, float footprint) {
    return min_int(ilogbf(fmaxf(footprint * (float)image->width, 1)), image->level_count - 1);
}

// Linear.
static vec4s image_radiance(const Skybox *skybox, vec3s direction, float blur) {
    const vec3s ray =
        glms_mat4_mulv3(glms_mat4_transpose(sky_image_rotation(skybox)), direction, 0);
    if (skybox->type == SKY_CUBEMAP) {
        return image_sample_cube(skybox->image, level_for(skybox->image, blur / GLM_PI_2f), ray);
    }
    vec2s uv;
    if (skybox->type == SKY_SIX_SIDED) {
        const Image *face = skybox->faces[face_at(ray, &uv)];
        return image_sample(face, level_for(face, blur / GLM_PI_2f), uv);
    }
    uv = VEC2(0.5f - atan2f(ray.z, ray.x) / (2 * GLM_PIf),
              0.5f + asinf(glm_clamp(ray.y, -1, 1)) / GLM_PIf);
    return image_sample(skybox->image, level_for(skybox->image, blur / (2 * GLM_PIf)), uv);
}

bool sky_restore_images(const Sky *sky) {
    bool restored = image_restore_levels(sky->skybox.image);
    for (size_t i = 0; i < COUNT_OF(sky->skybox.faces); i++) {
        restored = restored && image_restore_levels(sky->skybox.faces[i]);
    }
    return restored;
}

vec3s sky_radiance(const Sky *sky, vec3s direction, float blur) {
    const Skybox *skybox = &sky->skybox;
    if (skybox->type == SKY_PROCEDURAL) {
        const vec3s light = glms_vec3_scale(procedural_radiance(sky, direction), skybox->exposure);
        return sky->color_space == COLOR_SPACE_GAMMA ? glms_vec3_sqrt(light) : light;
    }
    const vec4s texel = color_convert(image_radiance(skybox, direction, blur), COLOR_SPACE_LINEAR,
                                      sky->color_space);
    return glms_vec3_mul(glms_vec3(texel), sky_image_scale(sky));
}
