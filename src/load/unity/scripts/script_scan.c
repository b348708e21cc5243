#include "load/unity/scripts/script_scan.h"

#include "base/invariant.h"
#include "io/encoding.h"
#include "load/unity/scripts/csharp_tokens.h"
#include "load/unity/scripts/script_members.h"

#include <string.h>
#include <strings.h>

enum {
    MAX_SCRIPT_BYTES = 4 << 20,
    MAX_EXPRESSION_TOKENS = 64, // how far back a bracket is matched
};

// What an expression stands for, as far as its tokens tell.
typedef enum Referent { REFERS_TO_OTHER, REFERS_TO_CAMERA, REFERS_TO_OWN_CAMERA } Referent;

typedef struct Variable {
    bool typed; // by a declaration that settles whether it is a camera
    bool is_camera;
    bool given_own, given_other; // what is assigned to it
} Variable;

typedef struct Scanner {
    CsharpTokens tokens;
    Map variables; // by name; the scopes of a file are not told apart
    Arena scratch;
} Scanner;

// Outside the file there is a token that matches nothing.
static CsharpToken token_at(const Scanner *scanner, int64_t at) {
    return at >= 0 && (size_t)at < scanner->tokens.count ? scanner->tokens.items[at]
                                                         : (CsharpToken){"\x01", 1, 0};
}

static bool is_at(const Scanner *scanner, int64_t at, const char *text) {
    return csharp_token_is(token_at(scanner, at), text);
}

static bool is_one_of(const Scanner *scanner, int64_t at, const char *characters) {
    const CsharpToken token = token_at(scanner, at);
    return !csharp_token_is_word(token) && strchr(characters, token.start[0]);
}

static bool is_among(const Scanner *scanner, int64_t at, const char *const *words) {
    while (*words && !is_at(scanner, at, *words)) {
        words++;
    }
    return *words != NULL;
}

#define IS_AMONG(scanner, at, ...) is_among(scanner, at, (const char *const[]){__VA_ARGS__, NULL})

static bool assigns_at(const Scanner *scanner, int64_t at) {
    at += is_one_of(scanner, at, "|&^+-*/");
    return is_at(scanner, at, "=") && !is_one_of(scanner, at + 1, "=>");
}

// The token before the bracketed group that ends at `closer`.
static int64_t before_group(const Scanner *scanner, int64_t closer) {
    int32_t depth = 0;
    for (int64_t at = closer; at > closer - MAX_EXPRESSION_TOKENS; at--) {
        depth += is_one_of(scanner, at, ")]") - is_one_of(scanner, at, "([");
        if (depth == 0) {
            return at - 1;
        }
    }
    return -1;
}

static bool is_camera_type(const Scanner *scanner, int64_t at) {
    return IS_AMONG(scanner, at, "Camera", "UniversalAdditionalCameraData");
}

// For GameObjects and Transforms, and for fields that another file declares.
static bool is_named_like_a_camera(CsharpToken name) {
    static const char *const endings[] = {"cam",       "cams",         "camera",         "cameras",
                                          "cameraobj", "cameraobject", "cameratransform"};
    while (name.length > 0 && strchr("0123456789_", name.start[name.length - 1])) {
        name.length--;
    }
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const size_t length = strlen(endings[i]);
        if (name.length >= length &&
            strncasecmp(name.start + name.length - length, endings[i], length) == 0) {
            return true;
        }
    }
    return false;
}

static Referent variable_referent(const Scanner *scanner, CsharpToken name) {
    const Variable *variable = map_get(&scanner->variables, name.start, name.length);
    if (!variable || !variable->typed) {
        return is_named_like_a_camera(name) ? REFERS_TO_CAMERA : REFERS_TO_OTHER;
    }
    if (!variable->is_camera) {
        return REFERS_TO_OTHER;
    }
    return variable->given_own && !variable->given_other ? REFERS_TO_OWN_CAMERA : REFERS_TO_CAMERA;
}

// Whether the member at `at` is the script's own: bare, or after `this.` or `gameObject.`.
static bool is_own_member(const Scanner *scanner, int64_t at) {
    if (is_at(scanner, at - 1, ".") && IS_AMONG(scanner, at - 2, "gameObject", "transform")) {
        at -= 2;
    }
    return !is_at(scanner, at - 1, ".") || is_at(scanner, at - 2, "this");
}

