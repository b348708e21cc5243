#include "shader/pass_compiler.h"

#include "shader/shaderlab/fixed_function.h"
#include "shader/shaderlab/surface.h"

static const struct {
    const char *tags;
    LightMode builtin, urp;
} light_modes[] = {
    {"Always", LIGHT_MODE_UNLIT, LIGHT_MODE_OTHER},
    {"SRPDefaultUnlit", LIGHT_MODE_OTHER, LIGHT_MODE_UNLIT},
    {"ForwardBase Vertex", LIGHT_MODE_FORWARD, LIGHT_MODE_OTHER},
    {"ForwardAdd", LIGHT_MODE_FORWARD_ADD, LIGHT_MODE_OTHER},
    {"UniversalForward UniversalForwardOnly LightweightForward", LIGHT_MODE_OTHER,
     LIGHT_MODE_FORWARD},
    {"Universal2D", LIGHT_MODE_OTHER, LIGHT_MODE_2D},
    {"ShadowCaster", LIGHT_MODE_SHADOW_CASTER, LIGHT_MODE_SHADOW_CASTER},
    {"DepthOnly", LIGHT_MODE_OTHER, LIGHT_MODE_DEPTH_ONLY},
    {"DepthNormals DepthNormalsOnly", LIGHT_MODE_OTHER, LIGHT_MODE_DEPTH_NORMALS},
};

// For baking, the editor and older render paths. A shader file is never drawn into the G-buffer.
static const char unused_tags[] =
    "Meta Deferred GBuffer UniversalGBuffer MotionVectors XRMotionVectors SceneSelectionPass "
    "Picking ScenePickingPass PrepassBase PrepassFinal VertexLM VertexLMRGBM ShadowCollector "
    "NormalsRendering Never";

static bool colors_surface(LightMode mode) {
    return mode == LIGHT_MODE_UNLIT || mode == LIGHT_MODE_FORWARD;
}

TagMeaning light_mode_of_tag(const char *tag, bool urp) {
    if (!tag || !*tag) {
        return (TagMeaning){LIGHT_MODE_UNLIT, true, false};
    }
    for (size_t i = 0; i < COUNT_OF(light_modes); i++) {
        if (lab_word_index(tag, light_modes[i].tags) >= 0) {
            const LightMode own = urp ? light_modes[i].urp : light_modes[i].builtin;
            const LightMode other = urp ? light_modes[i].builtin : light_modes[i].urp;
            return (TagMeaning){own, own != LIGHT_MODE_OTHER, colors_surface(other)};
        }
    }
    return (TagMeaning){LIGHT_MODE_OTHER, lab_word_index(tag, unused_tags) < 0, false};
}

typedef struct PassJob {
    ShaderCompiler *compiler;
    const LabPass *source;
    Keywords keywords;
    Arena *scratch;
    const char *tag;
    LightMode mode;
    const SurfaceShader *surface; // or NULL
} PassJob;

static bool add_words(Arena *arena, const char *words, Keywords *list) {
    for (const char *at = words ? words : ""; *at; at += strspn(at, " ")) {
        const size_t length = strcspn(at, " ");
        const char *word = arena_strndup(arena, at, length);
        if (!word || !LIST_ADD(arena, *list, word)) {
            return false;
        }
        at += length;
    }
    return true;
}

// Shadows are always on: where a draw has none, the imports say that all is lit.
static const char *pipeline_keywords(const PassJob *job, LightVariant variant) {
    static const char *const by_light[VARIANT_COUNT] = {"DIRECTIONAL SHADOWS_SCREEN",
                                                        "POINT SHADOWS_CUBE", "SPOT SHADOWS_DEPTH"};
    if (job->mode == LIGHT_MODE_SHADOW_CASTER) {
        return "SHADOWS_DEPTH";
    }
    if (job->compiler->target.urp) {
        return "_MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE _ADDITIONAL_LIGHTS "
               "_ADDITIONAL_LIGHT_SHADOWS _SHADOWS_SOFT";
    }
    if (job->mode == LIGHT_MODE_FORWARD_ADD) {
        return by_light[variant];
    }
    return job->mode == LIGHT_MODE_FORWARD
               ? "DIRECTIONAL SHADOWS_SCREEN LIGHTPROBE_SH VERTEXLIGHT_ON"
               : NULL;
}

