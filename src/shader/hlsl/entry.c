#include "shader/hlsl/entry.h"

#include "shader/limits.h"

#include <stdlib.h>
#include <strings.h>

enum { MAX_LEAVES = 1024 };

// A scalar or a vector inside a parameter or a return value.
typedef struct Leaf {
    const char *path; // an expression that names it
    NumericType type;
    Varying place;
} Leaf;

typedef LIST(Leaf) Leaves;

typedef struct Wiring {
    Stage stage;
    const Declarations *declarations;
    Varyings *varyings;
    Arena *arena;
    Diagnostics *diagnostics;
    size_t visited;
    Leaves inputs, outputs;
} Wiring;

// What stands for a semantic that is not a varying.
static const struct {
    Stage stage;
    const char *semantics;
    const char *value;
} system_inputs[] = {
    {STAGE_VERTEX, "POSITION SV_POSITION", "urp_import_position()"},
    {STAGE_VERTEX, "NORMAL", "urp_import_normal()"},
    {STAGE_VERTEX, "TANGENT", "urp_import_tangent()"},
    {STAGE_VERTEX, "COLOR", "urp_import_color()"},
    {STAGE_VERTEX, "SV_VERTEXID", "urp_import_vertex_id()"},
    {STAGE_FRAGMENT, "POSITION SV_POSITION VPOS WPOS", "urp_import_pixel()"},
    {STAGE_FRAGMENT, "VFACE FACE", "urp_import_facing()"},
    {STAGE_FRAGMENT, "SV_ISFRONTFACE", "saturate(urp_import_facing())"},
};

static bool parse_semantic(Wiring *wiring, const char *text, Varying *place) {
    char *name = arena_strdup(wiring->arena, text);
    if (!name) {
        return false;
    }
    size_t length = strlen(name);
    while (length > 0 && name[length - 1] >= '0' && name[length - 1] <= '9') {
        length--;
    }
    place->index = (uint16_t)strtoul(name + length, NULL, 10);
    name[length] = '\0';
    for (char *letter = name; *letter; letter++) {
        *letter = (char)(*letter >= 'a' && *letter <= 'z' ? *letter - 'a' + 'A' : *letter);
    }
    place->semantic = name;
    return true;
}

static bool add_leaves(Wiring *wiring, const Variable *variable, const char *path, Varying *place,
                       int depth, Leaves *leaves);

// One element. A matrix takes a semantic's next numbers for its rows.
static bool add_element(Wiring *wiring, const Variable *variable, const char *path, Varying *place,
                        int depth, Leaves *leaves) {
    if (++wiring->visited > MAX_LEAVES || depth > LIMIT_SHADER_NESTING) {
        return diagnose(wiring->diagnostics, DIAG_LIMIT, token_location(variable->name),
                        "\"%s\" gives the stage too many inputs and outputs", variable->name->text);
    }
    const char *type_name = declarations_type_name(wiring->declarations, variable);
    const Declaration *record =
        declarations_find(wiring->declarations, DECLARATION_STRUCT, type_name);
    for (size_t i = 0; record && i < record->members.count; i++) {
        const Variable *member = &record->members.items[i];
        const char *inner = arena_printf(wiring->arena, "%s.%s", path, member->name->text);
        if (!add_leaves(wiring, member, inner, place, depth + 1, leaves)) {
            return false;
        }
    }
    NumericType type;
    if (!place->semantic || !numeric_type_parse(type_name, &type)) {
        return true;
    }
    for (uint32_t row = 0; row == 0 || row < type.rows; row++, place->index++) {
        Leaf leaf = {type.rows ? arena_printf(wiring->arena, "%s[%u]", path, row) : path, type,
                     *place};
        leaf.place.qualifiers = variable->qualifiers | (type.is_float ? 0 : QUALIFIER_FLAT);
        if (!leaf.path || !LIST_ADD(wiring->arena, *leaves, leaf)) {
            return false;
        }
    }
    return true;
}

