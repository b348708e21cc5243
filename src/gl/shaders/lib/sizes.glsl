// The sizes that C and GLSL share. Both include this file, so it holds only macros.
#define URP_BLOCK_LIGHTS 257     // the main light, and LIMIT_FORWARD_LIGHTS
#define URP_BLOCK_SHADOWS 32     // LIMIT_SHADOW_LIGHTS
#define URP_SLICES_PER_SHADOW 6  // MAX_SHADOW_SLICES
#define URP_REFLECTION_LEVELS 6  // of roughness, in a ReflectionMap
#define URP_IRRADIANCE_TERMS 9   // spherical harmonics of order 2
#define URP_GRADIENT_TERMS 3     // factors of 1, y and y*y
