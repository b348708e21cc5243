// The names of UnitySprites.cginc. A sprite arrives flipped already, with its tint as vertex colour.
#pragma once
#include "builtin_common.hlsl"

static const float4 _RendererColor = float4(1, 1, 1, 1);
static const float2 _Flip = float2(1, 1);
float _EnableExternalAlpha;
float4 _Color;
sampler2D _MainTex, _AlphaTex;

struct appdata_t {
    float4 vertex : POSITION;
    float4 color : COLOR;
    float2 texcoord : TEXCOORD0;
};

struct v2f {
    float4 vertex : SV_POSITION;
    float4 color : COLOR;
    float2 texcoord : TEXCOORD0;
};

float4 UnityFlipSprite(float3 position, float2 flip) { return float4(position.xy * flip, position.z, 1); }
float4 SampleSpriteTexture(float2 uv) { return tex2D(_MainTex, uv); }

v2f SpriteVert(appdata_t v) {
    v2f o;
    o.vertex = UnityObjectToClipPos(v.vertex);
#ifdef PIXELSNAP_ON
    o.vertex = UnityPixelSnap(o.vertex);
#endif
    o.color = v.color * _Color;
    o.texcoord = v.texcoord;
    return o;
}

float4 SpriteFrag(v2f i) : SV_Target {
    float4 color = SampleSpriteTexture(i.texcoord) * i.color;
    return float4(color.rgb * color.a, color.a);
}
