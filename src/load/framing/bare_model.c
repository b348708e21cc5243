#include "load/framing/bare_model.h"

#include "io/path.h"
#include "load/format/read_scene.h"
#include "load/framing/model_rig.h"
#include "load/framing/outline.h"
#include "load/json/build.h"
#include "scene/model_pose.h"

static void add_object(Document *document, const char *path, ModelUse use) {
    cJSON *object =
        json_add_object(document, json_list_at(document, document->root, "objects"), NULL);
    json_add_string(document, object, "name", "Model");
    json_add_string(document, object, "model", path_name(path));
    if (!glms_vec3_eq(use.model->origin, 0)) {
        json_add_floats(document, object, "position", glms_vec3_negate(use.model->origin).raw, 3);
    }
    if (use.clip && *use.clip->name) {
        json_add_string(document, object, "animation", use.clip->name);
    } else if (use.clip) {
        json_add_number(document, object, "animation", 0);
    }
}

static bool add_stage(Document *document, ModelUse use, Framed framed, float aspect) {
    RigCounts own;
    if (!model_rig_add(document, use.model, use.clip, framed.bounds, &own)) {
        return false;
    }
    cJSON *camera = framing_add_camera(document, framed, aspect);
    if (own.cameras > 0 && use.model->is_staged) {
        json_add_bool(document, camera, "active", false);
    }
    return ((own.lights > 0 && use.model->is_staged) || framing_add_light(document, framed)) &&
           framing_add_environment(document);
}

bool bare_model_document(Document *document, const char *path, Assets *assets, float aspect) {
    const Location file = {.file = path};
    const Model *model = assets_model(assets, path, file);
    document->root = model ? cJSON_CreateObject() : NULL;
    if (!document->root) {
        return false;
    }
    const ModelUse use = {.model = model, .clip = model->clips.count ? model->clips.items : NULL};
    add_object(document, path, use);
    json_add_list(document, document->root, "cameras");

    Arena scratch = {0};
    Scene scene = {0};
    Framed framed = {0};
    const Subject whole = {.layers = ~0U};
    const bool staged =
        !document->arena.exhausted && read_scene(document, assets, &scratch, &scene) &&
        outline_scene(&framed, &scene, whole, &scratch, assets->files.diagnostics) &&
        add_stage(document, use, framed, aspect);
    if (staged && framed.count == 0) {
        diagnose(assets->files.diagnostics, DIAG_NOTHING_VISIBLE, file,
                 "the model has no meshes to show; export it with its geometry");
    }
    document->arena.exhausted |= scratch.exhausted;
    arena_free(&scratch);
    return staged;
}
