#include "load/unity/graph/prefab.h"

#include "base/limits.h"
#include "io/path.h"
#include "load/unity/graph/model_prefab.h"

#include <string.h>

enum { MAX_RECORDS = 8 * LIMIT_OBJECTS }; // GameObjects with their components

typedef struct Binding {
    int64_t id;
    Entity *entity;
} Binding;

// The IDs of one copy of one file.
struct Scope {
    Map by_id;
    Map instances;          // their scopes, by the IDs of the instances
    LIST(Binding) bindings; // for the file that holds the instance
    bool is_outermost;
    Entity *root;     // the transform with no father
    Entity *renderer; // the first, with the count of all
    size_t renderer_count;
    bool generated; // from a model or a stand-in, whose IDs may not be Unity's
    bool is_model;
};

// What a file expands to, worked out once and before any of it is made.
typedef struct Survey {
    bool finished;
    size_t objects, records;
    unsigned depth;
    Map written_out; // IDs of instances whose objects are in the file in full, as before 2018.3
} Survey;

typedef struct Expansion {
    Project *project;
    Arena *arena;
    Diagnostics *diagnostics;
    Entities *entities;
    Map surveys; // by file path
} Expansion;

static Entity *scope_find(const Scope *scope, int64_t id) {
    return scope && id != 0 ? map_get(&scope->by_id, &id, sizeof id) : NULL;
}

static Entity *resolve(const Entity *from, const Field *reference) {
    if (!reference || *reference_guid(reference)) {
        return NULL;
    }
    const Scope *own = reference->source ? reference->source->scope : NULL;
    return scope_find(own ? own : from->scope, reference_id(reference));
}

Entity *entity_follow(const Entity *from, const Field *reference) {
    Entity *entity = resolve(from, reference);
    return entity && !entity->removed ? entity : NULL;
}

Entity *entity_find(const Scope *scope, int64_t id, int64_t instance) {
    if (instance != 0) {
        scope = map_get(&scope->instances, &instance, sizeof instance);
    }
    Entity *entity = scope_find(scope, id);
    return entity && !entity->removed ? entity : NULL;
}

bool entity_reference_dangles(const Entity *from, const Field *reference) {
    return reference_id(reference) != 0 && !resolve(from, reference);
}

static void bind(Expansion *expansion, Scope *scope, int64_t id, Entity *entity) {
    const Binding binding = {id, entity};
    if (entity && (scope->is_outermost || LIST_ADD(expansion->arena, scope->bindings, binding))) {
        map_put(&scope->by_id, expansion->arena, &id, sizeof id, entity);
    }
}

static const Field *source_reference(const Record *instance) {
    return field_either(&instance->fields, "m_SourcePrefab", "m_ParentPrefab");
}

static int64_t instance_id_of(const Record *record) {
    return reference_id(field_either(&record->fields, "m_PrefabInstance", "m_PrefabInternal"));
}

// The file that an instance copies; NULL for any other record.
static const AssetFile *source_of(Expansion *expansion, const Survey *survey,
                                  const Record *record) {
    if (record->class_id != CLASS_PREFAB_INSTANCE || record->stripped ||
        map_get(&survey->written_out, &record->id, sizeof record->id)) {
        return NULL;
    }
    Asset *asset = project_asset(expansion->project, source_reference(record));
    if (!asset) {
        return NULL;
    }
    const ModelPrefab *model =
        asset_is_model(asset) ? model_prefab(expansion->project, asset) : NULL;
    const AssetFile *file = model ? model->written->file : project_file(expansion->project, asset);
    return file ? file : expansion->project->empty_prefab;
}

// Limits and cycles

static const Survey *survey_file(Expansion *expansion, const AssetFile *file, unsigned depth);

static bool survey_instance(Expansion *expansion, Survey *outer, const Record *instance,
                            const AssetFile *source, unsigned depth) {
    const Location at = field_location(source_reference(instance));
    const Survey *inner = map_get_name(&expansion->surveys, source->path);
    if (inner && !inner->finished) {
        return diagnose(expansion->diagnostics, DIAG_CYCLE, at,
                        "prefab \"%s\" contains itself; remove this instance",
                        path_name(source->path));
    }
    if (depth + (inner ? inner->depth : 0) >= LIMIT_PREFAB_DEPTH) {
        return diagnose(expansion->diagnostics, DIAG_LIMIT, at, "prefabs nest more than %d deep",
                        LIMIT_PREFAB_DEPTH);
    }
    inner = inner ? inner : survey_file(expansion, source, depth + 1);
    if (inner) {
        outer->objects += inner->objects;
        outer->records += inner->records;
        outer->depth = inner->depth >= outer->depth ? inner->depth + 1 : outer->depth;
    }
    return inner != NULL;
}

