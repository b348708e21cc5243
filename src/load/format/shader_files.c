#include "load/format/shader_files.h"

#include "load/format/format.h"
#include "load/format/names.h"
#include "scene/empty_textures.h"
#include "scene/material_passes.h"

static bool store_keyword(const Value *value, void *out) {
    (void)out;
    return require_identifier(value, value->as.string);
}

static const Type keyword = {KIND_STRING, .pattern = IDENTIFIER_PATTERN, .store = store_keyword};
const Type keywords_type = {KIND_LIST, .noun = "a list of words", .item = &keyword,
                            .max_count = LIMIT_PROPERTIES};
const Type shader_path_type = {KIND_PATH, .store = store_nothing};

// One material being given its shader.
typedef struct Use {
    const Value *value;
    Reader *reader;
    Material *material;
    const ShaderLab *shader;
} Use;

ShaderTarget shader_target_of(Pipeline pipeline, ColorSpace color_space, FogMode fog) {
    static const char *const fog_keywords[] = {NULL, "FOG_LINEAR", "FOG_EXP", "FOG_EXP2"};
    return (ShaderTarget){pipeline == PIPELINE_URP, color_space == COLOR_SPACE_GAMMA,
                          fog_keywords[fog]};
}

static const ShaderLab *open_shader(const Value *path) {
    Reader *reader = path->reader;
    const Scene *scene = reader->scene;
    if (!reader->shader_compiler) {
        reader->shader_compiler =
            shader_compiler_create(&reader->assets->files, asset_cache_memo(reader->assets->cache),
                                   &reader->scratch, reader->arena);
    }
    if (!reader->shader_compiler) {
        return NULL;
    }
    reader->shader_compiler->target =
        shader_target_of(scene->pipeline, scene->color_space, scene->environment.fog.mode);
    const Location from = value_locate(path, &reader->scratch);
    const char *found = files_resolve(&reader->assets->files, reader->document->folder,
                                      path->json->valuestring, from, &reader->scratch);
    return found ? shader_open(reader->shader_compiler, found, from) : NULL;
}

// As Unity does, converts colours that are not HDR, and numbers marked [Gamma].
static vec4s in_scene_space(const Use *use, const LabProperty *declared, vec4s value) {
    const bool is_srgb =
        declared->is_gamma || (declared->kind == PROPERTY_COLOR && !declared->is_hdr);
    return is_srgb ? color_convert(value, COLOR_SPACE_GAMMA, use->reader->scene->color_space)
                   : value;
}

static bool adopt_texture(const Value *given, const LabProperty *declared, Property *property) {
    if (declared->is_normal_map && !value_has(given, "srgb")) {
        property->texture = texture_default();
        if (!read_value(given, &data_texture_type, &property->texture)) {
            return false;
        }
    }
    const Image *image = property->texture.image;
    if (!texture_is_set(&property->texture)) {
        property->texture.image = empty_texture(declared->empty_texture, declared->is_cube);
    } else if (declared->is_cube != (image && image->cube)) {
        return fault(given, DIAG_INVALID_VALUE, "the shader wants a %s here; %s \"cubemap\"",
                     declared->is_cube ? "cubemap" : "2D texture",
                     declared->is_cube ? "say how to make one with the key" : "remove");
    }
    return true;
}

// Checks a property that the material gives against the shader's, and converts it as that says.
static bool adopt_property(const Use *use, const LabProperty *declared, Property *property) {
    static const char *const nouns[] = {"a number", "a vector", "a colour", "a texture"};
    const Value properties = value_member(use->value, "properties");
    const Value given = value_member(&properties, property->name);
    if ((declared->kind == PROPERTY_TEXTURE) != (property->type == VALUE_TEXTURE) ||
        property->type == VALUE_MATRIX) {
        return fault(&given, DIAG_WRONG_TYPE, "the shader declares \"%s\" as %s", property->name,
                     nouns[declared->kind]);
    }
    if (property->type == VALUE_TEXTURE) {
        return adopt_texture(&given, declared, property);
    }
    if (declared->kind == PROPERTY_COLOR && cJSON_GetArraySize(given.json) == 3) {
        property->vector.w = 1;
    }
    if (!cJSON_IsString(given.json)) {
        property->vector = in_scene_space(use, declared, property->vector);
    }
    return true;
}

