#include "shader/shaderlab/state.h"

#include <math.h>

#define SWITCH "Off On"
#define COMPARISONS "Off Never Less Equal LEqual Greater NotEqual GEqual Always"
#define STENCIL_OPS "Keep Zero Replace IncrSat DecrSat Invert IncrWrap DecrWrap"
#define BLEND_OPS "Add Sub RevSub Min Max"
#define FACTORS                                                                                    \
    "Zero One DstColor SrcColor OneMinusDstColor SrcAlpha OneMinusSrcColor DstAlpha "              \
    "OneMinusDstAlpha SrcAlphaSaturate OneMinusSrcAlpha"

enum { UNITY_CULL_BACK = 2, UNITY_LESS_EQUAL = 4, UNITY_ALWAYS = 8 };

// A command with one value.
typedef struct Command {
    const char *name;
    LabField field;
    const char *words; // NULL for a number or a colour
} Command;

static const Command simple_commands[] = {
    {"Cull", LAB_CULL, "Off Front Back"},
    {"ZWrite", LAB_Z_WRITE, SWITCH},
    {"ZTest", LAB_Z_TEST, COMPARISONS},
    {"ZClip", LAB_Z_CLIP, SWITCH},
    {"AlphaToMask", LAB_ALPHA_TO_MASK, SWITCH},
    {"Lighting", LAB_LIGHTING, SWITCH},
    {"SeparateSpecular", LAB_SEPARATE_SPECULAR, SWITCH},
    {"ColorMaterial", LAB_COLOR_MATERIAL, "Off AmbientAndDiffuse Emission"},
    {"Color", LAB_COLOR, NULL},
    {0},
};

static const Command stencil_commands[] = {
    {"Ref", LAB_STENCIL_REF, NULL},
    {"ReadMask", LAB_STENCIL_READ_MASK, NULL},
    {"WriteMask", LAB_STENCIL_WRITE_MASK, NULL},
    {"CompFront", LAB_STENCIL_FRONT, COMPARISONS},
    {"PassFront", LAB_STENCIL_FRONT + 1, STENCIL_OPS},
    {"FailFront", LAB_STENCIL_FRONT + 2, STENCIL_OPS},
    {"ZFailFront", LAB_STENCIL_FRONT + 3, STENCIL_OPS},
    {"CompBack", LAB_STENCIL_BACK, COMPARISONS},
    {"PassBack", LAB_STENCIL_BACK + 1, STENCIL_OPS},
    {"FailBack", LAB_STENCIL_BACK + 2, STENCIL_OPS},
    {"ZFailBack", LAB_STENCIL_BACK + 3, STENCIL_OPS},
    {0},
};

static const Command material_commands[] = {
    {"Diffuse", LAB_DIFFUSE, NULL},     {"Ambient", LAB_AMBIENT, NULL},
    {"Specular", LAB_SPECULAR, NULL},   {"Emission", LAB_EMISSION, NULL},
    {"Shininess", LAB_SHININESS, NULL}, {0},
};

void lab_state_set(LabState *state, LabField field, float number) {
    state->fields[field] = (LabValue){true, NULL, {number}};
}

bool lab_parse_value(LabParser *parser, LabValue *value) {
    *value = (LabValue){.is_set = true, .numbers = {0, 0, 0, 1}};
    if (lab_accept(parser, "[")) {
        if (lab_peek(parser)->kind != TOKEN_WORD) {
            return lab_unexpected(parser, "a property's name");
        }
        value->property = span_take(&parser->span)->text;
        return lab_expect(parser, "]");
    }
    return token_is(lab_peek(parser), "(") ? lab_vector(parser, value->numbers)
                                           : lab_number(parser, value->numbers);
}

