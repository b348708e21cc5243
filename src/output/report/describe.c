#include "output/report/describe.h"

#include "output/findings.h"
#include "output/trace.h"
#include "plan/labels.h"

// The materials that steps use, numbered as they are met. A model's are not in the scene's list.
typedef struct Materials {
    Arena arena;
    Map numbers;
    Text items; // of a JSON array
} Materials;

static void string_member(Text *out, const char *key, const char *value) {
    text_printf(out, ",\"%s\":", key);
    text_append_json(out, value ? value : "");
}

// Opens an object, as an item of an array.
static void begin_entry(Text *out, bool first, const char *name, const Origin *origin) {
    text_append(out, first ? "{\"name\":" : ",{\"name\":");
    text_append_json(out, name);
    string_member(out, "file", origin->location.file);
    text_printf(out, ",\"line\":%u", origin->location.line);
}

// In ShaderLab's words.
static void write_render_state(Text *out, const RenderState *state, BlendMode blend) {
    static const char *const blends[] = {
        [BLEND_OFF] = "Off",
        [BLEND_ALPHA] = "SrcAlpha OneMinusSrcAlpha",
        [BLEND_PREMULTIPLY] = "One OneMinusSrcAlpha",
        [BLEND_ADDITIVE] = "SrcAlpha One",
        [BLEND_MULTIPLY] = "DstColor Zero",
    };
    static const char *const tests[] = {
        [COMPARE_NEVER] = "Never",          [COMPARE_LESS] = "Less",
        [COMPARE_EQUAL] = "Equal",          [COMPARE_LESS_EQUAL] = "LEqual",
        [COMPARE_GREATER] = "Greater",      [COMPARE_NOT_EQUAL] = "NotEqual",
        [COMPARE_GREATER_EQUAL] = "GEqual", [COMPARE_ALWAYS] = "Always",
    };
    static const char *const culls[] = {
        [CULL_BACK] = "Back", [CULL_FRONT] = "Front", [CULL_OFF] = "Off"};
    text_printf(
        out, ",\"state\":{\"Blend\":\"%s\",\"ZTest\":\"%s\",\"ZWrite\":\"%s\",\"Cull\":\"%s\"",
        blends[blend], tests[state->z_test], state->z_write ? "On" : "Off", culls[state->cull]);
    if (state->stencil.enabled) {
        text_printf(out, ",\"Stencil\":\"Ref %d Comp %s\"", state->stencil.ref,
                    tests[state->stencil.front.comp]);
    }
    text_append(out, "}");
}

static size_t material_number(Materials *materials, const Material *material) {
    const uintptr_t key = (uintptr_t)material;
    const size_t *known = map_get(&materials->numbers, &key, sizeof key);
    if (known) {
        return *known;
    }
    const size_t number = materials->numbers.count;
    size_t *kept = arena_copy(&materials->arena, &number, sizeof number);
    Text *out = &materials->items;
    out->failed |=
        !kept || !map_put(&materials->numbers, &materials->arena, &key, sizeof key, kept);
    begin_entry(out, number == 0, material->name, &material->origin);
    string_member(out, "renderType", material->render_type);
    text_printf(out, ",\"queue\":%d,\"opaque\":%d,\"shadowCaster\":%d", material->queue,
                material->queue <= QUEUE_LAST_OPAQUE, material->shadow_caster);
    write_render_state(out, &material->state, material->blend);
    text_append(out, "}");
    return number;
}

static void write_draw(Text *out, const Draw *draw, Materials *materials) {
    text_printf(out, ",\"node\":%u", draw_node(draw)->index);
    if (draw->material) {
        const Mesh *mesh = draw->renderable->mesh;
        text_printf(out, ",\"material\":%zu,\"vertices\":%u,\"indices\":%u",
                    material_number(materials, draw->material), mesh->vertex_count,
                    mesh->index_count);
    }
}

