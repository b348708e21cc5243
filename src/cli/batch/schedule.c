#include "cli/batch/schedule.h"

#include "output/output_file.h"

#include <stdlib.h>
#include <sys/stat.h>

// How far the workers may run ahead of one slow item.
enum { MAX_HELD_ITEMS = 4096, MAX_HELD_BYTES = 256 << 20 };

bool schedule_start(Schedule *schedule, const Job *job) {
    const size_t count = job->inputs.count;
    *schedule =
        (Schedule){.job = job, .inputs = calloc(count, sizeof(ScheduledInput)), .end = count};
    return schedule->inputs != NULL;
}

void item_free(Item *item) {
    result_free(&item->result);
    free(item);
}

void schedule_free(Schedule *schedule) {
    for (size_t i = schedule->delivering; i < schedule->opened; i++) {
        for (Item *item = schedule->inputs[i].oldest; item;) {
            Item *next = item->next;
            item_free(item);
            item = next;
        }
    }
    free(schedule->inputs);
    *schedule = (Schedule){0};
}

// Frames go to shards round-robin, and each input starts at the next shard. So a
// shard knows its share of an input without knowing how long the others are.
static int64_t first_frame_of_shard(const Options *options, size_t input, FrameRange frames) {
    const int64_t count = options->shard_count;
    return frames.first + (options->shard + count - (int64_t)input % count) % count;
}

// No output is empty, but a power cut or another program can leave an empty file in its place.
static bool is_written(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0;
}

// Whether every file of the frame that spans no more than `widest` is there, and there is one.
static bool outputs_exist(const Job *job, size_t input, int32_t frame, OutputSpan widest) {
    Arena scratch = {0};
    size_t found = 0;
    size_t wanted = 0;
    LIST_EACH (const Output, output, job->outputs) {
        // The trace and the camera can be made again without drawing; a diff image may be absent.
        const bool from_plan = output_needs_no_pixels(output);
        if (output->role != OUTPUT_DIFF_IMAGE && (output->span <= widest || !from_plan)) {
            const char *path =
                path_template_expand(&output->path, &job->inputs.items[input], frame, &scratch);
            found += path && output->span <= widest && !output_is_stream(path) && is_written(path);
            wanted++;
        }
    }
    arena_free(&scratch);
    return found > 0 && found == wanted;
}

static bool any_output(const Job *job, bool (*matches)(const Output *)) {
    LIST_EACH (const Output, output, job->outputs) {
        if (matches(output)) {
            return true;
        }
    }
    return false;
}

static bool takes_many_frames(const Output *output) {
    return output->path.has_frame || output->span == SPAN_RUN;
}

static bool takes_one_frame(const Output *output) {
    return output->span == SPAN_FRAME && !output->path.has_frame;
}

static bool joins_frames(const Output *output) {
    return output->span != SPAN_FRAME;
}

// Whether the run can tell, without loading the input, that it has nothing to do with it.
static bool can_pass_over(Schedule *schedule, size_t input) {
    const Job *job = schedule->job;
    const FrameRange frames = job_frames(job, 1);
    const bool frames_known = job->options.action != ACTION_RENDER ||
                              job->options.frames.first != NOT_GIVEN ||
                              any_output(job, takes_one_frame);
    if (frames_known && first_frame_of_shard(&job->options, input, frames) > frames.last) {
        return true;
    }
    const bool skipped = job->options.skip_existing && !any_output(job, takes_many_frames) &&
                         outputs_exist(job, input, frames.first, SPAN_RUN);
    schedule->frames_known += skipped;
    schedule->frames_skipped += skipped;
    return skipped;
}

static bool has_frames_left(const ScheduledInput *input) {
    return input->state == INPUT_OPEN && input->next_frame <= input->last_frame;
}

static void leave_no_frames(ScheduledInput *input) {
    input->state = INPUT_OPEN;
    input->next_frame = input->last_frame + 1;
}

static Item *hand_out(Schedule *schedule, Task task) {
    Item *item = calloc(1, sizeof *item);
    if (!item) {
        schedule->exhausted = true;
        return NULL;
    }
    ScheduledInput *input = &schedule->inputs[task.input];
    item->task = task;
    *(input->oldest ? &input->newest->next : &input->oldest) = item;
    input->newest = item;
    return item;
}

static Item *take_frame(Schedule *schedule, size_t index) {
    const Job *job = schedule->job;
    ScheduledInput *input = &schedule->inputs[index];
    input->untouched = false;
    while (has_frames_left(input)) {
        const int32_t frame = (int32_t)input->next_frame;
        input->next_frame += job->options.shard_count;
        const bool exists =
            job->options.skip_existing && outputs_exist(job, index, frame, SPAN_FRAME);
        // A file that joins the frames must still get those that are not drawn again.
        if (!exists || any_output(job, joins_frames)) {
            const TaskKind kind = job_draws(job) && !exists ? TASK_DRAW : TASK_PLAN;
            return hand_out(schedule, (Task){kind, frame, index});
        }
        schedule->frames_skipped++;
    }
    return NULL;
}

