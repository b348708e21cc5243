// Rules about which textures are made, and when they are read.
#include "check/rules.h"
#include "plan/labels.h"
#include "plan/needs.h"
#include "plan/selection.h"

// Who reads a texture, and where that is written.
typedef struct Reader {
    const void *identity;
    const char *what, *name;
    Location location;
} Reader;

static Reader material_reader(const Material *material) {
    return (Reader){material, "material", material->name, material->origin.location};
}

static Reader command_reader(const Command *command) {
    return (Reader){command, "command", command_op_names[command->op], command->origin.location};
}

static Reader empty_reader(const EmptyRead *read) {
    return read->material ? material_reader(read->material) : command_reader(read->command);
}

// For a step that reads a render texture.
static Reader step_reader(const Step *step) {
    if (step->kind == STEP_COMMAND) {
        return command_reader(step->command->command);
    }
    if (step->kind == STEP_PASS) {
        return material_reader(step->pass->material);
    }
    const Node *node = draw_node(&step->draw);
    return step->draw.material ? material_reader(step->draw.material)
                               : (Reader){node, "canvas", node->name, node->origin.location};
}

static bool any_view_makes_depth(const Plan *plan) {
    for (size_t i = 0; i < plan->views.count; i++) {
        if (plan->views.items[i]->textures & MODE_DEPTH) {
            return true;
        }
    }
    return false;
}

static bool is_made_at_some_point(const Plan *plan, const EmptyRead *read) {
    if (read->kind == TARGET_LAST_DEPTH) {
        return any_view_makes_depth(plan);
    }
    return read->kind == TARGET_TEMPORARY ||
           (read->view && view_has_texture(read->view, read->kind));
}

static Subject about_reader(Reader reader, const void *texture, const View *view) {
    return (Subject){reader.identity, texture, reader.name, .camera = view ? view->camera : NULL};
}

static const char *how_to_request(const Checker *checker, TargetKind kind) {
    Wording wording = {how_to_turn_on(kind), "set the camera's Rendering Path to Deferred",
                       "give the camera a Renderer whose Rendering Path is Deferred"};
    if (kind == TARGET_DEPTH || kind == TARGET_LAST_DEPTH) {
        wording.builtin = "set Camera.depthTextureMode from a script";
        wording.urp = "turn on Depth Texture on the camera or in the URP Asset";
    } else if (kind == TARGET_DEPTH_NORMALS || kind == TARGET_MOTION_VECTORS) {
        wording.builtin = "set Camera.depthTextureMode from a script";
        wording.urp = "add a Renderer Feature that asks for it";
    } else if (kind == TARGET_OPAQUE_TEXTURE) {
        wording.builtin = "only URP makes it, so use a GrabPass";
        wording.urp = "turn on Opaque Texture on the camera or in the URP Asset";
    } else if (kind == TARGET_SHADOW_MAP || kind == TARGET_SHADOW_MASK) {
        wording.builtin = wording.urp = "give a Directional light a Shadow Type";
    }
    return worded(checker, wording);
}

static void warn_not_made(Checker *checker, const EmptyRead *read) {
    const Reader reader = empty_reader(read);
    const Subject subject = about_reader(reader, read->name, read->view);
    if (read->view) {
        report_finding(checker, subject, reader.location,
                       "%s \"%s\" reads %s, which camera \"%s\" does not make; %s", reader.what,
                       reader.name, read->name, read->view->camera->node.name,
                       how_to_request(checker, read->kind));
    } else {
        report_finding(
            checker, subject, reader.location,
            "%s \"%s\" reads %s outside any camera; move its buffer to a camera's command_buffers",
            reader.what, reader.name, read->name);
    }
}

void texture_not_requested(Checker *checker) {
    LIST_EACH (const EmptyRead, read, checker->plan->empty_reads) {
        if (!is_made_at_some_point(checker->plan, read)) {
            warn_not_made(checker, read);
        }
    }
}

void texture_never_written(Checker *checker) {
    // In a Unity project, a script or a video player may fill it.
    LIST_EACH (const RenderTexture, texture, checker->scene->render_textures) {
        const TargetEvidence *use = target_evidence(&checker->evidence, checker->scene, texture);
        if (use->read && !use->written && !checker->scene->imported) {
            report_finding(
                checker, (Subject){.thing = texture, .name = texture->name},
                texture->origin.location,
                "render texture \"%s\" is read, but nothing draws to it; make it the \"target\" of "
                "an active base camera",
                texture->name);
        }
    }
}

