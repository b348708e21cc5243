#include "gl/device/uploads.h"

#include "gl/device/device.h"

enum { SCENES_KEPT = 4 };

typedef struct Upload {
    uint64_t id;
    uint64_t last_scene;
    GLuint texture;
    ColorSpace color_space; // that the texture was filled for
    Geometry geometry;
    bool deformed; // the buffers hold a Deformation, not the mesh's own vertices
    bool culled;   // and only some of its triangles
} Upload;

static Upload *add_upload(Uploads *uploads, const Upload *upload) {
    Upload *kept = arena_copy(&uploads->arena, upload, sizeof *upload);
    Upload **slot = kept ? LIST_PUSH(&uploads->arena, uploads->list) : NULL;
    if (!slot) {
        return NULL;
    }
    *slot = kept;
    if (!map_put(&uploads->by_id, &uploads->arena, &kept->id, sizeof kept->id, kept)) {
        return NULL;
    }
    return kept;
}

static Upload *find_upload(Uploads *uploads, uint64_t id) {
    Upload *upload = map_get(&uploads->by_id, &id, sizeof id);
    upload = upload ? upload : add_upload(uploads, &(Upload){.id = id});
    if (upload) {
        upload->last_scene = uploads->scene_count;
    }
    return upload;
}

bool uploads_trim(Device *device) {
    const Gl *gl = &device->gl;
    Uploads *uploads = &device->uploads;
    Uploads old = *uploads;
    uploads->arena = (Arena){0};
    uploads->by_id = (Map){0};
    uploads->list.count = uploads->list.capacity = 0;
    uploads->scene_count++;
    bool complete = true;
    for (size_t i = 0; i < old.list.count; i++) {
        const Upload *upload = old.list.items[i];
        if (upload->last_scene + SCENES_KEPT >= uploads->scene_count) {
            complete &= add_upload(uploads, upload) != NULL;
        } else {
            gl->DeleteTextures(1, &upload->texture);
            geometry_delete(device, &upload->geometry);
        }
    }
    arena_free(&old.arena);
    return complete;
}

void uploads_free(Uploads *uploads) {
    arena_free(&uploads->arena);
}

static bool choose_triangles(Device *device, Upload *upload, const Mesh *mesh,
                             const Deformation *deformation, const Rasterization *raster) {
    Arena arena = {0};
    Mesh showing = *mesh;
    showing.positions = deformation ? deformation->positions : mesh->positions;
    const bool chosen = !raster || cull_triangles(&showing, raster, &arena);
    const bool culled = showing.index_count < mesh->index_count;
    if (culled || upload->culled) {
        geometry_set_indices(device, &upload->geometry, &showing);
    }
    upload->culled = culled;
    arena_free(&arena);
    return chosen;
}

bool uploads_draw_mesh(Device *device, const Mesh *mesh, const Deformation *deformation,
                       const Rasterization *raster) {
    Upload *upload = find_upload(&device->uploads, mesh->id);
    if (!upload) {
        return false;
    }
    if (!upload->geometry.vertex_array || (upload->deformed && !deformation)) {
        geometry_upload(device, &upload->geometry, mesh);
        // Until the upload is known to be whole, the next rigid draw repeats it.
        upload->deformed = true;
        if (!device_check(device, "uploading a mesh")) {
            return false;
        }
    }
    if (deformation) {
        geometry_set_shape(device, &upload->geometry, deformation, mesh->vertex_count);
    }
    upload->deformed = deformation != NULL;
    if (!choose_triangles(device, upload, mesh, deformation, raster)) {
        return false;
    }
    geometry_draw(device, &upload->geometry);
    return true;
}

