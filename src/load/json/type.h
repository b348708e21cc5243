// How the scene format is described. The tables in format/ are made of these, and reading,
// defaults, suggestions, the schema, overrides and rebasing all follow from them.
#pragma once

#include "base/suggest.h"
#include "base/text.h"

#include <cjson/cJSON.h>

typedef struct Type Type;
typedef struct Value Value; // reader.h

// Each says what the JSON looks like, then what is stored when the type has no `store`.
typedef enum Kind {
    KIND_NULL,    // nothing
    KIND_BOOL,    // bool
    KIND_INTEGER, // within `range`: int32_t
    KIND_NUMBER,  // within `range`: float
    KIND_STRING,  // const char *
    KIND_PATH,    // a string that names an asset: const char *
    KIND_WORD,    // one of `words`, in any letter case: its index, as an enum
    KIND_COLOR,   // sRGB: a vec4s in the scene's colour space
    KIND_VECTOR,  // min_count to max_count numbers: float[max_count], padded with zeros

    KIND_LIST,   // of `item`: a LIST; without item_size, all go to the one destination
    KIND_TABLE,  // any keys, each with an `item`: all go to the one destination
    KIND_RECORD, // the keys of `base` and `fields`: a struct
    KIND_TAGGED, // a record; its key `tag`, one of `words`, picks among `forms`
    KIND_CHOICE, // whichever of `forms` the value looks like
    KIND_ALIAS,  // `item`, with hooks of its own
} Kind;

typedef struct Range {
    bool has_min, has_max;
    double min, max;
    bool exclusive;
    bool max_is_limit;   // one of base/limits.h
    const int32_t *only; // the few values allowed, ending with 0; or NULL
} Range;

// Another spelling of a word, or a word whose value is not an index.
typedef struct Synonym {
    const char *word;
    int32_t value;
} Synonym;

// What Unity's scripting API calls a key, where that is too unlike it to be guessed from spelling.
typedef struct UnityName {
    const char *name;
    const char *key;
} UnityName;

typedef struct KeySpec {
    const char *key; // NULL ends a table
    const Type *type;
    size_t offset;
    const char *fallback; // JSON to read when the key is absent; or NULL; or REQUIRED
    const char *help;
} KeySpec;

#define REQUIRED ""

typedef enum RuleKind {
    RULE_NOT_BOTH,
    RULE_EXACTLY_ONE,
    RULE_AT_LEAST_ONE,
    RULE_NEEDS,    // `key` means nothing without `other`
    RULE_OR_ELSE,  // follows RULE_AT_LEAST_ONE: `key` will do in place of its two
    RULE_REQUIRED, // `key`, which the type in itself does not require
} RuleKind;

// Which of an object's keys go together.
typedef struct KeyRule {
    RuleKind kind;
    const char *key; // NULL ends a table
    const char *other;
} KeyRule;

// Works on the destination `out`. False after a fault, or when memory runs out.
typedef bool Hook(const Value *value, void *out);

struct Type {
    Kind kind;
    const char *name; // in the schema, for types that are used in several places
    const char *noun; // in messages, such as "a colour"; derived from the kind when NULL
    const char *help;

    Range range;
    const char *const *words; // ends with NULL
    const Synonym *synonyms;  // likewise; or NULL
    const char *pattern;      // for the schema: the strings that `store` accepts; or NULL
    size_t min_count, max_count;
    const Type *item;
    size_t item_size;
    bool takes_bare_item; // a list that may be written as its only item

    const Type *base;             // a record whose struct this one's starts with
    const KeySpec *fields;        // read in this order, so a hook may rely on the fields above it
    const UnityName *unity_names; // suggested, never accepted; ends with NULL; or NULL
    const KeyRule *rules;         // of a record, or of an alias for one; or NULL
    bool has_origin;              // the struct starts with an Origin, to be filled in
    bool is_switch; // a record that may be written as true or false, with all its defaults
    const char *tag;
    const Type *const *forms; // ends with NULL

    void *(*enter)(const Value *value, void *out); // first: where to read to; NULL to give up
    // Takes over the storing of a scalar or a tag, which is in value->as. For an alias, takes over
    // the reading, and must itself read the value as `item`.
    Hook *store;
    Hook *finish; // last, even when some part had a fault; gets the same `out` as enter
};

enum { MAX_FIELDS = 96 }; // in a record, with those of its bases

static inline bool field_is_required(const KeySpec *field) {
    return field->fallback && !field->fallback[0];
}

static inline bool field_has_default(const KeySpec *field) {
    return field->fallback && field->fallback[0];
}

// The fields of a record, those of its bases first. Returns how many there are.
size_t type_fields(const Type *record, const KeySpec *fields[MAX_FIELDS]);
const KeySpec *type_find_field(const Type *record, const char *key);

bool type_find_word(const Type *type, const char *word, int32_t *value);
// Offers every word that the type takes in any of its forms.
void type_suggest_words(const Type *type, Suggestion *suggestion);

// Whether `json` has the right sort of value for the type, whatever faults it has within.
bool type_admits(const Type *type, const cJSON *json);
// The form of a choice or tagged record that `json` is meant as; NULL when that is unclear.
const Type *type_pick_form(const Type *type, const cJSON *json);
// The type that reads `json` once choices, aliases, tags and bare items are seen through; or NULL.
const Type *type_resolve(const Type *type, const cJSON *json);
// The type of a member of a resolved record, table or list; or NULL.
const Type *type_of_member(const Type *container, const char *key);

// Calls `visit` on each string in `json` that names a file, until one call fails.
typedef bool PathVisitor(void *context, cJSON *path);
bool type_visit_paths(const Type *type, cJSON *json, PathVisitor *visit, void *context);
// Appends what the type takes, such as `a number from 0 to 1`.
void type_describe(const Type *type, Text *out);
