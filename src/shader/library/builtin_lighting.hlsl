// The names of Lighting.cginc, UnityPBSLighting.cginc and what they include. The terms themselves
// are in lighting_terms.glsl, which the stock shaders use too.
#pragma once
#include "builtin_common.hlsl"

float4 _LightColor0, _SpecColor;

struct UnityLight {
    float3 color;
    float3 dir;
    float ndotl;
};

struct UnityIndirect {
    float3 diffuse;
    float3 specular;
};

struct UnityGI {
    UnityLight light;
    UnityIndirect indirect;
};

struct UnityGIInput {
    UnityLight light;
    float3 worldPos;
    float3 worldViewDir;
    float atten;
    float3 ambient;
    float4 lightmapUV;
    float4 boxMin[2];
    float4 boxMax[2];
    float4 probePosition[2];
    float4 probeHDR[2];
};

struct Unity_GlossyEnvironmentData {
    float roughness;
    float3 reflUVW;
};

struct SurfaceOutput {
    float3 Albedo;
    float3 Normal;
    float3 Emission;
    float Specular;
    float Gloss;
    float Alpha;
};

struct SurfaceOutputStandard {
    float3 Albedo;
    float3 Normal;
    float3 Emission;
    float Metallic;
    float Smoothness;
    float Occlusion;
    float Alpha;
};

struct SurfaceOutputStandardSpecular {
    float3 Albedo;
    float3 Specular;
    float3 Normal;
    float3 Emission;
    float Smoothness;
    float Occlusion;
    float Alpha;
};

#define UNITY_LIGHT_FUNCTION_APPLY_INDIRECT
#define UNITY_CONSERVE_ENERGY 1
#define UNITY_BRDF_GGX 1

// Small helpers.
#define Pow4(x) urp_square(urp_square(x))
#define Pow5(x) (Pow4(x) * (x))
float urp_square(float x) { return x * x; }
float2 urp_square(float2 x) { return x * x; }
float3 urp_square(float3 x) { return x * x; }
float4 urp_square(float4 x) { return x * x; }
float3 Unity_SafeNormalize(float3 v) { return safe_normalize(v); }
float DotClamped(float3 a, float3 b) { return saturate(dot(a, b)); }
float LambertTerm(float3 n, float3 l) { return DotClamped(n, l); }
float BlinnTerm(float3 n, float3 h) { return DotClamped(n, h); }
float LerpOneTo(float b, float t) { return lerp(1, b, t); }
float3 LerpWhiteTo(float3 b, float t) { return 1 - t + b * t; }
float3 UnpackScaleNormal(float4 texel, float scale) { return UnpackNormalWithScale(texel, scale); }
float3 BlendNormals(float3 a, float3 b) { return normalize(float3(a.xy + b.xy, a.z * b.z)); }
float2 ParallaxOffset1Step(float height, float scale, float3 view) { return ParallaxOffset(height, scale, view); }
float3 NormalizePerPixelNormal(float3 n) { return normalize(n); }
float3 NormalizePerVertexNormal(float3 n) { return n; }

float3x3 CreateTangentToWorldPerVertex(float3 normal, float3 tangent, float handedness) {
    return float3x3(tangent, cross(normal, tangent) * (handedness * unity_WorldTransformParams.w), normal);
}

// The renderer has projected its probes already.
float3 BoxProjectedCubemapDirection(float3 direction, float3 position, float4 center, float4 low, float4 high) {
    return direction;
}

// The parts of the BRDF.
float SmoothnessToPerceptualRoughness(float smoothness) { return 1 - smoothness; }
float PerceptualRoughnessToRoughness(float roughness) { return roughness * roughness; }
float RoughnessToPerceptualRoughness(float alpha) { return sqrt(alpha); }
float SmoothnessToRoughness(float smoothness) { return urp_square(1 - smoothness); }
float perceptualRoughnessToMipmapLevel(float roughness) { return roughness * UNITY_SPECCUBE_LOD_STEPS; }
float3 FresnelTerm(float3 f0, float cosine) { return f0 + (1 - f0) * schlick_weight(cosine); }
float3 FresnelLerp(float3 f0, float3 f90, float cosine) { return lerp(f0, f90, schlick_weight(cosine)); }
float3 FresnelLerpFast(float3 f0, float3 f90, float cosine) { return lerp(f0, f90, Pow4(1 - cosine)); }
float DisneyDiffuse(float n_v, float n_l, float l_h, float roughness) { return disney_diffuse(n_v, n_l, l_h, roughness); }
float GGXTerm(float n_h, float alpha) { return ggx_distribution(n_h, alpha) * UNITY_INV_PI; }
float SmithJointGGXVisibilityTerm(float n_l, float n_v, float alpha) { return smith_joint_visibility(n_l, n_v, alpha); }
float SpecularStrength(float3 specular) { return max_channel(specular); }
float OneMinusReflectivityFromMetallic(float metallic) { return (1 - URP_DIELECTRIC_SPECULAR) * (1 - metallic); }

