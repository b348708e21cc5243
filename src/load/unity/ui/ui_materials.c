#include "load/unity/ui/ui_materials.h"

#include "load/unity/project/material_asset.h"

// Built-in shaders that draw as a graphic with no material does, but for their _Color.
static bool is_default_shader(const Field *shader) {
    enum { SPRITES_DEFAULT = 10753, UI_DEFAULT = 10770, UI_DEFAULT_FONT = 10782 };
    const int64_t id = reference_id(shader);
    return reference_has_guid(shader, GUID_BUILTIN_EXTRA) &&
           (id == SPRITES_DEFAULT || id == UI_DEFAULT || id == UI_DEFAULT_FONT);
}

bool put_ui_material(Import *import, Entry element, const GameObject *object) {
    enum { SPRITES_DEFAULT_MATERIAL = 10754, FONT_MATERIAL = 10100 };
    Project *project = &import->project;
    const Field *reference = field_get(element.fields, "m_Material");
    const int64_t id = reference_id(reference);
    if (id == 0 || id == SPRITES_DEFAULT_MATERIAL || id == FONT_MATERIAL) {
        return true;
    }
    const Field *fields = project_fields(project, reference);
    if (!is_default_shader(field_get(fields, "m_Shader"))) {
        project_gap(project, reference, object->name, "a material on a UI graphic",
                    "as with the default material");
        return false;
    }
    const MaterialAsset material = material_asset_read(project, fields);
    if (!entry_has(element, "tint")) {
        put_color(element, "tint", "m_Material", material_color(&material, "_Color", COLOR_WHITE),
                  COLOR_WHITE);
    }
    return true;
}