static Item *open_next_input(Schedule *schedule) {
    while (schedule->opened < schedule->end) {
        const size_t index = schedule->opened++;
        if (!can_pass_over(schedule, index)) {
            schedule->inputs[index].state = INPUT_OPENING;
            return hand_out(schedule, (Task){TASK_OPEN, 0, index});
        }
        leave_no_frames(&schedule->inputs[index]);
    }
    return NULL;
}

static Item *take_returned(Schedule *schedule) {
    for (size_t i = schedule->delivering; schedule->returned > 0 && i < schedule->opened; i++) {
        for (Item *item = schedule->inputs[i].oldest; item; item = item->next) {
            if (item->state == ITEM_RETURNED) {
                schedule->returned--;
                item->state = ITEM_RUNNING;
                item->seconds = 0;
                return item;
            }
        }
    }
    return NULL;
}

Item *schedule_take(Schedule *schedule, size_t loaded) {
    Item *item = take_returned(schedule);
    if (!item && loaded < schedule->end && schedule->inputs[loaded].untouched) {
        item = take_frame(schedule, loaded);
    }
    // When too much is held, only the item that all the rest wait for may start.
    const bool crowded =
        schedule->held_items >= MAX_HELD_ITEMS || schedule->held_bytes >= MAX_HELD_BYTES;
    for (size_t i = schedule->delivering; !item && i < schedule->opened && i < schedule->end; i++) {
        if (crowded && schedule->inputs[i].oldest) {
            return NULL;
        }
        item = take_frame(schedule, i);
    }
    return item ? item : open_next_input(schedule);
}

bool schedule_has_more(const Schedule *schedule) {
    bool more = schedule->opened < schedule->end || schedule->returned > 0;
    for (size_t i = schedule->delivering; !more && i < schedule->opened && i < schedule->end; i++) {
        const ScheduledInput *input = &schedule->inputs[i];
        more = input->state == INPUT_OPENING || has_frames_left(input);
    }
    return more;
}

static size_t bytes_of(const Item *item) {
    size_t bytes = 0;
    for (size_t i = 0; i < item->result.part_count; i++) {
        bytes += item->result.parts[i].length;
    }
    for (size_t i = 0; i < ATTACHMENT_COUNT; i++) {
        bytes += item->result.attachments[i].length;
    }
    return bytes;
}

void schedule_complete(Schedule *schedule, Item *item) {
    item->state = ITEM_DONE;
    schedule->held_items++;
    schedule->held_bytes += bytes_of(item);
    if (item->task.kind != TASK_OPEN) {
        return;
    }
    const Options *options = &schedule->job->options;
    ScheduledInput *input = &schedule->inputs[item->task.input];
    leave_no_frames(input);
    if (item->result.succeeded && options->action == ACTION_RENDER) {
        const FrameRange frames = job_frames(schedule->job, item->result.frame_count);
        input->next_frame = first_frame_of_shard(options, item->task.input, frames);
        input->last_frame = frames.last;
        input->untouched = true;
    }
    if (has_frames_left(input)) {
        schedule->frames_known +=
            (size_t)((input->last_frame - input->next_frame) / options->shard_count + 1);
    }
}

void schedule_return(Schedule *schedule, Item *item) {
    item->state = ITEM_RETURNED;
    schedule->returned++;
}

void schedule_stop_after(Schedule *schedule, const Item *item) {
    const size_t index = item->task.input;
    leave_no_frames(&schedule->inputs[index]);
    schedule->end = index < schedule->end ? index + 1 : schedule->end;
}

bool schedule_input_is_done(const Schedule *schedule, size_t index) {
    const ScheduledInput *input = &schedule->inputs[index];
    return input->state == INPUT_OPEN && !input->oldest && !has_frames_left(input);
}

Item *schedule_deliver(Schedule *schedule) {
    while (!schedule_is_done(schedule) && schedule_input_is_done(schedule, schedule->delivering)) {
        schedule->delivering++;
    }
    ScheduledInput *input =
        schedule_is_done(schedule) ? NULL : &schedule->inputs[schedule->delivering];
    Item *item = input ? input->oldest : NULL;
    if (!item || item->state != ITEM_DONE) {
        return NULL;
    }
    input->oldest = item->next;
    schedule->held_items--;
    schedule->held_bytes -= bytes_of(item);
    return item;
}

bool schedule_is_done(const Schedule *schedule) {
    return schedule->delivering >= schedule->end;
}