static const char *pass_macro(const PassJob *job) {
    static const char *const macros[LIGHT_MODE_COUNT] = {
        [LIGHT_MODE_FORWARD] = "UNITY_PASS_FORWARDBASE",
        [LIGHT_MODE_FORWARD_ADD] = "UNITY_PASS_FORWARDADD",
        [LIGHT_MODE_SHADOW_CASTER] = "UNITY_PASS_SHADOWCASTER"};
    if (job->tag && strcasecmp(job->tag, "Vertex") == 0) {
        return "URP_PASS_VERTEX";
    }
    return job->compiler->target.urp ? NULL : macros[job->mode];
}

static bool add_generated(const PassJob *job, const Text *text, TokenSpans *parts) {
    Tokens tokens = {0};
    const Token *place = job->source->start;
    const Token origin = {.file = place->file, .line = place->line};
    if (text->failed || !tokenize(text_string(text), &origin, job->scratch, &tokens)) {
        return false;
    }
    LIST_EACH (Token, token, tokens) {
        token->line = place->line;
    }
    return LIST_ADD(job->scratch, *parts, span_of(tokens));
}

static bool add_includes(const PassJob *job, const LabScope *scope, TokenSpans *parts) {
    if (scope->outer && !add_includes(job, scope->outer, parts)) {
        return false;
    }
    LIST_EACH (const TokenSpan, include, scope->includes) {
        if (!LIST_ADD(job->scratch, *parts, *include)) {
            return false;
        }
    }
    return true;
}

// What Unity includes unasked, then any generated code, the shared blocks and the program itself.
static bool gather_parts(const PassJob *job, TokenSpans *parts) {
    const LabPass *source = job->source;
    const bool is_hlsl = source->language && strcasecmp(source->language->text, "HLSLPROGRAM") == 0;
    const SourceFile *first = sources_library(&job->compiler->sources,
                                              is_hlsl ? "platform.hlsl" : "builtin_variables.hlsl");
    if (!first || !LIST_ADD(job->scratch, *parts, first->tokens)) {
        return false;
    }
    Text generated = {0};
    bool valid = true;
    if (job->surface) {
        surface_write_prologue(job->surface, job->mode, &generated);
    } else if (!source->language) {
        valid = fixed_function_write(source, job->scratch, job->compiler->files.diagnostics,
                                     &generated);
    }
    valid = valid && add_generated(job, &generated, parts);
    text_free(&generated);
    if (!valid || !source->language) {
        return valid;
    }
    return add_includes(job, &source->scope, parts) &&
           LIST_ADD(job->scratch, *parts, source->program);
}

static bool describe_variant(const PassJob *job, LightVariant variant, ProgramSource *program) {
    const ShaderTarget *target = &job->compiler->target;
    *program =
        (ProgramSource){.start = job->source->language ? job->source->language : job->source->start,
                        .epilogue = job->surface ? surface_write_epilogue : NULL,
                        .context = job->surface};
    LIST_EACH (const char *, keyword, job->keywords) {
        if (!LIST_ADD(job->scratch, program->enabled, *keyword)) {
            return false;
        }
    }
    return add_words(job->scratch, pipeline_keywords(job, variant), &program->enabled) &&
           add_words(job->scratch, target->fog_keyword, &program->enabled) &&
           add_words(job->scratch, pass_macro(job), &program->defined) &&
           add_words(job->scratch, target->gamma ? "UNITY_COLORSPACE_GAMMA" : NULL,
                     &program->defined) &&
           gather_parts(job, &program->parts);
}

