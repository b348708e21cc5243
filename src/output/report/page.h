// The HTML pages in page/, which are compiled into the program.
#pragma once

#include "base/text.h"

// Appends the page called `name`, with each {{FILE}} in it replaced by the file of that name in
// page/, and {{data}} by `data`.
void page_fill(Text *out, const char *name, const Text *data);
