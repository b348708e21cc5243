// A shader file's fragment program on a mesh, as the frag() of a custom material.
#define URP_FRAGMENT_STAGE
vec4 frag();
#include "mesh_fragment.glsl"
#include "translated_imports.glsl"
#include "translated_frag.glsl"
