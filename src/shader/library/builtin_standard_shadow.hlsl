// The shadow caster of UnityStandardShadow.cginc, and of Unity's cutout shaders as a Fallback.
#pragma once
#include "builtin_common.hlsl"

float4 _Color, _MainTex_ST;
float _Cutoff;
sampler2D _MainTex;

v2f_img vertShadowCaster(appdata_img v) {
    v2f_img o = vert_img(v);
    o.uv = TRANSFORM_TEX(v.texcoord, _MainTex);
    return o;
}

float4 fragShadowCaster(v2f_img i) : SV_Target {
#ifdef _ALPHATEST_ON
    clip(tex2D(_MainTex, i.uv).a * _Color.a - _Cutoff);
#endif
    return 0;
}
