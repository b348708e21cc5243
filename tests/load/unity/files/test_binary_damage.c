// A binary file with any one byte changed, or cut anywhere, is read or refused with a reason.
#include "support/unit.h"

#include "load/unity/files/asset_file.h"

static const char *const seeds[] = {"format17", "format22"};

static Bytes read_seed(const char *name, Arena *arena) {
    Diagnostics diagnostics = {0};
    Bytes seed;
    const char *path =
        arena_printf(arena, "%s/tests/fuzz/seeds/unity_binary/%s", PROJECT_ROOT, name);
    assert_true(files_read(&(Files){.diagnostics = &diagnostics}, path, 1 << 20, (Location){0},
                           arena, &seed));
    return seed;
}

// Parses the first `size` bytes, with the bits in `flip` changed in the byte at `index`.
static bool parses(Bytes seed, size_t size, size_t index, uint8_t flip) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    AssetFile file = {.path = "Damaged.asset"};
    uint8_t *copy = (uint8_t *)arena_strndup(&arena, (const char *)seed.data, size);
    copy[index] ^= flip;
    const bool ok = asset_file_parse(&file, (Bytes){copy, size}, &arena, &diagnostics);
    assert_int_equal(diagnostics.error_count, ok ? 0 : 1);
    diagnostics_free(&diagnostics);
    arena_free(&arena);
    return ok;
}

static void test_every_byte_and_length(void **unused) {
    (void)unused;
    const size_t padding = 8;
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        Arena arena = {0};
        const Bytes seed = read_seed(seeds[i], &arena);
        assert_true(parses(seed, seed.size, 0, 0));
        for (size_t at = 0; at + padding < seed.size; at++) {
            assert_false(parses(seed, at, 0, 0));
            parses(seed, seed.size, at, 0x01);
            parses(seed, seed.size, at, 0xFF);
        }
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_every_byte_and_length)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
