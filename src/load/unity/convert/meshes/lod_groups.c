#include "load/unity/convert/meshes/lod_groups.h"

#include "scene/object.h"

static const FieldTable lod_group_fields = {
    .name = "LODGroup",
    .read = "m_LocalReferencePoint, m_Size, m_LODs.screenRelativeHeight, m_LODs.renderers",
    .no_effect = "m_AnimateCrossFading, m_LastLODIsBillboard, m_GlobalIlluminationLOD, "
                 "m_ScreenRelativeTransitionHeight, m_LODs.fadeMode",
    UNSUPPORTED({"m_FadeMode", .harmless = "0|1", .instead = "levels switch at once"},
                {"m_LODs.fadeTransitionWidth", .harmless = "0", .when = "m_FadeMode=1",
                 .instead = "levels switch at once"})};

const ComponentType lod_components[] = {{&lod_group_fields, .class_id = CLASS_LOD_GROUP}, {0}};

// A renderer may be in several levels, which come in order.
static void add_level(Import *import, const Entity *group, const Field *level, DetailRange range) {
    FIELD_EACH (entry, field_get(level, "renderers")) {
        Entity *renderer = entity_follow(group, field_get(entry, "renderer"));
        DetailRange *own = renderer ? arena_copy(import_arena(import), &range, sizeof range) : NULL;
        if (own) {
            own->max_height = renderer->detail ? renderer->detail->max_height : range.max_height;
            renderer->detail = own;
        }
    }
}

static void assign_group(Import *import, const Entity *group) {
    const Field *quality = import->settings.quality;
    const GameObject *object = group->owner;
    const float bias = interval_clamp(INTERVAL_POSITIVE, field_float(quality, "lodBias", 1));
    const float scale = glms_vec3_max(glms_vec3_abs(object->world.scale));
    const vec3s center = field_vec3(&group->fields, "m_LocalReferencePoint", glms_vec3_zero());
    DetailRange range = {.center = glms_mat4_mulv3(object->to_world, center, 1),
                         .size = field_float(&group->fields, "m_Size", 1) * scale * bias,
                         .max_height = DETAIL_UNBOUNDED,
                         .max_distance = DETAIL_UNBOUNDED};
    const Field *levels = field_get(&group->fields, "m_LODs");
    // The quality level may skip the most detailed ones, whose place the next then takes.
    const int64_t skipped = field_int(quality, "maximumLODLevel", 0);
    FIELD_EACH (level, levels) {
        const int64_t index = level - levels->items;
        const bool used = index >= skipped || index + 1 == levels->count;
        range.min_height = used ? field_float(level, "screenRelativeHeight", 0) : DETAIL_UNBOUNDED;
        add_level(import, group, level, range);
        range.max_height = range.min_height;
    }
}

void assign_detail_ranges(Import *import, const Hierarchy *hierarchy) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if ((*entity)->class_id == CLASS_LOD_GROUP && component_runs(*entity)) {
            assign_group(import, *entity);
        }
    }
}

void put_detail_range(Entry object, const Entity *renderer) {
    const DetailRange *range = renderer->detail;
    if (!range) {
        return;
    }
    const Interval allowed = INTERVAL_NOT_NEGATIVE;
    const Entry lod = entry_child(object, "lod", object.fields);
    put_floats(lod, "center", "", range->center.raw, NULL, 3);
    put_number(lod, "size", "", interval_clamp(allowed, range->size), 1);
    put_number(lod, "min_height", "", interval_clamp(allowed, range->min_height), 0);
    put_number(lod, "max_height", "", interval_clamp(allowed, range->max_height), DETAIL_UNBOUNDED);
    put_number(lod, "max_distance", "", interval_clamp(allowed, range->max_distance),
               DETAIL_UNBOUNDED);
}
