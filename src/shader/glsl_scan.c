#include "shader/glsl_scan.h"

#include <ctype.h>
#include <string.h>

static bool is_word_byte(char byte) {
    return isalnum((unsigned char)byte) || byte == '_';
}

static size_t word_length(const char *at) {
    size_t length = 0;
    while (is_word_byte(at[length])) {
        length++;
    }
    return length;
}

// Passes spaces and comments. A directive ends with its line, so there the newline is a token.
static const char *skip_blanks(const char *at, bool in_directive) {
    for (;;) {
        if (strncmp(at, "//", 2) == 0) {
            at += strcspn(at, "\n");
        } else if (strncmp(at, "/*", 2) == 0) {
            const char *end = strstr(at + 2, "*/");
            at = end ? end + 2 : at + strlen(at);
        } else if (strncmp(at, "\\\n", 2) == 0) {
            at += 2;
        } else if (isspace((unsigned char)*at) && !(in_directive && *at == '\n')) {
            at++;
        } else {
            return at;
        }
    }
}

bool glsl_name_is(const GlslName *name, const char *word) {
    return strlen(word) == name->length && memcmp(name->text, word, name->length) == 0;
}

static bool is_outermost(const GlslScanner *scanner) {
    return scanner->braces == 0 && scanner->brackets == 0;
}

static void take_symbol(GlslScanner *scanner, char symbol) {
    scanner->after_dot = symbol == '.';
    scanner->expects_name = false;
    if (scanner->in_directive) {
        scanner->in_directive = symbol != '\n';
        return;
    }
    scanner->braces += (symbol == '{') - (symbol == '}');
    scanner->brackets += (symbol == '(' || symbol == '[') - (symbol == ')' || symbol == ']');
    if (symbol == ';' || symbol == '{' || symbol == '}') {
        scanner->statement++;
        scanner->item += is_outermost(scanner);
        scanner->in_initializer = scanner->in_uniform = false;
    } else if (is_outermost(scanner)) {
        scanner->in_initializer = symbol == '=' || (scanner->in_initializer && symbol != ',');
        scanner->expects_name = symbol == ',' || symbol == ']';
    }
}

// At a '#'. True when the directive yields a name.
static bool take_directive(GlslScanner *scanner, GlslName *name) {
    const char *start = scanner->at;
    const char *word = skip_blanks(start + 1, true);
    const GlslName keyword = {.text = word, .length = word_length(word)};
    scanner->in_directive = true;
    scanner->at = word + keyword.length;
    if (glsl_name_is(&keyword, "define")) {
        word = skip_blanks(scanner->at, true);
        *name = (GlslName){GLSL_DEFINITION, word, word_length(word), false};
    } else if (glsl_name_is(&keyword, "version") || glsl_name_is(&keyword, "extension")) {
        const char *end = scanner->at + strcspn(scanner->at, "/\n");
        *name = (GlslName){GLSL_DIRECTIVE, start, (size_t)(end - start), false};
    } else {
        return false;
    }
    scanner->at = name->text + name->length;
    return true;
}

// At a word. True unless it is a keyword, a type, a call or a member.
static bool take_word(GlslScanner *scanner, GlslName *name) {
    *name = (GlslName){GLSL_USE, scanner->at, word_length(scanner->at), scanner->in_uniform};
    scanner->at += name->length;
    const char next = *skip_blanks(scanner->at, scanner->in_directive);
    const bool declares = scanner->expects_name && !scanner->in_directive;
    const bool is_member = scanner->after_dot;
    scanner->after_dot = false;
    scanner->in_uniform |= glsl_name_is(name, "uniform");
    scanner->expects_name =
        !glsl_name_is(name, "return") && !glsl_name_is(name, "else") && !glsl_name_is(name, "do");
    if (is_member || is_word_byte(next) || isdigit((unsigned char)*name->text)) {
        return false;
    }
    if (!declares) {
        return next != '(';
    }
    if (!is_outermost(scanner)) {
        name->role = GLSL_LOCAL;
    } else {
        name->role = next == ';' || next == ',' ? GLSL_VARIABLE : GLSL_DEFINITION;
    }
    return true;
}

bool glsl_next_name(GlslScanner *scanner, GlslName *name) {
    for (;;) {
        scanner->at = skip_blanks(scanner->at, scanner->in_directive);
        const char first = *scanner->at;
        if (first == '\0') {
            return false;
        }
        if (first != '#' && !is_word_byte(first)) {
            take_symbol(scanner, *scanner->at++);
        } else if (first == '#' ? take_directive(scanner, name) : take_word(scanner, name)) {
            return true;
        }
    }
}
