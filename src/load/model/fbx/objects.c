#include "load/model/fbx/objects.h"

#include <string.h>

typedef struct QualifiedName {
    Word class, name;
} QualifiedName;

// Text has "Class::Name", and binary has "Name\0\1Class".
static QualifiedName split_name(Word id) {
    const char *end = id.text + id.length;
    const char *mark = memmem(id.text, id.length, "\0\1", 2);
    if (mark) {
        return (QualifiedName){{mark + 2, (size_t)(end - mark - 2)},
                               {id.text, (size_t)(mark - id.text)}};
    }
    mark = memmem(id.text, id.length, "::", 2);
    if (mark) {
        return (QualifiedName){{id.text, (size_t)(mark - id.text)},
                               {mark + 2, (size_t)(end - mark - 2)}};
    }
    return (QualifiedName){{"Model", strlen("Model")}, id};
}

const char *fbx_name(const FbxFile *fbx, Word name) {
    static const char quote[] = "&quot;";
    char *text = (char *)import_name(fbx->import, name.text, name.length);
    if (!fbx->file.is_text || !strstr(text, quote)) {
        return text;
    }
    char *out = text;
    for (const char *in = text; *in; out++) {
        const bool escaped = strncmp(in, quote, sizeof quote - 1) == 0;
        *out = (char)(escaped ? '"' : *in);
        in += escaped ? sizeof quote - 1 : 1;
    }
    *out = '\0';
    return text;
}

// NULL when memory runs out.
static const char *id_key(FbxScene *scene, FbxValue id) {
    Arena *scratch = &scene->file.import->scratch;
    if (id.kind != FBX_STRING) {
        return arena_printf(scratch, "%lld", (long long)id.integer);
    }
    const QualifiedName parts = split_name(id.text);
    return arena_printf(scratch, "%.*s::%.*s", (int)parts.class.length, parts.class.text,
                        (int)parts.name.length, parts.name.text);
}

static FbxObject *find_object(FbxScene *scene, FbxValue id) {
    const char *key = id_key(scene, id);
    return key ? map_get_name(&scene->by_id, key) : NULL;
}

FbxObject *fbx_model_named(FbxScene *scene, Word id) {
    FbxObject *object = find_object(scene, (FbxValue){FBX_STRING, .text = id});
    return object && object->type == FBX_MODEL ? object : NULL;
}

static FbxType type_of(Word record, Word subclass) {
    static const struct {
        const char *record, *subclass;
        FbxType type;
    } types[] = {
        {"AnimationCurve", NULL, FBX_CURVE},
        {"AnimationCurveNode", NULL, FBX_CURVE_NODE},
        {"Model", NULL, FBX_MODEL},
        {"Geometry", "Shape", FBX_SHAPE},
        {"Geometry", NULL, FBX_GEOMETRY},
        {"NodeAttribute", NULL, FBX_ATTRIBUTE},
        {"Material", NULL, FBX_MATERIAL},
        {"Texture", NULL, FBX_TEXTURE},
        {"LayeredTexture", NULL, FBX_LAYERED_TEXTURE},
        {"Video", NULL, FBX_VIDEO},
        {"Deformer", "Skin", FBX_SKIN},
        {"Deformer", "Cluster", FBX_CLUSTER},
        {"Deformer", "BlendShape", FBX_BLEND_SHAPE},
        {"Deformer", "BlendShapeChannel", FBX_BLEND_CHANNEL},
        {"AnimationStack", NULL, FBX_STACK},
        {"AnimationLayer", NULL, FBX_LAYER},
    };
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (fbx_equals(record, types[i].record) &&
            (!types[i].subclass || fbx_equals(subclass, types[i].subclass))) {
            return types[i].type;
        }
    }
    return FBX_OTHER;
}

const FbxRecord *fbx_properties_of(const FbxFile *fbx, const FbxRecord *record) {
    const FbxRecord *properties = fbx_child(fbx, record, "Properties70");
    return properties ? properties : fbx_child(fbx, record, "Properties60");
}

// NULL when memory runs out.
static FbxObject *add_object(FbxScene *scene, const FbxRecord *record) {
    const FbxFile *fbx = &scene->file;
    Arena *scratch = &fbx->import->scratch;
    const FbxValue id = fbx_value(fbx, record, 0);
    const size_t name_at = id.kind == FBX_STRING ? 0 : 1;
    const char *key = id_key(scene, id);
    FbxObject *object = import_alloc(fbx->import, scratch, 1, sizeof *object);
    if (!key || !object || !LIST_ADD(scratch, scene->objects, object)) {
        return NULL;
    }
    *object = (FbxObject){.record = record,
                          .name = split_name(fbx_string(fbx, record, name_at)).name,
                          .subclass = fbx_string(fbx, record, name_at + 1),
                          .properties = fbx_properties_of(fbx, record)};
    object->type = type_of(record->name, object->subclass);
    if (fbx_equals(object->subclass, "VertexCacheDeformer")) {
        fbx_leave_out(fbx, "vertex caches");
    }
    return map_get_name(&scene->by_id, key) || map_put_name(&scene->by_id, scratch, key, object)
               ? object
               : NULL;
}

