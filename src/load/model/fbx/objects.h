// The objects of an FBX file, their properties, and the connections between them.
//
// From version 7 objects have numbers; in version 6 their names serve. Before that, each model
// holds its materials and bones itself. All three become the same graph.
#pragma once

#include "load/model/fbx/records.h"

enum { FBX_VERSION_6 = 6000, FBX_VERSION_7 = 7000 };

typedef enum FbxType {
    FBX_OTHER,
    FBX_MODEL, // a node. Before version 7 it is also its own mesh, camera or light
    FBX_GEOMETRY,
    FBX_SHAPE,
    FBX_ATTRIBUTE,
    FBX_MATERIAL,
    FBX_TEXTURE,
    FBX_LAYERED_TEXTURE,
    FBX_VIDEO, // an image
    FBX_SKIN,
    FBX_CLUSTER, // one bone's part in a skin
    FBX_BLEND_SHAPE,
    FBX_BLEND_CHANNEL,
    FBX_STACK, // a clip
    FBX_LAYER,
    FBX_CURVE_NODE,
    FBX_CURVE,
} FbxType;

typedef struct FbxLink {
    struct FbxObject *object;
    Word property; // of the destination; empty for a link to the object as a whole
} FbxLink;

typedef LIST(FbxLink) FbxLinks;

typedef struct FbxObject {
    FbxType type;
    const FbxRecord *record;
    Word name, subclass;
    const FbxRecord *properties, *defaults; // either may be NULL
    FbxLinks sources, destinations;         // in the file's order
    uint32_t node;                          // a model's place in Model.nodes; 0 if it has none
    const FbxRecord *channels;              // before version 6: what holds a model's values
} FbxObject;

typedef struct FbxScene {
    FbxFile file;
    LIST(FbxObject *) objects;
    Map by_id;
    FbxObject root, settings;
} FbxScene;

bool fbx_read_objects(FbxScene *scene);
// The model that a record in a take, or in a file before version 7, names. NULL if there is none.
FbxObject *fbx_model_named(FbxScene *scene, Word id);
// An object's name, without its class, to live with the model.
const char *fbx_name(const FbxFile *fbx, Word name);

// The first link to an object of that type after `after`, which may be NULL. NULL at the end.
const FbxLink *fbx_next_link(const FbxFile *fbx, const FbxLinks *links, FbxType type,
                             const FbxLink *after);
// The first source of that type; or NULL.
FbxObject *fbx_source(const FbxFile *fbx, const FbxObject *object, FbxType type);

// NOLINTBEGIN(bugprone-macro-parentheses): `link` is a declarator
#define FBX_EACH_SOURCE(link, fbx, object, type)                                                   \
    for (const FbxLink *link = fbx_next_link(fbx, &(object)->sources, type, NULL); link;           \
         link = fbx_next_link(fbx, &(object)->sources, type, link))
// NOLINTEND(bugprone-macro-parentheses)

// The record that lists those of `record`; or NULL.
const FbxRecord *fbx_properties_of(const FbxFile *fbx, const FbxRecord *record);
// At the values of the property, or of its default. It has none if the property is absent.
FbxCursor fbx_property(const FbxFile *fbx, const FbxObject *object, Word name);
// These give the fallback too for a number that a float cannot hold.
double fbx_number(const FbxFile *fbx, const FbxObject *object, const char *name, double fallback);
Double3 fbx_vector(const FbxFile *fbx, const FbxObject *object, const char *name, Double3 fallback);
Word fbx_text(const FbxFile *fbx, const FbxObject *object, const char *name);
// The Channel record of that name among a record's children; or NULL.
const FbxRecord *fbx_channel(const FbxFile *fbx, const FbxRecord *record, const char *name);
