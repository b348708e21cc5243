#include "load/format/lighting_types.h"

#include <string.h>

static const Type kind = {
    KIND_WORD, WORDS("none", "procedural", "six_sided", "panoramic", "cubemap", "material")};
static const Type sun_disc = {KIND_WORD, WORDS("high_quality", "simple")};
static const Type thickness = {KIND_NUMBER, FROM_TO(0, 5)};

// clang-format off
static const KeySpec sky_fields[] = {
    FIELD(Skybox, type, kind, NULL, "Default: `panoramic` or `cubemap` with `texture`, `six_sided` with faces, `material` with one, else `procedural`."),
    FIELD(Skybox, exposure, non_negative_type, NULL, "Scales its brightness. Default: 1.3 when procedural, else 1."),
    FIELD(Skybox, tint, color_type, "[0.5, 0.5, 0.5]", "Mid grey changes nothing."),
    FIELD(Skybox, ground_color, color_type, "[0.369, 0.349, 0.341]", "Procedural: below the horizon."),
    FIELD(Skybox, atmosphere_thickness, thickness, "1", "Procedural: thicker air is redder."),
    FIELD(Skybox, sun_size, fraction_type, "0.04", "Procedural: the sun's disc; 0 for none."),
    FIELD(Skybox, sun_size_convergence, positive_type, "5", "Procedural: higher tightens the sun's glow."),
    FIELD(Skybox, sun_disc, sun_disc, "\"high_quality\"", "Procedural: `simple` has no glow round it."),
    FIELD(Skybox, sun_direction, vec3_type, "[0.3214, 0.766, -0.5567]",
          "Procedural: towards the sun, when no light is the sun."),
    FIELD(Skybox, rotation, number_type, "0", "From images: degrees about +Y."),
    FIELD_AT("texture", Skybox, image, sky_image_type, NULL, "An image by latitude and longitude, or a cubemap."),
    FIELD(Skybox, material, material_use_type, NULL, "Draws the sky, and lights the scene as it looks in frame 0."),
    FIELD_AT("front", Skybox, faces[SKY_FRONT], sky_image_type, NULL, "Six-sided: seen along +Z."),
    FIELD_AT("back", Skybox, faces[SKY_BACK], sky_image_type, NULL, "Six-sided: seen along -Z."),
    FIELD_AT("left", Skybox, faces[SKY_LEFT], sky_image_type, NULL, "Six-sided: seen along +X, as in Unity."),
    FIELD_AT("right", Skybox, faces[SKY_RIGHT], sky_image_type, NULL, "Six-sided: seen along -X."),
    FIELD_AT("up", Skybox, faces[SKY_UP], sky_image_type, NULL, "Six-sided: seen along +Y."),
    FIELD_AT("down", Skybox, faces[SKY_DOWN], sky_image_type, NULL, "Six-sided: seen along -Y."),
    {0},
};
// clang-format on

enum {
    PROCEDURAL = 1 << SKY_PROCEDURAL,
    SIX_SIDED = 1 << SKY_SIX_SIDED,
    ONE_IMAGE = 1 << SKY_PANORAMIC | 1 << SKY_CUBEMAP,
};

// The keys that only some types of sky have.
static const struct {
    const char *key;
    int types;
    bool required;
} particular_keys[] = {
    {"ground_color", PROCEDURAL, false},
    {"atmosphere_thickness", PROCEDURAL, false},
    {"sun_size", PROCEDURAL, false},
    {"sun_size_convergence", PROCEDURAL, false},
    {"sun_disc", PROCEDURAL, false},
    {"sun_direction", PROCEDURAL, false},
    {"rotation", SIX_SIDED | ONE_IMAGE, false},
    {"texture", ONE_IMAGE, true},
    {"material", 1 << SKY_MATERIAL, true},
    {"exposure", PROCEDURAL | SIX_SIDED | ONE_IMAGE, false},
    {"tint", PROCEDURAL | SIX_SIDED | ONE_IMAGE, false},
    {"front", SIX_SIDED, true},
    {"back", SIX_SIDED, true},
    {"left", SIX_SIDED, true},
    {"right", SIX_SIDED, true},
    {"up", SIX_SIDED, true},
    {"down", SIX_SIDED, true},
};

