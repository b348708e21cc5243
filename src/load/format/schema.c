#include "load/format/schema.h"

#include "load/format/format.h"
#include "load/json/build.h"

#include <ctype.h>

typedef struct Writer {
    Document document; // only for its root, and to note a lack of memory
    cJSON *definitions;
} Writer;

static void describe(Writer *writer, cJSON *schema, const Type *type);

static void add_text(Writer *writer, cJSON *parent, const char *key, Text *text) {
    json_add_string(&writer->document, parent, key, text->failed ? NULL : text_string(text));
    text_free(text);
}

static void set_json_type(Writer *writer, cJSON *schema, const char *name) {
    json_add_string(&writer->document, schema, "type", name);
}

static cJSON *add_alternative(Writer *writer, cJSON *schema) {
    Document *document = &writer->document;
    return json_add_object(document, json_list_at(document, schema, "anyOf"), NULL);
}

static void describe_number(Writer *writer, cJSON *schema, const char *name, const Range *range) {
    Document *document = &writer->document;
    set_json_type(writer, schema, name);
    for (const int32_t *allowed = range->only; allowed && *allowed; allowed++) {
        json_add_number(document, json_list_at(document, schema, "enum"), NULL, *allowed);
    }
    if (range->has_min) {
        json_add_number(document, schema, range->exclusive ? "exclusiveMinimum" : "minimum",
                        range->min);
    }
    if (range->has_max) {
        json_add_number(document, schema, range->exclusive ? "exclusiveMaximum" : "maximum",
                        range->max);
    }
}

static void add_word(Writer *writer, cJSON *list, Text *pattern, const char *word) {
    json_add_string(&writer->document, list, NULL, word);
    text_append(pattern, pattern->length == 0 ? "^(" : "|");
    for (; *word; word++) {
        if (isalpha((unsigned char)*word)) {
            text_printf(pattern, "[%c%c]", tolower(*word), toupper(*word));
        } else {
            text_append_bytes(pattern, word, 1);
        }
    }
}

// Editors complete from the list. JSON Schema cannot ignore letter case, so a pattern does that.
static void describe_words(Writer *writer, cJSON *schema, const char *const *words,
                           const Synonym *synonyms) {
    set_json_type(writer, schema, "string");
    cJSON *list = json_add_list(&writer->document, add_alternative(writer, schema), "enum");
    Text pattern = {0};
    for (; *words; words++) {
        add_word(writer, list, &pattern, *words);
    }
    for (; synonyms && synonyms->word; synonyms++) {
        add_word(writer, list, &pattern, synonyms->word);
    }
    text_append(&pattern, ")$");
    add_text(writer, add_alternative(writer, schema), "pattern", &pattern);
}

static void describe_list(Writer *writer, cJSON *schema, const Type *list, const Type *item) {
    Document *document = &writer->document;
    if (list->takes_bare_item) {
        describe(writer, add_alternative(writer, schema), item);
        schema = add_alternative(writer, schema);
    }
    set_json_type(writer, schema, "array");
    describe(writer, json_add_object(document, schema, "items"), item);
    if (list->min_count > 0) {
        json_add_number(document, schema, "minItems", (double)list->min_count);
    }
    if (list->max_count > 0) {
        json_add_number(document, schema, "maxItems", (double)list->max_count);
    }
}

static void describe_color(Writer *writer, cJSON *schema) {
    static const Type channels = {KIND_LIST, .min_count = 3, .max_count = 4};
    cJSON *hex = add_alternative(writer, schema);
    set_json_type(writer, hex, "string");
    json_add_string(&writer->document, hex, "pattern", "^#([0-9a-fA-F]{2}){3,4}$");
    describe_list(writer, add_alternative(writer, schema), &channels, &fraction_type);
}

// Adds {"required": [key, other]} under `name`, or to the list `parent` when that is NULL.
static void add_required(Writer *writer, cJSON *parent, const char *name, const char *key,
                         const char *other) {
    Document *document = &writer->document;
    cJSON *keys = json_add_list(document, json_add_object(document, parent, name), "required");
    json_add_string(document, keys, NULL, key);
    if (other) {
        json_add_string(document, keys, NULL, other);
    }
}

static void describe_rules(Writer *writer, cJSON *schema, const KeyRule *rules) {
    Document *document = &writer->document;
    for (const KeyRule *rule = rules; rule && rule->key; rule++) {
        cJSON *all = json_list_at(document, schema, "allOf");
        if (rule->kind == RULE_REQUIRED) {
            add_required(writer, all, NULL, rule->key, NULL);
            continue;
        }
        cJSON *condition = json_add_object(document, all, NULL);
        if (rule->kind == RULE_NEEDS) {
            cJSON *needs = json_add_object(document, condition, "dependentRequired");
            json_add_string(document, json_add_list(document, needs, rule->key), NULL, rule->other);
            continue;
        }
        if (rule->kind == RULE_NOT_BOTH) {
            // `required` holds of anything but an object, such as a switch written as `true`.
            add_required(writer, condition, "not", rule->key, rule->other);
            set_json_type(writer, cJSON_GetObjectItemCaseSensitive(condition, "not"), "object");
            continue;
        }
        cJSON *options =
            json_add_list(document, condition, rule->kind == RULE_EXACTLY_ONE ? "oneOf" : "anyOf");
        add_required(writer, options, NULL, rule->key, NULL);
        add_required(writer, options, NULL, rule->other, NULL);
        if (rule[1].kind == RULE_OR_ELSE) {
            add_required(writer, options, NULL, (++rule)->key, NULL);
        }
    }
}

