// The terms of Unity's lighting models, as pure functions. Both the GLSL here and the HLSL library
// include this file, so it keeps to what the two languages share, under HLSL's names.
//
// Vectors are of unit length and point away from the surface: n is the normal, v the way to the
// eye, l the way to the light and h their half vector. Roughness is 1 - smoothness, and alpha is
// its square. As in Unity, a light's colour includes the factor of pi, so no BRDF divides by it.

// Zero for a zero vector, where normalize() is undefined.
float3 safe_normalize(float3 direction) {
    return direction * rsqrt(max(dot(direction, direction), 1e-36));
}

float max_channel(float3 color) {
    return max(color.r, max(color.g, color.b));
}

// The share of Fresnel's rise towards grazing angles (Schlick 1994).
float schlick_weight(float cosine) {
    float x = 1.0 - cosine;
    return x * x * x * x * x;
}

// The GGX distribution of microfacet normals (Walter et al. 2007), times pi.
float ggx_distribution(float n_h, float alpha) {
    float d = n_h * n_h * (alpha * alpha - 1.0) + 1.0;
    return alpha * alpha / (d * d + 1e-7);
}

// Height-correlated Smith masking over 4 (n.l)(n.v) (Heitz 2014), without its square roots.
float smith_joint_visibility(float n_l, float n_v, float alpha) {
    return 0.5 / (n_l * lerp(n_v, 1.0, alpha) + n_v * lerp(n_l, 1.0, alpha) + 1e-5);
}

// Burley's diffuse term ("Physically Based Shading at Disney", 2012), times pi.
float disney_diffuse(float n_v, float n_l, float l_h, float roughness) {
    float grazing_gain = 2.0 * l_h * l_h * roughness - 0.5;
    return (1.0 + grazing_gain * schlick_weight(n_l)) * (1.0 + grazing_gain * schlick_weight(n_v));
}

// Built-in's Standard BRDF times n.l: Disney diffuse, and a Cook-Torrance highlight of GGX, Smith
// and Schlick. `highlights` is 0 or 1. In gamma space the highlight is encoded by a square root.
float3 standard_direct(float3 diffuse, float3 specular, float smoothness, float3 n, float3 v,
                       float3 l, float highlights, bool gamma) {
    const float MIN_ALPHA = 0.002;
    float3 h = safe_normalize(l + v);
    float n_v = abs(dot(n, v));
    float n_l = saturate(dot(n, l));
    float l_h = saturate(dot(l, h));
    float roughness = 1.0 - smoothness;
    float alpha = max(roughness * roughness, MIN_ALPHA);
    float lobe = smith_joint_visibility(n_l, n_v, alpha) * ggx_distribution(saturate(dot(n, h)), alpha);
    lobe = gamma ? sqrt(max(lobe, 1e-4)) : lobe;
    // A black specular colour means no highlight at all, even at grazing angles.
    lobe *= max_channel(specular) > 0.0 ? highlights : 0.0;
    float3 fresnel = specular + (1.0 - specular) * schlick_weight(l_h);
    return (diffuse * disney_diffuse(n_v, n_l, l_h, roughness) + fresnel * lobe) * n_l;
}

// The share of its surroundings that a Standard surface mirrors.
float3 standard_environment(float3 specular, float reflectivity, float smoothness, float n_v,
                            bool gamma) {
    float roughness = 1.0 - smoothness;
    float alpha = roughness * roughness;
    // The integral of the lobe is 1 / (alpha^2 + 1); the cubic is a fit to that in gamma space.
    float lobe_integral = gamma ? 1.0 - 0.28 * alpha * roughness : 1.0 / (alpha * alpha + 1.0);
    float grazing = saturate(smoothness + reflectivity);
    return (specular + (grazing - specular) * schlick_weight(abs(n_v))) * lobe_integral;
}

float urp_alpha(float smoothness) {
    const float MIN_ALPHA = 1.0 / 128.0; // the square root of the least normal half float
    return max((1.0 - smoothness) * (1.0 - smoothness), MIN_ALPHA);
}

// GGX, with visibility and Fresnel merged into 1 / ((l.h)^2 (alpha + 0.5)) (Zioma, "Optimizing PBR
// for Mobile", SIGGRAPH 2015).
float ggx_highlight_minimal(float n_h, float l_h, float alpha) {
    float d = n_h * n_h * (alpha * alpha - 1.0) + 1.00001; // never 0, even for a mirror
    return alpha * alpha / (d * d * max(0.1, l_h * l_h) * (4.0 * alpha + 2.0));
}

// URP's Lit BRDF times n.l: Lambert diffuse and that highlight. `highlights` is 0 or 1.
float3 urp_direct(float3 diffuse, float3 specular, float smoothness, float3 n, float3 v, float3 l,
                  float highlights) {
    float3 h = safe_normalize(l + v);
    float lobe = ggx_highlight_minimal(saturate(dot(n, h)), saturate(dot(l, h)), urp_alpha(smoothness));
    return (diffuse + specular * (lobe * highlights)) * saturate(dot(n, l));
}

// The share of its surroundings that a URP Lit surface mirrors. Fresnel has the power 4 here.
float3 urp_environment(float3 specular, float reflectivity, float smoothness, float n_v) {
    float fresnel = 1.0 - saturate(n_v);
    fresnel *= fresnel;
    float grazing = min(smoothness + reflectivity, 1.0);
    float alpha = urp_alpha(smoothness);
    return (specular + (grazing - specular) * (fresnel * fresnel)) / (alpha * alpha + 1.0);
}

// Blinn 1977, not normalised and not scaled by n.l, as Unity's older shaders have it.
float blinn_phong_highlight(float3 n, float3 v, float3 l, float exponent) {
    return pow(max(dot(n, safe_normalize(l + v)), 1e-6), exponent);
}

// Inverse square, windowed to reach zero at the range (Karis, "Real Shading in Unreal Engine 4").
float urp_falloff(float distance_sq, float inverse_range_sq) {
    float ratio_sq = distance_sq * inverse_range_sq;
    float window = saturate(1.0 - ratio_sq * ratio_sq);
    return window * window / distance_sq;
}

// The curve of Built-in's attenuation texture.
float builtin_falloff(float distance_sq_over_range_sq) {
    const float QUADRATIC = 25.0;
    const float FADE_START_SQ = 0.8 * 0.8; // it fades to zero over the last fifth of the range
    float fade = saturate((1.0 - distance_sq_over_range_sq) / (1.0 - FADE_START_SQ));
    return fade / (1.0 + QUADRATIC * distance_sq_over_range_sq);
}

// Parallax mapping (Kaneko et al. 2001): how far a texel of this height shifts in UV.
// `view_tangent` is the way to the eye in tangent space.
float2 parallax_offset(float height, float scale, float3 view_tangent) {
    const float OFFSET_LIMIT = 0.42; // added to z, so that grazing views do not smear
    return (height - 0.5) * scale * view_tangent.xy / (view_tangent.z + OFFSET_LIMIT);
}
