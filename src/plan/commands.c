#include "plan/commands.h"

#include "plan/camera_textures.h"
#include "plan/command_ops.h"
#include "plan/command_targets.h"
#include "plan/render_objects.h"

// Each buffer starts from the same state, which is how targets are restored after it.
static void run_buffer(Planner *planner, const CommandBuffer *buffer, PlannedCommand state) {
    state.buffer = buffer;
    LIST_EACH (const Command, command, buffer->commands) {
        if (planner->halted || !plan_command(planner, &state, command)) {
            planner->failed = true;
            return; // the rest would only repeat the error
        }
    }
}

static PlannedCommand starting_state(const Planner *planner, Resource target, const Eye *eye) {
    return (PlannedCommand){.dest = target,
                            .depth = own_depth(target),
                            .viewport = resource_rect(planner, target),
                            .eye = eye};
}

void camera_event(Planner *planner, CameraEvent event) {
    add_step(planner, (Step){STEP_CAMERA_EVENT, .camera_event = event});
    const bool in_gbuffer = event == EVENT_BEFORE_GBUFFER || event == EVENT_AFTER_GBUFFER;
    const Resource target = {.kind = in_gbuffer ? TARGET_GBUFFER : TARGET_CAMERA};
    LIST_EACH (const CommandBuffer, buffer, planner->view->camera->command_buffers) {
        if (buffer->camera_event == event) {
            run_buffer(planner, buffer, starting_state(planner, target, &planner->view->eye));
        }
    }
    run_render_objects(planner, event);
}

// What "shadow_map" and _ShadowMapTexture mean changes with the light.
static void set_event_light(Planner *planner, const VisibleLight *light) {
    planner->state.event_light = light;
    planner->texture_generation++;
}

void light_event(Planner *planner, LightEvent event, const VisibleLight *light,
                 const ShadowSlice *slice) {
    const bool on_mask = event >= EVENT_BEFORE_SCREEN_SPACE_MASK;
    const Resource target = {on_mask ? TARGET_SHADOW_MASK : TARGET_SHADOW_MAP, .light = light};
    Step step = {STEP_LIGHT_EVENT, .light_event = {event, light, slice}};
    if (event == EVENT_BEFORE_SHADOW_MAP || event == EVENT_BEFORE_SCREEN_SPACE_MASK) {
        step.writes = one_resource(planner, target);
        mark_made(planner, target);
    }
    add_step(planner, step);

    PlannedCommand state = starting_state(planner, target, &planner->view->eye);
    if (slice) {
        state.viewport = slice->tile;
        state.eye = &slice->eye;
    }
    LIST_EACH (const CommandBuffer, buffer, light->light->command_buffers) {
        if (buffer->light_event == event && (!slice || buffer->shadow_passes >> slice->pass & 1)) {
            set_event_light(planner, light);
            run_buffer(planner, buffer, state);
            set_event_light(planner, NULL);
        }
    }
}

void execute_buffers(Planner *planner, const Eye *eye) {
    LIST_EACH (const CommandBuffer, buffer, planner->scene->execute) {
        run_buffer(planner, buffer,
                   starting_state(planner, (Resource){.kind = TARGET_CAMERA}, eye));
    }
    require_samples_closed(planner);
}

void require_samples_closed(Planner *planner) {
    // After an error, the end_sample may be among the commands that were dropped.
    if (planner->open_samples.count > 0 && !planner->failed) {
        const Command *begin = planner->open_samples.items[planner->open_samples.count - 1];
        command_fail(planner, begin,
                     "sample \"%s\" is never ended; add an end_sample, at an event that fires",
                     begin->name);
    }
    planner->open_samples.count = 0;
}

static void add_commands(Commands *commands, CommandBuffers buffers, Arena *arena) {
    LIST_EACH (const CommandBuffer, buffer, buffers) {
        LIST_EACH (const Command, command, buffer->commands) {
            LIST_ADD(arena, *commands, command);
        }
    }
}

bool list_active_commands(Commands *commands, const Scene *scene, Arena *arena) {
    add_commands(commands, scene->execute, arena);
    LIST_EACH (const Camera, camera, scene->cameras) {
        if (camera->node.active) {
            add_commands(commands, camera->command_buffers, arena);
        }
    }
    LIST_EACH (const Light, light, scene->lights) {
        if (light->node.active) {
            add_commands(commands, light->command_buffers, arena);
        }
    }
    return !arena->exhausted;
}
