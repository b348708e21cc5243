// Gathers what a run found, for the writers of findings and summaries.
#include "api/handles.h"

#include "base/message.h"
#include "output/findings.h"

#include <stdlib.h>

struct UrpResults {
    UrpContext *context;
    Diagnostics findings;
};

UrpResults *urp_results_create(UrpContext *context) {
    UrpResults *results = malloc(sizeof *results);
    if (results) {
        *results = (UrpResults){.context = context};
    }
    return results;
}

void urp_results_destroy(UrpResults *results) {
    if (results) {
        diagnostics_free(&results->findings);
        free(results);
    }
}

void urp_results_add_message(UrpResults *results, const UrpMessage *message) {
    diagnostics_add_message(&results->findings, message);
}

UrpStatus urp_results_write(UrpResults *results, UrpResultsFormat format, UrpBytes *file) {
    context_begin_call(results->context);
    Text text = {.failed = results->findings.arena.exhausted};
    findings_write(&text, &results->findings, (FindingsFormat)format);
    return context_end_call_with(results->context, true, &text, file);
}
