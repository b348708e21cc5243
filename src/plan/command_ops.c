#include "plan/command_ops.h"

#include "plan/camera_textures.h"
#include "plan/command_targets.h"
#include "plan/draw_lighting.h"
#include "plan/eye.h"
#include "plan/globals.h"
#include "plan/labels.h"
#include "plan/sampling.h"
#include "plan/schedule.h"
#include "plan/selection.h"
#include "scene/material_passes.h"

#include <string.h>

typedef bool CommandPlanner(Planner *planner, PlannedCommand *state, const Command *command);

static bool add_command(Planner *planner, PlannedCommand planned, Resources reads,
                        Resources writes) {
    planned.sample_depth = (int32_t)planner->open_samples.count;
    const PlannedCommand *kept = arena_copy(planner->arena, &planned, sizeof planned);
    if (!kept) {
        return false;
    }
    add_step(planner, (Step){STEP_COMMAND, .reads = reads, .writes = writes, .command = kept});
    LIST_EACH (const Resource, written, writes) {
        mark_made(planner, *written);
    }
    return true;
}

// For a command that touches no pixels.
static bool add_state_change(Planner *planner, PlannedCommand planned) {
    return add_command(planner, planned, (Resources){0}, (Resources){0});
}

static void activate(const Planner *planner, PlannedCommand *state, Resource target) {
    state->dest = target;
    state->depth = own_depth(target);
    state->viewport = resource_rect(planner, target);
}

static bool require_active_target(Planner *planner, const PlannedCommand *state) {
    const TargetName active = {.kind = TARGET_CURRENT_ACTIVE};
    Resource target;
    return resolve_dest(planner, state->command, &active, state->dest, &target);
}

static bool require_distinct(Planner *planner, const Command *command, Resource source,
                             Resource dest) {
    return !resource_equal(source, dest) ||
           command_fail(planner, command,
                        "%s reads and writes \"%s\", which is undefined; go through a temporary",
                        command_op_names[command->op], resource_name(dest));
}

static int32_t temporary_side(int32_t asked, int32_t camera_side) {
    return max_int(asked < 0 ? -(camera_side / asked) : asked, 1);
}

static bool get_temporary_rt(Planner *planner, PlannedCommand *state, const Command *command) {
    Temporary *temporary = ARENA_NEW(planner->arena, Temporary);
    if (!temporary) {
        return false;
    }
    const Rect camera = resource_rect(planner, (Resource){.kind = TARGET_CAMERA});
    *temporary = (Temporary){command, planner->plan->temporary_count++,
                             temporary_side(command->temporary.width, camera.width),
                             temporary_side(command->temporary.height, camera.height)};
    Global *global = find_global(planner, command->name);
    global->temporary = temporary;
    global->temporary_view = planner->view;
    global->released = false;
    planner->texture_generation++;

    PlannedCommand planned = *state;
    planned.dest = (Resource){TARGET_TEMPORARY, .temporary = temporary};
    return add_state_change(planner, planned);
}

static bool release_temporary_rt(Planner *planner, PlannedCommand *state, const Command *command) {
    PlannedCommand planned = *state;
    if (!resolve_temporary(planner, command, command->name, &planned.dest)) {
        return false;
    }
    find_global(planner, command->name)->released = true;
    planner->texture_generation++;
    if (resource_equal(state->dest, planned.dest) || resource_equal(state->depth, planned.dest)) {
        activate(planner, state, (Resource){.kind = TARGET_NONE});
    }
    return add_state_change(planner, planned);
}

static bool is_multisampled(const Planner *planner, Resource target) {
    if (target.kind == TARGET_TEMPORARY) {
        return target.temporary->command->temporary.msaa > 1;
    }
    return target.kind == TARGET_CAMERA && planner->view && planner->view->stack->samples > 1;
}

static bool borrow_depth(Planner *planner, PlannedCommand *state, Resource owner) {
    const Rect size = resource_rect(planner, owner);
    state->depth = own_depth(owner);
    if (state->depth.kind == TARGET_NONE) {
        return command_fail(planner, state->command,
                            "\"%s\" has no depth buffer; name a target that has, such as a "
                            "temporary with \"depth_buffer\": true",
                            resource_name(owner));
    }
    if (is_multisampled(planner, state->dest) != is_multisampled(planner, state->depth)) {
        return command_fail(planner, state->command,
                            "only one of \"%s\" and the depth buffer of \"%s\" has MSAA; give the "
                            "temporary the camera's \"msaa\", or use the target's own depth buffer",
                            resource_name(state->dest), resource_name(owner));
    }
    return rect_equal(size, state->viewport) ||
           command_fail(
               planner, state->command,
               "\"%s\" is %dx%d but the depth buffer of \"%s\" is %dx%d; give them one size",
               resource_name(state->dest), state->viewport.width, state->viewport.height,
               resource_name(owner), size.width, size.height);
}

