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

static void append_file(Text *out, const UserGlsl *user, const char *file) {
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
        append_file(out, user, included);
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

void shader_append_text(Text *out, const ShaderVariant *variant, const char *file) {
    const UserGlsl user = user_stage(variant, file == variant->vertex);
    text_append(out, "#version 330 core\n");
    if (user.source) {
        user_glsl_append_head(out, &user);
    }
    append_features(out, variant, "#define");
    append_file(out, &user, file);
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
    if (user.source) {
        user_glsl_report(&user, log, diagnostics);
    } else {
        diagnose(diagnostics, DIAG_GL_FAILED, (Location){0}, "the driver refused %s: %s",
                 vertex_stage ? variant->vertex : variant->fragment, log);
    }
}
