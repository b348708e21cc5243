#include "gl/frame/cookies.h"

#include "gl/frame/reflection_map.h"
#include "scene/image_sampling.h"

enum { MIN_SIDE = 64, MAX_SIDE = 512 };

// A light for each layer: the first that has that cookie.
typedef struct CookieOwners {
    const Light *lights[LIMIT_COOKIES];
    int32_t count;
} CookieOwners;

// -1 when there is no room for another.
static int32_t layer_for(CookieOwners *owners, const Light *light) {
    for (int32_t i = 0; i < owners->count; i++) {
        if (owners->lights[i]->cookie.image == light->cookie.image &&
            owners->lights[i]->cookie_channel == light->cookie_channel) {
            return i;
        }
    }
    if (owners->count == LIMIT_COOKIES) {
        return -1;
    }
    owners->lights[owners->count] = light;
    return owners->count++;
}

static int32_t layer_side(const CookieOwners *owners) {
    int32_t side = MIN_SIDE;
    for (int32_t i = 0; i < owners->count; i++) {
        const Image *image = owners->lights[i]->cookie.image;
        // An octahedron needs about twice a cube's side to be as sharp.
        side = max_int(side, max_int(image->width, image->height) * (image->cube ? 2 : 1));
    }
    return min_int(side, MAX_SIDE);
}

static vec3s cookie_texel(const Light *light, vec2s uv, int32_t side, ColorSpace color_space) {
    const Image *image = light->cookie.image;
    const int32_t level =
        min_int(ilogbf(fmaxf((float)image->width / (float)side, 1)), image->level_count - 1);
    const vec4s linear =
        image->cube ? image_sample_cube(image, level,
                                        octahedral_direction(VEC2(2 * uv.x - 1, 2 * uv.y - 1)))
                    : image_sample(image, level, uv);
    // Bytes of data are the same in both spaces.
    const vec4s texel = image->format == IMAGE_LINEAR8
                            ? linear
                            : color_convert(linear, COLOR_SPACE_LINEAR, color_space);
    if (light->cookie_channel == COOKIE_COLOR) {
        return glms_vec3(texel);
    }
    return glms_vec3_broadcast(light->cookie_channel == COOKIE_ALPHA ? texel.w : texel.x);
}

static bool upload_layers(Cookies *cookies, Device *device, const CookieOwners *owners,
                          Arena *scratch) {
    const int32_t side = layer_side(owners);
    vec3s *texels =
        ARENA_ARRAY(scratch, vec3s, (size_t)side * (size_t)side * (size_t)owners->count);
    if (!texels) {
        return false;
    }
    vec3s *texel = texels;
    for (int32_t layer = 0; layer < owners->count; layer++) {
        if (!image_restore_levels(owners->lights[layer]->cookie.image)) {
            return false;
        }
        for (int32_t row = 0; row < side; row++) {
            for (int32_t column = 0; column < side; column++) {
                const vec2s uv =
                    glms_vec2_divs(VEC2((float)column + 0.5f, (float)row + 0.5f), (float)side);
                *texel++ = cookie_texel(owners->lights[layer], uv, side, device->color_space);
            }
        }
    }
    cookies->layers.sampler =
        uploads_sampler(device, WRAP_REPEAT, WRAP_REPEAT, FILTER_BILINEAR, false);
    texture_create(device, GL_TEXTURE_2D_ARRAY, &cookies->layers.texture);
    device->gl.TexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGB9_E5, side, side, owners->count, 0, GL_RGB,
                          GL_FLOAT, texels);
    return device_check(device, "uploading light cookies");
}

bool cookies_build(Cookies *cookies, Device *device, const Scene *scene, Arena *arena) {
    int32_t *layers = ARENA_ARRAY(arena, int32_t, scene->lights.count);
    if (!layers) {
        return false;
    }
    CookieOwners owners = {0};
    for (size_t i = 0; i < scene->lights.count; i++) {
        const Light *light = &scene->lights.items[i];
        layers[i] = light->cookie.image ? layer_for(&owners, light) : 0;
        if (layers[i] < 0) {
            return diagnose(device->diagnostics, DIAG_LIMIT, light->node.origin.location,
                            "the scene has more than %d different cookies; share some",
                            LIMIT_COOKIES);
        }
    }
    Arena scratch = {0};
    const bool built = upload_layers(cookies, device, &owners, &scratch);
    arena_free(&scratch);
    cookies->layer_of_light = built ? layers : NULL;
    return built;
}
