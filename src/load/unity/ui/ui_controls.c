#include "load/unity/ui/ui_controls.h"

#include "load/unity/ui/ui_scripts.h"

// clang-format off
static const FieldTable selectable_fields = {
    .name = "Selectable",
    .read = "m_Transition, m_Colors, m_SpriteState, m_Interactable, m_TargetGraphic",
    // Its Animator, if it has one, is reported as any other is.
    .no_effect = "m_Navigation, m_AnimationTriggers, m_On*, onValueChanged"};
static const FieldTable button_fields = {.name = "Button", .base = &selectable_fields};
static const FieldTable toggle_fields = {
    .name = "Toggle", .base = &selectable_fields,
    .read = "graphic, m_IsOn", .no_effect = "toggleTransition, m_Group"};
static const FieldTable slider_fields = {
    .name = "Slider", .base = &selectable_fields,
    .read = "m_FillRect, m_HandleRect, m_Direction, m_MinValue, m_MaxValue, m_WholeNumbers, m_Value"};
static const FieldTable scrollbar_fields = {
    .name = "Scrollbar", .base = &selectable_fields,
    .read = "m_HandleRect, m_Direction, m_Value, m_Size, m_NumberOfSteps"};
// The editor copies what these two show into their labels, which are saved with it.
static const FieldTable dropdown_fields = {
    .name = "Dropdown", .base = &selectable_fields,
    .no_effect = "m_Template, m_Caption*, m_Placeholder, m_Item*, m_Value, m_MultiSelect, m_Options, "
                 "m_AlphaFadeSpeed"};
static const FieldTable input_field_fields = {
    .name = "InputField", .base = &selectable_fields,
    .no_effect = "m_Text*, m_Placeholder, m_ContentType, m_Input*, m_AsteriskChar, m_KeyboardType, "
                 "m_Line*, m_Hide*, m_Character*, m_Caret*, m_CustomCaretColor, m_SelectionColor, "
                 "m_ReadOnly, m_ShouldActivateOnSelect, m_VerticalScrollbar*, m_LayoutGroup, "
                 "m_ScrollSensitivity, m_RegexValue, m_Global*, m_RichText, m_ResetOnDeActivation, "
                 "m_RestoreOriginalTextOnEscape, m_isRichTextEditingAllowed, m_KeepTextSelectionVisible, "
                 "m_EndEdit, m_ReleaseSelection, isAlert"};
static const FieldTable scroll_rect_fields = {
    .name = "ScrollRect",
    .read = "m_Viewport, m_HorizontalScrollbar*, m_VerticalScrollbar*",
    .no_effect = "m_Content, m_Horizontal, m_Vertical, m_MovementType, m_Elasticity, m_Inertia, "
                 "m_DecelerationRate, m_ScrollSensitivity, m_OnValueChanged"};
// clang-format on

const ComponentType control_components[] = {
    {&selectable_fields, .script = SCRIPT_SELECTABLE},
    {&button_fields, .script = SCRIPT_BUTTON},
    {&toggle_fields, .script = SCRIPT_TOGGLE},
    {&slider_fields, .script = SCRIPT_SLIDER},
    {&scrollbar_fields, .script = SCRIPT_SCROLLBAR},
    {&dropdown_fields, .script = SCRIPT_DROPDOWN},
    {&input_field_fields, .script = SCRIPT_INPUT_FIELD},
    {&scroll_rect_fields, .script = SCRIPT_SCROLL_RECT},
    {0},
};

static void apply_transition(const UiTree *tree, const UiNode *node, const Entity *control) {
    enum { COLOR_TINT = 1, SPRITE_SWAP = 2 };
    const Field *fields = &control->fields;
    UiNode *target = ui_tree_follow(tree, control, "m_TargetGraphic");
    const bool usable = node->interactable && field_flag(fields, "m_Interactable", true);
    const int64_t transition = field_int(fields, "m_Transition", COLOR_TINT);
    const Field *swapped = field_get(fields, "m_SpriteState.m_DisabledSprite");
    if (target && transition == COLOR_TINT) {
        const char *color = usable ? "m_Colors.m_NormalColor" : "m_Colors.m_DisabledColor";
        target->tint = glms_vec4_scale(field_color(fields, color, COLOR_WHITE),
                                       field_float(fields, "m_Colors.m_ColorMultiplier", 1));
    } else if (target && transition == SPRITE_SWAP && !usable && reference_id(swapped) != 0) {
        target->sprite = sprite_resolve(tree->import, swapped);
    }
}

static void apply_toggle(const UiTree *tree, const Entity *toggle) {
    UiNode *mark = ui_tree_follow(tree, toggle, "graphic");
    if (mark) {
        mark->tint.w = field_flag(&toggle->fields, "m_IsOn", false) ? 1 : 0;
    }
}

