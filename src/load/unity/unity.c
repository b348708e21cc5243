#include "load/unity/unity.h"

#include "io/path.h"
#include "load/framing/framing.h"
#include "load/unity/components.h"
#include "load/unity/convert/cameras.h"
#include "load/unity/convert/environment.h"
#include "load/unity/convert/lights.h"
#include "load/unity/ui/canvases.h"

bool is_unity_path(const char *path) {
    return path_has_extension(path, ".unity") || path_has_extension(path, ".prefab");
}

static const Entity *find_entity(const Hierarchy *hierarchy, ClassId class_id) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if ((*entity)->class_id == class_id) {
            return *entity;
        }
    }
    return NULL;
}

// So that no name made up later is one that some object has.
static void reserve_object_names(Import *import) {
    LIST_EACH (GameObject *, object, import->hierarchy.objects) {
        if (!map_get_name(&import->node_names, (*object)->name)) {
            import_claim_name(import, &import->node_names, (*object)->name);
        }
    }
}

// Puts the keys in the order that a person would read them, whatever order they were needed in.
static void sort_sections(cJSON *root) {
    static const char *const order[] = {
        "layers",    "environment", "render_textures",   "cameras", "lights",
        "materials", "objects",     "reflection_probes", "canvases"};
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        // Appended as to a list, a member keeps the key that it has.
        cJSON_AddItemToArray(root, cJSON_DetachItemFromObjectCaseSensitive(root, order[i]));
    }
}

static Bounds framed_bounds(const Import *import) {
    const float farthest = 1e8f;
    return bounds_is_empty(import->bounds)
               ? (Bounds){VEC3(-1, -1, -1), VEC3(1, 1, 1)}
               : (Bounds){glms_vec3_clamp(import->bounds.min, -farthest, farthest),
                          glms_vec3_clamp(import->bounds.max, -farthest, farthest)};
}

static bool add_framing(Import *import) {
    return framing_add(import->root.document, framed_bounds(import),
                       import->has_depth ? glms_vec3_zero() : import->facing, import->aspect);
}

static bool write_scene(Import *import, bool prefab) {
    const Entity *render_settings = find_entity(&import->hierarchy, CLASS_RENDER_SETTINGS);
    const bool framed = prefab || !has_cameras(&import->hierarchy);
    put_number(import->root, "version", "", 1, 0);
    put_text(import->root, "pipeline", "", import->settings.kind == KIND_URP ? NULL : "builtin");
    import_layers(import);
    if (!framed) {
        import_cameras(import);
        import_environment(import, render_settings ? &render_settings->fields : NULL);
    } else if (!prefab) {
        import_omit(import, OMIT_NO_CAMERA, NULL);
    }
    reserve_object_names(import);
    import_lights(import, render_settings);
    import_components(import);
    import_reflection_probes(import);
    import_canvases(import, prefab);
    if (prefab && !entry_has(import->root, "objects") && !entry_has(import->root, "canvases")) {
        import_omit(import, OMIT_EMPTY, NULL);
    }
    if (framed && !add_framing(import)) {
        return false;
    }
    sort_sections(import->root.json);
    return !project_has_failed(&import->project);
}

static bool read_scene(Import *import, Document *document, const char *path, Assets *assets) {
    Project *project = &import->project;
    project->file_names = &document->arena;
    const AssetFile *file =
        project_open(project, path, assets) ? project_read_scene(project, path) : NULL;
    if (!file || !hierarchy_build(&import->hierarchy, project, file)) {
        return false;
    }
    import->settings = settings_read(project, &import->hierarchy);
    document->imported = true;
    document->file = file->path;
    document->folder = arena_strdup(&document->arena, project->root);
    document->root = cJSON_CreateObject();
    import->root = (Entry){document, document->root, NULL};
    return document->root && document->folder &&
           document_set_location(document, document->root, (Location){.file = file->path}) &&
           write_scene(import, path_has_extension(path, ".prefab"));
}

typedef enum Outcome { OUTCOME_DONE, OUTCOME_FAILED, OUTCOME_CORRUPT_IMAGE } Outcome;

static Outcome attempt(Document *document, const char *path, Assets *assets, float aspect,
                       bool decode_each_image) {
    Import import = {.project.decode_each_image = decode_each_image,
                     .aspect = aspect,
                     .bounds = bounds_empty(),
                     .msaa = 1};
    Outcome outcome = OUTCOME_FAILED;
    if (read_scene(&import, document, path, assets)) {
        const bool decoded = project_decode_images(&import.project);
        outcome = project_has_failed(&import.project) ? OUTCOME_FAILED
                  : decoded || decode_each_image      ? OUTCOME_DONE
                                                      : OUTCOME_CORRUPT_IMAGE;
    }
    if (outcome == OUTCOME_DONE) {
        omissions_report(&import.project.omissions, document->file, assets->files.diagnostics);
    }
    project_close(&import.project);
    return outcome;
}

bool unity_document(Document *document, const char *path, Assets *assets, float aspect) {
    // Images are decoded last and in parallel. On the rare occasion that one is corrupt past its
    // header, the import is done again, decoding each before it is used.
    Outcome outcome = attempt(document, path, assets, aspect, false);
    if (outcome == OUTCOME_CORRUPT_IMAGE) {
        entry_discard_all(document);
        assets_release(assets);
        outcome = attempt(document, path, assets, aspect, true);
    }
    return outcome == OUTCOME_DONE;
}