// `place` is the semantic handed down from the variable that holds this one, if it has any.
static bool add_leaves(Wiring *wiring, const Variable *variable, const char *path, Varying *place,
                       int depth, Leaves *leaves) {
    Varying own = {0};
    if (!path || (variable->semantic && !parse_semantic(wiring, variable->semantic, &own))) {
        return false;
    }
    // A function that returns a struct may carry a semantic of its own, which the members override.
    place = own.semantic || !place->semantic ? &own : place;
    if (span_is_empty(variable->sizes)) {
        return add_element(wiring, variable, path, place, depth, leaves);
    }
    TokenSpan size = {variable->sizes.at + 1, variable->sizes.end};
    while (span_accept(&size, "(")) {
    }
    const unsigned long count = strtoul(span_take(&size)->text, NULL, 0);
    if (count == 0 || !word_is_in(span_take(&size)->text, "] )")) {
        return diagnose(wiring->diagnostics, DIAG_UNSUPPORTED, token_location(variable->name),
                        "the size of \"%s\", which passes between stages, must be a plain number",
                        variable->name->text);
    }
    for (unsigned long i = 0; i < count; i++) {
        const char *element = arena_printf(wiring->arena, "%s[%lu]", path, i);
        if (!element || !add_element(wiring, variable, element, place, depth, leaves)) {
            return false;
        }
    }
    return true;
}

static size_t find_varying(const Varyings *varyings, Varying place) {
    size_t i = 0;
    while (i < varyings->count && (varyings->items[i].index != place.index ||
                                   strcmp(varyings->items[i].semantic, place.semantic) != 0)) {
        i++;
    }
    return i;
}

// An expression of type float4; NULL when memory runs out.
static const char *input_value(Wiring *wiring, Varying place) {
    for (size_t i = 0; place.index == 0 && i < COUNT_OF(system_inputs); i++) {
        if (system_inputs[i].stage == wiring->stage &&
            word_is_in(place.semantic, system_inputs[i].semantics)) {
            return system_inputs[i].value;
        }
    }
    if (wiring->stage == STAGE_VERTEX && strcmp(place.semantic, "TEXCOORD") == 0) {
        return arena_printf(wiring->arena, "urp_import_uv(%u)", place.index);
    }
    if (wiring->stage == STAGE_VERTEX || strncmp(place.semantic, "SV_", 3) == 0) {
        return "float4(0, 0, 0, 0)";
    }
    const size_t slot = find_varying(wiring->varyings, place);
    if (slot == wiring->varyings->count && !LIST_ADD(wiring->arena, *wiring->varyings, place)) {
        return NULL;
    }
    return arena_printf(wiring->arena, "urpVarying%zu", slot);
}

static bool write_inputs(Wiring *wiring, Text *out) {
    LIST_EACH (const Leaf, leaf, wiring->inputs) {
        const char *value = input_value(wiring, leaf->place);
        if (!value) {
            return false;
        }
        text_printf(out, "%s = %s.%.*s; ", leaf->path, value, (int)leaf->type.columns, "xyzw");
    }
    return true;
}

static void write_output(const Wiring *wiring, const Leaf *leaf, Text *out) {
    static const char *const padding[] = {"", ", 0, 0, 1", ", 0, 1", ", 1", ""};
    const char *semantic = leaf->place.semantic;
    const char *rest = padding[leaf->type.columns];
    const bool first = leaf->place.index == 0;
    const size_t slot = find_varying(wiring->varyings, leaf->place);
    if (wiring->stage == STAGE_FRAGMENT) {
        if (first && word_is_in(semantic, "SV_TARGET COLOR")) {
            text_printf(out, "urp_import_set_color(float4(%s%s)); ", leaf->path, rest);
        } else if (word_is_in(semantic, "DEPTH SV_DEPTH SV_DEPTHLESSEQUAL SV_DEPTHGREATEREQUAL")) {
            text_printf(out, "urp_import_set_depth(%s); ", leaf->path);
        }
    } else if (first && word_is_in(semantic, "POSITION SV_POSITION")) {
        text_printf(out, "urp_import_set_position(float4(%s%s)); ", leaf->path, rest);
    } else if (slot < wiring->varyings->count) {
        text_printf(out, "urpVarying%zu = float4(%s%s); ", slot, leaf->path, rest);
    }
}

