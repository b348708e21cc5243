// Spreads independent work over the CPUs.
#pragma once

#include <stddef.h>

// The CPUs this process may use, honouring its affinity mask and cgroup quota. At least 1.
unsigned usable_cpu_count(void);

typedef void ParallelTask(void *context, size_t index);

// Calls task(context, i) for each i below `count`, on at most `threads` threads including the
// caller's, and returns when all are done. Works alone when no thread can be started.
void parallel_for(size_t count, unsigned threads, ParallelTask *task, void *context);
