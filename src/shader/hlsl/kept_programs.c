#include "shader/hlsl/kept_programs.h"

#include <stdlib.h>

enum { MAX_KEPT_BYTES = 64 << 20 }; // later programs go with their scenes

typedef struct KeptProgram {
    struct KeptProgram *older;
    MemoKey key;
    IncludeLog includes; // its arena holds the program too
    const HlslProgram *program;
} KeptProgram;

static void append_word(Text *recipe, const char *word) {
    text_append_bytes(recipe, word, strlen(word) + 1);
}

static void append_keywords(Text *recipe, Keywords keywords) {
    LIST_EACH (const char *, keyword, keywords) {
        append_word(recipe, *keyword);
    }
    append_word(recipe, "");
}

// All that a translation depends on, but for its includes. The paths decide where those are sought.
static void write_recipe(const Sources *sources, const ProgramSource *source, Text *recipe) {
    append_word(recipe, sources->shader);
    append_word(recipe, source->start->file);
    append_word(recipe, source->epilogue ? "surface" : "plain");
    append_keywords(recipe, source->enabled);
    append_keywords(recipe, source->defined);
    LIST_EACH (const TokenSpan, part, source->parts) {
        for (const Token *token = part->at; token != part->end; token++) {
            const uint8_t form[] = {(uint8_t)token->kind, token->starts_line, token->follows_space,
                                    token == part->at};
            text_append_bytes(recipe, form, sizeof form);
            append_word(recipe, token->text);
        }
    }
}

static const HlslProgram *translate_and_keep(KeptPrograms *kept, MemoKey key, Translator translator,
                                             const ProgramSource *source) {
    KeptProgram *entry = calloc(1, sizeof *entry);
    if (!entry) {
        return NULL;
    }
    *entry = (KeptProgram){.older = kept->newest, .key = key};
    translator.arena = &entry->includes.arena;
    translator.sources->includes = &entry->includes;
    entry->program = translate_program(&translator, source);
    translator.sources->includes = NULL;
    if (!entry->program) {
        arena_free(translator.arena);
        free(entry);
        return NULL;
    }
    kept->newest = entry;
    kept->bytes += translator.arena->reserved;
    return entry->program;
}

const HlslProgram *kept_programs_translate(KeptPrograms *kept, const Translator *translator,
                                           const ProgramSource *source) {
    Text recipe = {0};
    write_recipe(translator->sources, source, &recipe);
    const bool failed = recipe.failed;
    const MemoKey key = cache_key(&recipe);
    text_free(&recipe);
    if (failed) {
        return NULL;
    }
    const KeptProgram *entry = kept->newest;
    while (entry && (entry->key.high != key.high || entry->key.low != key.low)) {
        entry = entry->older;
    }
    if (entry && sources_include_again(translator->sources, &entry->includes)) {
        return entry->program;
    }
    return kept->bytes < MAX_KEPT_BYTES ? translate_and_keep(kept, key, *translator, source)
                                        : translate_program(translator, source);
}

void kept_programs_free(KeptPrograms *kept) {
    while (kept->newest) {
        KeptProgram *entry = kept->newest;
        kept->newest = entry->older;
        arena_free(&entry->includes.arena);
        free(entry);
    }
    kept->bytes = 0;
}
