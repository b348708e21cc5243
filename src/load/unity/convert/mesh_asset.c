#include "load/unity/convert/mesh_asset.h"

#include "io/files.h"

#include <string.h>

// Unity's VertexAttributeFormat, as far as positions, normals, colours and UVs use it.
typedef enum Format { FLOAT32, FLOAT16, UNORM8, SNORM8, UNORM16, SNORM16 } Format;

typedef struct Channel {
    size_t stream, offset, dimension;
    size_t format, component_size;
} Channel;

enum { MAX_STREAMS = 4, STREAM_ALIGNMENT = 16 };

typedef struct VertexBuffer {
    Bytes bytes;
    const Field *channels;
    bool old_formats; // before 2019, when a format for colours followed FLOAT16
    size_t count;
    size_t starts[MAX_STREAMS], strides[MAX_STREAMS];
} VertexBuffer;

// A count or offset, small enough that sums and products of a few cannot overflow.
static size_t field_size(const Field *field, const char *path) {
    const int64_t value = field_int(field, path, 0);
    return value < 0 || value > INT32_MAX ? INT32_MAX : (size_t)value;
}

static uint32_t little_endian(const uint8_t *bytes, size_t size) {
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint32_t)bytes[i] << (8 * i);
    }
    return value;
}

static float decode_component(const uint8_t *bytes, Channel channel) {
    const uint32_t bits = little_endian(bytes, channel.component_size);
    float value = 0;
    switch (channel.format) {
    case FLOAT32:
        memcpy(&value, &bits, sizeof value);
        return isfinite(value) ? value : 0;
    case FLOAT16: {
        const int exponent = (int)(bits >> 10 & 31);
        value =
            ldexpf((float)((bits & 1023) | (exponent > 0 ? 1024 : 0)), max_int(exponent, 1) - 25);
        return bits >> 15 ? -value : value;
    }
    case UNORM8:
        return (float)bits / UINT8_MAX;
    case SNORM8:
        return fmaxf((float)(int8_t)bits / INT8_MAX, -1);
    case UNORM16:
        return (float)bits / UINT16_MAX;
    case SNORM16:
        return fmaxf((float)(int16_t)bits / INT16_MAX, -1);
    default:
        return (float)bits;
    }
}

// Plain vertices

static Channel read_channel(const VertexBuffer *buffer, const Field *fields) {
    static const size_t sizes[] = {4, 2, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4};
    size_t format = field_size(fields, "format");
    format -= buffer->old_formats && format > UNORM8;
    return (Channel){.stream = field_size(fields, "stream") % MAX_STREAMS,
                     .offset = field_size(fields, "offset") & 0xFF,
                     .dimension = field_size(fields, "dimension") & 0xF,
                     .format = format,
                     .component_size = sizes[format < COUNT_OF(sizes) ? format : 0]};
}

static bool lay_out_streams(VertexBuffer *buffer) {
    FIELD_EACH (fields, buffer->channels) {
        const Channel channel = read_channel(buffer, fields);
        const size_t end = channel.offset + channel.dimension * channel.component_size;
        if (channel.dimension > 0 && end > buffer->strides[channel.stream]) {
            buffer->strides[channel.stream] = end;
        }
    }
    size_t end = 0;
    for (int stream = 0; stream < MAX_STREAMS; stream++) {
        if (buffer->strides[stream] > 0) {
            buffer->starts[stream] =
                (end + STREAM_ALIGNMENT - 1) / STREAM_ALIGNMENT * STREAM_ALIGNMENT;
            end = buffer->starts[stream] + buffer->strides[stream] * buffer->count;
        }
    }
    return end <= buffer->bytes.size;
}

