#include "load/format/overrides.h"

#include "base/number.h"
#include "io/path.h"
#include "load/format/format.h"
#include "load/json/build.h"
#include "load/json/parse.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char source_name[] = "--set";

// A walk down the document along a key.
typedef struct Walk {
    Document *document;
    Diagnostics *diagnostics;
    const char *key;  // whole
    const char *rest; // what is still to be walked
    cJSON *parent;
    cJSON *json;        // the value reached; NULL when it is not in the document
    const char *member; // its key in `parent`; NULL in a list
    const Type *type;   // NULL where the format has no such key, which reading will report
    const char *fallback;
} Walk;

static Location location_of(const Walk *walk) {
    return (Location){.file = source_name, .path = walk->key};
}

static void mark_as_set(Document *document, const cJSON *json) {
    document_set_location(document, json, (Location){.file = source_name});
    for (const cJSON *child = json->child; child; child = child->next) {
        mark_as_set(document, child);
    }
}

// Puts `json` where the walk stands, and takes ownership of it.
static bool put(Walk *walk, cJSON *json) {
    if (!json) {
        return false;
    }
    if (walk->json) {
        json->string = walk->json->string; // in place, so that keys keep their order
        walk->json->string = NULL;
        cJSON_ReplaceItemViaPointer(walk->parent, walk->json, json);
    } else if (!json_add(walk->document, walk->parent, walk->member, json)) {
        return false;
    }
    walk->json = json;
    mark_as_set(walk->document, json);
    return true;
}

static bool is_container(const cJSON *json) {
    return cJSON_IsObject(json) || cJSON_IsArray(json);
}

// Makes the value reached something with members: the default where that has any, else empty.
static bool open_up(Walk *walk) {
    if (walk->json && is_container(walk->json)) {
        return true;
    }
    if (walk->json && (cJSON_IsString(walk->json) || cJSON_IsNumber(walk->json))) {
        return diagnose(walk->diagnostics, DIAG_USAGE, location_of(walk),
                        "%.*s is a single value, with no parts to set; set it as a whole",
                        (int)(walk->rest - walk->key), walk->key);
    }
    if (walk->fallback && walk->fallback[0] == '[') {
        return put(walk, cJSON_Parse(walk->fallback));
    }
    const cJSON empty_object = {.type = cJSON_Object};
    const bool is_list =
        walk->type && (walk->rest[0] == '[' || !type_admits(walk->type, &empty_object));
    return put(walk, is_list ? cJSON_CreateArray() : cJSON_CreateObject());
}

static bool ends_step(char c) {
    return c == '\0' || c == '.' || c == '[';
}

static bool step_into_object(Walk *walk, const Type *type) {
    const size_t length = strcspn(walk->rest, ".[");
    if (length == 0) {
        return diagnose(walk->diagnostics, DIAG_USAGE, location_of(walk),
                        "expected a key at \"%s\"; write it like cameras.Main.fov", walk->rest);
    }
    walk->member = arena_strndup(&walk->document->arena, walk->rest, length);
    if (!walk->member) {
        return false;
    }
    walk->rest += length;
    walk->json = cJSON_GetObjectItemCaseSensitive(walk->parent, walk->member);
    walk->type = type ? type_of_member(type, walk->member) : NULL;
    const KeySpec *field = type && type->fields ? type_find_field(type, walk->member) : NULL;
    walk->fallback = field ? field->fallback : NULL;
    return true;
}

static const char *name_of(const cJSON *entry) {
    const char *name = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(entry, "name"));
    return name ? name : "";
}

// Takes the longest name that fits, since names such as "Cube.001" hold dots. Returns how many
// entries have it.
static size_t find_named(Walk *walk) {
    size_t longest = 1;
    size_t count = 0;
    for (cJSON *entry = walk->parent->child; entry; entry = entry->next) {
        const size_t length = strlen(name_of(entry));
        if (length >= longest && strncmp(walk->rest, name_of(entry), length) == 0 &&
            ends_step(walk->rest[length])) {
            count = length == longest ? count + 1 : 1;
            longest = length;
            walk->json = entry;
        }
    }
    walk->rest += count > 0 ? longest : 0;
    return count;
}

// Reads "[2]" or "2", or a vector's "z".
static bool take_index(Walk *walk, size_t *index) {
    static const char axes[] = "xyzw";
    const char *at = walk->rest;
    if (*at && strchr(axes, *at) && ends_step(at[1]) && cJSON_IsNumber(walk->parent->child)) {
        *index = (size_t)(strchr(axes, *at) - axes);
        walk->rest++;
        return true;
    }
    const size_t brackets = *at == '[' ? 1 : 0;
    const size_t digits = strspn(at + brackets, "0123456789");
    const char *end = at + brackets + digits;
    if (digits == 0 || (brackets && *end != ']') || !ends_step(end[brackets])) {
        return false;
    }
    *index = strtoul(at + brackets, NULL, 10);
    walk->rest = end + brackets;
    return true;
}

static bool report_unknown_entry(Walk *walk) {
    Suggestion nearest = {
        .typed = arena_strndup(&walk->document->arena, walk->rest, strcspn(walk->rest, "."))};
    if (!nearest.typed) {
        return false;
    }
    for (const cJSON *entry = walk->parent->child; entry; entry = entry->next) {
        if (*name_of(entry)) {
            suggest_consider(&nearest, name_of(entry));
        }
    }
    return diagnose(walk->diagnostics, DIAG_UNKNOWN_REFERENCE, location_of(walk),
                    "the list has no entry named \"%s\"; %s%s%s", nearest.typed,
                    nearest.best ? "did you mean \"" : "give a name, or an index such as [0]",
                    nearest.best ? nearest.best : "", nearest.best ? "\"?" : "");
}

