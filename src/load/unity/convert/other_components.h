// Components that no converter claims: those that change nothing, and those that are reported.
#pragma once

#include "load/unity/convert/import.h"

// Records a gap, by the component's name, if Unity's picture depends on it. The project's own
// scripts raise nothing.
void report_other_component(Import *import, const Entity *component);

// Records a finding if a MonoBehaviour's script is gone. Returns the path at which to read the
// script, or NULL.
const char *locate_script(Import *import, const Entity *behaviour);
