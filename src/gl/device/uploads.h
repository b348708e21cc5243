// The GL copies of meshes and images, made on first use and kept while scenes use them.
#pragma once

#include "gl/device/geometry.h"
#include "gl/device/triangle_culling.h"

// A texture and how to sample it.
typedef struct Sampled {
    GLuint texture;
    GLuint sampler;
    int32_t width, height;
    bool cube; // bind it as GL_TEXTURE_CUBE_MAP
} Sampled;

// One-texel textures that stand in for what is not there.
typedef enum Solid { SOLID_CLEAR, SOLID_WHITE, SOLID_EMPTY_DEPTH_NORMALS, SOLID_COUNT } Solid;

typedef struct Uploads {
    Arena arena;
    Map by_id;
    LIST(struct Upload *) list;
    uint64_t scene_count;
    // By wrap in U, wrap in V, filter, and anisotropy, which is 0 without mipmaps.
    GLuint samplers[WRAP_MIRROR_ONCE + 1][WRAP_MIRROR_ONCE + 1][FILTER_TRILINEAR + 1]
                   [MAX_ANISOTROPY + 1];
    GLuint sparing_sampler;
    GLuint solids[SOLID_COUNT];
} Uploads;

// Deletes what the last few scenes have not used.
bool uploads_trim(Device *device);
void uploads_free(Uploads *uploads);

// Draws a scene's mesh with the current program and state. `deformation` may be NULL. So may
// `raster`; given it, the triangles that cannot show are left out.
bool uploads_draw_mesh(Device *device, const Mesh *mesh, const Deformation *deformation,
                       const Rasterization *raster);
// texture->image, sampled as `texture` says.
bool uploads_image(Device *device, const Texture *texture, Sampled *sampled);
// Whether GL has a copy of the image with this id, so that its levels will not be read.
bool uploads_has_image(const Device *device, uint64_t id);
Sampled uploads_solid(Device *device, Solid solid);
GLuint uploads_sampler(Device *device, TextureWrap wrap_u, TextureWrap wrap_v, TextureFilter filter,
                       bool mipmaps);
// Clamped, and bilinear at a level of detail above 0. Below, it reads one texel: a way to spare
// work.
GLuint uploads_sparing_sampler(Device *device);

// Binds a texture for filling, making it first if *texture is 0. It starts with one level.
void texture_create(Device *device, GLenum kind, GLuint *texture);
