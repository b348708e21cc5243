#include "load/unity/convert/materials/project_shaders.h"

#include "base/limits.h"
#include "io/path.h"
#include "load/format/shader_files.h"
#include "load/unity/convert/materials/textures.h"
#include "load/unity/convert/sprites/secondary_textures.h"
#include "load/unity/project/material_asset.h"

enum { MAX_QUEUE = 5000 };

// Shaders are compiled here on trial, and again when the scene is read, which the cache makes
// cheap.
typedef struct Trials {
    ShaderCompiler *compiler;
    Diagnostics faults;
    Map reported; // messages
} Trials;

static void free_trials(void *state) {
    diagnostics_free(&((Trials *)state)->faults);
}

static FogMode fog_written(const Import *import) {
    const cJSON *environment = cJSON_GetObjectItemCaseSensitive(import->root.json, "environment");
    const cJSON *fog = cJSON_GetObjectItemCaseSensitive(environment, "fog");
    const char *mode = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(fog, "mode"));
    return (FogMode)(1 +
                     lab_word_index(mode ? mode : "", "linear exponential exponential_squared"));
}

// NULL when memory runs out.
static Trials *begin_trial(Import *import) {
    static const char key;
    Trials *trials = import_state(import, &key, sizeof *trials);
    if (trials && !trials->compiler && import_on_close(import, free_trials, trials)) {
        const Files files = {import->project.files->root, &trials->faults,
                             import->project.files->log};
        trials->compiler =
            shader_compiler_create(&files, asset_cache_memo(import->project.assets->cache),
                                   import_arena(import), import_arena(import));
    }
    if (!trials || !trials->compiler) {
        return NULL;
    }
    const Pipeline pipeline = import->settings.kind == KIND_URP ? PIPELINE_URP : PIPELINE_BUILTIN;
    trials->compiler->target =
        shader_target_of(pipeline, import->settings.color_space, fog_written(import));
    diagnostics_free(&trials->faults);
    return trials;
}

static Asset *shader_asset(Import *import, const Field *material) {
    Asset *asset = project_asset(&import->project, field_get(material, "m_Shader"));
    const bool is_shader = asset && asset->path &&
                           (path_has_extension(asset->path, ".shader") ||
                            path_has_extension(asset->path, ".shadergraph"));
    return is_shader && import->settings.kind != KIND_HDRP ? asset : NULL;
}

static const ShaderLab *open_shader(Import *import, Trials *trials, Asset *asset) {
    const char *path = project_locate(&import->project, asset);
    return path ? shader_open(trials->compiler, path, (Location){.file = path}) : NULL;
}

static void add_keywords(Arena *arena, const char *words, Keywords *keywords) {
    Tokens tokens = {0};
    (void)tokenize(words, &(Token){0}, arena, &tokens); // the import checks its arena
    LIST_EACH (const Token, token, tokens) {
        if (token->kind == TOKEN_WORD && keywords->count < LIMIT_PROPERTIES &&
            !keywords_contain(*keywords, token->text)) {
            (void)LIST_ADD(arena, *keywords, token->text);
        }
    }
}

static Keywords keywords_of(Import *import, const Field *material) {
    Keywords keywords = {0};
    FIELD_EACH (keyword, field_get(material, "m_ValidKeywords")) {
        add_keywords(import_arena(import), field_text(keyword, "", ""), &keywords);
    }
    add_keywords(import_arena(import), field_text(material, "m_ShaderKeywords", ""), &keywords);
    return keywords;
}

// Only a missing include is surely the project's fault; any other error may be something we lack.
static void report(Import *import, Trials *trials, const Diagnostic *error) {
    Project *project = &import->project;
    if (error->id == DIAG_OUTSIDE_ASSET_ROOT) {
        diagnostics_merge(project->files->diagnostics, &trials->faults);
        project->failed = true;
        return;
    }
    Location at = error->location;
    const char *message = arena_printf(import_arena(import), "%s:%u %s", at.file ? at.file : "",
                                       at.line, error->message);
    if (message && !map_get_name(&trials->reported, message) &&
        map_put_name(&trials->reported, import_arena(import), message, trials)) {
        diagnose(&project->findings,
                 error->id == DIAG_UNREADABLE_FILE ? DIAG_MISSING_ASSET : DIAG_NOT_REPRODUCED, at,
                 "%s; materials with this shader get a stand-in", error->message);
    }
}

