// How a surface answers light: the BRDF of URP's Lit shader. Vectors are in world space.
struct Surface {
    vec3 position;
    vec3 normal;
    vec3 to_eye;
    vec3 diffuse;
    vec3 specular;
    float reflectivity;
    float smoothness;
    float occlusion;
};

float surface_alpha(Surface surface) {
    float roughness = 1.0 - surface.smoothness;
    return max(roughness * roughness, 1.0 / 128.0);
}

// Includes the cosine of the light's angle.
vec3 direct_brdf(Surface surface, vec3 to_light) {
    vec3 halfway = urp_unit(to_light + surface.to_eye);
    float n_h = clamp(dot(surface.normal, halfway), 0.0, 1.0);
    float l_h = clamp(dot(to_light, halfway), 0.0, 1.0);
    float alpha = surface_alpha(surface);
    float d = n_h * n_h * (alpha * alpha - 1.0) + 1.00001;
    float highlight = alpha * alpha / (d * d * max(0.1, l_h * l_h) * (4.0 * alpha + 2.0));
    return (surface.diffuse + surface.specular * highlight) *
           clamp(dot(surface.normal, to_light), 0.0, 1.0);
}

// The share of its surroundings that the surface mirrors.
vec3 environment_brdf(Surface surface) {
    float fresnel = 1.0 - clamp(dot(surface.normal, surface.to_eye), 0.0, 1.0);
    fresnel *= fresnel;
    float grazing = min(surface.smoothness + surface.reflectivity, 1.0);
    float alpha = surface_alpha(surface);
    return mix(surface.specular, vec3(grazing), fresnel * fresnel) *
           (surface.occlusion / (alpha * alpha + 1.0));
}
