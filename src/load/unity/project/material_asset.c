#include "load/unity/project/material_asset.h"

#include <ctype.h>
#include <string.h>

MaterialAsset material_asset_read(Project *project, const Field *fields) {
    MaterialAsset material = {0};
    for (int i = 0; fields && i < MAX_MATERIAL_ANCESTRY; i++) {
        material.ancestry[i] = fields;
        fields = project_fields(project, field_get(fields, "m_Parent"));
    }
    return material;
}

static bool is_word_character(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static bool has_word(const char *text, const char *word) {
    for (const char *at = *word ? strstr(text, word) : NULL; at; at = strstr(at + 1, word)) {
        if ((at == text || !is_word_character(at[-1])) && !is_word_character(at[strlen(word)])) {
            return true;
        }
    }
    return false;
}

static bool name_matches(const char *name, const char *pattern, size_t length) {
    const bool prefix = pattern[length - 1] == '*';
    return strncmp(name, pattern, length - prefix) == 0 && (prefix || name[length] == '\0');
}

static const Field *find_in_list(const MaterialAsset *material, const Field *list,
                                 const char *pattern, size_t length) {
    FIELD_EACH (entry, list) {
        // Materials last saved by Unity 5 hold pairs, and later ones maps of one key.
        const char *old_name = field_text(entry, "first.name", NULL);
        const Field *value = old_name ? field_get(entry, "second") : field_item(entry, 0);
        const char *name = old_name ? old_name : value ? value->key : "";
        if (value && name_matches(name, pattern, length) &&
            (!material->source || has_word(material->source, name))) {
            return value;
        }
    }
    return NULL;
}

static const Field *find_property(const MaterialAsset *material, const char *list,
                                  const char *names, bool needs_texture) {
    while (*names) {
        const size_t length = strcspn(names, " ");
        const Field *value = NULL;
        for (int i = 0; !value && i < MAX_MATERIAL_ANCESTRY; i++) {
            const Field *saved = field_get(material->ancestry[i], "m_SavedProperties");
            value = find_in_list(material, field_get(saved, list), names, length);
        }
        if (value && (!needs_texture || reference_id(field_get(value, "m_Texture")) != 0)) {
            return value;
        }
        names += length + (names[length] == ' ');
    }
    return NULL;
}

float material_float(const MaterialAsset *material, const char *names, float fallback) {
    return field_float(find_property(material, "m_Floats", names, false), "", fallback);
}

vec4s material_color(const MaterialAsset *material, const char *names, vec4s fallback) {
    return field_color(find_property(material, "m_Colors", names, false), "", fallback);
}

const Field *material_texture(const MaterialAsset *material, const char *names) {
    return find_property(material, "m_TexEnvs", names, true);
}

const Field *material_slot(const MaterialAsset *material, const char *names) {
    const Field *filled = material_texture(material, names);
    return filled ? filled : find_property(material, "m_TexEnvs", names, false);
}

bool material_has_keyword(const MaterialAsset *material, const char *keyword) {
    FIELD_EACH (valid, field_get(material->ancestry[0], "m_ValidKeywords")) {
        if (strcmp(field_text(valid, "", ""), keyword) == 0) {
            return true;
        }
    }
    return has_word(field_text(material->ancestry[0], "m_ShaderKeywords", ""), keyword);
}
