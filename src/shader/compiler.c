#include "shader/compiler.h"

#include "io/path.h"
#include "shader/graph/graph.h"
#include "shader/limits.h"
#include "shader/pass_compiler.h"

#include <stdlib.h>

enum { QUEUE_DEFAULT = 2000, QUEUE_MAX = 5000 };

// A variant that has been tried. One that failed is not tried again.
typedef struct Attempt {
    CompiledShader shader;
    bool succeeded;
    Diagnostic error; // when it failed; the message is NULL if memory ran out
} Attempt;

typedef struct Job {
    ShaderCompiler *compiler;
    Keywords keywords;
    CompiledShader *out;
    int references; // followed so far, by Fallback and UsePass
} Job;

ShaderCompiler *shader_compiler_create(const Files *files, Memo *memo, Arena *scratch,
                                       Arena *arena) {
    ShaderCompiler *compiler = ARENA_NEW(scratch, ShaderCompiler);
    if (compiler) {
        *compiler = (ShaderCompiler){.files = *files,
                                     .sources = {.files = &compiler->files, .arena = scratch},
                                     .cache.arena = scratch,
                                     .memo = memo,
                                     .arena = arena};
    }
    return compiler;
}

static const ShaderLab *parse_once(ShaderCompiler *compiler, const SourceFile *file) {
    Arena *scratch = compiler->sources.arena;
    const ShaderLab *shader = file ? map_get_name(&compiler->opened, file->path) : NULL;
    if (shader || !file) {
        return shader;
    }
    shader = shaderlab_parse(file->tokens, file->path, scratch, compiler->files.diagnostics);
    return shader && map_put_name(&compiler->opened, scratch, file->path, (void *)shader) ? shader
                                                                                          : NULL;
}

// Each token takes the line of the graph that the last #line gave.
static void place_in_graph(Tokens tokens) {
    uint32_t line = 1;
    for (size_t i = 0; i < tokens.count; i++) {
        Token *token = &tokens.items[i];
        if (i >= 2 && token_is(token - 2, "#") && token_is(token - 1, "line")) {
            line = (uint32_t)strtoul(token->text, NULL, 10);
        }
        token->line = line;
    }
}

// The graph's own lines are lost in the text that is written from it.
static const ShaderLab *open_graph(ShaderCompiler *compiler, const char *path, Location from) {
    Arena *scratch = compiler->sources.arena;
    const Token origin = {.file = compiler->sources.shader = arena_strdup(scratch, path),
                          .line = 1};
    Arena reading = {0};
    Bytes json;
    Text text = {0};
    Tokens tokens = {0};
    const bool translated = origin.file &&
                            sources_read_text(&compiler->sources, path, from, &reading, &json) &&
                            graph_to_shaderlab(&compiler->sources, (const char *)json.data,
                                               compiler->target.urp, &text) &&
                            tokenize(text_string(&text), &origin, scratch, &tokens);
    text_free(&text);
    arena_free(&reading);
    place_in_graph(tokens);
    return translated ? parse_once(compiler, &(SourceFile){origin.file, .tokens = span_of(tokens)})
                      : NULL;
}

const ShaderLab *shader_open(ShaderCompiler *compiler, const char *path, Location from) {
    const ShaderLab *shader = map_get_name(&compiler->opened, path);
    compiler->sources.shader = shader ? shader->location.file : compiler->sources.shader;
    if (shader) {
        return shader;
    }
    return path_has_extension(path, ".shadergraph")
               ? open_graph(compiler, path, from)
               : parse_once(compiler, sources_read(&compiler->sources, path, from));
}