// Stretches a part over its parent, but from `low` to `high` along the control's direction.
static void span_track(UiNode *part, const Field *control, float low, float high) {
    enum { LEFT_TO_RIGHT, RIGHT_TO_LEFT, BOTTOM_TO_TOP, TOP_TO_BOTTOM };
    const int64_t direction = field_int(control, "m_Direction", LEFT_TO_RIGHT);
    const int axis = direction == BOTTOM_TO_TOP || direction == TOP_TO_BOTTOM;
    const bool reversed = direction == RIGHT_TO_LEFT || direction == TOP_TO_BOTTOM;
    if (part) {
        part->place.anchor_min = VEC2(0, 0);
        part->place.anchor_max = VEC2(1, 1);
        part->place.anchor_min.raw[axis] = reversed ? 1 - high : low;
        part->place.anchor_max.raw[axis] = reversed ? 1 - low : high;
    }
}

static void apply_slider(const UiTree *tree, const Entity *slider) {
    const Field *fields = &slider->fields;
    const float min = field_float(fields, "m_MinValue", 0);
    const float max = field_float(fields, "m_MaxValue", 1);
    const float saved = field_float(fields, "m_Value", 0);
    const float value = field_flag(fields, "m_WholeNumbers", false) ? rintf(saved) : saved;
    const float share = min == max ? 0 : interval_clamp(INTERVAL_UNIT, (value - min) / (max - min));
    UiNode *fill = ui_tree_follow(tree, slider, "m_FillRect");
    const bool fills_itself = fill && field_int(fill->image, "m_Type", 0) == IMAGE_TYPE_FILLED;
    if (fills_itself) {
        fill->fill_amount = share;
    }
    span_track(fill, fields, 0, fills_itself ? 1 : share);
    span_track(ui_tree_follow(tree, slider, "m_HandleRect"), fields, share, share);
}

static void apply_scrollbar(const UiTree *tree, const Entity *scrollbar) {
    const Field *fields = &scrollbar->fields;
    const float size = interval_clamp(INTERVAL_UNIT, field_float(fields, "m_Size", 0.2f));
    const float gaps = field_float(fields, "m_NumberOfSteps", 0) - 1;
    const float value = interval_clamp(INTERVAL_UNIT, field_float(fields, "m_Value", 0));
    const float start = (gaps >= 1 ? rintf(value * gaps) / gaps : value) * (1 - size);
    span_track(ui_tree_follow(tree, scrollbar, "m_HandleRect"), fields, start, start + size);
}

// Makes a part span its parent along an axis, but for `inset`.
static void stretch(UiNode *part, int axis, float inset) {
    part->place.anchor_min.raw[axis] = 0;
    part->place.anchor_max.raw[axis] = 1;
    part->place.position.raw[axis] = 0;
    part->place.size_delta.raw[axis] = -inset;
}

// Outside play mode both scrollbars count as needed, so the viewport always makes room for them.
static void apply_scroll_rect(const UiTree *tree, const UiNode *node, const Entity *scroll) {
    enum { EXPANDS_VIEWPORT = 2 };
    static const struct {
        const char *bar, *visibility, *spacing;
    } keys[] = {
        // By the axis along which each takes up room.
        {"m_VerticalScrollbar", "m_VerticalScrollbarVisibility", "m_VerticalScrollbarSpacing"},
        {"m_HorizontalScrollbar", "m_HorizontalScrollbarVisibility",
         "m_HorizontalScrollbarSpacing"},
    };
    const Field *fields = &scroll->fields;
    UiNode *viewport = ui_tree_follow(tree, scroll, "m_Viewport");
    bool expands[2];
    float insets[2];
    for (int axis = 0; axis < 2; axis++) {
        const Entity *bar = entity_follow(scroll, field_get(fields, keys[axis].bar));
        const GameObject *object = bar ? bar->owner : NULL;
        if (!viewport || viewport->parent != node || (object && object->parent != node->object)) {
            return;
        }
        expands[axis] = object && field_int(fields, keys[axis].visibility, 0) == EXPANDS_VIEWPORT;
        insets[axis] = object ? anchoring_read(object_transform(object)).size_delta.raw[axis] +
                                    field_float(fields, keys[axis].spacing, 0)
                              : 0;
    }
    for (int axis = 0; (expands[0] || expands[1]) && axis < 2; axis++) {
        stretch(viewport, axis, expands[axis] ? insets[axis] : 0);
        UiNode *other_bar = ui_tree_follow(tree, scroll, keys[!axis].bar);
        if (expands[axis] && other_bar) {
            stretch(other_bar, axis, insets[axis]);
        }
    }
}

static void apply_control(const UiTree *tree, const UiNode *node, const Entity *component) {
    const Script script = ui_script_of(&component->fields);
    // Scripts that derive from Selectable save its fields too.
    if (field_get(&component->fields, "m_TargetGraphic")) {
        apply_transition(tree, node, component);
    }
    if (script == SCRIPT_TOGGLE) {
        apply_toggle(tree, component);
    } else if (script == SCRIPT_SLIDER) {
        apply_slider(tree, component);
    } else if (script == SCRIPT_SCROLLBAR) {
        apply_scrollbar(tree, component);
    } else if (script == SCRIPT_SCROLL_RECT) {
        apply_scroll_rect(tree, node, component);
    }
}

void ui_apply_controls(const UiTree *tree) {
    LIST_EACH (UiNode *, node, tree->nodes) {
        LIST_EACH (Entity *, component, (*node)->object->components) {
            if ((*component)->class_id == CLASS_SCRIPT && component_runs(*component)) {
                apply_control(tree, *node, *component);
            }
        }
    }
}
