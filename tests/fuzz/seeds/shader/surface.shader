Shader "Surface" { SubShader { CGPROGRAM
#pragma surface s Own vertex:v alpha:fade finalcolor:c addshadow alphatest:_Cut
struct Input { float2 uv2_Map; float3 worldRefl; float own; float4 k : COLOR; INTERNAL_DATA };
void v(inout appdata_tan v, out Input o) { o = (Input)0; }
void c(Input i, SurfaceOutput o, inout fixed4 k) {}
half4 LightingOwn(SurfaceOutput s, half3 l, half a) { return a; }
void s(Input i, inout SurfaceOutput o) { o.Normal.xy = i.uv2_Map; }
ENDCG } }
