#include "shader/hlsl/condition.h"

#include "base/invariant.h"
#include "shader/limits.h"

typedef enum Operator {
    OPERATOR_OR,
    OPERATOR_AND,
    OPERATOR_BIT_OR,
    OPERATOR_BIT_XOR,
    OPERATOR_BIT_AND,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_GREATER,
    OPERATOR_LESS_EQUAL,
    OPERATOR_GREATER_EQUAL,
    OPERATOR_SHIFT_LEFT,
    OPERATOR_SHIFT_RIGHT,
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
} Operator;

// In the order of Operator.
static const struct {
    const char *symbol;
    int precedence;
} operators[] = {{"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
                 {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
                 {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10}};

typedef struct Parser {
    TokenSpan span;
    int depth;
    bool malformed;
} Parser;

// Operands have 32 bits, so nothing overflows here. Division by zero gives 0.
static int64_t apply(Operator operation, int64_t a, int64_t b) {
    switch (operation) {
    case OPERATOR_OR:
        return a || b;
    case OPERATOR_AND:
        return a && b;
    case OPERATOR_BIT_OR:
        return a | b;
    case OPERATOR_BIT_XOR:
        return a ^ b;
    case OPERATOR_BIT_AND:
        return a & b;
    case OPERATOR_EQUAL:
        return a == b;
    case OPERATOR_NOT_EQUAL:
        return a != b;
    case OPERATOR_LESS:
        return a < b;
    case OPERATOR_GREATER:
        return a > b;
    case OPERATOR_LESS_EQUAL:
        return a <= b;
    case OPERATOR_GREATER_EQUAL:
        return a >= b;
    case OPERATOR_SHIFT_LEFT:
        return (uint32_t)a << (b & 31);
    case OPERATOR_SHIFT_RIGHT:
        return a >> (b & 31);
    case OPERATOR_ADD:
        return a + b;
    case OPERATOR_SUBTRACT:
        return a - b;
    case OPERATOR_MULTIPLY:
        return a * b;
    case OPERATOR_DIVIDE:
        return b == 0 ? 0 : a / b;
    case OPERATOR_REMAINDER:
        return b == 0 ? 0 : a % b;
    }
    UNREACHABLE();
}

static int32_t parse_choice(Parser *parser);
static int32_t parse_operand(Parser *parser);

static int32_t parse_primary(Parser *parser) {
    const Token *token = span_take(&parser->span);
    if (token->kind == TOKEN_NUMBER) {
        return (int32_t)strtoul(token->text, NULL, 0);
    }
    if (token->kind == TOKEN_WORD) {
        TokenSpan arguments;
        if (token_is(span_peek(parser->span, 0), "(")) {
            parser->malformed |= !span_take_group(&parser->span, &arguments);
        }
        return token_is(token, "true");
    }
    if (token_is(token, "(")) {
        const int32_t value = parse_choice(parser);
        parser->malformed |= !span_accept(&parser->span, ")");
        return value;
    }
    if (token->kind != TOKEN_SYMBOL || !word_is_in(token->text, "! ~ - +")) {
        parser->malformed = true;
        return 0;
    }
    const int64_t operand = parse_operand(parser);
    if (token_is(token, "!")) {
        return !operand;
    }
    if (token_is(token, "~")) {
        return (int32_t)~operand;
    }
    return (int32_t)(token_is(token, "-") ? -operand : operand);
}

// Every cycle of calls passes through here.
static int32_t nested(Parser *parser, int32_t (*parse)(Parser *)) {
    parser->malformed |= ++parser->depth > LIMIT_SHADER_NESTING;
    const int32_t value = parser->malformed ? 0 : parse(parser);
    parser->depth--;
    return value;
}

static int32_t parse_operand(Parser *parser) {
    return nested(parser, parse_primary);
}

static int32_t parse_binary(Parser *parser, int least_precedence) {
    int32_t value = parse_operand(parser);
    for (size_t i = 0; i < COUNT_OF(operators) && !parser->malformed;) {
        if (operators[i].precedence < least_precedence ||
            !span_accept(&parser->span, operators[i].symbol)) {
            i++;
            continue;
        }
        const int32_t right = parse_binary(parser, operators[i].precedence + 1);
        value = (int32_t)apply((Operator)i, value, right);
        i = 0;
    }
    return value;
}

static int32_t parse_choice(Parser *parser) {
    const int32_t condition = parse_binary(parser, 1);
    if (!span_accept(&parser->span, "?")) {
        return condition;
    }
    const int32_t if_true = nested(parser, parse_choice);
    parser->malformed |= !span_accept(&parser->span, ":");
    const int32_t if_false = nested(parser, parse_choice);
    return condition ? if_true : if_false;
}

static bool replace_defined(Macros *macros, TokenSpan line, Tokens *out) {
    while (!span_is_empty(line)) {
        Token token = *span_take(&line);
        if (token_is(&token, "defined")) {
            const bool bracketed = span_accept(&line, "(");
            token.kind = TOKEN_NUMBER;
            token.text = macros_is_defined(macros, span_take(&line)->text) ? "1" : "0";
            if (bracketed) {
                span_accept(&line, ")");
            }
        }
        if (!LIST_ADD(macros->arena, *out, token)) {
            return false;
        }
    }
    return true;
}

// "defined" is read before macros expand, and again in case one of them holds it.
static bool expand_condition(Macros *macros, TokenSpan line, Tokens *out) {
    Tokens tested = {0};
    Tokens expanded = {0};
    return replace_defined(macros, line, &tested) &&
           macros_expand(macros, span_of(tested), &expanded) &&
           replace_defined(macros, span_of(expanded), out);
}

bool condition_evaluate(Macros *macros, TokenSpan line, const Token *directive, bool *holds) {
    Tokens tokens = {0};
    if (!expand_condition(macros, line, &tokens)) {
        return false;
    }
    // Unity ignores what follows the expression. An empty one comes from a macro with no value.
    Parser parser = {.span = span_of(tokens)};
    *holds = tokens.count > 0 && parse_choice(&parser) != 0;
    return !parser.malformed ||
           diagnose(macros->diagnostics, DIAG_SHADER_COMPILE, token_location(directive),
                    "the condition of #%s is malformed", directive->text);
}
