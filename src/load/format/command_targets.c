// The textures that commands name.
#include "load/format/asset_paths.h"
#include "load/format/format.h"
#include "load/format/names.h"

#include <string.h>

static bool store_name(const Value *value, void *out);

static const Type builtin = {KIND_WORD, .words = builtin_target_names + TARGET_CURRENT_ACTIVE,
                             SYNONYMS({"resolved_depth", TARGET_DEPTH - TARGET_CURRENT_ACTIVE}),
                             .store = store_name};

// A render texture called "Depth" is still reached by that exact spelling.
static TargetName target_named(const Reader *reader, const char *name) {
    const RenderTexture *texture = names_find(reader, name, NAMES_RENDER_TEXTURES);
    int32_t index = 0;
    if (type_find_word(&builtin, name, &index) &&
        (!texture || strcmp(name, builtin.words[index]) == 0)) {
        return (TargetName){.kind = (TargetKind)(TARGET_CURRENT_ACTIVE + index), .name = name};
    }
    return (TargetName){texture ? TARGET_RENDER_TEXTURE : TARGET_TEMPORARY, name, texture, NULL};
}

static bool store_name(const Value *value, void *out) {
    const char *name = arena_strdup(value->reader->arena, value->json->valuestring);
    if (name) {
        *(TargetName *)out = target_named(value->reader, name);
    }
    return name != NULL;
}

static bool store_render_texture(const Value *value, void *out) {
    TargetName *target = out;
    *target = (TargetName){.kind = TARGET_RENDER_TEXTURE, .name = value->as.string};
    return read_value(value, &render_texture_name_type, &target->render_texture);
}

static bool store_image(const Value *value, void *out) {
    TargetName *target = out;
    *target = (TargetName){TARGET_IMAGE, value->as.string, NULL, image_at(value, true)};
    return target->image != NULL;
}

static const Type other_name = {KIND_STRING, .noun = "a render texture's or a temporary's name",
                                .store = store_name};
static const Type render_texture = {KIND_STRING, .noun = "a render texture's name",
                                    .store = store_render_texture};
static const Type image = {KIND_PATH, .store = store_image};

static const KeySpec explicit_fields[] = {
    KEY("render_texture", render_texture, NULL, "A render texture, whatever its name."),
    KEY("path", image, NULL, "An image file, which can only be read."),
    {0},
};

static const Type explicit_target = {KIND_RECORD, .fields = explicit_fields,
                                     RULES({RULE_EXACTLY_ONE, "render_texture", "path"})};

const Type target_type = {
    KIND_CHOICE, .name = "target", .noun = "a texture's name, {render_texture} or {path}",
    FORMS(&builtin, &other_name, &explicit_target),
    .help = "A texture that a command uses: a built-in name, else a render texture's, else a "
            "temporary's; or an object with one of these keys."};

static bool store_temporary_name(const Value *value, void *out) {
    const char *name = *(const char **)out = value->as.string;
    const TargetKind kind = target_named(value->reader, name).kind;
    return kind == TARGET_TEMPORARY ||
           fault(value, DIAG_DUPLICATE_NAME, "\"%s\" already names a %s texture; pick another name",
                 name, kind == TARGET_RENDER_TEXTURE ? "render" : "built-in");
}

const Type temporary_name_type = {KIND_STRING, .store = store_temporary_name};