static bool set_render_target(Planner *planner, PlannedCommand *state, const Command *command) {
    const Resource before = state->dest;
    Resource target;
    if (!resolve_dest(planner, command, &command->dest, before, &target)) {
        return false;
    }
    activate(planner, state, target);
    if (command->depth.kind != TARGET_NONE &&
        !(resolve_dest(planner, command, &command->depth, before, &target) &&
          borrow_depth(planner, state, target))) {
        return false;
    }
    return add_state_change(planner, *state);
}

static Resources active_targets(Planner *planner, const PlannedCommand *state) {
    Resources targets = one_resource(planner, state->dest);
    add_resource(planner, &targets, state->depth);
    return targets;
}

static bool clear_render_target(Planner *planner, PlannedCommand *state, const Command *command) {
    (void)command;
    return require_active_target(planner, state) &&
           add_command(planner, *state, (Resources){0}, active_targets(planner, state));
}

// A material with no shader file has one pass, as has the plain copy that stands in for none.
static bool require_pass(Planner *planner, const Command *command) {
    const Material *material = command->material;
    const int32_t count = material ? max_int((int32_t)material->shader_pass_count, 1) : 1;
    return command->pass < count ||
           command_fail(
               planner, command, "\"%s\" has no pass %d, only %d in all; they count from 0",
               material ? material->name : command_op_names[command->op], command->pass, count);
}

static bool blit(Planner *planner, PlannedCommand *state, const Command *command) {
    Resource source;
    Resource dest;
    if (!require_pass(planner, command) ||
        !resolve_source(planner, command, state->dest, &source) ||
        !resolve_dest(planner, command, &command->dest, state->dest, &dest) ||
        !require_distinct(planner, command, source, dest)) {
        return false;
    }
    Resources reads = one_resource(planner, source);
    if (command->material) {
        const Resources sampled = material_reads(planner, command->material, SHADING_COLOR);
        if (!require_no_feedback(planner, command, command->material, sampled, dest)) {
            return false;
        }
        add_resources(planner, &reads, sampled);
    }
    activate(planner, state, dest);
    PlannedCommand planned = *state;
    planned.source = source;
    return add_command(planner, planned, reads, one_resource(planner, dest));
}

static bool copy_texture(Planner *planner, PlannedCommand *state, const Command *command) {
    PlannedCommand planned = *state;
    if (!resolve_source(planner, command, state->dest, &planned.source) ||
        !resolve_dest(planner, command, &command->dest, state->dest, &planned.dest) ||
        !require_distinct(planner, command, planned.source, planned.dest)) {
        return false;
    }
    if (rect_is_empty(resource_rect(planner, planned.source))) {
        planned.source.kind = TARGET_NONE;
        return add_state_change(planner, planned);
    }
    return require_copyable(planner, &planned) &&
           add_command(planner, planned, one_resource(planner, planned.source),
                       one_resource(planner, planned.dest));
}

// The G-buffer's channels are not colours, so nothing blends into them.
static const ShaderPass *without_blending(Planner *planner, const ShaderPass *pass) {
    ShaderPass copy = *pass;
    copy.state.blend = blending_of(BLEND_OFF);
    return arena_copy(planner->arena, &copy, sizeof copy);
}

// The pass that a command draws into `dest` after `previous`, which is NULL at first.
static const ShaderPass *next_command_pass(const Planner *planner, const Command *command,
                                           const Material *material, Resource dest,
                                           const ShaderPass *previous) {
    if (command->op == OP_DRAW_RENDERER && command->pass >= 0) {
        const ShaderPass *asked = &material->passes.items[command->pass];
        return previous || (asked->light_mode == LIGHT_MODE_OTHER && !asked->program) ? NULL
                                                                                      : asked;
    }
    if (dest.kind != TARGET_DEPTH && dest.kind != TARGET_SHADOW_MAP) {
        return next_color_pass(material, planner->scene->pipeline, PATH_FORWARD, previous);
    }
    if (previous) {
        return NULL;
    }
    const ShaderPass *caster = material_pass(material, LIGHT_MODE_SHADOW_CASTER);
    return caster ? caster : material_pass(material, LIGHT_MODE_OBJECT_ID);
}

static bool add_mesh_draws(Planner *planner, const PlannedCommand *state, const Renderable *mesh,
                           Resources writes) {
    const Command *command = state->command;
    const Material *material = command->material ? command->material : mesh->material;
    const bool to_gbuffer = state->dest.kind == TARGET_GBUFFER;
    Draw draw = {DRAW_MESH, material, .renderable = mesh};
    for (const ShaderPass *pass = NULL;
         (pass = next_command_pass(planner, command, material, state->dest, pass));) {
        draw.pass = to_gbuffer ? without_blending(planner, pass) : pass;
        if (!draw.pass) {
            return false;
        }
        draw.lighting =
            choose_lighting(planner, &draw, to_gbuffer ? LIGHTING_AMBIENT : LIGHTING_PROBES);
        const Resources reads = draw_reads(planner, &draw, SHADING_COLOR);
        if (!require_no_feedback(planner, command, material, reads, state->dest)) {
            return false;
        }
        add_step(planner, (Step){STEP_DRAW, .reads = reads, .writes = writes, .draw = draw});
    }
    return true;
}

