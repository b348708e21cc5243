#include "load/model/assimp/send.h"

#include <stdlib.h>
#include <string.h>

// Where Assimp may have put each map, best first.
static const enum aiTextureType MAP_SOURCES[MAP_COUNT][2] = {
    [MAP_BASE] = {aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE},
    [MAP_NORMAL] = {aiTextureType_NORMAL_CAMERA, aiTextureType_NORMALS},
    [MAP_METALLIC] = {aiTextureType_METALNESS, aiTextureType_METALNESS},
    [MAP_OCCLUSION] = {aiTextureType_AMBIENT_OCCLUSION, aiTextureType_AMBIENT_OCCLUSION},
    [MAP_EMISSION] = {aiTextureType_EMISSION_COLOR, aiTextureType_EMISSIVE},
};

static const enum aiTextureType UNUSED_MAPS[] = {
    aiTextureType_SPECULAR, aiTextureType_HEIGHT, aiTextureType_SHININESS,
    aiTextureType_DISPLACEMENT, aiTextureType_DIFFUSE_ROUGHNESS};

// For a surface that the file says nothing about.
static const float PLAIN_GREY = 0.55f;
static const float PLAIN_SMOOTHNESS = 0.35f;

// Assimp's AI_MATKEY_ macros expand to these three arguments.
static const struct aiMaterialProperty *
find_property(const struct aiMaterial *material, const char *key, unsigned type, unsigned index) {
    for (unsigned i = 0; i < material->mNumProperties; i++) {
        const struct aiMaterialProperty *property = material->mProperties[i];
        if (property->mSemantic == type && property->mIndex == index &&
            strcmp(property->mKey.data, key) == 0) {
            return property;
        }
    }
    return NULL;
}

// Leaves `values` alone and gives false when the property is absent or too short.
static bool get_floats(const struct aiMaterialProperty *property, float *values, size_t count) {
    const bool usable = property && property->mType == aiPTI_Float &&
                        property->mDataLength >= count * sizeof *values;
    if (usable) {
        memcpy(values, property->mData, count * sizeof *values);
    }
    return usable;
}

// Flags and small enums are stored in one byte or in four.
static uint8_t get_small(const struct aiMaterialProperty *property) {
    return property && property->mDataLength > 0 ? (uint8_t)property->mData[0] : 0;
}

// A string is stored after its 32-bit length.
static const char *get_string(const struct aiMaterialProperty *property) {
    return property && property->mType == aiPTI_String ? property->mData + sizeof(uint32_t) : "";
}

static const char *texture_path(const struct aiMaterial *material, enum aiTextureType type) {
    return get_string(find_property(material, AI_MATKEY_TEXTURE(type, 0)));
}

static const char *file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *backslash = strrchr(slash ? slash : path, '\\');
    return backslash ? backslash + 1 : slash ? slash + 1 : path;
}

static uint32_t find_embedded(const struct aiScene *scene, const char *path) {
    for (uint32_t i = 0; *path && i < scene->mNumTextures; i++) {
        const char *name = file_name(scene->mTextures[i]->mFilename.data);
        if (*path == '*' ? strtoul(path + 1, NULL, 10) == i : strcmp(name, file_name(path)) == 0) {
            return i;
        }
    }
    return WIRE_NONE;
}

// Gives the map's path, which is empty when there is no such map.
static const char *read_map(const Sender *sender, const struct aiMaterial *material, MapKind kind,
                            WireMap *map) {
    const enum aiTextureType type =
        MAP_SOURCES[kind][*texture_path(material, MAP_SOURCES[kind][0]) ? 0 : 1];
    const char *path = texture_path(material, type);
    float transform[4] = {0, 0, 1, 1};
    get_floats(find_property(material, AI_MATKEY_UVTRANSFORM(type, 0)), transform, 4);
    *map = (WireMap){
        .embedded = find_embedded(sender->scene, path),
        .clamp_u = get_small(find_property(material, AI_MATKEY_MAPPINGMODE_U(type, 0))) ==
                   aiTextureMapMode_Clamp,
        .clamp_v = get_small(find_property(material, AI_MATKEY_MAPPINGMODE_V(type, 0))) ==
                   aiTextureMapMode_Clamp,
        .tiling = VEC2(transform[2], transform[3]),
        .offset = VEC2(transform[0], transform[1]),
    };
    return path;
}

static vec3s to_linear(vec3s srgb) {
    for (int i = 0; i < 3; i++) {
        srgb.raw[i] = srgb_to_linear(fminf(fmaxf(srgb.raw[i], 0), 1));
    }
    return srgb;
}

static bool is_placeholder(const char *name) {
    return *name == '\0' || strcmp(name, AI_DEFAULT_MATERIAL_NAME) == 0;
}

