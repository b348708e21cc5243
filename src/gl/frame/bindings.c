#include "gl/frame/bindings.h"

#include "gl/frame/builtin_values.h"
#include "gl/frame/grabs.h"
#include "gl/frame/resources.h"

#include <stdio.h>
#include <string.h>

enum { MAX_NAME_LENGTH = 256 };

static bool bind_property(const Property *property, Binding *binding) {
    *binding = (Binding){.property = *property};
    return true;
}

static bool bind_resource(Resource resource, Binding *binding) {
    *binding = (Binding){.property.type = VALUE_TEXTURE, .is_resource = true, .resource = resource};
    return true;
}

static bool bind_sampled(Sampled sampled, Binding *binding) {
    *binding = (Binding){.property.type = VALUE_TEXTURE, .sampled = sampled};
    return true;
}

// The keys that any material has. With `only_given`, just those that the scene spells out.
static bool bind_stock_key(const Material *material, const char *name, bool only_given,
                           Binding *binding) {
    const Origin *origin = &material->origin;
    const Texture *texture = &material->maps[MAP_BASE];
    if (strcmp(name, "_Color") == 0 && (!only_given || origin_has_key(origin, "color"))) {
        return bind_property(&(Property){name, VALUE_VECTOR, .vector = material->color}, binding);
    }
    if (strcmp(name, "_Cutoff") == 0 && (!only_given || origin_has_key(origin, "cutoff"))) {
        return bind_property(&(Property){name, VALUE_FLOAT, .vector = {{material->cutoff}}},
                             binding);
    }
    if (strcmp(name, "_MainTex") == 0 && (!only_given || texture_is_set(texture))) {
        return bind_property(&(Property){name, VALUE_TEXTURE, .texture = *texture}, binding);
    }
    return false;
}

static bool is_replacement(const Frame *frame, const CustomInputs *inputs) {
    if (!frame->view || !inputs->renderable) {
        return false;
    }
    LIST_EACH (const Material *const, material, frame->view->camera->replacement.materials) {
        if (*material == inputs->material) {
            return true;
        }
    }
    return false;
}

// As in Unity, a replacement shader's defaults give way to the material that it replaces.
static bool bind_own(const Frame *frame, const CustomInputs *inputs, const char *name,
                     Binding *binding) {
    const Property *property = material_find_property(inputs->material, name);
    if (!property) {
        return bind_stock_key(inputs->material, name, true, binding);
    }
    if (property->is_default && is_replacement(frame, inputs)) {
        const Material *original = inputs->renderable->material;
        const Property *theirs = material_find_property(original, name);
        if (!theirs && bind_stock_key(original, name, false, binding)) {
            return true;
        }
        property = theirs ? theirs : property;
    }
    return bind_property(property, binding);
}

// A live temporary, or a global that a command has set.
static bool bind_set_global(const Frame *frame, const ShaderGlobal *global, Binding *binding) {
    const size_t index = (size_t)(global - frame->scene->globals.items);
    const Temporary *temporary = frame->named_temporaries ? frame->named_temporaries[index] : NULL;
    const GlobalValue *set = &frame->history->globals[index];
    if (temporary && frame->temporaries[temporary->index].temporary) {
        return bind_resource((Resource){TARGET_TEMPORARY, .temporary = temporary}, binding);
    }
    if (set->texture.kind != TARGET_NONE) {
        return bind_resource(set->texture, binding);
    }
    return set->value && bind_property(set->value, binding);
}

static bool bind_camera_texture(const Frame *frame, const char *name, Binding *binding) {
    for (const BuiltinTexture *builtin = builtin_textures; builtin->name; builtin++) {
        if (strcmp(builtin->name, name) != 0) {
            continue;
        }
        Resource resource = {.kind = builtin->kind};
        if (builtin->kind == TARGET_SHADOW_MAP) {
            resource.light = frame->shadow_map_light;
        } else if (builtin->kind == TARGET_SHADOW_MASK) {
            resource.light = frame->shadow_mask_light;
        }
        return bind_resource(resource, binding);
    }
    return false;
}

