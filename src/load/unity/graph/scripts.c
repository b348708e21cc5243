#include "load/unity/graph/scripts.h"

#include <string.h>

typedef struct KnownScript {
    const char *guid;
    Script script;
    int64_t library_id; // in the DLL that held it: UnityEngine.UI's before 2019.2, or TextMeshPro's
} KnownScript;

static const KnownScript known_scripts[] = {
    {"bf2edee5c58d82540a51f03df9d42094", SCRIPT_URP_ASSET, 0},
    {"0cf1dab834d4ec34195b920ea7bbf9ec", SCRIPT_HDRP_ASSET, 0},
    {"de640fe3d0db1804a85f9fc8f5cadab6", SCRIPT_UNIVERSAL_RENDERER, 0},
    {"11145981673336645838492a2d98e247", SCRIPT_2D_RENDERER, 0},
    {"f62c9c65cf3354c93be831c8bc075510", SCRIPT_AMBIENT_OCCLUSION, 0},
    {"a79441f348de89743a2939f4d699eac1", SCRIPT_CAMERA_DATA, 0},
    {"474bcb49853aa07438625e644c072ee6", SCRIPT_LIGHT_DATA, 0},
    {"073797afb82c5a1438f328866b10b3f0", SCRIPT_LIGHT_2D, 0},
    {"172515602e62fb746b5d573b38a5fe58", SCRIPT_VOLUME, 0},
    {"0b2db86121404754db890f4c8dfe81b2", SCRIPT_BLOOM, 0},
    {"899c54efeace73346a0a16faa3afe726", SCRIPT_VIGNETTE, 0},
    {"66f335fb1ffd8684294ad653bf1c7564", SCRIPT_COLOR_ADJUSTMENTS, 0},
    {"97c23e3b12dc18c42a140437e53d3951", SCRIPT_TONEMAPPING, 0},
    {"c01700fd266d6914ababb731e09af2eb", SCRIPT_DEPTH_OF_FIELD, 0},
    {"ccf1aba9553839d41ae37dd52e9ebcce", SCRIPT_MOTION_BLUR, 0},
    {"0cd44c1031e13a943bb63640046fad76", SCRIPT_CANVAS_SCALER, 1980459831},
    {"fe87c0e1cc204ed48ad3b37840f39efc", SCRIPT_IMAGE, -765806418},
    {"1344c3c82d62a2a41a3576d8abb8e3ea", SCRIPT_RAW_IMAGE, -98529514},
    {"5f7201a12d95ffc409449d95f23cf332", SCRIPT_TEXT, 708705254},
    {"f4688fdb7df04437aeb418b961361dc5", SCRIPT_TEXT_MESH_PRO, 1453722849},
    {"9541d86e2fd84c1d9990edf0852d74ab", SCRIPT_TEXT_MESH_PRO_3D, -806885394},
    {"31a19414c41e5ae4aae2af33fee712f6", SCRIPT_MASK, -1200242548},
    {"3312d7739989d2b4e91e6319e9a96d76", SCRIPT_RECT_MASK, -146154839},
    {"30649d3a9faa99c48a7b1166b86bf2a0", SCRIPT_HORIZONTAL_LAYOUT, -405508275},
    {"59f8146938fff824cb5fd77236b75775", SCRIPT_VERTICAL_LAYOUT, 1297475563},
    {"8a8695521f0d02e499659fee002a26c2", SCRIPT_GRID_LAYOUT, -2095666955},
    {"306cc8c2b49d7114eaa3623786fc2126", SCRIPT_LAYOUT_ELEMENT, 1679637790},
    {"3245ec927659c4140ac4f8d17403cc18", SCRIPT_CONTENT_SIZE_FITTER, 1741964061},
    {"86710e43de46f6f4bac7c8e50813a599", SCRIPT_ASPECT_RATIO_FITTER, -1254083943},
    {"4e29b1a8efbd4b44bb3f3716e73f07ff", SCRIPT_BUTTON, 1392445389},
    {"9085046f02f69544eb97fd06b6048fe2", SCRIPT_TOGGLE, 2109663825},
    {"67db9e8f0e2ae9c40bc1e2b64352a6b4", SCRIPT_SLIDER, -113659843},
    {"2a4db7a114972834c8e4117be1d82ba3", SCRIPT_SCROLLBAR, -2061169968},
    {"1aa08ab6e0800fa44ae55d278d1423e3", SCRIPT_SCROLL_RECT, 1367256648},
    {"7a98125502f715b4b83cfb77b434e436", SCRIPT_SELECTABLE, -234403039},
    {"0d0b652f32a2cc243917e4028fa0f046", SCRIPT_DROPDOWN, 853051423},
    {"7b743370ac3e4ec2a1668f5455a8ef8a", SCRIPT_DROPDOWN, 0},
    {"d199490a83bb2b844b9695cbf13b01ef", SCRIPT_INPUT_FIELD, 575553740},
    {"2da0c512f12947e489f739169773d7ca", SCRIPT_INPUT_FIELD, 0},
    {"e19747de3f5aca642ab2be37e372fb86", SCRIPT_UI_OUTLINE, -900027084},
    {"cfabb0440166ab443bba8876756fdfa9", SCRIPT_UI_SHADOW, 1573420865},
    {"07994bfe8b0e4adb97d706de5dea48d5", SCRIPT_TEXT_SUB_MESH, 0},
    {"8233d90336aea43098adf6dbabd606a2", SCRIPT_PROBUILDER_MESH, 0},
};

static bool names_script(const char *given_guid, int64_t given_id, const char *guid,
                         int64_t library_id) {
    // That ID is a hash of the class's full name. Each build of the DLL has a GUID of its own.
    return (library_id != 0 && given_id == library_id) ||
           (*given_guid == *guid && strcmp(given_guid, guid) == 0);
}

bool script_is(const Field *fields, const char *guid, int64_t library_id) {
    const Field *reference = field_get(fields, "m_Script");
    return names_script(reference_guid(reference), reference_id(reference), guid, library_id);
}

Script script_of(const Field *fields) {
    const Field *reference = field_get(fields, "m_Script");
    const char *guid = reference_guid(reference);
    const int64_t id = reference_id(reference);
    for (size_t i = 0; *guid && i < COUNT_OF(known_scripts); i++) {
        if (names_script(guid, id, known_scripts[i].guid, known_scripts[i].library_id)) {
            return known_scripts[i].script;
        }
    }
    return SCRIPT_UNKNOWN;
}

Script component_script(const Entity *component) {
    return component->class_id == CLASS_SCRIPT ? script_of(&component->fields) : SCRIPT_UNKNOWN;
}

const Entity *object_find_script(const GameObject *object, Script script) {
    LIST_EACH (Entity *, component, object->components) {
        if (component_script(*component) == script) {
            return *component;
        }
    }
    return NULL;
}

const Field *object_script(const GameObject *object, Script script) {
    const Entity *component = object_find_script(object, script);
    return component && field_flag(&component->fields, "m_Enabled", true) ? &component->fields
                                                                          : NULL;
}