// The material's `color` and `texture` are the shader's main ones.
static Property default_property(const Use *use, const LabProperty *declared) {
    const Material *material = use->material;
    const float *numbers = declared->value;
    Property property = {.name = arena_strdup(use->reader->arena, declared->name),
                         .type = declared->kind == PROPERTY_NUMBER ? VALUE_FLOAT : VALUE_VECTOR,
                         .is_default = true};
    const bool is_main = declared == lab_main_property(use->shader, declared->kind);
    if (declared->kind == PROPERTY_TEXTURE) {
        property.type = VALUE_TEXTURE;
        property.texture = is_main ? material->maps[MAP_BASE] : texture_default();
        property.is_default = !texture_is_set(&property.texture);
        if (property.is_default) {
            property.texture.image = empty_texture(declared->empty_texture, declared->is_cube);
        }
    } else if (is_main && declared->kind == PROPERTY_COLOR && value_has(use->value, "color")) {
        property.vector = material->color;
        property.is_default = false;
    } else if (strcmp(declared->name, "_Cutoff") == 0 && value_has(use->value, "cutoff")) {
        property.vector.x = material->cutoff;
        property.is_default = false;
    } else {
        property.vector =
            in_scene_space(use, declared, VEC4(numbers[0], numbers[1], numbers[2], numbers[3]));
    }
    return property;
}

// The importer has written these out already, with their import settings.
static bool load_graph_default(const Use *use, const LabProperty *declared, Property *property) {
    const char *path = NULL;
    if (!declared->default_guid || declared->is_cube || !property->is_default ||
        use->reader->scene->imported) {
        return true;
    }
    if (!sources_find_asset(&use->reader->shader_compiler->sources, declared->default_guid,
                            &path)) {
        return false;
    }
    const cJSON json = {.type = cJSON_String, .valuestring = (char *)path};
    const Value value = {use->reader, &json, use->value, .key = "shader_file"};
    return !path ||
           read_value(&value, declared->is_normal_map ? &data_texture_type : &color_texture_type,
                      &property->texture);
}

static bool complete_properties(const Use *use) {
    Material *material = use->material;
    bool valid = true;
    LIST_EACH (Property, property, material->properties) {
        const LabProperty *declared = lab_property(use->shader, property->name);
        valid &= !declared || adopt_property(use, declared, property);
    }
    LIST_EACH (const LabProperty, declared, use->shader->properties) {
        if (material_find_property(material, declared->name)) {
            continue;
        }
        Property property = default_property(use, declared);
        if (!property.name || !load_graph_default(use, declared, &property) ||
            !LIST_ADD(use->reader->arena, material->properties, property)) {
            return false;
        }
    }
    return valid;
}

static float property_number(const void *material, const char *name) {
    const Property *property = material_find_property(material, name);
    return property && property->type != VALUE_TEXTURE ? property->vector.x : 0;
}

// Without the key, keywords follow [Toggle] and [KeywordEnum] properties, as in Unity's Inspector.
static bool gather_keywords(const Use *use, Keywords *keywords) {
    Arena *scratch = &use->reader->scratch;
    const Value listed = value_member(use->value, "keywords");
    for (Value item = value_first(&listed); item.json; value_advance(&item)) {
        if (cJSON_IsString(item.json) && !LIST_ADD(scratch, *keywords, item.json->valuestring)) {
            return false;
        }
    }
    LIST_EACH (const LabProperty, declared, use->shader->properties) {
        const float number = property_number(use->material, declared->name);
        const bool in_range =
            !listed.json && number >= 0 && number < (float)declared->keywords.count;
        const char *chosen = in_range ? declared->keywords.items[(size_t)number] : NULL;
        if (chosen && !LIST_ADD(scratch, *keywords, chosen)) {
            return false;
        }
    }
    return true;
}

