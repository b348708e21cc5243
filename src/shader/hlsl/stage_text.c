#include "shader/hlsl/stage_text.h"

#include "base/invariant.h"
#include "shader/hlsl/dialect.h"
#include "shader/hlsl/entry.h"
#include "shader/limits.h"

#define LIBRARY_SUFFIX "_library"

static const char resource_types[] =
    "sampler sampler1D sampler2D sampler3D samplerCUBE SamplerState SamplerComparisonState "
    "Texture2D Texture2DArray Texture3D TextureCube TextureCubeArray";

typedef enum Fate {
    FATE_UNUSED,
    FATE_DROPPED, // another declaration stands for it
    FATE_WRITTEN,
    FATE_DEFERRED, // written, and initialised when the stage starts
} Fate;

typedef struct Writer {
    const Declarations *declarations;
    Arena *arena;
    Diagnostics *diagnostics;
    StageText *text;
    Fate *fates; // by index in the declarations
    LIST(const Declaration *) to_visit;
    Map contested;    // names that the user has taken from the library
    Map new_names[2]; // by whether the library spelled the token
} Writer;

static Fate *fate_of(const Writer *writer, const Declaration *declaration) {
    return &writer->fates[declaration - writer->declarations->list.items];
}

static bool is_ours(const Declaration *declaration) {
    return declaration->self.name->from_library;
}

// Overloads that differ only in half against float come here with the same types.
static bool collide(const Writer *writer, const Declaration *a, const Declaration *b) {
    if (a->kind != DECLARATION_FUNCTION || b->kind != DECLARATION_FUNCTION) {
        return true;
    }
    bool same = a->has_body && b->has_body && a->members.count == b->members.count;
    for (size_t i = 0; same && i < a->members.count; i++) {
        same = strcmp(declarations_type_name(writer->declarations, &a->members.items[i]),
                      declarations_type_name(writer->declarations, &b->members.items[i])) == 0;
    }
    return same;
}

// Whether an earlier declaration, by the same author or by the other, is of the same thing.
static bool repeats(const Writer *writer, const Declaration *declaration, bool same_author) {
    for (const Declaration *earlier = declaration->namesake; earlier; earlier = earlier->namesake) {
        if ((is_ours(earlier) == is_ours(declaration)) == same_author &&
            collide(writer, earlier, declaration)) {
            return true;
        }
    }
    return false;
}

static bool is_uniform(const Declaration *declaration) {
    return declaration->kind == DECLARATION_VARIABLE &&
           !(declaration->self.qualifiers & QUALIFIER_STATIC);
}

// Whether the user declares one of Unity's uniforms whose value the library works out.
static bool is_supplied(const Writer *writer, const Declaration *declaration) {
    const Declaration *earlier = declaration->namesake;
    while (earlier && earlier->namesake) {
        earlier = earlier->namesake;
    }
    return earlier && is_uniform(declaration) && !is_ours(declaration) && is_ours(earlier) &&
           earlier->kind == DECLARATION_VARIABLE && !is_uniform(earlier) &&
           strcmp(declarations_type_name(writer->declarations, &earlier->self),
                  declarations_type_name(writer->declarations, &declaration->self)) == 0;
}

// Where the user defines any other name that the library has too, each keeps to its own.
static bool find_contested(Writer *writer) {
    LIST_EACH (const Declaration, declaration, writer->declarations->list) {
        const char *name = declaration->self.name->text;
        if (repeats(writer, declaration, true) || is_supplied(writer, declaration)) {
            *fate_of(writer, declaration) = FATE_DROPPED;
            continue;
        }
        if (!repeats(writer, declaration, false)) {
            continue;
        }
        char *renamed = arena_printf(writer->arena, "%s" LIBRARY_SUFFIX, name);
        if (!renamed || !map_put_name(&writer->contested, writer->arena, name, writer) ||
            !map_put_name(&writer->new_names[true], writer->arena, name, renamed)) {
            return false;
        }
    }
    return true;
}

static bool reach_names(Writer *writer, TokenSpan span) {
    for (const Token *token = span.at; token != span.end; token++) {
        if (token->kind != TOKEN_WORD || (token != span.at && token_is(token - 1, "."))) {
            continue;
        }
        const bool contested = map_get_name(&writer->contested, token->text);
        for (const Declaration *each = map_get_name(&writer->declarations->by_name, token->text);
             each; each = each->namesake) {
            if (*fate_of(writer, each) != FATE_UNUSED ||
                (contested && is_ours(each) != token->from_library)) {
                continue;
            }
            *fate_of(writer, each) = FATE_WRITTEN;
            if (!LIST_ADD(writer->arena, writer->to_visit, each)) {
                return false;
            }
        }
    }
    return true;
}