static void warn_of_unread_modes(Checker *checker, const Camera *camera, uint32_t read) {
    for (size_t i = 0; i < MODE_TEXTURE_COUNT; i++) {
        const ModeTexture *texture = &mode_textures[i];
        if (camera->depth_texture_mode & texture->mode && !(read & TARGET_BIT(texture->kind))) {
            report_finding(checker, (Subject){camera, texture, .name = camera->node.name},
                           camera_key(checker, camera, "depth_texture_mode"),
                           "camera \"%s\" makes a %s texture that nothing reads; take it out of "
                           "depth_texture_mode, or save it",
                           camera->node.name, target_kind_name(texture->kind));
        }
    }
}

// Such as a small target that only sets the size of a depth texture.
static bool is_by_product(const Checker *checker, const RenderTexture *texture) {
    LIST_EACH (const StackViews, views, checker->stacks) {
        if (views->stack->target == texture && stack_has_other_use(checker, views)) {
            return true;
        }
    }
    return false;
}

void texture_never_read(Checker *checker) {
    const Scene *scene = checker->scene;
    if (scene->imported) {
        return; // its scripts and shaders, which are not run, are the likely readers
    }
    LIST_EACH (const RenderTexture, texture, scene->render_textures) {
        const TargetEvidence *use = target_evidence(&checker->evidence, scene, texture);
        if (use->written && !use->read && !is_by_product(checker, texture)) {
            report_finding(
                checker, (Subject){.thing = texture, .name = texture->name},
                texture->origin.location,
                "render texture \"%s\" is drawn, but nothing in view reads it; show it in a "
                "material or a canvas, save it, or switch its camera off",
                texture->name);
        }
    }
    LIST_EACH (const Camera, camera, scene->cameras) {
        ViewEvidence seen;
        if (camera->depth_texture_mode && camera_evidence(checker, camera, &seen)) {
            warn_of_unread_modes(checker, camera, seen.read);
        }
    }
}

static Wording when_readable(TargetKind kind) {
    if (kind == TARGET_TEMPORARY) {
        return (Wording){
            "make or set it earlier in the same camera, or keep that camera from drawing this",
            .builtin =
                "set it before the camera draws, or take the object out of its Culling Mask"};
    }
    if (kind == TARGET_LAST_DEPTH) {
        return (Wording){"give the camera that makes it a lower priority",
                         "give the camera that makes it a lower Depth",
                         "give the camera that makes it a lower Priority"};
    }
    return (Wording){kind == TARGET_MOTION_VECTORS
                         ? "read it at BeforeImageEffectsOpaque or later, or in a queue above 2500"
                         : "read it at an event after the pass that makes it",
                     .builtin = "give the material a Render Queue above 2500"};
}

static void warn_of_early_read(Checker *checker, const Step *step, const RenderTexture *texture) {
    const Reader reader = step_reader(step);
    const Wording draw_first = {
        "draw the texture first, with a lower priority or at an earlier event",
        "give the texture's camera a lower Depth", "give the texture's camera a lower Priority"};
    const bool own_target = step->view && step->view->stack->target == texture;
    report_finding(
        checker, about_reader(reader, texture, step->view), reader.location,
        "%s \"%s\" reads render texture \"%s\" before this frame has drawn it, so it is a frame "
        "late; %s",
        reader.what, reader.name, texture->name,
        own_target ? "put it on a layer that the texture's own camera leaves out"
                   : worded(checker, draw_first));
}

// A stack that samples its own target is not direct, so its final blit is what writes it.
static void note_writes(const Scene *scene, const Step *step, size_t index, size_t *first_write) {
    const RenderTexture *texture = NULL;
    if (step->kind == STEP_CLEAR && step->view->stack->direct) {
        texture = step->view->stack->target;
    } else if (step->writes.count > 0 && step->writes.items[0].kind == TARGET_RENDER_TEXTURE) {
        texture = step->writes.items[0].render_texture;
    }
    if (texture && first_write[texture - scene->render_textures.items] == 0) {
        first_write[texture - scene->render_textures.items] = index;
    }
}

