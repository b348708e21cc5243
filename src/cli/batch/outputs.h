// From the options to the list of what a job writes for its inputs.
#pragma once

#include "cli/batch/job.h"

// Fills job->outputs, job->picture and job->reference, and refuses paths that would mislead.
bool outputs_add(Job *job, Diagnostics *diagnostics);
