// A project's own scripts that derive from Unity's UI classes, which are known by the fields they
// save.
#pragma once

#include "load/unity/graph/scripts.h"

// As script_of, but for such a script it gives the class that it derives from.
Script ui_script_of(const Field *fields);
// The fields of the object's first enabled component of that class; or NULL.
const Field *ui_script(const GameObject *object, Script script);

// Reports the object's own graphics and layout groups, whose code may draw or place anything.
void ui_report_own_scripts(Project *project, const GameObject *object);