static bool step_into_list(Walk *walk, const Type *type) {
    walk->json = NULL;
    walk->member = walk->fallback = NULL;
    walk->type = type ? type->item : NULL;
    const size_t named = find_named(walk);
    if (named > 0) {
        return named == 1 || diagnose(walk->diagnostics, DIAG_DUPLICATE_NAME, location_of(walk),
                                      "%zu entries are named \"%s\"; give an index such as [0]",
                                      named, name_of(walk->json));
    }
    size_t index = 0;
    if (!take_index(walk, &index)) {
        return report_unknown_entry(walk);
    }
    const int count = cJSON_GetArraySize(walk->parent);
    if (index > (size_t)count) {
        return diagnose(walk->diagnostics, DIAG_UNKNOWN_REFERENCE, location_of(walk),
                        "the list has no entry %zu; its length is %d, so [%d] adds one", index,
                        count, count);
    }
    walk->json = cJSON_GetArrayItem(walk->parent, (int)index);
    return true;
}

static bool walk_to_end(Walk *walk) {
    for (int depth = 0; depth < LIMIT_NESTING; depth++) {
        if (!open_up(walk)) {
            return false;
        }
        const Type *type = type_resolve(walk->type, walk->json);
        walk->parent = walk->json;
        walk->rest += depth > 0 && *walk->rest == '.';
        if (!(cJSON_IsArray(walk->parent) ? step_into_list : step_into_object)(walk, type)) {
            return false;
        }
        if (*walk->rest == '\0') {
            return true;
        }
    }
    return diagnose(walk->diagnostics, DIAG_LIMIT, location_of(walk),
                    "the key is nested deeper than the limit of %d", LIMIT_NESTING);
}

// The shell eats quotes, so what is not JSON, or is JSON that only fits as a string, is a string.
static cJSON *parse_value(const Walk *walk, const char *text) {
    Document parsed = {.file = source_name};
    Diagnostics faults = {0};
    const bool is_bare = !*text || !strchr("{[\"", *text);
    const cJSON string = {.type = cJSON_String};
    const bool is_json = json_parse(&parsed, text, strlen(text), &faults);
    const bool fits_as_string = is_json && walk->type && !type_admits(walk->type, parsed.root) &&
                                type_admits(walk->type, &string);
    cJSON *json = NULL;
    if (is_bare && (fits_as_string || faults.error_count > 0)) {
        json = cJSON_CreateString(text);
    } else if (is_json) {
        json = parsed.root;
        parsed.root = NULL;
    } else if (faults.list.count > 0) {
        diagnose(walk->diagnostics, faults.list.items[0].id, location_of(walk), "%s",
                 faults.list.items[0].message);
    }
    diagnostics_free(&faults);
    document_free(&parsed);
    return json;
}

// A path typed on the command line starts from the current folder. One that names nothing there is
// left to start from the scene's.
static bool start_from_current_folder(void *context, cJSON *path) {
    Document *document = context;
    Arena *arena = &document->arena;
    if (path->valuestring[0] == '/' || access(path->valuestring, F_OK) != 0) {
        return true;
    }
    const char *from = files_real_folder(document->folder, arena);
    const char *folder = files_real_folder(path_folder(path->valuestring, arena), arena);
    if (!from || !folder) {
        return !arena->exhausted;
    }
    const char *file = path_join(folder, path_name(path->valuestring), arena);
    const char *reference = file ? path_relative(from, file, arena) : NULL;
    return reference && cJSON_SetValuestring(path, reference);
}

bool apply_override(Document *document, const char *setting, Diagnostics *diagnostics) {
    const char *equals = strchr(setting, '=');
    if (!equals) {
        return diagnose(diagnostics, DIAG_USAGE, (Location){.file = source_name},
                        "\"%s\" has no value; write KEY=VALUE, such as cameras.Main.fov=45",
                        setting);
    }
    if (!cJSON_IsObject(document->root)) {
        return true; // reading will say what is wrong with it
    }
    for (const char *at = setting; *at;) {
        if (utf8_next(&at) == UTF8_INVALID) {
            return diagnose(diagnostics, DIAG_ENCODING, (Location){.file = source_name},
                            "\"%s\" is not valid UTF-8; use a UTF-8 terminal", setting);
        }
    }
    const char *key = arena_strndup(&document->arena, setting, (size_t)(equals - setting));
    Walk walk = {document, diagnostics, key, key, .json = document->root, .type = &scene_type};
    return key && walk_to_end(&walk) && put(&walk, parse_value(&walk, equals + 1)) &&
           type_visit_paths(walk.type, walk.json, start_from_current_folder, document);
}

static float overridden_side(const char *key, const char *const *settings, size_t count) {
    const size_t length = strlen(key);
    float side = parse_float(type_find_field(&scene_type, key)->fallback, NULL);
    for (size_t i = 0; i < count; i++) {
        if (strncmp(settings[i], key, length) == 0 && settings[i][length] == '=') {
            const float given = parse_float(settings[i] + length + 1, NULL);
            side = given >= 1 && given <= LIMIT_IMAGE_SIDE ? given : side;
        }
    }
    return side;
}

vec2s overridden_size(const char *const *settings, size_t count) {
    return VEC2(overridden_side("width", settings, count),
                overridden_side("height", settings, count));
}

float overridden_aspect(const char *const *settings, size_t count) {
    return overridden_side("width", settings, count) / overridden_side("height", settings, count);
}
