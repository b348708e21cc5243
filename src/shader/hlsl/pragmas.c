#include "shader/hlsl/pragmas.h"

// Unity's shortcuts, by the start of their names, and the keywords that each lets through.
static const struct {
    const char *pragma, *keywords;
} shortcuts[] = {
    {"multi_compile_fwdbase", "DIRECTIONAL LIGHTPROBE_SH VERTEXLIGHT_ON SHADOWS_SCREEN"},
    {"multi_compile_fwdadd_fullshadows", "SHADOWS_SCREEN SHADOWS_DEPTH SHADOWS_CUBE"},
    {"multi_compile_fwdadd", "DIRECTIONAL POINT SPOT"},
    {"multi_compile_shadowcaster", "SHADOWS_DEPTH"},
    {"multi_compile_fog", "FOG_LINEAR FOG_EXP FOG_EXP2"},
    {"multi_compile_particles", "SOFTPARTICLES_ON"},
};

bool keywords_contain(Keywords keywords, const char *keyword) {
    LIST_EACH (const char *, each, keywords) {
        if (strcmp(*each, keyword) == 0) {
            return true;
        }
    }
    return false;
}

TokenSpan pragma_find(TokenSpans pragmas, const char *name) {
    for (size_t i = pragmas.count; i-- > 0;) {
        TokenSpan line = pragmas.items[i];
        if (span_accept(&line, name)) {
            return line;
        }
    }
    return (TokenSpan){0};
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// The first option that is enabled, else the first. NULL for an option of only underscores.
static const char *pick_option(TokenSpan options, bool is_feature, Keywords enabled) {
    const char *fallback = span_peek(options, 0)->text;
    if (is_feature && span_peek(options, 1)->kind == TOKEN_END) {
        fallback = "_";
    }
    for (const Token *option = options.at; option != options.end; option++) {
        if (keywords_contain(enabled, option->text)) {
            return option->text;
        }
        fallback = option->text[strspn(option->text, "_")] == '\0' ? "_" : fallback;
    }
    return fallback[strspn(fallback, "_")] == '\0' ? NULL : fallback;
}

static bool lists_options(const char *pragma) {
    static const char *const kinds[] = {"multi_compile", "shader_feature", "dynamic_branch"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (starts_with(pragma, kinds[i])) {
            const char *rest = pragma + strlen(kinds[i]);
            rest += starts_with(rest, "_local") ? strlen("_local") : 0;
            return *rest == '\0' || word_is_in(rest, "_vertex _fragment");
        }
    }
    return false;
}

static bool pick_from_shortcut(const char *pragma, Keywords enabled, Arena *arena,
                               Keywords *picked) {
    for (size_t i = 0; i < COUNT_OF(shortcuts); i++) {
        LIST_EACH (const char *, keyword, enabled) {
            if (starts_with(pragma, shortcuts[i].pragma) &&
                word_is_in(*keyword, shortcuts[i].keywords) &&
                !LIST_ADD(arena, *picked, *keyword)) {
                return false;
            }
        }
    }
    return true;
}

bool pragmas_pick_keywords(TokenSpans pragmas, Keywords enabled, Arena *arena, Keywords *picked) {
    LIST_EACH (const TokenSpan, line, pragmas) {
        TokenSpan options = *line;
        const char *pragma = span_take(&options)->text;
        const char *keyword =
            lists_options(pragma)
                ? pick_option(options, starts_with(pragma, "shader_feature"), enabled)
                : NULL;
        if ((keyword && !LIST_ADD(arena, *picked, keyword)) ||
            !pick_from_shortcut(pragma, enabled, arena, picked)) {
            return false;
        }
    }
    return true;
}