// Returns the schema's "properties".
static cJSON *describe_record(Writer *writer, cJSON *schema, const Type *record) {
    Document *document = &writer->document;
    if (record->is_switch) {
        cJSON *types = json_add_list(document, schema, "type");
        json_add_string(document, types, NULL, "boolean");
        json_add_string(document, types, NULL, "object");
    } else {
        set_json_type(writer, schema, "object");
    }
    cJSON *properties = json_add_object(document, schema, "properties");
    const KeySpec *fields[MAX_FIELDS];
    const size_t count = type_fields(record, fields);
    for (size_t i = 0; i < count; i++) {
        cJSON *property = json_add_object(document, properties, fields[i]->key);
        json_add_string(document, property, "description", fields[i]->help);
        describe(writer, property, fields[i]->type);
        if (field_has_default(fields[i])) {
            json_add(document, property, "default", cJSON_Parse(fields[i]->fallback));
        } else if (field_is_required(fields[i])) {
            json_add_string(document, json_list_at(document, schema, "required"), NULL,
                            fields[i]->key);
        }
    }
    json_add_bool(document, schema, "additionalProperties", false);
    return properties;
}

static void describe_tagged(Writer *writer, cJSON *schema, const Type *tagged) {
    Document *document = &writer->document;
    for (size_t i = 0; tagged->words[i]; i++) {
        const Type *form = tagged->forms[i];
        const char *const word[] = {tagged->words[i], NULL};
        cJSON *variant = add_alternative(writer, schema);
        json_add_string(document, variant, "title", word[0]);
        json_add_string(document, variant, "description", form->help);
        const Type *record = form->kind == KIND_ALIAS ? form->item : form;
        cJSON *properties = describe_record(writer, variant, record);
        describe_rules(writer, variant, record->rules);
        describe_rules(writer, variant, record == form ? NULL : form->rules);
        describe_words(writer, json_add_object(document, properties, tagged->tag), word, NULL);
        json_add_string(document, json_list_at(document, variant, "required"), NULL, tagged->tag);
    }
}

static void spell_out(Writer *writer, cJSON *schema, const Type *type) {
    static const char *const plain_types[] = {[KIND_NULL] = "null",
                                              [KIND_BOOL] = "boolean",
                                              [KIND_STRING] = "string",
                                              [KIND_PATH] = "string"};
    switch (type->kind) {
    case KIND_NULL:
    case KIND_BOOL:
    case KIND_STRING:
    case KIND_PATH:
        set_json_type(writer, schema, plain_types[type->kind]);
        break;
    case KIND_INTEGER:
    case KIND_NUMBER:
        describe_number(writer, schema, type->kind == KIND_INTEGER ? "integer" : "number",
                        &type->range);
        break;
    case KIND_WORD:
        describe_words(writer, schema, type->words, type->synonyms);
        break;
    case KIND_COLOR:
        describe_color(writer, schema);
        break;
    case KIND_VECTOR:
        describe_list(writer, schema, type, &(Type){KIND_NUMBER, .range = type->range});
        break;
    case KIND_LIST:
        describe_list(writer, schema, type, type->item);
        break;
    case KIND_TABLE:
        set_json_type(writer, schema, "object");
        describe(writer, json_add_object(&writer->document, schema, "additionalProperties"),
                 type->item);
        break;
    case KIND_RECORD:
        describe_record(writer, schema, type);
        break;
    case KIND_TAGGED:
        describe_tagged(writer, schema, type);
        break;
    case KIND_CHOICE:
        for (const Type *const *form = type->forms; *form; form++) {
            describe(writer, add_alternative(writer, schema), *form);
        }
        break;
    case KIND_ALIAS:
        describe(writer, schema, type->item);
        break;
    }
    describe_rules(writer, schema, type->rules);
    if (type->pattern) {
        json_add_string(&writer->document, schema, "pattern", type->pattern);
    }
}

// A record's base is defined too, though nothing refers to it: the manual lists its keys once.
static void define(Writer *writer, const Type *type) {
    if (cJSON_GetObjectItemCaseSensitive(writer->definitions, type->name)) {
        return;
    }
    if (type->base) {
        define(writer, type->base);
    }
    cJSON *definition = json_add_object(&writer->document, writer->definitions, type->name);
    if (definition) {
        json_add_string(&writer->document, definition, "description", type->help);
        spell_out(writer, definition, type);
    }
}

static void describe(Writer *writer, cJSON *schema, const Type *type) {
    if (!type->name) {
        spell_out(writer, schema, type);
        return;
    }
    define(writer, type);
    Text reference = {0};
    text_printf(&reference, "#/$defs/%s", type->name);
    add_text(writer, schema, "$ref", &reference);
}

cJSON *type_schema(const Type *type, const char *title) {
    Writer writer = {.definitions = cJSON_CreateObject()};
    Document *document = &writer.document;
    cJSON *root = cJSON_CreateObject();
    json_add_string(document, root, "$schema", "https://json-schema.org/draft/2020-12/schema");
    json_add_string(document, root, "title", title);
    json_add_string(document, root, "description", type->help);
    spell_out(&writer, root, type);
    json_add(document, root, "$defs", writer.definitions);
    if (document->arena.exhausted) {
        cJSON_Delete(root);
        return NULL;
    }
    return root;
}

cJSON *scene_schema(void) {
    return type_schema(&scene_type, "urprender scene");
}
