// OSMesa. Its few declarations are repeated here because newer Mesa releases have no osmesa.h.
#include "gl/context/context.h"

#include <dlfcn.h>
#include <stdlib.h>

enum {
    OSMESA_FORMAT = 0x22,
    OSMESA_PROFILE = 0x33,
    OSMESA_CORE_PROFILE = 0x34,
    OSMESA_CONTEXT_MAJOR_VERSION = 0x36,
    OSMESA_CONTEXT_MINOR_VERSION = 0x37,
};

typedef void *CreateContext(const int *attributes, void *shared);
typedef GLboolean MakeCurrent(void *context, void *buffer, GLenum type, GLsizei width,
                              GLsizei height);
typedef Function GetProcAddress(const char *name);
typedef void DestroyContext(void *context);

typedef struct OsMesa {
    MakeCurrent *make_current;
    GetProcAddress *get_proc_address;
    DestroyContext *destroy_context;
    void *context;
    uint32_t window_pixel; // OSMesa insists on a window; everything is drawn to framebuffer objects
} OsMesa;

static void *open_osmesa(const char **problem) {
    void *library = library_open("libOSMesa.so.8", false);
    if (!library) {
        *problem = dlerror();
        return NULL;
    }
    CreateContext *create =
        (CreateContext *)library_function(library, "OSMesaCreateContextAttribs");
    const OsMesa functions = {
        .make_current = (MakeCurrent *)library_function(library, "OSMesaMakeCurrent"),
        .get_proc_address = (GetProcAddress *)library_function(library, "OSMesaGetProcAddress"),
        .destroy_context = (DestroyContext *)library_function(library, "OSMesaDestroyContext"),
    };
    if (!create || !functions.make_current || !functions.get_proc_address ||
        !functions.destroy_context) {
        *problem = "the library is too old";
        return NULL;
    }
    OsMesa *osmesa = malloc(sizeof *osmesa);
    if (!osmesa) {
        *problem = "out of memory";
        return NULL;
    }
    static const int attributes[][2] = {{OSMESA_FORMAT, GL_RGBA},
                                        {OSMESA_PROFILE, OSMESA_CORE_PROFILE},
                                        {OSMESA_CONTEXT_MAJOR_VERSION, 3},
                                        {OSMESA_CONTEXT_MINOR_VERSION, 3},
                                        {0, 0}};
    *osmesa = functions;
    osmesa->context = create((const int *)attributes, NULL);
    if (!osmesa->context) {
        *problem = "no OpenGL 3.3 core context";
        free(osmesa);
        return NULL;
    }
    return osmesa;
}

static bool set_current(void *state, bool current) {
    OsMesa *osmesa = state;
    return current ? osmesa->make_current(osmesa->context, &osmesa->window_pixel, GL_UNSIGNED_BYTE,
                                          1, 1)
                   : osmesa->make_current(NULL, NULL, GL_UNSIGNED_BYTE, 0, 0);
}

static Function find_function(void *state, const char *name) {
    const OsMesa *osmesa = state;
    return osmesa->get_proc_address(name);
}

static void close_osmesa(void *state) {
    OsMesa *osmesa = state;
    set_current(osmesa, false);
    osmesa->destroy_context(osmesa->context);
    free(osmesa);
}

const ContextBackend osmesa_backend = {"osmesa", open_osmesa, set_current, find_function,
                                       close_osmesa};
