// The uniforms and the few helpers that both pipelines have. gl/frame/builtin_values.c sets them.
#pragma once
#include "platform.hlsl"
#include "lighting_terms.glsl"

float4 _Time, _SinTime, _CosTime, unity_DeltaTime, _TimeParameters;
float3 _WorldSpaceCameraPos;
float4 _ProjectionParams, _ScreenParams, _ScaledScreenParams, _ScreenSize, _ZBufferParams;
float4 unity_OrthoParams;
float4x4 unity_CameraProjection, unity_CameraInvProjection, unity_WorldToCamera, unity_CameraToWorld;
float4x4 unity_ObjectToWorld, unity_WorldToObject;
float4x4 unity_MatrixV, unity_MatrixInvV, glstate_matrix_projection, unity_MatrixInvP;
float4x4 unity_MatrixVP, unity_MatrixInvVP;
float4 unity_WorldTransformParams;
float4 unity_AmbientSky, unity_AmbientEquator, unity_AmbientGround;
float4 unity_FogColor, unity_FogParams;

// Zero here: the renderer applies the shadow bias, and a lightmap arrives as the ambient light.
float4 unity_LightShadowBias, unity_LODFade, unity_DynamicLightmapST, unity_LightmapST;
float4 unity_CameraWorldClipPlanes[6];

#define UNITY_MATRIX_M unity_ObjectToWorld
#define UNITY_MATRIX_I_M unity_WorldToObject
#define UNITY_MATRIX_V unity_MatrixV
#define UNITY_MATRIX_I_V unity_MatrixInvV
#define UNITY_MATRIX_P glstate_matrix_projection
#define UNITY_MATRIX_I_P unity_MatrixInvP
#define UNITY_MATRIX_VP unity_MatrixVP
#define UNITY_MATRIX_I_VP unity_MatrixInvVP
#define UNITY_MATRIX_MV mul(unity_MatrixV, unity_ObjectToWorld)
#define UNITY_MATRIX_MVP mul(unity_MatrixVP, unity_ObjectToWorld)
#define UNITY_MATRIX_T_MV transpose(UNITY_MATRIX_MV)
#define UNITY_MATRIX_IT_MV transpose(mul(unity_WorldToObject, unity_MatrixInvV))
#define UNITY_LIGHTMODEL_AMBIENT unity_AmbientSky

#ifdef UNITY_COLORSPACE_GAMMA
#define URP_IS_GAMMA true
#define URP_DIELECTRIC_SPECULAR 0.220916301 // 0.04, encoded as sRGB
#else
#define URP_IS_GAMMA false
#define URP_DIELECTRIC_SPECULAR 0.04
#endif

#if defined(FOG_LINEAR) || defined(FOG_EXP) || defined(FOG_EXP2)
#define URP_HAS_FOG 1
#endif

// Clip z is linear in eye depth under either projection.
float urp_eye_depth_of_clip(float clip_z) {
    return (glstate_matrix_projection[2][3] - clip_z) / glstate_matrix_projection[2][2];
}

float4 ComputeScreenPos(float4 clip_position) {
    return float4((clip_position.xy + clip_position.w) * 0.5, clip_position.zw);
}

// Rebuilds z, as for a normal map that keeps two channels.
float3 urp_unpack_normal(float2 encoded, float scale) {
    float2 xy = (encoded * 2 - 1) * scale;
    return float3(xy, sqrt(1 - saturate(dot(xy, xy))));
}

// DepthNormals holds a view-space normal by stereographic projection.
#define URP_STEREO_SCALE 1.7777

float3 urp_decode_view_normal(float2 encoded) {
    float2 projected = URP_STEREO_SCALE * (encoded * 2 - 1);
    float g = 2 / (dot(projected, projected) + 1);
    return float3(g * projected, g - 1);
}

// The sRGB transfer function (IEC 61966-2-1) and its inverse.
float3 urp_decode_srgb(float3 c) {
    return lerp(c / 12.92, pow(max((c + 0.055) / 1.055, 0), 2.4), step(0.04045, c));
}

float3 urp_encode_srgb(float3 c) {
    return lerp(c * 12.92, 1.055 * pow(max(c, 0), 1 / 2.4) - 0.055, step(0.0031308, c));
}

// The renderer's reflections are no cube map, so unity_SpecCube0 has a type of its own, which the
// sampling macros of both pipelines accept. The second probe is already blended into the first.
struct UrpReflections {
    float unused;
};
static UrpReflections unity_SpecCube0, unity_SpecCube1;
static UrpReflections samplerunity_SpecCube0, samplerunity_SpecCube1;
static const float4 unity_SpecCube0_ProbePosition = 0, unity_SpecCube1_ProbePosition = 0;
static const float4 unity_SpecCube0_BoxMin = float4(0, 0, 0, 1), unity_SpecCube0_BoxMax = 0;
static const float4 unity_SpecCube1_BoxMin = float4(0, 0, 0, 1), unity_SpecCube1_BoxMax = 0;

#define UNITY_SPECCUBE_LOD_STEPS 6

// Unity picks the level r (1.7 - 0.7 r) * 6 for roughness r; this solves that for r.
float4 urp_sample_cube(UrpReflections cube, UrpReflections state, float3 direction, float level) {
    float share = saturate(level / UNITY_SPECCUBE_LOD_STEPS);
    float roughness = (1.7 - sqrt(1.7 * 1.7 - 4 * 0.7 * share)) / (2 * 0.7);
    float3 origin = float3(unity_ObjectToWorld[0][3], unity_ObjectToWorld[1][3], unity_ObjectToWorld[2][3]);
    return float4(urp_import_environment_reflection(normalize(direction), origin, roughness), 1);
}

float4 urp_sample_cube(UrpReflections cube, UrpReflections state, float3 direction) {
    return urp_sample_cube(cube, state, direction, 0);
}

float4 urp_sample_cube(TextureCube cube, SamplerState state, float3 direction, float level) {
    return cube.SampleLevel(state, direction, level);
}

float4 urp_sample_cube(TextureCube cube, SamplerState state, float3 direction) {
    return cube.Sample(state, direction);
}
