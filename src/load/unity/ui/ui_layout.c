#include "load/unity/ui/ui_layout.h"

#include "load/unity/ui/ui_measure.h"

// clang-format off
static const FieldTable group_fields = {.name = "LayoutGroup", .read = "m_Padding, m_ChildAlignment, m_Spacing"};
static const FieldTable line_group_fields = {
    .name = "HorizontalOrVerticalLayoutGroup", .base = &group_fields,
    .read = "m_ChildForceExpand*, m_ChildControl*, m_ChildScale*, m_ReverseArrangement"};
static const FieldTable grid_fields = {
    .name = "GridLayoutGroup", .base = &group_fields,
    .read = "m_StartCorner, m_StartAxis, m_CellSize, m_Constraint, m_ConstraintCount"};
static const FieldTable element_fields = {
    .name = "LayoutElement",
    .read = "m_IgnoreLayout, m_Min*, m_Preferred*, m_Flexible*, m_LayoutPriority",
    UNSUPPORTED({"m_MaxWidth", .harmless = "-1"}, {"m_MaxHeight", .harmless = "-1"})};
static const FieldTable size_fitter_fields = {.name = "ContentSizeFitter", .read = "m_HorizontalFit, m_VerticalFit"};
static const FieldTable aspect_fitter_fields = {.name = "AspectRatioFitter", .read = "m_AspectMode, m_AspectRatio"};
// clang-format on

const ComponentType layout_components[] = {
    {&line_group_fields, .script = SCRIPT_HORIZONTAL_LAYOUT},
    {&line_group_fields, .script = SCRIPT_VERTICAL_LAYOUT},
    {&grid_fields, .script = SCRIPT_GRID_LAYOUT},
    {&element_fields, .script = SCRIPT_LAYOUT_ELEMENT},
    {&size_fitter_fields, .script = SCRIPT_CONTENT_SIZE_FITTER},
    {&aspect_fitter_fields, .script = SCRIPT_ASPECT_RATIO_FITTER},
    {0},
};

// A length that follows its group's: rate * (the group's length) + base. The rates become anchors,
// so that a converted layout still stretches with the picture.
typedef struct Length {
    float rate, base;
} Length;

static Length fixed(float length) {
    return (Length){0, length};
}

// a + b * factor
static Length plus(Length a, Length b, float factor) {
    return (Length){a.rate + b.rate * factor, a.base + b.base * factor};
}

// From the left or the top: 0, a half or 1. Unity numbers the nine points row by row.
static float alignment(const Field *group, int axis) {
    const int64_t anchor = field_int(group, "m_ChildAlignment", 0);
    const int64_t column = anchor % 3;
    const int64_t row = anchor / 3;
    return (float)(axis == 0 ? column : row) / 2;
}

// Where content of this length starts once it is aligned within the group's padding.
static Length aligned_start(const Field *group, int axis, Length content) {
    const vec2s padding = group_padding(group, axis);
    const Length spare = plus((Length){1, -padding.x - padding.y}, content, -1);
    return plus(fixed(padding.x), spare, alignment(group, axis));
}

// Puts a child `start` from its parent's left or top edge.
static void set_span(Anchoring *place, int axis, Length start, Length length, float scale) {
    const float pivot = place->pivot.raw[axis];
    const Length along = plus(start, length, (axis == 0 ? pivot : 1 - pivot) * scale);
    const Length position = axis == 0 ? along : plus((Length){1, 0}, along, -1);
    place->anchor_min.raw[axis] = position.rate - pivot * length.rate;
    place->anchor_max.raw[axis] = place->anchor_min.raw[axis] + length.rate;
    place->position.raw[axis] = position.base;
    place->size_delta.raw[axis] = length.base;
}

// Line groups

// A child whose size the group does not control keeps it, and is aligned in its cell.
static void fill_cell(LineGroup group, UiNode *child, int axis, Length start, Length cell,
                      Demand demand) {
    const Length length = line_group_controls(group, axis) ? cell : fixed(demand.preferred);
    start = plus(start, plus(cell, length, -1), alignment(group.fields, axis));
    set_span(&child->place, axis, start, length, line_group_scale(group, child, axis));
}

static void arrange_across(const UiTree *tree, LineGroup group, const UiNode *node, int axis) {
    const vec2s padding = group_padding(group.fields, axis);
    const float room = node->size.raw[axis] - padding.x - padding.y;
    LIST_EACH (UiNode *, child, node->children) {
        if (!ui_is_arranged(*child)) {
            continue;
        }
        const Demand demand = ui_child_demand(tree, group, *child, axis);
        Length cell = {1, -padding.x - padding.y};
        if (room < demand.min) {
            cell = fixed(demand.min);
        } else if (demand.flexible == 0 && room > demand.preferred) {
            cell = fixed(demand.preferred);
        }
        const Length scaled = plus(fixed(0), cell, line_group_scale(group, *child, axis));
        fill_cell(group, *child, axis, aligned_start(group.fields, axis, scaled), cell, demand);
    }
}

