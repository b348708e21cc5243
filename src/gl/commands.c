// Runs the commands of command buffers. The plan has already worked out their targets.
#include "gl/blit.h"
#include "gl/passes.h"
#include "gl/resources.h"

#include <string.h>

static bool bind_active_target(Frame *frame, const PlannedCommand *planned) {
    Attachments attachments = {0};
    if (planned->dest.kind == TARGET_GBUFFER) {
        if (!gbuffer_attachments(frame, &attachments)) {
            return false;
        }
    } else if (!resource_target(frame, &planned->dest, &attachments.color[0])) {
        return false;
    }
    if (target_is_depth(attachments.color[0])) {
        attachments = (Attachments){.depth = attachments.color[0]};
    } else if (!resource_depth_buffer(frame, &planned->depth, &attachments.depth)) {
        return false;
    }
    if (attachments.color[0].texture && attachments.depth.texture &&
        attachments.color[0].samples != attachments.depth.samples) {
        return diagnose(frame->device->diagnostics, DIAG_INVALID_COMMAND,
                        planned->command->origin.location,
                        "the target and its depth buffer differ in MSAA; use the target's own "
                        "depth buffer, or set msaa to 1");
    }
    attachments.viewport = planned->viewport;
    frame_bind(frame, &attachments);
    return true;
}

static bool clear_render_target(Frame *frame, const PlannedCommand *planned) {
    const ClearOptions *clear = &planned->command->clear;
    if (!bind_active_target(frame, planned)) {
        return false;
    }
    targets_clear(frame->device, clear->clears_color ? &clear->color : NULL,
                  clear->clears_depth ? &clear->depth : NULL);
    return true;
}

static bool run_blit(Frame *frame, const PlannedCommand *planned) {
    const Command *command = planned->command;
    // A source that the view lacks reads as its empty value, and no source as the material's own.
    Resource resource = planned->source;
    if (resource.kind == TARGET_NONE && command->source.kind < TARGET_RENDER_TEXTURE) {
        resource.kind = command->source.kind;
    }
    const Texture unused = texture_default();
    const Texture *own = command->material ? &command->material->maps[MAP_BASE] : &unused;
    Sampled source;
    return bind_active_target(frame, planned) &&
           (command->source.kind == TARGET_NONE ? sample_texture(frame, own, &source)
                                                : sample_resource(frame, &resource, &source)) &&
           blit(frame, source, command->material);
}

static bool copy_texture(Frame *frame, const PlannedCommand *planned) {
    const Command *command = planned->command;
    Target source;
    Target dest;
    if (!resource_target(frame, &planned->dest, &dest) ||
        !resource_existing(frame, &planned->source, &source)) {
        return false;
    }
    frame->shown = dest;
    if (source.texture && source.storage == dest.storage && !dest.samples) {
        const Rect region = rect_is_empty(command->rect) ? target_rect(source) : command->rect;
        target_copy(frame->device, source, region, dest, command->dest_x, command->dest_y);
        return true;
    }
    if (planned->source.kind == TARGET_NONE) {
        return true;
    }
    // An image, or a multisampled destination: draw the whole source, clipped to the region.
    Sampled sampled;
    if (!sample_resource(frame, &planned->source, &sampled)) {
        return false;
    }
    const Rect region =
        rect_is_empty(command->rect) ? (Rect){0, 0, sampled.width, sampled.height} : command->rect;
    Attachments attachments = {.viewport = {command->dest_x - region.x, command->dest_y - region.y,
                                            sampled.width, sampled.height}};
    *(target_is_depth(dest) ? &attachments.depth : &attachments.color[0]) = dest;
    frame_bind(frame, &attachments);
    targets_scissor(frame->device,
                    (Rect){command->dest_x, command->dest_y, region.width, region.height});
    sampled.sampler = uploads_sampler(frame->device, WRAP_CLAMP, WRAP_CLAMP, FILTER_POINT, false);
    return blit(frame, sampled, NULL);
}

static bool prepare_draws(Frame *frame, const PlannedCommand *planned) {
    if (!bind_active_target(frame, planned)) {
        return false;
    }
    const Resource *dest = &planned->dest;
    frame->drawing =
        (Drawing){.output = dest->kind == TARGET_GBUFFER ? OUTPUT_GBUFFER : OUTPUT_COLOR};
    if (!frame->device->targets.bound.color[0].texture) {
        frame->drawing.output = OUTPUT_DEPTH;
        frame->drawing.clamp_depth =
            dest->kind == TARGET_SHADOW_MAP && dest->light->light->type == LIGHT_DIRECTIONAL;
    }
    return true;
}

static void set_global(Frame *frame, const PlannedCommand *planned) {
    const Command *command = planned->command;
    for (size_t i = 0; i < frame->scene->globals.count; i++) {
        if (strcmp(frame->scene->globals.items[i].name, command->name) == 0) {
            frame->history->globals[i] = command->op == OP_SET_GLOBAL_TEXTURE
                                             ? (GlobalValue){.texture = planned->source}
                                             : (GlobalValue){.value = &command->value};
        }
    }
}

bool run_command(Frame *frame, const PlannedCommand *planned) {
    if (planned->eye != frame->eye) {
        frame_set_eye(frame, planned->eye);
    }
    switch (planned->command->op) {
    case OP_GET_TEMPORARY_RT:
        return temporary_create(frame, planned->dest.temporary);
    case OP_RELEASE_TEMPORARY_RT:
        frame->shown = (Target){0};
        temporary_release(frame, &frame->temporaries[planned->dest.temporary->index]);
        return true;
    case OP_SET_RENDER_TARGET:
        return planned->dest.kind == TARGET_NONE || bind_active_target(frame, planned);
    case OP_CLEAR_RENDER_TARGET:
        return clear_render_target(frame, planned);
    case OP_BLIT:
        return run_blit(frame, planned);
    case OP_COPY_TEXTURE:
        return copy_texture(frame, planned);
    case OP_DRAW_MESH:
    case OP_DRAW_RENDERER:
        return prepare_draws(frame, planned);
    case OP_SET_GLOBAL_FLOAT:
    case OP_SET_GLOBAL_VECTOR:
    case OP_SET_GLOBAL_COLOR:
    case OP_SET_GLOBAL_MATRIX:
    case OP_SET_GLOBAL_TEXTURE:
        set_global(frame, planned);
        return true;
    default:
        // The viewport, the matrices and samples act through the commands that follow.
        return true;
    }
}
