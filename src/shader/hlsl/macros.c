#include "shader/hlsl/macros.h"

#include "base/invariant.h"
#include "shader/limits.h"

typedef struct Macro {
    bool is_function, is_variadic;
    bool expanding;
    LIST(const char *) parameters;
    TokenSpan body;
} Macro;

// What is left to read, with the next token last. A TOKEN_END marks where the expansion of the
// macro that it names ends.
typedef Tokens Pending;

typedef struct Call {
    Macro *macro;
    Token name;
    LIST(Tokens) arguments;
    int depth;
} Call;

static bool expand(Macros *macros, TokenSpan input, int depth, Tokens *out);

bool macros_spend(Macros *macros, size_t count, const Token *cause) {
    macros->tokens_spent += count;
    if (macros->tokens_spent > LIMIT_SHADER_TOKENS) {
        return diagnose(macros->diagnostics, DIAG_LIMIT, token_location(cause),
                        "includes and macros expand to more than the limit of %d tokens",
                        LIMIT_SHADER_TOKENS);
    }
    return true;
}

static bool read_parameters(Macros *macros, TokenSpan *line, const Token *name, Macro *macro) {
    TokenSpan list;
    bool valid = span_take_group(line, &list);
    while (valid && !span_is_empty(list)) {
        const Token *parameter = span_take(&list);
        macro->is_variadic = token_is(parameter, "...");
        if (!LIST_ADD(macros->arena, macro->parameters,
                      macro->is_variadic ? "__VA_ARGS__" : parameter->text)) {
            return false;
        }
        valid = (parameter->kind == TOKEN_WORD || macro->is_variadic) &&
                (span_is_empty(list) || span_accept(&list, ",")) &&
                macro->parameters.count <= LIMIT_SHADER_NESTING;
    }
    return valid || diagnose(macros->diagnostics, DIAG_SHADER_COMPILE, token_location(name),
                             "the parameters of macro \"%s\" are malformed", name->text);
}

bool macros_define(Macros *macros, TokenSpan line, const Token *directive) {
    const Token *name = span_take(&line);
    if (name->kind != TOKEN_WORD) {
        return diagnose(macros->diagnostics, DIAG_SHADER_COMPILE, token_location(directive),
                        "#define needs a name");
    }
    Macro *macro = ARENA_NEW(macros->arena, Macro);
    if (!macro) {
        return false;
    }
    const Token *next = span_peek(line, 0);
    macro->is_function = token_is(next, "(") && !next->follows_space;
    if (macro->is_function && !read_parameters(macros, &line, name, macro)) {
        return false;
    }
    macro->body = line;
    return map_put_name(&macros->by_name, macros->arena, name->text, macro);
}

bool macros_undefine(Macros *macros, const char *name) {
    return map_put_name(&macros->by_name, macros->arena, name, NULL);
}

bool macros_is_defined(const Macros *macros, const char *name) {
    return map_get_name(&macros->by_name, name) != NULL;
}

static bool push_reversed(Macros *macros, TokenSpan span, Pending *pending) {
    while (!span_is_empty(span)) {
        if (!LIST_ADD(macros->arena, *pending, *--span.end)) {
            return false;
        }
    }
    return true;
}

// The next token, after ending the expansions that are used up; or NULL.
static Token *peek(Macros *macros, Pending *pending) {
    for (; pending->count > 0; pending->count--) {
        Token *token = &pending->items[pending->count - 1];
        Macro *macro = token->kind == TOKEN_END || token->kind == TOKEN_WORD
                           ? map_get_name(&macros->by_name, token->text)
                           : NULL;
        if (token->kind != TOKEN_END) {
            token->painted |= macro && macro->expanding;
            return token;
        }
        assert(macro);
        macro->expanding = false;
    }
    return NULL;
}

// Takes everything from the opening parenthesis to the closing one.
static bool read_arguments(Macros *macros, Pending *pending, Call *call) {
    const size_t wanted = call->macro->parameters.count;
    pending->count--;
    Tokens *argument = LIST_PUSH(macros->arena, call->arguments);
    for (size_t depth = 0; argument;) {
        const Token *token = peek(macros, pending);
        if (!token) {
            return diagnose(macros->diagnostics, DIAG_SHADER_COMPILE, token_location(&call->name),
                            "the call of macro \"%s\" is never closed", call->name.text);
        }
        pending->count--;
        const bool takes_rest = call->macro->is_variadic && call->arguments.count == wanted;
        if (depth == 0 && token_is(token, ")")) {
            return true;
        }
        if (depth == 0 && token_is(token, ",") && !takes_rest) {
            argument = LIST_PUSH(macros->arena, call->arguments);
            continue;
        }
        depth += token_is(token, "(");
        depth -= token_is(token, ")");
        if (!macros_spend(macros, 1, &call->name) || !LIST_ADD(macros->arena, *argument, *token)) {
            return false;
        }
    }
    return false;
}

// Whether `token` names a parameter. One that the call leaves out is empty.
static bool find_argument(const Call *call, const Token *token, TokenSpan *argument) {
    for (size_t i = 0; token->kind == TOKEN_WORD && i < call->macro->parameters.count; i++) {
        if (token_is(token, call->macro->parameters.items[i])) {
            *argument =
                i < call->arguments.count ? span_of(call->arguments.items[i]) : (TokenSpan){0};
            return true;
        }
    }
    return false;
}

