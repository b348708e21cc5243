#include "shader/hlsl/dialect.h"

#include "shader/limits.h"

// A function of the user's with one of these names may be only one overload among the language's.
static const char intrinsics[] =
    "abs acos all any asin atan atan2 ceil clamp clip cos cosh cross ddx ddy degrees determinant "
    "distance dot exp exp2 faceforward floor fmod frac fwidth ldexp length lerp lit log log10 log2 "
    "mad max min modf mul normalize pow radians rcp reflect refract round rsqrt saturate sign sin "
    "sincos sinh smoothstep sqrt step tan tanh transpose trunc";

typedef struct Adapter {
    const Declarations *declarations;
    Arena *arena;
    Tokens *out;
} Adapter;

static bool add_text(const Adapter *adapter, const Token *place, TokenKind kind, const char *text) {
    Token token = *place;
    token.kind = kind;
    token.text = text;
    return LIST_ADD(adapter->arena, *adapter->out, token);
}

static size_t count_arguments(TokenSpan arguments) {
    size_t count = 0;
    for (; !span_is_empty(arguments); span_take(&arguments)) {
        span_take_until(&arguments, ",");
        count++;
    }
    return count;
}

static bool takes_count(const Declaration *function, size_t count) {
    const Variables *parameters = &function->members;
    return function->kind == DECLARATION_FUNCTION && count <= parameters->count &&
           (count == parameters->count || !span_is_empty(parameters->items[count].initializer));
}

// The type that every overload with this many parameters wants for an input; or NULL.
static const char *agreed_type(const Adapter *adapter, const Declaration *function, size_t count,
                               size_t index) {
    const char *agreed = NULL;
    for (; function; function = function->namesake) {
        if (!takes_count(function, count)) {
            continue;
        }
        const Variable *parameter = &function->members.items[index];
        const char *type = declarations_type_name(adapter->declarations, parameter);
        if ((parameter->qualifiers & QUALIFIER_OUT) || !span_is_empty(parameter->sizes) ||
            !numeric_type_parse(type, &(NumericType){0}) || (agreed && strcmp(agreed, type) != 0)) {
            return NULL;
        }
        agreed = type;
    }
    return agreed;
}

static bool adapt(const Adapter *adapter, TokenSpan span, int depth);

// Unity cuts a vector down to whatever a parameter wants; glslang does so only for a cast.
static bool adapt_arguments(const Adapter *adapter, const Declaration *function,
                            TokenSpan arguments, int depth) {
    const size_t count = count_arguments(arguments);
    bool valid = true;
    for (size_t index = 0; valid && index < count; index++) {
        const Token *place = arguments.at;
        const TokenSpan argument = span_take_until(&arguments, ",");
        const char *type = agreed_type(adapter, function, count, index);
        valid = !type || (add_text(adapter, place, TOKEN_SYMBOL, "(") &&
                          add_text(adapter, place, TOKEN_WORD, type) &&
                          add_text(adapter, place, TOKEN_SYMBOL, ") ("));
        valid = valid && adapt(adapter, argument, depth + 1) &&
                (!type || add_text(adapter, place, TOKEN_SYMBOL, ")")) &&
                (!span_accept(&arguments, ",") || add_text(adapter, place, TOKEN_SYMBOL, ","));
    }
    return valid;
}

// `previous` is NULL at the start. After a type, a name and a parenthesis start a definition.
static const Declaration *called_function(const Adapter *adapter, const Token *previous,
                                          TokenSpan span) {
    if (span.at->kind != TOKEN_WORD || !token_is(span_peek(span, 1), "(") ||
        word_is_in(span.at->text, intrinsics)) {
        return NULL;
    }
    const bool defines =
        previous && previous->kind == TOKEN_WORD && !word_is_in(previous->text, "return else do");
    if (defines || (previous && word_is_in(previous->text, ". ::"))) {
        return NULL;
    }
    return map_get_name(&adapter->declarations->by_name, span.at->text);
}

// "1f" lacks its point, and the qualifiers of later HLSL are ordinary names in Cg.
static const char *respell(const Adapter *adapter, const Token *token, const Token *next) {
    const size_t digits = strspn(token->text, "0123456789");
    if (token->kind == TOKEN_NUMBER && word_is_in(token->text + digits, "f F h H")) {
        return arena_printf(adapter->arena, "%.*s.0", (int)digits, token->text);
    }
    if (next->kind != TOKEN_WORD && word_is_in(token->text, "sample point line triangle texture")) {
        return arena_printf(adapter->arena, "%s_name", token->text);
    }
    return token->text;
}

static bool adapt(const Adapter *adapter, TokenSpan span, int depth) {
    for (const Token *previous = NULL; !span_is_empty(span); previous = span.at - 1) {
        const Declaration *function =
            depth < LIMIT_SHADER_NESTING ? called_function(adapter, previous, span) : NULL;
        Token token = *span_take(&span);
        token.text = respell(adapter, &token, span_peek(span, 0));
        if (!token.text || !LIST_ADD(adapter->arena, *adapter->out, token)) {
            return false;
        }
        if (function && !(LIST_ADD(adapter->arena, *adapter->out, *span_take(&span)) &&
                          adapt_arguments(adapter, function, span_take_until(&span, ")"), depth))) {
            return false;
        }
    }
    return true;
}

bool dialect_adapt(TokenSpan span, const Declarations *declarations, Arena *arena, Tokens *out) {
    return adapt(&(Adapter){declarations, arena, out}, span, 0);
}
