#include "gl/device/flat_uniforms.h"

#include "gl/device/uniform_declarations.h"
#include "shader/glsl_prune.h"

// Bounds on the work for any text. A program that reaches the first does not compile.
enum { MAX_SCALARS = 1 << 16, MAX_MEMBERS = 64 };

// GL has 128 components of varyings. Mesa's linker overruns its stack before it refuses more than
// 256, and a program may have about 130 of its own.
enum { MAX_FLAT_SCALARS = 124 };

typedef struct Rewriter {
    Arena arena;
    UniformDeclarations declarations;
    Map varyings; // the name of each, by the path of its scalar
    Text path;    // from a uniform to the part in hand, such as "u_probe0.center[2]"
    Text body, uniforms, inputs, outputs, assignments;
    size_t scalar_count; // printed so far
} Rewriter;

static void print_tokens(TokenSpan span, Text *out) {
    for (const Token *token = span.at; token != span.end; token++) {
        text_append(out, " ");
        text_append(out, token->text);
    }
}

// One varying a scalar, so that the linker packs exactly those that are read.
static void print_scalar(Rewriter *rewriter, ScalarType scalar, Text *out) {
    const char *path = text_string(&rewriter->path);
    char *name = map_get_name(&rewriter->varyings, path);
    rewriter->scalar_count++;
    if (!name && rewriter->varyings.count == MAX_FLAT_SCALARS) {
        text_append(out, path);
        return;
    }
    if (!name) {
        name = arena_printf(&rewriter->arena, "urp_flat%zu", rewriter->varyings.count);
        if (!name || !map_put_name(&rewriter->varyings, &rewriter->arena, path, name)) {
            return;
        }
        const char *type = scalar == SCALAR_FLOAT ? "float" : "int";
        text_printf(&rewriter->inputs, "flat in %s %s;\n", type, name);
        text_printf(&rewriter->outputs, "flat out %s %s;\n", type, name);
        text_printf(&rewriter->assignments, "%s = %s(%s);\n", name, type, path);
    }
    text_printf(out, scalar == SCALAR_BOOL ? "bool(%s)" : "%s", name);
}

// Prints a constructor that gives the value at the path.
static void print_value(Rewriter *rewriter, const GlslType *type, Text *out) {
    const size_t count = type->part_count + type->members.count;
    if (count == 0) {
        print_scalar(rewriter, type->scalar, out);
        return;
    }
    const size_t length = rewriter->path.length;
    text_printf(out, "%s(", type->name);
    for (size_t i = 0; i < count && rewriter->scalar_count < MAX_SCALARS; i++) {
        if (type->part) {
            text_printf(&rewriter->path, "[%zu]", i);
        } else {
            text_printf(&rewriter->path, ".%s", type->members.items[i].name);
        }
        text_append(out, i > 0 ? ", " : "");
        print_value(rewriter, type->part ? type->part : type->members.items[i].type, out);
        text_truncate(&rewriter->path, length);
    }
    text_append(out, ")");
}

// `budget` bounds the members that are looked at, which nested structs multiply.
static bool is_constructible(const GlslVariable *value, int *budget) {
    bool constructible = value->type && span_is_empty(value->length) && --*budget > 0;
    for (size_t i = 0; constructible && i < value->type->members.count; i++) {
        constructible = is_constructible(&value->type->members.items[i], budget);
    }
    return constructible;
}

// Takes one ".member" or "[literal]" of `value`, and makes that the value.
static bool take_selector(Rewriter *rewriter, TokenSpan *span, GlslVariable *value) {
    const Token *inner = span_peek(*span, 1);
    const bool is_array = !span_is_empty(value->length);
    if (token_is(span_peek(*span, 0), "[") && inner->kind == TOKEN_NUMBER &&
        token_is(span_peek(*span, 2), "]") && (is_array || value->type->part)) {
        text_printf(&rewriter->path, "[%s]", inner->text);
        *value = (GlslVariable){.type = is_array ? value->type : value->type->part};
        span->at += 3;
        return true;
    }
    LIST_EACH (const GlslVariable, member, value->type->members) {
        if (!is_array && token_is(span_peek(*span, 0), ".") && token_is(inner, member->name)) {
            text_printf(&rewriter->path, ".%s", member->name);
            *value = *member;
            span->at += 2;
            return true;
        }
    }
    return false;
}

