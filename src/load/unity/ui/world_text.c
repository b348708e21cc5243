// TextMesh and TextMeshPro's 3D text. Each becomes a world-space canvas of its own.
#include "io/path.h"
#include "load/unity/ui/canvases.h"
#include "load/unity/ui/text_mesh_pro.h"
#include "load/unity/ui/ui_frame.h"

#define TEXT_UNIT 0.1f // the object's units to a pixel of the font

typedef struct Label {
    UiText text;
    vec2s size; // in the object's units
    vec2s pivot;
    float unit;  // those units to the text's pixel
    float depth; // along the object's Z
} Label;

static void write_label(Import *import, const GameObject *object, const Label *label) {
    const Entity *renderer = object_component(object, CLASS_MESH_RENDERER);
    const vec2s size = glms_vec2_clamp(label->size, 1e-3f, 1e9f);
    const Entry canvas =
        canvas_begin(import, object, renderer ? &renderer->fields : label->text.fields);
    canvas_put_in_world(import, canvas, object, object, size, label->pivot);
    put_flag(canvas, "depth_test", "", label->text.depth_test, true);
    RectLayout frame = frame_in_units(frame_of_canvas(size, label->pivot), label->unit);
    frame.depth = label->depth;
    const Entry element = entry_append(canvas, "elements", label->text.fields);
    put_frame(element, &frame);
    put_ui_text(element, &label->text);
}

// A font's own material has the shader GUI/Text Shader, which shows through everything.
static bool has_font_shader(Import *import, const Entity *renderer) {
    enum { FONT_SHADER = 10101 };
    const Field *reference = field_item(field_get(&renderer->fields, "m_Materials"), 0);
    const Asset *asset = project_asset(&import->project, reference);
    if (!asset || !asset->path || !path_has_extension(asset->path, ".mat")) {
        return reference_id(reference) != 0;
    }
    const Field *fields = project_fields(&import->project, reference);
    if (reference_id(field_get(fields, "m_Shader")) == FONT_SHADER) {
        return true;
    }
    project_gap(&import->project, reference, renderer->owner->name, "a material on a TextMesh",
                "unlit, and hidden by nearer surfaces");
    return false;
}

void import_text_mesh(Import *import, const Entity *component) {
    const Field *fields = &component->fields;
    const Entity *renderer = object_component(component->owner, CLASS_MESH_RENDERER);
    Label label = {.unit = TEXT_UNIT * field_float(fields, "m_CharacterSize", 1),
                   .depth = field_float(fields, "m_OffsetZ", 0)};
    if (!renderer || !*field_text(fields, "m_Text", "") || !(label.unit > 0)) {
        return;
    }
    label.text = ui_text_read_mesh(import, fields);
    label.text.depth_test = !has_font_shader(import, renderer);
    label.size = glms_vec2_scale(ui_text_size(import, &label.text, INFINITY, 1), label.unit);
    // The anchor places the block, and the alignment each line within it.
    label.pivot = label.text.style.alignment;
    label.text.style.alignment.x = glm_clamp(field_float(fields, "m_Alignment", 0), 0, 2) / 2;
    write_label(import, component->owner, &label);
}

static bool has_disabled_renderer(const GameObject *object) {
    LIST_EACH (Entity *, component, object->components) {
        if ((*component)->class_id == CLASS_MESH_RENDERER) {
            return !component_runs(*component);
        }
    }
    return false;
}

static void import_text_mesh_pro(Import *import, const Entity *component) {
    const Field *fields = &component->fields;
    const GameObject *object = component->owner;
    if (!*field_text(fields, "m_text", "") || has_disabled_renderer(object)) {
        return;
    }
    Label label = {text_mesh_pro_read(import, fields), object->rect_size,
                   anchoring_read(object_transform(object)).pivot,
                   .unit = field_flag(fields, "m_isOrthographic", false) ? 1 : TEXT_UNIT};
    label.text.style.margin = glms_vec4_divs(label.text.style.margin, label.unit);
    // Before version 3.2, which added this field, vertex colours reached the shader unconverted.
    if (!field_get(fields, "m_TextWrappingMode")) {
        label.text.color =
            color_convert(label.text.color, import->settings.color_space, COLOR_SPACE_GAMMA);
    }
    write_label(import, object, &label);
}

// clang-format off
static const FieldTable text_mesh_fields = {
    .name = "TextMesh",
    .read = "m_Text, m_OffsetZ, m_CharacterSize, m_LineSpacing, m_Anchor, m_Alignment, m_FontSize, m_FontStyle, "
            "m_RichText, m_Font, m_Color",
    UNSUPPORTED({"m_TabSize", .harmless = "4", .instead = "four spaces"})};
// clang-format on

const ComponentType text_components[] = {
    {&text_mesh_fields, .class_id = CLASS_TEXT_MESH, .convert = import_text_mesh,
     .is_renderer = true},
    {&text_mesh_pro_fields, .script = SCRIPT_TEXT_MESH_PRO_3D, .convert = import_text_mesh_pro,
     .is_renderer = true},
    {&text_mesh_pro_fields, .script = SCRIPT_TEXT_MESH_PRO},
    {0},
};
