#include "load/unity/ui/ui_layout.h"

#include "load/unity/convert/sprite_asset.h"
#include "load/unity/graph/scripts.h"
#include "load/unity/ui/ui_text.h"

enum { MAX_GROUP_NESTING = 16 };

static const char *const padding_keys[2][2] = {{"m_Padding.m_Left", "m_Padding.m_Right"},
                                               {"m_Padding.m_Top", "m_Padding.m_Bottom"}};

// A horizontal or vertical layout group.
typedef struct Group {
    const Field *fields; // NULL for none
    int axis;            // along which it lines its children up
} Group;

// What a child asks of its group along one axis.
typedef struct Demand {
    float preferred;
    float flexible; // its share of the room left over
} Demand;

static Group group_of(const GameObject *object) {
    const Field *horizontal = object_script(object, SCRIPT_HORIZONTAL_LAYOUT);
    return horizontal ? (Group){horizontal, 0}
                      : (Group){object_script(object, SCRIPT_VERTICAL_LAYOUT), 1};
}

static bool is_arranged(const GameObject *child) {
    return child->active && object_has_rect(child) &&
           !field_flag(object_script(child, SCRIPT_LAYOUT_ELEMENT), "m_IgnoreLayout", false);
}

static float padding(const Field *group, int axis) {
    return field_float(group, padding_keys[axis][0], 0) +
           field_float(group, padding_keys[axis][1], 0);
}

// From the left or the top: 0, a half or 1.
static float alignment(const Field *group, int axis) {
    const int64_t anchor = field_int(group, "m_ChildAlignment", 0);
    return (float)(axis == 0 ? anchor % 3 : anchor / 3) / 2;
}

static bool controls_size(Group group, int axis) {
    return field_flag(group.fields, axis == 0 ? "m_ChildControlWidth" : "m_ChildControlHeight",
                      true);
}

// Sizes

static float preferred_size(Import *import, const GameObject *object, int axis, int depth);

static Demand demand_of(Import *import, Group group, const GameObject *child, int axis, int depth) {
    Demand demand = {anchoring_read(object_transform(child)).size_delta.raw[axis], 0};
    if (controls_size(group, axis)) {
        const Field *element = object_script(child, SCRIPT_LAYOUT_ELEMENT);
        demand.preferred = preferred_size(import, child, axis, depth + 1);
        demand.flexible =
            fmaxf(field_float(element, axis == 0 ? "m_FlexibleWidth" : "m_FlexibleHeight", 0), 0);
    }
    if (field_flag(group.fields, axis == 0 ? "m_ChildForceExpandWidth" : "m_ChildForceExpandHeight",
                   true)) {
        demand.flexible = fmaxf(demand.flexible, 1);
    }
    return demand;
}

// Of all the children together, without the padding.
static Demand total_demand(Import *import, Group group, const GameObject *object, int axis,
                           int depth) {
    const float spacing = field_float(group.fields, "m_Spacing", 0);
    Demand total = {0};
    bool first = true;
    LIST_EACH (GameObject *, child, object->children) {
        if (is_arranged(*child)) {
            const Demand demand = demand_of(import, group, *child, axis, depth);
            total.preferred = axis == group.axis
                                  ? total.preferred + demand.preferred + (first ? 0 : spacing)
                                  : fmaxf(total.preferred, demand.preferred);
            total.flexible += demand.flexible;
            first = false;
        }
    }
    return total;
}

static float content_size(Import *import, const GameObject *object, int axis, int depth) {
    const Group group = group_of(object);
    if (group.fields && depth < MAX_GROUP_NESTING) {
        return total_demand(import, group, object, axis, depth).preferred +
               padding(group.fields, axis);
    }
    const UiText text = ui_text_read(object, import_arena(import));
    if (text.fields) {
        return ui_text_extent(&text).raw[axis];
    }
    const Field *image = object_script(object, SCRIPT_IMAGE);
    const Sprite sprite = sprite_resolve(import, field_get(image, "m_Sprite"));
    if (field_int(image, "m_Type", 0) == 1) { // sliced
        return sprite.border.raw[axis] + sprite.border.raw[axis + 2];
    }
    return sprite.shape == SPRITE_NONE ? 0 : sprite.size.raw[axis] * 100 / sprite.pixels_per_unit;
}

static float preferred_size(Import *import, const GameObject *object, int axis, int depth) {
    const Field *element = object_script(object, SCRIPT_LAYOUT_ELEMENT);
    const float given =
        field_float(element, axis == 0 ? "m_PreferredWidth" : "m_PreferredHeight", -1);
    return fmaxf(given >= 0 ? given : content_size(import, object, axis, depth),
                 field_float(element, axis == 0 ? "m_MinWidth" : "m_MinHeight", 0));
}

static Anchoring fitted(Import *import, const GameObject *object) {
    Anchoring place = anchoring_read(object_transform(object));
    const Field *fitter = object_script(object, SCRIPT_CONTENT_SIZE_FITTER);
    for (int axis = 0; axis < 2; axis++) {
        if (field_flag(fitter, axis == 0 ? "m_HorizontalFit" : "m_VerticalFit", false) &&
            place.size_delta.raw[axis] == 0 &&
            place.anchor_min.raw[axis] == place.anchor_max.raw[axis]) {
            place.size_delta.raw[axis] = preferred_size(import, object, axis, 0);
        }
    }
    return place;
}

