// lighting_terms.glsl, read as GLSL.
#ifndef URP_TERMS
#define URP_TERMS

#define float2 vec2
#define float3 vec3
#define lerp mix
#define rsqrt inversesqrt
#define saturate(x) clamp(x, 0.0, 1.0)
#include "lighting_terms.glsl"
#undef float2
#undef float3
#undef lerp
#undef rsqrt
#undef saturate

#endif