static vec3s base_color(const struct aiMaterial *material, bool painted) {
    vec3s color = VEC3(1, 1, 1);
    if (!get_floats(find_property(material, AI_MATKEY_BASE_COLOR), color.raw, 3)) {
        get_floats(find_property(material, AI_MATKEY_COLOR_DIFFUSE), color.raw, 3);
    }
    if (!glms_vec3_eq_all(color)) {
        return to_linear(color);
    }
    // Beside a texture or vertex colours, a grey is the exporter's default and not a tint.
    return painted ? VEC3(1, 1, 1)
           : is_placeholder(get_string(find_property(material, AI_MATKEY_NAME)))
               ? glms_vec3_broadcast(PLAIN_GREY)
               : to_linear(color);
}

static float smoothness(const struct aiMaterial *material) {
    float value = 0;
    if (get_floats(find_property(material, AI_MATKEY_ROUGHNESS_FACTOR), &value, 1)) {
        return fminf(fmaxf(1 - value, 0), 1);
    }
    // A Phong exponent n gives about the highlight of a microfacet slope of sqrt(2 / (n + 2)).
    get_floats(find_property(material, AI_MATKEY_SHININESS), &value, 1);
    return value > 0 ? 1 - powf(2 / (value + 2), 0.25f) : PLAIN_SMOOTHNESS;
}

static void read_opacity(const Sender *sender, const struct aiMaterial *material,
                         const char *base_path, WireMaterial *out) {
    float opacity = 1;
    get_floats(find_property(material, AI_MATKEY_OPACITY), &opacity, 1);
    // Several FBX exporters write 0 for solid surfaces.
    const bool blended = opacity < 1 && opacity >= 0 && !(sender->is_fbx && opacity == 0);
    const char *mask = texture_path(material, aiTextureType_OPACITY);
    const bool masked = *mask && strcmp(file_name(mask), file_name(base_path)) == 0;
    if (*mask && !masked) {
        warn_left_out(sender, "opacity maps other than the colour map's alpha");
    }
    out->color.w = blended ? opacity : 1;
    out->surface = blended ? SURFACE_TRANSPARENT : *mask ? SURFACE_CUTOUT : SURFACE_OPAQUE;
}

static void send_material(Sender *sender, const struct aiMaterial *material, bool has_colors) {
    WireMaterial out = {0};
    const char *paths[MAP_COUNT];
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        paths[kind] = read_map(sender, material, (MapKind)kind, &out.maps[kind]);
    }
    for (size_t i = 0; i < COUNT_OF(UNUSED_MAPS); i++) {
        if (*texture_path(material, UNUSED_MAPS[i])) {
            warn_left_out(sender, "specular, bump, roughness and displacement maps");
        }
    }
    // Under a texture, an FBX file's vertex colours are masks for a shader that is not here.
    out.vertex_colors = has_colors && !(sender->is_fbx && *paths[MAP_BASE]);
    out.color = glms_vec4(base_color(material, *paths[MAP_BASE] || out.vertex_colors), 1);
    read_opacity(sender, material, paths[MAP_BASE], &out);
    get_floats(find_property(material, AI_MATKEY_COLOR_EMISSIVE), out.emission.raw, 3);
    out.emission = to_linear(out.emission);
    get_floats(find_property(material, AI_MATKEY_METALLIC_FACTOR), &out.metallic, 1);
    out.metallic = fminf(fmaxf(out.metallic, 0), 1);
    out.smoothness = smoothness(material);
    // The other formats have no way to say, and their files often mix windings or are open shells.
    out.two_sided = !sender->is_fbx;

    wire_put(sender->wire, &out, 1, sizeof out);
    wire_put_string(sender->wire, get_string(find_property(material, AI_MATKEY_NAME)));
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        wire_put_string(sender->wire, paths[kind]);
    }
}

bool send_materials(Sender *sender) {
    const struct aiScene *scene = sender->scene;
    bool *has_colors = ARENA_ARRAY(sender->arena, bool, scene->mNumMaterials);
    for (unsigned i = 0; has_colors && i < scene->mNumMeshes; i++) {
        const struct aiMesh *mesh = scene->mMeshes[i];
        if (mesh->mColors[0] && mesh->mMaterialIndex < scene->mNumMaterials) {
            has_colors[mesh->mMaterialIndex] = true;
        }
    }
    for (unsigned i = 0; has_colors && i < scene->mNumMaterials; i++) {
        send_material(sender, scene->mMaterials[i], has_colors[i]);
    }
    return has_colors != NULL;
}

// In these formats an embedded image is always a whole file, whose size is in mWidth.
void send_images(Sender *sender) {
    for (unsigned i = 0; i < sender->scene->mNumTextures; i++) {
        const struct aiTexture *texture = sender->scene->mTextures[i];
        wire_put(sender->wire, texture->pcData, texture->mHeight == 0 ? texture->mWidth : 0, 1);
    }
}

void warn_left_out(const Sender *sender, const char *what) {
    diagnose(sender->diagnostics, DIAG_NOT_REPRODUCED, (Location){0},
             "the %s in \"%s\" are left out; glTF carries more of a model's look", what,
             sender->path);
}