float3 DiffuseAndSpecularFromMetallic(float3 albedo, float metallic, out float3 specular, out float unreflected) {
    specular = lerp(unity_ColorSpaceDielectricSpec.rgb, albedo, metallic);
    unreflected = OneMinusReflectivityFromMetallic(metallic);
    return albedo * unreflected;
}

float3 EnergyConservationBetweenDiffuseAndSpecular(float3 albedo, float3 specular, out float unreflected) {
    unreflected = 1 - max_channel(specular);
    return albedo * unreflected;
}

// Glass keeps its highlights, and is as opaque as it is reflective.
float3 PreMultiplyAlpha(float3 diffuse, float alpha, float unreflected, out float coverage) {
#ifdef _ALPHAPREMULTIPLY_ON
    coverage = 1 - unreflected + alpha * unreflected;
    return diffuse * alpha;
#else
    coverage = alpha;
    return diffuse;
#endif
}

#ifdef _SPECULARHIGHLIGHTS_OFF
#define URP_HIGHLIGHTS 0.0
#else
#define URP_HIGHLIGHTS 1.0
#endif

float4 BRDF1_Unity_PBS(float3 diffuse, float3 specular, float unreflected, float smoothness, float3 n,
                       float3 v, UnityLight light, UnityIndirect indirect) {
    float3 direct = standard_direct(diffuse, specular, smoothness, n, v, light.dir, URP_HIGHLIGHTS, URP_IS_GAMMA);
    float3 mirrored = standard_environment(specular, 1 - unreflected, smoothness, dot(n, v), URP_IS_GAMMA);
    return float4(light.color * direct + diffuse * indirect.diffuse + mirrored * indirect.specular, 1);
}
#define UNITY_BRDF_PBS BRDF1_Unity_PBS
#define BRDF2_Unity_PBS BRDF1_Unity_PBS
#define BRDF3_Unity_PBS BRDF1_Unity_PBS

// Indirect light. Only the base pass has any.
#define ShadeSHPerVertex(normal, ambient) (ambient)
float3 ShadeSHPerPixel(float3 normal, float3 ambient, float3 position) { return ambient + ShadeSH9(float4(normal, 1)); }

void ResetUnityLight(out UnityLight light) { light = (UnityLight)0; }
void ResetUnityGI(out UnityGI gi) { gi = (UnityGI)0; }

Unity_GlossyEnvironmentData UnityGlossyEnvironmentSetup(float smoothness, float3 v, float3 n, float3 f0) {
    Unity_GlossyEnvironmentData glossy;
    glossy.roughness = 1 - smoothness;
    glossy.reflUVW = reflect(-v, n);
    return glossy;
}

float3 Unity_GlossyEnvironment(UNITY_ARGS_TEXCUBE(cube), float4 instructions, Unity_GlossyEnvironmentData glossy) {
    return urp_import_environment_reflection(normalize(glossy.reflUVW), urp_object_to_world(float3(0, 0, 0)), glossy.roughness);
}

float3 Unity_GlossyEnvironment(UNITY_ARGS_TEXCUBE(cube), float4 instructions, float3 direction, float roughness) {
    Unity_GlossyEnvironmentData glossy = {roughness, direction};
    return Unity_GlossyEnvironment(cube, samplercube, instructions, glossy);
}

UnityGI UnityGI_Base(UnityGIInput data, float occlusion, float3 normal) {
    UnityGI gi = (UnityGI)0;
    gi.light = data.light;
    gi.light.color *= data.atten;
#if defined(LIGHTPROBE_SH) && !defined(URP_SURFACE_NO_AMBIENT)
    gi.indirect.diffuse = ShadeSHPerPixel(normal, data.ambient, data.worldPos) * occlusion;
#endif
    return gi;
}