static Translator translator_of(ShaderCompiler *compiler) {
    return (Translator){&compiler->sources, &compiler->cache, compiler->arena};
}

static PassProgram *new_program(const PassJob *job) {
    Arena *arena = job->compiler->arena;
    const Token *start = job->source->start;
    const PassProgram program = {
        .location = {arena_strdup(arena, start->file), .line = start->line}};
    return program.location.file ? arena_copy(arena, &program, sizeof program) : NULL;
}

static const PassProgram *compile_variants(const PassJob *job) {
    const Token *language = job->source->language;
    if (language && strcasecmp(language->text, "GLSLPROGRAM") == 0) {
        diagnose(job->compiler->files.diagnostics, DIAG_UNSUPPORTED, token_location(language),
                 "GLSLPROGRAM is not run; write it in HLSL, or as a material's \"fragment\"");
        return NULL;
    }
    const Translator translator = translator_of(job->compiler);
    PassProgram *program = new_program(job);
    const LightVariant count = job->mode == LIGHT_MODE_FORWARD_ADD ? VARIANT_COUNT : 1;
    for (LightVariant variant = 0; program && variant < count; variant++) {
        ProgramSource source;
        const HlslProgram *code =
            describe_variant(job, variant, &source)
                ? translate_or_recall(job->compiler->memo, &translator, &source)
                : NULL;
        if (!code || !pass_program_set(program, variant, code, translator.arena)) {
            return NULL;
        }
    }
    return program;
}

static bool add_pass(const PassJob *job, const char *name, const PassProgram *program,
                     CompiledShader *shader) {
    Arena *arena = job->compiler->arena;
    CompiledPass compiled = {{.name = arena_strdup(arena, name ? name : light_mode_name(job->mode)),
                              .tag = job->tag ? arena_strdup(arena, job->tag) : NULL,
                              .light_mode = job->mode,
                              .program = program},
                             lab_state(&job->source->scope)};
    if (job->surface) {
        surface_set_state(job->surface, job->mode, &compiled.state);
    }
    return !arena->exhausted && LIST_ADD(job->compiler->sources.arena, shader->passes, compiled);
}

bool add_stock_shape_pass(ShaderCompiler *compiler, LightMode mode, CompiledShader *shader) {
    const CompiledPass compiled = {.pass = {.name = light_mode_name(mode), .light_mode = mode}};
    return LIST_ADD(compiler->sources.arena, shader->passes, compiled);
}

static bool add_grab_pass(PassJob *job, CompiledShader *shader) {
    const char *texture = job->source->argument;
    PassProgram *program = new_program(job);
    if (!program) {
        return false;
    }
    program->grabs_once = texture && *texture;
    program->grab_texture =
        arena_strdup(job->compiler->arena, program->grabs_once ? texture : "_GrabTexture");
    job->mode = job->compiler->target.urp ? LIGHT_MODE_OTHER : LIGHT_MODE_GRAB;
    return add_pass(job, job->source->name, program, shader);
}

static bool read_surface_pragma(const PassJob *job, SurfaceShader *surface) {
    Diagnostics *diagnostics = job->compiler->files.diagnostics;
    const Translator translator = translator_of(job->compiler);
    ProgramSource source;
    TokenSpans pragmas;
    if (!describe_variant(job, VARIANT_DIRECTIONAL, &source) ||
        !translate_pragmas(&translator, &source, job->scratch, &pragmas)) {
        return false;
    }
    const TokenSpan line = pragma_find(pragmas, "surface");
    if (span_peek(line, 1)->kind != TOKEN_WORD) {
        return diagnose(diagnostics, DIAG_SHADER_COMPILE, token_location(job->source->start),
                        "a program outside a Pass needs \"#pragma surface FUNCTION LIGHTING\"");
    }
    *surface = surface_shader_read(line, diagnostics);
    if (surface_has_option(surface, "tessellate")) {
        diagnose(diagnostics, DIAG_NOT_REPRODUCED, token_location(line.at),
                 "the mesh is drawn without tessellation");
    }
    return true;
}

