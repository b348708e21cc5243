// A project's configuration file: default options, and rules for its findings.
#pragma once

#include "io/files.h"
#include "load/json/document.h"
#include "urprender/urprender.h"

typedef LIST(const char *) ConfigWords;

typedef enum RuleLevel { RULE_OFF, RULE_NOTE, RULE_WARNING } RuleLevel;

// An empty list matches everything.
typedef struct ConfigRule {
    bool has_ids;
    bool ids[DIAG_COUNT];
    ConfigWords paths, objects;
    RuleLevel level;
} ConfigRule;

typedef struct AdditiveSet {
    ConfigWords paths; // patterns for the scenes that get:
    ConfigWords scenes;
} AdditiveSet;

// A zeroed Config is empty. Its patterns and paths start from `folder`.
typedef struct Config {
    LIST(UrpSetting) settings;
    LIST(ConfigRule) rules;
    ConfigWords exclude;
    LIST(AdditiveSet) additive;

    const char *folder;      // as the file's path gave it
    const char *real_folder; // with links followed
    Document document;
    Arena arena;
} Config;

// Fills an empty config. Free it whatever the result.
bool config_read(Config *config, const Files *files, const char *path);
void config_free(Config *config);

// To print with scene_json_print and free with cJSON_Delete. NULL when memory runs out.
cJSON *config_schema(void);

// These take paths from the current folder. When `arena` runs out, their answers are void.

// The level that the last matching rule gives a warning.
RuleLevel config_rule_level(const Config *config, const Diagnostic *warning, Arena *arena);
bool config_excludes(const Config *config, const char *path, Arena *arena);
// Appends the scenes that are loaded together with the one at `path`.
void config_add_additive(const Config *config, const char *path, ConfigWords *scenes, Arena *arena);