void texture_create(Device *device, GLenum kind, GLuint *texture) {
    const Gl *gl = &device->gl;
    if (!*texture) {
        gl->GenTextures(1, texture);
    }
    // Programs number their samplers from 1, so filling a texture never disturbs a draw.
    gl->ActiveTexture(GL_TEXTURE0);
    gl->BindTexture(kind, *texture);
    if (kind != GL_TEXTURE_2D_MULTISAMPLE) {
        gl->TexParameteri(kind, GL_TEXTURE_MAX_LEVEL, 0);
        // A filter without mipmaps keeps Mesa from reserving memory for a whole chain.
        gl->TexParameteri(kind, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    }
}

static void upload_levels(Device *device, const Image *image, GLenum kind) {
    const GLint formats[] = {(GLint)device_srgb_format(device), GL_RGBA8, GL_RGBA32F};
    const Gl *gl = &device->gl;
    gl->TexParameteri(kind, GL_TEXTURE_MAX_LEVEL, image->level_count - 1);
    gl->TexParameteri(kind, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    for (int32_t level = 0; level < image->level_count; level++) {
        const int32_t width = max_int(image->width >> level, 1);
        const int32_t height = max_int(image->height >> level, 1);
        const size_t face_bytes = (size_t)width * (size_t)height * image_pixel_bytes(image->format);
        for (GLenum face = 0; face < (image->cube ? CUBE_FACE_COUNT : 1); face++) {
            gl->TexImage2D(image->cube ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + face : kind, level,
                           formats[image->format], width, height, 0, GL_RGBA,
                           image->format == IMAGE_FLOAT ? GL_FLOAT : GL_UNSIGNED_BYTE,
                           (const uint8_t *)image->levels[level] + face * face_bytes);
        }
    }
}

static bool upload_image(Device *device, const Image *image, GLuint *texture) {
    if (!image_restore_levels(image)) {
        if (image->keeper.faults) {
            diagnostics_merge(device->diagnostics, image->keeper.faults);
        }
        return false;
    }
    const GLenum kind = image->cube ? GL_TEXTURE_CUBE_MAP : GL_TEXTURE_2D;
    texture_create(device, kind, texture);
    if (image->cube) {
        device->gl.Enable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    }
    upload_levels(device, image, kind);
    image_discard_levels(image);
    if (!device_check(device, "uploading a texture")) {
        device->gl.DeleteTextures(1, texture);
        *texture = 0;
    }
    return *texture != 0;
}

typedef struct SamplerSettings {
    GLint wrap_s, wrap_t, mag_filter, min_filter, anisotropy;
} SamplerSettings;

// Makes *sampler if it is 0.
static GLuint require_sampler(const Gl *gl, GLuint *sampler, SamplerSettings settings) {
    if (!*sampler) {
        gl->GenSamplers(1, sampler);
        gl->SamplerParameteri(*sampler, GL_TEXTURE_WRAP_S, settings.wrap_s);
        gl->SamplerParameteri(*sampler, GL_TEXTURE_WRAP_T, settings.wrap_t);
        gl->SamplerParameteri(*sampler, GL_TEXTURE_MAG_FILTER, settings.mag_filter);
        gl->SamplerParameteri(*sampler, GL_TEXTURE_MIN_FILTER, settings.min_filter);
        if (settings.anisotropy > 1) {
            gl->SamplerParameteri(*sampler, GL_TEXTURE_MAX_ANISOTROPY, settings.anisotropy);
        }
    }
    return *sampler;
}

// `anisotropy` is 0 for a sampler that reads no mipmaps.
static GLuint find_sampler(Device *device, TextureWrap wrap_u, TextureWrap wrap_v,
                           TextureFilter filter, int32_t anisotropy) {
    static const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT,
                                  GL_MIRROR_CLAMP_TO_EDGE};
    static const GLint filters[][2] = {{GL_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
                                       {GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST},
                                       {GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR}};
    return require_sampler(&device->gl,
                           &device->uploads.samplers[wrap_u][wrap_v][filter][anisotropy],
                           (SamplerSettings){wraps[wrap_u], wraps[wrap_v], filters[filter][false],
                                             filters[filter][anisotropy > 0], anisotropy});
}

GLuint uploads_sampler(Device *device, TextureWrap wrap_u, TextureWrap wrap_v, TextureFilter filter,
                       bool mipmaps) {
    return find_sampler(device, wrap_u, wrap_v, filter, mipmaps ? 1 : 0);
}

GLuint uploads_sparing_sampler(Device *device) {
    return require_sampler(
        &device->gl, &device->uploads.sparing_sampler,
        (SamplerSettings){GL_CLAMP_TO_EDGE, GL_CLAMP_TO_EDGE, GL_NEAREST, GL_LINEAR, 1});
}

bool uploads_image(Device *device, const Texture *texture, Sampled *sampled) {
    const Image *image = texture->image;
    Upload *upload = find_upload(&device->uploads, image->id);
    if (!upload) {
        return false;
    }
    const bool stale = image->format == IMAGE_SRGB8 && upload->color_space != device->color_space;
    if ((!upload->texture || stale) && !upload_image(device, image, &upload->texture)) {
        return false;
    }
    upload->color_space = device->color_space;
    const int32_t anisotropy = texture->mipmaps ? max_int(texture->anisotropy, 1) : 0;
    const GLuint sampler =
        find_sampler(device, texture->wrap_u, texture->wrap_v, texture->filter, anisotropy);
    *sampled = (Sampled){upload->texture, sampler, image->width, image->height, image->cube};
    return true;
}

bool uploads_has_image(const Device *device, uint64_t id) {
    const Upload *upload = map_get(&device->uploads.by_id, &id, sizeof id);
    return upload && upload->texture;
}

Sampled uploads_solid(Device *device, Solid solid) {
    static const uint8_t texels[SOLID_COUNT][4] = {
        {0, 0, 0, 0}, {255, 255, 255, 255}, {128, 128, 255, 255}};
    GLuint *texture = &device->uploads.solids[solid];
    if (!*texture) {
        texture_create(device, GL_TEXTURE_2D, texture);
        device->gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                              texels[solid]);
    }
    return (Sampled){*texture, uploads_sampler(device, WRAP_CLAMP, WRAP_CLAMP, FILTER_POINT, false),
                     1, 1, false};
}
