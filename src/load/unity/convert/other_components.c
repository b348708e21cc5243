#include "load/unity/convert/other_components.h"

#include "io/path.h"
#include "load/unity/graph/scripts.h"
#include "load/unity/scripts/script_scan.h"

#include <fnmatch.h>
#include <string.h>

static const struct {
    ClassId class_id;
    Omission kind;
} counted_classes[] = {
    {CLASS_PARTICLE_RENDERER, OMIT_PARTICLES},
    {CLASS_ANIMATOR, OMIT_ANIMATION},
    {CLASS_ANIMATION, OMIT_ANIMATION},
};

// Patterns of class names. A flare layer and a GUI layer are both saved as Behaviour.
// clang-format off
static const char *const invisible_classes[] = {
    "*Collider", "*Collider2D", "*Joint", "*Joint2D", "*Effector2D", "Rigidbody*",
    "ArticulationBody", "ConstantForce*", "CharacterController", "Audio*", "NavMesh*",
    "OffMeshLink", "*Constraint", "Occlusion*", "Network*", "WindZone", "Behaviour", "FlareLayer",
    "GUILayer", "LightProbeGroup", "StreamingController", "Tree", "ParticleSystem*",
    "*ParticleEmitter", "ParticleAnimator", "VFXRenderer", "PlayableDirector",
};

static const char *const visible_classes[] = {
    "VisualEffect", "TrailRenderer", "SpriteShapeRenderer", "Projector", "VideoPlayer",
    "LensFlare", "Cloth", "BillboardRenderer", "LightProbeProxyVolume", "GUIText", "GUITexture",
    "ParticleRenderer", "* of a model",
};
// clang-format on

typedef struct PackageComponent {
    const char *guid;
    const char *name;
    const char *instead;
} PackageComponent;

static const PackageComponent package_components[] = {
    {"0777d029ed3dffa4692f417d4aba19ca", "Decal Projector", "left out"},
    {"57c008f954fe54a8bb972de1018a2cb8", "Sprite Skin", "the sprite is not deformed"},
    {"72ece51f2901e7445ab60da3685d6b5f", "Cinemachine Brain", "the camera as saved"},
    {"82e62c82b3be64042ac529dee964cc2f", "Cinemachine Storyboard", "left out"},
    {"729aad4491e915a41bda2b8325cf757a", "Cinemachine Post Processing", "left out"},
    {"449ef5ebbe24720439ec31d15f7b6f3d", "Cinemachine Volume Settings", "left out"},
    {"222dc08d484f16869bdd89edd9d368fc", "Spline Extrude", "the mesh as saved"},
    {"2b74686beb0670a4ea61325c0acf4411", "Spline Instantiate", "left out"},
    {"948f4100a11a5c24981795d21301da5c", "Post-process Layer", "left out"},
};

static bool matches_any(const char *name, const char *const *patterns, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (fnmatch(patterns[i], name, 0) == 0) {
            return true;
        }
    }
    return false;
}

static void report_native(Import *import, const Entity *component) {
    const char *name = component->fields.key;
    if (component->class_id == CLASS_ANIMATOR &&
        reference_id(field_get(&component->fields, "m_Controller")) == 0) {
        return;
    }
    for (size_t i = 0; i < COUNT_OF(counted_classes); i++) {
        if (counted_classes[i].class_id == component->class_id) {
            import_omit(import, counted_classes[i].kind, component->owner->name);
            return;
        }
    }
    if (!matches_any(name, invisible_classes, COUNT_OF(invisible_classes))) {
        const bool known = matches_any(name, visible_classes, COUNT_OF(visible_classes));
        project_gap(&import->project, &component->fields, component->owner->name, name,
                    known ? "left out" : "an unknown component, ignored");
    }
}

// The class of a script from one of Unity's rendering packages, where the project shows it: by the
// package's files, or by the name that Unity 6 saves. Else NULL.
static const char *rendering_class(Import *import, const Field *fields) {
    static const char *const folders[] = {"*/com.unity.render-pipelines.*/*.cs",
                                          "*/com.unity.visualeffectgraph*/*.cs"};
    static const char *const assemblies[] = {"Unity.RenderPipelines.*::*.*",
                                             "Unity.VisualEffectGraph*::*.*"};
    const char *saved = field_text(fields, "m_EditorClassIdentifier", "");
    if (matches_any(saved, assemblies, COUNT_OF(assemblies))) {
        return strrchr(saved, '.') + 1;
    }
    const Asset *script = project_asset(&import->project, field_get(fields, "m_Script"));
    if (!script || !script->path || !matches_any(script->path, folders, COUNT_OF(folders))) {
        return NULL;
    }
    const char *name = path_name(script->path);
    return arena_strndup(import_arena(import), name, strlen(name) - strlen(".cs"));
}

