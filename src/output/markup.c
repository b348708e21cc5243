#include "output/markup.h"

#include <string.h>

// Writes the character at `at`, within the whole string, and moves past it.
typedef void Escape(Text *out, const char *string, const char **at);

static void append_escaped(Text *out, const char *string, Escape *escape) {
    Text printable = {0};
    text_append_printable(&printable, string);
    for (const char *at = text_string(&printable); *at;) {
        escape(out, text_string(&printable), &at);
    }
    out->failed |= printable.failed;
    text_free(&printable);
}

static void escape_xml(Text *out, const char *string, const char **at) {
    (void)string;
    const uint32_t c = utf8_next(at);
    if (c < 0x80 && strchr("&<>\"'", (int)c)) {
        text_printf(out, "&#%u;", c);
    } else {
        const bool forbidden = c == 0xFFFE || c == 0xFFFF;
        text_append_codepoint(out, forbidden ? UTF8_INVALID : c);
    }
}

void markup_append_xml(Text *out, const char *string) {
    append_escaped(out, string, escape_xml);
}

static bool is_alphanumeric(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

static void escape_markdown(Text *out, const char *string, const char **at) {
    const char *c = (*at)++;
    const bool inside_word = c > string && is_alphanumeric(c[-1]) && is_alphanumeric(c[1]);
    const bool ends_www = *c == '.' && c - string >= 3 && strncmp(c - 3, "www", 3) == 0;
    if (*c == '<' || *c == '&') {
        text_append(out, *c == '<' ? "&lt;" : "&amp;");
    } else if (*c == '@' || ends_www || strncmp(c, "://", 3) == 0) {
        // Mentions and bare links are found after escapes are undone, so split the word instead.
        text_printf(out, "%c&#8203;", *c);
    } else if (strchr("\\`*[]|~$", *c) || (*c == '_' && !inside_word)) {
        text_printf(out, "\\%c", *c);
    } else {
        text_append_bytes(out, c, 1);
    }
}

void markup_append_markdown(Text *out, const char *string) {
    append_escaped(out, string, escape_markdown);
}
