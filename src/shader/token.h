// The tokens of ShaderLab and HLSL, which share C's comments, words, numbers and symbols.
#pragma once

#include "base/diagnostics.h"

#include <string.h>

typedef enum TokenKind {
    TOKEN_END, // stands for what follows the last token
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_STRING, // the text lacks the quotes
    TOKEN_SYMBOL,
} TokenKind;

typedef struct Token {
    const char *text;
    const char *file; // for a token from a macro, the place is that of the macro's use
    uint32_t line;
    TokenKind kind;
    bool starts_line, follows_space;
    bool from_library; // spelled in our shader library, not by the user
    bool painted;      // names a macro inside its own expansion, so it never expands
} Token;

typedef LIST(Token) Tokens;

// A run of tokens, which doubles as a cursor.
typedef struct TokenSpan {
    const Token *at, *end;
} TokenSpan;

// Appends the tokens of `text`, which may be any bytes. They take their file, first line and
// from_library from `origin`. False when memory runs out.
bool tokenize(const char *text, const Token *origin, Arena *arena, Tokens *tokens);

// Appends the tokens with the spaces that they had between them.
void tokens_print(TokenSpan span, Text *out);

static inline TokenSpan span_of(Tokens tokens) {
    return (TokenSpan){tokens.items, tokens.items ? tokens.items + tokens.count : NULL};
}

static inline bool span_is_empty(TokenSpan span) {
    return span.at == span.end;
}

// Whether it is this word, number or symbol.
static inline bool token_is(const Token *token, const char *text) {
    return token->kind != TOKEN_STRING && strcmp(token->text, text) == 0;
}

static inline Location token_location(const Token *token) {
    return (Location){.file = token->file, .line = token->line};
}

// Past the end these yield a TOKEN_END, which has no place.
const Token *span_peek(TokenSpan span, size_t ahead);
const Token *span_take(TokenSpan *span);
// Takes the next token if it is `text`.
bool span_accept(TokenSpan *span, const char *text);
// At an opening bracket of any kind: takes the group and yields what is inside it. False, with the
// span used up, when it is never closed.
bool span_take_group(TokenSpan *span, TokenSpan *inside);
// Takes what precedes the first of the one-character `symbols` that is outside brackets.
TokenSpan span_take_until(TokenSpan *span, const char *symbols);

// Whether `word` is among the space-separated `words`.
bool word_is_in(const char *word, const char *words);
