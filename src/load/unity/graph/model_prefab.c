#include "load/unity/graph/model_prefab.h"

#include "io/path.h"
#include "load/framing/bare_model.h"
#include "load/unity/graph/model_writer.h"
#include "load/unity/project/blender.h"

#include <string.h>

static const FieldTable importer_fields = {
    .name = "ModelImporter",
    .read =
        "fileIDToRecycleName, internalIDToNameTable, externalObjects, animationType, "
        "importBlendShapeDeformPercent, materials.importMaterials, materials.materialImportMode, "
        "materials.materialName, materials.materialSearch, materials.materialLocation, "
        "meshes.lODScreenPercentages, meshes.globalScale, meshes.useFileScale, "
        "meshes.importVisibility, meshes.importBlendShapes, meshes.importCameras, "
        "meshes.importLights, meshes.preserveHierarchy, meshes.swapUVChannels, "
        "meshes.generateSecondaryUV, meshes.maxBonesPerVertex, meshes.addColliders, "
        "meshes.useSRGBMaterialColor, meshes.bakeAxisConversion, tangentSpace.normalImportMode, "
        "tangentSpace.normalSmoothAngle",
    .no_effect =
        "animations, importAnimation, copyAvatar, humanDescription, humanoid*, "
        "lastHumanDescriptionAvatarSource, additionalBone, referencedClips, avatarSetup, "
        "autoGenerateAvatarMappingIfUnspecified, addHumanoidExtraRootOnlyWhenUsingAvatar, "
        "remapMaterialsIfMaterialImportModeIsNone, meshes.meshCompression, "
        "meshes.useFileUnits, meshes.optimize*, meshes.meshOptimizationFlags, "
        "meshes.keepQuads, meshes.weldVertices, meshes.indexFormat, meshes.secondaryUV*, "
        "meshes.previousCalculatedGlobalScale, meshes.hasPreviousCalculatedGlobalScale, "
        "meshes.sortHierarchyByName, meshes.importPhysicalCameras, meshes.fileIdsGeneration, "
        "meshes.nodeNameCollisionStrategy, meshes.skinWeightsMode, meshes.minBoneWeight, "
        "meshes.strictVertexDataChecks, meshes.generateMeshLods, meshes.meshLodGenerationFlags, "
        "meshes.maximumMeshLod, tangentSpace.tangentImportMode, "
        "tangentSpace.splitTangentsAcrossUV, tangentSpace.normalCalculationMode, "
        "tangentSpace.normalSmoothingSource, tangentSpace.blendShapeNormalImportMode, "
        "tangentSpace.legacyCompute*"};

