// From what the command line names to the scenes of a run.
#pragma once

#include "cli/batch/job.h"

// Fills job->inputs: reads the list file, and replaces each folder with its scenes. If one input is
// "-", reads all of stdin. A named pipe among the inputs leaves the run one worker.
bool inputs_gather(Job *job, Diagnostics *diagnostics);
