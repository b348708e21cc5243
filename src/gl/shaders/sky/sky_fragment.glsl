// The sky's colour: from the dome's vertices plus the sun, or from an image.
in vec3 v_direction;
in vec3 v_color;
in vec2 v_uv;
out vec4 color;

uniform vec4 u_to_sun; // w: convergence
uniform vec4 u_sun;    // colour, and the exponent that sets the disc's size
uniform sampler2D u_image;
uniform vec3 u_scale;
uniform float u_level;

const float pi = 3.14159265;

// Mie scattering with g = 0.99, sharpened until it reads as a disc with a glow.
float sun_glow(vec3 ray) {
    const float g = 0.99;
    float focus = pow(clamp(dot(ray, u_to_sun.xyz), 1e-6, 1.0), u_to_sun.w);
    float spread = max(pow(1.0 + g * g - 2.0 * g * focus, u_sun.w), 1e-4);
    return 1.5 * (1.0 - g * g) / (2.0 + g * g) * (1.0 + focus * focus) / spread;
}

void main() {
    vec3 ray = normalize(v_direction);
#if defined(PANORAMIC)
    vec2 uv = vec2(0.5 - atan(ray.z, ray.x) / (2.0 * pi), 0.5 + atan(ray.y, length(ray.xz)) / pi);
    vec3 light = textureLod(u_image, uv, u_level).rgb * u_scale;
#elif defined(SIX_SIDED)
    vec3 light = texture(u_image, v_uv).rgb * u_scale;
#else
    vec3 light = v_color;
#endif
#ifdef SUN_DISC
    light += ray.y > 0.0 ? u_sun.rgb * sun_glow(ray) : vec3(0.0);
#endif
    color = vec4(min(light, 6e4), 1.0);
}
