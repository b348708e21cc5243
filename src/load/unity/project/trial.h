// Trial reads, whose faults are held back until it is known what they mean. For this folder only.
#pragma once

#include "load/unity/project/project.h"

// Ends a trial read, and passes on the faults that no stand-in may hide.
void trial_end(Project *project);
// Also reports the first other error as damage to the file at `path` of the asset `broken`, unless
// that is NULL. Returns whether it did.
bool trial_end_for(Project *project, const Asset *broken, const char *path);

// The full path of a file of the project; NULL when it is not there. Accepts NULL.
const char *project_existing_path(Project *project, const char *path);
// Its faults are a trial's.
const AssetFile *project_read_file(Project *project, const char *path);
