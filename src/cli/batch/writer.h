// Turns results, taken in order, into files: all those of a frame land together or not at all.
#pragma once

#include "cli/batch/job.h"
#include "cli/batch/protocol.h"
#include "output/output_file.h"

typedef struct Writer {
    const Job *job;
    const volatile sig_atomic_t *cancelled;
    OutputFile *files;    // by the job's outputs; open between frames where they join several
    UrpJoiner **joiners;  // likewise, for those made of records; or NULL
    OutputFile **landing; // room for a pointer to each
    bool input_spoiled;   // a frame is missing, so the files that join this input's cannot land
    bool stream_broken;   // nothing more can be written
} Writer;

bool writer_start(Writer *writer, const Job *job, const volatile sig_atomic_t *cancelled);

// Writes what the result holds, if it succeeded. With `ends_input`, the files that join the input's
// frames land too.
bool writer_write(Writer *writer, const Task *task, const Result *result, bool ends_input,
                  Diagnostics *diagnostics);

// Ends the streams, and drops any file that has not landed. Those of the whole run land now, if it
// was `completed`.
void writer_finish(Writer *writer, bool completed, Diagnostics *diagnostics);
