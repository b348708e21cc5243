// How a surface answers light, by the lighting model that the macros choose: LAMBERT, BLINN_PHONG,
// STANDARD_BRDF, or else URP's Lit. The terms are in lighting_terms.glsl. Vectors are in world space.
#include "terms.glsl"

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 to_eye;
    vec3 diffuse;
    vec3 specular;
    float reflectivity; // the share of light that the diffuse colour does not get
    float smoothness;
    float occlusion;
};

#ifdef GAMMA
const bool IN_GAMMA_SPACE = true;
#else
const bool IN_GAMMA_SPACE = false;
#endif

#ifdef NO_HIGHLIGHTS
const float HIGHLIGHTS = 0.0;
#else
const float HIGHLIGHTS = 1.0;
#endif

// Includes the cosine of the light's angle.
vec3 direct_brdf(Surface surface, vec3 to_light) {
#if defined(LAMBERT)
    return surface.diffuse * max(dot(surface.normal, to_light), 0.0);
#elif defined(BLINN_PHONG)
    float exponent = exp2(10.0 * surface.smoothness + 1.0); // 2 to 2048, as in URP's Simple Lit
    float highlight = blinn_phong_highlight(surface.normal, surface.to_eye, to_light, exponent);
    return surface.diffuse * max(dot(surface.normal, to_light), 0.0) +
           surface.specular * (highlight * HIGHLIGHTS);
#elif defined(STANDARD_BRDF)
    return standard_direct(surface.diffuse, surface.specular, surface.smoothness, surface.normal,
                           surface.to_eye, to_light, HIGHLIGHTS, IN_GAMMA_SPACE);
#else
    return urp_direct(surface.diffuse, surface.specular, surface.smoothness, surface.normal,
                      surface.to_eye, to_light, HIGHLIGHTS);
#endif
}

// The share of its surroundings that the surface mirrors.
vec3 environment_brdf(Surface surface) {
    float n_v = dot(surface.normal, surface.to_eye);
#if defined(LAMBERT) || defined(BLINN_PHONG)
    return vec3(0.0);
#elif defined(STANDARD_BRDF)
    return surface.occlusion * standard_environment(surface.specular, surface.reflectivity,
                                                    surface.smoothness, n_v, IN_GAMMA_SPACE);
#else
    return surface.occlusion *
           urp_environment(surface.specular, surface.reflectivity, surface.smoothness, n_v);
#endif
}
