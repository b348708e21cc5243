#include "gl/device/user_glsl.h"

#include "gl/device/shader_text.h"
#include "shader/glsl_scan.h"
#include "shader/limits.h"

#include <stdlib.h>
#include <string.h>

// Line numbers tell whose text an error is in: declared uniform n is on line UNIFORM_LINES + n.
// GLSL's source-string numbers would be neater, but Mesa drops them from some of its messages.
enum { UNIFORM_LINES = 100000, USER_LINES = 1000000 };

// The variables that main() fills in.
static const char *const inputs[] = {"uv",           "screen_uv",       "world_position",
                                     "world_normal", "object_position", "object_normal",
                                     "vertex_color"};

static GlslName whole_name(const char *text) {
    return (GlslName){.text = text, .length = strlen(text)};
}

static bool has_role(const UserGlsl *user, GlslName wanted, GlslRole role) {
    GlslScanner scanner = {.at = user->source->text};
    for (GlslName name; glsl_next_name(&scanner, &name);) {
        if (name.role == role && name.length == wanted.length &&
            memcmp(name.text, wanted.text, name.length) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_given(const UserGlsl *user, const GlslName *name) {
    LIST_EACH (const UserUniform, uniform, user->uniforms) {
        if (glsl_name_is(name, uniform->name)) {
            return true;
        }
    }
    return false;
}

// Whether this declares an input that is there already, as `in vec2 uv;` does.
static bool repeats_input(const UserGlsl *user, const GlslName *name) {
    for (size_t i = 0; name->role == GLSL_VARIABLE && i < COUNT_OF(inputs); i++) {
        if (glsl_name_is(name, inputs[i])) {
            return !is_given(user, name);
        }
    }
    return false;
}

static void yield_name(Text *out, const UserGlsl *user, GlslName ours, bool begin) {
    if (!is_given(user, &ours) && !has_role(user, ours, GLSL_DEFINITION)) {
        return;
    }
    const int length = (int)ours.length;
    if (begin) {
        text_printf(out, "#define %.*s urp_own_%.*s\n", length, ours.text, length, ours.text);
    } else {
        text_printf(out, "#undef %.*s\n", length, ours.text);
    }
}

// Begins or ends the renaming of each input and helper whose name the user has taken.
static void yield_names(Text *out, const UserGlsl *user, bool begin) {
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        yield_name(out, user, whole_name(inputs[i]), begin);
    }
    GlslScanner helpers = {.at = shader_file("unity_helpers.glsl")};
    for (GlslName name; glsl_next_name(&helpers, &name);) {
        if (name.role == GLSL_DEFINITION) {
            yield_name(out, user, name, begin);
        }
    }
}

void user_glsl_append_head(Text *out, const UserGlsl *user) {
    GlslScanner scanner = {.at = user->source->text};
    for (GlslName name; glsl_next_name(&scanner, &name);) {
        const char *word = name.text + strspn(name.text, "# \t");
        if (name.role == GLSL_DIRECTIVE && *word == 'e') {
            text_printf(out, "%.*s\n", (int)name.length, name.text);
        }
    }
    if (shader_source_mentions(user->source, "gl_FragDepth")) {
        text_append(out, "#define URP_USER_WRITES_DEPTH\n");
    }
    yield_names(out, user, true);
}

// A uniform that the text declares itself leaves a comment. Programs are shared by their source, so
// those who share one then set the same uniforms, and none sees another's values.
static void append_uniforms(Text *out, const UserGlsl *user) {
    text_printf(out, "#line %d\n", UNIFORM_LINES);
    LIST_EACH (const UserUniform, uniform, user->uniforms) {
        const GlslName name = whole_name(uniform->name);
        const bool wanted = has_role(user, name, GLSL_USE) &&
                            !has_role(user, name, GLSL_VARIABLE) &&
                            !has_role(user, name, GLSL_DEFINITION);
        text_printf(out, "%suniform %s %s;\n", wanted ? "" : "// ", uniform->type, uniform->name);
    }
}

void user_glsl_append_tail(Text *out, const UserGlsl *user) {
    yield_names(out, user, false);
    text_append(out, "#define gl_FragCoord urp_frag_coord\n#define gl_FragDepth urp_frag_depth\n");
    append_uniforms(out, user);
    text_printf(out, "#line %d\n", USER_LINES + 1);
    const char *copied = user->source->text;
    GlslScanner scanner = {.at = copied};
    for (GlslName name; glsl_next_name(&scanner, &name);) {
        if (name.role == GLSL_DIRECTIVE || repeats_input(user, &name)) {
            text_append_bytes(out, copied, (size_t)(name.text - copied));
            text_append(out, name.role == GLSL_DIRECTIVE ? "" : "urp_unused_");
            copied = name.role == GLSL_DIRECTIVE ? name.text + name.length : name.text;
        }
    }
    text_printf(out, "%s\n", copied);
}

// One error of a log. Mesa writes "0:12(5): error: text"; a linker leaves out the position.
typedef struct LogError {
    unsigned long line, column;
    const char *text; // NULL for a line of the log that is no error
    int length;
} LogError;

static LogError parse_log_line(const char *start) {
    LogError parsed = {0};
    char *cursor;
    if (strncmp(start, "0:", 2) == 0) {
        parsed.line = strtoul(start + 2, &cursor, 10);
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

static uint32_t count_lines(const char *text) {
    uint32_t count = 1;
    for (; *text; text++) {
        count += text[0] == '\n' && text[1] != '\0';
    }
    return count;
}

static void report_user_line(const ShaderSource *source, LogError error, Diagnostics *diagnostics) {
    // A text that ends too early is at fault on its last line.
    const uint32_t last = count_lines(source->text);
    const bool past_end = error.line - USER_LINES > last;
    const uint32_t line = past_end ? last : (uint32_t)(error.line - USER_LINES);
    Location at = source->location;
    if (at.line == 0) {
        at.line = line;
        at.column = past_end ? 1 : (uint32_t)error.column;
        diagnose(diagnostics, DIAG_SHADER_COMPILE, at, "%.*s", error.length, error.text);
    } else {
        diagnose(diagnostics, DIAG_SHADER_COMPILE, at, "line %u of the shader: %.*s", line,
                 error.length, error.text);
    }
}

void user_glsl_report(const UserGlsl *user, const char *log, Diagnostics *diagnostics) {
    if (strstr(log, "Too many") && strstr(log, "samplers")) {
        diagnose(diagnostics, DIAG_LIMIT, user->source->location,
                 "the shader samples more textures than the driver allows, which with Mesa is the "
                 "limit of %d; put some of them into one image",
                 LIMIT_GLSL_SAMPLERS);
        return;
    }
    const size_t errors_before = diagnostics->error_count;
    LogError first = {.text = log, .length = (int)strcspn(log, "\n")};
    for (const char *line = log; *line; line += strspn(line, "\n")) {
        const LogError error = parse_log_line(line);
        if (error.text && error.line > USER_LINES) {
            report_user_line(user->source, error, diagnostics);
        } else if (error.text && error.line - UNIFORM_LINES < user->uniforms.count) {
            diagnose(diagnostics, DIAG_SHADER_COMPILE, user->source->location,
                     "GLSL keeps the name \"%s\" for itself; rename the property, global or "
                     "temporary",
                     user->uniforms.items[error.line - UNIFORM_LINES].name);
            return;
        } else if (error.text && line == log) {
            first = error;
        }
        line += strcspn(line, "\n");
    }
    if (diagnostics->error_count == errors_before) {
        diagnose(diagnostics, DIAG_SHADER_COMPILE, user->source->location,
                 "%.*s; the shader must be complete and define `%s`, and no main()", first.length,
                 first.text, user->entry_point);
    }
}