// Joins out->items[at] to the token before it. Two that make no one token stay apart, as Unity's
// preprocessor lets them.
static bool paste(Macros *macros, Tokens *out, size_t at) {
    Token *left = &out->items[at - 1];
    const Token *right = &out->items[at];
    const char *text = arena_printf(macros->arena, "%s%s", left->text, right->text);
    Tokens joined = {0};
    if (!text || !macros_spend(macros, strlen(text) / sizeof(Token), left) ||
        !tokenize(text, left, macros->arena, &joined)) {
        return false;
    }
    if (joined.count == 1) {
        left->text = joined.items[0].text;
        left->kind = joined.items[0].kind;
        left->from_library &= right->from_library;
        left->painted = false;
        memmove(&out->items[at], right + 1, (--out->count - at) * sizeof *right);
    }
    return true;
}

static bool append_span(Macros *macros, TokenSpan span, Tokens *out) {
    for (; !span_is_empty(span); span.at++) {
        if (!LIST_ADD(macros->arena, *out, *span.at)) {
            return false;
        }
    }
    return true;
}

static bool append_stringized(Macros *macros, TokenSpan argument, Token token, Tokens *out) {
    Text text = {0};
    tokens_print(argument, &text);
    token.kind = TOKEN_STRING;
    token.text = text.failed ? NULL : arena_strdup(macros->arena, text_string(&text));
    const bool affordable = macros_spend(macros, text.length / sizeof(Token), &token);
    text_free(&text);
    return affordable && token.text && LIST_ADD(macros->arena, *out, token);
}

// Whether `token` of the body is the operand of "defined", which must not expand.
static bool tests_definition(const Call *call, const Token *token) {
    const Token *first = call->macro->body.at;
    token -= token != first && token_is(token - 1, "(");
    return token != first && token_is(token - 1, "defined");
}

// Appends what the next token of the body stands for.
static bool substitute_one(Macros *macros, const Call *call, TokenSpan *body, bool after_paste,
                           Tokens *out) {
    Token token = *span_take(body);
    token.painted = token.kind == TOKEN_WORD && tests_definition(call, body->at - 1);
    token.file = call->name.file;
    token.line = call->name.line;
    TokenSpan argument;
    if (token_is(&token, "#") && find_argument(call, span_peek(*body, 0), &argument)) {
        span_take(body);
        return append_stringized(macros, argument, token, out);
    }
    if (!find_argument(call, &token, &argument)) {
        return LIST_ADD(macros->arena, *out, token);
    }
    if (after_paste || token_is(span_peek(*body, 0), "##")) {
        return append_span(macros, argument, out);
    }
    return expand(macros, argument, call->depth + 1, out);
}

static bool substitute(Macros *macros, const Call *call, Tokens *out) {
    size_t operand = 0; // where the left operand of a paste starts
    for (TokenSpan body = call->macro->body; !span_is_empty(body);) {
        const bool pastes = span_accept(&body, "##");
        const size_t start = out->count;
        if (!span_is_empty(body) && !substitute_one(macros, call, &body, pastes, out)) {
            return false;
        }
        if (!macros_spend(macros, out->count - start + 1, &call->name)) {
            return false;
        }
        if (pastes && operand < start && start < out->count && !paste(macros, out, start)) {
            return false;
        }
        operand = pastes ? operand : start;
    }
    return true;
}

static bool replace_call(Macros *macros, Pending *pending, Call *call) {
    Tokens replacement = {0};
    const Token end = {.text = call->name.text, .kind = TOKEN_END};
    if ((call->macro->is_function && !read_arguments(macros, pending, call)) ||
        !substitute(macros, call, &replacement) || !LIST_ADD(macros->arena, *pending, end)) {
        return false;
    }
    call->macro->expanding = true;
    return push_reversed(macros, span_of(replacement), pending);
}

static bool expand(Macros *macros, TokenSpan input, int depth, Tokens *out) {
    if (depth > LIMIT_SHADER_NESTING && !span_is_empty(input)) {
        return diagnose(macros->diagnostics, DIAG_LIMIT, token_location(input.at),
                        "macro calls nest deeper than the limit of %d", LIMIT_SHADER_NESTING);
    }
    Pending pending = {0};
    if (!push_reversed(macros, input, &pending)) {
        return false;
    }
    for (const Token *next; (next = peek(macros, &pending));) {
        Call call = {.name = *next, .depth = depth};
        pending.count--;
        if (call.name.kind == TOKEN_WORD && !call.name.painted) {
            call.macro = map_get_name(&macros->by_name, call.name.text);
        }
        if (call.macro && call.macro->is_function) {
            next = peek(macros, &pending);
            call.macro = next && token_is(next, "(") ? call.macro : NULL;
        }
        if (call.macro ? !replace_call(macros, &pending, &call)
                       : !LIST_ADD(macros->arena, *out, call.name)) {
            return false;
        }
    }
    return true;
}

bool macros_expand(Macros *macros, TokenSpan input, Tokens *out) {
    return expand(macros, input, 0, out);
}
