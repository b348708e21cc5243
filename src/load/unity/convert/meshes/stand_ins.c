#include "load/unity/convert/meshes/stand_ins.h"

#include "load/unity/convert/materials/materials.h"
#include "load/unity/convert/objects.h"
#include "scene/primitives.h"

static void write_shape(Import *import, const Entity *component, Primitive shape, vec3s center,
                        vec3s size, const Field *material) {
    const Bounds bounds = primitive_bounds(shape);
    const vec3s own_size = glms_vec3_sub(bounds.max, bounds.min);
    Transform inner = transform_identity();
    inner.position = center;
    for (int axis = 0; axis < 3; axis++) {
        inner.scale.raw[axis] =
            own_size.raw[axis] > 0 ? fabsf(size.raw[axis]) / own_size.raw[axis] : 1;
    }
    const Entry object = begin_object(import, component, inner, bounds);
    put_text(object, "mesh", "", primitive_names[shape]);
    put_text(object, "material", "m_Materials", import_material(import, material, false));
}

// False for any other component. A trigger is a zone around the object, not its shape.
static bool collider_shape(const Entity *collider, Primitive *shape, vec3s *size) {
    const Field *fields = &collider->fields;
    *size = glms_vec3_broadcast(2 * field_float(fields, "m_Radius", 0.5f));
    if (collider->class_id == CLASS_BOX_COLLIDER) {
        *shape = PRIMITIVE_CUBE;
        *size = field_vec3(fields, "m_Size", glms_vec3_one());
    } else if (collider->class_id == CLASS_SPHERE_COLLIDER) {
        *shape = PRIMITIVE_SPHERE;
    } else if (collider->class_id == CLASS_CAPSULE_COLLIDER) {
        const int axis = (int)glm_clamp(field_float(fields, "m_Direction", 1), 0, 2);
        *shape = axis == 1 ? PRIMITIVE_CAPSULE : PRIMITIVE_SPHERE;
        size->raw[axis] = fmaxf(size->x, field_float(fields, "m_Height", 1));
    } else {
        return false;
    }
    return !field_flag(fields, "m_IsTrigger", false);
}

void stand_in_for_mesh(Import *import, const Entity *renderer) {
    LIST_EACH (Entity *, component, renderer->owner->components) {
        Primitive shape;
        vec3s size;
        if (collider_shape(*component, &shape, &size)) {
            write_shape(import, renderer, shape,
                        field_vec3(&(*component)->fields, "m_Center", glms_vec3_zero()), size,
                        field_item(field_get(&renderer->fields, "m_Materials"), 0));
            return;
        }
    }
}

void stand_in_for_terrain(Import *import, const Entity *terrain) {
    const vec3s size = VEC3(1000, 0, 1000);
    write_shape(import, terrain, PRIMITIVE_PLANE, glms_vec3_scale(size, 0.5f), size, NULL);
}