// `width` numbers for each vertex; NULL when the mesh lacks the channel.
static float *read_attribute(const VertexBuffer *buffer, int index, size_t width, Arena *arena) {
    const Channel channel = read_channel(buffer, field_item(buffer->channels, index));
    float *values = channel.dimension > 0 ? ARENA_ARRAY(arena, float, buffer->count *width) : NULL;
    for (size_t vertex = 0; values && vertex < buffer->count; vertex++) {
        const uint8_t *bytes = buffer->bytes.data + buffer->starts[channel.stream] +
                               vertex * buffer->strides[channel.stream] + channel.offset;
        for (size_t i = 0; i < width; i++) {
            values[vertex * width + i] =
                i < channel.dimension
                    ? decode_component(bytes + i * channel.component_size, channel)
                    : (float)(i == 3);
        }
    }
    return values;
}

static bool read_plain(MeshData *mesh, Submesh *indices, const Field *fields, Arena *arena) {
    VertexBuffer buffer = {.bytes = field_bytes(fields, "m_VertexData._typelessdata", arena),
                           .channels = field_get(fields, "m_VertexData.m_Channels"),
                           .old_formats = field_int(fields, "serializedVersion", 10) < 10,
                           .count = field_size(fields, "m_VertexData.m_VertexCount")};
    if (!buffer.channels || !lay_out_streams(&buffer)) {
        return false;
    }
    // Tangents moved from last to third in 2018, when the channels grew from 8 to 14.
    const int color_channel = buffer.channels->count <= 8 ? 2 : 3;
    mesh->vertex_count = buffer.count;
    mesh->positions = read_attribute(&buffer, 0, 3, arena);
    mesh->normals = read_attribute(&buffer, 1, 3, arena);
    mesh->colors = read_attribute(&buffer, color_channel, 4, arena);
    mesh->uvs = read_attribute(&buffer, color_channel + 1, 2, arena);

    const size_t index_size = field_flag(fields, "m_IndexFormat", false) ? 4 : 2;
    const Bytes bytes = field_bytes(fields, "m_IndexBuffer", arena);
    indices->count = bytes.size / index_size;
    indices->indices = ARENA_ARRAY(arena, uint32_t, indices->count);
    for (size_t i = 0; indices->indices && i < indices->count; i++) {
        indices->indices[i] = little_endian(bytes.data + i * index_size, index_size);
    }
    return indices->indices != NULL;
}

// Compressed vertices

// The first `count` of a list of integers that are packed m_BitSize bits each; NULL if it is short.
static uint32_t *unpack_integers(const Field *packed, size_t count, Arena *arena) {
    const Bytes bytes = field_bytes(packed, "m_Data", arena);
    const size_t width = field_size(packed, "m_BitSize");
    if (width == 0 || width > 32 || count * width > bytes.size * 8) {
        return NULL;
    }
    uint32_t *values = ARENA_ARRAY(arena, uint32_t, count);
    for (size_t bit = 0; values && bit < count * width; bit++) {
        values[bit / width] |= (uint32_t)(bytes.data[bit / 8] >> (bit % 8) & 1) << (bit % width);
    }
    return values;
}

static float *unpack_floats(const Field *packed, size_t count, Arena *arena) {
    const uint32_t *steps = unpack_integers(packed, count, arena);
    float *values = steps ? ARENA_ARRAY(arena, float, count) : NULL;
    const double start = field_float(packed, "m_Start", 0);
    const double range = field_float(packed, "m_Range", 0);
    const double last_step = exp2((double)field_size(packed, "m_BitSize")) - 1;
    for (size_t i = 0; values && i < count; i++) {
        values[i] = (float)(start + range * steps[i] / last_step);
    }
    return values;
}

// Normals are saved as X and Y, with only the sign of Z.
static float *unpack_normals(const Field *compressed, size_t count, Arena *arena) {
    const float *pairs = unpack_floats(field_get(compressed, "m_Normals"), count * 2, arena);
    const uint32_t *signs = unpack_integers(field_get(compressed, "m_NormalSigns"), count, arena);
    float *normals = pairs && signs ? ARENA_ARRAY(arena, float, count * 3) : NULL;
    for (size_t i = 0; normals && i < count; i++) {
        const float x = normals[3 * i] = pairs[2 * i];
        const float y = normals[3 * i + 1] = pairs[2 * i + 1];
        normals[3 * i + 2] = sqrtf(fmaxf(1 - x * x - y * y, 0)) * (signs[i] ? 1.0f : -1.0f);
    }
    return normals;
}

