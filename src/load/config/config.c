#include "load/config/config.h"

#include "io/path.h"
#include "load/format/format.h"
#include "load/format/schema.h"
#include "load/json/parse.h"

#include <stdlib.h>
#include <string.h>

// The file may come from a stranger's pull request, so it holds no option that runs a program,
// lifts a limit or names a place outside its folder.
static bool require_inner_path(const Value *value) {
    const char *path = value->as.string;
    const size_t length = strlen(path);
    const bool climbs = strcmp(path, "..") == 0 || strncmp(path, "../", 3) == 0 ||
                        strstr(path, "/../") ||
                        (length > 2 && strcmp(path + length - 3, "/..") == 0);
    return (length > 0 && path[0] != '/' && !climbs) ||
           fault(value, DIAG_INVALID_VALUE,
                 "\"%s\" is not inside this file's folder; give a relative path without \"..\"",
                 path);
}

static bool store_inner_path(const Value *value, void *out) {
    *(const char **)out = value->as.string;
    return require_inner_path(value);
}

// The option is named after the key, which for an item of a list is the list's.
static bool add_setting(const Value *value, Config *config, const char *text) {
    char *name = arena_printf(&config->arena, "--%s", value->key ? value->key : value->parent->key);
    for (char *c = name; c && *c; c++) {
        *c = (char)(*c == '_' ? '-' : *c);
    }
    return name && LIST_ADD(&config->arena, config->settings, (UrpSetting){name, text});
}

static bool store_switch(const Value *value, void *config) {
    return !value->as.flag || add_setting(value, config, NULL);
}

static bool store_text(const Value *value, void *config) {
    return add_setting(value, config, value->as.string);
}

static bool store_amount(const Value *value, void *out) {
    Config *config = out;
    const char *text = arena_printf(&config->arena, "%.15g", value->json->valuedouble);
    return text && add_setting(value, config, text);
}

static bool store_file(const Value *value, void *out) {
    Config *config = out;
    if (!require_inner_path(value)) {
        return false;
    }
    const char *path = path_join(config->folder, value->as.string, &config->arena);
    return path && add_setting(value, config, path);
}

static const Type switch_option = {KIND_BOOL, .store = store_switch};
static const Type text_option = {KIND_STRING, .store = store_text};
static const Type file_option = {KIND_STRING, .store = store_file};
static const Type repeated_option = {KIND_LIST, .item = &text_option, .takes_bare_item = true};
static const Type fraction_option = {KIND_NUMBER, FROM_TO(0, 1), .store = store_amount};
static const Type amount_option = {KIND_NUMBER, ABOVE(0), .store = store_amount};

static const Type options_type = {
    KIND_RECORD,
    FIELDS(KEY("size", text_option, NULL, "As --size, such as \"640x360\"."),
           KEY("frames", text_option, NULL, "As --frames, such as \"0\" or \"0-119\"."),
           KEY("set", repeated_option, NULL, "As --set; applied before those of the command line."),
           KEY("all_scenes", switch_option, NULL, "As --all-scenes."),
           KEY("strict", switch_option, NULL, "As --strict."),
           KEY("disable", repeated_option, NULL, "As --disable."),
           KEY("baseline", file_option, NULL, "As --baseline, from this file's folder."),
           KEY("threshold", fraction_option, NULL, "As --threshold."),
           KEY("max_overdraw", amount_option, NULL, "As --max-overdraw."),
           KEY("keep_going", switch_option, NULL, "As --keep-going."),
           KEY("timeout", amount_option, NULL, "As --timeout."))};

static bool store_rule_id(const Value *value, void *out) {
    ConfigRule *rule = out;
    Suggestion nearest = {.typed = value->as.string};
    for (DiagnosticId id = 0; id < DIAG_COUNT; id++) {
        const DiagnosticKind *kind = diagnostic_kind(id);
        if (kind->severity != SEVERITY_WARNING) {
            continue;
        }
        if (strcmp(kind->id, nearest.typed) == 0) {
            rule->has_ids = true;
            rule->ids[id] = true;
            return true;
        }
        suggest_consider(&nearest, kind->id);
    }
    return fault(value, DIAG_UNKNOWN_REFERENCE, "no warning has the id \"%s\"%s", nearest.typed,
                 did_you_mean(value->reader, &nearest, "; give the id that ends its message"));
}

