#include "shader/token.h"

static const Token end_token = {.text = "", .kind = TOKEN_END};

typedef struct Lexer {
    const char *at;
    Token next; // the place and flags of the token to come
    bool follows_parenthesis;
} Lexer;

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static bool is_word_byte(char byte) {
    const char lower = (char)(byte | ' ');
    return (lower >= 'a' && lower <= 'z') || is_digit(byte) || byte == '_';
}

static size_t newline_length(const char *at) {
    if (at[0] == '\r') {
        return at[1] == '\n' ? 2 : 1;
    }
    return at[0] == '\n' ? 1 : 0;
}

// Takes a backslash that ends a line, with the line's end.
static bool skip_continuation(Lexer *lexer) {
    if (*lexer->at != '\\') {
        return false;
    }
    const char *end = lexer->at + 1 + strspn(lexer->at + 1, " \t");
    if (newline_length(end) == 0) {
        return false;
    }
    lexer->at = end + newline_length(end);
    lexer->next.line++;
    return true;
}

static void skip_block_comment(Lexer *lexer) {
    lexer->at += 2;
    while (*lexer->at && strncmp(lexer->at, "*/", 2) != 0) {
        const size_t newline = newline_length(lexer->at);
        lexer->next.line += newline > 0;
        lexer->at += newline > 0 ? newline : 1;
    }
    lexer->at += *lexer->at ? 2 : 0;
}

// Outside strings and comments, bytes beyond ASCII are byte-order marks and wide spaces.
static void skip_blanks(Lexer *lexer) {
    for (;; lexer->next.follows_space = true) {
        const char *at = lexer->at;
        if (newline_length(at) > 0) {
            lexer->at += newline_length(at);
            lexer->next.line++;
            lexer->next.starts_line = true;
        } else if (*at && ((uint8_t)*at <= ' ' || (uint8_t)*at >= 0x7F)) {
            lexer->at++;
        } else if (at[0] == '/' && at[1] == '/') {
            lexer->at += strcspn(at, "\r\n");
        } else if (at[0] == '/' && at[1] == '*') {
            skip_block_comment(lexer);
        } else if (!skip_continuation(lexer)) {
            return;
        }
    }
}

static const char *skip_word(const char *at) {
    while (is_word_byte(*at)) {
        at++;
    }
    return at;
}

// Takes any suffix, so that ShaderLab's "2D" is one token, but not the swizzle of "1.xxx".
static const char *skip_number(const char *at) {
    static const char digits[] = "0123456789";
    at += strspn(at, digits);
    if (at[0] == '.' && !(at[1] == 'x' || at[1] == 'r')) {
        at += 1 + strspn(at + 1, digits);
    }
    if ((at[0] | ' ') == 'e' && (at[1] == '+' || at[1] == '-') && is_digit(at[2])) {
        at += 2;
    }
    return skip_word(at);
}

static size_t symbol_length(const char *at) {
    static const char pairs[] = "##::++--&&||<<>>==!=<=>=+=-=*=/=%=&=|=^=";
    if (strncmp(at, "...", 3) == 0 || strncmp(at, "<<=", 3) == 0 || strncmp(at, ">>=", 3) == 0) {
        return 3;
    }
    for (const char *pair = pairs; *pair; pair += 2) {
        if (at[0] == pair[0] && at[1] == pair[1]) {
            return 2;
        }
    }
    return 1;
}

// A string has no escapes, and ends with its line at the latest.
// A property's label, which follows a parenthesis, may run over several lines. Any other string
// ends with its line, so that a stray quote in a directive swallows no code.
static const char *skip_string(Lexer *lexer, const char *at) {
    at += strcspn(at, "\"\r\n");
    while (lexer->follows_parenthesis && newline_length(at) > 0) {
        lexer->next.line++;
        at += newline_length(at);
        at += strcspn(at, "\"\r\n");
    }
    return at;
}

static Token take_token(Lexer *lexer, Arena *arena) {
    Token token = lexer->next;
    const char *start = lexer->at;
    const char *end;
    if (*start == '"') {
        token.kind = TOKEN_STRING;
        start++;
        end = skip_string(lexer, start);
    } else if (is_digit(start[0]) || (start[0] == '.' && is_digit(start[1]))) {
        token.kind = TOKEN_NUMBER;
        end = skip_number(start);
    } else if (is_word_byte(*start)) {
        token.kind = TOKEN_WORD;
        end = skip_word(start);
    } else {
        token.kind = TOKEN_SYMBOL;
        end = start + symbol_length(start);
    }
    token.text = arena_strndup(arena, start, (size_t)(end - start));
    lexer->at = token.kind == TOKEN_STRING && *end == '"' ? end + 1 : end;
    lexer->next.starts_line = lexer->next.follows_space = false;
    lexer->follows_parenthesis = token.kind == TOKEN_SYMBOL && *start == '(';
    return token;
}

bool tokenize(const char *text, const Token *origin, Arena *arena, Tokens *tokens) {
    Lexer lexer = {.at = text,
                   .next = {.file = origin->file,
                            .line = origin->line,
                            .starts_line = true,
                            .from_library = origin->from_library}};
    for (skip_blanks(&lexer); *lexer.at; skip_blanks(&lexer)) {
        const Token token = take_token(&lexer, arena);
        if (!token.text || !LIST_ADD(arena, *tokens, token)) {
            return false;
        }
    }
    return true;
}

void tokens_print(TokenSpan span, Text *out) {
    for (const Token *token = span.at; token != span.end; token++) {
        const char *quote = token->kind == TOKEN_STRING ? "\"" : "";
        const bool spaced = token != span.at && token->follows_space;
        text_printf(out, "%s%s%s%s", spaced ? " " : "", quote, token->text, quote);
    }
}

const Token *span_peek(TokenSpan span, size_t ahead) {
    return !span_is_empty(span) && ahead < (size_t)(span.end - span.at) ? span.at + ahead
                                                                        : &end_token;
}

const Token *span_take(TokenSpan *span) {
    return span_is_empty(*span) ? &end_token : span->at++;
}

bool span_accept(TokenSpan *span, const char *text) {
    if (span_is_empty(*span) || !token_is(span->at, text)) {
        return false;
    }
    span->at++;
    return true;
}

static bool is_one_of(const Token *token, const char *symbols) {
    return token->kind == TOKEN_SYMBOL && token->text[1] == '\0' && strchr(symbols, token->text[0]);
}

bool span_take_group(TokenSpan *span, TokenSpan *inside) {
    span_take(span);
    *inside = span_take_until(span, ")]}");
    return span_take(span)->kind != TOKEN_END;
}

TokenSpan span_take_until(TokenSpan *span, const char *symbols) {
    const Token *start = span->at;
    for (size_t depth = 0; !span_is_empty(*span); span->at++) {
        if (depth == 0 && is_one_of(span->at, symbols)) {
            break;
        }
        if (is_one_of(span->at, "([{")) {
            depth++;
        } else if (depth > 0 && is_one_of(span->at, ")]}")) {
            depth--;
        }
    }
    return (TokenSpan){start, span->at};
}

bool word_is_in(const char *word, const char *words) {
    const size_t length = strlen(word);
    for (const char *at = words; *at; at += strspn(at, " ")) {
        const size_t listed = strcspn(at, " ");
        if (listed == length && memcmp(at, word, length) == 0) {
            return true;
        }
        at += listed;
    }
    return false;
}
