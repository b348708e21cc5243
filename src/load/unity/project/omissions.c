#include "load/unity/project/omissions.h"

#include "load/unity/files/asset_file.h"

static const Gap common_gaps[OMIT_COUNT] = {
#define X(name, one, several, drawn) {.what = (one), .plural = (several), .instead = (drawn)},
    OMISSION_TABLE(X)
#undef X
};

void omissions_add(Omissions *omissions, Gap gap) {
    Arena *arena = omissions->arena;
    gap.what = gap.what ? arena_strdup(arena, gap.what) : NULL;
    gap.instead = gap.instead ? arena_strdup(arena, gap.instead) : NULL;
    gap.subject = gap.subject && *gap.subject ? arena_strdup(arena, gap.subject) : NULL;
    // An override may move the field, so it is copied too.
    gap.at = field_file(gap.at) ? arena_copy(arena, gap.at, sizeof *gap.at) : omissions->component;
    if (gap.what && gap.instead) {
        (void)LIST_ADD(arena, omissions->gaps, gap);
    }
}

void omit(Omissions *omissions, Omission kind, const char *example) {
    omit_at(omissions, kind, example, NULL);
}

void omit_at(Omissions *omissions, Omission kind, const char *example, const Field *at) {
    Gap gap = common_gaps[kind];
    gap.at = at;
    gap.subject = example;
    omissions_add(omissions, gap);
}

static void report_kind(const Gap *first, size_t count, const char *file,
                        Diagnostics *diagnostics) {
    Text text = {0};
    if (first->plural) {
        text_printf(&text, "%zu ", count);
    }
    text_printf(&text, "%s (", first->plural && count > 1 ? first->plural : first->what);
    if (first->subject) {
        text_printf(&text, "%s%s: ", first->subject, count > 1 ? " and more" : "");
    }
    diagnostics->arena.exhausted |= text.failed;
    diagnose(diagnostics, DIAG_NOT_REPRODUCED,
             first->at ? field_location(first->at) : (Location){.file = file},
             "not reproduced: %s%s)", text_string(&text), first->instead);
    text_free(&text);
}

typedef struct Tally {
    const Gap *first;
    size_t count;
} Tally;

void omissions_report(const Omissions *omissions, const char *file, Diagnostics *diagnostics) {
    Map tallies = {0};
    LIST_EACH (const Gap, gap, omissions->gaps) {
        Tally *tally = map_get_name(&tallies, gap->what);
        if (!tally) {
            tally = arena_copy(omissions->arena, &(Tally){.first = gap}, sizeof *tally);
            if (!tally || !map_put_name(&tallies, omissions->arena, gap->what, tally)) {
                return;
            }
        }
        tally->count++;
    }
    LIST_EACH (const Gap, gap, omissions->gaps) {
        const Tally *tally = map_get_name(&tallies, gap->what);
        if (tally->first == gap) {
            report_kind(gap, tally->count, file, diagnostics);
        }
    }
}

void omissions_list(const Omissions *omissions, const char *file, Diagnostics *list) {
    LIST_EACH (const Gap, gap, omissions->gaps) {
        const Location place =
            gap->at ? field_place(gap->at, omissions->arena) : (Location){.file = file};
        diagnose(list, DIAG_NOT_REPRODUCED, place, "%s (%s%s%s)", gap->what,
                 gap->subject ? gap->subject : "", gap->subject ? ": " : "", gap->instead);
    }
}
