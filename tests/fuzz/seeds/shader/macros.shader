Shader "Macros" { Properties { [Toggle(A)] _A ("", Float) = 1 [KeywordEnum(X, Y Z)] _B ("", Int) = 0 _T ("", 2D) = "bump" {} _C ("", Color) = (1, 0, .5) }
Category { Blend [_A] One, Zero One SubShader { Tags { "Queue" = "Transparent+1" } Stencil { Ref 1 CompBack Less } ColorMask RG Offset -1, [_B]
Pass { Name "P" HLSLPROGRAM
#pragma vertex v
#pragma fragment f
#pragma multi_compile _ A B
#define J(a, ...) a##__VA_ARGS__ #a
#if defined(A) || (1 << 2) > 3 ? 1 : 0
typedef float2 P; cbuffer C { float4x4 m; P q[2]; } Texture2D t; SamplerState s;
#else
#error no
#endif
struct V { float4 p : SV_POSITION; nointerpolation float2x2 u : TEXCOORD0; int w[2] : K; };
float g(float x, float y = 1) { return x; }
V v(float4 p : POSITION) { return (V)0; }
float4 f(V i, out float d : SV_Depth) : SV_Target { return t.Sample(s, g(m[0])); }
ENDHLSL } GrabPass { "_G" } UsePass "Other/P" } } Fallback "Diffuse" }
