#include "shader/hlsl/declarations.h"

#include "shader/limits.h"

enum { MAX_TYPEDEF_CHAIN = 4 };

typedef struct Outliner {
    Arena *arena;
    Diagnostics *diagnostics;
    Declarations *out;
} Outliner;

static const struct {
    const char *words;
    uint32_t bits;
} qualifiers[] = {
    {"static groupshared", QUALIFIER_STATIC},
    {"const", QUALIFIER_CONST},
    {"in", QUALIFIER_IN},
    {"out", QUALIFIER_OUT},
    {"inout", QUALIFIER_IN | QUALIFIER_OUT},
    {"uniform", QUALIFIER_UNIFORM},
    {"nointerpolation", QUALIFIER_FLAT},
    {"noperspective", QUALIFIER_NO_PERSPECTIVE},
    {"inline extern shared volatile precise row_major column_major linear centroid sample snorm "
     "unorm unsigned point line triangle lineadj triangleadj struct",
     0},
};

static bool take_qualifier(TokenSpan *span, uint32_t *bits) {
    for (size_t i = 0; i < COUNT_OF(qualifiers); i++) {
        if (word_is_in(span_peek(*span, 0)->text, qualifiers[i].words) &&
            span_peek(*span, 1)->kind == TOKEN_WORD) {
            *bits |= qualifiers[i].bits;
            span->at++;
            return true;
        }
    }
    return false;
}

// Takes any groups in square brackets: attributes, or the sizes of an array.
static TokenSpan take_brackets(TokenSpan *span) {
    const Token *start = span->at;
    for (TokenSpan inside; token_is(span_peek(*span, 0), "[");) {
        (void)span_take_group(span, &inside); // what follows an open one is missed by the caller
    }
    return (TokenSpan){start, span->at};
}

static bool take_type(TokenSpan *span, Variable *variable) {
    take_brackets(span);
    while (take_qualifier(span, &variable->qualifiers)) {
    }
    const Token *start = span->at;
    if (span_peek(*span, 0)->kind != TOKEN_WORD) {
        return false;
    }
    span->at++;
    while (span_accept(span, "::")) {
        span_take(span);
    }
    if (span_accept(span, "<")) {
        span_take_until(span, ">;");
        span_take(span);
    }
    variable->type = (TokenSpan){start, span->at};
    while (take_qualifier(span, &variable->qualifiers)) {
    }
    return true;
}

// Passes over ": register(...)" and ": packoffset(...)".
static void take_semantics(TokenSpan *span, Variable *variable) {
    while (span_accept(span, ":")) {
        const Token *word = span_take(span);
        TokenSpan inside;
        if (token_is(span_peek(*span, 0), "(")) {
            (void)span_take_group(span, &inside);
        } else {
            variable->semantic = word->text;
        }
    }
}

// From the name to before the comma or semicolon.
static bool take_declarator(TokenSpan *span, Variable *variable) {
    if (span_peek(*span, 0)->kind != TOKEN_WORD) {
        return false;
    }
    variable->name = span_take(span);
    variable->sizes = take_brackets(span);
    variable->semantic = NULL;
    take_semantics(span, variable);
    const bool has_value = span_accept(span, "=") || token_is(span_peek(*span, 0), "{");
    variable->initializer = has_value ? span_take_until(span, ",;") : (TokenSpan){0};
    return true;
}

// `last` is a token of the source at or before the cursor.
static bool unexpected(const Outliner *outliner, TokenSpan span, const Token *last) {
    if (span_is_empty(span)) {
        return diagnose(outliner->diagnostics, DIAG_SHADER_COMPILE, token_location(last),
                        "the declaration that starts with \"%s\" is never finished", last->text);
    }
    if (span.at != last && span.at[-1].kind == TOKEN_WORD && token_is(span.at, "(")) {
        return diagnose(outliner->diagnostics, DIAG_SHADER_COMPILE, token_location(span.at),
                        "\"%s\" is not a known macro", span.at[-1].text);
    }
    return diagnose(outliner->diagnostics, DIAG_SHADER_COMPILE, token_location(span.at),
                    "unexpected \"%s\" in the declaration that starts with \"%s\"", span.at->text,
                    last->text);
}

