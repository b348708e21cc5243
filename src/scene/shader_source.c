#include "scene/shader_source.h"

#include <ctype.h>
#include <string.h>

static const char *skip_comment(const char *at) {
    if (strncmp(at, "//", 2) == 0) {
        return at + strcspn(at, "\n");
    }
    if (strncmp(at, "/*", 2) == 0) {
        const char *end = strstr(at + 2, "*/");
        return end ? end + 2 : at + strlen(at);
    }
    return at;
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (isalnum((unsigned char)at[length]) || at[length] == '_') {
        length++;
    }
    return length;
}

bool shader_source_index(ShaderSource *source, Arena *arena) {
    bool in_uniform = false;
    for (const char *at = source->text; at && *at;) {
        const char *after_comment = skip_comment(at);
        const size_t length = word_length(at);
        if (after_comment != at) {
            at = after_comment;
        } else if (length == 0) {
            in_uniform = in_uniform && *at != ';';
            at++;
        } else {
            if (!map_put(&source->identifiers, arena, at, length, arena) ||
                (in_uniform && !map_put(&source->uniforms, arena, at, length, arena))) {
                return false;
            }
            in_uniform |= length == strlen("uniform") && memcmp(at, "uniform", length) == 0;
            at += length;
        }
    }
    return true;
}

bool shader_source_mentions(const ShaderSource *source, const char *identifier) {
    return map_get_name(&source->identifiers, identifier) != NULL;
}

bool shader_source_declares(const ShaderSource *source, const char *uniform) {
    return map_get_name(&source->uniforms, uniform) != NULL;
}
