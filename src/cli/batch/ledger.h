// What became of each input, kept for the files that are written once a run has ended: the findings
// of `check`, --junit, --summary and an updated baseline.
#pragma once

#include "cli/batch/schedule.h"

#include <signal.h>

typedef struct Ledger {
    const Job *job;
    UrpResults *findings; // what `check` prints
    UrpResults *cases;

    // Of the input whose items are arriving:
    Fault status;
    double seconds;
    Result shown; // has the pictures of its first frame that failed, or else of its first
} Ledger;

// False when memory runs out. Free the ledger whatever the result.
bool ledger_open(Ledger *ledger, const Job *job);
void ledger_free(Ledger *ledger);

// Adds an item of the current input, in order, and may take its attachments.
void ledger_add(Ledger *ledger, Item *item, Fault status);
// Makes a case of the items added since the last.
void ledger_end_case(Ledger *ledger, const char *name, bool was_reached);

// `status` is the run's. A baseline is not written after an input was lost.
void ledger_write(Ledger *ledger, Fault status, const volatile sig_atomic_t *cancelled,
                  Diagnostics *diagnostics);