// A sky of six passes wants one for each side of a box.
static bool suits_use(const Import *import, const CompiledShader *compiled, ShaderUse use) {
    enum { BOX_SIDES = 6 };
    if (use == SHADER_USE_SKY && compiled->passes.count == BOX_SIDES) {
        return false;
    }
    return !compiled->incompatible || import->settings.kind != KIND_CUSTOM;
}

bool project_shader_works(Import *import, const Field *material, ShaderUse use) {
    Asset *asset = shader_asset(import, material);
    Trials *trials = asset ? begin_trial(import) : NULL;
    if (!trials) {
        return false;
    }
    const ShaderLab *shader = open_shader(import, trials, asset);
    const CompiledShader *compiled =
        shader ? shader_compile(trials->compiler, shader, keywords_of(import, material)) : NULL;
    import_arena(import)->exhausted |= trials->faults.arena.exhausted;
    LIST_EACH (const Diagnostic, fault, trials->faults.list) {
        if (diagnostic_kind(fault->id)->severity == SEVERITY_ERROR) {
            report(import, trials, fault);
            break;
        }
    }
    return compiled && suits_use(import, compiled, use);
}

bool project_shader_has_property(Import *import, const Field *material, const char *name) {
    Trials *trials = begin_trial(import);
    const ShaderLab *shader =
        trials ? open_shader(import, trials, shader_asset(import, material)) : NULL;
    return shader && lab_property(shader, name);
}

static float saved_number(const MaterialAsset *material, const LabProperty *property) {
    FIELD_EACH (entry, field_get(material->ancestry[0], "m_SavedProperties.m_Ints")) {
        const Field *value = field_item(entry, 0);
        if (value && strcmp(value->key, property->name) == 0) {
            return field_float(value, "", 0);
        }
    }
    return material_float(material, property->name, property->value[0]);
}

static void put_vector(Entry properties, const char *name, vec4s value) {
    value = glms_vec4_clamp(value, INTERVAL_ANY.low, INTERVAL_ANY.high);
    put_floats(properties, name, "", value.raw, NULL, 4);
}

// A texture array or a 3D texture is imported from a picture of its slices.
static void put_grid(Import *import, Entry properties, const char *texture, const Field *importer) {
    enum { SHAPE_ARRAY = 4, SHAPE_VOLUME = 8 };
    const int64_t shape = field_int(importer, "textureShape", 0);
    const char *name = arena_printf(import_arena(import), "%s_Grid", texture);
    if (name && (shape == SHAPE_ARRAY || shape == SHAPE_VOLUME)) {
        put_vector(properties, name,
                   VEC4(field_float(importer, "flipbookColumns", 1),
                        field_float(importer, "flipbookRows", 1), 0, 0));
    }
}

// A reference, as if written in the material, to the texture that a graph gives a property; or
// NULL.
static const Field *graph_default(Import *import, const Field *material,
                                  const LabProperty *property) {
    return property->default_guid
               ? reference_make(property->default_file_id, property->default_guid, material,
                                import_arena(import))
               : NULL;
}

static void put_texture_property(Import *import, Entry properties, const MaterialAsset *material,
                                 const LabProperty *property, const TextureUse *sprite) {
    const Field *slot = material_slot(material, property->name);
    const vec2s scale = field_vec2(slot, "m_Scale", VEC2(1, 1));
    const vec2s offset = field_vec2(slot, "m_Offset", VEC2(0, 0));
    const Field *secondary = sprite_secondary_texture(sprite, property->name);
    const Field *saved = field_get(slot, "m_Texture");
    // A graph's texture fills only a new slot: one that was saved empty stays so.
    const Field *own = graph_default(import, properties.fields, property);
    const Field *kept = !slot || (own && property->is_non_modifiable) ? own : saved;
    const Field *reference = secondary ? secondary : kept;
    const TextureUse texture = texture_resolve(import, reference, !property->is_normal_map);
    if (texture_found(&texture) && texture.cube == property->is_cube) {
        if (texture.sampling.forced_anisotropy > texture.sampling.anisotropy && !texture.cube) {
            project_gap(&import->project,
                        field_get(import->settings.quality, "anisotropicTextures"), NULL,
                        "Anisotropic Textures: Forced On, in the project's own shaders",
                        "each texture's own level");
        }
        put_grid(import, properties, property->name, texture.importer);
        put_texture(properties, property->name, &texture,
                    VEC4(offset.x, offset.y, scale.x, scale.y));
        return;
    }
    const vec4s tiling = VEC4(scale.x, scale.y, offset.x, offset.y);
    const char *name = arena_printf(import_arena(import), "%s_ST", property->name);
    if (name && !glms_vec4_eqv(tiling, VEC4(1, 1, 0, 0))) {
        put_vector(properties, name, tiling);
    }
}