// Children get their least sizes, then grow together to their preferred ones, then share the rest.
static void arrange_along(const UiTree *tree, LineGroup group, const UiNode *node, int axis) {
    const Demand total = ui_group_demand(tree, group, node, axis);
    const vec2s padding = group_padding(group.fields, axis);
    const float size = node->size.raw[axis];
    Length start = fixed(padding.x);
    Length growth = fixed(size >= total.preferred ? 1 : 0);
    Length share = fixed(0); // for each unit of flexibility
    if (size > total.min && size < total.preferred) {
        growth = plus(fixed(0), (Length){1, -total.min}, 1 / (total.preferred - total.min));
    } else if (size >= total.preferred && total.flexible != 0) {
        share = plus(fixed(0), (Length){1, -total.preferred}, 1 / total.flexible);
    } else if (size >= total.preferred) {
        start = aligned_start(group.fields, axis, fixed(total.preferred - padding.x - padding.y));
    }
    const bool reversed = field_flag(group.fields, "m_ReverseArrangement", false);
    for (size_t i = 0; i < node->children.count; i++) {
        UiNode *child = node->children.items[reversed ? node->children.count - 1 - i : i];
        if (!ui_is_arranged(child)) {
            continue;
        }
        const Demand demand = ui_child_demand(tree, group, child, axis);
        const Length cell = plus(plus(fixed(demand.min), growth, demand.preferred - demand.min),
                                 share, demand.flexible);
        fill_cell(group, child, axis, start, cell, demand);
        start = plus(start, cell, line_group_scale(group, child, axis));
        start.base += field_float(group.fields, "m_Spacing", 0);
    }
}

// Grids

static void arrange_grid(const Field *grid, const UiNode *node) {
    const vec2s cell = field_vec2(grid, "m_CellSize", VEC2(100, 100));
    const vec2s gap = field_vec2(grid, "m_Spacing", VEC2(0, 0));
    const int major = field_flag(grid, "m_StartAxis", false); // the axis that fills first
    const float children = (float)ui_arranged_count(node);
    vec2s cells;
    cells.raw[major] =
        fminf(grid_cell_count(grid, major, node->size.raw[major], children), children);
    // Rows that overflow the group do not count when it is aligned.
    cells.raw[!major] = fminf(grid_cell_count(grid, !major, node->size.raw[!major], children),
                              ceilf(children / cells.raw[major]));
    float index = 0;
    LIST_EACH (UiNode *, child, node->children) {
        if (!ui_is_arranged(*child)) {
            continue;
        }
        for (int axis = 0; axis < 2; axis++) {
            const float pitch = cell.raw[axis] + gap.raw[axis];
            const float step =
                axis == major ? fmodf(index, cells.raw[major]) : floorf(index / cells.raw[major]);
            const bool backwards = field_int(grid, "m_StartCorner", 0) & (1 << axis);
            Length start =
                aligned_start(grid, axis, fixed(cells.raw[axis] * pitch - gap.raw[axis]));
            start.base += (backwards ? cells.raw[axis] - 1 - step : step) * pitch;
            set_span(&(*child)->place, axis, start, fixed(cell.raw[axis]), 1);
        }
        index++;
    }
}

// Fitters

static void fit_aspect(UiNode *node, vec2s outer) {
    enum { NONE, WIDTH_CONTROLS_HEIGHT, HEIGHT_CONTROLS_WIDTH, FIT_IN_PARENT, ENVELOPE_PARENT };
    const Field *fitter = object_script(node->object, SCRIPT_ASPECT_RATIO_FITTER);
    const int64_t mode = field_int(fitter, "m_AspectMode", NONE);
    const float ratio = glm_clamp(field_float(fitter, "m_AspectRatio", 1), 1e-3f, 1e3f);
    Anchoring *place = &node->place;
    bool width_leads = mode == WIDTH_CONTROLS_HEIGHT;
    if (mode == FIT_IN_PARENT || mode == ENVELOPE_PARENT) {
        *place = (Anchoring){.anchor_max = VEC2(1, 1), .pivot = place->pivot};
        width_leads = (outer.y * ratio < outer.x) != (mode == FIT_IN_PARENT);
    }
    const vec2s size = anchoring_size(place, outer);
    if (width_leads) {
        anchoring_resize(place, 1, size.x / ratio);
    } else if (mode != NONE) {
        anchoring_resize(place, 0, size.y * ratio);
    }
}

static void lay_out_axis(const UiTree *tree, UiNode *node, int axis, vec2s outer, bool unbound) {
    float fitted;
    if (unbound && ui_fitted_size(tree, node, axis, &fitted)) {
        anchoring_resize(&node->place, axis, fitted);
    }
    if (unbound) {
        fit_aspect(node, outer);
    }
    node->size = anchoring_size(&node->place, outer);
    const LineGroup group = line_group_of(node);
    const Field *grid = object_script(node->object, SCRIPT_GRID_LAYOUT);
    if (group.fields && axis == group.axis) {
        arrange_along(tree, group, node, axis);
    } else if (group.fields) {
        arrange_across(tree, group, node, axis);
    } else if (grid) {
        arrange_grid(grid, node);
    }
    LIST_EACH (UiNode *, child, node->children) {
        lay_out_axis(tree, *child, axis, node->size, true);
    }
}

void ui_lay_out(const UiTree *tree, UiNode *root, vec2s outer, bool unbound) {
    // An aspect fitter can make a width follow a height, which Unity settles in a second rebuild.
    int rounds = 1;
    LIST_EACH (UiNode *, node, tree->nodes) {
        rounds = object_script((*node)->object, SCRIPT_ASPECT_RATIO_FITTER) ? 2 : rounds;
    }
    for (int round = 0; round < rounds; round++) {
        LIST_EACH (UiNode *, node, tree->nodes) {
            (*node)->measured[0] = (*node)->measured[1] = false;
        }
        lay_out_axis(tree, root, 0, outer, unbound);
        lay_out_axis(tree, root, 1, outer, unbound);
    }
}
