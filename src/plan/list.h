// Appending by value, for the many short lists that a plan is made of.
#pragma once

#include "base/arena.h"

// Appends the value that follows `list`. False when memory runs out.
#define LIST_ADD(arena, list, ...)                                                                 \
    (LIST_PUSH(arena, list) ? ((list).items[(list).count - 1] = (__VA_ARGS__), true) : false)
