#include "shader/shaderlab/fixed_function.h"

#include "shader/library.h"

enum { COLOR_MATERIAL_DIFFUSE = 1, COLOR_MATERIAL_EMISSION = 2 };

// Defines a macro for a colour or a number, and declares the property that holds it, if any.
static void define_value(const char *macro, const LabValue *value, const char *unset, Text *out) {
    if (value->property) {
        text_printf(out, "float4 %s;\n#define %s %s\n", value->property, macro, value->property);
        return;
    }
    text_printf(out, "#define %s float4(%s", macro, value->is_set ? "" : unset);
    for (int i = 0; value->is_set && i < 4; i++) {
        text_append(out, i > 0 ? ", " : "");
        text_append_float(out, value->numbers[i]);
    }
    text_append(out, ")\n");
}

static bool write_operand(LabParser *parser, Text *out) {
    static const char *const variables[] = {"previous", "primary", "texel", "constant"};
    const bool inverted = lab_accept(parser, "one") && lab_accept(parser, "-");
    const int source = lab_word_index(lab_peek(parser)->text, "previous primary texture constant");
    if (source < 0) {
        return lab_unexpected(parser, "previous, primary, texture or constant");
    }
    parser->span.at++;
    text_printf(out, "(%s%s%s)", inverted ? "1 - " : "", variables[source],
                lab_accept(parser, "alpha") ? ".aaaa" : "");
    return true;
}

// "a lerp(b) c" gives a where b's alpha is 1.
static bool write_lerp(LabParser *parser, Text *out) {
    text_append(out, ", ");
    if (!lab_expect(parser, "(") || !write_operand(parser, out) || !lab_expect(parser, ")")) {
        return false;
    }
    text_append(out, ", ");
    return write_operand(parser, out);
}

static bool write_formula(LabParser *parser, Text *out) {
    text_append(out, "urp_combine(");
    bool valid = write_operand(parser, out);
    if (valid && lab_accept(parser, "lerp")) {
        valid = write_lerp(parser, out);
    }
    while (valid && word_is_in(lab_peek(parser)->text, "* + -")) {
        const Token *sign = span_take(&parser->span);
        const bool is_signed = token_is(sign, "+") && lab_accept(parser, "-");
        text_printf(out, " %s %s", sign->text, is_signed ? "-0.5 + " : "");
        valid = write_operand(parser, out);
    }
    text_append(out, ")");
    if (lab_accept(parser, "double")) {
        text_append(out, " * 2");
    } else if (lab_accept(parser, "quad")) {
        text_append(out, " * 4");
    }
    return valid;
}

static bool write_combiner(const LabCombiner *combiner, size_t index, LabParser parser, Text *out) {
    const char *texture = combiner->texture;
    text_printf(out, "sampler2D %s; float4 %s_ST;\n", texture, texture);
    define_value("URP_CONSTANT", &combiner->constant, "0, 0, 0, 0", out);
    text_printf(out,
                "float4 urp_combiner%zu(float4 previous, float4 primary, float2 uv) {\n"
                "float4 constant = URP_CONSTANT, texel = tex2D(%s, TRANSFORM_TEX(uv, %s));\n"
                "float4 result = ",
                index, texture, texture);
    parser.span = combiner->formula;
    if (span_is_empty(parser.span)) {
        text_append(out, "texel * previous");
    } else if (!write_formula(&parser, out)) {
        return false;
    }
    if (lab_accept(&parser, ",")) {
        text_append(out, "; result.a = (");
        if (!write_formula(&parser, out)) {
            return false;
        }
        text_append(out, ").a");
    }
    text_append(out, "; return saturate(result); }\n");
    return span_is_empty(parser.span) || lab_unexpected(&parser, "the end of the formula");
}

static void write_lighting(const LabValue *fields, Text *out) {
    const float color_material = fields[LAB_COLOR_MATERIAL].numbers[0];
    text_printf(out, "#define URP_LIGHTING %d\n", fields[LAB_LIGHTING].numbers[0] != 0);
    text_printf(out, "#define URP_SEPARATE_SPECULAR %d\n",
                fields[LAB_SEPARATE_SPECULAR].numbers[0] != 0);
    text_printf(out, "#define URP_VERTEX_DIFFUSE %d\n", color_material == COLOR_MATERIAL_DIFFUSE);
    text_printf(out, "#define URP_VERTEX_EMISSION %d\n", color_material == COLOR_MATERIAL_EMISSION);
    text_printf(out, "#define URP_HAS_COLOR %d\n", fields[LAB_COLOR].is_set);
    define_value("URP_COLOR", &fields[LAB_COLOR], "1, 1, 1, 1", out);
    define_value("URP_DIFFUSE", &fields[LAB_DIFFUSE], "0, 0, 0, 0", out);
    define_value("URP_AMBIENT", &fields[LAB_AMBIENT], "0, 0, 0, 0", out);
    define_value("URP_SPECULAR", &fields[LAB_SPECULAR], "0, 0, 0, 0", out);
    define_value("URP_EMISSION", &fields[LAB_EMISSION], "0, 0, 0, 0", out);
    define_value("URP_SHININESS", &fields[LAB_SHININESS], "0, 0, 0, 0", out);
}

static void write_alpha_test(const LabValue *fields, Text *out) {
    // By Unity's CompareFunction, from Less.
    static const char *const operators[] = {"<", "==", "<=", ">", "!=", ">="};
    const float unity = fields[LAB_ALPHA_TEST].numbers[0];
    define_value("URP_REFERENCE", &fields[LAB_ALPHA_REFERENCE], "0, 0, 0, 0", out);
    if (unity >= 2 && unity < 8) {
        text_printf(out, "#define URP_ALPHA_PASSES(a) (a %s URP_REFERENCE.x)\n",
                    operators[(int)unity - 2]);
    } else {
        text_printf(out, "#define URP_ALPHA_PASSES(a) %s\n", unity == 1 ? "false" : "true");
    }
}

bool fixed_function_write(const LabPass *pass, Arena *arena, Diagnostics *diagnostics, Text *out) {
    const LabState state = lab_state(&pass->scope);
    const LabParser parser = {
        .end = token_location(pass->start), .arena = arena, .diagnostics = diagnostics};
    text_append(out, "#pragma vertex urp_fixed_vertex\n#pragma fragment urp_fixed_fragment\n"
                     "#include \"" LIBRARY_FOLDER "builtin_common.hlsl\"\n");
    text_append(out, state.fields[LAB_FOG].is_set ? "" : "#pragma multi_compile_fog\n");
    write_lighting(state.fields, out);
    write_alpha_test(state.fields, out);
    for (size_t i = 0; i < pass->combiners.count; i++) {
        if (!write_combiner(&pass->combiners.items[i], i, parser, out)) {
            return false;
        }
    }
    text_append(out, "#define URP_COMBINE(color, primary, uv)");
    for (size_t i = 0; i < pass->combiners.count; i++) {
        text_printf(out, " color = urp_combiner%zu(color, primary, uv);", i);
    }
    text_append(out, "\n#include \"" LIBRARY_FOLDER "builtin_fixed_function.hlsl\"\n");
    return !out->failed;
}
