// Converts a .blend file to FBX with the user's Blender, as Unity does.
#pragma once

#include "load/unity/project/project.h"

// Sets asset->converted to a file in the user's cache folder, which is made unless it is there from
// an earlier run. Scripts in the file never run. False, and reported, when there is no such file.
bool blender_convert(Project *project, Asset *asset);
