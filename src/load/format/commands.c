// One table for each `op`.
#include "load/format/format.h"

static bool store_op(const Value *value, void *command) {
    ((Command *)command)->op = (CommandOp)value->as.integer;
    return true;
}

static bool declare_global(const Value *value, Command *command, ValueType type) {
    const char *name = command->name;
    static const char *const nouns[] = {"a float", "a vector", "a matrix", "a texture"};
    Reader *reader = value->reader;
    if (key_in_doubt(value, "name")) {
        return true;
    }
    const Command *first = map_get_name(&reader->scene->global_names, name);
    if (first) {
        command->global = first->global;
        const ValueType known = reader->scene->globals.items[first->global].type;
        return known == type || fault_at(value, "name", DIAG_INVALID_VALUE,
                                         "\"%s\" is %s here but %s in another command; rename one",
                                         name, nouns[type], nouns[known]);
    }
    command->global = (uint32_t)reader->scene->globals.count;
    return LIST_ADD(reader->arena, reader->scene->globals, (ShaderGlobal){name, type}) &&
           map_put_name(&reader->scene->global_names, reader->arena, name, command);
}

static bool finish_get_temporary(const Value *value, void *out) {
    Command *command = out;
    const bool declared = declare_global(value, command, VALUE_TEXTURE);
    return require_target_size(value, command->temporary.width, command->temporary.height) &&
           declared;
}

static bool finish_set_global(const Value *value, void *out) {
    static const ValueType types[OP_COUNT] = {
        [OP_SET_GLOBAL_FLOAT] = VALUE_FLOAT,     [OP_SET_GLOBAL_VECTOR] = VALUE_VECTOR,
        [OP_SET_GLOBAL_COLOR] = VALUE_VECTOR,    [OP_SET_GLOBAL_MATRIX] = VALUE_MATRIX,
        [OP_SET_GLOBAL_TEXTURE] = VALUE_TEXTURE,
    };
    Command *command = out;
    command->value.name = command->name;
    command->value.type = types[command->op];
    return declare_global(value, command, command->value.type);
}

static bool finish_clear(const Value *value, void *out) {
    ClearOptions *clear = &((Command *)out)->clear;
    const cJSON *color = value_member(value, "color").json;
    const cJSON *depth = value_member(value, "depth").json;
    clear->clears_color = color ? !cJSON_IsFalse(color) : !depth;
    clear->clears_depth = depth ? !cJSON_IsFalse(depth) : !color;
    clear->depth = cJSON_IsNumber(depth) ? clear->depth : 1;
    return true;
}

static bool finish_pass(const Value *value, void *out) {
    const Command *command = out;
    if (command->pass < 0 || key_in_doubt(value, "material")) {
        return true;
    }
    return command->material || fault_at(value, "pass", DIAG_INVALID_VALUE,
                                         "this counts the passes of \"material\"; give one");
}

static bool store_uniform_name(const Value *value, void *name) {
    *(const char **)name = value->as.string;
    return require_identifier(value, value->as.string);
}

static bool store_temporary_side(const Value *value, void *side) {
    *(int32_t *)side = value->as.integer;
    return value->as.integer != 0 ||
           fault(value, DIAG_INVALID_VALUE,
                 "it cannot be 0; give pixels, or -1 for the camera's size");
}

static bool store_pixels(const Value *value, int32_t *pixels, size_t count) {
    for (size_t i = 0; i < count; i++) {
        pixels[i] = (int32_t)value->as.numbers[i];
        if ((float)pixels[i] != value->as.numbers[i]) {
            return fault(value, DIAG_INVALID_VALUE, "expected whole pixels, found %g",
                         (double)value->as.numbers[i]);
        }
    }
    return true;
}

static bool store_rect(const Value *value, void *rect) {
    int32_t pixels[4] = {0};
    if (!store_pixels(value, pixels, COUNT_OF(pixels))) {
        return false;
    }
    *(Rect *)rect = (Rect){pixels[0], pixels[1], pixels[2], pixels[3]};
    return (pixels[2] > 0 && pixels[3] > 0) ||
           fault(value, DIAG_INVALID_VALUE,
                 "the width and height must be above 0; the order is x, y, width, height");
}

