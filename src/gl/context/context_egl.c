// EGL with no surface, for systems whose Mesa no longer has OSMesa.
#include "gl/context/context.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

enum { MAX_DEVICES = 32 };

typedef struct Egl {
    PFNEGLGETPROCADDRESSPROC get_proc_address;
    EGLDisplay display; // never terminated: every context in the process shares it
    EGLContext context;
} Egl;

#define EGL_FUNCTION(egl, name, Type) ((Type)(egl)->get_proc_address(name))

// Mesa's software device gives the same pictures as OSMesa even where there is a GPU.
static EGLDeviceEXT find_software_device(const Egl *egl) {
    const PFNEGLQUERYDEVICESEXTPROC query_devices =
        EGL_FUNCTION(egl, "eglQueryDevicesEXT", PFNEGLQUERYDEVICESEXTPROC);
    const PFNEGLQUERYDEVICESTRINGEXTPROC query_string =
        EGL_FUNCTION(egl, "eglQueryDeviceStringEXT", PFNEGLQUERYDEVICESTRINGEXTPROC);
    EGLDeviceEXT devices[MAX_DEVICES];
    EGLint count = 0;
    if (!query_devices || !query_string || !query_devices(MAX_DEVICES, devices, &count)) {
        return NULL;
    }
    for (EGLint i = 0; i < count; i++) {
        const char *extensions = query_string(devices[i], EGL_EXTENSIONS);
        if (extensions && strstr(extensions, "EGL_MESA_device_software")) {
            return devices[i];
        }
    }
    return NULL;
}

static bool open_display(Egl *egl) {
    const PFNEGLGETPLATFORMDISPLAYEXTPROC get_display =
        EGL_FUNCTION(egl, "eglGetPlatformDisplayEXT", PFNEGLGETPLATFORMDISPLAYEXTPROC);
    if (!get_display) {
        return false;
    }
    EGLDeviceEXT device = find_software_device(egl);
    egl->display =
        get_display(device ? EGL_PLATFORM_DEVICE_EXT : EGL_PLATFORM_SURFACELESS_MESA, device, NULL);
    return egl->display &&
           EGL_FUNCTION(egl, "eglInitialize", PFNEGLINITIALIZEPROC)(egl->display, NULL, NULL);
}

// EGL keeps the choice between OpenGL and OpenGL ES for each thread.
static bool choose_opengl(const Egl *egl) {
    return EGL_FUNCTION(egl, "eglBindAPI", PFNEGLBINDAPIPROC)(EGL_OPENGL_API);
}

static bool create_context(Egl *egl) {
    static const EGLint attributes[][2] = {
        {EGL_CONTEXT_MAJOR_VERSION, 3},
        {EGL_CONTEXT_MINOR_VERSION, 3},
        {EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT},
        {EGL_NONE, 0}};
    if (choose_opengl(egl)) {
        egl->context = EGL_FUNCTION(egl, "eglCreateContext", PFNEGLCREATECONTEXTPROC)(
            egl->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, (const EGLint *)attributes);
    }
    return egl->context != EGL_NO_CONTEXT;
}

static void *open_egl(const char **problem) {
    void *library = library_open("libEGL.so.1", false);
    if (!library) {
        *problem = dlerror();
        return NULL;
    }
    Egl *egl = calloc(1, sizeof *egl);
    if (!egl) {
        *problem = "out of memory";
        return NULL;
    }
    egl->get_proc_address =
        (PFNEGLGETPROCADDRESSPROC)library_function(library, "eglGetProcAddress");
    if (!egl->get_proc_address || !open_display(egl)) {
        *problem = "no driver that works without a display";
    } else if (!create_context(egl)) {
        *problem = "no OpenGL 3.3 core context";
    } else {
        return egl;
    }
    free(egl);
    return NULL;
}

static bool set_current(void *state, bool current) {
    const Egl *egl = state;
    return choose_opengl(egl) &&
           EGL_FUNCTION(egl, "eglMakeCurrent", PFNEGLMAKECURRENTPROC)(
               egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, current ? egl->context : NULL);
}

static Function find_function(void *state, const char *name) {
    const Egl *egl = state;
    return egl->get_proc_address(name);
}

static void close_egl(void *state) {
    Egl *egl = state;
    set_current(egl, false);
    EGL_FUNCTION(egl, "eglDestroyContext", PFNEGLDESTROYCONTEXTPROC)(egl->display, egl->context);
    free(egl);
}

const ContextBackend egl_backend = {"egl", open_egl, set_current, find_function, close_egl};
