#include "cli/inputs.h"

#include "base/limits.h"
#include "cli/options/configure.h"
#include "cli/options/option_values.h"
#include "io/path.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// Unlike an asset, this may be a pipe: the user named it. "-" is stdin.
static bool read_stream(const char *path, Text *text, Diagnostics *diagnostics) {
    const bool is_stdin = strcmp(path, "-") == 0;
    const Location at = {.file = is_stdin ? "<stdin>" : path};
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    char block[1 << 16];
    while (stream && !feof(stream) && !ferror(stream) && !text->failed &&
           text->length <= LIMIT_TEXT_FILE_BYTES) {
        text_append_bytes(text, block, fread(block, 1, sizeof block, stream));
    }
    bool ok = !text->failed;
    if (!stream || ferror(stream)) {
        ok = diagnose(diagnostics, DIAG_UNREADABLE_FILE, at, "cannot be read: %s; check the path",
                      strerror(errno));
    } else if (text->length > LIMIT_TEXT_FILE_BYTES) {
        ok = diagnose(diagnostics, DIAG_LIMIT, at, "is longer than the limit of %zu MiB; split it",
                      LIMIT_TEXT_FILE_BYTES >> 20);
    }
    if (stream && !is_stdin) {
        fclose(stream);
    }
    return ok;
}

// One path a line, or between NULs as `find -print0` writes them. Skips blank lines and # comments.
static bool add_listed(Options *options, const Text *list) {
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    const char *line = text_string(list);
    const char *end = line + list->length;
    if (strncmp(line, byte_order_mark, strlen(byte_order_mark)) == 0) {
        line += strlen(byte_order_mark);
    }
    bool ok = true;
    while (ok && line < end) {
        const size_t length = strcspn(line, "\r\n");
        if (strspn(line, " \t") < length && *line != '#') {
            ok = strings_add(&options->inputs, arena_strndup(&options->arena, line, length),
                             &options->arena);
        }
        line += length + 1;
    }
    return ok;
}

static bool read_list(Options *options, Diagnostics *diagnostics) {
    Text list = {0};
    const bool ok =
        read_stream(options->input_list, &list, diagnostics) && add_listed(options, &list);
    text_free(&list);
    return ok && (options->inputs.count > 0 ||
                  USAGE_ERROR(diagnostics, "the list %s names no input; put one path on each line",
                              options->input_list));
}

static bool read_standard_input(Job *job, Diagnostics *diagnostics) {
    Options *options = &job->options;
    size_t readers = 0;
    LIST_EACH (const char *, input, options->inputs) {
        readers += strcmp(*input, "-") == 0;
        // Each worker loads for itself, and a pipe can be read only once.
        struct stat status;
        if (stat(*input, &status) == 0 && S_ISFIFO(status.st_mode)) {
            options->jobs = 1;
        }
    }
    const bool list_took_it = options->input_list && strcmp(options->input_list, "-") == 0;
    if (readers + list_took_it > 1) {
        return USAGE_ERROR(diagnostics, "stdin can be read only once; give - once");
    }
    return readers == 0 || read_stream("-", &job->standard_input, diagnostics);
}

static bool climbs(const char *path) {
    return strncmp(path, "../", strlen("../")) == 0 || strstr(path, "/../");
}

// What {path} is made from. It never leads upwards, so it stays inside an output's folder.
static const char *from_current_folder(const char *path, Arena *arena) {
    char current[PATH_MAX];
    char real[PATH_MAX];
    if (strcmp(path, "-") == 0) {
        return "stdin";
    }
    if (path[0] == '/' || climbs(path)) {
        const char *folder = path_folder(path, arena);
        if (!folder || !realpath(folder, real) || !realpath(".", current)) {
            return path_name(path);
        }
        path = path_join(real, path_name(path), arena);
        path = path ? path_relative(current, path, arena) : NULL;
    }
    while (path && (climbs(path) || strncmp(path, "./", strlen("./")) == 0)) {
        path = strchr(path, '/') + 1;
    }
    return path;
}

static bool add_input(Job *job, const char *path, const char *before, const char *relative) {
    const Input input = {path, before, path ? path : before, relative};
    return !job->options.arena.exhausted && LIST_ADD(&job->options.arena, job->inputs, input);
}

// Appends the folder's scenes, as paths from it. Its warnings go to `found`.
static bool list_folder(Job *job, const char *folder, Strings *scenes, Diagnostics *found) {
    const char *const *paths = NULL;
    const UrpStatus status = urp_folder_list(job->context, folder, job->options.all_scenes, &paths);
    bool ok = collect_status(job->context, status, found);
    for (size_t i = 0; ok && paths[i]; i++) {
        ok = strings_add(scenes, arena_strdup(&job->options.arena, paths[i]), &job->options.arena);
    }
    return ok;
}

