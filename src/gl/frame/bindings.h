// What a name in a user's shader stands for: a material's property, a global, or one of Unity's
// own.
#pragma once

#include "gl/frame/frame.h"

// What a custom shader is being run on.
typedef struct CustomInputs {
    const Material *material;
    const Renderable *renderable; // NULL in a blit
    const Sampled *main_texture;  // a blit's source; or NULL
    const DrawLighting *lighting; // NULL for the view's main light
    const Eye *eye;               // NULL for the matrices in force
} CustomInputs;

typedef struct Binding {
    Property property;
    // A texture is one of these two if given, else the property's.
    Sampled sampled;
    bool is_resource;
    Resource resource;
} Binding;

// A shader file sees depth as it is stored, from 1 at the near plane to 0 at the far one. GLSL sees
// it in GL's usual direction.
static inline bool sees_reversed_depth(const CustomInputs *inputs) {
    return inputs->material->shader_pass_count > 0;
}

// False when nothing has that name.
bool binding_find(const Frame *frame, const CustomInputs *inputs, const char *name,
                  Binding *binding);

// The type of a name that binding_find knows, or of NAME_ST or NAME_TexelSize for a texture that it
// knows. False for any other.
bool binding_type(const Frame *frame, const CustomInputs *inputs, const char *name,
                  ValueType *type);

// The value of any such name. It stays as it is for a texture, and for a name that nothing has.
bool binding_value(Frame *frame, const CustomInputs *inputs, const char *name, Property *value);

// For a binding of a texture.
bool binding_sample(Frame *frame, const CustomInputs *inputs, const Binding *binding,
                    Sampled *sampled);
