// Plans from strings, for tests. What these return lasts until the test plans again or ends.
#pragma once

#include "support/unit.h"

#include "plan/plan.h"

#define PLAN_TEST(test) cmocka_unit_test_teardown(test, free_test_plan)
int free_test_plan(void **state);

// Formats the text, in which ' stands for ", and loads it.
const Scene *scene_of(void **state, const char *format, ...) PRINTF_LIKE(2, 3);
// Plans a frame of the loaded scene. NULL when that fails; `options` may be NULL.
const Plan *try_plan(void **state, int32_t frame, const PlanOptions *options);
// Frame 0 with no options. Fails the test when it cannot be planned.
#define PLAN_OF(state, ...) (scene_of(state, __VA_ARGS__), plan_frame(state, 0))
const Plan *plan_frame(void **state, int32_t frame);
// Frame 0, with one buffer saved.
const Plan *plan_saving(void **state, BufferKind kind, const char *name);

Diagnostics *test_diagnostics(void **state);
// Requires a first diagnostic with this id, whose path and message hold these words.
void assert_diagnosed(void **state, DiagnosticId id, const char *path, const char *words);

#define KIND(name) (1U << STEP_##name)

// A word for each step of these kinds: "cull:Main", "Main", "clear:color+depth", "skip:Main", or
// the name of the pass, event, command or object.
const char *outline(void **state, uint32_t kinds);
// The objects that passes of this kind draw, with "|" between the passes.
const char *drawn_by(void **state, PassKind kind);

// These count from 0, and fail the test when there are too few.
const Step *nth_step(const Plan *plan, StepKind kind, size_t n);
const Step *nth_pass(const Plan *plan, PassKind kind, size_t n);

// Where a world point lands, after the division by w.
vec3s to_ndc(const Eye *eye, vec3s point);
