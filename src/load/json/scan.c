#include "load/json/scan.h"

#include "base/limits.h"
#include "io/encoding.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_NUMBER_LENGTH = 63, MAX_QUOTE_LENGTH = 40 }; // some cJSON builds cut numbers short

typedef struct Scanner {
    const char *at, *end;
    const char *file;
    Diagnostics *diagnostics;
    ScannedJson *out;
    const char *counted; // how far lines and columns have been counted
    TextPosition position;
} Scanner;

// The line and column of the cursor, which never moves back past a place already asked about.
static TextPosition here(Scanner *scanner) {
    for (; scanner->counted < scanner->at; scanner->counted++) {
        if (*scanner->counted == '\n') {
            scanner->position = (TextPosition){scanner->position.line + 1, 1};
        } else if ((*scanner->counted & 0xC0) != 0x80) {
            scanner->position.column++;
        }
    }
    return scanner->position;
}

static Location locate(Scanner *scanner) {
    const TextPosition position = here(scanner);
    return (Location){scanner->file, position.line, position.column, NULL};
}

static bool fail(Scanner *scanner, DiagnosticId id, const char *message) {
    return diagnose(scanner->diagnostics, id, locate(scanner), "%s", message);
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (isalnum((unsigned char)at[length]) || (at[length] && strchr("_.+-$", at[length]))) {
        length++;
    }
    return length;
}

