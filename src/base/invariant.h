// Checks on the program's own logic. They stay on in release builds; input never trips them.
#pragma once

#undef NDEBUG
#include <assert.h>
#include <stdlib.h>

// Follows a switch that returns for every value of its enum.
#define UNREACHABLE() __assert_fail("unreachable", __FILE__, __LINE__, __func__)