// Places

// Puts a child `start` from its parent's left or top edge.
static void set_span(Anchoring *place, int axis, float start, float length) {
    place->anchor_min.raw[axis] = place->anchor_max.raw[axis] = (float)axis;
    place->size_delta.raw[axis] = length;
    place->position.raw[axis] =
        axis == 0 ? start + length * place->pivot.x : -start - length * (1 - place->pivot.y);
}

static void arrange_line(Import *import, Group group, const GameObject *object, float size,
                         int axis, Anchoring *places) {
    const Demand total = total_demand(import, group, object, axis, 0);
    const float room = size - padding(group.fields, axis);
    const float spare = room - total.preferred;
    const float align = alignment(group.fields, axis);
    const bool along = axis == group.axis;
    const bool controlled = controls_size(group, axis);
    const bool reversed = field_flag(group.fields, "m_ReverseArrangement", false);
    const float shrink = controlled && spare < 0 && room > 0 ? room / total.preferred : 1;
    float start = field_float(group.fields, padding_keys[axis][0], 0);
    start += along && total.flexible == 0 && spare > 0 ? spare * align : 0;
    for (size_t n = 0; n < object->children.count; n++) {
        const size_t i = reversed ? object->children.count - 1 - n : n;
        if (!is_arranged(object->children.items[i])) {
            continue;
        }
        const Demand demand = demand_of(import, group, object->children.items[i], axis, 0);
        const float share =
            demand.flexible > 0 ? fmaxf(spare, 0) * demand.flexible / total.flexible : 0;
        const float cell = along ? demand.preferred * shrink + share : room;
        const float length = !controlled                    ? places[i].size_delta.raw[axis]
                             : along || demand.flexible > 0 ? cell
                                                            : fminf(demand.preferred, cell);
        set_span(&places[i], axis, start + (cell - length) * align, length);
        start += along ? cell + field_float(group.fields, "m_Spacing", 0) : 0;
    }
}

static void arrange_grid(const Field *grid, const GameObject *object, vec2s size,
                         Anchoring *places) {
    const vec2s cell = field_vec2(grid, "m_CellSize", VEC2(100, 100));
    const vec2s gap = field_vec2(grid, "m_Spacing", VEC2(0, 0));
    const vec2s pitch = glms_vec2_add(cell, gap);
    const int major = field_flag(grid, "m_StartAxis", false); // the axis that fills first
    const int fixed_axis = (int)glm_clamp(field_float(grid, "m_Constraint", 0), 0, 2) - 1;
    const float fixed_count = fmaxf(floorf(field_float(grid, "m_ConstraintCount", 2)), 1);
    float count = 0;
    LIST_EACH (GameObject *, child, object->children) {
        count += (float)is_arranged(*child);
    }
    const float fitting = floorf((size.raw[major] - padding(grid, major) + gap.raw[major] + 1e-3f) /
                                 pitch.raw[major]);
    vec2s cells;
    cells.raw[major] = fmaxf(1, fminf(count, fixed_axis == major    ? fixed_count
                                             : fixed_axis == !major ? ceilf(count / fixed_count)
                                                                    : fitting));
    cells.raw[!major] = ceilf(count / cells.raw[major]);
    float index = 0;
    for (size_t i = 0; i < object->children.count; i++) {
        if (!is_arranged(object->children.items[i])) {
            continue;
        }
        for (int axis = 0; axis < 2; axis++) {
            const float step =
                axis == major ? fmodf(index, cells.raw[major]) : floorf(index / cells.raw[major]);
            const bool backwards = field_int(grid, "m_StartCorner", 0) & (1 << axis);
            const float spare = size.raw[axis] - padding(grid, axis) -
                                (cells.raw[axis] * pitch.raw[axis] - gap.raw[axis]);
            set_span(&places[i], axis,
                     field_float(grid, padding_keys[axis][0], 0) + spare * alignment(grid, axis) +
                         (backwards ? cells.raw[axis] - 1 - step : step) * pitch.raw[axis],
                     cell.raw[axis]);
        }
        index++;
    }
}

// Some editors save the driven values after all, and those beat any estimate of a text's size.
static bool layout_was_saved(const GameObject *object, const Anchoring *places) {
    for (size_t i = 0; i < object->children.count; i++) {
        const Anchoring *place = &places[i];
        if (is_arranged(object->children.items[i]) &&
            (place->anchor_min.x != 0 || place->anchor_min.y != 1 || place->position.y == 0)) {
            return false;
        }
    }
    return true;
}

const Anchoring *ui_arrange_children(Import *import, const GameObject *object, vec2s size) {
    Anchoring *places = ARENA_ARRAY(import_arena(import), Anchoring, object->children.count);
    for (size_t i = 0; places && i < object->children.count; i++) {
        places[i] = fitted(import, object->children.items[i]);
    }
    const Group group = group_of(object);
    const Field *grid = object_script(object, SCRIPT_GRID_LAYOUT);
    if (places && grid) {
        arrange_grid(grid, object, size, places);
    } else if (places && group.fields && !layout_was_saved(object, places)) {
        arrange_line(import, group, object, size.x, 0, places);
        arrange_line(import, group, object, size.y, 1, places);
    }
    return places;
}
