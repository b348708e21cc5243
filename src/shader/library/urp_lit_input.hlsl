// The names of URP's LitInput.hlsl, without its detail, parallax and clear-coat maps.
#pragma once
#include "urp_surface_input.hlsl"

float4 _BaseMap_ST, _BaseColor, _SpecColor, _EmissionColor;
float _Cutoff, _Smoothness, _Metallic, _BumpScale, _OcclusionStrength, _Surface;
Texture2D _OcclusionMap, _MetallicGlossMap, _SpecGlossMap;
SamplerState sampler_OcclusionMap, sampler_MetallicGlossMap, sampler_SpecGlossMap;

// The metalness or the specular colour, and the smoothness.
float4 SampleMetallicSpecGloss(float2 uv, float texel_alpha) {
#if defined(_METALLICSPECGLOSSMAP) && defined(_SPECULAR_SETUP)
    float4 value = _SpecGlossMap.Sample(sampler_SpecGlossMap, uv);
#elif defined(_METALLICSPECGLOSSMAP)
    float4 value = _MetallicGlossMap.Sample(sampler_MetallicGlossMap, uv);
#elif defined(_SPECULAR_SETUP)
    float4 value = float4(_SpecColor.rgb, 1);
#else
    float4 value = float4(_Metallic.xxx, 1);
#endif
#ifdef _SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A
    value.a = texel_alpha;
#endif
    return float4(value.rgb, value.a * _Smoothness);
}

float SampleOcclusion(float2 uv) {
#ifdef _OCCLUSIONMAP
    return LerpWhiteTo(_OcclusionMap.Sample(sampler_OcclusionMap, uv).g, _OcclusionStrength);
#else
    return 1;
#endif
}

void InitializeStandardLitSurfaceData(float2 uv, out SurfaceData surface) {
    float4 texel = _BaseMap.Sample(sampler_BaseMap, uv);
    float4 gloss = SampleMetallicSpecGloss(uv, texel.a);
    surface = (SurfaceData)0;
    surface.alpha = Alpha(texel.a, _BaseColor, _Cutoff);
    surface.albedo = AlphaModulate(texel.rgb * _BaseColor.rgb, surface.alpha);
    surface.metallic = gloss.r;
    surface.specular = gloss.rgb;
    surface.smoothness = gloss.a;
    surface.normalTS = SampleNormal(uv, _BumpMap, sampler_BumpMap, _BumpScale);
    surface.occlusion = SampleOcclusion(uv);
    surface.emission = SampleEmission(uv, _EmissionColor.rgb, _EmissionMap, sampler_EmissionMap);
}

void InitializeSimpleLitSurfaceData(float2 uv, out SurfaceData surface) {
    InitializeStandardLitSurfaceData(uv, surface);
    float4 gloss = _SpecColor;
#ifdef _SPECGLOSSMAP
    gloss *= _SpecGlossMap.Sample(sampler_SpecGlossMap, uv);
#endif
    surface.specular = gloss.rgb;
    surface.smoothness = gloss.a;
}
