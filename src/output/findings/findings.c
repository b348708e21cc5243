#include "output/findings/findings.h"

#include "output/findings/sarif.h"

#include <string.h>

static const char *or_empty(const char *string) {
    return string ? string : "";
}

static void write_text(Text *out, const Diagnostics *findings) {
    LIST_EACH (const Diagnostic, finding, findings->list) {
        diagnostic_format(finding, out);
    }
}

void findings_write_json(JsonWriter *json, const char *key, const Diagnostics *findings,
                         JsonLayout layout) {
    json_open_array(json, key, findings->list.count > 0 ? layout : JSON_SPACED);
    LIST_EACH (const Diagnostic, finding, findings->list) {
        const Location *at = &finding->location;
        json_open_object(json, NULL, JSON_SPACED);
        json_write_string(json, "id", diagnostic_kind(finding->id)->id);
        json_write_string(json, "severity", diagnostic_level(finding));
        json_write_string(json, "file", or_empty(at->file));
        json_write_int(json, "line", at->line);
        json_write_int(json, "column", at->column);
        json_write_string(json, "path", or_empty(at->path));
        json_write_string(json, "message", finding->message);
        json_close(json);
    }
    json_close(json);
}

static void write_json(Text *out, const Diagnostics *findings) {
    findings_write_json(&(JsonWriter){.out = out}, NULL, findings, JSON_INDENTED);
    text_append(out, "\n");
}

// Makes the string printable, so that it cannot start a line, and percent-encodes `special`.
static void append_for_github(Text *out, const char *string, const char *special) {
    Text printable = {0};
    text_append_printable(&printable, string);
    for (const char *c = text_string(&printable); *c; c++) {
        text_printf(out, strchr(special, *c) ? "%%%02X" : "%c", *c);
    }
    out->failed |= printable.failed;
    text_free(&printable);
}

// Workflow commands, which GitHub Actions shows as annotations on the file.
static void write_github(Text *out, const Diagnostics *findings) {
    LIST_EACH (const Diagnostic, finding, findings->list) {
        const Location *at = &finding->location;
        text_printf(out, "::%s ", finding->note ? "notice" : diagnostic_level(finding));
        if (at->file) {
            text_append(out, "file=");
            append_for_github(out, at->file, "%:,");
            text_append(out, ",");
        }
        if (at->line > 0) {
            text_printf(out, "line=%u,", at->line);
        }
        if (at->line > 0 && at->column > 0) {
            text_printf(out, "col=%u,", at->column);
        }
        text_printf(out, "title=%s::", diagnostic_kind(finding->id)->id);
        if (at->path && *at->path) {
            append_for_github(out, at->path, "%");
            text_append(out, ": ");
        }
        append_for_github(out, finding->message, "%");
        text_append(out, "\n");
    }
}

void findings_write(Text *out, const Diagnostics *findings, FindingsFormat format) {
    static void (*const writers[])(Text *, const Diagnostics *) = {
        [FINDINGS_TEXT] = write_text,
        [FINDINGS_JSON] = write_json,
        [FINDINGS_GITHUB] = write_github,
        [FINDINGS_SARIF] = sarif_write,
    };
    writers[format](out, findings);
}

void findings_append_place(Text *out, const Location *at, void (*escape)(Text *, const char *)) {
    escape(out, at->file ? at->file : "urprender");
    if (at->line > 0) {
        text_printf(out, ":%u", at->line);
    }
    if (at->path && *at->path) {
        text_append(out, ", ");
        escape(out, at->path);
    }
}
