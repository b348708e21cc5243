// JUnit XML, with the elements and attributes that Jenkins, GitLab and GitHub's reporters share.
#include "output/findings/results_formats.h"
#include "output/markup.h"

// A line for each change and each finding.
static void append_details(Text *out, const ResultCase *result) {
    LIST_EACH (const char *const, change, result->changes) {
        markup_append_xml(out, *change);
        text_append(out, "\n");
    }
    LIST_EACH (const Diagnostic, finding, result->findings.list) {
        Text line = {0};
        diagnostic_format(finding, &line);
        text_truncate(&line, line.length - 1);
        markup_append_xml(out, text_string(&line));
        text_append(out, "\n");
        out->failed |= line.failed;
        text_free(&line);
    }
}

// The first error, else the first warning, else NULL.
static const Diagnostic *main_cause(const ResultCase *result) {
    const Diagnostic *warning = NULL;
    LIST_EACH (const Diagnostic, finding, result->findings.list) {
        if (diagnostic_kind(finding->id)->severity == SEVERITY_ERROR) {
            return finding;
        }
        if (!warning && !finding->note) {
            warning = finding;
        }
    }
    return warning;
}

static void write_problem(Text *out, const ResultCase *result, const char *element) {
    const Diagnostic *cause = main_cause(result);
    text_printf(out, "      <%s", element);
    if (cause || result->changes.count > 0) {
        text_printf(out, " type=\"%s\" message=\"",
                    diagnostic_kind(cause ? cause->id : DIAG_SCENE_DIFFERS)->id);
        markup_append_xml(out, cause ? cause->message : result->changes.items[0]);
        text_append(out, "\"");
    }
    text_append(out, ">");
    append_details(out, result);
    text_printf(out, "</%s>\n", element);
}

static void write_case(Text *out, const Results *results, const ResultCase *result) {
    text_printf(out, "    <testcase classname=\"urprender.%s\" name=\"", results->command);
    markup_append_xml(out, result->name);
    text_printf(out, "\" time=\"%.3f\">\n", result->seconds);
    if (result->status == RESULT_FAILED || result->status == RESULT_ERROR) {
        write_problem(out, result, result->status == RESULT_FAILED ? "failure" : "error");
    } else if (result->status == RESULT_SKIPPED) {
        text_append(out, "      <skipped/>\n");
    } else if (result->findings.list.count > 0) {
        text_append(out, "      <system-out>");
        append_details(out, result);
        text_append(out, "</system-out>\n");
    }
    text_append(out, "    </testcase>\n");
}

static void open_suite(Text *out, const Results *results, const char *opener) {
    double seconds = 0;
    for (size_t i = 0; i < results->count; i++) {
        seconds += results->items[i].seconds;
    }
    text_printf(out,
                "%s name=\"urprender %s\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" "
                "skipped=\"%zu\" time=\"%.3f\">\n",
                opener, results->command, results->count, results->by_status[RESULT_FAILED],
                results->by_status[RESULT_ERROR], results->by_status[RESULT_SKIPPED], seconds);
}

void write_junit(Text *out, const Results *results) {
    text_append(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    open_suite(out, results, "<testsuites");
    open_suite(out, results, "  <testsuite");
    for (size_t i = 0; i < results->count; i++) {
        write_case(out, results, &results->items[i]);
    }
    text_append(out, "  </testsuite>\n</testsuites>\n");
}
