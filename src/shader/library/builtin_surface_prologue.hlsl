// What a surface shader's own code can use without including anything.
#include "builtin_lighting.hlsl"
#include "builtin_shadows.hlsl"

// The rows of the matrix from the space that the surface function works in to world space.
#define INTERNAL_DATA float3 internalSurfaceTtoW0; float3 internalSurfaceTtoW1; float3 internalSurfaceTtoW2;
#define WorldNormalVector(data, normal) mul(float3x3(data.internalSurfaceTtoW0, data.internalSurfaceTtoW1, data.internalSurfaceTtoW2), (normal).xyz)
#define WorldReflectionVector(data, normal) reflect(data.worldRefl, WorldNormalVector(data, normal))