static const Survey *survey_file(Expansion *expansion, const AssetFile *file, unsigned depth) {
    Survey *survey = ARENA_NEW(expansion->arena, Survey);
    if (!survey || !map_put_name(&expansion->surveys, expansion->arena, file->path, survey)) {
        return NULL;
    }
    LIST_EACH (const Record, record, file->records) {
        const bool is_object = record->class_id == CLASS_GAME_OBJECT && !record->stripped;
        const int64_t instance = is_object ? instance_id_of(record) : 0;
        if (instance != 0) {
            map_put(&survey->written_out, expansion->arena, &instance, sizeof instance, survey);
        }
    }
    LIST_EACH (const Record, record, file->records) {
        const AssetFile *source = source_of(expansion, survey, record);
        if (source && !survey_instance(expansion, survey, record, source, depth)) {
            return NULL;
        }
        survey->objects += record->class_id == CLASS_GAME_OBJECT && !record->stripped;
        if (++survey->records > MAX_RECORDS || survey->objects > LIMIT_OBJECTS) {
            diagnose(expansion->diagnostics, DIAG_LIMIT, field_location(&record->fields),
                     "with its prefabs expanded this has more than %d objects or %d components",
                     LIMIT_OBJECTS, MAX_RECORDS);
            return NULL;
        }
    }
    survey->finished = true;
    return survey;
}

// Overrides

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static const char *property_of(const Field *modification) {
    return field_text(modification, "propertyPath", "");
}

static int64_t target_of(const Field *modification) {
    return reference_id(field_get(modification, "target"));
}

// Unity overrides the name and rotation of every instance's root, which gives away that root's ID
// when the source's IDs are unknown.
static void adopt_root_id(Expansion *expansion, Scope *inner, const Field *modifications,
                          Entity *root, const char *property, int64_t default_id) {
    int64_t id = 0;
    FIELD_EACH (modification, modifications) {
        const int64_t target = target_of(modification);
        const Entity *known = scope_find(inner, target);
        if (known == root) {
            return;
        }
        if (!known && strcmp(property_of(modification), property) == 0 &&
            (id == 0 || target == default_id)) {
            id = target;
        }
    }
    bind(expansion, inner, id, id != 0 ? root : NULL);
}

static Entity *root_object(const Scope *scope) {
    return scope->root ? resolve(scope->root, field_get(&scope->root->fields, "m_GameObject"))
                       : NULL;
}

static void adopt_root_ids(Expansion *expansion, Scope *inner, const Field *modifications) {
    const int64_t model_root_object = 919132149155446097;
    const int64_t model_root_transform = -8679921383154817045;
    adopt_root_id(expansion, inner, modifications, root_object(inner), "m_Name", model_root_object);
    adopt_root_id(expansion, inner, modifications, inner->root, "m_LocalRotation.w",
                  model_root_transform);
}

static bool changes_picture(const char *property) {
    static const char *const starts[] = {"m_LocalPosition", "m_LocalRotation",
                                         "m_LocalScale",    "m_Materials",
                                         "m_IsActive",      "m_BlendShapeWeights"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (starts_with(property, starts[i])) {
            return true;
        }
    }
    return false;
}

static void apply_modification(Expansion *expansion, const Scope *outer, const Scope *inner,
                               const Field *modification) {
    const char *property = property_of(modification);
    Entity *target = scope_find(inner, target_of(modification));
    if (!target && inner->generated && inner->renderer_count == 1 &&
        starts_with(property, "m_Materials.")) {
        target = inner->renderer;
    }
    // It may be stale, but its ID may also be one that was not worked out.
    if (!target && inner->is_model && changes_picture(property)) {
        omit_at(&expansion->project->omissions, OMIT_OVERRIDE, property, modification);
    }
    const Field *text = field_get(modification, "value");
    const Field *reference = field_get(modification, "objectReference");
    const Field *given = reference_id(reference) != 0 ? reference : text;
    if (target && given) {
        const Field value = field_in_scope(given, outer, expansion->arena);
        field_override(&target->fields, property, &value, expansion->arena);
    }
}

// Entries that were made for an earlier source stay in the file after it is replaced.
static bool is_stale(const Field *target, const Record *instance) {
    return *reference_guid(target) &&
           !reference_has_guid(target, reference_guid(source_reference(instance)));
}

static void remove_all(const Scope *inner, const Record *instance, const char *list) {
    FIELD_EACH (target, field_get(&instance->fields, list)) {
        Entity *entity = scope_find(inner, reference_id(target));
        if (entity && !is_stale(target, instance)) {
            entity->removed = true;
        }
    }
}

