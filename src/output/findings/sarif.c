#include "output/findings/sarif.h"

#include "base/json_writer.h"
#include "output/findings/fingerprint.h"

#include <string.h>

static void write_uri(JsonWriter *json, const char *path) {
    Text uri = {0};
    text_append(&uri, *path == '/' ? "file://" : "");
    for (const unsigned char *c = (const unsigned char *)path; *c; c++) {
        const bool unreserved = (*c >= 'a' && *c <= 'z') || (*c >= 'A' && *c <= 'Z') ||
                                (*c >= '0' && *c <= '9') || strchr("-._~/", *c);
        text_printf(&uri, unreserved ? "%c" : "%%%02X", *c);
    }
    json_write_text(json, "uri", &uri);
    text_free(&uri);
}

// A plain message takes "{0}" for a placeholder unless the braces are doubled (section 3.11.5),
// and "[text](target)" for a link unless the brackets are escaped (3.11.6).
static void write_message(JsonWriter *json, const char *key, const char *message) {
    const bool could_link = strstr(message, "](") != NULL;
    Text escaped = {0};
    for (const char *c = message; *c; c++) {
        if (*c == '{' || *c == '}') {
            text_append_bytes(&escaped, c, 1);
        } else if (could_link && strchr("[]\\", *c)) {
            text_append(&escaped, "\\");
        }
        text_append_bytes(&escaped, c, 1);
    }
    json_open_object(json, key, JSON_SPACED);
    json_write_text(json, "text", &escaped);
    text_free(&escaped);
    json_close(json);
}

static void write_location(JsonWriter *json, const Location *at) {
    json_open_array(json, "locations", JSON_SPACED);
    json_open_object(json, NULL, JSON_SPACED);
    json_open_object(json, "physicalLocation", JSON_SPACED);
    json_open_object(json, "artifactLocation", JSON_SPACED);
    write_uri(json, at->file);
    json_close(json);
    if (at->line > 0) {
        json_open_object(json, "region", JSON_SPACED);
        json_write_int(json, "startLine", at->line);
        json_write_int(json, "startColumn", at->column > 0 ? at->column : 1);
        json_close(json);
    }
    json_close(json);
    if (at->path && *at->path) {
        json_open_array(json, "logicalLocations", JSON_SPACED);
        json_open_object(json, NULL, JSON_SPACED);
        json_write_string(json, "fullyQualifiedName", at->path);
        json_close(json);
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

// Lists only the rules that were broken.
static void write_tool(JsonWriter *json, const Diagnostics *findings) {
    json_open_object(json, "tool", JSON_SPACED);
    json_open_object(json, "driver", JSON_SPACED);
    json_write_string(json, "name", "urprender");
    json_write_string(json, "version", URPRENDER_VERSION);
    json_open_array(json, "rules", JSON_INDENTED);
    bool listed[DIAG_COUNT] = {0};
    LIST_EACH (const Diagnostic, finding, findings->list) {
        if (!listed[finding->id]) {
            const DiagnosticKind *kind = diagnostic_kind(finding->id);
            json_open_object(json, NULL, JSON_SPACED);
            json_write_string(json, "id", kind->id);
            write_message(json, "shortDescription", kind->summary);
            json_open_object(json, "defaultConfiguration", JSON_SPACED);
            json_write_string(json, "level", diagnostic_level(&(Diagnostic){.id = finding->id}));
            json_close(json);
            json_close(json);
        }
        listed[finding->id] = true;
    }
    json_close(json);
    json_close(json);
    json_close(json);
}

// How often each fingerprint has been written for each file.
typedef struct Occurrences {
    Arena arena;
    Map counts;
} Occurrences;

// Findings that share a fingerprint are numbered, so that each is an alert of its own.
static bool write_fingerprint(JsonWriter *json, const Diagnostic *finding, Occurrences *seen) {
    Fingerprint fingerprint;
    if (!finding_fingerprint(finding, &fingerprint)) {
        return false;
    }
    const char *file = finding->location.file;
    const char *key = arena_printf(&seen->arena, "%s%s", fingerprint.hex, file ? file : "");
    size_t *count = key ? map_get_name(&seen->counts, key) : NULL;
    if (key && !count) {
        count = ARENA_NEW(&seen->arena, size_t);
    }
    if (!count || !map_put_name(&seen->counts, &seen->arena, key, count)) {
        return false;
    }
    ++*count;
    json_open_object(json, "partialFingerprints", JSON_SPACED);
    json_write_format(json, "urprender/v1", "%s:%zu", fingerprint.hex, *count);
    json_close(json);
    return true;
}

static void write_results(JsonWriter *json, const Diagnostics *findings) {
    Occurrences seen = {0};
    json_open_array(json, "results", JSON_INDENTED);
    LIST_EACH (const Diagnostic, finding, findings->list) {
        json_open_object(json, NULL, JSON_SPACED);
        json_write_string(json, "ruleId", diagnostic_kind(finding->id)->id);
        json_write_string(json, "level", diagnostic_level(finding));
        write_message(json, "message", finding->message);
        if (finding->location.file) {
            write_location(json, &finding->location);
        }
        if (!write_fingerprint(json, finding, &seen)) {
            json->out->failed = true;
        }
        json_close(json);
    }
    json_close(json);
    arena_free(&seen.arena);
}

void sarif_write(Text *out, const Diagnostics *findings) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_INDENTED);
    json_write_string(&json, "$schema", "https://json.schemastore.org/sarif-2.1.0.json");
    json_write_string(&json, "version", "2.1.0");
    json_open_array(&json, "runs", JSON_SPACED);
    json_open_object(&json, NULL, JSON_INDENTED);
    write_tool(&json, findings);
    json_write_string(&json, "columnKind", "unicodeCodePoints");
    write_results(&json, findings);
    json_close(&json);
    json_close(&json);
    json_close(&json);
    text_append(out, "\n");
}
