// Which task comes next, and results back in the order of their inputs and frames. No I/O but for
// asking whether outputs exist.
#pragma once

#include "cli/batch/job.h"
#include "cli/batch/protocol.h"

typedef enum ItemState { ITEM_RUNNING, ITEM_RETURNED, ITEM_DONE } ItemState;

// A task, from being handed out until its result has been delivered.
typedef struct Item {
    Task task;
    ItemState state;
    double seconds; // spent on it so far
    Result result;
    struct Item *next; // of the same input
} Item;

typedef enum InputState { INPUT_WAITING, INPUT_OPENING, INPUT_OPEN } InputState;

typedef struct ScheduledInput {
    InputState state;
    int64_t next_frame, last_frame; // still to hand out, in steps of the shard count
    bool untouched;                 // open, but no frame has been handed out
    Item *oldest, *newest;
} ScheduledInput;

typedef struct Schedule {
    const Job *job;
    ScheduledInput *inputs;
    size_t delivering;             // all inputs before this one are done with
    size_t opened;                 // and those from this one on are waiting
    size_t end;                    // no task is handed out for an input from this one on
    size_t held_items, held_bytes; // of results that wait for an earlier one
    size_t returned;
    size_t frames_known, frames_skipped;
    bool exhausted; // memory ran out
} Schedule;

#define NO_INPUT SIZE_MAX

bool schedule_start(Schedule *schedule, const Job *job);
void schedule_free(Schedule *schedule);

// The next item for a worker that has the input `loaded`, or NO_INPUT. NULL when none is ready.
Item *schedule_take(Schedule *schedule, size_t loaded);
// Whether a later schedule_take may yield something, if no worker dies.
bool schedule_has_more(const Schedule *schedule);
// Call once the item has its result. An input that has opened then yields its frames.
void schedule_complete(Schedule *schedule, Item *item);
// For an item whose worker died of another one: it will be handed out again.
void schedule_return(Schedule *schedule, Item *item);
// Hands out nothing that comes after the item.
void schedule_stop_after(Schedule *schedule, const Item *item);

// The next finished item in order, to be freed with item_free; NULL when an earlier one is awaited.
Item *schedule_deliver(Schedule *schedule);
// Whether every item of the input has been delivered.
bool schedule_input_is_done(const Schedule *schedule, size_t input);
bool schedule_is_done(const Schedule *schedule);
void item_free(Item *item);
