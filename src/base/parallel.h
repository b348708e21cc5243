// Spreads independent work over the CPUs.
#pragma once

#include <stddef.h>

// The CPUs this process may use, honouring its affinity mask and cgroup quota. At least 1.
unsigned usable_cpu_count(void);
// The CPUs that version 1 or 2 cgroups allow, rounded up; UINT_MAX for no limit. The arguments
// are /proc/self/cgroup and /sys/fs/cgroup, or copies of them.
unsigned cgroup_cpu_quota(const char *membership_file, const char *mount);

typedef void ParallelTask(void *context, size_t index);

// Calls task(context, i) for each i below `count`, on at most `threads` threads including the
// caller's, and returns when all are done. Works alone when no thread can be started.
void parallel_for(size_t count, unsigned threads, ParallelTask *task, void *context);