// Whether Unity would take this SubShader, and find in it what this pipeline draws.
static bool suits_pipeline(const LabSubShader *subshader, bool urp) {
    const char *pipeline = lab_tag(&subshader->scope, "RenderPipeline");
    const bool names_urp =
        pipeline && (strcasestr(pipeline, "Universal") || strcasestr(pipeline, "Lightweight"));
    if (subshader->needs_other_pipeline || (subshader->needs_urp && !urp) ||
        (pipeline && *pipeline && !(urp && names_urp))) {
        return false;
    }
    bool own = false, foreign = false;
    LIST_EACH (LabPass *const, pass, subshader->passes) {
        const char *tag = lab_tag(&(*pass)->scope, "LightMode");
        const TagMeaning meaning =
            light_mode_of_tag((*pass)->kind == LAB_SURFACE ? "ForwardBase" : tag, urp);
        own |= (*pass)->kind != LAB_GRAB_PASS &&
               (meaning.mode == LIGHT_MODE_UNLIT || meaning.mode == LIGHT_MODE_FORWARD ||
                meaning.mode == LIGHT_MODE_2D);
        foreign |= meaning.foreign;
    }
    return own || !foreign;
}

static const LabSubShader *choose_subshader(const ShaderLab *shader, bool urp) {
    LIST_EACH (LabSubShader *const, subshader, shader->subshaders) {
        if (suits_pipeline(*subshader, urp)) {
            return *subshader;
        }
    }
    return NULL;
}

// Such as "Transparent+10".
static int32_t queue_of(const char *tag) {
    static const struct {
        const char *name;
        long queue;
    } queues[] = {{"Background", 1000},
                  {"Geometry", 2000},
                  {"AlphaTest", 2450},
                  {"Transparent", 3000},
                  {"Overlay", 4000}};
    tag = tag ? tag + strspn(tag, " ") : "";
    long queue = *tag >= '0' && *tag <= '9' ? strtol(tag, NULL, 10) : QUEUE_DEFAULT;
    for (size_t i = 0; i < COUNT_OF(queues); i++) {
        queue =
            strncasecmp(tag, queues[i].name, strlen(queues[i].name)) == 0 ? queues[i].queue : queue;
    }
    const char *sign = strpbrk(tag, "+-");
    const long offset = sign ? (int16_t)strtol(sign + 1, NULL, 10) : 0;
    queue = (queue < QUEUE_MAX ? queue : QUEUE_MAX) + (sign && *sign == '-' ? -offset : offset);
    queue = queue < QUEUE_MAX ? queue : QUEUE_MAX;
    return queue > 0 ? (int32_t)queue : 0;
}

// *found is NULL when the project has no shader of that name.
static bool follow(Job *job, const char *name, const Token *from, int depth,
                   const ShaderLab **found) {
    if (depth == LIMIT_SHADER_CHAIN ||
        ++job->references > LIMIT_SHADER_PASSES * LIMIT_SHADER_CHAIN) {
        return diagnose(job->compiler->files.diagnostics, DIAG_LIMIT, token_location(from),
                        "Fallback and UsePass lead through more shaders than the limit of %d; do "
                        "they form a loop?",
                        LIMIT_SHADER_CHAIN);
    }
    const SourceFile *file;
    if (!sources_find_shader(&job->compiler->sources, name, &file)) {
        return false;
    }
    *found = parse_once(job->compiler, file);
    return *found || !file;
}

static bool add_pass(Job *job, const LabPass *pass, int depth);

// Of Unity's own shaders, only the passes that draw a plain shape can be borrowed.
static bool use_stock_pass(Job *job, const LabPass *use, const char *pass_name) {
    const TagMeaning meaning = light_mode_of_tag(pass_name, job->compiler->target.urp);
    if (meaning.mode == LIGHT_MODE_2D || (!meaning.compiled && !meaning.foreign)) {
        return add_stock_shape_pass(job->compiler, LIGHT_MODE_OTHER, job->out);
    }
    if (meaning.mode == LIGHT_MODE_SHADOW_CASTER || meaning.mode == LIGHT_MODE_DEPTH_ONLY ||
        meaning.mode == LIGHT_MODE_DEPTH_NORMALS) {
        return add_stock_shape_pass(job->compiler, meaning.mode, job->out);
    }
    return diagnose(job->compiler->files.diagnostics, DIAG_UNSUPPORTED, token_location(use->start),
                    "UsePass \"%s\" names no shader of the project, and of Unity's own only the "
                    "shadow and depth passes can be used",
                    use->argument);
}

