#include "load/model/fbx/parts.h"

typedef enum ApertureMode {
    APERTURE_BOTH,
    APERTURE_HORIZONTAL,
    APERTURE_VERTICAL,
    APERTURE_FOCAL_LENGTH,
} ApertureMode;

static const double MILLIMETRES_PER_INCH = 25.4;
// An orthographic view is this many units across at a zoom of 1.
static const double ORTHOGRAPHIC_EXTENT = 30;

static Aim read_aim(const Fbx *fbx, const FbxObject *model, vec3s turn) {
    Aim aim = {.turn = quaternion_from_euler(turn)};
    FBX_EACH_SOURCE(link, fbx->file, model, FBX_MODEL) {
        if (fbx_equals(link->property, "LookAtProperty") && link->object->node != 0) {
            aim.target = &fbx->import->model->nodes.items[link->object->node];
        }
    }
    return aim;
}

static double vertical_fov(const FbxFile *file, const FbxObject *lens) {
    const double width = fbx_number(file, lens, "FilmWidth", 0.816);
    const double height = fbx_number(file, lens, "FilmHeight", 0.612);
    const double mode = fbx_number(file, lens, "ApertureMode", APERTURE_VERTICAL);
    const double fov = fbx_number(file, lens, "FieldOfView", 25.115);
    if (mode == APERTURE_BOTH) {
        return fbx_number(file, lens, "FieldOfViewY", 40);
    }
    if (mode == APERTURE_HORIZONTAL) {
        return atan2(tan(fov * GLM_PI / 360) * height, width) * 360 / GLM_PI;
    }
    if (mode == APERTURE_FOCAL_LENGTH) {
        const double focal_length = fbx_number(file, lens, "FocalLength", 34.893);
        return atan2(height * MILLIMETRES_PER_INCH / 2, focal_length) * 360 / GLM_PI;
    }
    return fov;
}

static float clamped(double value, double least, double most) {
    return (float)fmin(fmax(value, least), most);
}

// It looks along the node's +X, which the mirroring makes -X.
static ModelCamera read_camera(const Fbx *fbx, const FbxObject *model, const FbxObject *lens) {
    const FbxFile *file = fbx->file;
    const double unit = fbx->space.unit;
    const float near = clamped(fbx_number(file, lens, "NearPlane", 10) * unit, 1e-5, 1e9);
    const float far = clamped(fbx_number(file, lens, "FarPlane", 4000) * unit, 0, 1e12);
    const double zoom = fbx_number(file, lens, "OrthoZoom", 1);
    return (ModelCamera){.name = fbx_name(file, lens->name),
                         .aim = read_aim(fbx, model, VEC3(0, 90, 0)),
                         .orthographic = fbx_number(file, lens, "CameraProjectionType", 0) == 1,
                         .fov = clamped(vertical_fov(file, lens), 0.01, 179),
                         .size = clamped(zoom * ORTHOGRAPHIC_EXTENT / 2 * unit, 1e-5, 1e9),
                         .near = near,
                         .far = far > near ? far : 0};
}

// It shines along the node's -Y. An intensity of 100 shows a surface's own colour.
static ModelLight read_light(const Fbx *fbx, const FbxObject *model, const FbxObject *lamp) {
    static const LightType types[] = {LIGHT_POINT, LIGHT_DIRECTIONAL, LIGHT_SPOT};
    const FbxFile *file = fbx->file;
    const uint32_t type = fbx_index(fbx_number(file, lamp, "LightType", 0), COUNT_OF(types));
    const Double3 color = fbx_vector(file, lamp, "Color", (Double3){{1, 1, 1}});
    const double outer =
        fbx_number(file, lamp, "OuterAngle", fbx_number(file, lamp, "Cone angle", 45));
    const double inner = fbx_number(file, lamp, "InnerAngle", fbx_number(file, lamp, "HotSpot", 0));
    ModelLight light = {
        .name = fbx_name(file, lamp->name),
        .aim = read_aim(fbx, model, VEC3(-90, 0, 0)),
        .type = type < COUNT_OF(types) ? types[type] : LIGHT_POINT,
        .intensity = clamped(fbx_number(file, lamp, "Intensity", 100) / 100 * GLM_PI, 0, 1e12),
        .spot_angle = clamped(outer, 0, 180),
        .inner_spot_angle = clamped(fmin(inner, outer), 0, 180)};
    for (int i = 0; i < 3; i++) {
        light.color.raw[i] = srgb_to_linear(clamped(color.raw[i], 0, 1));
    }
    if (fbx_number(file, lamp, "EnableFarAttenuation", 0) != 0) {
        light.range =
            clamped(fbx_number(file, lamp, "FarAttenuationEnd", 0) * fbx->space.unit, 0, 1e12);
    }
    return light;
}

bool fbx_read_cameras_and_lights(Fbx *fbx) {
    ModelImport *import = fbx->import;
    for (size_t i = 1; i < import->model->nodes.count; i++) {
        ModelNode *node = &import->model->nodes.items[i];
        const FbxObject *model = fbx->nodes[i].object;
        const FbxObject *attribute = fbx_source(fbx->file, model, FBX_ATTRIBUTE);
        attribute = attribute ? attribute : model;
        if (fbx_equals(attribute->subclass, "Camera")) {
            const ModelCamera camera = read_camera(fbx, model, attribute);
            node->camera = arena_copy(import->arena, &camera, sizeof camera);
        } else if (fbx_equals(attribute->subclass, "Light")) {
            const ModelLight light = read_light(fbx, model, attribute);
            node->light = arena_copy(import->arena, &light, sizeof light);
        }
    }
    return import_is_well(import);
}
