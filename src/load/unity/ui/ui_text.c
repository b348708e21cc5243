#include "load/unity/ui/ui_text.h"

#include "load/unity/graph/scripts.h"

#include <ctype.h>
#include <string.h>

// In ems.
#define CHARACTER_WIDTH 0.55f
#define LINE_HEIGHT 1.15f

// The length of the rich-text tag that starts the text, or 0.
static size_t tag_length(const char *text) {
    const size_t longest = 128;
    if (text[0] != '<' || !(isalpha((unsigned char)text[1]) || text[1] == '/' || text[1] == '#')) {
        return 0;
    }
    const size_t length = 1 + strcspn(text + 1, "<>\n");
    return text[length] == '>' && length < longest ? length + 1 : 0;
}

static const char *plain_text(const char *text, bool rich, bool capitals, Arena *arena) {
    static const char zero_width_space[] = "\u200B"; // which empty input fields hold
    char *plain = arena_alloc(arena, strlen(text) + 1, 1);
    for (char *end = plain; plain && *text;) {
        const size_t tag = rich ? tag_length(text) : 0;
        if (tag > 0) {
            end = strncmp(text, "<br>", tag) == 0 ? stpcpy(end, "\n") : end;
            text += tag;
        } else if (strncmp(text, zero_width_space, strlen(zero_width_space)) == 0) {
            text += strlen(zero_width_space);
        } else if (*text++ != '\r') {
            *end++ = (char)(capitals && text[-1] >= 'a' && text[-1] <= 'z' ? text[-1] - 'a' + 'A'
                                                                           : text[-1]);
        }
    }
    return plain ? plain : "";
}

// Unity numbers the nine points of a rectangle row by row from the top left.
static vec2s read_anchor(const Field *fields, const char *path) {
    const int anchor = (int)glm_clamp(field_float(fields, path, 0), 0, 8);
    const int row = anchor / 3;
    return VEC2((float)(anchor % 3) / 2, 1 - (float)row / 2);
}

static UiText read_legacy(const Field *fields, Arena *arena) {
    const Field *font = field_get(fields, "m_FontData");
    const bool best_fit = field_flag(font, "m_BestFit", false);
    const float size = field_float(font, best_fit ? "m_MaxSize" : "m_FontSize", 14);
    return (UiText){.fields = fields,
                    .string = plain_text(field_text(fields, "m_Text", ""),
                                         field_flag(font, "m_RichText", true), false, arena),
                    .size = size > 0 ? size : 14,
                    .color = field_color(fields, "m_Color", VEC4(1, 1, 1, 1)),
                    .alignment = read_anchor(font, "m_Alignment"),
                    .wraps = !field_flag(font, "m_HorizontalOverflow", false),
                    .shrinks = best_fit};
}

static UiText read_text_mesh_pro(const Field *fields, Arena *arena) {
    enum { CENTER = 2, RIGHT = 4, GEOMETRY = 32, TOP = 256, BOTTOM = 1024, UNUSED = 0xFFFF };
    enum { UPPER_CASE = 16, SMALL_CAPITALS = 32 };
    int64_t align = field_int(fields, "m_textAlignment", UNUSED);
    if (align == UNUSED) {
        align = field_int(fields, "m_HorizontalAlignment", 1) |
                field_int(fields, "m_VerticalAlignment", TOP);
    }
    const bool capitals = field_int(fields, "m_fontStyle", 0) & (UPPER_CASE | SMALL_CAPITALS);
    return (UiText){
        .fields = fields,
        .string = plain_text(field_text(fields, "m_text", ""),
                             field_flag(fields, "m_isRichText", true), capitals, arena),
        .size = field_float(fields, "m_fontSize", 36),
        .color = field_color(fields, "m_fontColor", VEC4(1, 1, 1, 1)),
        .alignment = VEC2(align & (CENTER | GEOMETRY) ? 0.5f
                          : align & RIGHT             ? 1
                                                      : 0,
                          align & TOP      ? 1
                          : align & BOTTOM ? 0
                                           : 0.5f),
        .wraps = field_flag(field_either(fields, "m_TextWrappingMode", "m_enableWordWrapping"), "",
                            true)};
}

UiText ui_text_read(const GameObject *object, Arena *arena) {
    const Field *legacy = object_script(object, SCRIPT_TEXT);
    const Field *pro = object_script(object, SCRIPT_TEXT_MESH_PRO);
    const Field *in_world = object_script(object, SCRIPT_TEXT_MESH_PRO_3D);
    if (in_world) {
        UiText text = read_text_mesh_pro(in_world, arena);
        text.size *= field_flag(in_world, "m_isOrthographic", false) ? 1 : 0.1f;
        return text;
    }
    return legacy ? read_legacy(legacy, arena) : pro ? read_text_mesh_pro(pro, arena) : (UiText){0};
}

UiText ui_text_read_mesh(const Field *fields, Arena *arena) {
    const float default_font_size = 13;
    const float font_size = field_float(fields, "m_FontSize", 0);
    return (UiText){.fields = fields,
                    .string = plain_text(field_text(fields, "m_Text", ""),
                                         field_flag(fields, "m_RichText", true), false, arena),
                    .size = (font_size > 0 ? font_size : default_font_size) *
                            field_float(fields, "m_CharacterSize", 1) / 10,
                    .color = field_color(fields, "m_Color", VEC4(1, 1, 1, 1)),
                    .alignment = read_anchor(fields, "m_Anchor")};
}

// Whether the byte starts a UTF-8 character.
static bool starts_character(char byte) {
    return ((unsigned char)byte & 0xC0) != 0x80;
}

vec2s ui_text_extent(const UiText *text) {
    float lines = 1;
    float column = 0;
    float widest = 0;
    for (const char *at = text->string; *at; at++) {
        lines += (float)(*at == '\n');
        column = *at == '\n' ? 0 : column + (float)starts_character(*at);
        widest = fmaxf(widest, column);
    }
    return VEC2(widest * CHARACTER_WIDTH * text->size, lines * LINE_HEIGHT * text->size);
}

void ui_text_shrink(UiText *text, vec2s room) {
    const vec2s extent = ui_text_extent(text);
    // Wrapped lines fill the rectangle's area, and a line that cannot wrap its width.
    const float across =
        text->wraps ? sqrtf(room.x * room.y / (extent.x * extent.y)) : room.x / extent.x;
    text->size *= fminf(1, fminf(across, room.y / extent.y));
}
