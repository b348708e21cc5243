// The state of one reading of a document, and how faults in it are reported.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/json/document.h"
#include "load/json/type.h"
#include "scene/scene.h"

typedef struct Reader {
    const Document *document;
    Scene *scene;
    Assets *assets;
    Diagnostics *diagnostics;
    Arena *arena;  // the scene's
    Arena scratch; // holds the rest of this struct

    struct NameIndex *names; // names.h
    LIST(Node *) nodes;      // as they are met, which is what Node.index counts until linking
    Map loaded_assets;
    Map shaders;                            // those that differ, by their hashes
    struct ShaderCompiler *shader_compiler; // made by the first `shader_file`
    Map doubts;
    Map defaults;           // KeySpec address to its parsed fallback
    cJSON *parsed_defaults; // owns those
    size_t comparisons;     // spent on suggestions
    bool stopped;           // by a limit; nothing more is read
} Reader;

// A place in the document. Each lives on the stack of the call that reads it.
struct Value {
    Reader *reader;
    const cJSON *json;   // NULL for a member that is absent
    const Value *parent; // NULL at the root
    const char *key;     // NULL in a list
    size_t index;        // in a list
    const char *tag;     // a key that has already been dealt with; or NULL
    union {
        bool flag;
        int32_t integer; // also a word
        float number;
        const char *string;
        float numbers[16];
        vec4s vector; // also a colour
    } as;
};

Value value_member(const Value *record, const char *key);
// For `for (Value item = value_first(list); item.json; value_advance(&item))`; also walks members.
Value value_first(const Value *container);
void value_advance(Value *item);
const Value *value_root(const Value *value);
bool value_has(const Value *record, const char *key);

// Where the value, or else the nearest one around it, was written. The path is not filled in.
Location value_position(const Value *value);
// Likewise, with a path such as "cameras[1].stack[0]", kept in `arena`.
Location value_locate(const Value *value, Arena *arena);

// These report an error at the value, and are always false.
bool fault(const Value *value, DiagnosticId id, const char *format, ...) PRINTF_LIKE(3, 4);
// At a member, whether or not it is there.
bool fault_at(const Value *record, const char *key, DiagnosticId id, const char *format, ...)
    PRINTF_LIKE(4, 5);
// "expected a colour, found 3", or the word that was probably meant.
bool fault_expecting(const Value *value, DiagnosticId id, const Type *type);

// Fails when both keys are given, as they exclude each other.
bool forbid_both(const Value *record, const char *key, const char *other);
// Fails unless exactly one is given.
bool require_either(const Value *record, const char *key, const char *other);

// "; did you mean ...?", or `otherwise` when nothing came close.
const char *did_you_mean(Reader *reader, const Suggestion *suggestion, const char *otherwise);
// As suggest_consider, within a budget that keeps many faults among many names linear.
void reader_consider(Reader *reader, Suggestion *suggestion, const char *candidate);

// A key is in doubt when its value had a fault or it seems misspelt. Checks that depend on it are
// skipped, since they would only repeat that fault in other words.
void doubt_key(const Value *record, const char *key);
bool key_in_doubt(const Value *record, const char *key);

// Zeroed memory in the scene, within its size limit.
void *value_alloc(const Value *value, size_t count, size_t size);
// False once memory or a limit has run out, such as the one on errors.
bool reader_goes_on(const Value *next);