float3 UnityGI_IndirectSpecular(UnityGIInput data, float occlusion, Unity_GlossyEnvironmentData glossy) {
    return urp_import_environment_reflection(normalize(glossy.reflUVW), data.worldPos, glossy.roughness) * occlusion;
}

UnityGI UnityGlobalIllumination(UnityGIInput data, float occlusion, float3 normal) {
    return UnityGI_Base(data, occlusion, normal);
}

UnityGI UnityGlobalIllumination(UnityGIInput data, float occlusion, float3 normal, Unity_GlossyEnvironmentData glossy) {
    UnityGI gi = UnityGI_Base(data, occlusion, normal);
    gi.indirect.specular = UnityGI_IndirectSpecular(data, occlusion, glossy);
    return gi;
}

UnityGI UnityGlobalIllumination(UnityGIInput data, float occlusion, float smoothness, float3 normal) {
    return UnityGlobalIllumination(data, occlusion, normal, UnityGlossyEnvironmentSetup(smoothness, data.worldViewDir, normal, float3(0, 0, 0)));
}
#define UNITY_GI(gi, s, data) gi = UnityGlobalIllumination(data, s.Occlusion, s.Smoothness, s.Normal);

// The lighting models of surface shaders.
float4 UnityLambertLight(SurfaceOutput s, UnityLight light) {
    return float4(s.Albedo * light.color * max(dot(s.Normal, light.dir), 0), s.Alpha);
}

float4 UnityBlinnPhongLight(SurfaceOutput s, float3 v, UnityLight light) {
    float highlight = blinn_phong_highlight(s.Normal, v, light.dir, s.Specular * 128) * s.Gloss;
    return UnityLambertLight(s, light) + float4(light.color * _SpecColor.rgb * highlight, 0);
}

float4 LightingLambert(SurfaceOutput s, UnityGI gi) {
    return UnityLambertLight(s, gi.light) + float4(s.Albedo * gi.indirect.diffuse, 0);
}

float4 LightingBlinnPhong(SurfaceOutput s, float3 v, UnityGI gi) {
    return UnityBlinnPhongLight(s, v, gi.light) + float4(s.Albedo * gi.indirect.diffuse, 0);
}

void LightingLambert_GI(SurfaceOutput s, UnityGIInput data, inout UnityGI gi) { gi = UnityGI_Base(data, 1, s.Normal); }
void LightingBlinnPhong_GI(SurfaceOutput s, UnityGIInput data, inout UnityGI gi) { gi = UnityGI_Base(data, 1, s.Normal); }

float4 urp_standard(float3 diffuse, float3 specular, float unreflected, float smoothness, float alpha,
                    float3 n, float3 v, UnityGI gi) {
    float coverage;
    diffuse = PreMultiplyAlpha(diffuse, alpha, unreflected, coverage);
    return float4(BRDF1_Unity_PBS(diffuse, specular, unreflected, smoothness, normalize(n), v, gi.light, gi.indirect).rgb, coverage);
}

float4 LightingStandard(SurfaceOutputStandard s, float3 v, UnityGI gi) {
    float3 specular;
    float unreflected;
    float3 diffuse = DiffuseAndSpecularFromMetallic(s.Albedo, s.Metallic, specular, unreflected);
    return urp_standard(diffuse, specular, unreflected, s.Smoothness, s.Alpha, s.Normal, v, gi);
}

float4 LightingStandardSpecular(SurfaceOutputStandardSpecular s, float3 v, UnityGI gi) {
    float unreflected;
    float3 diffuse = EnergyConservationBetweenDiffuseAndSpecular(s.Albedo, s.Specular, unreflected);
    return urp_standard(diffuse, s.Specular, unreflected, s.Smoothness, s.Alpha, s.Normal, v, gi);
}

void LightingStandard_GI(SurfaceOutputStandard s, UnityGIInput data, inout UnityGI gi) { UNITY_GI(gi, s, data) }
void LightingStandardSpecular_GI(SurfaceOutputStandardSpecular s, UnityGIInput data, inout UnityGI gi) { UNITY_GI(gi, s, data) }
