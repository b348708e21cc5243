// The summary as one offline page. It is complete without its script, which adds the sliders.
#include "base/base64.h"
#include "output/findings/findings.h"
#include "output/findings/results_formats.h"
#include "output/markup.h"
#include "output/report/page.h"

static const char *const status_classes[] = {
    [RESULT_PASSED] = "passed",
    [RESULT_FAILED] = "failed",
    [RESULT_ERROR] = "error",
    [RESULT_SKIPPED] = "skipped",
};

static void write_figure(Text *out, const Text *png, const char *role, const char *caption) {
    if (png->length > 0) {
        text_printf(out, "<figure class=\"%s\"><img alt=\"%s\" src=\"data:image/png;base64,", role,
                    caption);
        base64_append(out, (const uint8_t *)png->data, png->length);
        text_printf(out, "\"><figcaption>%s</figcaption></figure>\n", caption);
    }
}

static void write_pictures(Text *out, const ResultCase *result) {
    if (result->before.length == 0 && result->after.length == 0 && result->difference.length == 0) {
        return;
    }
    text_append(out, "<div class=\"pictures\">\n");
    write_figure(out, &result->before, "before", "Before");
    write_figure(out, &result->after, "after", result->before.length > 0 ? "After" : "Picture");
    write_figure(out, &result->difference, "difference", "Difference");
    text_append(out, "</div>\n");
}

static void write_changes(Text *out, const ResultCase *result) {
    text_append(out, "<h3>Changes</h3>\n<ul class=\"changes\">\n");
    LIST_EACH (const char *const, change, result->changes) {
        text_append(out, "<li>");
        markup_append_xml(out, *change);
        text_append(out, "</li>\n");
    }
    text_append(out, "</ul>\n");
}

static void write_findings(Text *out, const ResultCase *result) {
    text_append(out, "<h3>Findings</h3>\n<ul class=\"findings\">\n");
    LIST_EACH (const Diagnostic, finding, result->findings.list) {
        const char *level = diagnostic_level(finding);
        text_printf(out, "<li><b class=\"%s\">%s: %s</b> <span>", level, level,
                    diagnostic_kind(finding->id)->id);
        markup_append_xml(out, finding->message);
        text_append(out, "</span> <code>");
        findings_append_place(out, &finding->location, markup_append_xml);
        text_append(out, "</code></li>\n");
    }
    text_append(out, "</ul>\n");
}

static void write_count(Text *out, size_t count, const char *noun) {
    if (count > 0) {
        text_printf(out, "<small>%zu %s%s</small>", count, noun, count == 1 ? "" : "s");
    }
}

static void write_case(Text *out, const Results *results, const ResultCase *result) {
    const bool has_content = result->changes.count > 0 || result->findings.list.count > 0 ||
                             result->before.length > 0 || result->after.length > 0;
    text_printf(out, "<details%s>\n<summary><b class=\"%s\">%s</b><h2>", has_content ? " open" : "",
                status_classes[result->status], results_status_word(results, result->status));
    markup_append_xml(out, result->name);
    text_append(out, "</h2>");
    write_count(out, result->changes.count, "change");
    write_count(out, result->findings.list.count, "finding");
    if (result->score > 0) {
        text_printf(out, "<small>score %.4f</small>", result->score);
    }
    text_append(out, "</summary>\n");
    write_pictures(out, result);
    if (result->changes.count > 0) {
        write_changes(out, result);
    }
    if (result->findings.list.count > 0) {
        write_findings(out, result);
    }
    text_append(out, "</details>\n");
}

void write_html_summary(Text *out, const Results *results) {
    Text body = {0};
    text_printf(&body, "<h1>urprender %s: ", results->command);
    results_append_tally(&body, results);
    text_append(&body, "</h1>\n");
    for (size_t rank = 0; rank < RESULT_STATUS_COUNT; rank++) {
        for (size_t i = 0; i < results->count; i++) {
            if (results->items[i].status == results_worst_first[rank]) {
                write_case(&body, results, &results->items[i]);
            }
        }
    }
    page_fill(out, "results.html", &body);
    text_free(&body);
}
