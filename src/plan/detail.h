// Which level of detail a camera draws.
#pragma once

#include "plan/view.h"

// Whether the object is outside its range for a camera with this eye. Its shadows go with it.
bool detail_excludes(const Object *object, const Eye *eye);