static void check_render_texture_order(Checker *checker) {
    const Scene *scene = checker->scene;
    const Plan *plan = checker->plan;
    size_t *first_write = ARENA_ARRAY(&checker->frame_arena, size_t, scene->render_textures.count);
    for (size_t i = 0; first_write && i < plan->steps.count; i++) {
        note_writes(scene, &plan->steps.items[i], i, first_write);
    }
    for (size_t i = 0; first_write && i < plan->steps.count; i++) {
        LIST_EACH (const Resource, read, plan->steps.items[i].reads) {
            if (read->kind == TARGET_RENDER_TEXTURE &&
                i < first_write[read->render_texture - scene->render_textures.items]) {
                warn_of_early_read(checker, &plan->steps.items[i], read->render_texture);
            }
        }
    }
}

void read_before_write(Checker *checker) {
    LIST_EACH (const EmptyRead, read, checker->plan->empty_reads) {
        if (is_made_at_some_point(checker->plan, read)) {
            const Reader reader = empty_reader(read);
            report_finding(checker, about_reader(reader, read->name, read->view), reader.location,
                           "%s \"%s\" reads %s while it holds nothing from this frame; %s",
                           reader.what, reader.name, read->name,
                           worded(checker, when_readable(read->kind)));
        }
    }
    check_render_texture_order(checker);
}

// Backdrops, decals and stencil masks are meant to stay out of depth.
static bool is_solid(const RenderState *state) {
    return state->z_write && !state->blend.enabled && state->color_mask != 0;
}

// The cause and the fix, or NULL when the mesh is in the texture.
static const char *why_missing(const Checker *checker, const Step *step, TargetKind kind) {
    static const Wording other_type = {
        "has another render type; set \"render_type\" to \"Opaque\" or \"TransparentCutout\"",
        "has a shader with another RenderType tag; make that Opaque or TransparentCutout",
        "has a shader with no DepthNormals pass; add one"};
    static const Wording own_tests = {
        "is forward-only and has its own depth or stencil test; use the forward renderer",
        .builtin = "is forward-only and has its own depth or stencil test; set the Rendering Path "
                   "to Forward"};
    static const Wording no_pass = {
        "has no shadow-caster pass; set \"shadow_caster\" to true",
        "has a shader with no ShadowCaster pass; add one, or a Fallback",
        "has a shader with no DepthOnly pass; add one"};
    const Draw *draw = &step->draw;
    const View *view = step->view;
    if (draw->material->queue > QUEUE_LAST_OPAQUE) {
        // Unity's water and glass write depth from there on purpose.
        return checker->scene->imported ? NULL : "is in a queue above 2500; lower its \"queue\"";
    }
    if (kind == TARGET_DEPTH ? depth_pass(draw, view) : depth_normals_pass(draw, view)) {
        return NULL;
    }
    if (kind == TARGET_DEPTH_NORMALS && !view->deferred) {
        return worded(checker, other_type);
    }
    return worded(checker, view->deferred && draw->material->shadow_caster ? own_tests : no_pass);
}

static void check_in_texture(Checker *checker, const Step *step, TargetKind kind) {
    const View *view = step->view;
    const Draw *draw = &step->draw;
    // A URP Asset turns the texture on for every scene, which shows no intent in this one.
    const bool asked =
        view->camera->depth_texture_mode & mode_of_texture(kind) && !checker->scene->imported;
    const bool matters = asked || checker->evidence.views[view->index].sampled & TARGET_BIT(kind);
    const char *why = matters ? why_missing(checker, step, kind) : NULL;
    if (why) {
        const Node *node = draw_node(draw);
        const Location *material_at = &draw->material->origin.location;
        report_finding(
            checker, (Subject){draw->material, why, .name = node->name},
            material_at->line > 0 ? *material_at : node->origin.location,
            "\"%s\" is not in the %s texture of camera \"%s\", because its material \"%s\" %s",
            node->name, target_kind_name(kind), view->camera->node.name, draw->material->name, why);
    }
}

void missing_from_depth(Checker *checker) {
    bool in_forward_pass = false;
    LIST_EACH (const Step, step, checker->plan->steps) {
        if (step->kind != STEP_DRAW) {
            in_forward_pass = step->kind == STEP_PASS && (step->pass->kind == PASS_FORWARD_OPAQUE ||
                                                          step->pass->kind == PASS_FORWARD_ALPHA);
        } else if (in_forward_pass && step->draw.material && is_solid(&step->draw.pass->state)) {
            check_in_texture(checker, step, TARGET_DEPTH);
            check_in_texture(checker, step, TARGET_DEPTH_NORMALS);
        }
    }
}