static bool store_dest_position(const Value *value, void *out) {
    Command *command = out;
    int32_t pixels[2] = {0};
    const bool whole = store_pixels(value, pixels, COUNT_OF(pixels));
    command->dest_x = pixels[0];
    command->dest_y = pixels[1];
    return whole;
}

static void *enter_drawn_object(const Value *value, void *out) {
    Object *object = value_alloc(value, 1, sizeof *object);
    ((Command *)out)->object = object;
    return object;
}

static const Type uniform_name = {KIND_STRING, .pattern = IDENTIFIER_PATTERN,
                                  .store = store_uniform_name};
static const Type temporary_side = {KIND_INTEGER, UP_TO_LIMIT(-LIMIT_IMAGE_SIDE, LIMIT_IMAGE_SIDE),
                                    .store = store_temporary_side};
static const Type index_or_all = {KIND_INTEGER, AT_LEAST(-1)};
static const Type whether = {KIND_BOOL, .store = store_nothing};
static const Type clear_color = {KIND_CHOICE, FORMS(&color_type, &whether)};
static const Type clear_depth = {KIND_CHOICE, FORMS(&fraction_type, &whether)};
static const Type pixel_rect = {KIND_VECTOR, COUNT(4), FROM_TO(-LIMIT_IMAGE_SIDE, LIMIT_IMAGE_SIDE),
                                .store = store_rect};
static const Type dest_position = {KIND_VECTOR, COUNT(2), FROM_TO(0, LIMIT_IMAGE_SIDE),
                                   .store = store_dest_position};

// clang-format off
#define GLOBAL_NAME FIELD(Command, name, uniform_name, REQUIRED, "The uniform.")
#define SET_GLOBAL(member, type, what, how) {                                                      \
    KIND_RECORD, .help = "Sets " what " for every shader, unless a material has its own.",         \
    FIELDS(GLOBAL_NAME, FIELD_AT("value", Command, member, type, REQUIRED, how)),                  \
    .finish = finish_set_global}

