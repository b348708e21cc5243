// The names of URP's Core.hlsl and what it includes: spaces, the camera and fog.
#pragma once
#include "srp_common.hlsl"
#define UNIVERSAL_PIPELINE_CORE_INCLUDED
#define SHADER_LIBRARY_VERSION_MAJOR 14
#define MAX_VISIBLE_LIGHTS 256

float4 _MainLightPosition, _MainLightColor;
static float4 _GlossyEnvironmentColor = float4(urp_import_environment_ambient(float3(0, 1, 0)), 1);
static float4 _AdditionalLightsCount = float4(urp_import_light_others(), 0, 0, 0);

// For shaders that light by hand. They get the first eight lights, and spots with no cone.
#define URP_EIGHT_LIGHTS(of) {of(1), of(2), of(3), of(4), of(5), of(6), of(7), of(8)}
#define URP_PLACE_OF(light) float4(urp_import_light_position(light).xyz, urp_import_light_position(light).w > 0)
#define URP_COLOR_OF(light) float4(urp_import_light_color(light), 1)
#define URP_FALLOFF_OF(light) float4(urp_import_light_position(light).w, 1 / 0.36, 0, 1)
#define URP_NOTHING_OF(light) float4(0, 1, 0, 0)
static float4 _AdditionalLightsPosition[8] = URP_EIGHT_LIGHTS(URP_PLACE_OF);
static float4 _AdditionalLightsColor[8] = URP_EIGHT_LIGHTS(URP_COLOR_OF);
static float4 _AdditionalLightsAttenuation[8] = URP_EIGHT_LIGHTS(URP_FALLOFF_OF);
static float4 _AdditionalLightsSpotDir[8] = URP_EIGHT_LIGHTS(URP_NOTHING_OF);
static float4 _AdditionalLightsOcclusionProbes[8] = URP_EIGHT_LIGHTS(URP_NOTHING_OF);

float DistanceAttenuation(float squared, float2 falloff) {
    float fade = saturate(1 - squared * falloff.x * squared * falloff.x);
    return fade * fade / squared;
}

float AngleAttenuation(float3 axis, float3 to_light, float2 cone) {
    float inside = saturate(dot(axis, to_light) * cone.x + cone.y);
    return inside * inside;
}

static const float4 _ScaleBiasRt = float4(1, 0, 1, 1);
static const float4 _RTHandleScale = float4(1, 1, 1, 1), unity_SpriteColor = float4(1, 1, 1, 1);
static const float4 unity_SpriteProps = float4(1, 1, -1, 0);
static const float2 _GlobalMipBias = float2(0, 1);

struct VertexPositionInputs {
    float3 positionWS;
    float3 positionVS;
    float4 positionCS;
    float4 positionNDC;
};

struct VertexNormalInputs {
    float3 tangentWS;
    float3 bitangentWS;
    float3 normalWS;
};

struct InputData {
    float3 positionWS;
    float4 positionCS;
    float3 normalWS;
    float3 viewDirectionWS;
    float4 shadowCoord;
    float fogCoord;
    float3 vertexLighting;
    float3 bakedGI;
    float2 normalizedScreenSpaceUV;
    float4 shadowMask;
    float3x3 tangentToWorld;
};

float4x4 GetObjectToWorldMatrix() { return unity_ObjectToWorld; }
float4x4 GetWorldToObjectMatrix() { return unity_WorldToObject; }
float4x4 GetWorldToViewMatrix() { return unity_MatrixV; }
float4x4 GetViewToWorldMatrix() { return unity_MatrixInvV; }
float4x4 GetWorldToHClipMatrix() { return unity_MatrixVP; }
float4x4 GetViewToHClipMatrix() { return glstate_matrix_projection; }
float GetOddNegativeScale() { return unity_WorldTransformParams.w; }
float3 GetAbsolutePositionWS(float3 p) { return p; }
float3 GetCameraRelativePositionWS(float3 p) { return p; }