// The names that follow a type, and the semicolon.
static bool read_variables(Outliner *outliner, TokenSpan *span, Variable variable, Variables *out) {
    do {
        if (!take_declarator(span, &variable)) {
            return unexpected(outliner, *span, variable.type.at);
        }
        if (!LIST_ADD(outliner->arena, *out, variable)) {
            return false;
        }
    } while (span_accept(span, ","));
    return span_accept(span, ";") || unexpected(outliner, *span, variable.type.at);
}

// From the name to the end of the body, or of the prototype.
static bool read_function(Outliner *outliner, TokenSpan *span, Declaration *function) {
    function->kind = DECLARATION_FUNCTION;
    function->self.name = span_take(span);
    TokenSpan list;
    (void)span_take_group(span, &list);
    if (token_is(span_peek(list, 0), "void")) {
        list.at++;
    }
    while (!span_is_empty(list)) {
        Variable parameter = {0};
        const Token *start = list.at;
        if (!take_type(&list, &parameter) || !take_declarator(&list, &parameter) ||
            !(span_is_empty(list) || span_accept(&list, ","))) {
            return unexpected(outliner, list, start);
        }
        if (!LIST_ADD(outliner->arena, function->members, parameter)) {
            return false;
        }
    }
    take_semantics(span, &function->self);
    function->has_body = token_is(span_peek(*span, 0), "{");
    TokenSpan body;
    if (function->has_body ? !span_take_group(span, &body) : !token_is(span_peek(*span, 0), ";")) {
        return unexpected(outliner, *span, function->self.type.at);
    }
    return true;
}

static bool is_function(TokenSpan span) {
    return span_peek(span, 0)->kind == TOKEN_WORD && token_is(span_peek(span, 1), "(");
}

static bool read_members(Outliner *outliner, TokenSpan body, Variables *members) {
    while (!span_is_empty(body)) {
        const Token *start = body.at;
        Declaration member = {0};
        if (span_accept(&body, ";")) {
            continue;
        }
        if (!take_type(&body, &member.self)) {
            return unexpected(outliner, body, start);
        }
        if (is_function(body) ? !read_function(outliner, &body, &member)
                              : !read_variables(outliner, &body, member.self, members)) {
            return false;
        }
    }
    return true;
}

static bool add_globals(Outliner *outliner, TokenSpan *span, Declaration shared) {
    Variables variables = {0};
    if (!read_variables(outliner, span, shared.self, &variables)) {
        return false;
    }
    LIST_EACH (const Variable, variable, variables) {
        shared.self = *variable;
        shared.tokens.end = span->at - 1;
        if (!LIST_ADD(outliner->arena, outliner->out->list, shared)) {
            return false;
        }
    }
    return true;
}

// A struct or a namespace, and any variables that follow a struct.
static bool read_block(Outliner *outliner, TokenSpan *span) {
    const Token *start = span_take(span);
    Declaration block = {token_is(start, "namespace") ? DECLARATION_NAMESPACE : DECLARATION_STRUCT,
                         {.name = span_take(span)},
                         .has_body = true};
    span_take_until(span, "{");
    TokenSpan body;
    if (!span_take_group(span, &body)) {
        return unexpected(outliner, *span, start);
    }
    block.tokens = (TokenSpan){start, span->at};
    if ((block.kind == DECLARATION_STRUCT && !read_members(outliner, body, &block.members)) ||
        !LIST_ADD(outliner->arena, outliner->out->list, block)) {
        return false;
    }
    if (block.kind == DECLARATION_NAMESPACE || span_accept(span, ";")) {
        return true;
    }
    const Variable typed = {.type = {block.self.name, block.self.name + 1}};
    return add_globals(outliner, span,
                       (Declaration){DECLARATION_VARIABLE, typed, .tokens = {.at = start}});
}