static bool connect(FbxScene *scene, FbxObject *source, FbxObject *destination, Word property) {
    Arena *scratch = &scene->file.import->scratch;
    return !source || !destination ||
           (LIST_ADD(scratch, destination->sources, (FbxLink){source, property}) &&
            LIST_ADD(scratch, source->destinations, (FbxLink){destination, property}));
}

static bool connect_whole(FbxScene *scene, FbxObject *source, FbxObject *destination) {
    return connect(scene, source, destination, (Word){"", 0});
}

static bool read_connections(FbxScene *scene, const FbxRecord *connections) {
    const FbxFile *fbx = &scene->file;
    for (const FbxRecord *record = connections->children; record; record = record->next) {
        FbxCursor values = fbx_values(fbx, record);
        const Word kind = fbx_next(&values).text;
        FbxObject *source = find_object(scene, fbx_next(&values));
        FbxObject *destination = find_object(scene, fbx_next(&values));
        const bool to_property = fbx_equals(kind, "OP");
        const Word property = to_property ? fbx_next(&values).text : (Word){"", 0};
        if ((to_property || fbx_equals(kind, "OO")) &&
            !connect(scene, source, destination, property)) {
            return false;
        }
    }
    return true;
}

static const FbxRecord *find_defaults(const FbxFile *fbx, const FbxRecord *definitions, Word type) {
    FBX_EACH_CHILD(definition, fbx, definitions, "ObjectType") {
        const Word name = fbx_string(fbx, definition, 0);
        if (name.length == type.length && memcmp(name.text, type.text, type.length) == 0) {
            return fbx_properties_of(fbx, fbx_child(fbx, definition, "PropertyTemplate"));
        }
    }
    return NULL;
}

static bool read_graph(FbxScene *scene) {
    const FbxFile *fbx = &scene->file;
    const FbxRecord *objects = fbx_child(fbx, &fbx->root, "Objects");
    const FbxRecord *connections = fbx_child(fbx, &fbx->root, "Connections");
    if (!objects || !connections) {
        return model_file_cut_short(&fbx->file, objects ? "its Connections" : "its Objects");
    }
    const FbxRecord *definitions = fbx_child(fbx, &fbx->root, "Definitions");
    for (const FbxRecord *record = objects->children; record; record = record->next) {
        FbxObject *object = add_object(scene, record);
        if (!object) {
            return false;
        }
        object->defaults = find_defaults(fbx, definitions, record->name);
    }
    const FbxRecord *settings = fbx_child(fbx, &fbx->root, "GlobalSettings");
    scene->settings.properties =
        fbx_properties_of(fbx, settings ? settings : fbx_child(fbx, objects, "GlobalSettings"));
    return read_connections(scene, connections);
}

static bool connect_old_model(FbxScene *scene, FbxObject *model) {
    const FbxFile *fbx = &scene->file;
    FbxObject *skin = NULL;
    for (const FbxRecord *record = model->record->children; record; record = record->next) {
        const bool is_bone = fbx_equals(record->name, "Link");
        if (!is_bone && !fbx_equals(record->name, "Material") &&
            !fbx_equals(record->name, "Texture")) {
            continue;
        }
        if (is_bone && !skin) {
            skin = arena_copy(&fbx->import->scratch, &(FbxObject){.type = FBX_SKIN}, sizeof *skin);
            connect_whole(scene, skin, model);
        }
        FbxObject *part = add_object(scene, record);
        if (!part || !connect_whole(scene, part, is_bone ? skin : model)) {
            return false;
        }
        if (is_bone) {
            part->type = FBX_CLUSTER;
            connect_whole(scene, fbx_model_named(scene, fbx_string(fbx, record, 0)), part);
        }
    }
    FbxCursor children = fbx_values(fbx, fbx_child(fbx, model->record, "Children"));
    for (FbxValue child = fbx_next(&children); child.kind != FBX_ABSENT;
         child = fbx_next(&children)) {
        connect_whole(scene, fbx_model_named(scene, child.text), model);
    }
    return import_is_well(fbx->import);
}

