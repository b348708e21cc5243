#include "load/model/scanner.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { MAX_EXPONENT = 9999 };

static bool is_line_break(char character) {
    return character == '\n' || character == '\r';
}

static bool is_space(char character) {
    return (unsigned char)character <= ' ';
}

static bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

static const char *past_line_break(const char *at) {
    return at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
}

static bool continues_line(const char *at) {
    return at[0] == '\\' && is_line_break(at[1]);
}

static void skip_blanks(Scanner *scanner) {
    const char *at = scanner->at;
    while (at < scanner->end) {
        if (is_space(*at) && !is_line_break(*at)) {
            at++;
        } else if (continues_line(at)) {
            at = past_line_break(at + 1);
        } else {
            break;
        }
    }
    scanner->at = at;
}

bool scan_has_more(Scanner *scanner) {
    skip_blanks(scanner);
    return scanner->at < scanner->end && !is_line_break(*scanner->at) && *scanner->at != '#';
}

static void skip_to_line_break(Scanner *scanner) {
    while (scanner->at < scanner->end && !is_line_break(*scanner->at)) {
        scanner->at++;
    }
}

void scan_next_line(Scanner *scanner) {
    skip_to_line_break(scanner);
    if (scanner->at < scanner->end) {
        scanner->at = past_line_break(scanner->at);
    }
}

bool scan_to_content(Scanner *scanner) {
    while (!scan_has_more(scanner) && scanner->at < scanner->end) {
        scan_next_line(scanner);
    }
    return scanner->at < scanner->end;
}

Word scan_word(Scanner *scanner) {
    const bool found = scan_has_more(scanner);
    const char *start = scanner->at;
    while (found && !is_space(*scanner->at) && !continues_line(scanner->at)) {
        scanner->at++;
    }
    return (Word){start, (size_t)(scanner->at - start)};
}

Word scan_rest(Scanner *scanner) {
    skip_blanks(scanner);
    Word rest = {.text = scanner->at};
    skip_to_line_break(scanner);
    rest.length = (size_t)(scanner->at - rest.text);
    while (rest.length > 0 && is_space(rest.text[rest.length - 1])) {
        rest.length--;
    }
    return rest;
}

bool scan_number(Scanner *scanner, double *number) {
    const char *end = scan_has_more(scanner) ? read_decimal(scanner->at, ',', number) : NULL;
    if (!end || !(is_space(*end) || *end == '#' || continues_line(end))) {
        return false;
    }
    scanner->at = end;
    return true;
}

bool word_is(Word word, const char *text) {
    for (size_t i = 0; i < word.length; i++) {
        if (text[i] == '\0' || (word.text[i] | ' ') != (text[i] | ' ')) {
            return false;
        }
    }
    return text[word.length] == '\0';
}

const char *unquoted(Word word, Arena *arena) {
    const bool quoted =
        word.length >= 2 && word.text[0] == '"' && word.text[word.length - 1] == '"';
    return quoted ? arena_strndup(arena, word.text + 1, word.length - 2)
                  : arena_strndup(arena, word.text, word.length);
}

// "nan", "inf", and what Microsoft's C library writes for them: "-nan(ind)", "1.#QNAN", "1.#INF".
static const char *read_non_finite(const char *text, double *number) {
    const char *name = strncmp(text, "1.#", 3) == 0 ? text + 3 : text;
    const bool infinite = strncasecmp(name, "inf", 3) == 0;
    const bool is_nan = name == text ? strncasecmp(name, "nan", 3) == 0
                                     : *name == 'I' || *name == 'Q' || *name == 'S';
    if (!infinite && !is_nan) {
        return NULL;
    }
    *number = infinite ? INFINITY : NAN;
    return name + strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789()");
}

static const char *read_exponent(const char *at, int *exponent) {
    const char *digits = at + 1 + (at[1] == '-' || at[1] == '+');
    if (!is_digit(*digits)) {
        return at;
    }
    int value = 0;
    for (; is_digit(*digits); digits++) {
        value = value < MAX_EXPONENT ? value * 10 + (*digits - '0') : value;
    }
    *exponent += at[1] == '-' ? -value : value;
    return digits;
}

static double scale_by_ten(double value, int exponent) {
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                    1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
    const size_t size = (size_t)(exponent < 0 ? -exponent : exponent);
    const double power = size < COUNT_OF(powers) ? powers[size] : pow(10, (double)size);
    if (value == 0) {
        return 0;
    }
    return exponent < 0 ? value / power : value * power;
}

// Several times faster than strtod, and within two units in the last place of a double.
const char *read_decimal(const char *text, char point, double *number) {
    const uint64_t full = UINT64_MAX / 10 - 9; // further digits would overflow
    const char *first = text + (*text == '-' || *text == '+');
    const char *at = first;
    uint64_t digits = 0;
    int exponent = 0;
    for (; is_digit(*at); at++) {
        exponent += digits >= full;
        digits = digits < full ? digits * 10 + (uint64_t)(*at - '0') : digits;
    }
    if ((*at == '.' || *at == point) && (at > first || is_digit(at[1]))) {
        for (at++; is_digit(*at); at++) {
            exponent -= digits < full;
            digits = digits < full ? digits * 10 + (uint64_t)(*at - '0') : digits;
        }
    }
    const char *special = at == first || *at == '#' ? read_non_finite(first, number) : NULL;
    if (special || at == first) {
        return special;
    }
    if (*at == 'e' || *at == 'E') {
        at = read_exponent(at, &exponent);
    }
    *number = scale_by_ten(*text == '-' ? -(double)digits : (double)digits, exponent);
    return at;
}
