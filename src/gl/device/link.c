#include "gl/device/link.h"

#include "gl/device/device.h"
#include "gl/device/flat_uniforms.h"

#include <string.h>
#include <time.h>

enum { MAX_LOG_LENGTH = 4096 };

// One try at a program.
typedef struct Attempt {
    Device *device;
    Program *program;
    const ShaderVariant *blamed; // NULL to report nothing
} Attempt;

static double thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static bool compile(const Attempt *attempt, GLenum stage, const char *source) {
    // GL does not say whether it found a shader in its cache. That takes well under this, and a
    // wrong guess only starts or spares a thread. The fragment shader, being last, decides.
    const double least_compile_seconds = 0.0003;
    const Gl *gl = &attempt->device->gl;
    const GLuint shader = gl->CreateShader(stage);
    gl->ShaderSource(shader, 1, &source, NULL);
    const double start = thread_seconds();
    gl->CompileShader(shader);
    attempt->program->is_new = thread_seconds() - start > least_compile_seconds;
    GLint compiled = GL_FALSE;
    gl->GetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (compiled) {
        gl->AttachShader(attempt->program->handle, shader);
    } else if (attempt->blamed) {
        char log[MAX_LOG_LENGTH] = "";
        gl->GetShaderInfoLog(shader, sizeof log, NULL, log);
        shader_report_log(attempt->blamed, stage == GL_VERTEX_SHADER, log,
                          attempt->device->diagnostics);
    }
    gl->DeleteShader(shader);
    return compiled;
}

static bool link(const Attempt *attempt) {
    const Gl *gl = &attempt->device->gl;
    GLint linked = GL_FALSE;
    gl->LinkProgram(attempt->program->handle);
    gl->GetProgramiv(attempt->program->handle, GL_LINK_STATUS, &linked);
    if (!linked && attempt->blamed) {
        char log[MAX_LOG_LENGTH] = "";
        gl->GetProgramInfoLog(attempt->program->handle, sizeof log, NULL, log);
        shader_report_log(attempt->blamed, false, log, attempt->device->diagnostics);
    }
    return linked;
}

// On success the flat program takes the place of program->handle.
static bool link_flat(Device *device, Program *program, const char *vertex, const char *fragment) {
    Program made = {.handle = device->gl.CreateProgram()};
    const Attempt attempt = {device, &made, NULL};
    FlatProgram flat;
    const bool linked = flat_program_make(&flat, vertex, fragment) &&
                        compile(&attempt, GL_VERTEX_SHADER, flat.vertex.data) &&
                        compile(&attempt, GL_VERTEX_SHADER, flat.hand_over.data) &&
                        compile(&attempt, GL_FRAGMENT_SHADER, flat.fragment.data) && link(&attempt);
    flat_program_free(&flat);
    device->gl.DeleteProgram(linked ? program->handle : made.handle);
    if (linked) {
        program->handle = made.handle;
        program->is_new = made.is_new;
    }
    return linked;
}

// Rewriting preprocesses a text without the driver's extensions, pragmas and macros.
static bool may_depend_on_driver(const char *text) {
    return text && (strstr(text, "GL_") || strstr(text, "__") || strstr(text, "pragma"));
}

bool program_link(Device *device, Program *program, const ShaderVariant *variant,
                  const char *vertex, const char *fragment) {
    const Material *custom = variant->custom;
    if (!custom && !variant->keeps_uniforms && link_flat(device, program, vertex, fragment)) {
        return true;
    }
    const Attempt plain = {device, program, variant};
    program->handle = device->gl.CreateProgram();
    if (!compile(&plain, GL_VERTEX_SHADER, vertex) ||
        !compile(&plain, GL_FRAGMENT_SHADER, fragment)) {
        return false;
    }
    // Users' GLSL is rewritten only once the driver has checked all of it.
    const bool rewrites = custom && !variant->is_only_checked &&
                          !may_depend_on_driver(custom->vertex.text) &&
                          !may_depend_on_driver(custom->fragment.text);
    return (rewrites && link_flat(device, program, vertex, fragment)) || link(&plain);
}
