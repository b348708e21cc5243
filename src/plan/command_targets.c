#include "plan/command_targets.h"

#include "base/invariant.h"
#include "base/suggest.h"
#include "plan/camera_textures.h"
#include "plan/globals.h"
#include "plan/labels.h"
#include "plan/sampling.h"
#include "plan/schedule.h"

#include <string.h>

bool command_fail(Planner *planner, const Command *command, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&planner->scratch, format, arguments);
    va_end(arguments);
    return message &&
           planner_fail(planner, DIAG_INVALID_COMMAND, command->origin.location, "%s", message);
}

static bool fail_never_made(Planner *planner, const Command *command, const char *name) {
    Suggestion suggestion = {.typed = name};
    LIST_EACH (const ShaderGlobal, global, planner->scene->globals) {
        if (global_temporary(planner, find_global(planner, global->name)).kind != TARGET_NONE) {
            suggest_consider(&suggestion, global->name);
        }
    }
    LIST_EACH (const RenderTexture, texture, planner->scene->render_textures) {
        suggest_consider(&suggestion, texture->name);
    }
    for (TargetKind kind = TARGET_CURRENT_ACTIVE; kind <= TARGET_SHADOW_MASK; kind++) {
        suggest_consider(&suggestion, target_kind_name(kind));
    }
    if (suggestion.best && command->op != OP_RELEASE_TEMPORARY_RT) {
        return command_fail(planner, command,
                            "no texture named \"%s\" has been made; did you mean \"%s\"?", name,
                            suggestion.best);
    }
    return command_fail(planner, command,
                        "no temporary named \"%s\" has been made; add a get_temporary_rt before "
                        "this, at an event that fires",
                        name);
}

bool resolve_temporary(Planner *planner, const Command *command, const char *name,
                       Resource *temporary) {
    const Global *global = find_global(planner, name);
    *temporary = global_temporary(planner, global);
    if (temporary->kind != TARGET_NONE) {
        return true;
    }
    if (!global || !global->temporary) {
        return fail_never_made(planner, command, name);
    }
    if (global->released) {
        return command_fail(planner, command,
                            "temporary \"%s\" has been released; release it after its last use",
                            name);
    }
    return command_fail(planner, command,
                        "temporary \"%s\" ended with camera \"%s\"; use a render texture to pass a "
                        "picture between cameras",
                        name, global->temporary_view->camera->node.name);
}

// Every kind that is not one of a camera's textures.
static bool resolve_named(Planner *planner, const Command *command, const TargetName *name,
                          Resource active, Resource *resource) {
    if (name->kind == TARGET_TEMPORARY) {
        return resolve_temporary(planner, command, name->name, resource);
    }
    if (name->kind == TARGET_RENDER_TEXTURE) {
        *resource = (Resource){name->kind, .render_texture = name->render_texture};
    } else if (name->kind == TARGET_IMAGE) {
        *resource = (Resource){name->kind, .image = name->image};
    } else {
        *resource = active;
    }
    return resource->kind != TARGET_NONE ||
           command_fail(planner, command,
                        "the active target has been released; add a set_render_target first");
}

static bool require_single(Planner *planner, const Command *command, Resource resource) {
    return resource.kind != TARGET_GBUFFER ||
           command_fail(planner, command,
                        "%s takes one texture, and \"gbuffer\" is four; name one of \"gbuffer0\" "
                        "to \"gbuffer3\"",
                        command_op_names[command->op]);
}

bool resolve_source(Planner *planner, const Command *command, Resource active, Resource *source) {
    const TargetName *name = &command->source;
    *source = (Resource){.kind = TARGET_NONE};
    if (name->kind == TARGET_NONE) {
        return true;
    }
    if (!belongs_to_view(name->kind) && name->kind != TARGET_LAST_DEPTH) {
        return resolve_named(planner, command, name, active, source) &&
               require_single(planner, command, *source);
    }
    bool empty = false;
    *source = read_camera_texture(planner, name->kind, &empty);
    if (empty) {
        note_empty_read(planner, (EmptyRead){name->kind, name->name, .command = command});
    }
    return require_single(planner, command, (Resource){.kind = name->kind});
}

