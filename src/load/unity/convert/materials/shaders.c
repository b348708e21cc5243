#include "load/unity/convert/materials/shaders.h"

#include "io/path.h"
#include "load/unity/convert/materials/stock_shaders.h"

#include <string.h>

// Guesses from the source

// Whether the text holds one of the phrases, which are separated by bars.
static bool mentions(const char *text, const char *phrases) {
    const size_t size = strlen(text);
    while (*phrases) {
        const size_t length = strcspn(phrases, "|");
        if (memmem(text, size, phrases, length)) {
            return true;
        }
        phrases += length + (phrases[length] == '|');
    }
    return false;
}

// Lower case, with no spaces or line comments, so that phrases match however they were laid out.
static const char *condense(const char *source, Arena *arena) {
    char *text = arena_alloc(arena, strlen(source) + 1, 1);
    char *end = text;
    for (const char *at = source; text && *at; at++) {
        if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\n") - 1;
        } else if ((unsigned char)*at > ' ') {
            *end++ = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
        }
    }
    return text ? text : "";
}

static void read_shader_lab(const char *text, ShaderTraits *traits) {
    if (!mentions(text, "#pragmasurface|forwardbase|universalforward|mainlight|_lightcolor0|"
                        "lighting|shadowcaster|shadows|usepass")) {
        traits->flags |= TRAIT_UNLIT;
    }
    if (mentions(text, "\"queue\"=\"transparent|\"queue\"=\"overlay")) {
        traits->surface = SURFACE_TRANSPARENT;
        if (mentions(text, "blenddstcolor|blendzerosrccolor")) {
            traits->blend = BLEND_MULTIPLY;
        } else if (mentions(text, "blendoneone|blendsrcalphaone") &&
                   !mentions(text, "oneminussrcalpha")) {
            traits->blend = BLEND_ADDITIVE;
        }
    } else if (mentions(text, "\"queue\"=\"alphatest|\"rendertype\"=\"transparentcutout")) {
        traits->surface = SURFACE_CUTOUT;
    }
    if (mentions(text, "culloff") && !mentions(text, "cullback|cull[")) {
        traits->flags |= TRAIT_TWO_SIDED;
    }
}

static void read_shader_graph(const char *text, ShaderTraits *traits) {
    if (mentions(text, "unlitsubtarget|unlitmasternode|spritelitsubtarget")) {
        traits->flags |= TRAIT_UNLIT;
    }
    if (mentions(text, "\"m_surfacetype\":1|\\\"m_surfacetype\\\":1|universalsprite")) {
        traits->surface = SURFACE_TRANSPARENT;
        traits->blend = mentions(text, "\"m_alphamode\":2") ? BLEND_ADDITIVE : BLEND_OFF;
    } else if (mentions(text, "\"m_alphaclip\":true")) {
        traits->surface = SURFACE_CUTOUT;
    }
    if (mentions(text, "\"m_renderface\":0|\"m_twosided\":true|universalsprite")) {
        traits->flags |= TRAIT_TWO_SIDED;
    }
    if (mentions(text, "vertexcolornode")) {
        traits->flags |= TRAIT_VERTEX_COLORS;
    }
}

static ShaderTraits guess(Import *import, const Asset *asset) {
    ShaderTraits traits = {.family = FAMILY_CUSTOM};
    const char *path = asset ? asset->path : NULL;
    const bool graph = path && path_has_extension(path, ".shadergraph");
    if (graph || (path && path_has_extension(path, ".shader"))) {
        traits.source = project_optional_text(&import->project, path);
    }
    if (traits.source) {
        const char *text = condense(traits.source, import_arena(import));
        (graph ? read_shader_graph : read_shader_lab)(text, &traits);
    }
    import_omit(import, OMIT_CUSTOM_SHADER, path ? path_name(path) : NULL);
    return traits;
}

ShaderTraits shader_traits(Import *import, const Field *reference) {
    const ShaderTraits *stock = stock_shader(reference);
    if (stock) {
        return *stock;
    }
    const char *guid = reference_guid(reference);
    const ShaderTraits *guessed = map_get_name(&import->shaders, guid);
    if (guessed) {
        return *guessed;
    }
    Arena *arena = import_arena(import);
    const ShaderTraits traits = guess(import, project_asset(&import->project, reference));
    map_put_name(&import->shaders, arena, guid, arena_copy(arena, &traits, sizeof traits));
    return traits;
}