static bool reach_all(Writer *writer, TokenSpan entry) {
    bool valid = reach_names(writer, entry);
    while (valid && writer->to_visit.count > 0) {
        const Declaration *next = writer->to_visit.items[--writer->to_visit.count];
        if (next->kind != DECLARATION_VARIABLE) {
            valid = reach_names(writer, next->tokens);
        } else {
            valid = reach_names(writer, next->self.type) && reach_names(writer, next->self.sizes) &&
                    (is_uniform(next) || reach_names(writer, next->self.initializer));
        }
    }
    return valid;
}

static bool is_resource(const Writer *writer, const Variable *variable) {
    return word_is_in(declarations_type_name(writer->declarations, variable), resource_types);
}

static bool number_resource(Writer *writer, const Variable *variable) {
    StageText *text = writer->text;
    const Token *name = variable->name;
    char *numbered =
        arena_printf(writer->arena, "%s%zu", text->resource_prefix, text->resources.count);
    const bool shared = !map_get_name(&writer->contested, name->text);
    return numbered && LIST_ADD(writer->arena, text->resources, variable) &&
           map_put_name(&writer->new_names[name->from_library], writer->arena, name->text,
                        numbered) &&
           (!shared || map_put_name(&writer->new_names[!name->from_library], writer->arena,
                                    name->text, numbered));
}

// Starts a line when the place changes, so that the compiler's line numbers can be traced back.
static void move_to(Writer *writer, const Token *token) {
    StageText *text = writer->text;
    const Location *last = &text->lines.items[text->lines.count - 1];
    if ((last->file != token->file || last->line != token->line) &&
        LIST_ADD(writer->arena, text->lines, token_location(token))) {
        text_append(&text->hlsl, "\n");
    }
}

static void write_tokens(Writer *writer, TokenSpan span) {
    Tokens adapted = {0};
    if (!dialect_adapt(span, writer->declarations, writer->arena, &adapted)) {
        return; // the caller checks the arena
    }
    LIST_EACH (const Token, token, adapted) {
        const char *renamed =
            token->kind == TOKEN_WORD
                ? map_get_name(&writer->new_names[token->from_library], token->text)
                : NULL;
        const char *quote = token->kind == TOKEN_STRING ? "\"" : "";
        move_to(writer, token);
        text_printf(&writer->text->hlsl, "%s%s%s ", quote, renamed ? renamed : token->text, quote);
    }
}

static void write_declarator(Writer *writer, const char *qualifiers, const Variable *variable) {
    text_append(&writer->text->hlsl, qualifiers);
    write_tokens(writer, variable->type);
    write_tokens(writer, (TokenSpan){variable->name, variable->name + 1});
    write_tokens(writer, variable->sizes);
}

// A uniform becomes a static copy, which Cg lets a shader assign to. As in Unity its initializer is
// ignored. Only scripts can set arrays and structs, so those stay zero.
static bool write_uniform(Writer *writer, const Variable *variable) {
    StageText *text = writer->text;
    const char *type_name = declarations_type_name(writer->declarations, variable);
    if (strstr(type_name, "Buffer") || strncmp(type_name, "RWTexture", 9) == 0) {
        return diagnose(writer->diagnostics, DIAG_UNSUPPORTED, token_location(variable->name),
                        "\"%s\" is a %s, which only a script can fill", variable->name->text,
                        type_name);
    }
    write_declarator(writer, is_resource(writer, variable) ? "" : "static ", variable);
    NumericType type;
    if (!span_is_empty(variable->sizes) || !numeric_type_parse(type_name, &type)) {
        return true;
    }
    const HlslValue value = {variable->name->text, text->slot_count, type.rows > 0};
    text_printf(&text->hlsl, "= %s(", type_name);
    for (uint32_t row = 0; row == 0 || row < type.rows; row++) {
        text_printf(&text->hlsl, "%surpValues[%u].%.*s", row > 0 ? ", " : "", value.slot + row,
                    (int)type.columns, "xyzw");
    }
    text_append(&text->hlsl, ")");
    text->slot_count += value.is_matrix ? 4 : 1;
    if (text->slot_count > LIMIT_SHADER_VALUES) {
        return diagnose(writer->diagnostics, DIAG_LIMIT, token_location(variable->name),
                        "the stage reads more uniforms than the limit of %d vectors",
                        LIMIT_SHADER_VALUES);
    }
    return LIST_ADD(writer->arena, text->values, value);
}

// An import gets a body, since the compiler wants one. It is taken out again afterwards.
static void write_function(Writer *writer, const Declaration *function) {
    write_tokens(writer, function->tokens);
    if (!function->has_body && is_ours(function) &&
        strncmp(function->self.name->text, "urp_import_", strlen("urp_import_")) == 0) {
        text_append(&writer->text->hlsl,
                    token_is(function->self.type.at, "void") ? "{}" : "{ return 0; }");
    }
}