static bool colors_surface(const ShaderPass *pass) {
    return pass->light_mode == LIGHT_MODE_UNLIT || pass->light_mode == LIGHT_MODE_FORWARD ||
           pass->light_mode == LIGHT_MODE_2D;
}

// A state key that the material spells out wins over the shader's passes.
static void override_state(const Use *use, ShaderPass *pass) {
    const Value *value = use->value;
    const RenderState *own = &use->material->state;
    RenderState *state = &pass->state;
    state->cull = value_has(value, "cull") ? own->cull : state->cull;
    value->reader->scene->uses_stencil |= state->stencil.enabled;
    if (!colors_surface(pass)) {
        return;
    }
    const bool has_surface = value_has(value, "surface");
    state->z_write = has_surface || value_has(value, "z_write") ? own->z_write : state->z_write;
    state->z_test = value_has(value, "z_test") ? own->z_test : state->z_test;
    state->color_mask = value_has(value, "color_mask") ? own->color_mask : state->color_mask;
    state->stencil = value_has(value, "stencil") ? own->stencil : state->stencil;
    if (has_surface || value_has(value, "blend")) {
        state->blend = blending_of(use->material->blend);
    }
}

// The pass that gives the surface its shape: the lit one, else the first that is no outline.
static const ShaderPass *shape_pass(const Material *material) {
    const ShaderPass *best = NULL;
    int best_rank = 0;
    LIST_EACH (const ShaderPass, pass, material->passes) {
        const int rank =
            1 + 2 * (pass->state.cull != CULL_FRONT) + (pass->light_mode == LIGHT_MODE_FORWARD);
        if (colors_surface(pass) && rank > best_rank) {
            best = pass;
            best_rank = rank;
        }
    }
    return best;
}

static bool add_shape_pass(const Use *use, const ShaderPass *like, LightMode mode) {
    if (!like) {
        return true;
    }
    ShaderPass pass = {light_mode_name(mode), NULL, mode, render_state_opaque(), like->program};
    pass.state.cull = like->state.cull;
    // Motion is tested against the finished depth texture, so it takes the pass that drew that.
    pass.state.z_write = mode != LIGHT_MODE_MOTION_VECTORS;
    return LIST_ADD(use->reader->arena, use->material->passes, pass);
}

// Built-in draws its DepthNormals by render type; URP only with a pass of the shader's own.
static bool add_pipeline_passes(const Use *use) {
    const Material *material = use->material;
    const bool urp = use->reader->scene->pipeline == PIPELINE_URP;
    const bool has_normals = !urp && word_is_in(material->render_type, "Opaque TransparentCutout");
    const LightMode depth_mode = urp ? LIGHT_MODE_DEPTH_ONLY : LIGHT_MODE_SHADOW_CASTER;
    return (!has_normals || add_shape_pass(use, shape_pass(material), LIGHT_MODE_DEPTH_NORMALS)) &&
           add_shape_pass(use, material_pass(material, depth_mode), LIGHT_MODE_MOTION_VECTORS) &&
           add_shape_pass(use, shape_pass(material), LIGHT_MODE_OBJECT_ID);
}

static bool is_disabled(const Use *use, const ShaderPass *pass) {
    const char *untagged =
        use->reader->scene->pipeline == PIPELINE_URP ? "SRPDefaultUnlit" : "Always";
    const char *tag = pass->tag ? pass->tag : untagged;
    tag = pass->light_mode == LIGHT_MODE_SHADOW_CASTER ? "ShadowCaster" : tag;
    tag = pass->light_mode == LIGHT_MODE_DEPTH_ONLY ? "DepthOnly" : tag;
    const Value listed = value_member(use->value, "disabled_passes");
    for (Value item = value_first(&listed); item.json; value_advance(&item)) {
        if (cJSON_IsString(item.json) && strcasecmp(item.json->valuestring, tag) == 0) {
            return true;
        }
    }
    return false;
}