static void write_step(Text *out, const Plan *plan, size_t index, Materials *materials) {
    const Step *step = &plan->steps.items[index];
    Text line = {0};
    trace_describe_step(&line, plan, index);
    text_printf(out, "%s{\"event\":\"%s\",\"view\":%d", index > 0 ? "," : "",
                step_event_name(step->kind), step->view ? (int)step->view->index : -1);
    string_member(out, "title", step_title(step));
    string_member(out, "text", text_string(&line));
    out->failed |= line.failed;
    text_free(&line);
    if (step->kind == STEP_DRAW) {
        write_draw(out, &step->draw, materials);
    } else if (step->kind == STEP_COMMAND) {
        string_member(out, "buffer", step->command->buffer->name);
        text_printf(out, ",\"samples\":%d", step->command->sample_depth);
    } else if (step->kind == STEP_SKIP) {
        text_printf(out, ",\"camera\":%td", step->skip.camera - plan->scene->cameras.items);
    }
    text_append(out, "}");
}

static void write_steps(Text *out, const Plan *plan) {
    Materials materials = {0};
    text_append(out, ",\"steps\":[");
    for (size_t i = 0; i < plan->steps.count; i++) {
        write_step(out, plan, i, &materials);
    }
    text_printf(out, "],\"materials\":[%s]", text_string(&materials.items));
    out->failed |= materials.items.failed;
    text_free(&materials.items);
    arena_free(&materials.arena);
}

static void write_views(Text *out, const Plan *plan) {
    text_append(out, ",\"views\":[");
    for (size_t i = 0; i < plan->views.count; i++) {
        const View *view = plan->views.items[i];
        text_printf(
            out, "%s{\"camera\":%td,\"hdr\":%d,\"orthographic\":%d,\"near\":", i > 0 ? "," : "",
            view->camera - plan->scene->cameras.items, view->stack->hdr, view->eye.orthographic);
        text_append_float(out, view->eye.near);
        text_append(out, ",\"far\":");
        text_append_float(out, view->eye.far);
        string_member(out, "target", target_name(view->stack->target));
        text_append(out, ",\"visibility\":\"");
        for (size_t object = 0; object < plan->scene->objects.count; object++) {
            const char digit = (char)('0' + view->visibility[object]);
            text_append_bytes(out, &digit, 1);
        }
        text_append(out, "\"}");
    }
    text_append(out, "],\"visibilities\":[");
    for (Visibility visibility = VISIBLE; visibility <= HIDDEN_BY_REPLACEMENT; visibility++) {
        text_printf(out, "%s{\"name\":\"%s\"", visibility > VISIBLE ? "," : "",
                    visibility_name(visibility));
        string_member(out, "text", visibility_text(visibility));
        text_append(out, "}");
    }
    text_append(out, "]");
}

static void write_scene(Text *out, const Scene *scene) {
    text_append(out, ",\"cameras\":[");
    LIST_EACH (const Camera, camera, scene->cameras) {
        begin_entry(out, camera == scene->cameras.items, camera->node.name, &camera->node.origin);
        text_printf(out, ",\"active\":%d,\"overlay\":%d,\"mask\":%u}", camera->node.active,
                    camera->render_type == CAMERA_OVERLAY, camera->culling_mask);
    }
    text_append(out, "],\"objects\":[");
    LIST_EACH (const Object, object, scene->objects) {
        begin_entry(out, object == scene->objects.items, object->node.name, &object->node.origin);
        text_printf(out, ",\"node\":%u,\"layer\":%d}", object->node.index, object->layer);
    }
    text_append(out, "],\"layers\":[");
    for (size_t i = 0; i < LAYER_COUNT; i++) {
        text_append(out, i > 0 ? "," : "");
        text_append_json(out, scene->layers[i] ? scene->layers[i] : "");
    }
    text_append(out, "]");
}

void describe_plan(Text *out, const Plan *plan, const Diagnostics *findings) {
    const Scene *scene = plan->scene;
    text_printf(out, "{\"frame\":%d,\"width\":%d,\"height\":%d", plan->frame, scene->width,
                scene->height);
    string_member(out, "file", scene->origin.location.file);
    string_member(out, "pipeline", scene->pipeline == PIPELINE_URP ? "URP" : "Built-in");
    write_scene(out, scene);
    write_views(out, plan);
    write_steps(out, plan);
    text_append(out, ",\"findings\":");
    findings_write(out, findings, FINDINGS_JSON);
    text_append(out, "}");
}