// From the strongest claim on a name to the weakest.
bool binding_find(const Frame *frame, const CustomInputs *inputs, const char *name,
                  Binding *binding) {
    if (inputs->main_texture &&
        (strcmp(name, "_MainTex") == 0 || strcmp(name, "_BlitTexture") == 0)) {
        return bind_sampled(*inputs->main_texture, binding);
    }
    if (bind_own(frame, inputs, name, binding)) {
        return true;
    }
    const Sampled *grabbed = grab_find(frame, name);
    if (grabbed) {
        return bind_sampled(*grabbed, binding);
    }
    const Command *first = map_get_name(&frame->scene->global_names, name);
    const ShaderGlobal *global = first ? &frame->scene->globals.items[first->global] : NULL;
    if (global && bind_set_global(frame, global, binding)) {
        return true;
    }
    const Material *original = inputs->renderable ? inputs->renderable->material : inputs->material;
    if (bind_stock_key(original, name, false, binding) ||
        bind_camera_texture(frame, name, binding)) {
        return true;
    }
    *binding = (Binding){0};
    if (builtin_value(frame, inputs, name, &binding->property)) {
        return true;
    }
    // A global that nothing has set yet is zero.
    binding->property = (Property){name, global ? global->type : VALUE_FLOAT, .matrix = {{{0}}}};
    binding->is_resource = binding->property.type == VALUE_TEXTURE;
    return global != NULL;
}

// Whether `name` is that of a texture followed by `suffix`.
static bool find_suffixed(const Frame *frame, const CustomInputs *inputs, const char *name,
                          const char *suffix, Binding *texture) {
    const size_t length = strlen(name);
    if (length <= strlen(suffix) || length >= MAX_NAME_LENGTH ||
        strcmp(name + length - strlen(suffix), suffix) != 0) {
        return false;
    }
    char stem[MAX_NAME_LENGTH];
    snprintf(stem, sizeof stem, "%.*s", (int)(length - strlen(suffix)), name);
    return binding_find(frame, inputs, stem, texture) && texture->property.type == VALUE_TEXTURE;
}

bool binding_type(const Frame *frame, const CustomInputs *inputs, const char *name,
                  ValueType *type) {
    Binding binding;
    if (binding_find(frame, inputs, name, &binding)) {
        *type = binding.property.type;
        return true;
    }
    *type = VALUE_VECTOR;
    return find_suffixed(frame, inputs, name, "_ST", &binding) ||
           find_suffixed(frame, inputs, name, "_TexelSize", &binding);
}

bool binding_value(Frame *frame, const CustomInputs *inputs, const char *name, Property *value) {
    Binding binding;
    if (binding_find(frame, inputs, name, &binding)) {
        *value = binding.property.type == VALUE_TEXTURE ? *value : binding.property;
    } else if (find_suffixed(frame, inputs, name, "_ST", &binding)) {
        const bool has_slot = !binding.sampled.texture && !binding.is_resource;
        const Texture slot = has_slot ? binding.property.texture : texture_default();
        const vec4s tiling = VEC4(slot.to_u.x, slot.to_v.y, slot.to_u.z, slot.to_v.z);
        *value = (Property){name, VALUE_VECTOR, .vector = tiling};
    } else if (find_suffixed(frame, inputs, name, "_TexelSize", &binding)) {
        Sampled sampled;
        if (!binding_sample(frame, inputs, &binding, &sampled)) {
            return false;
        }
        const vec2s size = VEC2((float)sampled.width, (float)sampled.height);
        *value =
            (Property){name, VALUE_VECTOR, .vector = VEC4(1 / size.x, 1 / size.y, size.x, size.y)};
    }
    return true;
}

static bool sample_stored_depth(Frame *frame, const Resource *resource, Sampled *sampled) {
    Target depth;
    if (!resource_existing(frame, resource, &depth) ||
        (depth.texture && !target_readable(frame, depth, &depth))) {
        return false;
    }
    *sampled = uploads_solid(frame->device, SOLID_CLEAR);
    if (depth.texture) {
        *sampled = (Sampled){depth.texture, sampled->sampler, depth.width, .height = depth.height};
    }
    return true;
}

bool binding_sample(Frame *frame, const CustomInputs *inputs, const Binding *binding,
                    Sampled *sampled) {
    const TargetKind kind = binding->is_resource ? binding->resource.kind : TARGET_NONE;
    if (sees_reversed_depth(inputs) && (kind == TARGET_DEPTH || kind == TARGET_LAST_DEPTH)) {
        return sample_stored_depth(frame, &binding->resource, sampled);
    }
    if (binding->sampled.texture) {
        *sampled = binding->sampled;
        return true;
    }
    return binding->is_resource ? sample_resource(frame, &binding->resource, sampled)
                                : sample_texture(frame, &binding->property.texture, sampled);
}