// Of the expression whose last token is at `last`.
static Referent referent_of(const Scanner *scanner, int64_t last) {
    for (int32_t steps = 0; steps < MAX_EXPRESSION_TOKENS; steps++) {
        if (is_one_of(scanner, last, ")]")) {
            last = before_group(scanner, last);
        } else if (is_one_of(scanner, last, "?!")) {
            last--;
        } else if (is_at(scanner, last - 1, ".") &&
                   IS_AMONG(scanner, last, "gameObject", "transform", "main", "current",
                            "GetUniversalAdditionalCameraData")) {
            last -= 2;
        } else {
            break;
        }
    }
    if (is_at(scanner, last, ">")) { // GetComponent<Camera>() and its like
        if (!is_camera_type(scanner, last - 1)) {
            return REFERS_TO_OTHER;
        }
        const bool own =
            is_at(scanner, last - 3, "GetComponent") && is_own_member(scanner, last - 3);
        return own ? REFERS_TO_OWN_CAMERA : REFERS_TO_CAMERA;
    }
    if (IS_AMONG(scanner, last, "gameObject", "transform")) {
        return REFERS_TO_OWN_CAMERA; // if its object has one
    }
    return variable_referent(scanner, token_at(scanner, last));
}

static int64_t statement_end(const Scanner *scanner, int64_t at) {
    const int64_t limit = at + MAX_EXPRESSION_TOKENS;
    while (at < limit && !is_one_of(scanner, at, ";{}")) {
        at++;
    }
    return at;
}

// Where the type is, if the word at `name` is being declared: `T x`, `T[] x`, `List<T> x` or
// `T a, x`. Otherwise -1.
static int64_t declared_type(const Scanner *scanner, int64_t name) {
    if (!is_one_of(scanner, name + 1, "=;,){") && !is_at(scanner, name + 1, "in")) {
        return -1;
    }
    int64_t type = name - 1;
    while (is_at(scanner, type, ",") && type > name - MAX_EXPRESSION_TOKENS) {
        type -= 2;
    }
    if (is_at(scanner, type, "]") && is_at(scanner, type - 1, "[")) {
        type -= 2;
    } else if (is_at(scanner, type, ">") && is_one_of(scanner, type - 2, "<,")) {
        type--;
    }
    const CsharpToken token = token_at(scanner, type);
    const bool is_type =
        (token.start[0] >= 'A' && token.start[0] <= 'Z') || is_at(scanner, type, "var");
    return is_type ? type : -1;
}

static bool note_variable(Scanner *scanner, int64_t at) {
    const CsharpToken name = token_at(scanner, at);
    const int64_t type = declared_type(scanner, at);
    const bool assigned = is_at(scanner, at + 1, "=") && assigns_at(scanner, at + 1);
    if (type < 0 && !assigned) {
        return true;
    }
    Variable *variable = map_get(&scanner->variables, name.start, name.length);
    if (!variable) {
        variable = ARENA_NEW(&scanner->scratch, Variable);
        if (!variable ||
            !map_put(&scanner->variables, &scanner->scratch, name.start, name.length, variable)) {
            return false;
        }
    }
    const int64_t value_end = statement_end(scanner, at) - 1;
    const bool has_value = assigned || is_at(scanner, at + 1, "in");
    const Referent value =
        has_value ? referent_of(scanner, assigned ? value_end : at + 2) : REFERS_TO_OTHER;
    variable->given_own |= assigned && value == REFERS_TO_OWN_CAMERA;
    variable->given_other |= has_value && value != REFERS_TO_OWN_CAMERA;
    const bool may_hold_camera = IS_AMONG(scanner, type, "var", "GameObject", "Transform");
    if (is_camera_type(scanner, type) || (may_hold_camera && value != REFERS_TO_OTHER)) {
        variable->typed = variable->is_camera = true;
    } else if (type >= 0 && !may_hold_camera) {
        variable->typed = true;
    }
    return true;
}

// Whether the type at `at` is among those after the colon of `class X :`.
static bool is_base_type(const Scanner *scanner, int64_t at) {
    const int64_t limit = at - MAX_EXPRESSION_TOKENS;
    while (at > limit && is_one_of(scanner, at - 1, ".,")) {
        at -= 2;
    }
    return is_at(scanner, at - 1, ":") && is_at(scanner, at - 3, "class");
}

static bool has_form(const Scanner *scanner, int64_t at, Form form) {
    const bool is_member = is_at(scanner, at - 1, ".");
    const bool is_defined = is_at(scanner, at - 1, "void");
    switch (form) {
    case FORM_ASSIGNED:
    case FORM_HANDLED:
        return is_member && assigns_at(scanner, at + 1);
    case FORM_CALLED:
        return !is_defined && is_one_of(scanner, at + 1, "(<");
    case FORM_EDITED:
        return is_member && (is_at(scanner, at + 1, ";") ||
                             IS_AMONG(scanner, at + 2, "Add", "AddRange", "Insert", "Remove",
                                      "RemoveAt", "RemoveAll", "Clear"));
    case FORM_DEFINED:
        return is_defined;
    case FORM_INHERITED:
        return is_base_type(scanner, at);
    }
    UNREACHABLE();
}

static const char *verb_for(Form form) {
    static const char *const verbs[] = {
        [FORM_ASSIGNED] = "sets",   [FORM_CALLED] = "calls",    [FORM_EDITED] = "changes",
        [FORM_DEFINED] = "defines", [FORM_HANDLED] = "handles", [FORM_INHERITED] = "derives from"};
    return verbs[form];
}

