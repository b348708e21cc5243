// Which files and objects a configuration's patterns cover.
#include "load/config/config.h"

#include "io/path.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

// `path` from the configuration's folder; NULL when it lies outside.
static const char *inner_path(const Config *config, const char *path, Arena *arena) {
    char real[PATH_MAX];
    const char *folder = config->real_folder && path ? path_folder(path, arena) : NULL;
    if (!folder || !realpath(folder, real)) {
        return NULL;
    }
    const char *whole = path_join(real, path_name(path), arena);
    const char *inner = whole ? path_relative(config->real_folder, whole, arena) : NULL;
    return inner && strncmp(inner, "../", 3) != 0 ? inner : NULL;
}

static bool matches_any(const ConfigWords *patterns, const char *path, Arena *arena) {
    for (size_t i = 0; path && i < patterns->count; i++) {
        const char *pattern = patterns->items[i];
        const size_t length = strlen(pattern);
        // FNM_LEADING_DIR wants a folder without its slash.
        if (length > 0 && pattern[length - 1] == '/') {
            pattern = arena_strndup(arena, pattern, length - 1);
        }
        if (pattern && fnmatch(pattern, path, FNM_LEADING_DIR) == 0) {
            return true;
        }
    }
    return false;
}

RuleLevel config_rule_level(const Config *config, const Diagnostic *warning, Arena *arena) {
    if (config->rules.count == 0) {
        return RULE_WARNING;
    }
    const char *file = inner_path(config, warning->location.file, arena);
    RuleLevel level = RULE_WARNING;
    LIST_EACH (const ConfigRule, rule, config->rules) {
        if ((!rule->has_ids || rule->ids[warning->id]) &&
            (rule->paths.count == 0 || matches_any(&rule->paths, file, arena)) &&
            (rule->objects.count == 0 || matches_any(&rule->objects, warning->object, arena) ||
             matches_any(&rule->objects, warning->location.path, arena))) {
            level = rule->level;
        }
    }
    return level;
}

bool config_excludes(const Config *config, const char *path, Arena *arena) {
    return matches_any(&config->exclude, inner_path(config, path, arena), arena);
}

void config_add_additive(const Config *config, const char *path, ConfigWords *scenes,
                         Arena *arena) {
    const char *inner = inner_path(config, path, arena);
    LIST_EACH (const AdditiveSet, set, config->additive) {
        if (!matches_any(&set->paths, inner, arena)) {
            continue;
        }
        LIST_EACH (const char *, scene, set->scenes) {
            if (strcmp(*scene, inner) != 0) {
                (void)LIST_ADD(arena, *scenes, path_join(config->folder, *scene, arena));
            }
        }
    }
}
