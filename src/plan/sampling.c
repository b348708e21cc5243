#include "plan/sampling.h"

#include "plan/camera_textures.h"
#include "plan/globals.h"
#include "plan/selection.h"
#include "shader/pass_program.h"

// One material's reads, kept so that its draws share them.
typedef struct Sampler {
    const Material *material;
    const PassProgram *program; // the only one of its shader file's that is drawn; or NULL
    Shading shading;
    uint64_t generation;
    Resources reads;
} Sampler;

void note_empty_read(Planner *planner, EmptyRead read) {
    read.view = planner->view;
    LIST_ADD(planner->arena, planner->plan->empty_reads, read);
}

static void read_slot(Planner *planner, Resources *reads, const Texture *slot) {
    if (slot->render_texture) {
        add_resource(planner, reads,
                     (Resource){TARGET_RENDER_TEXTURE, .render_texture = slot->render_texture});
    }
}

static bool runs_fragment(const Material *material, Shading shading) {
    return shading == SHADING_COLOR || may_discard(material);
}

static bool uses(const Sampler *sampler, const char *uniform) {
    const Material *material = sampler->material;
    if (sampler->program) {
        return pass_program_reads(sampler->program, uniform) &&
               (sampler->shading == SHADING_COLOR || pass_program_discards(sampler->program) ||
                pass_program_samples_vertices(sampler->program, uniform));
    }
    return runs_fragment(material, sampler->shading)
               ? material_mentions(material, uniform)
               : shader_source_mentions(&material->vertex, uniform);
}

// Whether the uniform's value comes from outside the material.
static bool inherits(const Sampler *sampler, const char *uniform) {
    return uses(sampler, uniform) && !material_find_property(sampler->material, uniform);
}

static void note_empty_sampler(Planner *planner, const Sampler *sampler, TargetKind kind,
                               const char *uniform) {
    if (sampler->shading == SHADING_COLOR) {
        note_empty_read(planner,
                        (EmptyRead){.kind = kind, .name = uniform, .material = sampler->material});
    }
}

static void read_global(Planner *planner, Sampler *sampler, const ShaderGlobal *uniform) {
    const Global *global = find_global(planner, uniform->name);
    const Resource texture = global_texture(planner, global);
    if (texture.kind != TARGET_NONE) {
        add_resource(planner, &sampler->reads, texture);
        return;
    }
    planner->plan->reads_past |= global && global->ever_set && !global->set;
    if (uniform->type == VALUE_TEXTURE) {
        note_empty_sampler(planner, sampler, TARGET_TEMPORARY, uniform->name);
    }
}

static void read_builtin(Planner *planner, Sampler *sampler, const BuiltinTexture *builtin) {
    if (global_texture(planner, find_global(planner, builtin->name)).kind != TARGET_NONE) {
        return; // a global of the same name stands in for it
    }
    bool empty = false;
    add_resource(planner, &sampler->reads, read_camera_texture(planner, builtin->kind, &empty));
    if (empty) {
        note_empty_sampler(planner, sampler, builtin->kind, builtin->name);
    }
}

static void read_globals(Planner *planner, Sampler *sampler, Identifiers names) {
    const Scene *scene = planner->scene;
    LIST_EACH (const char *const, name, names) {
        const Command *first = map_get_name(&scene->global_names, *name);
        if (first && inherits(sampler, *name)) {
            read_global(planner, sampler, &scene->globals.items[first->global]);
        }
    }
}

static void gather_reads(Planner *planner, Sampler *sampler) {
    const Material *material = sampler->material;
    for (int map = 0; map < MAP_COUNT; map++) {
        read_slot(planner, &sampler->reads, &material->maps[map]);
    }
    LIST_EACH (const Property, property, material->properties) {
        if (property->type == VALUE_TEXTURE && uses(sampler, property->name)) {
            read_slot(planner, &sampler->reads, &property->texture);
        }
    }
    read_globals(planner, sampler, material->fragment.names);
    read_globals(planner, sampler, material->vertex.names);
    LIST_EACH (const ShaderPass, pass, material->passes) {
        if (pass->program && (!sampler->program || pass->program == sampler->program)) {
            read_globals(planner, sampler, pass->program->names);
        }
    }
    for (const BuiltinTexture *builtin = builtin_textures; builtin->name; builtin++) {
        if (inherits(sampler, builtin->name)) {
            read_builtin(planner, sampler, builtin);
        }
    }
}

static bool may_sample_targets(const Material *material, Shading shading) {
    if (material->vertex.text || material->shader_pass_count > 0) {
        return true;
    }
    bool samples = material->fragment.text != NULL || material->layers != NULL;
    for (int map = 0; map < MAP_COUNT; map++) {
        samples |= material->maps[map].render_texture != NULL;
    }
    return samples && runs_fragment(material, shading);
}

static Resources program_reads(Planner *planner, const Material *material,
                               const PassProgram *program, Shading shading) {
    if (!may_sample_targets(material, shading)) {
        return (Resources){0};
    }
    const uintptr_t key[] = {(uintptr_t)material, (uintptr_t)program, shading};
    Sampler *sampler = map_get(&planner->material_reads, key, sizeof key);
    if (sampler && sampler->generation == planner->texture_generation) {
        return sampler->reads;
    }
    sampler = sampler ? sampler : ARENA_NEW(&planner->scratch, Sampler);
    if (!sampler ||
        !map_put(&planner->material_reads, &planner->scratch, key, sizeof key, sampler)) {
        return (Resources){0};
    }
    *sampler = (Sampler){material, program, shading, .generation = planner->texture_generation};
    gather_reads(planner, sampler);
    return sampler->reads;
}

Resources material_reads(Planner *planner, const Material *material, Shading shading) {
    return program_reads(planner, material, NULL, shading);
}

// A replacement with no texture of its own sees that of the material it replaces as _MainTex.
static Resources mesh_reads(Planner *planner, const Draw *draw, Shading shading) {
    const Material *material = draw->material;
    const PassProgram *program = draw->pass ? draw->pass->program : NULL;
    if (program && program->grab_texture) {
        return one_resource(planner, (Resource){.kind = TARGET_CAMERA});
    }
    const Resources own = program_reads(planner, material, program, shading);
    const Texture *original = &draw->renderable->material->maps[MAP_BASE];
    if (!original->render_texture || texture_is_set(&material->maps[MAP_BASE]) ||
        !inherits(&(Sampler){.material = material, .shading = shading}, "_MainTex")) {
        return own;
    }
    Resources reads = {0};
    add_resources(planner, &reads, own);
    read_slot(planner, &reads, original);
    return reads;
}

Resources draw_reads(Planner *planner, const Draw *draw, Shading shading) {
    if (draw->material) {
        return mesh_reads(planner, draw,
                          draw->kind == DRAW_MESH_DEPTH_ONLY ? SHADING_SHAPE : shading);
    }
    Resources reads = {0};
    if (draw->kind == DRAW_CANVAS) {
        LIST_EACH (const CanvasElement, element, draw->canvas->elements) {
            read_slot(planner, &reads, &element->image);
            if (element->material) {
                add_resources(planner, &reads, material_reads(planner, element->material, shading));
            }
        }
    }
    return reads;
}
