// The names of URP's DeclareDepthTexture.hlsl, DeclareOpaqueTexture.hlsl and DeclareNormalsTexture.hlsl.
#pragma once
#include "urp_core.hlsl"

Texture2D _CameraDepthTexture, _CameraOpaqueTexture;
SamplerState sampler_CameraDepthTexture, sampler_CameraOpaqueTexture;
float4 _CameraDepthTexture_TexelSize, _CameraOpaqueTexture_TexelSize;

float SampleSceneDepth(float2 uv) { return _CameraDepthTexture.SampleLevel(sampler_CameraDepthTexture, uv, 0).r; }
float LoadSceneDepth(uint2 pixel) { return LOAD_TEXTURE2D(_CameraDepthTexture, pixel).r; }
float3 SampleSceneColor(float2 uv) { return _CameraOpaqueTexture.SampleLevel(sampler_CameraOpaqueTexture, uv, 0).rgb; }
float3 LoadSceneColor(uint2 pixel) { return LOAD_TEXTURE2D(_CameraOpaqueTexture, pixel).rgb; }

// The renderer keeps its normals as Built-in does: in view space, by stereographic projection.
Texture2D _CameraDepthNormalsTexture;
SamplerState sampler_CameraDepthNormalsTexture;

float3 urp_world_normal(float4 encoded) {
    return TransformViewToWorldDir(urp_decode_view_normal(encoded.xy));
}
float3 SampleSceneNormals(float2 uv) { return urp_world_normal(_CameraDepthNormalsTexture.SampleLevel(sampler_CameraDepthNormalsTexture, uv, 0)); }
float3 LoadSceneNormals(uint2 pixel) { return urp_world_normal(LOAD_TEXTURE2D(_CameraDepthNormalsTexture, pixel)); }
