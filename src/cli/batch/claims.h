// Keeps two outputs from landing on one file, and any output from landing on an input.
#pragma once

#include "cli/batch/job.h"

// A zeroed Claims is empty.
typedef struct Claims {
    Map by_file;
    Map read; // by path as given, since the scenes of a project name the same assets
    Arena arena;
} Claims;

// Each reports a clash as a usage error that shows the way out.

// Accepts a NULL path.
bool claim_for_reading(Claims *claims, const char *path, Diagnostics *diagnostics);
// Claims every input, and the files that are written once for the whole run.
bool claim_run_files(Claims *claims, const Job *job, Diagnostics *diagnostics);

// Claims the files of each input's first frame: all that is known before loading.
bool claim_first_frames(Claims *claims, const Job *job, Diagnostics *diagnostics);
// Claims the files of the other frames of one input.
bool claim_later_frames(Claims *claims, const Job *job, size_t input, FrameRange frames,
                        Diagnostics *diagnostics);

void claims_free(Claims *claims);