// Colours are written as Unity stores them; reading the scene converts them as the shader says.
static void put_properties(Import *import, Entry entry, const ShaderLab *shader, ShaderUse use,
                           const TextureUse *sprite) {
    const MaterialAsset material = material_asset_read(&import->project, entry.fields);
    const Entry properties = entry_child(entry, "properties", entry.fields);
    LIST_EACH (const LabProperty, property, shader->properties) {
        const float *numbers = property->value;
        const vec4s fallback = VEC4(numbers[0], numbers[1], numbers[2], numbers[3]);
        if (property->kind == PROPERTY_NUMBER) {
            put_number(properties, property->name, "",
                       interval_clamp(INTERVAL_ANY, saved_number(&material, property)), fallback.x);
        } else if (property->kind != PROPERTY_TEXTURE) {
            put_vector(properties, property->name,
                       material_color(&material, property->name, fallback));
        } else if (use != SHADER_USE_SPRITE ||
                   property != lab_main_property(shader, PROPERTY_TEXTURE)) {
            put_texture_property(import, properties, &material, property, sprite);
        }
    }
    entry_collapse(entry, "properties", NULL);
}

static void put_words(Entry entry, const char *key, Keywords words) {
    cJSON *list = json_add_list(entry.document, entry.json, key);
    LIST_EACH (const char *, word, words) {
        json_add_string(entry.document, list, NULL, *word);
    }
}

static void put_shader(Import *import, Entry entry, const Field *material, ShaderUse use,
                       const TextureUse *sprite) {
    Asset *asset = shader_asset(import, material);
    Trials *trials = begin_trial(import);
    const ShaderLab *shader = trials ? open_shader(import, trials, asset) : NULL;
    if (!shader) {
        return; // memory ran out
    }
    entry = entry_from(entry, material);
    put_text(entry, "shader_file", "m_Shader", asset->path);
    put_words(entry, "keywords", keywords_of(import, material));
    put_properties(import, entry, shader, use, sprite);
    const int64_t queue = field_int(material, "m_CustomRenderQueue", -1);
    if (queue >= 0) {
        put_number(entry, "queue", "m_CustomRenderQueue",
                   queue < MAX_QUEUE ? (double)queue : MAX_QUEUE, -1);
    }
    if (use == SHADER_USE_MESH && !import->settings.transparents_receive_shadows) {
        const CompiledShader *compiled =
            shader_compile(trials->compiler, shader, keywords_of(import, material));
        const int64_t drawn_at = queue < 0 && compiled ? compiled->queue : queue;
        put_flag(entry, "receive_shadows", "m_Shader", drawn_at <= QUEUE_LAST_OPAQUE, true);
    }
    put_text(entry, "render_type", "stringTagMap",
             field_text(material, "stringTagMap.RenderType", NULL));
    Keywords disabled = {0};
    FIELD_EACH (tag, field_get(material, "disabledShaderPasses")) {
        add_keywords(import_arena(import), field_text(tag, "", ""), &disabled);
    }
    if (disabled.count > 0) {
        put_words(entry, "disabled_passes", disabled);
    }
}

void put_project_shader(Import *import, Entry entry, const Field *material, ShaderUse use) {
    put_shader(import, entry, material, use, NULL);
}

void put_sprite_shader(Import *import, Entry material, const TextureUse *sprite) {
    put_shader(import, material, material.fields, SHADER_USE_SPRITE, sprite);
    put_texture(material, "texture", sprite, WINDOW_WHOLE);
}
