#include "shader/shader_source.h"

#include "shader/glsl_scan.h"

#include <string.h>

#include <xxhash.h>

// The local names of the function being scanned. Blocks inside it are not told apart.
typedef struct Scope {
    Arena arena;
    Map locals;
    GlslName pending; // comes into scope when its statement ends
    size_t item, statement;
} Scope;

static bool scope_advance(Scope *scope, const GlslScanner *scanner) {
    const GlslName pending = scope->pending;
    if (scanner->item != scope->item) {
        scope->locals = (Map){0};
        scope->pending = (GlslName){0};
    }
    const bool ended = scanner->statement != scope->statement;
    scope->item = scanner->item;
    scope->statement = scanner->statement;
    return !ended || !scope->pending.text ||
           map_put(&scope->locals, &scope->arena, pending.text, pending.length, scope);
}

static bool scope_declare(Scope *scope, GlslName name) {
    const GlslName earlier = scope->pending;
    scope->pending = name;
    return !earlier.text ||
           map_put(&scope->locals, &scope->arena, earlier.text, earlier.length, scope);
}

static bool add_identifier(ShaderSource *source, GlslName name, Arena *arena) {
    if (map_get(&source->identifiers, name.text, name.length)) {
        return true;
    }
    char *copy = arena_strndup(arena, name.text, name.length);
    return copy && LIST_ADD(arena, source->names, copy) &&
           map_put_name(&source->identifiers, arena, copy, copy);
}

bool shader_source_index(ShaderSource *source, Arena *arena) {
    GlslScanner scanner = {.at = source->text ? source->text : ""};
    source->hash = XXH64(scanner.at, strlen(scanner.at), 0);
    Scope scope = {0};
    bool valid = true;
    for (GlslName name; valid && glsl_next_name(&scanner, &name);) {
        valid = scope_advance(&scope, &scanner);
        if (name.role == GLSL_LOCAL) {
            valid = valid && scope_declare(&scope, name);
        } else if (name.role == GLSL_USE ? !map_get(&scope.locals, name.text, name.length)
                                         : name.is_uniform) {
            valid = valid && add_identifier(source, name, arena);
        }
    }
    arena_free(&scope.arena);
    return valid;
}

bool shader_source_mentions(const ShaderSource *source, const char *identifier) {
    return map_get_name(&source->identifiers, identifier) != NULL;
}