bool resolve_dest(Planner *planner, const Command *command, const TargetName *name, Resource active,
                  Resource *dest) {
    if (name->kind == TARGET_IMAGE || name->kind == TARGET_LAST_DEPTH) {
        return command_fail(planner, command,
                            "\"%s\" can only be read; write to a temporary or a render texture",
                            name->name);
    }
    if (belongs_to_view(name->kind)) {
        *dest = camera_texture(planner, name->kind);
    } else if (!resolve_named(planner, command, name, active, dest)) {
        return false;
    }
    if (dest->kind == TARGET_NONE && !planner->view) {
        return command_fail(planner, command,
                            "there is no \"%s\" outside a camera; move the buffer to a camera's "
                            "command_buffers",
                            name->name);
    }
    if (dest->kind == TARGET_NONE) {
        return command_fail(planner, command, "camera \"%s\" has no \"%s\" to write to here; %s",
                            planner->view->camera->node.name, name->name,
                            how_to_turn_on(name->kind));
    }
    return (command->op != OP_BLIT && command->op != OP_COPY_TEXTURE) ||
           require_single(planner, command, *dest);
}

static Rect surface_rect(const View *view) {
    return view ? view->stack->surface : (Rect){0};
}

Rect resource_rect(const Planner *planner, Resource resource) {
    switch (resource.kind) {
    case TARGET_NONE:
        return (Rect){0};
    case TARGET_RENDER_TEXTURE:
        return whole_target(planner->scene, resource.render_texture);
    case TARGET_TEMPORARY:
        return (Rect){0, 0, resource.temporary->width, resource.temporary->height};
    case TARGET_IMAGE:
        return (Rect){0, 0, resource.image->width, resource.image->height};
    case TARGET_SHADOW_MAP:
        return (Rect){0, 0, resource.light->light->shadow_resolution,
                      resource.light->light->shadow_resolution};
    case TARGET_LAST_DEPTH:
        return surface_rect(planner->last_depth_view);
    case TARGET_CURRENT_ACTIVE:
    case TARGET_CAMERA:
    case TARGET_DEPTH:
    case TARGET_DEPTH_NORMALS:
    case TARGET_MOTION_VECTORS:
    case TARGET_GBUFFER0:
    case TARGET_GBUFFER1:
    case TARGET_GBUFFER2:
    case TARGET_GBUFFER3:
    case TARGET_GBUFFER:
    case TARGET_REFLECTIONS:
    case TARGET_SHADOW_MASK:
    case TARGET_OPAQUE_TEXTURE:
        return planner->view ? surface_rect(planner->view) : whole_target(planner->scene, NULL);
    case TARGET_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

static bool in_gbuffer(TargetKind kind) {
    return kind >= TARGET_GBUFFER0 && kind <= TARGET_GBUFFER;
}

Resource own_depth(Resource target) {
    const bool has_own =
        target.kind == TARGET_CAMERA || target.kind == TARGET_RENDER_TEXTURE ||
        target.kind == TARGET_DEPTH || target.kind == TARGET_SHADOW_MAP ||
        (target.kind == TARGET_TEMPORARY && target.temporary->command->temporary.depth_buffer);
    if (has_own) {
        return target;
    }
    return (Resource){.kind = in_gbuffer(target.kind) ? TARGET_CAMERA : TARGET_NONE};
}

// As a scene spells it. Depth counts as r_float; two G-buffer formats match no other.
static const char *format_of(const Planner *planner, Resource resource) {
    static const char *const names[] = {
        [FORMAT_ARGB32] = "argb32",
        [FORMAT_ARGB32_LINEAR] = "argb32_linear",
        [FORMAT_ARGB_HALF] = "argb_half",
        [FORMAT_ARGB_FLOAT] = "argb_float",
        [FORMAT_RG_HALF] = "rg_half",
        [FORMAT_R_FLOAT] = "r_float",
        [FORMAT_R8] = "r8",
    };
    static const TargetFormat of_image[] = {[IMAGE_SRGB8] = FORMAT_ARGB32,
                                            [IMAGE_LINEAR8] = FORMAT_ARGB32_LINEAR,
                                            [IMAGE_FLOAT] = FORMAT_ARGB_FLOAT};
    static const TargetFormat fixed[TARGET_KIND_COUNT] = {
        [TARGET_DEPTH] = FORMAT_R_FLOAT,          [TARGET_LAST_DEPTH] = FORMAT_R_FLOAT,
        [TARGET_SHADOW_MAP] = FORMAT_R_FLOAT,     [TARGET_DEPTH_NORMALS] = FORMAT_ARGB32_LINEAR,
        [TARGET_MOTION_VECTORS] = FORMAT_RG_HALF, [TARGET_SHADOW_MASK] = FORMAT_R8,
        [TARGET_GBUFFER0] = FORMAT_ARGB32,        [TARGET_GBUFFER1] = FORMAT_ARGB32,
        [TARGET_REFLECTIONS] = FORMAT_ARGB_HALF,
    };
    const Stack stack = planner->view ? *planner->view->stack : (Stack){0};
    switch (resource.kind) {
    case TARGET_RENDER_TEXTURE:
        return names[resource.render_texture->format];
    case TARGET_TEMPORARY:
        return names[resource.temporary->command->temporary.format];
    case TARGET_IMAGE:
        return names[of_image[resource.image->format]];
    case TARGET_CAMERA:
        return stack.hdr ? names[FORMAT_ARGB_HALF]
                         : names[stack.target ? stack.target->format : FORMAT_ARGB32];
    case TARGET_GBUFFER2:
        return "10-10-10-2";
    case TARGET_GBUFFER3:
        return stack.hdr ? names[FORMAT_ARGB_HALF] : "log-encoded";
    case TARGET_NONE:
    case TARGET_CURRENT_ACTIVE:
    case TARGET_DEPTH:
    case TARGET_LAST_DEPTH:
    case TARGET_DEPTH_NORMALS:
    case TARGET_MOTION_VECTORS:
    case TARGET_GBUFFER0:
    case TARGET_GBUFFER1:
    case TARGET_GBUFFER:
    case TARGET_REFLECTIONS:
    case TARGET_SHADOW_MAP:
    case TARGET_SHADOW_MASK:
    case TARGET_OPAQUE_TEXTURE:
        return names[fixed[resource.kind]];
    case TARGET_KIND_COUNT:
        break;
    }
    UNREACHABLE();
}

static bool fits(int64_t start, int64_t length, int32_t size) {
    return start >= 0 && start + length <= size;
}

static bool require_inside(Planner *planner, const Command *command, Rect region,
                           Resource texture) {
    const Rect whole = resource_rect(planner, texture);
    return (fits(region.x, region.width, whole.width) &&
            fits(region.y, region.height, whole.height)) ||
           command_fail(planner, command,
                        "a region of %dx%d at (%d, %d) does not fit in \"%s\", which is %dx%d; "
                        "change the region, or use blit to scale",
                        region.width, region.height, region.x, region.y, resource_name(texture),
                        whole.width, whole.height);
}

bool require_copyable(Planner *planner, PlannedCommand *copy) {
    const Command *command = copy->command;
    const Resource source = copy->source;
    const Resource dest = copy->dest;
    if (strcmp(format_of(planner, source), format_of(planner, dest)) != 0) {
        return command_fail(planner, command,
                            "\"%s\" is %s but \"%s\" is %s; give them one format, or use blit to "
                            "convert",
                            resource_name(source), format_of(planner, source), resource_name(dest),
                            format_of(planner, dest));
    }
    const Rect from = rect_is_empty(command->rect) ? resource_rect(planner, source) : command->rect;
    copy->copied = (Rect){command->dest_x, command->dest_y, from.width, from.height};
    return require_inside(planner, command, from, source) &&
           require_inside(planner, command, copy->copied, dest);
}

bool require_no_feedback(Planner *planner, const Command *command, const Material *material,
                         Resources reads, Resource dest) {
    LIST_EACH (const Resource, read, reads) {
        const bool drawn_to =
            resource_equal(*read, dest) || (dest.kind == TARGET_GBUFFER && in_gbuffer(read->kind));
        if (drawn_to && dest.kind != TARGET_CAMERA) {
            return command_fail(planner, command,
                                "material \"%s\" samples \"%s\" while drawing to it; blit it to a "
                                "temporary first, and sample that",
                                material->name, resource_name(*read));
        }
    }
    return true;
}