static bool parse_word(LabParser *parser, const char *words, LabValue *value) {
    const Token *token = lab_peek(parser);
    if (!words || token->kind != TOKEN_WORD) {
        return lab_parse_value(parser, value);
    }
    int index = lab_word_index(token->text, words);
    if (index < 0 && lab_word_index(token->text, "False Disabled") >= 0) {
        index = lab_word_index("Off", words);
    } else if (index < 0 && lab_word_index(token->text, "True On") >= 0) {
        // ZTest On and Cull On mean the default.
        const int less_equal = lab_word_index("LEqual", words);
        const char *other = strstr(words, "Back") ? "Back" : "On";
        index = less_equal >= 0 ? less_equal : lab_word_index(other, words);
    }
    if (index < 0) {
        const char *wanted = arena_printf(parser->arena, "one of %s", words);
        return wanted && lab_unexpected(parser, wanted);
    }
    parser->span.at++;
    *value = (LabValue){true, NULL, {(float)index}};
    return true;
}

static bool parse_listed(LabParser *parser, const Command *table, LabState *state, bool *found) {
    for (; table->name; table++) {
        if (lab_accept(parser, table->name)) {
            *found = true;
            return parse_word(parser, table->words, &state->fields[table->field]);
        }
    }
    *found = false;
    return true;
}

// Comp, Pass, Fail and ZFail set both faces.
static bool parse_both_faces(LabParser *parser, LabState *state, bool *found) {
    const int index = lab_word_index(lab_peek(parser)->text, "Comp Pass Fail ZFail");
    *found = index >= 0;
    if (!*found) {
        return true;
    }
    parser->span.at++;
    LabValue *front = &state->fields[LAB_STENCIL_FRONT + index];
    const bool valid = parse_word(parser, index == 0 ? COMPARISONS : STENCIL_OPS, front);
    state->fields[LAB_STENCIL_BACK + index] = *front;
    return valid;
}

static bool parse_block(LabParser *parser, const Command *table, LabState *state) {
    if (!lab_expect(parser, "{")) {
        return false;
    }
    while (!lab_accept(parser, "}")) {
        bool found;
        if (!parse_listed(parser, table, state, &found) ||
            (!found && table == stencil_commands && !parse_both_faces(parser, state, &found))) {
            return false;
        }
        if (!found) {
            return lab_unexpected(parser, "a command of this block, or \"}\"");
        }
    }
    return true;
}

// Blend, BlendOp and ColorMask may name a render target. Only the first is drawn to.
static bool names_other_target(LabParser *parser) {
    return lab_peek(parser)->kind == TOKEN_NUMBER && !token_is(span_take(&parser->span), "0");
}

static bool parse_blend(LabParser *parser, LabState *state) {
    LabState ignored;
    LabValue *fields = (names_other_target(parser) ? &ignored : state)->fields;
    if (lab_accept(parser, "Off")) {
        fields[LAB_SOURCE] = (LabValue){true, NULL, {FACTOR_ONE}};
        fields[LAB_DEST] = (LabValue){true, NULL, {FACTOR_ZERO}};
    } else if (!parse_word(parser, FACTORS, &fields[LAB_SOURCE]) ||
               !parse_word(parser, FACTORS, &fields[LAB_DEST])) {
        return false;
    }
    fields[LAB_SOURCE_ALPHA] = fields[LAB_SOURCE];
    fields[LAB_DEST_ALPHA] = fields[LAB_DEST];
    return !lab_accept(parser, ",") || (parse_word(parser, FACTORS, &fields[LAB_SOURCE_ALPHA]) &&
                                        parse_word(parser, FACTORS, &fields[LAB_DEST_ALPHA]));
}

static bool parse_blend_op(LabParser *parser, LabState *state) {
    LabState ignored;
    LabValue *fields = (names_other_target(parser) ? &ignored : state)->fields;
    if (!parse_word(parser, BLEND_OPS, &fields[LAB_BLEND_OP])) {
        return false;
    }
    fields[LAB_BLEND_OP_ALPHA] = fields[LAB_BLEND_OP];
    return !lab_accept(parser, ",") || parse_word(parser, BLEND_OPS, &fields[LAB_BLEND_OP_ALPHA]);
}

