#include "load/format/asset_paths.h"
#include "load/format/format.h"

#include <string.h>

static bool store_image(const Value *value, void *image) {
    return (*(const Image **)image = image_at(value, true)) != NULL;
}

static const Type image = {KIND_PATH, .store = store_image};
static const Type kind = {KIND_WORD, WORDS("none", "procedural", "six_sided", "panoramic")};
static const Type thickness = {KIND_NUMBER, FROM_TO(0, 5)};

// clang-format off
static const KeySpec sky_fields[] = {
    FIELD(Skybox, type, kind, NULL, "Default: `panoramic` with `texture`, `six_sided` with faces, else `procedural`."),
    FIELD(Skybox, exposure, non_negative_type, NULL, "Scales its brightness. Default: 1.3 when procedural, else 1."),
    FIELD(Skybox, tint, color_type, "[0.5, 0.5, 0.5]", "Mid grey changes nothing."),
    FIELD(Skybox, ground_color, color_type, "[0.369, 0.349, 0.341]", "Procedural: below the horizon."),
    FIELD(Skybox, atmosphere_thickness, thickness, "1", "Procedural: thicker air is redder."),
    FIELD(Skybox, sun_size, fraction_type, "0.04", "Procedural: the sun's disc; 0 for none."),
    FIELD(Skybox, sun_size_convergence, positive_type, "5", "Procedural: higher tightens the sun's glow."),
    FIELD(Skybox, rotation, number_type, "0", "From images: degrees about +Y."),
    FIELD_AT("texture", Skybox, panorama, image, NULL, "Panoramic: an image by latitude and longitude."),
    FIELD_AT("front", Skybox, faces[SKY_FRONT], image, NULL, "Six-sided: seen along +Z."),
    FIELD_AT("back", Skybox, faces[SKY_BACK], image, NULL, "Six-sided: seen along -Z."),
    FIELD_AT("left", Skybox, faces[SKY_LEFT], image, NULL, "Six-sided: seen along +X, as in Unity."),
    FIELD_AT("right", Skybox, faces[SKY_RIGHT], image, NULL, "Six-sided: seen along -X."),
    FIELD_AT("up", Skybox, faces[SKY_UP], image, NULL, "Six-sided: seen along +Y."),
    FIELD_AT("down", Skybox, faces[SKY_DOWN], image, NULL, "Six-sided: seen along -Y."),
    {0},
};
// clang-format on

enum {
    PROCEDURAL = 1 << SKY_PROCEDURAL,
    SIX_SIDED = 1 << SKY_SIX_SIDED,
    PANORAMIC = 1 << SKY_PANORAMIC,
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
    {"rotation", SIX_SIDED | PANORAMIC, false},
    {"texture", PANORAMIC, true},
    {"front", SIX_SIDED, true},
    {"back", SIX_SIDED, true},
    {"left", SIX_SIDED, true},
    {"right", SIX_SIDED, true},
    {"up", SIX_SIDED, true},
    {"down", SIX_SIDED, true},
};

static SkyType implied_type(const Value *value) {
    for (size_t i = 0; i < COUNT_OF(particular_keys); i++) {
        const char *key = particular_keys[i].key;
        if (particular_keys[i].required && (value_has(value, key) || key_in_doubt(value, key))) {
            return particular_keys[i].types == PANORAMIC ? SKY_PANORAMIC : SKY_SIX_SIDED;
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
            valid = fault(value, DIAG_MISSING_KEY, "a %s sky needs the key \"%s\", an image's path",
                          kind.words[type], key);
        }
    }
    return valid;
}

static void set_default_exposure(Skybox *sky) {
    sky->exposure = sky->type == SKY_PROCEDURAL ? 1.3f : 1;
}

static bool finish_sky(const Value *value, void *out) {
    Skybox *sky = out;
    if (!value_has(value, "type")) {
        sky->type = implied_type(value);
    }
    if (!value_has(value, "exposure")) {
        set_default_exposure(sky);
    }
    return sky->type == SKY_NONE || key_in_doubt(value, "type") || check_keys(value, sky->type);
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
    return start_plain_sky(value, SKY_PANORAMIC, sky) && store_image(value, &sky->panorama);
}

static const Type named = {KIND_WORD, WORDS("none", "procedural"), .store = store_named_sky};
static const Type panorama = {KIND_PATH, .store = store_panorama};
const Type skybox_type = {KIND_CHOICE, FORMS(&named, &panorama, &settings, &null_type)};
