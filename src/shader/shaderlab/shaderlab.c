#include "shader/shaderlab/shaderlab.h"

#include "shader/limits.h"
#include "shader/shaderlab/properties.h"

enum { MAX_CATEGORY_DEPTH = 8, MAX_SUBSHADERS = 256 };

static bool is_word(const LabParser *parser, const char *words) {
    return lab_peek(parser)->kind == TOKEN_WORD &&
           lab_word_index(lab_peek(parser)->text, words) >= 0;
}

// From CGPROGRAM or its like to after the word that ends it.
static bool parse_code(LabParser *parser, TokenSpan *code) {
    const Token *start = span_take(&parser->span);
    while (!span_is_empty(parser->span) && !is_word(parser, "ENDCG ENDHLSL ENDGLSL")) {
        parser->span.at++;
    }
    *code = (TokenSpan){start + 1, parser->span.at};
    return span_take(&parser->span)->kind != TOKEN_END ||
           diagnose(parser->diagnostics, DIAG_SHADER_COMPILE, token_location(start),
                    "%s has no ENDCG or ENDHLSL", start->text);
}

static bool parse_tags(LabParser *parser, LabScope *scope) {
    if (!lab_expect(parser, "{")) {
        return false;
    }
    while (!lab_accept(parser, "}")) {
        LabTag tag;
        if (!lab_string(parser, &tag.key) || !lab_expect(parser, "=") ||
            !lab_string(parser, &tag.value) || !LIST_ADD(parser->arena, scope->tags, tag)) {
            return false;
        }
        lab_accept(parser, ",");
    }
    return true;
}

// What any scope may hold. Anything else is an error, for which `wanted` names the alternatives.
static bool parse_common(LabParser *parser, LabScope *scope, const char *wanted) {
    if (lab_accept(parser, "Tags")) {
        return parse_tags(parser, scope);
    }
    if (is_word(parser, "CGINCLUDE HLSLINCLUDE GLSLINCLUDE")) {
        const bool is_glsl = is_word(parser, "GLSLINCLUDE");
        TokenSpan code;
        return parse_code(parser, &code) &&
               (is_glsl || LIST_ADD(parser->arena, scope->includes, code));
    }
    if (lab_accept(parser, "BindChannels") || lab_accept(parser, "PackageRequirements")) {
        return lab_skip_block(parser);
    }
    if (lab_accept(parser, "LOD") || lab_accept(parser, "Conservative") ||
        lab_accept(parser, "Name")) {
        span_take(&parser->span);
        return true;
    }
    if (lab_accept(parser, "#")) { // a comment, as Unity's upgrader writes them
        while (!span_is_empty(parser->span) && !parser->span.at->starts_line) {
            parser->span.at++;
        }
        return true;
    }
    bool found;
    return lab_parse_state(parser, &scope->state, &found) &&
           (found || lab_unexpected(parser, wanted));
}

static bool parse_combiner(LabParser *parser, LabPass *pass) {
    LabValue texture;
    if (!lab_parse_value(parser, &texture)) {
        return false;
    }
    LabCombiner combiner = {.texture = texture.property};
    if (!combiner.texture) {
        return lab_unexpected(parser, "a texture's name in square brackets before this");
    }
    for (bool open = lab_accept(parser, "{"); open && !lab_accept(parser, "}");) {
        if (lab_accept(parser, "Combine")) {
            const Token *start = parser->span.at;
            while (!span_is_empty(parser->span) && !token_is(parser->span.at, "}") &&
                   !is_word(parser, "ConstantColor Matrix")) {
                parser->span.at++;
            }
            combiner.formula = (TokenSpan){start, parser->span.at};
        } else if (!is_word(parser, "ConstantColor Matrix")) {
            return lab_unexpected(parser, "Combine, ConstantColor or \"}\"");
        } else {
            LabValue *value = lab_word_index(span_take(&parser->span)->text, "Matrix") == 0
                                  ? &texture
                                  : &combiner.constant;
            if (!lab_parse_value(parser, value)) {
                return false;
            }
        }
    }
    return LIST_ADD(parser->arena, pass->combiners, combiner);
}

static bool starts_program(const LabParser *parser) {
    return is_word(parser, "CGPROGRAM HLSLPROGRAM GLSLPROGRAM");
}

static bool parse_program(LabParser *parser, LabPass *pass) {
    pass->language = lab_peek(parser);
    return parse_code(parser, &pass->program);
}

static bool parse_pass_body(LabParser *parser, LabPass *pass) {
    bool valid = lab_expect(parser, "{");
    while (valid && !lab_accept(parser, "}")) {
        if (lab_accept(parser, "Name")) {
            valid = lab_string(parser, &pass->name);
        } else if (pass->kind == LAB_GRAB_PASS && lab_peek(parser)->kind == TOKEN_STRING) {
            valid = lab_string(parser, &pass->argument);
        } else if (lab_accept(parser, "SetTexture")) {
            valid = parse_combiner(parser, pass);
        } else if (starts_program(parser)) {
            valid = parse_program(parser, pass);
        } else {
            valid = parse_common(parser, &pass->scope, "a command, a program or \"}\"");
        }
    }
    return valid;
}

