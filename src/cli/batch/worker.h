// A worker process: one context, one asset cache, and a thread that encodes while the next frame
// draws.
#pragma once

#include "cli/batch/job.h"

// Serves tasks from `socket` on about `threads` CPUs until it closes, then ends the process.
_Noreturn void worker_main(const Job *job, int socket, unsigned threads);
