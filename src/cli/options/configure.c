#include "cli/options/configure.h"

#include "cli/library.h"
#include "cli/options/option_values.h"
#include "cli/options/path_template.h"
#include "io/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool holds(const char *folder, const char *name, Arena *arena) {
    const char *path = path_join(folder, name, arena);
    return path && access(path, F_OK) == 0;
}

static const char *find_upwards(const char *input, Arena *arena) {
    char real[PATH_MAX];
    char current[PATH_MAX];
    const char *folder = is_folder(input) ? input : path_folder(input, arena);
    if (!folder || !realpath(folder, real) || !realpath(".", current)) {
        return NULL;
    }
    for (folder = real; folder && !holds(folder, URP_CONFIG_NAME, arena);
         folder = path_folder(folder, arena)) {
        if (strcmp(folder, "/") == 0 || holds(folder, ".git", arena)) {
            return NULL;
        }
    }
    const char *path = folder ? path_join(folder, URP_CONFIG_NAME, arena) : NULL;
    return path ? path_relative(current, path, arena) : NULL;
}

static bool apply_setting(Options *options, const UrpSetting *setting, Diagnostics *diagnostics) {
    const Option *option = option_find(setting->name);
    if (!(option->actions & 1U << options->action) ||
        (!option->repeats && option_was_given(options, option))) {
        return true;
    }
    // The context's strings last only until it is configured again.
    const char *value = setting->value ? arena_strdup(&options->arena, setting->value) : NULL;
    Diagnostics faults = {0};
    const bool ok = !options->arena.exhausted && option->parse(option, value, options, &faults);
    LIST_EACH (const Diagnostic, fault, faults.list) {
        diagnose(diagnostics, fault->id, (Location){.file = options->config, .path = "options"},
                 "%s", fault->message);
    }
    diagnostics_free(&faults);
    return ok;
}

// Overrides apply in order, so those of the command line go last.
static bool apply_settings(Options *options, const UrpContext *context, Diagnostics *diagnostics) {
    const Strings typed = options->overrides;
    options->overrides = (Strings){0};
    bool ok = true;
    const UrpSetting *setting = NULL;
    for (size_t i = 0; (setting = urp_context_setting(context, i)); i++) {
        ok &= apply_setting(options, setting, diagnostics);
    }
    for (size_t i = 0; i < typed.count; i++) {
        ok &= LIST_ADD(&options->arena, options->overrides, typed.items[i]);
    }
    return ok;
}

static bool read_config(const Options *options, UrpContext *context, Diagnostics *diagnostics) {
    return collect_status(context, urp_context_set_asset_root(context, options->asset_root),
                          diagnostics) &&
           collect_status(context, urp_context_configure(context, options->config), diagnostics);
}

// A file above --asset-root is as much out of reach as any other there.
static bool is_within(const char *path, const char *root, Arena *arena) {
    char real_root[PATH_MAX];
    char real_folder[PATH_MAX];
    const char *folder = path_folder(path, arena);
    if (!folder || !realpath(root, real_root) || !realpath(folder, real_folder)) {
        return false;
    }
    const char *whole = path_join(real_folder, path_name(path), arena);
    const char *inner = whole ? path_relative(real_root, whole, arena) : NULL;
    return inner && strncmp(inner, "../", strlen("../")) != 0;
}

const char *config_find(const Options *options, const char *input, Arena *arena) {
    const char *found = options->no_config ? NULL : find_upwards(input, arena);
    return found && (!options->asset_root || is_within(found, options->asset_root, arena)) ? found
                                                                                           : NULL;
}

bool options_configure(Options *options, UrpContext *context, Diagnostics *diagnostics) {
    if (!options->config && options->action != ACTION_INFO) {
        const size_t index = options->action == ACTION_DIFF ? 1 : 0;
        const char *input = index < options->inputs.count ? options->inputs.items[index] : ".";
        options->config = config_find(options, input, &options->arena);
    }
    if (options->arena.exhausted || !read_config(options, context, diagnostics) ||
        !apply_settings(options, context, diagnostics)) {
        return false;
    }
    if (options->update_baseline) {
        options->strict = false;
        return options->baseline ||
               USAGE_ERROR(diagnostics,
                           "--update-baseline does nothing alone; add --baseline FILE");
    }
    if (options->baseline && access(options->baseline, F_OK) != 0) {
        return diagnose(diagnostics, DIAG_UNREADABLE_FILE, (Location){.file = options->baseline},
                        "the baseline does not exist; make it with check --update-baseline");
    }
    return true;
}

bool options_apply(const Options *options, UrpContext *context, Diagnostics *diagnostics) {
    if (!read_config(options, context, diagnostics)) {
        return false;
    }
    LIST_EACH (const char *, id, options->disabled_rules) {
        if (!collect_status(context, urp_context_disable_rule(context, *id), diagnostics)) {
            return false;
        }
    }
    const char *baseline = options->update_baseline ? NULL : options->baseline;
    return collect_status(context, urp_context_set_baseline(context, baseline), diagnostics);
}