static bool add_passes(const Use *use, const CompiledShader *compiled) {
    Material *material = use->material;
    LIST_EACH (const CompiledPass, each, compiled->passes) {
        ShaderPass pass = each->pass;
        pass.state = lab_state_resolve(&each->state, (PropertyNumbers){property_number, material});
        override_state(use, &pass);
        const bool is_depth =
            pass.light_mode == LIGHT_MODE_SHADOW_CASTER || pass.light_mode == LIGHT_MODE_DEPTH_ONLY;
        if ((is_depth && !material->shadow_caster) || is_disabled(use, &pass) ||
            (pass.light_mode == LIGHT_MODE_OTHER && !pass.program)) {
            pass = (ShaderPass){.name = pass.name, .light_mode = LIGHT_MODE_OTHER};
        }
        if (!LIST_ADD(use->reader->arena, material->passes, pass)) {
            return false;
        }
    }
    material->shader_pass_count = (uint32_t)material->passes.count;
    return add_pipeline_passes(use);
}

static void take_tags(const Use *use, const CompiledShader *compiled) {
    Material *material = use->material;
    if (!value_has(use->value, "surface")) {
        material->queue = value_has(use->value, "queue") ? material->queue : compiled->queue;
        if (!value_has(use->value, "render_type")) {
            material->render_type = compiled->render_type;
        }
    }
    if (!value_has(use->value, "shadow_casting")) {
        material->shadow_casting = CASTS_SOLID; // in any queue, if it has the pass
    }
    // Only the shader's own clip() cuts pixels away.
    material->surface = material->queue > QUEUE_LAST_OPAQUE ? SURFACE_TRANSPARENT : SURFACE_OPAQUE;
    // What `color` has not given to a property tints the vertex colours, as a sprite's colour does.
    const LabProperty *main_color = lab_main_property(use->shader, PROPERTY_COLOR);
    const Value properties = value_member(use->value, "properties");
    if (main_color && !value_has(&properties, main_color->name)) {
        material->color = glms_vec4_one();
    }
}

bool material_apply_shader_file(const Value *value, Material *material) {
    const Value path = value_member(value, "shader_file");
    if (!cJSON_IsString(path.json) || key_in_doubt(value, "properties") ||
        key_in_doubt(value, "keywords")) {
        return false;
    }
    const Use use = {value, value->reader, material, open_shader(&path)};
    Keywords keywords = {0};
    if (!use.shader || !complete_properties(&use) || !gather_keywords(&use, &keywords)) {
        return false;
    }
    ShaderCompiler *compiler = use.reader->shader_compiler;
    const CompiledShader *compiled = shader_compile(compiler, use.shader, keywords);
    if (!compiled) {
        return false;
    }
    if (compiler->variants.count > LIMIT_SHADERS) {
        use.reader->stopped = true;
        return fault(&path, DIAG_LIMIT,
                     "the scene has more shader files and sets of keywords than the limit of %d",
                     LIMIT_SHADERS);
    }
    if (compiled->incompatible) {
        diagnose(use.reader->diagnostics, DIAG_SHADER_INCOMPATIBLE, use.shader->location,
                 "\"%s\" has no SubShader for %s, so it is magenta, as in Unity; %s",
                 use.shader->name, compiler->target.urp ? "URP" : "the Built-in pipeline",
                 use.reader->scene->imported ? "port it" : "change the scene's \"pipeline\"");
    }
    take_tags(&use, compiled);
    return add_passes(&use, compiled);
}