static bool read_compressed(MeshData *mesh, Submesh *indices, const Field *compressed,
                            Arena *arena) {
    const size_t count = field_size(compressed, "m_Vertices.m_NumItems") / 3;
    mesh->vertex_count = count;
    mesh->positions = unpack_floats(field_get(compressed, "m_Vertices"), count * 3, arena);
    mesh->normals = unpack_normals(compressed, count, arena);
    mesh->uvs = unpack_floats(field_get(compressed, "m_UV"), count * 2, arena);
    mesh->colors = unpack_floats(field_get(compressed, "m_FloatColors"), count * 4, arena);
    indices->count = field_size(compressed, "m_Triangles.m_NumItems");
    indices->indices = unpack_integers(field_get(compressed, "m_Triangles"), indices->count, arena);
    return indices->indices != NULL;
}

// Submeshes

// Takes a submesh's indices out of `all`, and out of the `unused` that submeshes may still claim.
static bool read_submesh(MeshData *mesh, const Field *fields, Submesh all, size_t index_size,
                         size_t *unused, Arena *arena) {
    enum { TRIANGLES = 0, QUADS = 2 };
    static const size_t corners[] = {0, 1, 2, 0, 2, 3};
    const size_t topology = field_size(fields, "topology");
    const size_t first = field_size(fields, "firstByte") / index_size;
    const size_t count = field_size(fields, "indexCount");
    const size_t base = field_size(fields, "baseVertex");
    Submesh *submesh = LIST_PUSH(arena, mesh->submeshes);
    if (!submesh || first + count > all.count || count > *unused) {
        return false;
    }
    *unused -= count;
    const size_t face_size = topology == QUADS ? 4 : 3;
    const size_t per_face = topology == QUADS ? 6 : topology == TRIANGLES ? 3 : 0;
    submesh->count = count / face_size * per_face;
    submesh->indices = ARENA_ARRAY(arena, uint32_t, submesh->count);
    for (size_t i = 0; submesh->indices && i < submesh->count; i++) {
        const size_t vertex =
            base + all.indices[first + i / per_face * face_size + corners[i % per_face]];
        if (vertex >= mesh->vertex_count) {
            return false;
        }
        submesh->indices[i] = (uint32_t)vertex;
    }
    return submesh->indices != NULL;
}

// Unity hands vertex colours to its shaders unconverted, so they act as linear.
static void encode_colors(MeshData *mesh) {
    for (size_t i = 0; mesh->colors && i < mesh->vertex_count * 4; i++) {
        const float value = glm_clamp(mesh->colors[i], 0, 1);
        mesh->colors[i] = i % 4 == 3 || value == 1 ? value : linear_to_srgb(value);
    }
}

bool mesh_asset_decode(MeshData *mesh, const Field *fields, Arena *arena) {
    const Field *compressed = field_get(fields, "m_CompressedMesh");
    Submesh all = {0};
    const bool ok = field_size(compressed, "m_Vertices.m_NumItems") > 0
                        ? read_compressed(mesh, &all, compressed, arena)
                        : read_plain(mesh, &all, fields, arena);
    if (!ok || (!mesh->positions && mesh->vertex_count > 0)) {
        return false;
    }
    encode_colors(mesh);
    const size_t index_size = field_flag(fields, "m_IndexFormat", false) ? 4 : 2;
    size_t unused = all.count * 4; // submeshes may overlap, but not without bound
    FIELD_EACH (submesh, field_get(fields, "m_SubMeshes")) {
        if (!read_submesh(mesh, submesh, all, index_size, &unused, arena)) {
            return false;
        }
    }
    return true;
}
