// The forward passes of UnityStandardCoreForward.cginc, for shaders that are copies of Standard
// with other render state.
#pragma once
#include "builtin_lighting.hlsl"
#include "builtin_shadows.hlsl"

float4 _Color, _EmissionColor, _MainTex_ST, _DetailAlbedoMap_ST;
float _Cutoff, _Metallic, _Glossiness, _GlossMapScale, _BumpScale, _OcclusionStrength, _Parallax;
float _DetailNormalMapScale, _UVSec;
sampler2D _MainTex, _MetallicGlossMap, _SpecGlossMap, _BumpMap, _OcclusionMap, _EmissionMap;
sampler2D _ParallaxMap, _DetailMask, _DetailAlbedoMap, _DetailNormalMap;

struct UrpStandardVaryings {
    float4 pos : SV_POSITION;
    float4 uvs : TEXCOORD0; // the main set and the detail set
    float3 position : TEXCOORD1;
    float3x3 to_tangent : TEXCOORD2;
};

UrpStandardVaryings vertBase(appdata_full v) {
    UrpStandardVaryings o;
    o.pos = UnityObjectToClipPos(v.vertex);
    o.uvs = float4(TRANSFORM_TEX(v.texcoord, _MainTex), TRANSFORM_TEX(_UVSec == 0 ? v.texcoord : v.texcoord1, _DetailAlbedoMap));
    o.position = urp_object_to_world(v.vertex.xyz);
    o.to_tangent = CreateTangentToWorldPerVertex(UnityObjectToWorldNormal(v.normal), UnityObjectToWorldDir(v.tangent.xyz), v.tangent.w);
    return o;
}

UrpStandardVaryings vertAdd(appdata_full v) { return vertBase(v); }

// UNITY_SETUP_BRDF_INPUT names one of these two. Each gives the diffuse colour.
#ifndef UNITY_SETUP_BRDF_INPUT
#define UNITY_SETUP_BRDF_INPUT SpecularSetup
#endif

float3 MetallicSetup(float2 uv, float3 albedo, out float4 gloss, out float unreflected) {
#ifdef _METALLICGLOSSMAP
    float2 texel = tex2D(_MetallicGlossMap, uv).ra * float2(1, _GlossMapScale);
#else
    float2 texel = float2(_Metallic, _Glossiness);
#endif
    float3 specular;
    float3 diffuse = DiffuseAndSpecularFromMetallic(albedo, texel.x, specular, unreflected);
    gloss = float4(specular, texel.y);
    return diffuse;
}

float3 SpecularSetup(float2 uv, float3 albedo, out float4 gloss, out float unreflected) {
#ifdef _SPECGLOSSMAP
    gloss = tex2D(_SpecGlossMap, uv) * float4(1, 1, 1, _GlossMapScale);
#else
    gloss = float4(_SpecColor.rgb, _Glossiness);
#endif
    return EnergyConservationBetweenDiffuseAndSpecular(albedo, gloss.rgb, unreflected);
}

float3 urp_standard_normal(float4 uvs) {
    float3 normal = float3(0, 0, 1);
#ifdef _NORMALMAP
    normal = UnpackScaleNormal(tex2D(_BumpMap, uvs.xy), _BumpScale);
#ifdef _DETAIL_MULX2
    float3 detailed = BlendNormals(normal, UnpackScaleNormal(tex2D(_DetailNormalMap, uvs.zw), _DetailNormalMapScale));
    normal = lerp(normal, detailed, tex2D(_DetailMask, uvs.xy).a);
#endif
#endif
    return normal;
}

float4 fragBase(UrpStandardVaryings i) : SV_Target {
    float3 v = normalize(UnityWorldSpaceViewDir(i.position));
#ifdef _PARALLAXMAP
    i.uvs += ParallaxOffset(tex2D(_ParallaxMap, i.uvs.xy).g, _Parallax, mul(i.to_tangent, v)).xyxy;
#endif
    float4 texel = tex2D(_MainTex, i.uvs.xy);
    float4 base = texel * _Color;
#ifdef _DETAIL_MULX2
    base.rgb *= LerpWhiteTo(tex2D(_DetailAlbedoMap, i.uvs.zw).rgb * unity_ColorSpaceDouble.rgb, tex2D(_DetailMask, i.uvs.xy).a);
#endif
    float4 gloss;
    float unreflected;
    float3 diffuse = UNITY_SETUP_BRDF_INPUT(i.uvs.xy, base.rgb, gloss, unreflected);
#ifdef _SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A
    gloss.a = texel.a * _GlossMapScale;
    base.a = _Color.a;
#endif
#ifdef _ALPHATEST_ON
    clip(base.a - _Cutoff);
#endif
    float3 n = normalize(mul(urp_standard_normal(i.uvs), i.to_tangent));

    UNITY_LIGHT_ATTENUATION(attenuation, i, i.position)
    UnityGI gi = (UnityGI)0;
    gi.light.color = _LightColor0.rgb * attenuation;
    gi.light.dir = safe_normalize(UnityWorldSpaceLightDir(i.position));
    float3 emission = 0;
#ifdef UNITY_PASS_FORWARDBASE
    float occlusion = LerpOneTo(tex2D(_OcclusionMap, i.uvs.xy).g, _OcclusionStrength);
    gi.indirect.diffuse = ShadeSH9(float4(n, 1)) * occlusion;
    gi.indirect.specular = urp_import_environment_reflection(reflect(-v, n), i.position, 1 - gloss.a) * occlusion;
#ifdef _EMISSION
    emission = tex2D(_EmissionMap, i.uvs.xy).rgb * _EmissionColor.rgb;
#endif
#endif
    float4 color = urp_standard(diffuse, gloss.rgb, unreflected, gloss.a, base.a, n, v, gi) + float4(emission, 0);
    UNITY_APPLY_FOG(-UnityWorldToViewPos(i.position).z, color);
#if !defined(_ALPHABLEND_ON) && !defined(_ALPHAPREMULTIPLY_ON)
    color.a = 1;
#endif
    return color;
}

float4 fragAdd(UrpStandardVaryings i) : SV_Target { return fragBase(i); }

// As Unity 5 calls them.
UrpStandardVaryings vertForwardBase(appdata_full v) { return vertBase(v); }
UrpStandardVaryings vertForwardAdd(appdata_full v) { return vertBase(v); }
float4 fragForwardBase(UrpStandardVaryings i) : SV_Target { return fragBase(i); }
float4 fragForwardAdd(UrpStandardVaryings i) : SV_Target { return fragBase(i); }