static SkyType implied_type(const Value *value) {
    if (value_has(value, "material") || key_in_doubt(value, "material")) {
        return SKY_MATERIAL;
    }
    for (size_t i = 0; i < COUNT_OF(particular_keys); i++) {
        const char *key = particular_keys[i].key;
        if (particular_keys[i].required && (value_has(value, key) || key_in_doubt(value, key))) {
            return particular_keys[i].types == ONE_IMAGE ? SKY_PANORAMIC : SKY_SIX_SIDED;
        }
    }
    return SKY_PROCEDURAL;
}

static bool check_keys(const Value *value, SkyType type) {
    bool valid = true;
    for (size_t i = 0; i < COUNT_OF(particular_keys); i++) {
        const char *key = particular_keys[i].key;
        const bool belongs = (particular_keys[i].types >> type & 1) != 0;
        if (value_has(value, key) && !belongs) {
            valid = fault_at(value, key, DIAG_INVALID_VALUE,
                             "a %s sky does not use this; remove it, or change \"type\"",
                             kind.words[type]);
        } else if (belongs && particular_keys[i].required && !value_has(value, key) &&
                   !key_in_doubt(value, key)) {
            valid = fault(value, DIAG_MISSING_KEY, "a %s sky needs the key \"%s\"%s",
                          kind.words[type], key, type == SKY_MATERIAL ? "" : ", an image's path");
        }
    }
    return valid;
}

static bool check_images(const Value *value, const Skybox *sky) {
    bool valid = !sky->image || sky->image->cube == (sky->type == SKY_CUBEMAP);
    for (size_t face = 0; face < SKY_FACE_COUNT; face++) {
        valid &= !sky->faces[face] || !sky->faces[face]->cube;
    }
    return valid ||
           fault(value, DIAG_INVALID_VALUE,
                 "a cubemap sky takes a texture with the key \"cubemap\", and no other sky does");
}

static bool check_sun(const Value *value, const Skybox *sky) {
    return glms_vec3_norm(sky->sun_direction) > FLT_EPSILON ||
           key_in_doubt(value, "sun_direction") ||
           fault_at(value, "sun_direction", DIAG_INVALID_VALUE, "a direction cannot be zero");
}

static void set_default_exposure(Skybox *sky) {
    sky->exposure = sky->type == SKY_PROCEDURAL ? 1.3f : 1;
}

static bool finish_sky(const Value *value, void *out) {
    Skybox *sky = out;
    if (!value_has(value, "type")) {
        sky->type = sky->image && sky->image->cube ? SKY_CUBEMAP : implied_type(value);
    }
    if (!value_has(value, "exposure")) {
        set_default_exposure(sky);
    }
    return sky->type == SKY_NONE || key_in_doubt(value, "type") ||
           (check_keys(value, sky->type) && check_images(value, sky) && check_sun(value, sky));
}

static const Type settings = {KIND_RECORD, .name = "skybox", .fields = sky_fields,
                              .finish = finish_sky, .help = "A sky with its settings."};

static bool start_plain_sky(const Value *value, SkyType type, Skybox *sky) {
    sky->type = type;
    set_default_exposure(sky);
    return read_record(value, &settings, sky);
}

static bool store_named_sky(const Value *value, void *sky) {
    return start_plain_sky(value, (SkyType)value->as.integer, sky);
}

static bool store_panorama(const Value *value, void *out) {
    Skybox *sky = out;
    if (!strchr(value->as.string, '.')) {
        return fault_expecting(value, DIAG_INVALID_VALUE, &skybox_type); // a misspelt word
    }
    return start_plain_sky(value, SKY_PANORAMIC, sky) &&
           read_value(value, &sky_image_type, &sky->image);
}

static const Type named = {KIND_WORD, WORDS("none", "procedural"), .store = store_named_sky};
static const Type panorama = {KIND_PATH, .store = store_panorama};
const Type skybox_type = {KIND_CHOICE, FORMS(&named, &panorama, &settings, &null_type)};
