#include "shader/shaderlab/syntax.h"

#include "base/number.h"

#include <float.h>
#include <math.h>

bool lab_accept(LabParser *parser, const char *keyword) {
    const Token *token = lab_peek(parser);
    if (token->kind == TOKEN_END || token->kind == TOKEN_STRING ||
        strcasecmp(token->text, keyword) != 0) {
        return false;
    }
    parser->span.at++;
    return true;
}

bool lab_unexpected(const LabParser *parser, const char *wanted) {
    const Token *token = lab_peek(parser);
    if (token->kind == TOKEN_END) {
        return diagnose(parser->diagnostics, DIAG_SHADER_COMPILE, parser->end,
                        "expected %s, but the file ends", wanted);
    }
    return diagnose(parser->diagnostics, DIAG_SHADER_COMPILE, token_location(token),
                    "expected %s, not \"%.100s\"", wanted, token->text);
}

bool lab_expect(LabParser *parser, const char *symbol) {
    if (lab_accept(parser, symbol)) {
        return true;
    }
    const char *quoted = arena_printf(parser->arena, "\"%s\"", symbol);
    return quoted && lab_unexpected(parser, quoted);
}

bool lab_string(LabParser *parser, const char **text) {
    if (lab_peek(parser)->kind != TOKEN_STRING) {
        return lab_unexpected(parser, "text in quotes");
    }
    *text = span_take(&parser->span)->text;
    return true;
}

bool lab_number(LabParser *parser, float *number) {
    const float sign = lab_accept(parser, "-") ? -1 : 1;
    lab_accept(parser, "+");
    if (lab_peek(parser)->kind != TOKEN_NUMBER) {
        return lab_unexpected(parser, "a number");
    }
    *number = sign * fminf(parse_float(span_take(&parser->span)->text, NULL), FLT_MAX);
    return true;
}

bool lab_vector(LabParser *parser, float numbers[4]) {
    if (!lab_expect(parser, "(")) {
        return false;
    }
    int count = 0;
    do {
        if (!lab_number(parser, &numbers[count++])) {
            return false;
        }
    } while (count < 4 && lab_accept(parser, ","));
    return lab_expect(parser, ")");
}

bool lab_skip_block(LabParser *parser) {
    if (!lab_expect(parser, "{")) {
        return false;
    }
    span_take_until(&parser->span, "}");
    return lab_expect(parser, "}");
}

int lab_word_index(const char *word, const char *words) {
    const size_t length = strlen(word);
    int index = 0;
    for (const char *at = words; *at; at += strspn(at, " "), index++) {
        const size_t listed = strcspn(at, " ");
        if (listed == length && strncasecmp(at, word, length) == 0) {
            return index;
        }
        at += listed;
    }
    return -1;
}
