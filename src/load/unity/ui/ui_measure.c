#include "load/unity/ui/ui_measure.h"

#include "load/unity/graph/scripts.h"

#define UNSET (-1.0f) // a part of a demand that its source leaves to others

LineGroup line_group_of(const UiNode *node) {
    const Field *horizontal = object_script(node->object, SCRIPT_HORIZONTAL_LAYOUT);
    return horizontal ? (LineGroup){horizontal, 0}
                      : (LineGroup){object_script(node->object, SCRIPT_VERTICAL_LAYOUT), 1};
}

bool line_group_controls(LineGroup group, int axis) {
    return field_flag(group.fields, axis == 0 ? "m_ChildControlWidth" : "m_ChildControlHeight",
                      true);
}

float line_group_scale(LineGroup group, const UiNode *child, int axis) {
    if (!field_flag(group.fields, axis == 0 ? "m_ChildScaleWidth" : "m_ChildScaleHeight", false)) {
        return 1;
    }
    return field_vec2(object_transform(child->object), "m_LocalScale", VEC2(1, 1)).raw[axis];
}

bool ui_is_arranged(const UiNode *child) {
    // Unity asks a LayoutElement this even when it is disabled.
    const Entity *element = object_find_script(child->object, SCRIPT_LAYOUT_ELEMENT);
    return object_has_rect(child->object) &&
           !(element && field_flag(&element->fields, "m_IgnoreLayout", false));
}

size_t ui_arranged_count(const UiNode *node) {
    size_t count = 0;
    LIST_EACH (UiNode *, child, node->children) {
        count += ui_is_arranged(*child);
    }
    return count;
}

vec2s group_padding(const Field *group, int axis) {
    static const char *const keys[2][2] = {{"m_Padding.m_Left", "m_Padding.m_Right"},
                                           {"m_Padding.m_Top", "m_Padding.m_Bottom"}};
    return VEC2(field_float(group, keys[axis][0], 0), field_float(group, keys[axis][1], 0));
}

// Line groups

Demand ui_child_demand(const UiTree *tree, LineGroup group, UiNode *child, int axis) {
    Demand demand = {0};
    if (line_group_controls(group, axis)) {
        demand = ui_demand(tree, child, axis);
    } else {
        demand.min = child->place.size_delta.raw[axis];
        ui_fitted_size(tree, child, axis, &demand.min);
        demand.preferred = demand.min;
    }
    if (field_flag(group.fields, axis == 0 ? "m_ChildForceExpandWidth" : "m_ChildForceExpandHeight",
                   true)) {
        demand.flexible = fmaxf(demand.flexible, 1);
    }
    return demand;
}

Demand ui_group_demand(const UiTree *tree, LineGroup group, const UiNode *node, int axis) {
    const float spacing = field_float(group.fields, "m_Spacing", 0);
    Demand total = {0};
    float gap = 0;
    LIST_EACH (UiNode *, child, node->children) {
        if (!ui_is_arranged(*child)) {
            continue;
        }
        const Demand own = ui_child_demand(tree, group, *child, axis);
        const float scale = line_group_scale(group, *child, axis);
        if (axis == group.axis) {
            total = (Demand){total.min + gap + own.min * scale,
                             total.preferred + gap + own.preferred * scale,
                             total.flexible + own.flexible * scale};
        } else {
            total = (Demand){fmaxf(total.min, own.min * scale),
                             fmaxf(total.preferred, own.preferred * scale),
                             fmaxf(total.flexible, own.flexible * scale)};
        }
        gap = spacing;
    }
    const vec2s padding = group_padding(group.fields, axis);
    return (Demand){total.min + padding.x + padding.y,
                    fmaxf(total.min, total.preferred) + padding.x + padding.y, total.flexible};
}

// Grids

// The axis whose count of cells is fixed; or -1.
static int fixed_axis(const Field *grid) {
    return (int)glm_clamp(field_float(grid, "m_Constraint", 0), 0, 2) - 1;
}

float grid_cell_count(const Field *grid, int axis, float length, float children) {
    const float slack = 1e-3f; // as in Unity, so that an exact fit counts
    const float fixed = fmaxf(floorf(field_float(grid, "m_ConstraintCount", 2)), 1);
    if (fixed_axis(grid) >= 0) {
        return fixed_axis(grid) == axis ? fixed : fmaxf(ceilf(children / fixed), 1);
    }
    const float gap = field_vec2(grid, "m_Spacing", VEC2(0, 0)).raw[axis];
    const float pitch = field_vec2(grid, "m_CellSize", VEC2(100, 100)).raw[axis] + gap;
    const vec2s padding = group_padding(grid, axis);
    return pitch > 0 ? fmaxf(floorf((length - padding.x - padding.y + gap + slack) / pitch), 1)
                     : fmaxf(children, 1);
}

