#include "gl/shader_text.h"

#include "base/embedded.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern const EmbeddedFile embedded_shaders[];

// The user's lines are numbered from here. GLSL's source-string numbers would be neater, but Mesa
// drops them from some of its messages.
enum { USER_LINES = 100000 };

// Writes the user's text without its #version line, which is allowed only at the very top.
static void append_user_text(Text *out, const char *declarations, const char *text) {
    if (!text) {
        return;
    }
    text_printf(out, "%s#line %d\n", declarations, USER_LINES + 1);
    const char *version = text + strspn(text, " \t\r\n");
    if (strncmp(version, "#version", strlen("#version")) == 0) {
        text_append_bytes(out, text, (size_t)(version - text));
        text = version + strcspn(version, "\n");
    }
    text_printf(out, "%s\n#line 1\n", text);
}

static void append_file(Text *out, const ShaderVariant *variant, const char *file) {
    if (strncmp(file, "user_", strlen("user_")) == 0) {
        if (variant->custom && strcmp(file, "user_vertex") == 0) {
            append_user_text(out, variant->vertex_declarations, variant->custom->vertex.text);
        } else if (variant->custom) {
            append_user_text(out, variant->fragment_declarations, variant->custom->fragment.text);
        }
        return;
    }
    const char *text = embedded_text(embedded_shaders, file);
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
        append_file(out, variant, included);
        text = name + length + 1;
    }
    text_append(out, text);
}

void shader_append_text(Text *out, const ShaderVariant *variant, const char *file) {
    text_append(out, "#version 330 core\n");
    for (unsigned bit = 0; bit < 64; bit++) {
        if (variant->features >> bit & 1U) {
            text_printf(out, "#define %s\n", variant->feature_names[bit]);
        }
    }
    append_file(out, variant, file);
}

// One line of a log. Mesa writes "0:12(5): error: text"; a linker leaves out the position.
typedef struct LogLine {
    unsigned long line, column; // line is 0 outside the user's text
    const char *text;
    int length;
} LogLine;

static LogLine parse_log_line(const char *start) {
    LogLine parsed = {0};
    char *cursor;
    if (strncmp(start, "0:", 2) == 0) {
        const unsigned long line = strtoul(start + 2, &cursor, 10);
        parsed.line = line > USER_LINES ? line - USER_LINES : 0;
        parsed.column = *cursor == '(' ? strtoul(cursor + 1, NULL, 10) : 0;
    }
    const char *end = start + strcspn(start, "\n");
    const char *label = strstr(start, "error: ");
    if (label && label < end) {
        parsed.text = label + strlen("error: ");
        parsed.length = (int)(end - parsed.text);
    }
    return parsed;
}

static void report_user_line(const ShaderSource *source, LogLine error, Diagnostics *diagnostics) {
    Location at = source->location;
    if (at.line == 0) {
        at.line = (uint32_t)error.line;
        at.column = (uint32_t)error.column;
        diagnose(diagnostics, DIAG_SHADER_COMPILE, at, "%.*s", error.length, error.text);
    } else {
        diagnose(diagnostics, DIAG_SHADER_COMPILE, at, "line %lu of the shader: %.*s", error.line,
                 error.length, error.text);
    }
}

void shader_report_log(const ShaderVariant *variant, bool vertex_stage, const char *log,
                       Diagnostics *diagnostics) {
    const Material *custom = variant->custom;
    const ShaderSource *source = !custom        ? NULL
                                 : vertex_stage ? &custom->vertex
                                                : &custom->fragment;
    if (!source || !source->text) {
        diagnose(diagnostics, DIAG_GL_FAILED, (Location){0}, "the driver refused %s: %s",
                 vertex_stage ? variant->vertex : variant->fragment, log);
        return;
    }
    const size_t errors_before = diagnostics->error_count;
    LogLine first = {.text = log, .length = (int)strcspn(log, "\n")};
    for (const char *line = log; *line; line += strspn(line, "\n")) {
        const LogLine error = parse_log_line(line);
        if (error.text && error.line > 0) {
            report_user_line(source, error, diagnostics);
        } else if (error.text && line == log) {
            first = error;
        }
        line += strcspn(line, "\n");
    }
    // Errors in the surrounding code mean that the text ends early or lacks its entry point.
    if (diagnostics->error_count == errors_before) {
        diagnose(diagnostics, DIAG_SHADER_COMPILE, source->location,
                 "%.*s; the shader must be complete and define `%s`, and no main()", first.length,
                 first.text, vertex_stage ? "vec3 vert(vec3 position)" : "vec4 frag()");
    }
}
