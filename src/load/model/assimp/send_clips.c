// Clips are resampled, as Unity resamples them: any link of a node's chain may be animated, and
// only their product is a position, a rotation and a scale.
#include "load/model/assimp/send.h"
#include "scene/animation.h"

#include <string.h>

enum { KEYS_PER_SECOND = 30, MAX_KEYS = 18000, DEFAULT_TICKS_PER_SECOND = 25 };

// One of Assimp's channels. A track may have no keys.
typedef struct Channel {
    Track position, rotation, scale;
} Channel;

typedef struct Clip {
    Map channels; // by the name of Assimp's node
    double ticks_per_second;
    float *times;
    uint32_t key_count;
    Arena arena;
} Clip;

// `keys` are either aiVectorKey or aiQuatKey.
static Track make_track(Clip *clip, TrackPath path, const void *keys, uint32_t count) {
    const uint32_t width = path == TRACK_ROTATION ? 4 : 3;
    float *times = ARENA_ARRAY(&clip->arena, float, count);
    float *values = ARENA_ARRAY(&clip->arena, float, (size_t)count *width);
    if (!times || !values) {
        return (Track){0};
    }
    for (size_t i = 0; i < count; i++) {
        if (path == TRACK_ROTATION) {
            const struct aiQuatKey *key = (const struct aiQuatKey *)keys + i;
            const float xyzw[] = {key->mValue.x, key->mValue.y, key->mValue.z, key->mValue.w};
            times[i] = (float)(key->mTime / clip->ticks_per_second);
            memcpy(&values[i * width], xyzw, sizeof xyzw);
        } else {
            const struct aiVectorKey *key = (const struct aiVectorKey *)keys + i;
            times[i] = (float)(key->mTime / clip->ticks_per_second);
            memcpy(&values[i * width], &key->mValue, sizeof key->mValue);
        }
    }
    return (Track){0, path, INTERPOLATE_LINEAR, width, count, times, values};
}

static bool open_clip(Clip *clip, const struct aiAnimation *source) {
    clip->ticks_per_second =
        source->mTicksPerSecond > 0 ? source->mTicksPerSecond : DEFAULT_TICKS_PER_SECOND;
    for (unsigned i = 0; i < source->mNumChannels; i++) {
        const struct aiNodeAnim *from = source->mChannels[i];
        const Channel channel = {
            make_track(clip, TRACK_POSITION, from->mPositionKeys, from->mNumPositionKeys),
            make_track(clip, TRACK_ROTATION, from->mRotationKeys, from->mNumRotationKeys),
            make_track(clip, TRACK_SCALE, from->mScalingKeys, from->mNumScalingKeys)};
        map_put_name(&clip->channels, &clip->arena, from->mNodeName.data,
                     arena_copy(&clip->arena, &channel, sizeof channel));
    }
    const double duration = fmin(fmax(source->mDuration / clip->ticks_per_second, 0), FLT_MAX);
    const uint32_t steps = (uint32_t)fmin(fmax(round(duration * KEYS_PER_SECOND), 1), MAX_KEYS);
    clip->key_count = steps + 1;
    clip->times = ARENA_ARRAY(&clip->arena, float, clip->key_count);
    for (uint32_t i = 0; clip->times && i <= steps; i++) {
        clip->times[i] = (float)(duration * i / steps);
    }
    return !clip->arena.exhausted;
}

static void sample_if_keyed(const Track *track, float time, float *value) {
    if (track->key_count > 0) {
        track_sample(track, time, value);
    }
}

static mat4s link_at(const Clip *clip, const struct aiNode *link, float time) {
    const mat4s rest = from_assimp_matrix(&link->mTransformation);
    const Channel *channel = map_get_name(&clip->channels, link->mName.data);
    if (!channel) {
        return rest;
    }
    Transform transform = transform_from_matrix(rest);
    sample_if_keyed(&channel->position, time, transform.position.raw);
    sample_if_keyed(&channel->rotation, time, transform.rotation.raw);
    sample_if_keyed(&channel->scale, time, transform.scale.raw);
    return transform_matrix(transform);
}

static bool moves(const Clip *clip, const SentNode *node) {
    for (size_t i = 0; i < node->chain.count; i++) {
        if (map_get_name(&clip->channels, node->chain.items[i]->mName.data)) {
            return true;
        }
    }
    return false;
}

static bool send_tracks(Sender *sender, Clip *clip, const SentNode *node) {
    vec3s *positions = ARENA_ARRAY(&clip->arena, vec3s, clip->key_count);
    versors *rotations = ARENA_ARRAY(&clip->arena, versors, clip->key_count);
    vec3s *scales = ARENA_ARRAY(&clip->arena, vec3s, clip->key_count);
    if (!positions || !rotations || !scales) {
        return false;
    }
    for (uint32_t key = 0; key < clip->key_count; key++) {
        mat4s chain = glms_mat4_identity();
        for (size_t i = 0; i < node->chain.count; i++) {
            chain = glms_mat4_mul(chain, link_at(clip, node->chain.items[i], clip->times[key]));
        }
        const Transform local = transform_from_matrix(node_local(sender, node, chain));
        positions[key] = local.position;
        rotations[key] = local.rotation;
        scales[key] = local.scale;
    }
    wire_put(sender->wire, positions, clip->key_count, sizeof *positions);
    wire_put(sender->wire, rotations, clip->key_count, sizeof *rotations);
    wire_put(sender->wire, scales, clip->key_count, sizeof *scales);
    return true;
}

static bool send_clip(Sender *sender, Clip *clip, const struct aiAnimation *source) {
    uint32_t *moved = ARENA_ARRAY(&clip->arena, uint32_t, sender->nodes.count);
    if (!moved || !open_clip(clip, source)) {
        return false;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < sender->nodes.count; i++) {
        if (moves(clip, &sender->nodes.items[i])) {
            moved[count++] = i;
        }
    }
    if (source->mNumMorphMeshChannels > 0) {
        warn_left_out(sender, "animated blend shapes");
    }
    wire_put_string(sender->wire, source->mName.data);
    wire_put(sender->wire, clip->times, clip->key_count, sizeof *clip->times);
    wire_put(sender->wire, moved, count, sizeof *moved);
    bool sent = true;
    for (uint32_t i = 0; sent && i < count; i++) {
        sent = send_tracks(sender, clip, &sender->nodes.items[moved[i]]);
    }
    return sent;
}

bool send_clips(Sender *sender) {
    bool sent = true;
    for (unsigned i = 0; sent && i < sender->scene->mNumAnimations; i++) {
        Clip clip = {0};
        sent = send_clip(sender, &clip, sender->scene->mAnimations[i]);
        arena_free(&clip.arena);
    }
    return sent;
}
