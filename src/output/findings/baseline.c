#include "output/findings/baseline.h"

#include "base/json_writer.h"
#include "io/files.h"
#include "io/path.h"
#include "output/findings/fingerprint.h"

#include <cjson/cJSON.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { BASELINE_VERSION = 1 };

// Empty when the folder does not exist yet.
static const char *real_folder_of(const char *path, Arena *arena) {
    char real[PATH_MAX];
    const char *folder = path_folder(path, arena);
    return folder ? arena_strdup(arena, realpath(folder, real) ? real : "") : NULL;
}

// A name for the finding's file that holds in every checkout: from its Unity project, else from
// the baseline's folder.
static const char *portable_file(const Diagnostic *finding, const char *folder, Arena *arena) {
    const char *file = finding->location.file ? finding->location.file : "";
    const char *in_project = path_in_unity_project(file);
    if (in_project) {
        return in_project;
    }
    char real[PATH_MAX];
    const size_t length = strlen(folder);
    const bool is_inside = length > 0 && realpath(file, real) &&
                           strncmp(real, folder, length) == 0 && real[length] == '/';
    return is_inside ? arena_strdup(arena, real + length + 1) : path_name(file);
}

static bool can_be_excused(const Diagnostic *finding) {
    return diagnostic_kind(finding->id)->severity == SEVERITY_WARNING && !finding->note;
}

typedef struct Entry {
    const char *file;
    const Diagnostic *finding;
    Fingerprint fingerprint;
} Entry;

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    const int by_file = strcmp(a->file, b->file);
    const int by_fingerprint = strcmp(a->fingerprint.hex, b->fingerprint.hex);
    if (by_file != 0 || by_fingerprint != 0) {
        return by_file != 0 ? by_file : by_fingerprint;
    }
    return strcmp(a->finding->message, b->finding->message);
}

static void write_entries(Text *out, const Entry *entries, size_t count) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_INDENTED);
    json_write_int(&json, "version", BASELINE_VERSION);
    json_open_array(&json, "findings", count > 0 ? JSON_INDENTED : JSON_SPACED);
    for (size_t i = 0; i < count; i++) {
        json_open_object(&json, NULL, JSON_SPACED);
        json_write_string(&json, "file", entries[i].file);
        json_write_string(&json, "id", diagnostic_kind(entries[i].finding->id)->id);
        json_write_string(&json, "fingerprint", entries[i].fingerprint.hex);
        json_write_string(&json, "message", entries[i].finding->message);
        json_close(&json);
    }
    json_close(&json);
    json_close(&json);
    text_append(out, "\n");
}

void baseline_write(Text *out, const char *path, const Diagnostics *findings) {
    Arena arena = {0};
    LIST(Entry) entries = {0};
    const char *folder = real_folder_of(path, &arena);
    bool ok = folder != NULL;
    LIST_EACH (const Diagnostic, finding, findings->list) {
        if (ok && can_be_excused(finding)) {
            Entry entry = {portable_file(finding, folder, &arena), .finding = finding};
            ok = entry.file && finding_fingerprint(finding, &entry.fingerprint) &&
                 LIST_ADD(&arena, entries, entry);
        }
    }
    if (entries.count > 1) {
        qsort(entries.items, entries.count, sizeof(Entry), compare_entries);
    }
    write_entries(out, entries.items, entries.count);
    out->failed |= !ok;
    arena_free(&arena);
}

static const char *string_member(const cJSON *object, const char *key) {
    return cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(object, key));
}

// NULL when memory runs out.
static size_t *allowance_for(Baseline *baseline, const char *file, const char *fingerprint) {
    const char *key = arena_printf(&baseline->arena, "%s %s", fingerprint, file);
    if (!key) {
        return NULL;
    }
    size_t *allowance = map_get_name(&baseline->allowances, key);
    if (!allowance) {
        allowance = ARENA_NEW(&baseline->arena, size_t);
    }
    if (!allowance || !map_put_name(&baseline->allowances, &baseline->arena, key, allowance)) {
        return NULL;
    }
    return allowance;
}

static bool read_entries(Baseline *baseline, const cJSON *root, Location at,
                         Diagnostics *diagnostics) {
    const cJSON *version = cJSON_GetObjectItemCaseSensitive(root, "version");
    const cJSON *findings = cJSON_GetObjectItemCaseSensitive(root, "findings");
    if (cJSON_GetNumberValue(version) != BASELINE_VERSION || !cJSON_IsArray(findings)) {
        return diagnose(diagnostics, DIAG_INVALID_VALUE, at,
                        "this is not a baseline of version %d; write one with --update-baseline",
                        BASELINE_VERSION);
    }
    for (const cJSON *entry = findings->child; entry; entry = entry->next) {
        const char *file = string_member(entry, "file");
        const char *fingerprint = string_member(entry, "fingerprint");
        if (!file || !fingerprint) {
            return diagnose(diagnostics, DIAG_MISSING_KEY, at,
                            "an entry lacks its \"file\" or \"fingerprint\"; write the baseline "
                            "again with --update-baseline");
        }
        size_t *allowance = allowance_for(baseline, file, fingerprint);
        if (!allowance) {
            return false;
        }
        ++*allowance;
    }
    return true;
}

static bool parse_baseline(Baseline *baseline, const char *text, Location at,
                           Diagnostics *diagnostics) {
    const char *end = text;
    cJSON *root = cJSON_ParseWithOpts(text, &end, true);
    if (!root) {
        at.line = 1;
        for (const char *c = text; c < end; c++) {
            at.line += *c == '\n';
        }
        return diagnose(diagnostics, DIAG_SYNTAX, at,
                        "the baseline is not valid JSON; mend it, or write it again with "
                        "--update-baseline");
    }
    const bool ok = read_entries(baseline, root, at, diagnostics);
    cJSON_Delete(root);
    return ok;
}

bool baseline_read(Baseline *baseline, const char *path, Diagnostics *diagnostics) {
    Arena scratch = {0};
    Bytes text = {0};
    const Location at = {.file = path};
    baseline->folder = real_folder_of(path, &baseline->arena);
    const bool ok =
        baseline->folder &&
        files_read_text(&(Files){.diagnostics = diagnostics}, path, at, &scratch, &text) &&
        parse_baseline(baseline, (const char *)text.data, at, diagnostics);
    arena_free(&scratch);
    return ok;
}

static bool use_allowance(Baseline *baseline, const Diagnostic *finding) {
    Fingerprint fingerprint;
    const char *file = portable_file(finding, baseline->folder, &baseline->arena);
    if (!file || !finding_fingerprint(finding, &fingerprint)) {
        return false;
    }
    size_t *allowance = allowance_for(baseline, file, fingerprint.hex);
    if (!allowance || *allowance == 0) {
        return false;
    }
    --*allowance;
    return true;
}

bool baseline_excuses(Baseline *baseline, const Diagnostic *finding) {
    if (baseline->allowances.count == 0 || !can_be_excused(finding)) {
        return false;
    }
    Text line = {0};
    diagnostic_format(finding, &line);
    bool excused = map_get_name(&baseline->excused, text_string(&line)) != NULL;
    if (!excused && !line.failed && use_allowance(baseline, finding)) {
        excused = map_put_name(&baseline->excused, &baseline->arena, line.data, baseline);
    }
    text_free(&line);
    return excused;
}

void baseline_free(Baseline *baseline) {
    arena_free(&baseline->arena);
    *baseline = (Baseline){0};
}
