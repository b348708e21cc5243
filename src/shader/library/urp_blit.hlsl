// The names of the core package's Blit.hlsl: one triangle over the target, and its source.
#pragma once
#include "urp_core.hlsl"

Texture2D _BlitTexture;
SamplerState sampler_BlitTexture;
float4 _BlitTexture_TexelSize;
static float2 _BlitTextureSize = _BlitTexture_TexelSize.zw;
static const float4 _BlitScaleBias = float4(1, 1, 0, 0);
static const float _BlitMipLevel = 0;

struct Attributes {
    uint vertexID : SV_VertexID;
};

struct Varyings {
    float4 positionCS : SV_POSITION;
    float2 texcoord : TEXCOORD0;
    float2 uv : TEXCOORD1; // as URP's older Fullscreen.hlsl calls it
};

Varyings Vert(Attributes input) {
    Varyings output;
    output.positionCS = GetFullScreenTriangleVertexPosition(input.vertexID);
    output.texcoord = output.uv = GetFullScreenTriangleTexCoord(input.vertexID);
    return output;
}

Varyings FullscreenVert(Attributes input) { return Vert(input); }
float4 FragBlit(Varyings input, SamplerState state) { return _BlitTexture.SampleLevel(state, input.texcoord, 0); }
float4 FragNearest(Varyings input) : SV_Target { return FragBlit(input, sampler_PointClamp); }
float4 FragBilinear(Varyings input) : SV_Target { return FragBlit(input, sampler_LinearClamp); }
