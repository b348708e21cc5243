// Fills a result's parts with the bytes of the job's outputs. Each returns false after an error.
#pragma once

#include "cli/batch/job.h"
#include "cli/batch/protocol.h"
#include "cli/golden.h"

// One task, and where its products go.
typedef struct Production {
    const Job *job;
    const Task *task;
    UrpContext *context; // that of the scene or frame, unless a function says otherwise
    Result *result;
} Production;

// What needs no frame: the files a scene uses, a converted or inspected scene, or the driver's
// description.
bool produce_asset_list(const Production *production, const UrpScene *scene);
bool produce_scene(const Production *production, UrpScene *scene);
bool produce_description(const Production *production, UrpScene *scene);
bool produce_driver(const Production *production);

// What is made from the plan, once the frame has been drawn if it is to be.
bool produce_from_plan(const Production *production, UrpFrame *frame);

// What is made from the pixels. Given a context of its own, it may run beside the frame's.
bool produce_from_pixels(const Production *production, UrpFrame *frame);

// Compares at the job's threshold, and makes the picture of the difference if that is wanted.
bool produce_comparison(const Production *production, Comparison *comparison);
// Gives the result a picture for the summary, if that shows pictures.
bool attach_picture(const Production *production, Attachment role, const UrpPicture *picture);