static const Type *const ops[OP_COUNT + 1] = {
    [OP_GET_TEMPORARY_RT] = &(const Type){KIND_RECORD, .finish = finish_get_temporary,
        .help = "Makes a texture that lasts until it is released or the camera ends.", FIELDS(
        FIELD(Command, name, temporary_name_type, REQUIRED, "What commands and shaders call it."),
        FIELD_AT("width", Command, temporary.width, temporary_side, "-1",
                 "In pixels; -n is the camera's width divided by n."),
        FIELD_AT("height", Command, temporary.height, temporary_side, "-1", "Likewise."),
        FIELD_AT("format", Command, temporary.format, target_format_type, "\"argb32\"", "How pixels are stored."),
        FIELD_AT("filter", Command, temporary.filter, filter_type, "\"point\"", "How it is sampled."),
        FIELD_AT("depth_buffer", Command, temporary.depth_buffer, bool_type, "false",
                 "Whether it has a depth and stencil buffer."),
        FIELD_AT("msaa", Command, temporary.msaa, msaa_type, "1",
                 "Samples a pixel. It must match a depth buffer that the temporary borrows.")),
        UNITY_NAMES({"antiAliasing", "msaa"})},
    [OP_RELEASE_TEMPORARY_RT] = &(const Type){KIND_RECORD, .help = "Ends a temporary texture.", FIELDS(
        FIELD(Command, name, string_type, REQUIRED, "The temporary."))},
    [OP_SET_RENDER_TARGET] = &(const Type){KIND_RECORD,
        .help = "Aims the commands that follow, and resets the viewport.", FIELDS(
        FIELD_AT("target", Command, dest, target_type, REQUIRED, "Where to draw."),
        FIELD(Command, depth, target_type, NULL, "Whose depth buffer to use. Default: the target's."))},
    [OP_CLEAR_RENDER_TARGET] = &(const Type){KIND_RECORD, .finish = finish_clear,
        .help = "Clears what is given and keeps the other; with neither key, clears both.", FIELDS(
        FIELD_AT("color", Command, clear.color, clear_color, NULL, "`true` is transparent black."),
        FIELD_AT("depth", Command, clear.depth, clear_depth, NULL, "`true` is 1, the far plane. Clears stencil too."))},
    [OP_BLIT] = &(const Type){KIND_RECORD, RULES({RULE_AT_LEAST_ONE, "source", "material"}),
        .help = "Draws over the whole of `dest`, which stays the active target.", FIELDS(
        FIELD(Command, source, target_type, NULL, "What is copied; the material's `_MainTex`."),
        FIELD(Command, dest, target_type, "\"camera_target\"", "Where to draw."),
        FIELD(Command, material, material_use_type, NULL, "Default: a plain copy."),
        FIELD(Command, pass, index_or_all, "-1", "Which pass of the material's shader file, from 0; -1 is all.")),
        .finish = finish_pass},
    [OP_COPY_TEXTURE] = &(const Type){KIND_RECORD, .help = "Copies pixels without scaling them.", FIELDS(
        FIELD(Command, source, target_type, REQUIRED, "What is copied."),
        FIELD(Command, dest, target_type, REQUIRED, "Where to."),
        FIELD_AT("source_rect", Command, rect, pixel_rect, NULL,
                 "x, y, width and height in pixels from the bottom left. Default: all of it."),
        KEY("dest_position", dest_position, "[0, 0]", "Where the bottom left pixel lands."))},
    [OP_DRAW_MESH] = &(const Type){KIND_ALIAS, .item = &object_type, .enter = enter_drawn_object,
        RULES({RULE_AT_LEAST_ONE, "mesh", "model"}),
        .help = "Draws a mesh or model that is not in the scene."},
    [OP_DRAW_RENDERER] = &(const Type){KIND_RECORD, .help = "Draws an object of the scene.", FIELDS(
        FIELD(Command, object, object_name_type, REQUIRED, "What is drawn."),
        FIELD(Command, submesh, index_or_all, "-1", "Which of its submeshes, from 0; -1 is all."),
        FIELD(Command, material, material_use_type, NULL, "Default: the object's own."),
        FIELD(Command, pass, index_or_all, "-1", "Which pass of `material`, from 0; -1 is all that colour it.")),
        .finish = finish_pass,
        UNITY_NAMES({"submeshIndex", "submesh"}, {"shaderPass", "pass"})},
    [OP_SET_VIEWPORT] = &(const Type){KIND_RECORD, .help = "Confines the draws that follow.", FIELDS(
        FIELD(Command, rect, pixel_rect, REQUIRED, "x, y, width and height in pixels from the bottom left."))},
    [OP_SET_VIEW_PROJECTION_MATRICES] = &(const Type){KIND_RECORD,
        RULES({RULE_EXACTLY_ONE, "camera", "view"}, {RULE_EXACTLY_ONE, "camera", "projection"}),
        .help = "Sets the view for the draws that follow.", FIELDS(
        FIELD(Command, camera, camera_name_type, NULL, "Takes both matrices from this camera."),
        FIELD(Command, view, matrix_type, NULL, "Instead: world to view, row by row."),
        FIELD(Command, projection, matrix_type, NULL, "With `view`: view to clip, row by row."))},
    [OP_SET_GLOBAL_FLOAT] = &(const Type)SET_GLOBAL(value.vector, number_type, "a `float`", "Its value."),
    [OP_SET_GLOBAL_VECTOR] = &(const Type)SET_GLOBAL(value.vector, shader_vector_type, "a `vec4`", "The rest are 0."),
    [OP_SET_GLOBAL_COLOR] = &(const Type)SET_GLOBAL(value.vector, color_type, "a `vec4`", "Shaders see it as linear."),
    [OP_SET_GLOBAL_MATRIX] = &(const Type)SET_GLOBAL(value.matrix, matrix_type, "a `mat4`", "Row by row."),
    [OP_SET_GLOBAL_TEXTURE] = &(const Type)SET_GLOBAL(source, target_type, "a `sampler2D`", "The texture."),
    [OP_BEGIN_SAMPLE] = &(const Type){KIND_RECORD, .help = "Opens a named group in the trace.", FIELDS(
        FIELD(Command, name, string_type, REQUIRED, "The group."))},
    [OP_END_SAMPLE] = &(const Type){KIND_RECORD, .help = "Closes that group.", FIELDS(
        FIELD(Command, name, string_type, REQUIRED, "The group."))},
};
// clang-format on

const Type command_type = {KIND_TAGGED,
                           .name = "command",
                           .tag = "op",
                           .words = command_op_names,
                           .forms = ops,
                           .store = store_op,
                           .help = "One step of a command buffer. `op` is Unity's method name."};
