#include "load/model/gltf/accessors.h"
#include "load/model/gltf/parts.h"

#include <string.h>

typedef struct PathKind {
    const char *name;
    Meaning meaning;
    uint32_t width; // 0 for one number for each morph target
} PathKind;

static const PathKind PATHS[] = {
    [TRACK_POSITION] = {"translation", MEANING_POSITION, 3},
    [TRACK_ROTATION] = {"rotation", MEANING_ROTATION, 4},
    [TRACK_SCALE] = {"scale", MEANING_SCALE, 3},
    [TRACK_WEIGHTS] = {"weights", MEANING_SCALAR, 0},
};

// False for a channel that moves nothing of ours: extensions add other paths, with no node.
static bool read_target(Gltf *gltf, const cJSON *target, Track *track) {
    track->node = gltf_index(gltf, target, "node", GLTF_NODES);
    const char *name = gltf_string(gltf, target, "path", "");
    for (size_t path = 0; path < COUNT_OF(PATHS) && track->node != GLTF_NONE; path++) {
        if (strcmp(name, PATHS[path].name) == 0) {
            const ModelNode *node = &gltf->import->model->nodes.items[track->node];
            track->path = (TrackPath)path;
            track->width = path == TRACK_WEIGHTS ? node->weight_count : PATHS[path].width;
        }
    }
    return track->width > 0;
}

static bool read_keys(Gltf *gltf, const cJSON *sampler, Track *track) {
    static const char *const interpolations[] = {[INTERPOLATE_STEP] = "STEP",
                                                 [INTERPOLATE_LINEAR] = "LINEAR",
                                                 [INTERPOLATE_CUBIC] = "CUBICSPLINE"};
    track->interpolation =
        (Interpolation)gltf_choice(gltf, sampler, "interpolation", interpolations,
                                   COUNT_OF(interpolations), INTERPOLATE_LINEAR);
    gltf_require(gltf, sampler, "input");
    gltf_require(gltf, sampler, "output");
    const Floats times = gltf_accessor(gltf, sampler, "input", MEANING_TIME);
    const Floats values = gltf_accessor(gltf, sampler, "output", PATHS[track->path].meaning);
    const uint64_t needed = (uint64_t)times.count *
                            (track->path == TRACK_WEIGHTS ? track->width : 1) *
                            (track->interpolation == INTERPOLATE_CUBIC ? 3 : 1);
    if (times.count == 0 || values.count != needed) {
        return gltf_fault(gltf, sampler, "there are %u outputs for %u times", values.count,
                          times.count);
    }
    track->key_count = times.count;
    track->times = times.values;
    track->values = values.values;
    return !gltf->failed;
}

static void read_clip(Gltf *gltf, const cJSON *json, AnimationClip *clip) {
    const GltfList samplers = gltf_list(gltf, json, "samplers");
    const GltfList channels = gltf_list(gltf, json, "channels");
    clip->name = gltf_name(gltf, json);
    clip->tracks.items = gltf_alloc(gltf, gltf->import->arena, json, channels.count, sizeof(Track));
    for (uint32_t i = 0; i < channels.count && !gltf->failed; i++) {
        const cJSON *channel = channels.items[i];
        gltf_require(gltf, channel, "sampler");
        const uint32_t sampler = gltf_index_in(gltf, gltf_member(channel, "sampler"), &samplers);
        Track track = {0};
        if (read_target(gltf, gltf_object(gltf, channel, "target"), &track) && !gltf->failed &&
            gltf_spend(gltf, channel, track.width, sizeof(float)) &&
            read_keys(gltf, samplers.items[sampler], &track)) {
            clip->tracks.items[clip->tracks.count++] = track;
            clip->duration = fmaxf(clip->duration, track.times[track.key_count - 1]);
        }
    }
}

bool gltf_read_animations(Gltf *gltf) {
    const GltfList *list = &gltf->lists[GLTF_ANIMATIONS];
    Model *model = gltf->import->model;
    model->clips.items =
        gltf_alloc(gltf, gltf->import->arena, NULL, list->count, sizeof(AnimationClip));
    for (uint32_t i = 0; i < list->count && !gltf->failed; i++) {
        read_clip(gltf, list->items[i], &model->clips.items[model->clips.count++]);
    }
    return !gltf->failed;
}