static bool parse_color_mask(LabParser *parser, LabState *state) {
    static const char channels[] = "ABGR"; // from Unity's lowest bit
    LabValue mask = {.is_set = true};
    if (lab_peek(parser)->kind != TOKEN_WORD) {
        if (!lab_parse_value(parser, &mask)) {
            return false;
        }
    } else if (!lab_accept(parser, "Off")) {
        const char *letters = lab_peek(parser)->text;
        if (letters[strspn(letters, "RGBArgba")] != '\0') {
            return lab_unexpected(parser, "some of the letters RGBA, or 0");
        }
        for (int bit = 0; bit < 4; bit++) {
            const bool named =
                strchr(letters, channels[bit]) || strchr(letters, channels[bit] | ' ');
            mask.numbers[0] += named ? (float)(1 << bit) : 0;
        }
        parser->span.at++;
    }
    if (!names_other_target(parser)) {
        state->fields[LAB_COLOR_MASK] = mask;
    }
    return true;
}

static bool parse_offset(LabParser *parser, LabState *state) {
    return lab_parse_value(parser, &state->fields[LAB_OFFSET_FACTOR]) && lab_expect(parser, ",") &&
           lab_parse_value(parser, &state->fields[LAB_OFFSET_UNITS]);
}

static bool parse_alpha_test(LabParser *parser, LabState *state) {
    if (!parse_word(parser, COMPARISONS, &state->fields[LAB_ALPHA_TEST])) {
        return false;
    }
    const bool has_reference =
        lab_peek(parser)->kind == TOKEN_NUMBER || token_is(lab_peek(parser), "[");
    return !has_reference || lab_parse_value(parser, &state->fields[LAB_ALPHA_REFERENCE]);
}

// Since Unity 5 only "Mode Off" has an effect.
static bool parse_fog(LabParser *parser, LabState *state) {
    if (lab_word_index(span_peek(parser->span, 2)->text, "Off") == 0) {
        lab_state_set(state, LAB_FOG, 0);
    }
    return lab_skip_block(parser);
}

static bool parse_stencil(LabParser *parser, LabState *state) {
    return parse_block(parser, stencil_commands, state);
}

static bool parse_material(LabParser *parser, LabState *state) {
    return parse_block(parser, material_commands, state);
}

bool lab_parse_state(LabParser *parser, LabState *state, bool *found) {
    static const struct {
        const char *name;
        bool (*parse)(LabParser *, LabState *);
    } commands[] = {
        {"Blend", parse_blend},   {"BlendOp", parse_blend_op},  {"ColorMask", parse_color_mask},
        {"Offset", parse_offset}, {"Stencil", parse_stencil},   {"AlphaTest", parse_alpha_test},
        {"Fog", parse_fog},       {"Material", parse_material},
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (lab_accept(parser, commands[i].name)) {
            *found = true;
            return commands[i].parse(parser, state);
        }
    }
    return parse_listed(parser, simple_commands, state, found);
}

typedef struct Resolver {
    const LabState *state;
    PropertyNumbers properties;
} Resolver;

static float number_of(const Resolver *resolver, LabField field, float unset) {
    const LabValue *value = &resolver->state->fields[field];
    if (!value->property) {
        return value->is_set ? value->numbers[0] : unset;
    }
    if (strcmp(value->property, "unity_GUIZTestMode") == 0) {
        return UNITY_LESS_EQUAL;
    }
    return resolver->properties.get(resolver->properties.material, value->property);
}

// A value outside 0 to `last` counts as not set.
static int32_t choice_of(const Resolver *resolver, LabField field, int32_t unset, int32_t last) {
    const float number = truncf(number_of(resolver, field, (float)unset));
    return number >= 0 && number <= (float)last ? (int32_t)number : unset;
}

static Comparison comparison_of(const Resolver *resolver, LabField field, int32_t unset) {
    const int32_t unity = choice_of(resolver, field, unset, UNITY_ALWAYS);
    return unity == 0 ? COMPARE_ALWAYS : (Comparison)(unity - 1);
}

