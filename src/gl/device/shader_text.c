#include "gl/device/shader_text.h"

#include "base/embedded.h"

#include <stdio.h>
#include <string.h>

extern const EmbeddedFile embedded_shaders[];

const char *shader_file(const char *name) {
    return embedded_text(embedded_shaders, name);
}

// Its source is NULL when the stage is all ours.
static UserGlsl user_stage(const ShaderVariant *variant, bool vertex_stage) {
    const Material *custom = variant->custom;
    if (!custom || !(vertex_stage ? custom->vertex : custom->fragment).text) {
        return (UserGlsl){0};
    }
    return vertex_stage ? (UserGlsl){&custom->vertex, "vec3 vert(vec3 position)", variant->uniforms}
                        : (UserGlsl){&custom->fragment, "vec4 frag()", variant->uniforms};
}

static void append_file(Text *out, const UserGlsl *user, const char *translated, const char *file) {
    if (strcmp(file, "user_translated") == 0) {
        text_append(out, translated);
        return;
    }
    if (strncmp(file, "user_", strlen("user_")) == 0) {
        if (user->source) {
            text_printf(out, "#define URP_USER_TEXT\n%s;\n", user->entry_point);
        }
        return;
    }
    const char *text = shader_file(file);
    if (!text) {
        text_printf(out, "#error no shader file %s\n", file);
        return;
    }
    static const char directive[] = "\n#include \"";
    for (const char *include; (include = strstr(text, directive));) {
        text_append_bytes(out, text, (size_t)(include - text) + 1);
        const char *name = include + strlen(directive);
        const size_t length = strcspn(name, "\"");
        char included[64];
        snprintf(included, sizeof included, "%.*s", (int)length, name);
        append_file(out, user, translated, included);
        text = name + length + 1;
    }
    text_append(out, text);
}

static void append_features(Text *out, const ShaderVariant *variant, const char *directive) {
    for (unsigned bit = 0; bit < 64; bit++) {
        if (variant->features >> bit & 1U) {
            text_printf(out, "%s %s\n", directive, variant->feature_names[bit]);
        }
    }
}

// Extensions must come first, and the text asks for some only if the driver has them. The macros
// are those of shaders/translated/.
static void append_translated_head(Text *out, const TranslatedVariant *variant, const char *glsl) {
    for (const char *line = glsl; (line = strstr(line, "\n// #extension ")); line++) {
        const char *directive = line + strlen("\n// ");
        text_printf(out, "%.*s: enable\n", (int)strcspn(directive, ":\n"), directive);
    }
    const struct {
        bool wanted;
        const char *name;
    } macros[] = {
        {strstr(glsl, IMPORTS_OF_LIGHTS) != NULL, "URP_READS_LIGHTS"},
        {strstr(glsl, IMPORTS_OF_ENVIRONMENT) != NULL, "URP_READS_ENVIRONMENT"},
        {variant->code->writes_depth, "URP_USER_WRITES_DEPTH"},
        {variant->pass->has_add_pass, "URP_HAS_ADD_PASS"},
        {variant->at_far_plane, "URP_AT_FAR_PLANE"},
        {variant->on_canvas, "URP_ON_CANVAS"},
    };
    for (size_t i = 0; i < COUNT_OF(macros); i++) {
        if (macros[i].wanted) {
            text_printf(out, "#define %s\n", macros[i].name);
        }
    }
}

void shader_append_text(Text *out, const ShaderVariant *variant, const char *file) {
    const UserGlsl user = user_stage(variant, file == variant->vertex);
    text_append(out, "#version 330 core\n#extension GL_ARB_texture_gather : enable\n"
                     "#extension GL_ARB_ES3_1_compatibility : enable\n"
                     "#extension GL_ARB_derivative_control : enable\n");
    if (user.source) {
        user_glsl_append_head(out, &user);
    }
    append_features(out, variant, "#define");
    text_append(out, file == variant->fragment ? "#define URP_FRAGMENT_STAGE\n" : "");
    text_append(
        out, variant->encodes_srgb && file == variant->fragment ? "#define URP_ENCODE_SRGB\n" : "");
    const HlslProgram *code = variant->translated.code;
    const char *translated =
        code ? code->stages[file == variant->vertex ? STAGE_VERTEX : STAGE_FRAGMENT].glsl : "";
    if (code) {
        append_translated_head(out, &variant->translated, translated);
    }
    append_file(out, &user, translated, file);
    if (user.source) {
        append_features(out, variant, "#undef");
        text_append(out, "#ifdef URP_USER_TEXT\n");
        user_glsl_append_tail(out, &user);
        text_append(out, "#endif\n");
    }
}

void shader_report_log(const ShaderVariant *variant, bool vertex_stage, const char *log,
                       Diagnostics *diagnostics) {
    // A linker's log has no stage but in its words.
    const UserGlsl user = user_stage(variant, vertex_stage || strstr(log, "function `vert'"));
    if (variant->translated.code) {
        const bool optional = variant->translated.optional;
        const char *error = strstr(log, "error: ");
        error = error ? error : log;
        diagnose(diagnostics, optional ? DIAG_NOT_REPRODUCED : DIAG_SHADER_COMPILE,
                 variant->translated.pass->location,
                 "the driver refuses this pass as it was translated%s: %.*s",
                 optional ? ", so it is not drawn" : "", (int)strcspn(error, "\n"), error);
    } else if (user.source) {
        user_glsl_report(&user, log, diagnostics);
    } else {
        diagnose(diagnostics, DIAG_GL_FAILED, (Location){0}, "the driver refused %s: %s",
                 vertex_stage ? variant->vertex : variant->fragment, log);
    }
}
