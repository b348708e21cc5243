#include "load/unity/project/omissions.h"

typedef struct Wording {
    const char *one;
    const char *several;
    const char *instead;
} Wording;

static const Wording wordings[OMIT_COUNT] = {
#define X(name, one, several, instead) {one, several, instead},
    OMISSION_TABLE(X)
#undef X
};

void omit(Omissions *omissions, Omission kind, const char *example) {
    omissions->counts[kind]++;
    if (!omissions->examples[kind]) {
        omissions->examples[kind] = example;
    }
}

static void describe(const Wording *wording, size_t count, const char *example, Text *out) {
    if (wording->several) {
        text_printf(out, "%zu %s", count, count == 1 ? wording->one : wording->several);
    } else {
        text_append(out, wording->one);
    }
    text_append(out, " (");
    if (example) {
        text_printf(out, "%s%s: ", example, count > 1 ? " and more" : "");
    }
    text_printf(out, "%s)", wording->instead);
}

void omissions_report(const Omissions *omissions, const char *file, Diagnostics *diagnostics) {
    Text list = {0};
    for (int kind = 0; kind < OMIT_COUNT; kind++) {
        if (omissions->counts[kind] > 0) {
            text_append(&list, list.length > 0 ? ", " : "");
            describe(&wordings[kind], omissions->counts[kind], omissions->examples[kind], &list);
        }
    }
    if (list.length > 0) {
        diagnose(diagnostics, DIAG_NOT_REPRODUCED, (Location){.file = file}, "not reproduced: %s",
                 text_string(&list));
    }
    text_free(&list);
}