static bool parse_pass(LabParser *parser, LabSubShader *subshader) {
    LabPass *pass = ARENA_NEW(parser->arena, LabPass);
    if (!pass || !LIST_ADD(parser->arena, subshader->passes, pass)) {
        return false;
    }
    pass->start = lab_peek(parser);
    pass->scope.outer = &subshader->scope;
    if (subshader->passes.count > LIMIT_SHADER_PASSES) {
        return diagnose(parser->diagnostics, DIAG_LIMIT, token_location(pass->start),
                        "the SubShader has more passes than the limit of %d", LIMIT_SHADER_PASSES);
    }
    if (starts_program(parser)) {
        pass->kind = LAB_SURFACE;
        return parse_program(parser, pass);
    }
    if (lab_accept(parser, "UsePass")) {
        pass->kind = LAB_USE_PASS;
        return lab_string(parser, &pass->argument);
    }
    pass->kind = is_word(parser, "GrabPass") ? LAB_GRAB_PASS : LAB_PASS;
    span_take(&parser->span);
    return parse_pass_body(parser, pass);
}

static bool parse_requirements(LabParser *parser, LabSubShader *subshader) {
    const Token *start = parser->span.at;
    if (!lab_skip_block(parser)) {
        return false;
    }
    for (const Token *token = start; token != parser->span.at; token++) {
        subshader->needs_urp |= strstr(token->text, "render-pipelines.universal") != NULL;
        subshader->needs_other_pipeline |= strstr(token->text, "high-definition") != NULL;
    }
    return true;
}

static bool parse_subshader(LabParser *parser, ShaderLab *shader, const LabScope *outer) {
    LabSubShader *subshader = ARENA_NEW(parser->arena, LabSubShader);
    if (!subshader || !LIST_ADD(parser->arena, shader->subshaders, subshader)) {
        return false;
    }
    subshader->scope.outer = outer;
    bool valid = lab_expect(parser, "{");
    while (valid && !lab_accept(parser, "}")) {
        if (starts_program(parser) || is_word(parser, "Pass UsePass GrabPass")) {
            valid = parse_pass(parser, subshader);
        } else if (lab_accept(parser, "PackageRequirements")) {
            valid = parse_requirements(parser, subshader);
        } else {
            valid = parse_common(parser, &subshader->scope, "a Pass, a command or \"}\"");
        }
    }
    return valid;
}

static bool parse_fallback(LabParser *parser, ShaderLab *shader) {
    const Token *name = lab_peek(parser);
    if (lab_accept(parser, "Off")) {
        return true;
    }
    const char *text;
    if (!lab_string(parser, &text)) {
        return false;
    }
    shader->fallback = *text && strcasecmp(text, "Off") != 0 ? name : NULL;
    if (lab_accept(parser, ",")) {
        span_take(&parser->span);
    }
    return true;
}

// The body of the Shader, or of a Category in it.
static bool parse_group(LabParser *parser, ShaderLab *shader, LabScope *scope, int depth) {
    bool valid = lab_expect(parser, "{");
    while (valid && !lab_accept(parser, "}")) {
        const char *ignored;
        if (lab_accept(parser, "Properties")) {
            valid = lab_parse_properties(parser, shader);
        } else if (shader->subshaders.count < MAX_SUBSHADERS && lab_accept(parser, "SubShader")) {
            valid = parse_subshader(parser, shader, scope);
        } else if (depth < MAX_CATEGORY_DEPTH && lab_accept(parser, "Category")) {
            LabScope *category =
                arena_copy(parser->arena, &(LabScope){.outer = scope}, sizeof *category);
            valid = category && parse_group(parser, shader, category, depth + 1);
        } else if (lab_accept(parser, "Fallback")) {
            valid = parse_fallback(parser, shader);
        } else if (lab_accept(parser, "CustomEditor")) {
            valid = lab_string(parser, &ignored);
        } else if (lab_accept(parser, "CustomEditorForRenderPipeline") ||
                   lab_accept(parser, "Dependency")) {
            valid = lab_string(parser, &ignored);
            lab_accept(parser, "=");
            valid = valid && lab_string(parser, &ignored);
        } else {
            valid = parse_common(parser, scope, "Properties, SubShader, Fallback or \"}\"");
        }
    }
    return valid;
}

const ShaderLab *shaderlab_parse(TokenSpan source, const char *path, Arena *arena,
                                 Diagnostics *diagnostics) {
    const uint32_t last_line = span_is_empty(source) ? 1 : source.end[-1].line;
    LabParser parser = {source, {.file = path, .line = last_line}, arena, diagnostics};
    ShaderLab *shader = ARENA_NEW(arena, ShaderLab);
    if (!shader) {
        return NULL;
    }
    while (token_is(lab_peek(&parser), "#")) {
        (void)parse_common(&parser, &shader->scope, ""); // a comment, which cannot fail
    }
    shader->location = (Location){.file = path, .line = lab_peek(&parser)->line};
    const bool valid = lab_expect(&parser, "Shader") && lab_string(&parser, &shader->name) &&
                       parse_group(&parser, shader, &shader->scope, 0);
    return valid ? shader : NULL;
}

const char *lab_tag(const LabScope *scope, const char *key) {
    for (; scope; scope = scope->outer) {
        for (size_t i = scope->tags.count; i-- > 0;) {
            if (strcasecmp(scope->tags.items[i].key, key) == 0) {
                return scope->tags.items[i].value;
            }
        }
    }
    return NULL;
}

LabState lab_state(const LabScope *scope) {
    LabState state = {0};
    for (; scope; scope = scope->outer) {
        for (size_t i = 0; i < LAB_FIELD_COUNT; i++) {
            state.fields[i] = state.fields[i].is_set ? state.fields[i] : scope->state.fields[i];
        }
    }
    return state;
}
