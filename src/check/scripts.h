// Whether a script that is attached in the scene may overturn a finding.
#pragma once

#include "scene/scene.h"

typedef struct ScriptEvidence {
    const AttachedScript *script; // NULL when none may
    const ScriptStatement *statement;
} ScriptEvidence;

// The most telling statement that has one of `effects` and may reach `camera` or `other`, which may
// be NULL. With no `camera`, any camera counts.
ScriptEvidence find_script_evidence(const Scene *scene, uint32_t effects, const Camera *camera,
                                    const Camera *other);
