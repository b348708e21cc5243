#include "output/findings/fingerprint.h"

#include "io/path.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

// The last such folder, since a checkout may itself lie under one.
const char *path_in_unity_project(const char *path) {
    const char *found = NULL;
    for (const char *at = path; *at; at++) {
        const bool starts_name = at == path || at[-1] == '/';
        if (starts_name && (starts_with(at, "Assets/") || starts_with(at, "Packages/") ||
                            starts_with(at, "ProjectSettings/"))) {
            found = at;
        }
    }
    return found;
}

// The length of the marker before a number that only says where something stands: a list index, a
// line, or what tells namesakes apart. 0 when there is none at `at`.
static size_t position_marker(const char *at) {
    static const char *const markers[] = {"[", ":", "line ", " #"};
    for (size_t i = 0; i < COUNT_OF(markers); i++) {
        const size_t length = strlen(markers[i]);
        if (starts_with(at, markers[i]) && at[length] >= '0' && at[length] <= '9') {
            return length;
        }
    }
    return 0;
}

static void append_stable(Text *out, const char *text, const char *folder, size_t folder_length) {
    for (const char *at = text; *at;) {
        const size_t marker = position_marker(at);
        const bool starts_word = at == text || strchr(" \"(", at[-1]);
        if (marker > 0) {
            at += marker + strspn(at + marker, "0123456789");
        } else if (folder_length > 0 && starts_word && strncmp(at, folder, folder_length) == 0) {
            at += folder_length;
        } else {
            text_append_bytes(out, at++, 1);
        }
    }
    text_append(out, "\n");
}

bool finding_fingerprint(const Diagnostic *finding, Fingerprint *fingerprint) {
    const char *file = finding->location.file ? finding->location.file : "";
    const char *in_project = path_in_unity_project(file);
    const char *name = in_project ? in_project : path_name(file);
    Text stable = {0};
    text_printf(&stable, "%s\n%s\n", diagnostic_kind(finding->id)->id, name);
    append_stable(&stable, finding->location.path ? finding->location.path : "", file, 0);
    append_stable(&stable, finding->message, file, (size_t)(name - file));
    snprintf(fingerprint->hex, sizeof fingerprint->hex, "%016" PRIx64,
             (uint64_t)XXH64(text_string(&stable), stable.length, 0));
    const bool ok = !stable.failed;
    text_free(&stable);
    return ok;
}