// glslang takes a call in a global's initializer for a call by the function before it, and may then
// see recursion. So such an initializer waits, as does any that depends on one.
static bool must_defer(const Writer *writer, const Variable *variable) {
    const Declarations *declarations = writer->declarations;
    const bool sized_by_value = token_is(span_peek(variable->sizes, 1), "]");
    for (const Token *token = variable->initializer.at;
         !sized_by_value && token != variable->initializer.end; token++) {
        const Declaration *used = map_get_name(&declarations->by_name, token->text);
        while (used && *fate_of(writer, used) == FATE_DROPPED) {
            used = used->namesake;
        }
        if (used &&
            (used->kind == DECLARATION_FUNCTION || *fate_of(writer, used) == FATE_DEFERRED)) {
            return true;
        }
    }
    return false;
}

static void write_static(Writer *writer, const Declaration *declaration) {
    const Variable *self = &declaration->self;
    const bool deferred = must_defer(writer, self);
    *fate_of(writer, declaration) = deferred ? FATE_DEFERRED : FATE_WRITTEN;
    const bool constant = !deferred && (self->qualifiers & QUALIFIER_CONST);
    write_declarator(writer, constant ? "static const " : "static ", self);
    if (!deferred && !span_is_empty(self->initializer)) {
        text_append(&writer->text->hlsl, "= ");
        write_tokens(writer, self->initializer);
    }
}

static void write_initialization(Writer *writer) {
    Text *hlsl = &writer->text->hlsl;
    text_append(hlsl, "void " INITIALIZER_NAME "() { ");
    for (size_t i = 0; i < writer->declarations->list.count; i++) {
        const Variable *self = &writer->declarations->list.items[i].self;
        if (writer->fates[i] != FATE_DEFERRED) {
            continue;
        }
        text_append(hlsl, "{ ");
        write_tokens(writer, self->type);
        text_append(hlsl, "urpValue ");
        write_tokens(writer, self->sizes);
        text_append(hlsl, "= ");
        write_tokens(writer, self->initializer);
        text_append(hlsl, "; ");
        write_tokens(writer, (TokenSpan){self->name, self->name + 1});
        text_append(hlsl, "= urpValue; } ");
    }
    text_append(hlsl, "} ");
}

static bool write_declaration(Writer *writer, const Declaration *declaration) {
    const Variable *self = &declaration->self;
    switch (declaration->kind) {
    case DECLARATION_FUNCTION:
        write_function(writer, declaration);
        return true;
    case DECLARATION_STRUCT:
    case DECLARATION_NAMESPACE:
        write_tokens(writer, declaration->tokens);
        return true;
    case DECLARATION_TYPEDEF:
        write_declarator(writer, "typedef ", self);
        return true;
    case DECLARATION_VARIABLE:
        if (is_uniform(declaration)) {
            return write_uniform(writer, self);
        }
        write_static(writer, declaration);
        return true;
    }
    UNREACHABLE();
}

static bool write_reached(Writer *writer) {
    const Declarations *declarations = writer->declarations;
    for (size_t i = 0; i < declarations->list.count; i++) {
        const Declaration *each = &declarations->list.items[i];
        if (writer->fates[i] == FATE_WRITTEN && is_uniform(each) &&
            is_resource(writer, &each->self) && !number_resource(writer, &each->self)) {
            return false;
        }
    }
    for (size_t i = 0; i < declarations->list.count; i++) {
        if (writer->fates[i] != FATE_WRITTEN) {
            continue;
        }
        if (!write_declaration(writer, &declarations->list.items[i])) {
            return false;
        }
        text_append(&writer->text->hlsl, "; ");
    }
    return true;
}

// The array is declared first but its size is known last, so it goes on the line kept for it.
static void prepend_values(StageText *text) {
    Text whole = {0};
    if (text->slot_count > 0) {
        text_printf(&whole, "cbuffer %s { float4 urpValues[%u]; };", text->values_uniform,
                    text->slot_count);
    }
    text_printf(&whole, "%s\n", text_string(&text->hlsl));
    whole.failed |= text->hlsl.failed;
    text_free(&text->hlsl);
    text->hlsl = whole;
}

bool stage_text_write(Stage stage, const Declarations *declarations, TokenSpan entry, Arena *arena,
                      Diagnostics *diagnostics, StageText *text) {
    text->resource_prefix = stage == STAGE_VERTEX ? "urpVertexResource" : "urpFragmentResource";
    text->values_uniform = stage == STAGE_VERTEX ? "urpVertexValues" : "urpFragmentValues";
    Writer writer = {declarations, arena, diagnostics, text,
                     .fates = ARENA_ARRAY(arena, Fate, declarations->list.count)};
    if (!writer.fates || !LIST_PUSH(arena, text->lines) || !find_contested(&writer) ||
        !reach_all(&writer, entry) || !write_reached(&writer)) {
        return false;
    }
    write_initialization(&writer);
    write_tokens(&writer, entry);
    prepend_values(text);
    return !text->hlsl.failed && !arena->exhausted;
}