static void write_signature(const Wiring *wiring, Text *out) {
    text_append(out, "void " ENTRY_NAME "(");
    for (size_t i = 0; i < wiring->varyings->count; i++) {
        const uint32_t bits = wiring->varyings->items[i].qualifiers;
        const char *smooth = bits & QUALIFIER_NO_PERSPECTIVE ? "noperspective" : "";
        text_printf(out, "%s%s %s float4 urpVarying%zu : URP%zu", i > 0 ? ", " : "",
                    wiring->stage == STAGE_VERTEX ? "out" : "in",
                    bits & QUALIFIER_FLAT ? "nointerpolation" : smooth, i, i);
    }
    text_append(out, ") { " INITIALIZER_NAME "(); ");
    for (size_t i = 0; wiring->stage == STAGE_VERTEX && i < wiring->varyings->count; i++) {
        text_printf(out, "urpVarying%zu = 0; ", i);
    }
}

static void declare(const Variable *variable, const char *name, Text *out) {
    tokens_print(variable->type, out);
    text_printf(out, " %s", name);
    tokens_print(variable->sizes, out);
}

// Declares a local for each parameter, fills them, and calls the function.
static bool write_call(Wiring *wiring, const Declaration *function, Text *out) {
    for (size_t i = 0; i < function->members.count; i++) {
        const Variable *parameter = &function->members.items[i];
        const char *name = arena_printf(wiring->arena, "urpArgument%zu", i);
        const bool is_out = parameter->qualifiers & QUALIFIER_OUT;
        const bool is_in = !is_out || (parameter->qualifiers & QUALIFIER_IN);
        if (!name ||
            (is_in && !add_leaves(wiring, parameter, name, &(Varying){0}, 0, &wiring->inputs)) ||
            (is_out && !add_leaves(wiring, parameter, name, &(Varying){0}, 0, &wiring->outputs))) {
            return false;
        }
        declare(parameter, name, out);
        text_append(out, "; ");
    }
    if (!write_inputs(wiring, out)) {
        return false;
    }
    if (!token_is(function->self.type.at, "void")) {
        declare(&function->self, "urpResult", out);
        text_append(out, " = ");
    }
    text_printf(out, "%s(", function->self.name->text);
    for (size_t i = 0; i < function->members.count; i++) {
        text_printf(out, "%surpArgument%zu", i > 0 ? ", " : "", i);
    }
    text_append(out, "); ");
    return add_leaves(wiring, &function->self, "urpResult", &(Varying){0}, 0, &wiring->outputs);
}

bool entry_write(Stage stage, const Declarations *declarations, const Declaration *function,
                 Varyings *varyings, Arena *arena, Diagnostics *diagnostics, Text *out) {
    Wiring wiring = {stage, declarations, varyings, arena, .diagnostics = diagnostics};
    Text body = {0};
    const bool called = write_call(&wiring, function, &body);
    LIST_EACH (const Leaf, leaf, wiring.outputs) {
        write_output(&wiring, leaf, &body);
    }
    write_signature(&wiring, out);
    text_printf(out, "%s}", text_string(&body));
    const bool written = called && !body.failed && !out->failed;
    text_free(&body);
    if (written && varyings->count > LIMIT_SHADER_VARYINGS) {
        return diagnose(diagnostics, DIAG_LIMIT, token_location(function->self.name),
                        "\"%s\" reads %zu vectors from the vertex stage; the limit is %d",
                        function->self.name->text, varyings->count, LIMIT_SHADER_VARYINGS);
    }
    return written;
}
