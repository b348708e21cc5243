#include "load/unity/components.h"

#include "load/unity/convert/cameras/cameras.h"
#include "load/unity/convert/cameras/pixel_perfect.h"
#include "load/unity/convert/component_type.h"
#include "load/unity/convert/effects/volumes.h"
#include "load/unity/convert/lighting/environment.h"
#include "load/unity/convert/lighting/lights.h"
#include "load/unity/convert/lighting/lights_2d.h"
#include "load/unity/convert/meshes/line_renderers.h"
#include "load/unity/convert/meshes/lod_groups.h"
#include "load/unity/convert/meshes/mesh_renderers.h"
#include "load/unity/convert/meshes/terrain.h"
#include "load/unity/convert/other_components.h"
#include "load/unity/convert/sprites/shadow_casters.h"
#include "load/unity/convert/sprites/sorting.h"
#include "load/unity/convert/sprites/sprite_renderers.h"
#include "load/unity/convert/sprites/tilemaps.h"
#include "load/unity/convert/transforms.h"
#include "load/unity/ui/canvases.h"
#include "load/unity/ui/ui_controls.h"
#include "load/unity/ui/ui_elements.h"
#include "load/unity/ui/ui_layout.h"

static const ComponentType *const component_lists[] = {
    transform_components,     camera_components,      pixel_perfect_components, light_components,
    probe_components,         environment_components, mesh_components,          lod_components,
    line_components,          terrain_components,     sprite_components,        tile_components,
    sorting_components,       light_2d_components,    canvas_components,        graphic_components,
    layout_components,        control_components,     text_components,          volume_components,
    shadow_caster_components,
};

static bool is_of_type(const Entity *component, Script script, const ComponentType *type) {
    if (component->class_id != CLASS_SCRIPT) {
        return type->class_id != 0 && component->class_id == type->class_id;
    }
    return type->guid ? script_is(&component->fields, type->guid, type->library_id)
                      : script != SCRIPT_UNKNOWN && script == type->script;
}

static const ComponentType *find_type(const Entity *component) {
    const Script script = component_script(component);
    for (size_t i = 0; i < COUNT_OF(component_lists); i++) {
        for (const ComponentType *type = component_lists[i]; type->fields; type++) {
            if (is_of_type(component, script, type)) {
                return type;
            }
        }
    }
    return NULL;
}

static bool has_area(const GameObject *object) {
    const vec3s scale = object->world.scale;
    return (scale.x != 0) + (scale.y != 0) + (scale.z != 0) >= 2;
}

static void import_component(Import *import, const Entity *component) {
    const ComponentType *type = find_type(component);
    if (!type) {
        report_other_component(import, component);
        return;
    }
    if (type->is_renderer && !has_area(component->owner)) {
        return;
    }
    project_audit(&import->project, type->fields, &component->fields, component->owner->name);
    if (type->convert) {
        type->convert(import, component);
    }
}

void import_components(Import *import) {
    assign_detail_ranges(import, &import->hierarchy);
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        // A scene's settings belong to no object, and are audited where they are read.
        if (!(*entity)->owner) {
            continue;
        }
        if ((*entity)->class_id == CLASS_SCRIPT && (*entity)->owner->in_tree) {
            // Enabled or not: one script can enable another.
            scan_script(import, &(*entity)->fields, (*entity)->owner->name);
        }
        if (component_runs(*entity) && import_within_limits(import)) {
            import->project.omissions.component = &(*entity)->fields;
            import_component(import, *entity);
        }
    }
    import->project.omissions.component = NULL;
}
