// The names of AutoLight.cginc. Light and shadow coordinates are world positions here, so one text
// serves every type of light.
#pragma once
#include "builtin_common.hlsl"

#define unityShadowCoord float
#define unityShadowCoord2 float2
#define unityShadowCoord3 float3
#define unityShadowCoord4 float4
#define unityShadowCoord4x4 float4x4

#if defined(SHADOWS_SCREEN) || defined(SHADOWS_DEPTH) || defined(SHADOWS_CUBE)
#define SHADOW_COORDS(index) float4 _ShadowCoord : TEXCOORD##index;
#define TRANSFER_SHADOW(o) o._ShadowCoord = float4(urp_import_clip_to_world(o.pos), 1);
#define TRANSFER_SHADOW_WPOS(o, position) o._ShadowCoord = float4((position).xyz, 1);
#define SHADOW_ATTENUATION(i) urp_import_light_shadow(0, i._ShadowCoord.xyz)
#define UNITY_SHADOW_ATTENUATION(i, position) urp_import_light_shadow(0, (position).xyz)
#else
#define SHADOW_COORDS(index)
#define TRANSFER_SHADOW(o)
#define TRANSFER_SHADOW_WPOS(o, position)
#define SHADOW_ATTENUATION(i) 1.0
#define UNITY_SHADOW_ATTENUATION(i, position) 1.0
#endif
#define UNITY_SHADOW_COORDS SHADOW_COORDS
#define UNITY_TRANSFER_SHADOW(o, lightmap_uv) TRANSFER_SHADOW(o)

#ifdef UNITY_PASS_FORWARDADD
#define URP_LIGHT_FALLOFF(position) urp_import_light_incidence(0, (position).xyz).w
#define DECLARE_LIGHT_COORDS(index) float3 _LightCoord : TEXCOORD##index;
#define COMPUTE_LIGHT_COORDS(o) o._LightCoord = urp_object_to_world(v.vertex.xyz);
#else
#define URP_LIGHT_FALLOFF(position) 1.0
#define DECLARE_LIGHT_COORDS(index)
#define COMPUTE_LIGHT_COORDS(o)
#endif

#define UNITY_LIGHT_ATTENUATION(name, i, position) float name = URP_LIGHT_FALLOFF(position) * UNITY_SHADOW_ATTENUATION(i, position);
#define LIGHT_ATTENUATION(i) (URP_LIGHT_FALLOFF(i._LightCoord) * SHADOW_ATTENUATION(i))
#define LIGHTING_COORDS(light, shadow) DECLARE_LIGHT_COORDS(light) SHADOW_COORDS(shadow)
#define UNITY_LIGHTING_COORDS LIGHTING_COORDS
#define TRANSFER_VERTEX_TO_FRAGMENT(o) COMPUTE_LIGHT_COORDS(o) TRANSFER_SHADOW(o)
#define UNITY_TRANSFER_LIGHTING(o, lightmap_uv) TRANSFER_VERTEX_TO_FRAGMENT(o)

// For shaders that look the attenuation up themselves.
float4x4 unity_WorldToLight;
sampler2D _LightTexture0, _LightTextureB0;

float UnitySpotCookie(float4 light_position) { return tex2D(_LightTexture0, light_position.xy / light_position.w + 0.5).w; }
float UnitySpotAttenuate(float3 light_position) { return builtin_falloff(dot(light_position, light_position)); }
