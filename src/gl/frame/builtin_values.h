// The numbers, vectors and matrices that Unity gives every shader.
#pragma once

#include "gl/frame/bindings.h"

// False when `name` is none of them.
bool builtin_value(const Frame *frame, const CustomInputs *inputs, const char *name,
                   Property *value);
