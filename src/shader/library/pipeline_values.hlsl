// Uniforms of Unity's whose values are worked out here. Every program has these, and they take the
// place of any that it declares under the same name and type.
#pragma once
#include "imports.hlsl"

// The constant and linear terms of the ambient light in one channel, from six samples of it.
float4 urp_ambient_terms(int channel) {
    float3 ahead = float3(urp_import_environment_ambient(float3(1, 0, 0))[channel],
                          urp_import_environment_ambient(float3(0, 1, 0))[channel],
                          urp_import_environment_ambient(float3(0, 0, 1))[channel]);
    float3 behind = float3(urp_import_environment_ambient(float3(-1, 0, 0))[channel],
                           urp_import_environment_ambient(float3(0, -1, 0))[channel],
                           urp_import_environment_ambient(float3(0, 0, -1))[channel]);
    return float4((ahead - behind) / 2, dot(ahead + behind, float3(1, 1, 1)) / 6);
}

static float4 unity_SHAr = urp_ambient_terms(0), unity_SHAg = urp_ambient_terms(1), unity_SHAb = urp_ambient_terms(2);
static const float4 unity_SHBr = 0, unity_SHBg = 0, unity_SHBb = 0, unity_SHC = 0;
static const float4 unity_SpecCube0_HDR = float4(1, 1, 0, 0), unity_SpecCube1_HDR = float4(1, 1, 0, 0);
static const float4 unity_ProbesOcclusion = float4(1, 1, 1, 1);
static const int unity_StereoEyeIndex = 0;
static const float4 unity_LightData = float4(0, 0, 1, 0); // z: the main light reaches the object
