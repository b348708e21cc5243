#include "check/scripts.h"

#include <string.h>

// The importer numbers cameras that share a name, as in "Camera #2".
static bool is_attached_to(const AttachedScript *script, const Camera *camera) {
    if (!camera) {
        return false;
    }
    const char *name = camera->node.name;
    const char *number = strrchr(name, '#');
    return map_get_name(&script->objects, name) ||
           (number && number > name &&
            map_get(&script->objects, name, (size_t)(number - 1 - name)));
}

static bool is_attached_to_a_camera(const AttachedScript *script, const Scene *scene) {
    LIST_EACH (const Camera, camera, scene->cameras) {
        if (is_attached_to(script, camera)) {
            return true;
        }
    }
    return false;
}

// A setting says more than drawing does, either more than an unread script, and a script beside
// the camera more than one elsewhere.
static int relevance(const ScriptStatement *statement, bool beside_camera) {
    const bool indirect = statement->effects & (SCRIPT_DRAWS | SCRIPT_SPAWNS);
    return (statement->line > 0 ? 3 : 1) + 2 * !indirect + beside_camera;
}

ScriptEvidence find_script_evidence(const Scene *scene, uint32_t effects, const Camera *camera,
                                    const Camera *other) {
    ScriptEvidence best = {0};
    int best_relevance = 0;
    for (size_t i = 0; i < scene->script_statements.scripts.count; i++) {
        const AttachedScript *script = scene->script_statements.scripts.items[i];
        const bool beside = camera ? is_attached_to(script, camera) || is_attached_to(script, other)
                                   : is_attached_to_a_camera(script, scene);
        LIST_EACH (const ScriptStatement, statement, script->statements) {
            const bool applies = statement->effects & effects && (beside || !statement->own_camera);
            if (applies && relevance(statement, beside) > best_relevance) {
                best = (ScriptEvidence){script, statement};
                best_relevance = relevance(statement, beside);
            }
        }
    }
    return best;
}
