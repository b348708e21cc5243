#include "load/unity/unity.h"

#include "io/path.h"
#include "load/framing/framing.h"
#include "load/unity/components.h"
#include "load/unity/convert/cameras/cameras.h"
#include "load/unity/convert/lighting/environment.h"
#include "load/unity/convert/lighting/lights.h"
#include "load/unity/graph/tiles.h"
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
    map_reserve(&import->node_names, import_arena(import), import->hierarchy.objects.count);
    LIST_EACH (GameObject *, object, import->hierarchy.objects) {
        if (!map_get_name(&import->node_names, (*object)->name)) {
            import_claim_name(import, &import->node_names, (*object)->name);
        }
    }
}

// Puts the keys in the order that a person would read them, whatever order they were needed in.
static void sort_sections(cJSON *root) {
    static const char *const order[] = {"layers", "environment", "render_textures",   "cameras",
                                        "lights", "lights_2d",   "shadow_casters_2d", "materials",
                                        "meshes", "objects",     "reflection_probes", "canvases"};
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

// Even with nothing under it, so that a view can tell it from a name that no object has.
static void write_focus(Import *import) {
    LIST_EACH (GameObject *, object, import->hierarchy.objects) {
        if (object_is_focus(&import->hierarchy, *object)) {
            import_node(import, *object);
        }
    }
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
    import_canvases(import, prefab); // first, since it moves the objects under canvases
    import_lights(import, render_settings);
    import_components(import);
    import_reflection_probes(import);
    if (prefab && !entry_has(import->root, "objects") && !entry_has(import->root, "canvases")) {
        import_omit(import, OMIT_EMPTY, NULL);
    }
    write_focus(import);
    if (framed && !add_framing(import)) {
        return false;
    }
    sort_sections(import->root.json);
    return !project_has_failed(&import->project);
}

// Baked lighting is read only for the first scene.
static void report_added_lighting(Project *project, const AssetFile *file) {
    LIST_EACH (const Record, record, file->records) {
        const Field *baked = record->class_id == CLASS_LIGHTMAP_SETTINGS
                                 ? field_get(&record->fields, "m_LightingDataAsset")
                                 : NULL;
        if (project_asset(project, baked)) {
            project_gap(project, baked, path_name(file->path),
                        "the baked lighting of an added scene", "ignored");
        }
    }
}

static bool expand_scene(Import *import, const char *path, bool is_added) {
    const AssetFile *file = project_read_scene(&import->project, path);
    if (file && is_added) {
        report_added_lighting(&import->project, file);
    }
    return file && prefab_expand(&import->project, file, &import->hierarchy.entities);
}

// As in Unity, the first scene is the active one, whose lighting settings hold.
static bool read_scene(Import *import, Document *document, const char *path, Assets *assets,
                       const UnityOptions *options) {
    Project *project = &import->project;
    project->blender = options->blender;
    import->hierarchy.focus = options->focus;
    bool ok =
        project_open(project, path, assets, options->projects) && expand_scene(import, path, false);
    for (size_t i = 0; ok && i < options->additive_count; i++) {
        ok = expand_scene(import, options->additive[i], true);
    }
    if (!ok || !hierarchy_build(&import->hierarchy, project) ||
        !add_tile_prefabs(&import->hierarchy, project)) {
        return false;
    }
    import->settings = settings_read(project, &import->hierarchy);
    document->imported = true;
    document->file = arena_strdup(&document->arena, path);
    document->folder = arena_strdup(&document->arena, project->root);
    document->root = cJSON_CreateObject();
    import->root = (Entry){document, document->root, NULL};
    return document->root && document->file && document->folder &&
           document_set_location(document, document->root, (Location){.file = document->file}) &&
           write_scene(import, path_has_extension(path, ".prefab"));
}

typedef enum Outcome { OUTCOME_DONE, OUTCOME_FAILED, OUTCOME_CORRUPT_IMAGE } Outcome;

static void report(const Import *import, const char *file, const UnityOptions *options) {
    const Project *project = &import->project;
    diagnostics_merge(project->files->diagnostics, &project->findings);
    omissions_report(&project->omissions, file, project->files->diagnostics);
    if (options->gaps) {
        omissions_list(&project->omissions, file, options->gaps);
    }
    if (options->fixed_sizes) {
        omissions_report(&import->fixed_sizes, file, options->fixed_sizes);
    }
}

static Outcome attempt(Document *document, const char *path, Assets *assets,
                       const UnityOptions *options, bool decode_each_image) {
    Import import = {.project.decode_each_image = decode_each_image,
                     .screen = options->screen,
                     .aspect = options->screen.x / options->screen.y,
                     .bounds = bounds_empty(),
                     .msaa = 1};
    Outcome outcome = OUTCOME_FAILED;
    if (read_scene(&import, document, path, assets, options)) {
        const bool decoded = project_decode_images(&import.project);
        outcome = decoded || decode_each_image ? OUTCOME_DONE : OUTCOME_CORRUPT_IMAGE;
    }
    if (outcome == OUTCOME_DONE) {
        report(&import, document->file, options);
    }
    if (project_has_failed(&import.project)) {
        outcome = OUTCOME_FAILED;
    }
    LIST_EACH (const Cleanup, cleanup, import.cleanups) {
        cleanup->run(cleanup->state);
    }
    project_close(&import.project);
    return outcome;
}

bool unity_import(Document *document, const char *path, Assets *assets,
                  const UnityOptions *options) {
    UnityProjects own_projects = {0};
    UnityOptions filled = *options;
    filled.projects = options->projects ? options->projects : &own_projects;
    // Images are decoded last and in parallel. On the rare occasion that one is corrupt past its
    // header, the import is done again, decoding each before it is used.
    Outcome outcome = attempt(document, path, assets, &filled, false);
    if (outcome == OUTCOME_CORRUPT_IMAGE) {
        entry_discard_all(document);
        assets_release(assets);
        outcome = attempt(document, path, assets, &filled, true);
    }
    unity_projects_free(&own_projects);
    return outcome == OUTCOME_DONE;
}
