// The camera, and conversions between its spaces. Custom shaders share a namespace with this file,
// hence the prefix. View space looks down -Z; eye depth is the distance along that axis.
layout(std140) uniform ViewBlock {
    mat4 view_projection; // these two are a light's or a command's while that is drawing
    mat4 view;
    mat4 previous_view_projection;
    mat4 camera_to_world;
    vec4 ray; // scale and offset from device x and y to view space, at an eye depth of 1
    float near;
    float far;
    float orthographic; // 0 or 1
    float builtin;      // 1 in the Built-in pipeline
    vec4 size;          // width, height and their inverses
    vec4 fog_color;
    vec4 fog;
} urp_view;

float urp_eye_depth(float raw) {
    float span = urp_view.far - urp_view.near;
    float perspective = urp_view.near * urp_view.far / (urp_view.near + (1.0 - raw) * span);
    return urp_view.orthographic > 0.0 ? urp_view.near + raw * span : perspective;
}

vec3 urp_view_position(vec2 screen_uv, float eye_depth) {
    vec2 ray = (screen_uv * 2.0 - 1.0) * urp_view.ray.xy + urp_view.ray.zw;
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

vec3 urp_to_eye(vec3 world) {
    return urp_view.orthographic > 0.0 ? urp_view.camera_to_world[2].xyz
                                       : urp_unit(urp_view.camera_to_world[3].xyz - world);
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
