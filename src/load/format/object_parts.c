#include "load/format/object_parts.h"

#include "load/format/format.h"
#include "load/format/names.h"
#include "scene/model.h"

static bool store_bone(const Value *value, void *out) {
    const Node **bone = out;
    *bone = names_resolve(value, NAMES_NODES);
    return *bone != NULL;
}

// In the order given, until check_deformation knows the joints.
static bool store_joints_bone(const Value *value, void *bones) {
    const Node *bone = names_resolve(value, NAMES_NODES);
    return bone && LIST_ADD(value->reader->arena, *(Bones *)bones, bone);
}

static void *enter_skin(const Value *value, void *out) {
    return *(SceneSkin **)out = value_alloc(value, 1, sizeof(SceneSkin));
}

static void *enter_detail_range(const Value *value, void *out) {
    return *(DetailRange **)out = value_alloc(value, 1, sizeof(DetailRange));
}

static const Type bone_name = {KIND_STRING, .noun = "a name", .store = store_bone};
static const Type bone = {KIND_CHOICE, FORMS(&bone_name, &null_type)};
static const Type bone_list = {KIND_LIST, ITEMS(bone, const Node *)};
static const Type joints_bone = {KIND_STRING, .noun = "a name", .store = store_joints_bone};
static const Type bone_table = {KIND_TABLE, .noun = "{joint: name}", .item = &joints_bone};
static const Type bones = {KIND_CHOICE, FORMS(&bone_list, &bone_table)};
static const Type influences = {KIND_INTEGER, FROM_TO(1, UINT8_MAX)};

// clang-format off
static const KeySpec skin_fields[] = {
    FIELD(SceneSkin, bones, bones, REQUIRED,
          "The object that moves each joint of the node's skin, in the joints' order or by their names. "
          "A joint with null, or left out, stays with the model."),
    FIELD(SceneSkin, scale, positive_type, "1", "Of the model, within its bones."),
    FIELD(SceneSkin, rotation, rotation_type, "[0, 0, 0]", "Likewise."),
    FIELD(SceneSkin, influences, influences, "4", "The most bones that move one vertex."),
    {0},
};

static const KeySpec detail_range_fields[] = {
    FIELD(DetailRange, center, vec3_type, REQUIRED, "The world point whose distance counts."),
    FIELD(DetailRange, size, non_negative_type, "1", "In metres."),
    FIELD(DetailRange, min_height, non_negative_type, "0",
          "Drawn while `size` takes at least this part of the view's height."),
    FIELD(DetailRange, max_height, non_negative_type, "1e9", "And less than this."),
    FIELD(DetailRange, max_distance, non_negative_type, "1e9", "And while it is no farther off."),
    {0},
};
// clang-format on

static const Type skin = {KIND_RECORD, .name = "skin", .fields = skin_fields,
                          .help = "Makes a model's skinned node follow objects of the scene."};
static const Type detail_range = {KIND_RECORD, .name = "lod", .fields = detail_range_fields,
                                  .help =
                                      "When a camera draws an object, as in Unity's LOD Group."};

const Type skin_type = {KIND_ALIAS, .item = &skin, .enter = enter_skin};
const Type detail_range_type = {KIND_ALIAS, .item = &detail_range, .enter = enter_detail_range};
const Type blend_shapes_type = {KIND_LIST, .noun = "a list of numbers", ITEMS(number_type, float)};

static bool check_count(const Value *value, const char *key, size_t given, size_t expected,
                        const char *noun) {
    return given == expected || key_in_doubt(value, key) ||
           fault_at(value, key, DIAG_INVALID_VALUE,
                    "expected one for each of the node's %zu %s, found %zu", expected, noun, given);
}

static bool report_unknown_joint(const Value *entry, const Model *model, const Skin *joints) {
    Suggestion nearest = {.typed = entry->key};
    for (uint32_t i = 0; i < joints->joint_count; i++) {
        reader_consider(entry->reader, &nearest, model_joint_name(model, joints, i));
    }
    return fault(entry, DIAG_UNKNOWN_REFERENCE, "the node has no joint named \"%s\"%s", entry->key,
                 did_you_mean(entry->reader, &nearest, "; remove the key"));
}

// Puts the bones that `table` gave into the order of the joints.
static bool order_bones(const Value *table, const Model *model, const Skin *joints, Bones *given) {
    const Node **ordered = value_alloc(table, joints->joint_count, sizeof *ordered);
    bool valid = ordered != NULL;
    for (Value entry = value_first(table); ordered && entry.json; value_advance(&entry)) {
        const uint32_t joint = model_find_joint(model, joints, entry.key);
        if (joint < joints->joint_count) {
            ordered[joint] = given->items[entry.index];
        } else {
            valid = report_unknown_joint(&entry, model, joints);
        }
    }
    *given = (Bones){.items = ordered, .count = joints->joint_count};
    return valid;
}

static bool check_skin(const Value *value, const Object *object) {
    const Skin *joints = object->model_node->skin;
    const Value record = value_member(value, "skin");
    const Value given = value_member(&record, "bones");
    if (!cJSON_IsObject(given.json)) {
        return check_count(value, "skin", object->skin->bones.count,
                           joints ? joints->joint_count : 0, "joints");
    }
    Bones *read = &((SceneSkin *)object->skin)->bones; // which enter_skin made
    // Fewer were read only after a fault.
    return read->count == (size_t)cJSON_GetArraySize(given.json) &&
           order_bones(&given, object->model, joints ? joints : &(Skin){0}, read);
}

bool check_deformation(const Value *value, const Object *object) {
    const ModelNode *node = object->model_node;
    const bool has_shapes = value_has(value, "blend_shapes");
    if (!node) {
        return (!object->skin && !has_shapes) || value_has(value, "model_node") ||
               fault_at(value, object->skin ? "skin" : "blend_shapes", DIAG_INVALID_VALUE,
                        "only one node of a model has this; add \"model_node\", or remove the key");
    }
    bool valid = !object->skin || check_skin(value, object);
    valid &= !has_shapes || check_count(value, "blend_shapes", object->blend_shapes.count,
                                        node->shape_count, "blend shapes");
    return valid;
}
