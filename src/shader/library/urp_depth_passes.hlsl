// URP's ShadowCasterPass.hlsl, DepthOnlyPass.hlsl and DepthNormalsPass.hlsl. They differ only in
// name here, since the renderer applies the shadow bias and writes the normals.
#pragma once
#include "urp_lit_input.hlsl"

float3 _LightDirection, _LightPosition;

struct Attributes {
    float4 positionOS : POSITION;
    float4 position : POSITION;
    float3 normalOS : NORMAL;
    float3 normal : NORMAL;
    float4 tangentOS : TANGENT;
    float2 texcoord : TEXCOORD0;
};

struct Varyings {
    float2 uv : TEXCOORD0;
    float3 normalWS : TEXCOORD1;
    float4 positionCS : SV_POSITION;
};

float4 GetShadowPositionHClip(Attributes input) { return TransformObjectToHClip(input.positionOS.xyz); }

Varyings ShadowPassVertex(Attributes input) {
    Varyings output;
    output.uv = TRANSFORM_TEX(input.texcoord, _BaseMap);
    output.normalWS = TransformObjectToWorldNormal(input.normalOS);
    output.positionCS = GetShadowPositionHClip(input);
    return output;
}

float4 ShadowPassFragment(Varyings input) : SV_Target {
#ifdef _ALPHATEST_ON
    Alpha(_BaseMap.Sample(sampler_BaseMap, input.uv).a, _BaseColor, _Cutoff);
#endif
    return 0;
}

Varyings DepthOnlyVertex(Attributes input) { return ShadowPassVertex(input); }
Varyings DepthNormalsVertex(Attributes input) { return ShadowPassVertex(input); }
float4 DepthOnlyFragment(Varyings input) : SV_Target { return ShadowPassFragment(input); }
float4 DepthNormalsFragment(Varyings input) : SV_Target { return ShadowPassFragment(input); }