static void modify(Expansion *expansion, const Scope *outer, Scope *inner, const Record *instance) {
    const Field *modifications = field_get(&instance->fields, "m_Modification.m_Modifications");
    if (inner->generated) {
        adopt_root_ids(expansion, inner, modifications);
    }
    for (int sizes = 1; sizes >= 0; sizes--) { // lists get their sizes before their elements
        FIELD_EACH (modification, modifications) {
            if ((strstr(property_of(modification), ".Array.size") != NULL) == sizes &&
                !is_stale(field_get(modification, "target"), instance)) {
                apply_modification(expansion, outer, inner, modification);
            }
        }
    }
    remove_all(inner, instance, "m_Modification.m_RemovedComponents");
    remove_all(inner, instance, "m_Modification.m_RemovedGameObjects");
    const Field *parent = field_get(&instance->fields, "m_Modification.m_TransformParent");
    if (inner->root && reference_id(parent) != 0) {
        const Field father = field_in_scope(parent, outer, expansion->arena);
        field_override(&inner->root->fields, "m_Father", &father, expansion->arena);
    }
}

// Expansion

static void note_root(Scope *scope, Entity *entity) {
    if (!scope->root && entity && class_is_transform(entity->class_id) &&
        reference_id(field_get(&entity->fields, "m_Father")) == 0) {
        scope->root = entity;
    }
}

static void add_entity(Expansion *expansion, Scope *scope, const Record *record) {
    Entity *entity = ARENA_NEW(expansion->arena, Entity);
    if (!entity || !LIST_ADD(expansion->arena, *expansion->entities, entity)) {
        return;
    }
    *entity = (Entity){.class_id = record->class_id, .fields = record->fields, .scope = scope};
    bind(expansion, scope, record->id, entity);
    note_root(scope, entity);
    if ((record->class_id == CLASS_MESH_RENDERER ||
         record->class_id == CLASS_SKINNED_MESH_RENDERER) &&
        scope->renderer_count++ == 0) {
        scope->renderer = entity;
    }
}

// Outer files know an instance's objects by their IDs mixed with the instance's.
static void bind_nested(Expansion *expansion, Scope *outer, const Scope *inner, int64_t instance) {
    LIST_EACH (const Binding, nested, inner->bindings) {
        const int64_t id = (instance ^ nested->id) & INT64_MAX;
        if (!scope_find(outer, id)) {
            bind(expansion, outer, id, nested->entity);
        }
    }
}

static Entity *find_unstripped(const Record *stub, const Map *instances) {
    const int64_t instance = instance_id_of(stub);
    const Scope *inner = map_get(instances, &instance, sizeof instance);
    Entity *entity =
        scope_find(inner, reference_id(field_either(&stub->fields, "m_CorrespondingSourceObject",
                                                    "m_PrefabParentObject")));
    if (entity || !inner || !inner->generated) {
        return entity;
    }
    if (class_is_transform(stub->class_id)) {
        return inner->root;
    }
    return stub->class_id == CLASS_GAME_OBJECT ? root_object(inner) : NULL;
}

static Scope *expand(Expansion *expansion, const AssetFile *file, bool is_outermost) {
    const Survey *survey = map_get_name(&expansion->surveys, file->path);
    Scope *scope = ARENA_NEW(expansion->arena, Scope);
    if (!scope || !survey ||
        !import_within_budget(expansion->arena->reserved, file->path, expansion->diagnostics)) {
        return NULL;
    }
    scope->is_outermost = is_outermost;
    map_reserve(&scope->by_id, expansion->arena, file->records.count);
    scope->generated = file->generated;
    scope->is_model = file->generated && file != expansion->project->empty_prefab;
    LIST_EACH (const Record, record, file->records) {
        const AssetFile *source = source_of(expansion, survey, record);
        if (source) {
            Scope *inner = expand(expansion, source, false);
            if (!inner) {
                return NULL;
            }
            modify(expansion, scope, inner, record);
            bind_nested(expansion, scope, inner, record->id);
            note_root(scope, inner->root);
            map_put(&scope->instances, expansion->arena, &record->id, sizeof record->id, inner);
        } else if (!record->stripped) {
            add_entity(expansion, scope, record);
        }
    }
    LIST_EACH (const Alias, alias, file->aliases) {
        if (!scope_find(scope, alias->id)) {
            bind(expansion, scope, alias->id, scope_find(scope, alias->target));
        }
    }
    LIST_EACH (const Record, record, file->records) {
        if (record->stripped) {
            bind(expansion, scope, record->id, find_unstripped(record, &scope->instances));
        }
    }
    return project_has_failed(expansion->project) ? NULL : scope;
}

const Scope *prefab_expand(Project *project, const AssetFile *file, Entities *entities) {
    static const char empty_object[] = "--- !u!1 &1\nGameObject: {m_Name: Missing prefab}\n"
                                       "--- !u!4 &4\nTransform: {m_GameObject: {fileID: 1}}\n";
    if (!project->empty_prefab) {
        project->empty_prefab =
            project_generate(project, project->root, empty_object, &project->arena);
    }
    Expansion expansion = {.project = project,
                           .arena = &project->arena,
                           .diagnostics = project->files->diagnostics,
                           .entities = entities};
    if (!project->empty_prefab || !survey_file(&expansion, file, 0)) {
        return NULL;
    }
    return expand(&expansion, file, true);
}
