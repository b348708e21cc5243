// Libraries that are opened only when a run needs them, so that the others start sooner.
#pragma once

#include <stdbool.h>

typedef void (*Function)(void);

// The library stays loaded until the process ends. NULL on failure, which dlerror() explains.
// `for_child` binds every symbol at once, so that a forked child never needs the loader's lock.
void *library_open(const char *name, bool for_child);

// Cast the result to the function's own type. NULL when it, or the library, is absent.
Function library_function(void *library, const char *name);