// Unity imports these too, most of them by running the program that made them.
static bool is_other_model_format(const char *path) {
    static const char *const extensions[] = {".blend", ".max", ".ma",  ".mb", ".c4d",
                                             ".skp",   ".dae", ".3ds", ".dxf"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

bool asset_is_model(const Asset *asset) {
    return asset && asset->path &&
           (is_model_path(asset->path) || is_other_model_format(asset->path));
}

const char *model_node_unity_name(const ModelNode *node) {
    return strcmp(node->name, "defaultobject") == 0 ? "default" : node->name; // in an OBJ file
}

// From the model's metres to Unity's units.
static float import_scale(const Model *contents, const Field *importer) {
    // Before Unity 5 the scale applied to the file's own units, and was 0.01 for FBX.
    const int64_t first_with_file_scale = 17;
    const bool converts_units =
        field_flag(importer, "meshes.useFileScale",
                   field_int(importer, "serializedVersion", INT64_MAX) >= first_with_file_scale);
    return field_float(importer, "meshes.globalScale", 1) /
           (converts_units ? 1 : contents->unit_scale);
}

static bool bakes_axes(Project *project, const Asset *asset, const Model *contents) {
    const Field *setting = field_get(asset->importer, "meshes.bakeAxisConversion");
    if (!field_flag(setting, "", false)) {
        return false;
    }
    const bool is_right_handed_fbx = glms_mat3_det(contents->axes) > 0;
    if (!is_right_handed_fbx) {
        project_gap(project, setting, path_name(asset->path),
                    "Bake Axis Conversion of a model that is not a right-handed FBX file",
                    "the file's own axes");
    }
    return is_right_handed_fbx;
}

// Baking puts the change of axes into every node's own space, where it is otherwise in the top
// nodes' rotations. It also mirrors the file in Z and not in X, which is a half turn about Y.
Transform model_prefab_space(const ModelPrefab *model, const ModelNode *node) {
    const versors half_turn = {.y = 1};
    Transform space = transform_identity();
    space.scale = glms_vec3_broadcast(model->scale);
    if (model->bakes_axes) {
        const bool is_root = !node || !node->parent;
        space.rotation =
            is_root ? half_turn : glms_quat_mul(half_turn, glms_mat3_quat(model->model->axes));
    }
    return space;
}

Transform model_prefab_local(const ModelPrefab *model, const ModelNode *node) {
    Transform local = node ? node->local : transform_identity();
    local.position = glms_vec3_scale(local.position, model->scale);
    if (!node || !model->bakes_axes) {
        return local;
    }
    const versors outer = model_prefab_space(model, node->parent).rotation;
    const versors own = model_prefab_space(model, node).rotation;
    return (Transform){glms_quat_rotatev(outer, local.position),
                       quaternion_normalized(glms_quat_mul(
                           outer, glms_quat_mul(local.rotation, glms_quat_conjugate(own)))),
                       scale_turned(own, local.scale)};
}

static const ModelNode *find_only_mesh_node(const Model *contents) {
    const ModelNode *found = NULL;
    LIST_EACH (const ModelNode, node, contents->nodes) {
        if (node->mesh_count > 0 && found) {
            return NULL;
        }
        found = node->mesh_count > 0 ? node : found;
    }
    return found;
}

// Unity takes an FBX material's plain colour without its factor. In linear projects it takes that
// as linear, unless the older way of importing materials is told to take it as sRGB.
static vec4s imported_color(Project *project, const ModelPrefab *model, size_t index) {
    const int64_t by_description = 2;
    const Model *contents = model->model;
    const vec4s own = contents->materials.items[index].color;
    if (!path_has_extension(asset_file_to_load(model->asset), ".fbx") ||
        contents->base_map_names[index]) {
        return own;
    }
    const float factor = contents->diffuse_factors[index];
    const vec3s scaled = glms_vec3(color_convert(own, COLOR_SPACE_LINEAR, COLOR_SPACE_GAMMA));
    const vec4s saved =
        glms_vec4(glms_vec3_clamp(glms_vec3_divs(scaled, factor > 0 ? factor : 1), 0, 1), own.w);
    const Field *importer = model->asset->importer;
    const bool is_linear =
        project->color_space == COLOR_SPACE_LINEAR &&
        (field_int(importer, "materials.materialImportMode", 1) == by_description ||
         !field_flag(importer, "meshes.useSRGBMaterialColor", true));
    return is_linear ? saved : color_convert(saved, COLOR_SPACE_GAMMA, COLOR_SPACE_LINEAR);
}

// Remaps and material files know an FBX mesh that has no material by this name.
static const char *imported_name(const ModelPrefab *model, size_t index) {
    const Model *contents = model->model;
    const bool unnamed = path_has_extension(asset_file_to_load(model->asset), ".fbx") &&
                         contents->placeholders && contents->placeholders[index];
    return unnamed ? "No Name" : contents->materials.items[index].name;
}

static bool import_materials(Project *project, ModelPrefab *model) {
    const size_t count = model->model->materials.count;
    model->remaps = ARENA_ARRAY(&project->arena, Remap, count);
    model->own =
        arena_copy(&project->arena, model->model->materials.items, count * sizeof(Material));
    for (size_t i = 0; model->own && i < count; i++) {
        model->own[i].name = imported_name(model, i);
        model->own[i].color = imported_color(project, model, i);
    }
    return model->remaps && model->own;
}

const ModelPrefab *model_prefab(Project *project, Asset *asset) {
    if (asset->model) {
        return asset->model;
    }
    if (path_has_extension(asset->path, ".blend")) {
        blender_convert(project, asset);
    } else if (is_other_model_format(asset->path) && project_locate(project, asset)) {
        project_reject(project, asset, OMIT_MODEL_FORMAT);
    }
    const Model *contents = project_model(project, asset);
    ModelPrefab *model = contents ? ARENA_NEW(&project->arena, ModelPrefab) : NULL;
    if (!model) {
        return NULL;
    }
    const Field *importer = project_importer(project, asset);
    project_audit(project, &importer_fields, importer, path_name(asset->path));
    *model = (ModelPrefab){.asset = asset,
                           .model = contents,
                           .scale = import_scale(contents, importer),
                           .bakes_axes = bakes_axes(project, asset, contents),
                           .only_mesh_node = find_only_mesh_node(contents)};
    model->written = import_materials(project, model) ? model_write_prefab(project, model) : NULL;
    if (!model->written) {
        project_reject(project, asset, OMIT_UNREADABLE);
        return NULL;
    }
    asset->model = model;
    return model;
}

const ModelNode *model_prefab_mesh(const ModelPrefab *model, int64_t id) {
    const ModelNode *node = map_get(&model->written->meshes, &id, sizeof id);
    return node ? node : model->only_mesh_node;
}

const Material *model_prefab_material(const ModelPrefab *model, int64_t id) {
    const Material *material = map_get(&model->written->materials, &id, sizeof id);
    return material ? &model->own[material - model->model->materials.items] : NULL;
}

// Remapped materials

static const Field *generate_reference(Project *project, const char *id, const char *guid) {
    const char *text =
        arena_printf(&project->arena, "--- !u!0 &1\nTo: {fileID: %s, guid: %.32s}\n", id, guid);
    const AssetFile *file =
        text ? project_generate(project, project->root, text, &project->arena) : NULL;
    return file ? &file->records.items[0].fields : NULL;
}

// The name of the material's file under the legacy setting.
static const char *external_name(const ModelPrefab *model, const Material *own, Arena *arena) {
    enum { BY_TEXTURE, BY_MATERIAL, BY_MODEL_AND_MATERIAL };
    const int64_t naming = field_int(model->asset->importer, "materials.materialName", BY_TEXTURE);
    const char *source = naming == BY_MODEL_AND_MATERIAL ? model->asset->path : NULL;
    if (naming == BY_TEXTURE && model->model->base_map_names) {
        source = model->model->base_map_names[own - model->own];
    }
    if (!source) {
        return own->name;
    }
    const char *name = path_name(strrchr(source, '\\') ? strrchr(source, '\\') + 1 : source);
    const int length =
        (int)(strrchr(name, '.') ? (size_t)(strrchr(name, '.') - name) : strlen(name));
    return naming == BY_TEXTURE ? arena_printf(arena, "%.*s", length, name)
                                : arena_printf(arena, "%.*s-%s", length, name, own->name);
}

// It is in a Materials folder beside the model or above it, or anywhere if the settings allow.
static const Field *find_external(Project *project, const ModelPrefab *model, const char *name) {
    const int64_t project_wide = 2;
    Arena *arena = &project->arena;
    if (!name || strchr(name, '/')) {
        return NULL;
    }
    for (const char *folder = path_folder(model->asset->path, arena);
         folder && strcmp(folder, ".") != 0; folder = path_folder(folder, arena)) {
        const char *meta = project_optional_text(
            project, arena_printf(arena, "%s/Materials/%s.mat.meta", folder, name));
        const char *guid = meta ? strstr(meta, "guid: ") : NULL;
        if (guid) {
            return generate_reference(project, "2100000", guid + strlen("guid: "));
        }
    }
    const char *anywhere =
        field_int(model->asset->importer, "materials.materialSearch", 1) == project_wide
            ? map_get_name(&project->index->sources.materials, name)
            : NULL;
    return anywhere ? generate_reference(project, "2100000", anywhere) : NULL;
}

static const Field *find_remap(Project *project, const ModelPrefab *model, const Material *own) {
    const Field *importer = model->asset->importer;
    const Field *settings = field_get(importer, "materials");
    if (!field_flag(field_either(settings, "materialImportMode", "importMaterials"), "", true)) {
        return generate_reference(project, "10303", GUID_BUILTIN_EXTRA);
    }
    FIELD_EACH (entry, field_get(importer, "externalObjects")) {
        if (strcmp(field_text(entry, "first.type", ""), "UnityEngine:Material") == 0 &&
            strcmp(field_text(entry, "first.name", ""), own->name) == 0 &&
            reference_id(field_get(entry, "second")) != 0) {
            return field_get(entry, "second");
        }
    }
    if (!settings || field_flag(settings, "materialLocation", false)) {
        return NULL;
    }
    const Field *found = find_external(project, model, external_name(model, own, &project->arena));
    return found ? found : find_external(project, model, own->name);
}

const Field *model_prefab_remap(Project *project, const ModelPrefab *model, const Material *own) {
    Remap *remap = &model->remaps[own - model->own];
    if (!remap->sought) {
        *remap = (Remap){true, find_remap(project, model, own)};
    }
    return remap->reference;
}