// Its `effects` are 0 when no statement of interest turns on the word at `at`.
static ScriptStatement statement_at(const Scanner *scanner, int64_t at, Arena *arena) {
    const uint32_t line = token_at(scanner, at).line;
    if (is_at(scanner, at, "AddComponent") && is_at(scanner, at + 2, "Camera")) {
        return (ScriptStatement){SCRIPT_SPAWNS, line, "adds a Camera", false};
    }
    if (is_at(scanner, at, "LoadSceneMode") && is_at(scanner, at + 2, "Additive")) {
        return (ScriptStatement){SCRIPT_SPAWNS, line, "loads a scene additively", false};
    }
    if (IS_AMONG(scanner, at, "Destroy", "DestroyImmediate") && is_at(scanner, at + 1, "(")) {
        const Referent gone = referent_of(scanner, statement_end(scanner, at) - 2);
        return (ScriptStatement){gone == REFERS_TO_OTHER ? 0 : SCRIPT_SWITCHES_CAMERA, line,
                                 "calls Destroy", gone == REFERS_TO_OWN_CAMERA};
    }
    for (const ScriptMember *member = script_members; member->name; member++) {
        if (!is_at(scanner, at, member->name) || !has_form(scanner, at, member->form)) {
            continue;
        }
        const Referent receiver =
            is_at(scanner, at - 1, ".") ? referent_of(scanner, at - 2) : REFERS_TO_OTHER;
        if (!member->ambiguous || receiver != REFERS_TO_OTHER) {
            return (ScriptStatement){
                member->effects, line,
                arena_printf(arena, "%s %s", verb_for(member->form), member->name),
                member->form == FORM_DEFINED || receiver == REFERS_TO_OWN_CAMERA};
        }
    }
    return (ScriptStatement){0};
}

bool script_scan_source(AttachedScript *script, const char *source, Arena *arena) {
    Scanner scanner = {0};
    bool ok = csharp_tokenize(source, &scanner.scratch, &scanner.tokens);
    const int64_t count = (int64_t)scanner.tokens.count;
    for (int64_t at = 0; ok && at < count; at++) {
        ok = !csharp_token_is_word(token_at(&scanner, at)) || note_variable(&scanner, at);
    }
    for (int64_t at = 0; ok && at < count; at++) {
        if (csharp_token_is_word(token_at(&scanner, at))) {
            script->runs_in_editor |= IS_AMONG(&scanner, at, "ExecuteInEditMode", "ExecuteAlways");
            const ScriptStatement statement = statement_at(&scanner, at, arena);
            ok = statement.effects == 0 ||
                 (statement.action && LIST_ADD(arena, script->statements, statement));
        }
    }
    arena_free(&scanner.scratch);
    return ok;
}

static const void *make_scan(const void *source, Arena *arena) {
    AttachedScript *script = ARENA_NEW(arena, AttachedScript);
    return script && script_scan_source(script, source, arena) ? script : NULL;
}

static bool scan_once(AttachedScript *script, Bytes source, Memo *memo, Arena *arena) {
    const AttachedScript *scan =
        memo_get(memo, memo_key("C#", source.data, source.size), make_scan, source.data, arena);
    if (scan) {
        script->statements = scan->statements;
        script->runs_in_editor = scan->runs_in_editor;
    }
    return scan != NULL;
}

// Comments are often in a legacy code page, so only UTF-16, which has NULs, is decoded.
static bool read_script(AttachedScript *script, const Files *files, Memo *memo, Arena *arena) {
    Arena scratch = {0};
    Diagnostics ignored = {0};
    Files quiet = *files;
    quiet.diagnostics = &ignored;
    Bytes source = {0};
    bool read =
        files_read(&quiet, script->path, MAX_SCRIPT_BYTES, (Location){0}, &scratch, &source);
    if (read && memchr(source.data, '\0', source.size)) {
        read = decode_text(source, script->path, &scratch, &ignored, &source);
    }
    const ScriptStatement unknown = {.effects = UINT32_MAX, .action = "cannot be read"};
    const bool ok =
        read ? scan_once(script, source, memo, arena)
             : ignored.fault == FAULT_INPUT && LIST_ADD(arena, script->statements, unknown);
    diagnostics_free(&ignored);
    arena_free(&scratch);
    return ok;
}

bool script_scan(ScriptStatements *statements, const Files *files, const char *path,
                 const char *object_name, Memo *memo, Arena *arena) {
    AttachedScript *script = map_get_name(&statements->by_path, path);
    if (!script) {
        script = ARENA_NEW(arena, AttachedScript);
        if (!script) {
            return false;
        }
        script->path = arena_strdup(arena, path);
        if (!script->path || !read_script(script, files, memo, arena) ||
            !map_put_name(&statements->by_path, arena, path, script) ||
            !LIST_ADD(arena, statements->scripts, script)) {
            return false;
        }
    }
    return map_put_name(&script->objects, arena, object_name, script);
}
