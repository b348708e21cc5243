// What every cmocka program includes first.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// The path of a file in the outside test data, valid until the next call. Skips the calling test
// when the data is not there.
const char *outside_data(const char *relative_path);
