// What a run is to do: its inputs, and the outputs made from each. Fixed before any worker starts.
#pragma once

#include "cli/library.h"
#include "cli/options/options.h"
#include "cli/options/path_template.h"

typedef enum OutputRole {
    OUTPUT_COLOR, // also the reference, when that is being updated
    OUTPUT_BUFFER,
    OUTPUT_DIFF_IMAGE, // only after a failed comparison
    OUTPUT_RECORDS,    // a joiner makes the file from a record of each frame
    OUTPUT_REPORT,
    OUTPUT_RESULT, // all that convert, inspect or --info makes, or the changes of a diff
} OutputRole;

// How much goes into one file.
typedef enum OutputSpan {
    SPAN_FRAME,
    SPAN_INPUT, // all its frames, in order
    SPAN_RUN,   // all frames of all inputs, in order: a stream, a data set or a contact sheet
} OutputSpan;

typedef struct Output {
    OutputRole role;
    const char *flag; // the option that asks for it
    PathTemplate path;
    OutputSpan span;
    size_t buffer_index;     // among the job's buffers
    UrpImageFormat format;   // of a picture or buffer
    UrpRecordOptions record; // OUTPUT_RECORDS
} Output;

typedef struct Job {
    Options options; // its arena serves the job
    LIST(Input) inputs;
    Diagnostics folder_findings; // about the folders that were listed
    const char *before_config;   // diff: the earlier side's configuration file; or NULL
    bool compares_folders;
    UrpContext *context; // the supervisor's, which loads no scene
    LIST(Output) outputs;
    PathTemplate picture;   // render: as -o gives it, even when nothing is drawn
    PathTemplate reference; // to compare with or update; its text is NULL when there is none
    Text standard_input;    // read once, so that every worker can load the input "-"
} Job;

// Completes a job that has its options: reads the list file and stdin, and works out the outputs.
bool job_prepare(Job *job, Diagnostics *diagnostics);
void job_free(Job *job);

static inline bool job_draws(const Job *job) {
    return job->options.action == ACTION_RENDER && !job->options.no_render;
}

UrpLoadOptions job_load_options(const Job *job);

// Whether results are to carry their pictures, for the HTML summary.
bool job_shows_pictures(const Job *job);

// Whether the output can be made from the plan alone.
static inline bool output_needs_no_pixels(const Output *output) {
    return output->role == OUTPUT_RECORDS && (output->record.kind <= URP_RECORD_CAMERA ||
                                              output->record.kind == URP_RECORD_TRANSFORMS);
}

// The frames to make from a scene of `frame_count`, before sharding.
FrameRange job_frames(const Job *job, int32_t frame_count);
