#include "plan/globals.h"

#include "plan/camera_textures.h"

static bool sets_global(CommandOp op) {
    return op >= OP_SET_GLOBAL_FLOAT && op <= OP_SET_GLOBAL_TEXTURE;
}

void declare_globals(Planner *planner, const Commands *commands) {
    for (size_t i = 0; i < commands->count; i++) {
        const Command *command = commands->items[i];
        if (command->op != OP_GET_TEMPORARY_RT && !sets_global(command->op)) {
            continue;
        }
        Global *global = find_global(planner, command->name);
        global = global ? global : ARENA_NEW(&planner->scratch, Global);
        if (!global || !map_put_name(&planner->globals, &planner->scratch, command->name, global)) {
            planner_halt(planner);
            return;
        }
        global->ever_set |= sets_global(command->op);
    }
}

Global *find_global(const Planner *planner, const char *name) {
    return map_get_name(&planner->globals, name);
}

Resource global_temporary(const Planner *planner, const Global *global) {
    const bool alive = global && global->temporary && !global->released &&
                       (!global->temporary_view || global->temporary_view == planner->view);
    return alive ? (Resource){TARGET_TEMPORARY, .temporary = global->temporary}
                 : (Resource){.kind = TARGET_NONE};
}

static bool has_lapsed(const Planner *planner, const Global *global) {
    const Resource texture = global->texture;
    if (texture.kind == TARGET_TEMPORARY) {
        const Global *owner = find_global(planner, texture.temporary->command->name);
        return !resource_equal(global_temporary(planner, owner), texture);
    }
    return belongs_to_view(texture.kind) && global->texture_view != planner->view;
}

Resource global_texture(const Planner *planner, const Global *global) {
    const Resource temporary = global_temporary(planner, global);
    if (temporary.kind != TARGET_NONE || !global || has_lapsed(planner, global)) {
        return temporary;
    }
    return global->texture;
}
