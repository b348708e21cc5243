#include "load/model/fbx/takes.h"

#include <string.h>

static const FbxBinding UNBOUND = {.constants = {{NAN, NAN, NAN}}};

typedef struct Reader {
    Fbx *fbx;
    FbxTake *take;
    double ticks_per_second;
} Reader;

const FbxBindings *fbx_take_bindings(const FbxTake *take, const void *target, FbxPath path) {
    const uintptr_t key[] = {(uintptr_t)target, path};
    return map_get(&take->bindings, key, sizeof key);
}

static bool bind(FbxTake *take, const void *target, FbxPath path, const FbxBinding *binding) {
    const uintptr_t key[] = {(uintptr_t)target, path};
    FbxBindings *list = map_get(&take->bindings, key, sizeof key);
    if (!list) {
        list = ARENA_NEW(&take->arena, FbxBindings);
        if (!list || !map_put(&take->bindings, &take->arena, key, sizeof key, list)) {
            return false;
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        if (binding->curves[axis].count > 0 &&
            !LIST_ADD(&take->arena, take->curves, binding->curves[axis])) {
            return false;
        }
    }
    return LIST_ADD(&take->arena, *list, *binding);
}

static FbxCurve read_curve(const Reader *reader, const FbxRecord *record) {
    return fbx_read_curve(reader->fbx->file, record, reader->ticks_per_second,
                          &reader->take->arena);
}

// A curve node's properties are "d|X", "d|Y" and "d|Z", or one with the name of what it drives.
static FbxBinding read_curve_node(const Reader *reader, const FbxObject *node) {
    static const char *const axes[] = {"d|X", "d|Y", "d|Z"};
    const FbxFile *file = reader->fbx->file;
    FbxBinding binding = UNBOUND;
    for (int axis = 0; axis < 3; axis++) {
        binding.constants.raw[axis] = fbx_number(file, node, axes[axis], NAN);
    }
    binding.constants.raw[0] = fbx_number(file, node, "d|DeformPercent", binding.constants.raw[0]);
    FBX_EACH_SOURCE(link, file, node, FBX_CURVE) {
        int axis = 2;
        while (axis > 0 && !fbx_equals(link->property, axes[axis])) {
            axis--;
        }
        binding.curves[axis] = read_curve(reader, link->object->record);
    }
    return binding;
}

static bool changes(const FbxBinding *binding) {
    bool differs = false;
    for (int axis = 0; axis < 3; axis++) {
        const FbxCurve *curve = &binding->curves[axis];
        for (size_t i = 1; i < curve->count; i++) {
            differs |= curve->keys[i].value != curve->keys[0].value;
        }
    }
    return differs;
}

// Whether the picture would show that the property is not played.
static bool is_visible_property(const FbxLink *link) {
    const FbxType type = link->object->type;
    return type == FBX_MATERIAL || type == FBX_TEXTURE ||
           (type == FBX_MODEL && fbx_equals(link->property, "Visibility"));
}

static bool bind_curve_node(const Reader *reader, const FbxObject *node, const FbxLayer *layer) {
    FbxBinding binding = read_curve_node(reader, node);
    binding.layer = layer;
    LIST_EACH (const FbxLink, link, node->destinations) {
        if (!import_spend(reader->fbx->import, 1, sizeof binding)) {
            return false;
        }
        for (FbxPath path = FBX_TRANSLATION; path <= FBX_PERCENT; path++) {
            if (fbx_equals(link->property, FBX_PATH_NAMES[path]) &&
                !bind(reader->take, link->object, path, &binding)) {
                return false;
            }
        }
        if (is_visible_property(link) && changes(&binding)) {
            fbx_leave_out(reader->fbx->file, "animated materials and visibility");
        }
    }
    return true;
}

// NULL when memory runs out.
static const FbxLayer *read_layer(const Reader *reader, const FbxObject *object) {
    const FbxFile *file = reader->fbx->file;
    const uint32_t blend = fbx_index(fbx_number(file, object, "BlendMode", 0), FBX_BLEND_MIX + 1);
    FbxLayer layer = {
        .blend = blend <= FBX_BLEND_MIX ? (FbxBlend)blend : FBX_BLEND_ADD,
        .percent = fbx_number(file, object, "Weight", 100),
        .composes_rotations = fbx_number(file, object, "RotationAccumulationMode", 0) == 0,
        .multiplies_scales = fbx_number(file, object, "ScaleAccumulationMode", 0) == 0};
    FBX_EACH_SOURCE(link, file, object, FBX_CURVE_NODE) {
        if (fbx_equals(link->property, "Weight")) {
            layer.percent_curve = read_curve_node(reader, link->object).curves[0];
        }
    }
    return arena_copy(&reader->take->arena, &layer, sizeof layer);
}

bool fbx_read_stack_take(Fbx *fbx, const FbxObject *stack, FbxTake *take) {
    const FbxFile *file = fbx->file;
    const Reader reader = {fbx, take, fbx_ticks_per_second(file)};
    take->name = stack->name;
    take->start = fbx_number(file, stack, "LocalStart", 0) / reader.ticks_per_second;
    take->end = fbx_number(file, stack, "LocalStop", 0) / reader.ticks_per_second;
    bool is_first = true;
    FBX_EACH_SOURCE(source, file, stack, FBX_LAYER) {
        if (fbx_number(file, source->object, "Mute", 0) != 0) {
            continue;
        }
        const FbxLayer *layer = is_first ? NULL : read_layer(&reader, source->object);
        is_first = false;
        FBX_EACH_SOURCE(link, file, source->object, FBX_CURVE_NODE) {
            if (link->property.length == 0 && !bind_curve_node(&reader, link->object, layer)) {
                return false;
            }
        }
    }
    return !take->arena.exhausted && import_is_well(fbx->import);
}

static void read_old_channel(const Reader *reader, const FbxRecord *channel, FbxBinding *binding,
                             int axis) {
    if (channel) {
        binding->curves[axis] = read_curve(reader, channel);
        binding->constants.raw[axis] = fbx_child_number(reader->fbx->file, channel, "Default", NAN);
    }
}

static bool bind_old_transform(const Reader *reader, const FbxObject *model,
                               const FbxRecord *transform) {
    const FbxFile *file = reader->fbx->file;
    for (FbxPath path = FBX_TRANSLATION; path <= FBX_SCALING; path++) {
        const FbxRecord *channel = fbx_channel(file, transform, (const char[]){"TRS"[path], '\0'});
        FbxBinding binding = UNBOUND;
        for (int axis = 0; axis < 3; axis++) {
            read_old_channel(reader, fbx_channel(file, channel, (const char[]){"XYZ"[axis], '\0'}),
                             &binding, axis);
        }
        if (channel && !bind(reader->take, model, path, &binding)) {
            return false;
        }
    }
    return true;
}

// A shape's channel has its name, before version 6 with " (Shape)" after it.
static bool bind_old_shapes(const Reader *reader, const FbxObject *model, const FbxRecord *record) {
    const FbxFile *file = reader->fbx->file;
    FBX_EACH_CHILD(shape, file, model->record, "Shape") {
        const Word name = fbx_string(file, shape, 0);
        const char *wanted =
            arena_printf(&reader->take->arena, "%.*s%s", (int)name.length, name.text,
                         file->version < FBX_VERSION_6 ? " (Shape)" : "");
        const FbxRecord *channel =
            wanted && import_spend(file->import, name.length + sizeof UNBOUND, 1)
                ? fbx_channel(file, record, wanted)
                : NULL;
        FbxBinding binding = UNBOUND;
        read_old_channel(reader, channel, &binding, 0);
        if (channel && !bind(reader->take, shape, FBX_PERCENT, &binding)) {
            return false;
        }
    }
    return true;
}

bool fbx_read_old_take(Fbx *fbx, const FbxRecord *record, FbxTake *take) {
    const FbxFile *file = fbx->file;
    const Reader reader = {fbx, take, fbx_ticks_per_second(file)};
    const FbxRecord *times = fbx_child(file, record, "LocalTime");
    take->name = fbx_string(file, record, 0);
    take->start = fbx_value(file, times, 0).number / reader.ticks_per_second;
    take->end = fbx_value(file, times, 1).number / reader.ticks_per_second;
    FBX_EACH_CHILD(entry, file, record, "Model") {
        const FbxObject *model = fbx_model_named(&fbx->scene, fbx_string(file, entry, 0));
        if (model && !(bind_old_transform(&reader, model, fbx_channel(file, entry, "Transform")) &&
                       bind_old_shapes(&reader, model, entry))) {
            return false;
        }
    }
    return !take->arena.exhausted && import_is_well(fbx->import);
}

static double signed_power(double base, double exponent) {
    return exponent > 0 ? copysign(pow(fabs(base), exponent), base) : 1;
}

static Double3 blend_layer(const FbxLayer *layer, FbxPath path, Double3 below, Double3 own,
                           double time) {
    const double percent =
        layer->percent_curve.count ? fbx_curve_at(&layer->percent_curve, time) : layer->percent;
    const double weight = fmin(fmax(percent / 100, 0), 1);
    const bool adds = layer->blend == FBX_BLEND_ADD;
    if (path == FBX_ROTATION && layer->composes_rotations) {
        // Maya blends the angles as XYZ, whatever the node's rotation order.
        const versors from = fbx_euler_to_quaternion(below, 0);
        const versors to = fbx_euler_to_quaternion(own, 0);
        const versors mixed =
            adds ? glms_quat_mul(from, quaternion_slerp(glms_quat_identity(), to, (float)weight))
                 : quaternion_slerp(from, to, (float)weight);
        return fbx_quaternion_to_euler(mixed);
    }
    const double kept = adds ? 1 : 1 - weight;
    for (int axis = 0; axis < 3; axis++) {
        below.raw[axis] =
            path == FBX_SCALING && layer->multiplies_scales
                ? signed_power(below.raw[axis], kept) * signed_power(own.raw[axis], weight)
                : below.raw[axis] * kept + own.raw[axis] * weight;
    }
    return below;
}

Double3 fbx_bindings_at(const FbxBindings *bindings, FbxPath path, Double3 rest, double time) {
    Double3 value = rest;
    for (size_t i = 0; bindings && i < bindings->count; i++) {
        const FbxBinding *binding = &bindings->items[i];
        const FbxLayer *layer = binding->layer;
        // What changes nothing, for the axes that the layer does not give.
        Double3 own = value;
        if (layer && layer->blend == FBX_BLEND_ADD) {
            const double neutral = path == FBX_SCALING && layer->multiplies_scales ? 1 : 0;
            own = (Double3){{neutral, neutral, neutral}};
        }
        for (int axis = 0; axis < 3; axis++) {
            if (binding->curves[axis].count > 0) {
                own.raw[axis] = fbx_curve_at(&binding->curves[axis], time);
            } else if (!isnan(binding->constants.raw[axis])) {
                own.raw[axis] = binding->constants.raw[axis];
            }
        }
        value = layer && layer->blend != FBX_BLEND_REPLACE
                    ? blend_layer(layer, path, value, own, time)
                    : own;
    }
    return value;
}
