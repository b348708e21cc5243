#include "support/unit.h"

#include "base/arena.h"
#include "base/number.h"

#include <stdio.h>
#include <stdlib.h>

static void assert_read_as_by_libc(const char *text) {
    const char *end = NULL;
    char *expected_end = NULL;
    const float value = parse_float(text, &end);
    const float expected = strtof(text, &expected_end);
    assert_memory_equal(&value, &expected, sizeof value);
    assert_ptr_equal(end, expected_end);
    assert_int_equal(parse_integer(text, &end), strtoll(text, &expected_end, 10));
    assert_ptr_equal(end, expected_end);
}

static void odd_numbers_are_read_as_by_libc(void **state) {
    (void)state;
    // clang-format off
    static const char *const texts[] = {
        "", "-", ".", "-0", "5.", ".5", "+7", " 7", "7 ", "1e3", "0x10", "1.2.3", "Infinity",
        "16777217", "0.0000000000001", "123456789012345", "1234567890123456",
        "9223372036854775807", "9223372036854775808", "-9223372036854775808",
        "18446744073709551617", "00000000000000000000012",
    };
    // clang-format on
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_read_as_by_libc(texts[i]);
    }
}

static void decimals_of_any_length_are_read_as_by_libc(void **state) {
    (void)state;
    for (int i = -20000; i < 20000; i++) {
        char text[64];
        snprintf(text, sizeof text, "%.*f", abs(i) % 17, (double)i * i * i / 7919e5);
        assert_read_as_by_libc(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(odd_numbers_are_read_as_by_libc),
        cmocka_unit_test(decimals_of_any_length_are_read_as_by_libc),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
