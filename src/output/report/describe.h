// What a report says without drawing: steps, cameras, objects, materials and findings.
#pragma once

#include "plan/plan.h"

// Appends a JSON object, which page/data.js describes as `Plan`.
void describe_plan(Text *out, const Plan *plan, const Diagnostics *findings);
