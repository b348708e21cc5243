// What every rule is given, and how it reports.
#pragma once

#include "check/evidence.h"
#include "plan/schedule.h"

// A run of views in Plan.views: a base camera and the overlays that draw on it.
typedef struct StackViews {
    const Stack *stack;
    size_t first, end;
    const Step *first_step;
} StackViews;

typedef struct Checker {
    const Scene *scene;
    Diagnostics *diagnostics;
    int32_t last_frame; // of the run
    Arena arena;
    Schedule schedule;
    Evidence evidence; // up to and including this frame

    const Plan *plan; // of this frame; afterwards, of the last that was checked
    Arena frame_arena;
    LIST(StackViews) stacks;

    DiagnosticId rule;        // the one that is running
    uint32_t overturned_by;   // the ScriptEffect bits that may make its findings untrue
    Map findings[DIAG_COUNT]; // by rule: the subjects reported
} Checker;

// What a finding is about.
typedef struct Subject {
    const void *thing, *detail;   // of a rule's findings with the same two, the first is reported
    const char *name;             // of the object at the finding's location; or NULL
    const Camera *camera, *other; // those whose settings cause it; or NULL
} Subject;

// `other` may be NULL.
Subject about_camera(const Camera *camera, const Camera *other);

// One piece of advice in the words of each place where a scene is edited.
typedef struct Wording {
    const char *keys;    // a JSON scene's
    const char *builtin; // Unity's Inspector's
    const char *urp;     // where they differ from those; or NULL
} Wording;

const char *worded(const Checker *checker, Wording wording);

// A warning, or a note when a script may overturn it.
void report_finding(Checker *checker, Subject subject, Location location, const char *format, ...)
    PRINTF_LIKE(4, 5);

// Also true once the rule has reported all it may. Lets a rule skip costly work.
bool already_reported(const Checker *checker, Subject subject);

// Where a camera's key is written, or the camera itself when the key is left at its default.
Location camera_key(Checker *checker, const Camera *camera, const char *key);

// Merges the events, reads and draws of all the camera's appearances. False when it has none.
bool camera_evidence(const Checker *checker, const Camera *camera, ViewEvidence *merged);

// The later stack whose clear removes the last of what this one drew; or NULL.
const StackViews *overwriter_of(Checker *checker, const StackViews *drawn);
// Whether any camera of the stack has sampled the render texture.
bool stack_sampled_texture(const Checker *checker, const StackViews *views,
                           const RenderTexture *texture);
// Whether the stack gives more than its colour: depth for another camera, a saved buffer, or a
// render texture written by a command.
bool stack_has_other_use(const Checker *checker, const StackViews *views);
