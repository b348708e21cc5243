#include "gl/context/context.h"

#include <stdlib.h>
#include <string.h>

// Mesa crashes while making a context when this variable names a driver that it lacks.
static bool check_driver_variable(Diagnostics *diagnostics) {
    const char *driver = getenv("GALLIUM_DRIVER");
    if (!driver || !*driver || strcmp(driver, "llvmpipe") == 0 || strcmp(driver, "softpipe") == 0) {
        return true;
    }
    return diagnose(diagnostics, DIAG_NO_GL, (Location){0},
                    "GALLIUM_DRIVER is \"%s\"; unset it, or set it to llvmpipe or softpipe",
                    driver);
}

static bool load_functions(const Context *context, Gl *gl) {
    bool complete = true;
#define X(name, Type)                                                                              \
    gl->name = (Type)context->backend->find_function(context->state, "gl" #name);                  \
    complete &= gl->name != NULL;
    GL_FUNCTIONS(X)
#undef X
    return complete;
}

static bool try_backend(Context *context, const ContextBackend *backend, Gl *gl, Text *problems) {
    const char *problem = "its context lacks OpenGL 3.3";
    *context = (Context){backend, backend->open(&problem)};
    if (context->state && context_set_current(context, true) && load_functions(context, gl)) {
        return true;
    }
    text_printf(problems, "%s%s: %s", problems->length ? ", " : "", backend->name, problem);
    context_close(context);
    return false;
}

bool context_open(Context *context, Backend choice, Gl *gl, Diagnostics *diagnostics) {
    if (!check_driver_variable(diagnostics)) {
        return false;
    }
    Text problems = {0};
    const bool opened =
        (choice != BACKEND_EGL && try_backend(context, &osmesa_backend, gl, &problems)) ||
        (choice != BACKEND_OSMESA && try_backend(context, &egl_backend, gl, &problems));
    if (!opened) {
        diagnose(diagnostics, DIAG_NO_GL, (Location){0}, "cannot start OpenGL (%s); %s",
                 text_string(&problems),
                 getenv("MESA_GL_VERSION_OVERRIDE")
                     ? "unset MESA_GL_VERSION_OVERRIDE"
                     : "install libosmesa6, or libegl1 with libegl-mesa0 and libgl1-mesa-dri");
    }
    text_free(&problems);
    return opened;
}

bool context_set_current(const Context *context, bool current) {
    return context->backend->set_current(context->state, current);
}

void context_close(Context *context) {
    if (context->state) {
        context->backend->close(context->state);
    }
    *context = (Context){0};
}