// What to write instead of things that other languages allow.
static const char *advice_for(const char *at) {
    static const struct {
        const char *start, *advice;
    } mistakes[] = {
        {"'", "; strings take double quotes"},
        {"\u201C", "; strings take straight double quotes"},
        {"\u201D", "; strings take straight double quotes"},
        {"\u00A0", "; replace the no-break space with a plain one"},
        {"#", "; comments start with //, and a colour goes in double quotes"},
        {"true", "; true is written in lower case"},
        {"false", "; false is written in lower case"},
        {"none", "; write null, or a string in double quotes"},
        {"nan", "; numbers must be finite"},
        {"infinity", "; numbers must be finite"},
        {"-infinity", "; numbers must be finite"},
        {"<<<<<<<", "; resolve the merge conflict"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        if (strncasecmp(at, mistakes[i].start, strlen(mistakes[i].start)) == 0) {
            return mistakes[i].advice;
        }
    }
    return NULL;
}

// `advice` is for when what stands at the cursor suggests nothing better.
static bool fail_expecting(Scanner *scanner, const char *expected, const char *advice) {
    const char *at = scanner->at;
    if (at == scanner->end) {
        return diagnose(scanner->diagnostics, DIAG_SYNTAX, locate(scanner),
                        "expected %s, but the text ends here; it is empty or cut short", expected);
    }
    const char *after = at + word_length(at);
    if (after == at) {
        utf8_next(&after);
    }
    const char *better = advice_for(at);
    return diagnose(scanner->diagnostics, DIAG_SYNTAX, locate(scanner),
                    "expected %s, found `%.*s`%s", expected,
                    after - at < MAX_QUOTE_LENGTH ? (int)(after - at) : MAX_QUOTE_LENGTH, at,
                    better ? better : advice);
}

// Copies the next `length` bytes through.
static bool pass(Scanner *scanner, size_t length) {
    text_append_bytes(&scanner->out->strict, scanner->at, length);
    scanner->at += length;
    return !scanner->out->strict.failed;
}

static bool skip_blanks(Scanner *scanner) {
    for (;;) {
        scanner->at += strspn(scanner->at, " \t\r\n");
        if (scanner->at[0] != '/') {
            return true;
        }
        if (scanner->at[1] == '/') {
            scanner->at += strcspn(scanner->at, "\r\n");
        } else if (scanner->at[1] != '*') {
            return true;
        } else {
            const char *close =
                memmem(scanner->at + 2, (size_t)(scanner->end - scanner->at) - 2, "*/", 2);
            if (!close) {
                return fail(scanner, DIAG_SYNTAX, "this comment never ends; close it with */");
            }
            scanner->at = close + 2;
        }
    }
}

enum { UNIT_ESCAPE_LENGTH = 6 };

// The value of \uXXXX, or UTF8_INVALID when something else stands there.
static uint32_t escaped_unit(const char *at) {
    char digits[5] = {0};
    if (at[0] != '\\' || at[1] != 'u') {
        return UTF8_INVALID;
    }
    for (size_t i = 0; i < 4; i++) {
        digits[i] = at[2 + i];
        if (!isxdigit((unsigned char)digits[i])) {
            return UTF8_INVALID;
        }
    }
    return (uint32_t)strtoul(digits, NULL, 16);
}

static bool skip_escape(Scanner *scanner) {
    if (scanner->at[1] && strchr("\"\\/bfnrt", scanner->at[1])) {
        scanner->at += 2;
        return true;
    }
    const uint32_t unit = escaped_unit(scanner->at);
    if (unit == UTF8_INVALID) {
        return fail(scanner, DIAG_SYNTAX,
                    "this backslash starts no valid escape; in a path, write / or \\\\");
    }
    if (unit == 0) {
        return fail(scanner, DIAG_INVALID_VALUE, "a string cannot hold \\u0000; remove it");
    }
    if (is_surrogate(unit, SURROGATE_HIGH) &&
        is_surrogate(escaped_unit(scanner->at + UNIT_ESCAPE_LENGTH), SURROGATE_LOW)) {
        scanner->at += UNIT_ESCAPE_LENGTH;
    } else if (is_surrogate(unit, SURROGATE_HIGH) || is_surrogate(unit, SURROGATE_LOW)) {
        return fail(scanner, DIAG_ENCODING,
                    "this escape is half of a surrogate pair; add the other half or remove it");
    }
    scanner->at += UNIT_ESCAPE_LENGTH;
    return true;
}

static bool scan_string(Scanner *scanner) {
    const char *start = scanner->at++;
    while (*scanner->at != '"') {
        const char *next = scanner->at;
        if (next == scanner->end || *next == '\n' || *next == '\r') {
            scanner->at = start;
            return fail(scanner, DIAG_SYNTAX,
                        "this string is not closed on its line; add the closing quote");
        }
        const uint32_t character = utf8_next(&next);
        if (character == UTF8_INVALID) {
            return fail(scanner, DIAG_ENCODING, "this is not valid UTF-8; save the text as UTF-8");
        }
        if (character < ' ') {
            return fail(scanner, DIAG_SYNTAX,
                        "a string holds a control character; write an escape such as \\t");
        }
        if (character != '\\') {
            scanner->at = next;
        } else if (!skip_escape(scanner)) {
            return false;
        }
    }
    const size_t length = (size_t)(scanner->at + 1 - start);
    scanner->at = start;
    return pass(scanner, length);
}

// Moves past one digit or more.
static bool skip_digits(const char **at) {
    const size_t count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

static bool is_number(const char *at, size_t length) {
    const char *end = at + length;
    at += *at == '-';
    if (*at == '0') {
        at++;
    } else if (!skip_digits(&at)) {
        return false;
    }
    if (*at == '.') {
        at++;
        if (!skip_digits(&at)) {
            return false;
        }
    }
    if (*at == 'e' || *at == 'E') {
        at += at[1] == '+' || at[1] == '-' ? 2 : 1;
        return skip_digits(&at) && at == end;
    }
    return at == end;
}

static bool pass_number(Scanner *scanner, size_t length) {
    if (length <= MAX_NUMBER_LENGTH) {
        return pass(scanner, length);
    }
    const double number = strtod(scanner->at, NULL);
    if (isfinite(number)) {
        text_printf(&scanner->out->strict, "%.17g", number);
    } else {
        text_append(&scanner->out->strict, "1e999");
    }
    scanner->at += length;
    return true;
}

static bool scan_word(Scanner *scanner) {
    static const char *const literals[] = {"true", "false", "null"};
    const char *at = scanner->at;
    const size_t length = word_length(at);
    if (is_number(at, length)) {
        return pass_number(scanner, length);
    }
    for (size_t i = 0; i < COUNT_OF(literals); i++) {
        if (length == strlen(literals[i]) && memcmp(at, literals[i], length) == 0) {
            return pass(scanner, length);
        }
    }
    if (length == 0) {
        return fail_expecting(scanner, "a value", "");
    }
    return fail_expecting(scanner, "a value",
                          isalpha((unsigned char)*at)
                              ? "; a string goes in double quotes"
                              : "; numbers are written like 1, -0.5 and 2e3");
}

static bool note_start(Scanner *scanner) {
    ScannedJson *out = scanner->out;
    return LIST_ADD(&out->arena, out->starts, here(scanner));
}

static bool scan_key(Scanner *scanner) {
    if (*scanner->at != '"') {
        return fail_expecting(scanner, "a key in double quotes", "");
    }
    if (!scan_string(scanner) || !skip_blanks(scanner)) {
        return false;
    }
    return *scanner->at == ':' ? pass(scanner, 1) && skip_blanks(scanner)
                               : fail_expecting(scanner, "`:` after the key", "");
}

static bool scan_value(Scanner *scanner, int depth);

static bool fail_unclosed(Scanner *scanner, char close, TextPosition opened) {
    Text expected = {0};
    text_printf(&expected, "`,` or the `%c` that closes the %s on line %u", close,
                close == '}' ? "object" : "list", opened.line);
    const bool starts_value = strchr("\"{[", *scanner->at) || word_length(scanner->at) > 0;
    fail_expecting(scanner, text_string(&expected), starts_value ? "; add a comma before it" : "");
    text_free(&expected);
    return false;
}

static bool scan_container(Scanner *scanner, char close, int depth) {
    if (depth == LIMIT_NESTING) {
        return diagnose(scanner->diagnostics, DIAG_LIMIT, locate(scanner),
                        "values are nested deeper than the limit of %d", LIMIT_NESTING);
    }
    const TextPosition opened = here(scanner);
    if (!pass(scanner, 1) || !skip_blanks(scanner)) {
        return false;
    }
    while (*scanner->at != close) {
        if (!note_start(scanner) || (close == '}' && !scan_key(scanner)) ||
            !scan_value(scanner, depth + 1) || !skip_blanks(scanner)) {
            return false;
        }
        if (*scanner->at != ',') {
            break;
        }
        scanner->at++;
        if (!skip_blanks(scanner)) {
            return false;
        }
        text_append(&scanner->out->strict, *scanner->at == close ? "" : ",");
    }
    return *scanner->at == close ? pass(scanner, 1) : fail_unclosed(scanner, close, opened);
}

static bool scan_value(Scanner *scanner, int depth) {
    switch (*scanner->at) {
    case '{':
        return scan_container(scanner, '}', depth);
    case '[':
        return scan_container(scanner, ']', depth);
    case '"':
        return scan_string(scanner);
    default:
        return scan_word(scanner);
    }
}

// At least the number of values, as each but the first follows a comma or a bracket. Much quicker
// than a scan, and takes no memory.
static size_t count_values(const char *at, const char *end) {
    size_t count = 1;
    for (; at < end; at++) {
        if (*at == '"') {
            for (at++; at < end && *at != '"'; at++) {
                at += *at == '\\' && at + 1 < end;
            }
        } else if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\r\n");
        } else if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            at = close ? close + 1 : end;
        } else {
            count += *at == ',' || *at == '[' || *at == '{';
        }
    }
    return count;
}