static BlendEquation equation_of(const Resolver *resolver, LabField source, LabField dest,
                                 LabField op) {
    return (BlendEquation){
        (BlendFactor)choice_of(resolver, source, FACTOR_ONE, FACTOR_ONE_MINUS_SRC_ALPHA),
        (BlendFactor)choice_of(resolver, dest, FACTOR_ZERO, FACTOR_ONE_MINUS_SRC_ALPHA),
        (BlendOp)choice_of(resolver, op, BLEND_OP_ADD, BLEND_OP_MAX)};
}

static Blending blending_from(const Resolver *resolver) {
    const BlendEquation color = equation_of(resolver, LAB_SOURCE, LAB_DEST, LAB_BLEND_OP);
    const BlendEquation alpha =
        equation_of(resolver, LAB_SOURCE_ALPHA, LAB_DEST_ALPHA, LAB_BLEND_OP_ALPHA);
    // As in Unity, "One Zero" turns blending off whatever the operation.
    const bool replaces = color.source == FACTOR_ONE && color.dest == FACTOR_ZERO &&
                          alpha.source == FACTOR_ONE && alpha.dest == FACTOR_ZERO;
    return replaces ? (Blending){0} : (Blending){true, color, alpha};
}

static StencilFace face_of(const Resolver *resolver, LabField first) {
    StencilOp ops[3];
    for (unsigned i = 0; i < COUNT_OF(ops); i++) {
        ops[i] =
            (StencilOp)choice_of(resolver, first + 1 + i, STENCIL_KEEP, STENCIL_DECREMENT_WRAP);
    }
    return (StencilFace){comparison_of(resolver, first, UNITY_ALWAYS), ops[0], ops[1], ops[2]};
}

static bool has_effect(StencilFace face) {
    return face.comp != COMPARE_ALWAYS || face.pass != STENCIL_KEEP || face.z_fail != STENCIL_KEEP;
}

static Stencil stencil_of(const Resolver *resolver) {
    Stencil stencil = {
        .ref = choice_of(resolver, LAB_STENCIL_REF, 0, UINT8_MAX),
        .read_mask = choice_of(resolver, LAB_STENCIL_READ_MASK, UINT8_MAX, UINT8_MAX),
        .write_mask = choice_of(resolver, LAB_STENCIL_WRITE_MASK, UINT8_MAX, UINT8_MAX),
        .front = face_of(resolver, LAB_STENCIL_FRONT),
        .back = face_of(resolver, LAB_STENCIL_BACK)};
    stencil.two_sided = memcmp(&stencil.front, &stencil.back, sizeof stencil.front) != 0;
    const bool disabled = number_of(resolver, LAB_STENCIL_FRONT, UNITY_ALWAYS) == 0;
    stencil.enabled = !disabled && (has_effect(stencil.front) || has_effect(stencil.back));
    return stencil;
}

RenderState lab_state_resolve(const LabState *state, PropertyNumbers properties) {
    static const CullMode cull_modes[] = {CULL_OFF, CULL_FRONT, CULL_BACK};
    const Resolver resolver = {state, properties};
    const int32_t mask = choice_of(&resolver, LAB_COLOR_MASK, MASK_RGBA, MASK_RGBA);
    return (RenderState){
        .cull = cull_modes[choice_of(&resolver, LAB_CULL, UNITY_CULL_BACK, UNITY_CULL_BACK)],
        .z_write = number_of(&resolver, LAB_Z_WRITE, 1) != 0,
        .z_test = comparison_of(&resolver, LAB_Z_TEST, UNITY_LESS_EQUAL),
        .offset_factor = number_of(&resolver, LAB_OFFSET_FACTOR, 0),
        .offset_units = number_of(&resolver, LAB_OFFSET_UNITS, 0),
        .clamp_depth = number_of(&resolver, LAB_Z_CLIP, 1) == 0,
        .blend = blending_from(&resolver),
        .alpha_to_coverage = number_of(&resolver, LAB_ALPHA_TO_MASK, 0) != 0,
        .color_mask = (mask & 8 ? MASK_RED : 0U) | (mask & 4 ? MASK_GREEN : 0U) |
                      (mask & 2 ? MASK_BLUE : 0U) | (mask & 1 ? MASK_ALPHA : 0U),
        .stencil = stencil_of(&resolver),
    };
}
