// The names of the Post Processing package's StdLib.hlsl that its custom effects use.
#pragma once
#include "srp_common.hlsl"

#define EPSILON 1.0e-4
#define TEXTURE2D_SAMPLER2D(map, state) Texture2D map; SamplerState state

// This package names these two the other way round.
#undef TEXTURE2D_ARGS
#undef TEXTURE2D_PARAM
#define TEXTURE2D_ARGS(map, state) Texture2D map, SamplerState state
#define TEXTURE2D_PARAM(map, state) map, state

static const float _RenderViewportScaleFactor = 1;

struct AttributesDefault {
    float3 vertex : POSITION;
    uint id : SV_VertexID; // has a blit draw one triangle
};

struct VaryingsDefault {
    float4 vertex : SV_POSITION;
    float2 texcoord : TEXCOORD0;
    float2 texcoordStereo : TEXCOORD1;
};

float Linear01Depth(float raw) { return unity_OrthoParams.w > 0 ? 1 - raw : Linear01Depth(raw, _ZBufferParams); }
float LinearEyeDepth(float raw) { return LinearEyeDepth(raw, _ZBufferParams); }
float3 DecodeViewNormalStereo(float4 encoded) { return urp_decode_view_normal(encoded.xy); }
float2 TransformTriangleVertexToUV(float2 vertex) { return vertex * 0.5 + 0.5; }

VaryingsDefault VertDefault(AttributesDefault v) {
    VaryingsDefault o;
    o.vertex = GetFullScreenTriangleVertexPosition(v.id, 0);
    o.texcoord = o.texcoordStereo = GetFullScreenTriangleTexCoord(v.id);
    return o;
}
