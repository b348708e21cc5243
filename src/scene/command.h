// Command buffers as the scene states them. The plan resolves their targets.
#pragma once

#include "scene/events.h"
#include "scene/object.h"

typedef struct Camera Camera;

typedef enum TargetKind {
    TARGET_NONE,
    TARGET_CURRENT_ACTIVE,
    TARGET_CAMERA, // outside any camera, the screen
    TARGET_DEPTH,
    TARGET_LAST_DEPTH,
    TARGET_DEPTH_NORMALS,
    TARGET_MOTION_VECTORS,
    TARGET_GBUFFER0,
    TARGET_GBUFFER1,
    TARGET_GBUFFER2,
    TARGET_GBUFFER3,
    TARGET_GBUFFER, // all four at once; only to draw to or clear
    TARGET_REFLECTIONS,
    TARGET_SHADOW_MAP, // of the light whose event it is; in a camera event, of the first that has
                       // one
    TARGET_SHADOW_MASK,
    TARGET_RENDER_TEXTURE,
    TARGET_TEMPORARY,
    TARGET_IMAGE,          // only to read
    TARGET_OPAQUE_TEXTURE, // a camera's, which only shaders can name
    TARGET_KIND_COUNT
} TargetKind;

// Indexed by the kinds before TARGET_RENDER_TEXTURE; ends with NULL.
extern const char *const builtin_target_names[];

// The textures that custom shaders sample under Unity's names. A NULL name ends the table.
typedef struct BuiltinTexture {
    const char *name;
    TargetKind kind;
} BuiltinTexture;

extern const BuiltinTexture builtin_textures[];

// A texture that a command names.
typedef struct TargetName {
    TargetKind kind;
    const char *name; // as written, for every kind but TARGET_NONE
    const RenderTexture *render_texture;
    const Image *image;
} TargetName;

typedef enum CommandOp {
    OP_GET_TEMPORARY_RT,
    OP_RELEASE_TEMPORARY_RT,
    OP_SET_RENDER_TARGET,
    OP_CLEAR_RENDER_TARGET,
    OP_BLIT,
    OP_COPY_TEXTURE,
    OP_DRAW_MESH,
    OP_DRAW_RENDERER,
    OP_SET_VIEWPORT,
    OP_SET_VIEW_PROJECTION_MATRICES,
    OP_SET_GLOBAL_FLOAT,
    OP_SET_GLOBAL_VECTOR,
    OP_SET_GLOBAL_COLOR,
    OP_SET_GLOBAL_MATRIX,
    OP_SET_GLOBAL_TEXTURE,
    OP_BEGIN_SAMPLE,
    OP_END_SAMPLE,
    OP_COUNT
} CommandOp;

// Indexed by CommandOp; ends with NULL.
extern const char *const command_op_names[];

typedef struct TemporaryOptions {
    int32_t width, height; // -n is the camera's size divided by n
    TargetFormat format;
    TextureFilter filter;
    bool depth_buffer;
    int32_t msaa;
} TemporaryOptions;

typedef struct ClearOptions {
    bool clears_color;
    bool clears_depth; // and stencil
    vec4s color;
    float depth;
} ClearOptions;

// Each field says which ops use it.
typedef struct Command {
    Origin origin;
    CommandOp op;
    const char *name; // get_ and release_temporary_rt, set_global_*, begin_ and end_sample
    uint32_t global;  // get_temporary_rt, set_global_*: of that name, in Scene.globals
    TemporaryOptions temporary; // get_temporary_rt
    TargetName source;          // blit (may be none), copy_texture, set_global_texture
    TargetName dest;            // blit, copy_texture, set_render_target
    TargetName depth;           // set_render_target: whose depth buffer to use; none for dest's own
    ClearOptions clear;         // clear_render_target
    const Material *material;   // blit, draw_renderer; or NULL
    const Object *object;       // draw_renderer; draw_mesh, whose object is in no list but nodes
    int32_t submesh;            // draw_renderer: the only one to draw; or -1
    int32_t pass;               // blit, draw_renderer: the only one of `material` to draw; or -1
    Rect rect;                  // set_viewport; copy_texture's source region, empty for the whole
    int32_t dest_x, dest_y;     // copy_texture
    const Camera *camera;       // set_view_projection_matrices: take this camera's; or NULL for:
    mat4s view, projection;
    Property value; // set_global_float, _vector, _color and _matrix
} Command;

typedef struct CommandBuffer {
    Origin origin;
    const char *name; // never NULL
    CameraEvent camera_event;
    LightEvent light_event;
    uint32_t shadow_passes; // bits of ShadowPass, for the two ShadowMapPass events
    LIST(Command) commands;
} CommandBuffer;

typedef LIST(CommandBuffer) CommandBuffers;