static bool add_surface_passes(PassJob *job, CompiledShader *shader) {
    static const struct {
        LightMode mode;
        const char *name, *tag;
    } kinds[] = {{LIGHT_MODE_FORWARD, "FORWARD", "ForwardBase"},
                 {LIGHT_MODE_FORWARD_ADD, "FORWARD", "ForwardAdd"},
                 {LIGHT_MODE_SHADOW_CASTER, "ShadowCaster", "ShadowCaster"}};
    SurfaceShader surface;
    if (!read_surface_pragma(job, &surface)) {
        return false;
    }
    PassJob each = *job;
    each.surface = &surface;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        each.tag = kinds[i].tag;
        each.mode = light_mode_of_tag(each.tag, job->compiler->target.urp).mode;
        if (!surface_has_pass(&surface, each.mode)) {
            continue;
        }
        const PassProgram *program = compile_variants(&each);
        if (!program || !add_pass(&each, kinds[i].name, program, shader)) {
            return false;
        }
    }
    return true;
}

// A pass that does not colour the surface is worth less than the whole shader. If it needs what we
// lack, a depth pass takes the mesh's plain shape, and any other is never drawn.
static bool add_lesser_pass(PassJob *job, CompiledShader *shader) {
    Files *files = &job->compiler->files;
    Diagnostics *outer = files->diagnostics;
    Diagnostics own = {0};
    files->diagnostics = &own;
    const PassProgram *program = compile_variants(job);
    files->diagnostics = outer;
    const bool lacking = own.list.count == 1 && own.list.items[0].id == DIAG_UNSUPPORTED;
    const bool is_shape = job->mode != LIGHT_MODE_OTHER && job->mode != LIGHT_MODE_2D;
    // A copy of a 3D shader has a 2D pass that few cameras would draw.
    const bool for_sprites = lacking && strstr(own.list.items[0].message, "/2D/");
    if (!lacking) {
        diagnostics_merge(outer, &own);
    } else if (job->mode != LIGHT_MODE_2D || for_sprites) {
        diagnose(outer, DIAG_NOT_REPRODUCED, own.list.items[0].location, "%s, so the %s pass %s",
                 own.list.items[0].message, job->tag,
                 is_shape ? "draws the plain mesh" : "is left out");
    }
    diagnostics_free(&own);
    job->mode = lacking && !is_shape ? LIGHT_MODE_OTHER : job->mode;
    return (program || lacking) && add_pass(job, job->source->name, program, shader);
}

static bool add_plain_pass(PassJob *job, CompiledShader *shader) {
    const TagMeaning meaning = light_mode_of_tag(job->tag, job->compiler->target.urp);
    job->mode = meaning.mode;
    if (!meaning.compiled) {
        return add_pass(job, job->source->name, NULL, shader);
    }
    if (!colors_surface(job->mode) && job->mode != LIGHT_MODE_FORWARD_ADD) {
        return add_lesser_pass(job, shader);
    }
    const PassProgram *program = compile_variants(job);
    return program && add_pass(job, job->source->name, program, shader);
}

bool compile_lab_pass(ShaderCompiler *compiler, const LabPass *source, Keywords keywords,
                      CompiledShader *shader) {
    Arena scratch = {0};
    PassJob job = {compiler, source, keywords, &scratch,
                   .tag = lab_tag(&source->scope, "LightMode")};
    bool compiled;
    if (source->kind == LAB_GRAB_PASS) {
        compiled = add_grab_pass(&job, shader);
    } else if (source->kind == LAB_SURFACE) {
        compiled = add_surface_passes(&job, shader);
    } else {
        compiled = add_plain_pass(&job, shader);
    }
    arena_free(&scratch);
    return compiled;
}
