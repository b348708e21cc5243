// TextMeshPro's components, and the materials that give their text its effects.
#pragma once

#include "load/unity/ui/ui_text.h"

// What TextMeshPro and TextMeshProUGUI share, as the base of their tables.
extern const FieldTable text_mesh_pro_fields;

UiText text_mesh_pro_read(Import *import, const Field *fields);