static bool use_pass(Job *job, const LabPass *use, int depth) {
    const char *wanted = path_name(use->argument);
    const char *name = path_folder(use->argument, job->compiler->sources.arena);
    const ShaderLab *shader = NULL;
    if (!name || !follow(job, name, use->start, depth, &shader)) {
        return false;
    }
    if (!shader) {
        return use_stock_pass(job, use, wanted);
    }
    const size_t before = job->out->passes.count;
    const LabSubShader *subshader = choose_subshader(shader, job->compiler->target.urp);
    for (size_t i = 0; subshader && i < subshader->passes.count; i++) {
        const LabPass *pass = subshader->passes.items[i];
        const char *own = pass->kind == LAB_USE_PASS ? path_name(pass->argument) : pass->name;
        own = pass->kind == LAB_SURFACE ? "FORWARD" : own;
        if (own && strcasecmp(own, wanted) == 0 && !add_pass(job, pass, depth + 1)) {
            return false;
        }
    }
    return job->out->passes.count > before ||
           diagnose(job->compiler->files.diagnostics, DIAG_SHADER_COMPILE,
                    token_location(use->start), "\"%s\" has no pass named \"%s\"", name, wanted);
}

static bool add_pass(Job *job, const LabPass *pass, int depth) {
    if (job->out->passes.count > LIMIT_SHADER_PASSES) {
        return diagnose(job->compiler->files.diagnostics, DIAG_LIMIT, token_location(pass->start),
                        "the shader has more passes than the limit of %d", LIMIT_SHADER_PASSES);
    }
    return pass->kind == LAB_USE_PASS
               ? use_pass(job, pass, depth)
               : compile_lab_pass(job->compiler, pass, job->keywords, job->out);
}

static bool add_subshader(Job *job, const LabSubShader *subshader, int depth) {
    const char *render_type = lab_tag(&subshader->scope, "RenderType");
    job->out->queue = queue_of(lab_tag(&subshader->scope, "Queue"));
    job->out->render_type = arena_strdup(job->compiler->arena, render_type ? render_type : "");
    LIST_EACH (LabPass *const, pass, subshader->passes) {
        if (!add_pass(job, *pass, depth)) {
            return false;
        }
    }
    return job->out->render_type != NULL;
}

static bool add_library_passes(Job *job, const char *name) {
    const ShaderLab *shader =
        parse_once(job->compiler, sources_library(&job->compiler->sources, name));
    return shader && add_pass(job, shader->subshaders.items[0]->passes.items[0], 0);
}

static const CompiledPass *find_pass(const CompiledShader *shader, LightMode mode) {
    LIST_EACH (const CompiledPass, compiled, shader->passes) {
        if (compiled->pass.light_mode == mode) {
            return compiled;
        }
    }
    return NULL;
}

// Unity's own shaders are known by their names: the lit and opaque ones cast shadows.
static bool add_stock_caster(Job *job, const char *name) {
    static const char *const casters[] = {"Diffuse",   "Specular",   "Standard",
                                          "VertexLit", "Bumped",     "Decal",
                                          "/Lit",      "Simple Lit", "Complex Lit"};
    if (strcasestr(name, "Cutout")) {
        return add_library_passes(job, "cutout_fallback.shader");
    }
    for (size_t i = 0; i < COUNT_OF(casters) && !strcasestr(name, "Transparent"); i++) {
        if (strcasestr(name, casters[i])) {
            return add_stock_shape_pass(job->compiler, LIGHT_MODE_SHADOW_CASTER, job->out);
        }
    }
    return true;
}

// A shader with no ShadowCaster pass takes its Fallback's.
static bool add_fallback_caster(Job *job, const ShaderLab *shader, int depth) {
    const ShaderLab *fallback = NULL;
    if (!shader->fallback || find_pass(job->out, LIGHT_MODE_SHADOW_CASTER)) {
        return true;
    }
    if (!follow(job, shader->fallback->text, shader->fallback, depth, &fallback)) {
        return false;
    }
    if (!fallback) {
        return add_stock_caster(job, shader->fallback->text);
    }
    const LabSubShader *subshader = choose_subshader(fallback, job->compiler->target.urp);
    for (size_t i = 0; subshader && i < subshader->passes.count; i++) {
        const LabPass *pass = subshader->passes.items[i];
        const char *tag = lab_tag(&pass->scope, "LightMode");
        if (pass->kind == LAB_PASS && tag && strcasecmp(tag, "ShadowCaster") == 0) {
            return add_pass(job, pass, depth + 1);
        }
    }
    return fallback == shader || add_fallback_caster(job, fallback, depth + 1);
}