static bool refuse_empty(const char *folder, Diagnostics *diagnostics) {
    return diagnose(diagnostics, DIAG_UNREADABLE_FILE, (Location){.file = folder},
                    "the folder holds no scene or model; name a Unity project, or a folder of "
                    "scenes");
}

static bool add_folder(Job *job, const char *folder, Diagnostics *diagnostics) {
    if (job->options.action == ACTION_CONVERT) {
        return USAGE_ERROR(diagnostics,
                           "%s is a folder, and convert takes one scene; name its file", folder);
    }
    Strings scenes = {0};
    bool ok = list_folder(job, folder, &scenes, &job->folder_findings);
    for (size_t i = 0; ok && i < scenes.count; i++) {
        const char *scene = scenes.items[i];
        ok = add_input(job, path_join(folder, scene, &job->options.arena), NULL, scene);
    }
    return ok && (scenes.count > 0 || refuse_empty(folder, diagnostics));
}

static bool is_picture_name(const char *path) {
    static const char *const extensions[] = {".png", ".jpg", ".jpeg", ".webp"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        found |= path_has_extension(path, extensions[i]);
    }
    return found;
}

static bool add_named(Job *job, const char *path, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    if (strcmp(path, "-") != 0 && options->action != ACTION_INFO && is_folder(path)) {
        return add_folder(job, path, diagnostics);
    }
    if (options->action == ACTION_RENDER && !options->output && is_picture_name(path)) {
        return USAGE_ERROR(diagnostics, "%s is not a scene; did you mean -o %s?", path, path);
    }
    return add_input(job, path, NULL, from_current_folder(path, &job->options.arena));
}

// The earlier checkout has its own configuration, and its findings are past mending.
static bool list_earlier_folder(Job *job, const char *folder, Strings *scenes,
                                Diagnostics *diagnostics) {
    Diagnostics found = {0};
    const UrpStatus status = urp_context_configure(job->context, job->before_config);
    if (status == URP_BAD_INPUT) {
        job->before_config = NULL;
    }
    const bool ok = status != URP_SYSTEM_FAILED && list_folder(job, folder, scenes, &found);
    if (!ok) {
        diagnostics_merge(diagnostics, &found);
    }
    diagnostics_free(&found);
    return ok;
}

// The later folder's scenes in their order, then those that only the earlier one has.
static bool pair_folders(Job *job, const char *before, const char *after,
                         Diagnostics *diagnostics) {
    Arena *arena = &job->options.arena;
    Strings later = {0};
    Strings earlier = {0};
    bool ok = list_folder(job, after, &later, &job->folder_findings) &&
              list_earlier_folder(job, before, &earlier, diagnostics);
    Map unpaired = {0};
    for (size_t i = 0; ok && i < earlier.count; i++) {
        ok = map_put_name(&unpaired, arena, earlier.items[i], job);
    }
    for (size_t i = 0; ok && i < later.count; i++) {
        const char *scene = later.items[i];
        const char *twin = map_get_name(&unpaired, scene) ? path_join(before, scene, arena) : NULL;
        ok = map_put_name(&unpaired, arena, scene, NULL) &&
             add_input(job, path_join(after, scene, arena), twin, scene);
    }
    for (size_t i = 0; ok && i < earlier.count; i++) {
        const char *scene = earlier.items[i];
        if (map_get_name(&unpaired, scene)) {
            ok = add_input(job, NULL, path_join(before, scene, arena), scene);
        }
    }
    return ok && (job->inputs.count > 0 || refuse_empty(after, diagnostics));
}

static bool pair_inputs(Job *job, Diagnostics *diagnostics) {
    Options *options = &job->options;
    const char *before = options->inputs.items[0];
    const char *after = options->inputs.items[1];
    job->before_config = config_find(options, before, &options->arena);
    job->compares_folders = is_folder(after);
    return job->compares_folders
               ? pair_folders(job, before, after, diagnostics)
               : add_input(job, after, before, from_current_folder(after, &options->arena));
}

static bool check_all_scenes(const Options *options, Diagnostics *diagnostics) {
    LIST_EACH (const char *, path, options->inputs) {
        if (is_folder(*path)) {
            return true;
        }
    }
    return !option_was_given(options, option_find("--all-scenes")) ||
           USAGE_ERROR(diagnostics,
                       "--all-scenes does nothing to a file; name the project's folder");
}

bool inputs_gather(Job *job, Diagnostics *diagnostics) {
    Options *options = &job->options;
    if (options->input_list && !read_list(options, diagnostics)) {
        return false;
    }
    bool ok = true;
    if (options->action == ACTION_DIFF) {
        ok = pair_inputs(job, diagnostics);
    } else {
        for (size_t i = 0; ok && i < options->inputs.count; i++) {
            ok = add_named(job, options->inputs.items[i], diagnostics);
        }
    }
    if (!ok) {
        diagnostics_merge(diagnostics, &job->folder_findings);
    }
    return ok && check_all_scenes(options, diagnostics) && read_standard_input(job, diagnostics);
}