static const Type rule_id = {KIND_STRING, .noun = "a warning's id", .store = store_rule_id};
static const Type rule_ids = {KIND_LIST, .item = &rule_id, .takes_bare_item = true, .min_count = 1};
static const Type patterns = {KIND_LIST, ITEMS(string_type, const char *), .takes_bare_item = true,
                              .min_count = 1};
static const Type level_type = {KIND_WORD, WORDS("off", "note", "warning")};

static const Type rule_type = {
    KIND_RECORD,
    FIELDS(KEY("id", rule_ids, NULL, "The warnings that it is for. Default: all."),
           FIELD_AT("path", ConfigRule, paths, patterns, NULL,
                    "Patterns for the file that a finding points at. Default: any."),
           FIELD_AT("object", ConfigRule, objects, patterns, NULL,
                    "Patterns for a finding's object, as it names that. Default: any."),
           FIELD(ConfigRule, level, level_type, REQUIRED,
                 "`off` drops a finding, `note` shows it without failing, and `warning` undoes an "
                 "earlier rule."))};

static const Type inner_path = {KIND_STRING, .store = store_inner_path};
static const Type scene_paths = {KIND_LIST, ITEMS(inner_path, const char *),
                                 .takes_bare_item = true};
static const Type additive_type = {
    KIND_RECORD,
    FIELDS(FIELD_AT("path", AdditiveSet, paths, patterns, REQUIRED, "Patterns for Unity scenes."),
           FIELD_AT("add", AdditiveSet, scenes, scene_paths, REQUIRED,
                    "The scenes that are loaded into each of those."))};

static const Type unused_text = {KIND_STRING, .store = store_nothing};
static const Type rule_list = {KIND_LIST, ITEMS(rule_type, ConfigRule)};
static const Type pattern_list = {KIND_LIST, ITEMS(string_type, const char *)};
static const Type additive_list = {KIND_LIST, ITEMS(additive_type, AdditiveSet)};

static const Type config_type = {
    KIND_RECORD,
    .help =
        "Settings for a project. Paths and patterns start from this file's folder. In a pattern, "
        "* matches any text, and a folder or a parent matches all that is below it.",
    FIELDS(KEY("$schema", unused_text, NULL, "For editors."),
           KEY("options", options_type, NULL, "Defaults for the command line."),
           FIELD(Config, rules, rule_list, NULL,
                 "Levels for warnings, by id, file and object. The last rule that matches holds."),
           FIELD(Config, exclude, pattern_list, NULL,
                 "Patterns for scenes to leave out when a folder is the input."),
           FIELD(Config, additive, additive_list, NULL, "Unity scenes that are loaded together."))};

static bool read_document(Config *config, Diagnostics *diagnostics) {
    Reader reader = {.document = &config->document,
                     .diagnostics = diagnostics,
                     .arena = &config->arena,
                     .parsed_defaults = cJSON_CreateArray()};
    const Value root = {.reader = &reader, .json = config->document.root};
    const bool valid = reader.parsed_defaults && read_value(&root, &config_type, config);
    const bool complete = reader_goes_on(&root);
    cJSON_Delete(reader.parsed_defaults);
    arena_free(&reader.scratch);
    return valid && complete;
}

bool config_read(Config *config, const Files *files, const char *path) {
    Arena *arena = &config->arena;
    config->document.file = arena_strdup(arena, path);
    config->folder = path_folder(path, arena);
    Bytes text = {0};
    if (arena->exhausted || !files_read_text(files, path, (Location){0}, arena, &text)) {
        return false;
    }
    char *real = realpath(config->folder, NULL);
    config->real_folder = real ? arena_strdup(arena, real) : NULL;
    free(real);
    return config->real_folder &&
           json_parse(&config->document, (const char *)text.data, text.size, files->diagnostics) &&
           read_document(config, files->diagnostics);
}

void config_free(Config *config) {
    document_free(&config->document);
    arena_free(&config->arena);
    *config = (Config){0};
}

cJSON *config_schema(void) {
    return type_schema(&config_type, "urprender project configuration");
}
