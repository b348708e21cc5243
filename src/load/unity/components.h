// One pass over the components of active objects, which writes what they draw and reports the rest.
#pragma once

#include "load/unity/convert/import.h"

void import_components(Import *import);
