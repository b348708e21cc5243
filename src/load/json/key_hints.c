#include "load/json/key_hints.h"

#define ALPHA_ADVICE                                                                               \
    "put the alpha in \"color\", as in \"#ffffff80\", and set \"surface\" to \"transparent\""

static const KeyHint hints[] = {
    // Materials
    {"roughness", "smoothness", "use \"smoothness\", which is 1 - roughness"},
    {"roughnessFactor", "smoothness", "use \"smoothness\", which is 1 - roughness"},
    {"roughnessMap", "metallic_map",
     "use \"metallic_map\" with \"map_channels\": \"gltf\", which has roughness in green"},
    {"shininess", "smoothness", "use \"smoothness\", from 0 to 1"},
    {"gloss", "smoothness", NULL},
    {"metalness", "metallic", NULL},
    {"opacity", "surface", ALPHA_ADVICE},
    {"alpha", "surface", ALPHA_ADVICE},
    {"transparency", "surface", ALPHA_ADVICE},
    {"transparent", "surface", "set \"surface\" to \"transparent\""},
    {"alphaMode", "surface", NULL},
    {"alphaTest", "cutoff", "use \"cutoff\", and set \"surface\" to \"cutout\""},
    {"albedo", "texture", "use \"color\", or \"texture\" for an image"},
    {"diffuse", "texture", "use \"color\", or \"texture\" for an image"},
    {"map", "texture", NULL},
    {"albedoMap", "texture", NULL},
    {"diffuseMap", "texture", NULL},
    {"aoMap", "occlusion_map", NULL},
    {"doubleSided", "cull", "set \"cull\" to \"off\""},
    {"twoSided", "cull", "set \"cull\" to \"off\""},
    {"unlit", "shader", "set \"shader\" to \"unlit\""},
    {"depthWrite", "z_write", NULL},
    {"depthTest", "z_test", NULL},
    // Objects
    {"color", "material", "put it in the material, as in \"material\": {\"color\": \"#ff0000\"}"},
    {"texture", "material", "put it in the material, as in \"material\": {\"texture\": \"a.png\"}"},
    {"size", "mesh", "use \"scale\""},
    {"radius", "mesh", "use \"scale\", which is a sphere's diameter"},
    {"type", "mesh", "use \"mesh\" for a primitive, or \"model\" for a file"},
    {"shape", "mesh", NULL},
    {"geometry", "mesh", NULL},
    {"file", "model", NULL},
    {"path", "model", NULL},
    // Nodes, lights and cameras
    {"translation", "position", NULL},
    {"location", "position", NULL},
    {"visible", "active", NULL},
    {"children", "parent", "give each child a \"parent\" instead"},
    {"direction", "look_at", "use \"rotation\", or \"look_at\" with a point"},
    {"target", "intensity", "use \"look_at\" with a point"},
    {"castShadows", "shadow_strength", "set \"shadows\" to \"hard\" or \"soft\""},
    {"brightness", "intensity", NULL},
    {"energy", "intensity", NULL},
    {"aspect", "viewport", "it follows from the scene's \"width\" and \"height\""},
    // The top level
    {"resolution", "fps", "use \"width\" and \"height\""},
    {"duration", "fps", "use \"frames\", which is the duration times \"fps\""},
    {"background", "cameras", "give a camera \"clear\": \"color\" and a \"background\""},
    {"skybox", "environment", "put it in \"environment\""},
    {"ambient", "environment", "put it in \"environment\""},
    {"fog", "environment", "put it in \"environment\""},
};

const KeyHint *key_hint_find(const Type *record, const char *typed) {
    for (const KeyHint *hint = hints; hint < hints + COUNT_OF(hints); hint++) {
        if (suggest_same_word(typed, hint->typed) && type_find_field(record, hint->key)) {
            return hint;
        }
    }
    return NULL;
}
