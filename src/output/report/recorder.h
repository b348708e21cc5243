// Follows a frame as it is drawn, and keeps what each step did to its textures, within a budget.
//
// Two things give way. In a run of steps on one target, those before the last go without a picture
// of their own while the run is ahead of its share. If the rest is still too much, the recording
// fails with `over_budget` set, to be made again with a higher `shrink`.
#pragma once

#include "output/report/textures.h"

// Reads a texture as it stands: `region` of it, or all for NULL. One that does not exist is empty.
// ReportTexture.resource explains the two special resources.
typedef bool TextureReader(void *context, const Resource *resource, const Rect *region,
                           Pixels *pixels);

// A row of the overdraw table.
typedef struct RecordedOverdraw {
    size_t step;
    uint64_t writes, pixels, covered;
} RecordedOverdraw;

// Zero it and set the first three.
typedef struct Recorder {
    const Plan *plan;
    size_t budget;  // for the blocks, in bytes of the page
    int32_t shrink; // how many times float textures are halved; the others, once fewer
    bool over_budget;

    ReportTextures textures;
    BlockStore store;
    Text steps;           // a JSON array, still open
    JsonWriter step_list; // writes it
    Pixels read;
    double mean_overdraw; // for whoever draws the frame to set
    LIST(RecordedOverdraw) overdraw;

    const Stack *stack;
    const Step *parent;              // the last step that was not a draw
    ReportTexture *camera, *current; // where the stack's picture is, and what the last step showed
    size_t optional_stored, optional_read; // bytes spent on pictures that could have been left out
} Recorder;

// Call after each step, in order. These fail when the reader does or memory runs out, too.
bool recorder_add_step(Recorder *recorder, size_t index, TextureReader *reader, void *context);
// Call after the frame. `pixels` is used up.
bool recorder_add_saved(Recorder *recorder, const BufferRequest *request, Pixels *pixels);
bool recorder_add_overdraw(Recorder *recorder, RecordedOverdraw row);

// Completes the store, and writes the members "textures", "steps", "meanOverdraw" and "overdraw".
void recorder_write(Recorder *recorder, JsonWriter *json);
void recorder_free(Recorder *recorder);
