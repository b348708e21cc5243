#include "load/unity/ui/ui_scripts.h"

typedef struct BaseClass {
    const char *keys[2]; // that it saves, and no class below it in the table does
    Script script;
    const char *what, *instead; // for the report; NULL when the base class decides the picture
} BaseClass;

#define DERIVED_GRAPHIC "a script derived from a UI graphic", "as the class that it derives from"

static const BaseClass base_classes[] = {
    {{"m_Sprite", "m_FillMethod"}, SCRIPT_IMAGE, DERIVED_GRAPHIC},
    {{"m_Texture", "m_UVRect"}, SCRIPT_RAW_IMAGE, DERIVED_GRAPHIC},
    {{"m_Text", "m_FontData"}, SCRIPT_TEXT, DERIVED_GRAPHIC},
    {{"m_fontAsset", "m_baseMaterial"}, SCRIPT_TEXT_MESH_PRO, DERIVED_GRAPHIC},
    {{"m_FillRect", "m_WholeNumbers"}, SCRIPT_SLIDER, NULL, NULL},
    {{"m_HandleRect", "m_NumberOfSteps"}, SCRIPT_SCROLLBAR, NULL, NULL},
    {{"toggleTransition", "m_IsOn"}, SCRIPT_TOGGLE, NULL, NULL},
    {{"m_Viewport", "m_MovementType"}, SCRIPT_SCROLL_RECT, NULL, NULL},
    {{"m_Material", "m_RaycastTarget"}, SCRIPT_UNKNOWN, "a custom UI graphic", "left out"},
    {{"m_Padding", "m_ChildAlignment"},
     SCRIPT_UNKNOWN,
     "a custom layout group",
     "its children as they were saved"},
};

// NULL for Unity's own scripts, and for those that derive from no UI class.
static const BaseClass *base_class_of(const Field *fields) {
    for (size_t i = 0; i < COUNT_OF(base_classes); i++) {
        const BaseClass *base = &base_classes[i];
        if (field_get(fields, base->keys[0]) && field_get(fields, base->keys[1])) {
            return script_of(fields) == SCRIPT_UNKNOWN ? base : NULL;
        }
    }
    return NULL;
}

Script ui_script_of(const Field *fields) {
    const BaseClass *base = base_class_of(fields);
    return base ? base->script : script_of(fields);
}

static bool is_running_script(const Entity *component) {
    return component->class_id == CLASS_SCRIPT && component_runs(component);
}

const Field *ui_script(const GameObject *object, Script script) {
    LIST_EACH (Entity *, component, object->components) {
        if (is_running_script(*component) && ui_script_of(&(*component)->fields) == script) {
            return &(*component)->fields;
        }
    }
    return NULL;
}

void ui_report_own_scripts(Project *project, const GameObject *object) {
    LIST_EACH (Entity *, component, object->components) {
        const Field *fields = &(*component)->fields;
        const BaseClass *base = is_running_script(*component) ? base_class_of(fields) : NULL;
        // TextMeshPro draws its fallback fonts through graphics of its own, which have this field.
        if (base && base->what && !field_get(fields, "m_TextComponent")) {
            project_gap(project, fields, object->name, base->what, base->instead);
        }
    }
}