static bool read_old_graph(FbxScene *scene) {
    const FbxFile *fbx = &scene->file;
    FBX_EACH_CHILD(record, fbx, &fbx->root, "Model") {
        FbxObject *model = add_object(scene, record);
        if (!model) {
            return false;
        }
        model->channels = record;
    }
    const size_t model_count = scene->objects.count;
    if (model_count == 0) {
        return model_file_cut_short(&fbx->file, "its first object");
    }
    // Version 5.8 keeps a model's transform only in the takes.
    const FbxRecord *take = fbx_child(fbx, fbx_child(fbx, &fbx->root, "Takes"), "Take");
    FBX_EACH_CHILD(record, fbx, take, "Model") {
        FbxObject *model = fbx_model_named(scene, fbx_string(fbx, record, 0));
        if (model && !fbx_channel(fbx, model->channels, "Transform")) {
            model->channels = record;
        }
    }
    for (size_t i = 0; i < model_count; i++) {
        if (!connect_old_model(scene, scene->objects.items[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < model_count; i++) {
        FbxObject *model = scene->objects.items[i];
        if (!fbx_next_link(fbx, &model->destinations, FBX_MODEL, NULL)) {
            connect_whole(scene, model, &scene->root);
        }
    }
    return true;
}

bool fbx_read_objects(FbxScene *scene) {
    Arena *scratch = &scene->file.import->scratch;
    const bool is_old = scene->file.version < FBX_VERSION_6;
    return map_put_name(&scene->by_id, scratch, "0", &scene->root) &&
           (is_old || map_put_name(&scene->by_id, scratch, "Model::Scene", &scene->root)) &&
           (is_old ? read_old_graph(scene) : read_graph(scene)) &&
           import_is_well(scene->file.import);
}

const FbxLink *fbx_next_link(const FbxFile *fbx, const FbxLinks *links, FbxType type,
                             const FbxLink *after) {
    for (size_t i = after ? (size_t)(after - links->items) + 1 : 0;
         i < links->count && import_spend(fbx->import, 1, 1); i++) {
        if (links->items[i].object->type == type) {
            return &links->items[i];
        }
    }
    return NULL;
}

FbxObject *fbx_source(const FbxFile *fbx, const FbxObject *object, FbxType type) {
    const FbxLink *link = fbx_next_link(fbx, &object->sources, type, NULL);
    return link ? link->object : NULL;
}

// The values follow a name, a type, from version 7 a label, and flags.
static bool find_property(const FbxFile *fbx, const FbxRecord *list, Word name, FbxCursor *values) {
    for (const FbxRecord *record = list ? list->children : NULL; record; record = record->next) {
        FbxCursor cursor = fbx_values(fbx, record);
        const Word found = fbx_next(&cursor).text;
        if (!import_spend(fbx->import, 1 + (size_t)(cursor.at - record->values) / 16, 1)) {
            return false;
        }
        if (found.length == name.length && memcmp(found.text, name.text, name.length) == 0) {
            for (int skipped = fbx_equals(record->name, "P") ? 3 : 2; skipped > 0; skipped--) {
                fbx_next(&cursor);
            }
            *values = cursor;
            return import_spend(fbx->import, (size_t)(cursor.end - record->values) / 16, 1);
        }
    }
    return false;
}

FbxCursor fbx_property(const FbxFile *fbx, const FbxObject *object, Word name) {
    FbxCursor values = {.fbx = fbx};
    if (!find_property(fbx, object->properties, name, &values)) {
        find_property(fbx, object->defaults, name, &values);
    }
    return values;
}

// Before version 6, a property is a record of the object's own.
static FbxCursor named_property(const FbxFile *fbx, const FbxObject *object, const char *name) {
    return fbx->version < FBX_VERSION_6 ? fbx_values(fbx, fbx_child(fbx, object->record, name))
                                        : fbx_property(fbx, object, (Word){name, strlen(name)});
}

static double next_number(FbxCursor *values, double fallback) {
    const FbxValue value = fbx_next(values);
    return value.kind == FBX_NUMBER && fabs(value.number) <= FLT_MAX ? value.number : fallback;
}

double fbx_number(const FbxFile *fbx, const FbxObject *object, const char *name, double fallback) {
    FbxCursor values = named_property(fbx, object, name);
    return next_number(&values, fallback);
}

Double3 fbx_vector(const FbxFile *fbx, const FbxObject *object, const char *name,
                   Double3 fallback) {
    FbxCursor values = named_property(fbx, object, name);
    for (int axis = 0; axis < 3; axis++) {
        fallback.raw[axis] = next_number(&values, fallback.raw[axis]);
    }
    return fallback;
}

Word fbx_text(const FbxFile *fbx, const FbxObject *object, const char *name) {
    FbxCursor values = named_property(fbx, object, name);
    return fbx_next(&values).text;
}

const FbxRecord *fbx_channel(const FbxFile *fbx, const FbxRecord *record, const char *name) {
    FBX_EACH_CHILD(channel, fbx, record, "Channel") {
        if (fbx_equals(fbx_string(fbx, channel, 0), name)) {
            return channel;
        }
    }
    return NULL;
}