static float grid_length(const Field *grid, int axis, float cells) {
    const float gap = field_vec2(grid, "m_Spacing", VEC2(0, 0)).raw[axis];
    const vec2s padding = group_padding(grid, axis);
    return padding.x + padding.y +
           cells * (field_vec2(grid, "m_CellSize", VEC2(100, 100)).raw[axis] + gap) - gap;
}

static Demand grid_demand(const Field *grid, const UiNode *node, int axis) {
    const float children = (float)ui_arranged_count(node);
    if (fixed_axis(grid) < 0 && axis == 0) { // one column at least, and a square by preference
        return (Demand){grid_length(grid, 0, 1), grid_length(grid, 0, ceilf(sqrtf(children))),
                        UNSET};
    }
    const float cells =
        fixed_axis(grid) == axis
            ? grid_cell_count(grid, axis, 0, children)
            : ceilf(children / grid_cell_count(grid, !axis, node->size.x, children));
    return (Demand){grid_length(grid, axis, cells), grid_length(grid, axis, cells), UNSET};
}

// Single objects

static float image_length(const UiTree *tree, const UiNode *node, int axis) {
    const Sprite *sprite = &node->sprite;
    const int64_t type = field_int(node->image, "m_Type", IMAGE_TYPE_SIMPLE);
    if (sprite->shape == SPRITE_NONE) {
        return 0;
    }
    const bool stretches = type == IMAGE_TYPE_SLICED || type == IMAGE_TYPE_TILED;
    const float pixels = stretches ? sprite->border.raw[axis] + sprite->border.raw[axis + 2]
                                   : sprite->size.raw[axis];
    return pixels * ui_sprite_unit(tree, node);
}

static Demand larger(Demand a, Demand b) {
    return (Demand){fmaxf(a.min, b.min), fmaxf(a.preferred, b.preferred),
                    fmaxf(a.flexible, b.flexible)};
}

// Of its graphic and its group, whose layout priority is 0.
static Demand content_demand(const UiTree *tree, const UiNode *node, int axis) {
    Demand demand = {UNSET, UNSET, UNSET};
    if (node->image) {
        demand = (Demand){0, image_length(tree, node, axis), UNSET};
    } else if (node->text) {
        const float width = axis == 0 ? INFINITY : node->size.x;
        demand.min = node->text->style.typesetter == TYPESETTER_LEGACY ? 0 : UNSET;
        demand.preferred = ui_text_size(tree->import, node->text, width, tree->scale).raw[axis];
    }
    const LineGroup group = line_group_of(node);
    const Field *grid = object_script(node->object, SCRIPT_GRID_LAYOUT);
    if (group.fields) {
        return larger(demand, ui_group_demand(tree, group, node, axis));
    }
    return grid ? larger(demand, grid_demand(grid, node, axis)) : demand;
}

// The value of the highest priority that is set; the larger of two with the same.
static float by_priority(float content, const Field *element, const char *key) {
    const float given = field_float(element, key, UNSET);
    const int64_t priority = field_int(element, "m_LayoutPriority", 1);
    if (given < 0 || (priority < 0 && content >= 0)) {
        return fmaxf(content, 0);
    }
    return priority == 0 ? fmaxf(given, content) : given;
}

Demand ui_demand(const UiTree *tree, UiNode *node, int axis) {
    static const char *const keys[2][3] = {
        {"m_MinWidth", "m_PreferredWidth", "m_FlexibleWidth"},
        {"m_MinHeight", "m_PreferredHeight", "m_FlexibleHeight"}};
    if (!node->measured[axis]) {
        const Field *element = object_script(node->object, SCRIPT_LAYOUT_ELEMENT);
        const Demand content = content_demand(tree, node, axis);
        const float min = by_priority(content.min, element, keys[axis][0]);
        node->demands[axis] =
            (Demand){min, fmaxf(min, by_priority(content.preferred, element, keys[axis][1])),
                     by_priority(content.flexible, element, keys[axis][2])};
        node->measured[axis] = true;
    }
    return node->demands[axis];
}

bool ui_fitted_size(const UiTree *tree, UiNode *node, int axis, float *size) {
    enum { UNCONSTRAINED, MIN_SIZE, PREFERRED_SIZE };
    const int64_t fit = field_int(object_script(node->object, SCRIPT_CONTENT_SIZE_FITTER),
                                  axis == 0 ? "m_HorizontalFit" : "m_VerticalFit", UNCONSTRAINED);
    if (fit == UNCONSTRAINED) {
        return false;
    }
    const Demand demand = ui_demand(tree, node, axis);
    *size = fit == MIN_SIZE ? demand.min : demand.preferred;
    return true;
}