// At a word. False, with nothing taken, unless it begins a use of a uniform that can be rewritten.
static bool rewrite_use(Rewriter *rewriter, TokenSpan *span, Text *out) {
    GlslVariable *uniform = map_get_name(&rewriter->declarations.uniforms, span->at->text);
    if (!uniform) {
        return false;
    }
    GlslVariable value = *uniform;
    TokenSpan rest = {span->at + 1, span->end};
    text_truncate(&rewriter->path, 0);
    text_append(&rewriter->path, uniform->name);
    while (value.type && take_selector(rewriter, &rest, &value)) {
    }
    int budget = MAX_MEMBERS;
    if (!is_constructible(&value, &budget) || token_is(span_peek(rest, 0), "[")) {
        return false;
    }
    uniform_declaration_print(uniform, &rewriter->uniforms);
    text_append(out, " ");
    print_value(rewriter, value.type, out);
    *span = rest;
    return true;
}

static void rewrite_fragment(Rewriter *rewriter, TokenSpan span, Text *out) {
    bool is_member = false;
    while (!span_is_empty(span)) {
        if (token_is(span.at, "uniform") || token_is(span.at, "struct")) {
            print_tokens(span_take_until(&span, ";"), out);
        } else if (is_member || span.at->kind != TOKEN_WORD || !rewrite_use(rewriter, &span, out)) {
            print_tokens((TokenSpan){span.at, span.at + 1}, out);
            span.at++;
        }
        is_member = token_is(span.at - 1, ".");
    }
}

static void write_program(FlatProgram *program, Rewriter *rewriter, PrunedGlsl vertex,
                          PrunedGlsl fragment) {
    LIST_EACH (Token, token, vertex.tokens) {
        token->text = token_is(token, "main") ? "urp_vertex_main" : token->text;
    }
    text_append(&program->vertex, vertex.head);
    print_tokens(span_of(vertex.tokens), &program->vertex);
    rewrite_fragment(rewriter, span_of(fragment.tokens), &rewriter->body);
    text_printf(&program->fragment, "%s%s%s\n", fragment.head, text_string(&rewriter->inputs),
                text_string(&rewriter->body));
    text_printf(&program->hand_over,
                "%s%s%svoid urp_vertex_main();\nvoid main() {\nurp_vertex_main();\n%s}\n",
                vertex.head, text_string(&rewriter->uniforms), text_string(&rewriter->outputs),
                text_string(&rewriter->assignments));
}

bool flat_program_make(FlatProgram *program, const char *vertex, const char *fragment) {
    *program = (FlatProgram){0};
    Rewriter rewriter = {.declarations.arena = &rewriter.arena};
    PrunedGlsl pruned_vertex;
    PrunedGlsl pruned_fragment;
    bool made = glsl_prune(vertex, &rewriter.arena, &pruned_vertex) &&
                glsl_prune(fragment, &rewriter.arena, &pruned_fragment) &&
                uniform_declarations_read(&rewriter.declarations, pruned_fragment.tokens);
    if (made) {
        write_program(program, &rewriter, pruned_vertex, pruned_fragment);
    }
    Text *const parts[] = {&rewriter.path,   &rewriter.body,    &rewriter.uniforms,
                           &rewriter.inputs, &rewriter.outputs, &rewriter.assignments};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        made &= !parts[i]->failed;
        text_free(parts[i]);
    }
    made &= !rewriter.arena.exhausted;
    arena_free(&rewriter.arena);
    return made && !program->vertex.failed && !program->hand_over.failed &&
           !program->fragment.failed;
}

void flat_program_free(FlatProgram *program) {
    text_free(&program->vertex);
    text_free(&program->hand_over);
    text_free(&program->fragment);
}
