// The camera, and conversions between its spaces. Custom shaders share a namespace with this file,
// hence the prefix. View space looks down -Z; eye depth is the distance along that axis.
layout(std140) uniform ViewBlock {
    // These two are a light's or a command's while that is drawing. Depth is reversed.
    mat4 view_projection;
    mat4 view;
    mat4 previous_view_projection;
    mat4 camera_to_world;
    vec4 eye; // the camera's position; or with w = 0, the way to an orthographic one
    vec2 ray_per_x, ray_per_y, ray_center; // device x and y to view space, at an eye depth of 1
    vec4 depth_remap;                      // see eye_depth_remap
    float near;
    float far;
    float orthographic; // 0 or 1
    float builtin;      // 1 in the Built-in pipeline
    vec4 size;          // width, height and their inverses
    vec4 fog_color;
    vec4 fog;
} urp_view;

// `raw` is reversed depth: 1 at the near plane and 0 at the far one.
float urp_eye_depth(float raw) {
    float span = urp_view.far - urp_view.near;
    float perspective = urp_view.near * urp_view.far / (urp_view.near + raw * span);
    return urp_view.orthographic > 0.0 ? urp_view.far - raw * span : perspective;
}

// Stored depth as urp_eye_depth takes it, whatever the projection matrix. Only 0 stays 0.
float urp_plain_depth(vec2 screen_uv, float stored) {
    float plain = dot(urp_view.depth_remap, vec4(screen_uv * 2.0 - 1.0, stored, 1.0));
    return stored > 0.0 ? max(plain, 1e-30) : 0.0;
}

vec3 urp_view_position(vec2 screen_uv, float eye_depth) {
    vec2 device = screen_uv * 2.0 - 1.0;
    vec2 ray = device.x * urp_view.ray_per_x + device.y * urp_view.ray_per_y + urp_view.ray_center;
    return vec3(ray * (urp_view.orthographic > 0.0 ? 1.0 : eye_depth), -eye_depth);
}

vec3 urp_world_position(vec2 screen_uv, float eye_depth) {
    return (urp_view.camera_to_world * vec4(urp_view_position(screen_uv, eye_depth), 1.0)).xyz;
}

float urp_eye_depth_of(vec3 world) {
    return dot(urp_view.camera_to_world[3].xyz - world, urp_view.camera_to_world[2].xyz);
}

// Zero for a zero vector, where normalize() is undefined.
vec3 urp_unit(vec3 v) {
    return v * inversesqrt(max(dot(v, v), 1e-36));
}

// The Built-in pipeline's shaders look from the camera's position even when it is orthographic.
vec3 urp_to_eye(vec3 world) {
#ifdef STANDARD_BRDF
    return urp_unit(urp_view.camera_to_world[3].xyz - world);
#else
    return urp_unit(urp_view.eye.xyz - world * urp_view.eye.w);
#endif
}

// How much of a surface shows through fog. URP measures from the near plane.
float urp_fog_visibility(vec4 fog, float eye_depth) {
    float z = max(eye_depth - urp_view.near * (1.0 - urp_view.builtin), 0.0);
    return clamp(z * fog.x + fog.y, 0.0, 1.0) * exp(-z * (fog.z + z * fog.w));
}

// The change in screen UV between two clip positions, kept within a half float.
vec2 urp_motion(vec2 device_now, vec4 clip_before) {
    return clamp(0.5 * (device_now - clip_before.xy / max(clip_before.w, 1e-6)), -6e4, 6e4);
}

// DepthNormals: a stereographic view-space normal in RG, and eye depth over far in base 255 in BA.
const float urp_stereo_scale = 1.7777;

vec4 urp_encode_depth_normal(float eye_depth, vec3 normal) {
    vec2 projected = normal.xy / (urp_stereo_scale * max(normal.z + 1.0, 1e-6));
    float scaled = 255.0 * clamp(eye_depth / urp_view.far, 0.0, 0.999999);
    return vec4(projected * 0.5 + 0.5, floor(scaled) / 255.0, fract(scaled));
}

vec3 urp_decode_normal(vec4 encoded) {
    vec2 projected = urp_stereo_scale * (encoded.xy * 2.0 - 1.0);
    float g = 2.0 / (dot(projected, projected) + 1.0);
    return vec3(g * projected, g - 1.0);
}