float3 urp_normalize_if(float3 v, bool wanted) { return wanted ? safe_normalize(v) : v; }
float3 TransformObjectToWorld(float3 p) { return mul(unity_ObjectToWorld, float4(p, 1)).xyz; }
float3 TransformWorldToObject(float3 p) { return mul(unity_WorldToObject, float4(p, 1)).xyz; }
float3 TransformWorldToView(float3 p) { return mul(unity_MatrixV, float4(p, 1)).xyz; }
float3 TransformViewToWorld(float3 p) { return mul(unity_MatrixInvV, float4(p, 1)).xyz; }
float4 TransformWorldToHClip(float3 p) { return mul(unity_MatrixVP, float4(p, 1)); }
float4 TransformWViewToHClip(float3 p) { return mul(glstate_matrix_projection, float4(p, 1)); }
float4 TransformObjectToHClip(float3 p) { return TransformWorldToHClip(TransformObjectToWorld(p)); }
float3 TransformObjectToWorldDir(float3 d, bool unit = true) { return urp_normalize_if(mul((float3x3)unity_ObjectToWorld, d), unit); }
float3 TransformWorldToObjectDir(float3 d, bool unit = true) { return urp_normalize_if(mul((float3x3)unity_WorldToObject, d), unit); }
float3 TransformWorldToViewDir(float3 d, bool unit = false) { return urp_normalize_if(mul((float3x3)unity_MatrixV, d), unit); }
float3 TransformViewToWorldDir(float3 d, bool unit = false) { return urp_normalize_if(mul((float3x3)unity_MatrixInvV, d), unit); }
float3 TransformWorldToHClipDir(float3 d, bool unit = false) { return urp_normalize_if(mul((float3x3)unity_MatrixVP, d), unit); }
float3 TransformObjectToWorldNormal(float3 n, bool unit = true) { return urp_normalize_if(mul(n, (float3x3)unity_WorldToObject), unit); }
float3 TransformWorldToObjectNormal(float3 n, bool unit = true) { return urp_normalize_if(mul(n, (float3x3)unity_ObjectToWorld), unit); }
#define TransformWorldToViewNormal TransformWorldToViewDir
#define TransformViewToWorldNormal TransformViewToWorldDir

// The rows of `frame` are the tangent, the bitangent and the normal.
float3x3 CreateTangentToWorld(float3 normal, float3 tangent, float handedness) {
    return float3x3(tangent, cross(normal, tangent) * (handedness * GetOddNegativeScale()), normal);
}
float3 TransformTangentToWorld(float3 d, float3x3 frame, bool unit = false) { return urp_normalize_if(mul(d, frame), unit); }
float3 TransformWorldToTangent(float3 d, float3x3 frame, bool unit = true) { return urp_normalize_if(mul(frame, d), unit); }
float3 TransformWorldToTangentDir(float3 d, float3x3 frame, bool unit = false) { return TransformWorldToTangent(d, frame, unit); }
#define TransformTangentToWorldDir TransformTangentToWorld
float3 TransformTangentToObject(float3 d, float3x3 frame) { return TransformWorldToObjectNormal(mul(d, frame)); }
float3 TransformObjectToTangent(float3 d, float3x3 frame) { return TransformWorldToTangent(TransformObjectToWorldNormal(d, false), frame); }

VertexPositionInputs GetVertexPositionInputs(float3 position) {
    VertexPositionInputs inputs;
    inputs.positionWS = TransformObjectToWorld(position);
    inputs.positionVS = TransformWorldToView(inputs.positionWS);
    inputs.positionCS = TransformWorldToHClip(inputs.positionWS);
    inputs.positionNDC = ComputeScreenPos(inputs.positionCS);
    return inputs;
}

VertexNormalInputs GetVertexNormalInputs(float3 normal) {
    VertexNormalInputs inputs;
    inputs.tangentWS = float3(1, 0, 0);
    inputs.bitangentWS = float3(0, 1, 0);
    inputs.normalWS = TransformObjectToWorldNormal(normal);
    return inputs;
}

VertexNormalInputs GetVertexNormalInputs(float3 normal, float4 tangent) {
    VertexNormalInputs inputs = GetVertexNormalInputs(normal);
    inputs.tangentWS = TransformObjectToWorldDir(tangent.xyz);
    inputs.bitangentWS = CreateTangentToWorld(inputs.normalWS, inputs.tangentWS, tangent.w)[1];
    return inputs;
}

// The camera.
bool IsPerspectiveProjection() { return unity_OrthoParams.w == 0; }
float3 GetCameraPositionWS() { return _WorldSpaceCameraPos; }
float3 GetCurrentViewPosition() { return _WorldSpaceCameraPos; }
float3 GetViewForwardDir() { return -unity_MatrixV[2].xyz; }
float3 GetWorldSpaceViewDir(float3 p) { return IsPerspectiveProjection() ? _WorldSpaceCameraPos - p : -GetViewForwardDir(); }
float3 GetWorldSpaceNormalizeViewDir(float3 p) { return normalize(GetWorldSpaceViewDir(p)); }
float3 GetObjectSpaceNormalizeViewDir(float3 p) { return TransformWorldToObjectDir(GetWorldSpaceViewDir(TransformObjectToWorld(p))); }
float4 GetScaledScreenParams() { return _ScaledScreenParams; }
float2 GetNormalizedScreenSpaceUV(float2 pixel) { return pixel / _ScaledScreenParams.xy; }
float2 GetNormalizedScreenSpaceUV(float4 pixel) { return GetNormalizedScreenSpaceUV(pixel.xy); }
float LinearDepthToEyeDepth(float raw) { return lerp(_ProjectionParams.z, _ProjectionParams.y, raw); }
float3 NormalizeNormalPerVertex(float3 n) { return normalize(n); }
float3 NormalizeNormalPerPixel(float3 n) { return normalize(n); }