static bool add_shader(Job *job, const ShaderLab *shader, int depth) {
    const LabSubShader *subshader = choose_subshader(shader, job->compiler->target.urp);
    if (subshader) {
        return add_subshader(job, subshader, depth) && add_fallback_caster(job, shader, depth);
    }
    const ShaderLab *fallback = NULL;
    if (shader->fallback &&
        !follow(job, shader->fallback->text, shader->fallback, depth, &fallback)) {
        return false;
    }
    if (fallback && fallback != shader) {
        return add_shader(job, fallback, depth + 1);
    }
    if (shader->subshaders.count == 0) {
        return diagnose(job->compiler->files.diagnostics, DIAG_UNSUPPORTED, shader->location,
                        "the shader has no SubShader, and no Fallback in the project");
    }
    job->out->incompatible = true;
    return add_library_passes(job, "error.shader");
}

// A Vertex pass is for a render path that is gone, unless the shader has no other lit pass.
static void settle_lit_passes(CompiledShader *shader) {
    bool has_base = false;
    LIST_EACH (const CompiledPass, compiled, shader->passes) {
        has_base |= compiled->pass.tag && strcasecmp(compiled->pass.tag, "ForwardBase") == 0;
    }
    const bool has_add_pass = find_pass(shader, LIGHT_MODE_FORWARD_ADD) != NULL;
    LIST_EACH (CompiledPass, compiled, shader->passes) {
        ShaderPass *pass = &compiled->pass;
        if (has_base && pass->tag && strcasecmp(pass->tag, "Vertex") == 0) {
            pass->light_mode = LIGHT_MODE_OTHER;
        } else if (pass->program) {
            ((PassProgram *)pass->program)->has_add_pass = has_add_pass; // made for this variant
        }
    }
}

static void attempt(ShaderCompiler *compiler, const ShaderLab *shader, Keywords keywords,
                    Attempt *result) {
    const Diagnostics *diagnostics = compiler->files.diagnostics;
    const size_t earlier = diagnostics->list.count;
    result->shader = (CompiledShader){.queue = QUEUE_DEFAULT, .render_type = ""};
    compiler->sources.shader = shader->location.file;
    result->succeeded = add_shader(&(Job){compiler, keywords, &result->shader, 0}, shader, 0);
    settle_lit_passes(&result->shader);
    if (!result->succeeded && diagnostics->list.count > earlier) {
        Arena *scratch = compiler->sources.arena;
        result->error = diagnostics->list.items[diagnostics->list.count - 1];
        const char *file = result->error.location.file;
        result->error.location.file = file ? arena_strdup(scratch, file) : NULL;
        result->error.message = arena_strdup(scratch, result->error.message);
    }
}

const CompiledShader *shader_compile(ShaderCompiler *compiler, const ShaderLab *shader,
                                     Keywords keywords) {
    Arena *scratch = compiler->sources.arena;
    const char *fog = compiler->target.fog_keyword;
    const char *key = arena_printf(scratch, "%s\n%s", shader->location.file, fog ? fog : "");
    LIST_EACH (const char *, keyword, keywords) {
        key = key ? arena_printf(scratch, "%s\n%s", key, *keyword) : NULL;
    }
    Attempt *result = key ? map_get_name(&compiler->variants, key) : NULL;
    if (result && result->error.message) {
        diagnose(compiler->files.diagnostics, result->error.id, result->error.location, "%s",
                 result->error.message);
        return NULL;
    }
    if (!result || !result->succeeded) {
        result = ARENA_NEW(scratch, Attempt);
        if (!key || !result || !map_put_name(&compiler->variants, scratch, key, result)) {
            return NULL;
        }
        attempt(compiler, shader, keywords, result);
    }
    return result->succeeded ? &result->shader : NULL;
}
