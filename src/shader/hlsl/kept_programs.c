#include "shader/hlsl/kept_programs.h"

typedef struct KeptProgram {
    IncludeLog includes;
    const HlslProgram *program;
} KeptProgram;

typedef struct Request {
    const Translator *translator;
    const ProgramSource *source;
} Request;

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

static const void *make_program(const void *input, Arena *arena) {
    const Request *request = input;
    KeptProgram *kept = ARENA_NEW(arena, KeptProgram);
    if (!kept) {
        return NULL;
    }
    Translator translator = *request->translator;
    translator.arena = kept->includes.arena = arena;
    translator.sources->includes = &kept->includes;
    kept->program = translate_program(&translator, request->source);
    translator.sources->includes = NULL;
    return kept->program ? kept : NULL;
}

const HlslProgram *translate_or_recall(Memo *memo, const Translator *translator,
                                       const ProgramSource *source) {
    Text recipe = {0};
    write_recipe(translator->sources, source, &recipe);
    const bool failed = recipe.failed;
    const MemoKey key = cache_key(&recipe);
    text_free(&recipe);
    if (failed) {
        return NULL;
    }
    const KeptProgram *kept = memo_find(memo, key);
    if (!kept || !sources_include_again(translator->sources, &kept->includes)) {
        kept =
            memo_make(memo, key, make_program, &(Request){translator, source}, translator->arena);
    }
    return kept ? kept->program : NULL;
}
