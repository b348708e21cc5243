// A shader file's fragment program in a blit.
vec4 frag();
#include "blit_fragment.glsl"
#include "translated_imports.glsl"
#include "translated_frag.glsl"
