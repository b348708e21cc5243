// Fills a result's parts with the bytes of the job's outputs. Each returns false after an error.
#pragma once

#include "api/handles.h"
#include "cli/batch/job.h"
#include "cli/batch/protocol.h"

// What needs no frame: the files a scene uses, a converted scene, or the driver's description.
bool produce_asset_list(const UrpScene *scene, Result *result);
bool produce_scene(const Job *job, const Task *task, const UrpScene *scene, Result *result);
bool produce_driver(const UrpDriver *driver, Result *result);

// What is made from the plan, once the frame has been drawn if it is to be.
bool produce_from_plan(const Job *job, const Task *task, const UrpFrame *frame, Result *result);

// What is made from the pixels. Touches neither scene nor context, so it may run beside them.
bool produce_from_pixels(const Job *job, const Task *task, UrpFrame *frame, Result *result);