static bool read_declaration(Outliner *outliner, TokenSpan *span) {
    const Token *start = span->at;
    if (span_accept(span, ";") || span_accept(span, "}")) {
        return true;
    }
    if (word_is_in(start->text, "cbuffer tbuffer")) {
        span_take_until(span, "{");
        span_take(span);
        return true;
    }
    if (word_is_in(start->text, "struct class namespace") &&
        word_is_in(span_peek(*span, 2)->text, "{ :")) {
        return read_block(outliner, span);
    }
    Declaration declaration = {span_accept(span, "typedef") ? DECLARATION_TYPEDEF
                                                            : DECLARATION_VARIABLE,
                               .tokens = {.at = start}};
    if (!take_type(span, &declaration.self)) {
        return unexpected(outliner, *span, start);
    }
    if (!is_function(*span)) {
        return add_globals(outliner, span, declaration);
    }
    if (!read_function(outliner, span, &declaration)) {
        return false;
    }
    declaration.tokens.end = span->at;
    return LIST_ADD(outliner->arena, outliner->out->list, declaration);
}

bool declarations_read(TokenSpan source, Arena *arena, Diagnostics *diagnostics,
                       Declarations *declarations) {
    Outliner outliner = {arena, diagnostics, declarations};
    while (!span_is_empty(source)) {
        if (!read_declaration(&outliner, &source)) {
            return false;
        }
    }
    LIST_EACH (Declaration, declaration, declarations->list) {
        const char *name = declaration->self.name->text;
        declaration->namesake = map_get_name(&declarations->by_name, name);
        declaration->namesake_count =
            declaration->namesake ? declaration->namesake->namesake_count + 1 : 0;
        if (declaration->namesake_count == LIMIT_SHADER_OVERLOADS) {
            return diagnose(diagnostics, DIAG_LIMIT, token_location(declaration->self.name),
                            "\"%s\" is declared more often than the limit of %d", name,
                            LIMIT_SHADER_OVERLOADS);
        }
        if (!map_put_name(&declarations->by_name, arena, name, declaration)) {
            return false;
        }
    }
    return true;
}

const Declaration *declarations_find(const Declarations *declarations, DeclarationKind kind,
                                     const char *name) {
    const Declaration *found = NULL;
    for (const Declaration *each = map_get_name(&declarations->by_name, name); each;
         each = each->namesake) {
        const bool defines = each->kind == kind && (each->has_body || kind != DECLARATION_FUNCTION);
        if (defines &&
            (!found || (found->self.name->from_library && !each->self.name->from_library))) {
            found = each;
        }
    }
    return found;
}

const char *declarations_type_name(const Declarations *declarations, const Variable *variable) {
    const char *name = variable->type.at->text;
    for (int depth = 0; depth < MAX_TYPEDEF_CHAIN; depth++) {
        const Declaration *alias = declarations_find(declarations, DECLARATION_TYPEDEF, name);
        if (!alias) {
            break;
        }
        name = alias->self.type.at->text;
    }
    return name;
}

static bool is_size(char digit) {
    return digit >= '1' && digit <= '4';
}

bool numeric_type_parse(const char *name, NumericType *type) {
    static const char *const scalars[] = {"float", "int", "uint", "bool"};
    for (size_t i = 0; i < COUNT_OF(scalars); i++) {
        if (strncmp(name, scalars[i], strlen(scalars[i])) != 0) {
            continue;
        }
        const char *size = name + strlen(scalars[i]);
        *type = (NumericType){.columns = 1, .is_float = i == 0};
        if (is_size(size[0])) {
            type->columns = (uint32_t)(*size++ - '0');
            if (size[0] == 'x' && is_size(size[1])) {
                type->rows = type->columns;
                type->columns = (uint32_t)(size[1] - '0');
                size += 2;
            }
        }
        return *size == '\0';
    }
    return false;
}
