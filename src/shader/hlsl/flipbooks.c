#include "shader/hlsl/flipbooks.h"

#include "shader/limits.h"

#include <stdio.h>
#include <string.h>

enum { MAX_NAME_LENGTH = 128 };

typedef struct Flipbook {
    char name[MAX_NAME_LENGTH];
    const char *declaration, *end; // of its line
    const char *kind;
} Flipbook;

// The start of the call whose first argument is at `use`; NULL for a call that has no stand-in.
static const char *call_before(const char *glsl, const char *use) {
    static const char *const calls[] = {"texture(", "textureLod("};
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        const size_t length = strlen(calls[i]);
        if ((size_t)(use - glsl) >= length && strncmp(use - length, calls[i], length) == 0) {
            return use - length;
        }
    }
    return NULL;
}

static bool has_stand_ins(const Flipbook *flipbook) {
    for (const char *use = flipbook->end; (use = strstr(use, flipbook->name)); use++) {
        if (use[strlen(flipbook->name)] == ',' && !call_before(flipbook->end, use)) {
            return false;
        }
    }
    return true;
}

static bool find_flipbook(const char *glsl, Flipbook *flipbook) {
    static const char *const kinds[][2] = {{"uniform sampler2DArray ", "array"},
                                           {"uniform sampler3D ", "volume"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        for (const char *at = glsl; (at = strstr(at, kinds[i][0])); at++) {
            const char *name = at + strlen(kinds[i][0]);
            const size_t length = strcspn(name, "[;");
            *flipbook = (Flipbook){.declaration = at, .end = name + length, .kind = kinds[i][1]};
            snprintf(flipbook->name, sizeof flipbook->name, "%.*s", (int)length, name);
            if (name[length] == ';' && has_stand_ins(flipbook)) {
                return true;
            }
        }
    }
    return false;
}

static void rewrite_one(const char *glsl, const Flipbook *flipbook, Text *out) {
    const char *name = flipbook->name;
    text_append_bytes(out, glsl, (size_t)(flipbook->declaration - glsl));
    text_printf(out, "uniform sampler2D %s;\nuniform vec4 %s" FLIPBOOK_GRID_SUFFIX, name, name);
    const char *copied = flipbook->end;
    for (const char *use = copied; (use = strstr(use, name)); use++) {
        const char *call = use[strlen(name)] == ',' ? call_before(copied, use) : NULL;
        if (call) {
            text_append_bytes(out, copied, (size_t)(call - copied));
            text_printf(out, "urp_%s_%.*s%s, %s" FLIPBOOK_GRID_SUFFIX, flipbook->kind,
                        (int)(use - call), call, name, name);
            copied = use + strlen(name);
        }
    }
    text_append(out, copied);
}

void flipbooks_rewrite(const char *glsl, Text *out) {
    Text current = {0};
    text_append(&current, glsl);
    Flipbook flipbook;
    for (int i = 0; i < LIMIT_SHADER_SAMPLERS && find_flipbook(text_string(&current), &flipbook);
         i++) {
        Text next = {.failed = current.failed};
        rewrite_one(text_string(&current), &flipbook, &next);
        text_free(&current);
        current = next;
    }
    text_append(out, text_string(&current));
    out->failed |= current.failed;
    text_free(&current);
}
