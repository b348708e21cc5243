#include "output/findings.h"

#include <string.h>

const char *const findings_format_names[] = {"text", "json", "github", "sarif", NULL};

static const char *severity_name(DiagnosticId id) {
    return diagnostic_kind(id)->severity == SEVERITY_ERROR ? "error" : "warning";
}

static const char *or_empty(const char *string) {
    return string ? string : "";
}

static void write_text(Text *out, const Diagnostics *findings) {
    LIST_EACH (const Diagnostic, finding, findings->list) {
        diagnostic_format(finding, out);
    }
}

static void write_json(Text *out, const Diagnostics *findings) {
    text_append(out, "[");
    LIST_EACH (const Diagnostic, finding, findings->list) {
        const Location *at = &finding->location;
        text_printf(out, "%s\n  {\"id\": \"%s\", \"severity\": \"%s\", \"file\": ",
                    finding == findings->list.items ? "" : ",", diagnostic_kind(finding->id)->id,
                    severity_name(finding->id));
        text_append_json(out, or_empty(at->file));
        text_printf(out, ", \"line\": %u, \"column\": %u, \"path\": ", at->line, at->column);
        text_append_json(out, or_empty(at->path));
        text_append(out, ", \"message\": ");
        text_append_json(out, finding->message);
        text_append(out, "}");
    }
    text_append(out, findings->list.count > 0 ? "\n]\n" : "]\n");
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
        text_printf(out, "::%s ", severity_name(finding->id));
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

static void append_uri(Text *out, const char *path) {
    text_append(out, *path == '/' ? "\"file://" : "\"");
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        const bool unreserved = (*c >= 'a' && *c <= 'z') || (*c >= 'A' && *c <= 'Z') ||
                                (*c >= '0' && *c <= '9') || strchr("-._~/", *c);
        text_printf(out, unreserved ? "%c" : "%%%02X", *c);
    }
    text_append(out, "\"");
}

// SARIF reads "[text](target)" in a plain message as a link, unless the brackets are escaped.
static void append_sarif_message(Text *out, const char *message) {
    const bool could_link = strstr(message, "](") != NULL;
    Text escaped = {0};
    for (const char *c = message; *c; c++) {
        text_printf(&escaped, could_link && strchr("[]\\", *c) ? "\\%c" : "%c", *c);
    }
    text_append_json(out, text_string(&escaped));
    out->failed |= escaped.failed;
    text_free(&escaped);
}

static void write_sarif_location(Text *out, const Location *at) {
    text_append(out, ", \"locations\": [{\"physicalLocation\": {\"artifactLocation\": {\"uri\": ");
    append_uri(out, at->file);
    text_append(out, "}");
    if (at->line > 0) {
        text_printf(out, ", \"region\": {\"startLine\": %u, \"startColumn\": %u}", at->line,
                    at->column > 0 ? at->column : 1);
    }
    text_append(out, "}");
    if (at->path && *at->path) {
        text_append(out, ", \"logicalLocations\": [{\"fullyQualifiedName\": ");
        text_append_json(out, at->path);
        text_append(out, "}]");
    }
    text_append(out, "}]");
}

// Only the rules that were broken.
static void write_sarif_rules(Text *out, const Diagnostics *findings) {
    bool listed[DIAG_COUNT] = {0};
    LIST_EACH (const Diagnostic, finding, findings->list) {
        const DiagnosticKind *kind = diagnostic_kind(finding->id);
        if (!listed[finding->id]) {
            text_printf(out, "%s\n      {\"id\": \"%s\", \"shortDescription\": {\"text\": ",
                        finding == findings->list.items ? "" : ",", kind->id);
            text_append_json(out, kind->summary);
            text_printf(out, "}, \"defaultConfiguration\": {\"level\": \"%s\"}}",
                        severity_name(finding->id));
        }
        listed[finding->id] = true;
    }
}

static void write_sarif(Text *out, const Diagnostics *findings) {
    text_append(out, "{\n"
                     "  \"$schema\": \"https://json.schemastore.org/sarif-2.1.0.json\",\n"
                     "  \"version\": \"2.1.0\",\n"
                     "  \"runs\": [{\n"
                     "    \"tool\": {\"driver\": {\"name\": \"urprender\", "
                     "\"version\": \"" URPRENDER_VERSION "\", \"rules\": [");
    write_sarif_rules(out, findings);
    text_append(out, "\n    ]}},\n"
                     "    \"columnKind\": \"unicodeCodePoints\",\n"
                     "    \"results\": [");
    LIST_EACH (const Diagnostic, finding, findings->list) {
        text_printf(out,
                    "%s\n      {\"ruleId\": \"%s\", \"level\": \"%s\", \"message\": {\"text\": ",
                    finding == findings->list.items ? "" : ",", diagnostic_kind(finding->id)->id,
                    severity_name(finding->id));
        append_sarif_message(out, finding->message);
        text_append(out, "}");
        if (finding->location.file) {
            write_sarif_location(out, &finding->location);
        }
        text_append(out, "}");
    }
    text_append(out, "\n    ]\n  }]\n}\n");
}

void findings_write(Text *out, const Diagnostics *findings, FindingsFormat format) {
    static void (*const writers[])(Text *, const Diagnostics *) = {
        [FINDINGS_TEXT] = write_text,
        [FINDINGS_JSON] = write_json,
        [FINDINGS_GITHUB] = write_github,
        [FINDINGS_SARIF] = write_sarif,
    };
    writers[format](out, findings);
}
