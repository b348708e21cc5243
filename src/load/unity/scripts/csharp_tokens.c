#include "load/unity/scripts/csharp_tokens.h"

#include <string.h>

static bool is_word_character(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           (unsigned char)c >= 0x80;
}

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

// Just past the next `closer`, or at the end of the source.
static const char *past(const char *at, const char *closer) {
    while (*at && !starts_with(at, closer)) {
        at++;
    }
    return *at ? at + strlen(closer) : at;
}

// A literal that is left open ends with its line.
static const char *past_quoted(const char *at) {
    const char quote = *at++;
    while (*at && *at != quote && *at != '\n') {
        at += at[0] == '\\' && at[1] ? 2 : 1;
    }
    return *at == quote ? at + 1 : at;
}

// In a verbatim string a backslash is plain, and a quote is written twice.
static const char *past_verbatim(const char *at) {
    at = strchr(at, '"');
    while (*at == '"') {
        at = past(at + 1, "\"");
    }
    return at;
}

// NULL when a token starts at `at`.
static const char *past_trivia(const char *at) {
    if (starts_with(at, "//") || *at == '#') {
        return at + strcspn(at, "\r\n");
    }
    if (starts_with(at, "/*")) {
        return past(at + 2, "*/");
    }
    return (unsigned char)*at <= ' ' ? at + 1 : NULL;
}

// NULL when no literal starts at `at`.
static const char *past_literal(const char *at) {
    if (starts_with(at, "@\"") || starts_with(at, "@$\"")) {
        return past_verbatim(at);
    }
    if (starts_with(at, "\"\"\"")) {
        return past(at + 3, "\"\"\"");
    }
    return *at == '"' || *at == '\'' ? past_quoted(at) : NULL;
}

static const char *past_word(const char *at) {
    while (is_word_character(*at)) {
        at++;
    }
    return at;
}

bool csharp_tokenize(const char *source, Arena *arena, CsharpTokens *tokens) {
    uint32_t line = 1;
    const char *at = starts_with(source, "\xEF\xBB\xBF") ? source + 3 : source;
    while (*at) {
        const char *end = past_trivia(at);
        if (!end) {
            const char *token_end = is_word_character(*at) ? past_word(at) : at + 1;
            if (!LIST_ADD(arena, *tokens, (CsharpToken){at, (uint32_t)(token_end - at), line})) {
                return false;
            }
            const char *literal_end = past_literal(at);
            end = literal_end ? literal_end : token_end;
        }
        for (; at < end; at++) {
            line += at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
        }
    }
    return true;
}

bool csharp_token_is(CsharpToken token, const char *text) {
    return strncmp(token.start, text, token.length) == 0 && text[token.length] == '\0';
}

bool csharp_token_is_word(CsharpToken token) {
    return token.length > 0 && is_word_character(token.start[0]);
}
