#include "scene/model.h"

#include <string.h>

const ModelNode *model_find_node(const Model *model, const char *name) {
    LIST_EACH (const ModelNode, node, model->nodes) {
        if (strcmp(node->name, name) == 0) {
            return node;
        }
    }
    return NULL;
}

const AnimationClip *model_find_clip(const Model *model, const char *name) {
    LIST_EACH (const AnimationClip, clip, model->clips) {
        if (strcmp(clip->name, name) == 0) {
            return clip;
        }
    }
    return NULL;
}