static bool reserve_starts(Scanner *scanner) {
    ScannedJson *out = scanner->out;
    const size_t count = count_values(scanner->at, scanner->end);
    if (count > LIMIT_JSON_VALUES) {
        return diagnose(scanner->diagnostics, DIAG_LIMIT, (Location){.file = scanner->file},
                        "the text holds more than the limit of %d values; move geometry to a model",
                        LIMIT_JSON_VALUES);
    }
    out->starts.items = ARENA_ARRAY(&out->arena, TextPosition, count);
    out->starts.capacity = count;
    return out->starts.items != NULL;
}

bool json_scan(const char *text, size_t length, const char *file, Diagnostics *diagnostics,
               ScannedJson *scanned) {
    Scanner scanner = {text, text + length, file, diagnostics, scanned, text, {1, 1}};
    if (!reserve_starts(&scanner) || !skip_blanks(&scanner) || !note_start(&scanner) ||
        !scan_value(&scanner, 0) || !skip_blanks(&scanner)) {
        return false;
    }
    if (scanner.at != scanner.end) {
        return fail_expecting(&scanner, "the end of the text", "; a file holds a single value");
    }
    return !scanned->strict.failed;
}

void scanned_json_free(ScannedJson *scanned) {
    text_free(&scanned->strict);
    arena_free(&scanned->arena);
    *scanned = (ScannedJson){0};
}
