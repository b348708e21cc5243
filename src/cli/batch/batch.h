// The supervisor. It loads neither scenes nor GL, so it outlives whatever they do to a worker, and
// it alone writes files, so a worker that is killed leaves none behind. One frame is a batch of
// one.
#pragma once

#include "cli/batch/job.h"

// Runs the job, printing as it goes, and returns the highest status of its items.
Fault batch_run(const Job *job);