static bool add_draws(Planner *planner, const PlannedCommand *state, Renderables meshes) {
    const Resources writes = active_targets(planner, state);
    if (!require_active_target(planner, state) ||
        !add_command(planner, *state, (Resources){0}, writes)) {
        return false;
    }
    LIST_EACH (const Renderable, mesh, meshes) {
        if (!add_mesh_draws(planner, state, mesh, writes)) {
            return false;
        }
    }
    return true;
}

static bool draw_mesh(Planner *planner, PlannedCommand *state, const Command *command) {
    const Plan *plan = planner->plan;
    Renderables meshes = {0};
    if (command->object->node.active && !pose_object(&meshes, &plan->pose, plan->scene, plan->frame,
                                                     command->object, planner->arena)) {
        return false;
    }
    return add_draws(planner, state, meshes);
}

// As in Unity, the object is drawn whether or not it is active.
static bool draw_renderer(Planner *planner, PlannedCommand *state, const Command *command) {
    const ptrdiff_t index = command->object - planner->scene->objects.items;
    const Renderables all = planner->plan->pose.objects[index];
    if (!require_pass(planner, command)) {
        return false;
    }
    if (command->submesh < 0) {
        return add_draws(planner, state, all);
    }
    if ((size_t)command->submesh >= all.count) {
        return command_fail(planner, command,
                            "\"%s\" has no submesh %d, only %zu in all; they count from 0",
                            command->object->node.name, command->submesh, all.count);
    }
    return add_draws(planner, state, (Renderables){&all.items[command->submesh], 1});
}

static bool set_viewport(Planner *planner, PlannedCommand *state, const Command *command) {
    state->viewport = command->rect;
    return add_state_change(planner, *state);
}

// A base camera has an aspect of its own; an overlay takes the current camera's.
static Eye borrowed_eye(const Planner *planner, const Camera *camera) {
    Rect viewport = camera_viewport(planner->scene, camera);
    if (camera->render_type == CAMERA_OVERLAY || rect_is_empty(viewport)) {
        viewport = resource_rect(planner, (Resource){.kind = TARGET_CAMERA});
    }
    return eye_of_camera(camera, planner->plan->pose.world[camera->node.index], viewport);
}

static bool set_matrices(Planner *planner, PlannedCommand *state, const Command *command) {
    const Eye eye = command->camera ? borrowed_eye(planner, command->camera)
                                    : eye_from_matrices(command->view, command->projection);
    state->eye = arena_copy(planner->arena, &eye, sizeof eye);
    return state->eye && add_state_change(planner, *state);
}

static bool set_global(Planner *planner, PlannedCommand *state, const Command *command) {
    PlannedCommand planned = *state;
    if (command->op == OP_SET_GLOBAL_TEXTURE &&
        !resolve_source(planner, command, state->dest, &planned.source)) {
        return false;
    }
    Global *global = find_global(planner, command->name);
    global->set = true;
    global->texture = planned.source;
    global->texture_view = planner->view;
    planner->texture_generation++;
    return add_state_change(planner, planned);
}

static bool begin_sample(Planner *planner, PlannedCommand *state, const Command *command) {
    return add_state_change(planner, *state) &&
           LIST_ADD(&planner->scratch, planner->open_samples, command);
}

static bool end_sample(Planner *planner, PlannedCommand *state, const Command *command) {
    if (planner->open_samples.count == 0) {
        return command_fail(planner, command,
                            "sample \"%s\" is not open; add a begin_sample before this",
                            command->name);
    }
    const Command *begin = planner->open_samples.items[--planner->open_samples.count];
    if (strcmp(begin->name, command->name) != 0) {
        return command_fail(planner, command,
                            "sample \"%s\" is ended while \"%s\" is the innermost; end that first",
                            command->name, begin->name);
    }
    return add_state_change(planner, *state);
}

bool plan_command(Planner *planner, PlannedCommand *state, const Command *command) {
    static CommandPlanner *const planners[OP_COUNT] = {
        [OP_GET_TEMPORARY_RT] = get_temporary_rt,
        [OP_RELEASE_TEMPORARY_RT] = release_temporary_rt,
        [OP_SET_RENDER_TARGET] = set_render_target,
        [OP_CLEAR_RENDER_TARGET] = clear_render_target,
        [OP_BLIT] = blit,
        [OP_COPY_TEXTURE] = copy_texture,
        [OP_DRAW_MESH] = draw_mesh,
        [OP_DRAW_RENDERER] = draw_renderer,
        [OP_SET_VIEWPORT] = set_viewport,
        [OP_SET_VIEW_PROJECTION_MATRICES] = set_matrices,
        [OP_SET_GLOBAL_FLOAT] = set_global,
        [OP_SET_GLOBAL_VECTOR] = set_global,
        [OP_SET_GLOBAL_COLOR] = set_global,
        [OP_SET_GLOBAL_MATRIX] = set_global,
        [OP_SET_GLOBAL_TEXTURE] = set_global,
        [OP_BEGIN_SAMPLE] = begin_sample,
        [OP_END_SAMPLE] = end_sample,
    };
    state->command = command;
    return planners[command->op](planner, state, command);
}