float3 GetViewDirectionTangentSpace(float4 tangent, float3 normal, float3 view) {
    return mul(CreateTangentToWorld(normal, tangent.xyz, tangent.w), view) / length(normal);
}
float2 ParallaxOffset1Step(float height, float scale, float3 view) { return parallax_offset(height, scale, normalize(view)); }
float2 ParallaxMapping(TEXTURE2D_PARAM(map, state), float3 view, float scale, float2 uv) {
    return ParallaxOffset1Step(map.Sample(state, uv).g, scale, view);
}

// Alpha.
float AlphaDiscard(float alpha, float cutoff, float offset = 0) {
#ifdef _ALPHATEST_ON
    clip(alpha - cutoff + offset);
#endif
    return alpha;
}

float3 AlphaModulate(float3 albedo, float alpha) {
#ifdef _ALPHAMODULATE_ON
    return LerpWhiteTo(albedo, alpha);
#else
    return albedo;
#endif
}

float3 AlphaPremultiply(float3 albedo, float alpha) {
#ifdef _ALPHAPREMULTIPLY_ON
    return albedo * alpha;
#else
    return albedo;
#endif
}

bool IsSurfaceTypeTransparent(float surface) { return surface > 0; }
bool IsSurfaceTypeOpaque(float surface) { return surface == 0; }
float OutputAlpha(float alpha, float surface = 0) { return surface > 0 ? alpha : 1.0; }
#define LODFadeCrossFade(pixel)

// Fog. The factor is the eye depth, so 0 is no fog.
#ifdef URP_HAS_FOG
float ComputeFogFactor(float clip_z) { return urp_eye_depth_of_clip(clip_z); }
float ComputeFogIntensity(float depth) { return urp_import_fog_visibility(depth); }
float3 MixFogColor(float3 color, float3 fog, float depth) { return lerp(fog, color, ComputeFogIntensity(depth)); }
#else
float ComputeFogFactor(float clip_z) { return 0; }
float ComputeFogIntensity(float depth) { return 0; }
float3 MixFogColor(float3 color, float3 fog, float depth) { return color; }
#endif
float ComputeFogFactorZ0ToFar(float depth) { return depth + _ProjectionParams.y; }
float InitializeInputDataFog(float4 position, float vertex_factor) { return -TransformWorldToView(position.xyz).z; }
float3 MixFog(float3 color, float depth) { return MixFogColor(color, unity_FogColor.rgb, depth); }

// There are no decals, debug views or rendering layers.
#define SETUP_DEBUG_TEXTURE_DATA(...)
#define SetUpSpriteInstanceProperties()
#define UNITY_SKINNED_VERTEX_INPUTS
#define UNITY_SKINNED_VERTEX_COMPUTE(input)
uint GetMeshRenderingLayer() { return 1; }
bool IsMatchingLightLayer(uint light_layers, uint mesh_layers) { return true; }
float3 UnityFlipSprite(float3 position, float2 flip) { return float3(position.xy * flip, position.z); }

// What Shader Graph passes to a Custom Function: a gradient, and textures with their samplers.
struct Gradient {
    int type, colorsLength, alphasLength;
    float4 colors[8];
    float2 alphas[8];
};

struct UnitySamplerState {
    SamplerState samplerstate;
};

#define URP_WRAPPED_TEXTURE(name, kind, place) \
    struct name { \
        kind tex; \
        SamplerState samplerstate; \
        float4 texelSize, scaleTranslate; \
        float2 GetTransformedUV(float2 uv) { return uv * scaleTranslate.xy + scaleTranslate.zw; } \
        float4 Sample(SamplerState state, place at) { return tex.Sample(state, at); } \
        float4 Sample(UnitySamplerState state, place at) { return tex.Sample(state.samplerstate, at); } \
        float4 SampleLevel(SamplerState state, place at, float level) { return tex.SampleLevel(state, at, level); } \
        float4 SampleLevel(UnitySamplerState state, place at, float level) { return tex.SampleLevel(state.samplerstate, at, level); } \
    };
URP_WRAPPED_TEXTURE(UnityTexture2D, Texture2D, float2)
URP_WRAPPED_TEXTURE(UnityTexture2DArray, Texture2DArray, float3)
URP_WRAPPED_TEXTURE(UnityTexture3D, Texture3D, float3)
URP_WRAPPED_TEXTURE(UnityTextureCube, TextureCube, float3)
