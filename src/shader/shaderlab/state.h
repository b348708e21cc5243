// ShaderLab's render-state commands, whose values may be left to a material's properties.
#pragma once

#include "shader/render_state.h"
#include "shader/shaderlab/syntax.h"

typedef enum LabField {
    LAB_CULL,
    LAB_Z_WRITE,
    LAB_Z_TEST,
    LAB_Z_CLIP,
    LAB_OFFSET_FACTOR,
    LAB_OFFSET_UNITS,
    LAB_SOURCE,
    LAB_DEST,
    LAB_SOURCE_ALPHA,
    LAB_DEST_ALPHA,
    LAB_BLEND_OP,
    LAB_BLEND_OP_ALPHA,
    LAB_ALPHA_TO_MASK,
    LAB_COLOR_MASK,
    LAB_STENCIL_REF,
    LAB_STENCIL_READ_MASK,
    LAB_STENCIL_WRITE_MASK,
    LAB_STENCIL_FRONT, // four each: comparison, pass, fail, depth fail
    LAB_STENCIL_BACK = LAB_STENCIL_FRONT + 4,
    // Of passes with no program.
    LAB_LIGHTING = LAB_STENCIL_BACK + 4,
    LAB_SEPARATE_SPECULAR,
    LAB_COLOR_MATERIAL,
    LAB_ALPHA_TEST,
    LAB_ALPHA_REFERENCE,
    LAB_FOG,
    LAB_COLOR,
    LAB_DIFFUSE,
    LAB_AMBIENT,
    LAB_SPECULAR,
    LAB_EMISSION,
    LAB_SHININESS,
    LAB_FIELD_COUNT
} LabField;

// Words are numbered as Unity's enums, which is how a property gives them.
typedef struct LabValue {
    bool is_set;
    const char *property; // or NULL
    float numbers[4];
} LabValue;

typedef struct LabState {
    LabValue fields[LAB_FIELD_COUNT];
} LabState;

// Parses one command. *found is false, and nothing is taken, when the next word starts none.
bool lab_parse_state(LabParser *parser, LabState *state, bool *found);
// A colour in parentheses, a number, or a property in square brackets.
bool lab_parse_value(LabParser *parser, LabValue *value);

void lab_state_set(LabState *state, LabField field, float number);

// Gives the number that a material has for a property.
typedef struct PropertyNumbers {
    float (*get)(const void *material, const char *name);
    const void *material;
} PropertyNumbers;

RenderState lab_state_resolve(const LabState *state, PropertyNumbers properties);
