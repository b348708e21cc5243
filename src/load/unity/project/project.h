// A Unity project on disk, whose assets are read on first use.
//
// A checkout often lacks assets or holds unreadable ones. The functions here then record a finding
// or a gap, and return NULL. Only a limit, a read outside --asset-root or a lack of memory makes
// the project fail, which callers need check only once, at the end.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/unity/files/asset_file.h"
#include "load/unity/project/field_table.h"
#include "load/unity/project/project_root.h"

// The two GUIDs of what ships inside Unity.
#define GUID_DEFAULT_RESOURCES "0000000000000000e000000000000000"
#define GUID_BUILTIN_EXTRA "0000000000000000f000000000000000"

typedef struct Asset {
    const char *guid;
    const char *path;      // from the project's root; NULL when no .meta file has the GUID
    const char *meta;      // likewise
    const char *converted; // the FBX file made from a .blend; or NULL
    Field referrer;        // the latest reference to it, where its faults are reported
    bool is_missing;       // only its .meta file is there
    bool unusable;         // and reported
    bool incomplete;       // it loads, with warnings that have yet to be reported
    const AssetFile *file;
    const Field *importer;
    const Image *images[2];          // as data and as colours
    const struct ModelPrefab *model; // load/unity/graph/model_prefab.h
} Asset;

static inline const char *asset_file_to_load(const Asset *asset) {
    return asset->converted ? asset->converted : asset->path;
}

typedef struct Project {
    Arena arena;
    const Files *files;
    const char *root;    // the folder that holds Assets
    const char *blender; // the program that converts .blend files; or NULL
    ColorSpace color_space;
    bool failed;
    Omissions omissions;
    FieldAudit audit;
    Diagnostics findings; // the project's own faults

    ProjectIndex *index;
    AbsentPackages absent;
    Map by_guid;
    const AssetFile *empty_prefab; // stands in for those that cannot be read

    Assets *assets;
    Files trial; // the same files, with their faults kept out of the report
    Diagnostics trial_faults;
    bool decode_each_image; // rather than all together, later and in parallel
} Project;

// Finds the project around the scene at `path`, and indexes it. Close it
// even after a failure.
bool project_open(Project *project, const char *path, Assets *assets, UnityProjects *projects);
void project_close(Project *project);
bool project_has_failed(const Project *project);

// Reports those of an asset's fields that the table says are not reproduced; once, however often it
// is called. `subject` names the asset. Accepts NULL for it, and for the fields.
void project_audit(Project *project, const FieldTable *table, const Field *fields,
                   const char *subject);
// Reports something at `at` that is not reproduced and that no table can describe. `what` names its
// kind, and `instead` says what is drawn. `at` and `subject` may be NULL.
void project_gap(Project *project, const Field *at, const char *subject, const char *what,
                 const char *instead);

// Records a fault of the project's, at the line and object of a field.
void project_fault(Project *project, DiagnosticId id, const Field *at, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Notes that the import depends on a file that is read elsewhere.
void project_log_use(Project *project, const char *path);

// Reads the scene itself, whose every fault is an error.
const AssetFile *project_read_scene(Project *project, const char *path);
// Parses text that the importer wrote to stand for the asset at `path`.
AssetFile *project_generate(Project *project, const char *path, const char *text, Arena *arena);
// The fields of the first object in a file of ProjectSettings; NULL when it is absent.
const Field *project_settings(Project *project, const char *name);
// A text file that need not be there, such as a shader's source; its faults are not counted.
const char *project_optional_text(Project *project, const char *path);

// The asset that a reference points into, there or not. NULL for a local or built-in one.
Asset *project_asset(Project *project, const Field *reference);
// Leaves out an asset that is sound but cannot be reproduced, and records that once.
void project_reject(Project *project, Asset *asset, Omission why);
// The path at which to open an asset; NULL, and reported, when it is missing.
const char *project_locate(Project *project, Asset *asset);

// These accept a NULL asset.
const AssetFile *project_file(Project *project, Asset *asset);
// The contents of a file that is neither an image, a model nor serialized, such as a font.
bool project_bytes(Project *project, Asset *asset, size_t limit, Bytes *bytes);
// The import settings in the asset's .meta file.
const Field *project_importer(Project *project, Asset *asset);
// An asset's options may differ from call to call only in `srgb`.
const Image *project_texture(Project *project, Asset *asset, const ImageOptions *options);
// The same with any options, such as those of a small copy.
const Image *project_texture_variant(Project *project, Asset *asset, const ImageOptions *options);
const Model *project_model(Project *project, Asset *asset);

// Decodes the images tried so far, whose headers alone have been read. False if any is corrupt.
bool project_decode_images(Project *project);

// The object that a reference names, in the file it was written in or in a text asset.
const Record *project_record(Project *project, const Field *reference);
// That object's fields.
const Field *project_fields(Project *project, const Field *reference);