// The first statement with this effect, in a script that could be read; or NULL.
static const ScriptStatement *find_statement(const AttachedScript *script, ScriptEffect effect) {
    LIST_EACH (const ScriptStatement, statement, script->statements) {
        if (statement->effects & effect && statement->line > 0) {
            return statement;
        }
    }
    return NULL;
}

// The few things that a project's own script can be seen to do to every picture.
static void report_statements(Import *import, const Entity *component) {
    Project *project = &import->project;
    const Asset *asset = project_asset(project, field_get(&component->fields, "m_Script"));
    const char *path =
        asset && asset->path ? path_join(project->root, asset->path, &project->arena) : NULL;
    const AttachedScript *script =
        path ? map_get_name(&import->root.document->script_statements.by_path, path) : NULL;
    if (!script) {
        return;
    }
    const struct {
        ScriptEffect effect;
        bool applies;
        const char *what, *instead;
    } kinds[] = {
        {SCRIPT_SETS_SORTING, true, "a script that sets how transparents sort",
         "as the project's settings say"},
        {SCRIPT_MODIFIES_GRAPHIC, object_has_rect(component->owner),
         "a script that modifies a UI graphic", "the graphic without it"},
        {SCRIPT_FILTERS_IMAGE,
         script->runs_in_editor && import->settings.kind == KIND_BUILTIN &&
             object_component(component->owner, CLASS_CAMERA),
         "a scripted image effect", "left out"},
        {SCRIPT_DRAWS, script->runs_in_editor && !find_statement(script, SCRIPT_FILTERS_IMAGE),
         "what a script draws", "left out"},
        {SCRIPT_SETS_GLOBALS, script->runs_in_editor, "shader globals that a script sets", "unset"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const ScriptStatement *statement = find_statement(script, kinds[i].effect);
        if (statement && kinds[i].applies) {
            const char *subject = arena_printf(&project->arena, "%s:%u %s", path_name(path),
                                               statement->line, statement->action);
            project_gap(project, &component->fields, subject, kinds[i].what, kinds[i].instead);
        }
    }
}

static void report_script(Import *import, const Entity *component) {
    const int64_t ui_document = 19102;
    const Field *fields = &component->fields;
    const Field *reference = field_get(fields, "m_Script");
    const char *subject = component->owner->name;
    if (reference_has_guid(reference, GUID_DEFAULT_RESOURCES) &&
        reference_id(reference) == ui_document) {
        project_gap(&import->project, fields, subject, "UI Toolkit's UI Document", "left out");
        return;
    }
    for (size_t i = 0; i < COUNT_OF(package_components); i++) {
        const PackageComponent *known = &package_components[i];
        if (reference_has_guid(reference, known->guid)) {
            project_gap(&import->project, fields, subject, known->name, known->instead);
            return;
        }
    }
    const char *name = script_of(fields) == SCRIPT_UNKNOWN ? rendering_class(import, fields) : NULL;
    if (name) {
        project_gap(&import->project, fields, subject, name, "ignored");
    } else if (script_of(fields) == SCRIPT_UNKNOWN) {
        report_statements(import, component);
    }
}

void report_other_component(Import *import, const Entity *component) {
    if (component->class_id == CLASS_SCRIPT) {
        report_script(import, component);
    } else {
        report_native(import, component);
    }
}

// The path of the script, even if its file is gone; NULL when it has none.
static const char *locate_script(Project *project, const Field *reference) {
    Asset *script = project_asset(project, reference);
    if (script && script->path) {
        const char *path = project_locate(project, script);
        if (path) {
            project_log_use(project, path);
        }
        return path ? path : path_join(project->root, script->path, &project->arena);
    }
    // A project with no scripts at all was copied without them.
    if (script && !script->unusable && project->index->sources.has_scripts &&
        !absent_packages_may_hold(&project->absent, reference)) {
        project_fault(
            project, DIAG_MISSING_ASSET, reference,
            "no script has the GUID %s; restore the script with its .meta file, or remove "
            "the component",
            script->guid);
        script->unusable = true;
    }
    return NULL;
}

void scan_script(Import *import, const Field *fields, const char *object_name) {
    Project *project = &import->project;
    Document *document = import->root.document;
    const Field *reference = field_get(fields, "m_Script");
    if (reference && reference_id(reference) == 0) {
        project_fault(project, DIAG_MISSING_ASSET, reference,
                      "a component has no script; assign one, or remove the component");
    }
    const char *path =
        script_of(fields) == SCRIPT_UNKNOWN ? locate_script(project, reference) : NULL;
    if (path && path_has_extension(path, ".cs")) {
        Memo *memo = asset_cache_memo(project->assets->cache);
        project->failed |= !script_scan(&document->script_statements, project->files, path,
                                        object_name, memo, &document->arena);
    }
}
