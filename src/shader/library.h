// Our shader library, library/*.hlsl, which answers to the names of Unity's include files.
#pragma once

#include <stdbool.h>

// Generated code includes a file of the library by its own name, after this.
#define LIBRARY_FOLDER "Packages/urprender/"

// The file of ours that stands for an include of Unity's, as `#include` spells it; or NULL.
const char *library_stand_in(const char *include);

// Whether the include lies in one of Unity's own packages, whether or not we have a stand-in.
bool library_is_unity_package(const char *include);

// The text of one of our files, by its name without a folder; or NULL.
const char *library_text(const char *name);
