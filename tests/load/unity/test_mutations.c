// Damaged copies of the fuzzer's seeds either load and plan, or are refused for a stated reason.
#include "support/unit.h"

#include "fuzz/unity_bundle.h"

#include <ctype.h>

enum { TRUNCATIONS = 60, MUTATIONS = 240, EDITS_PER_MUTATION = 12 };

static const char *const seeds[] = {"builtin", "urp", "prefabs", "sprites", "canvas", "geometry"};

static Bytes read_seed(const char *name, Arena *arena) {
    Diagnostics diagnostics = {0};
    Bytes seed;
    const char *path = arena_printf(arena, "%s/tests/fuzz/seeds/unity/%s", PROJECT_ROOT, name);
    assert_true(files_read(&(Files){.diagnostics = &diagnostics}, path, 1 << 20, (Location){0},
                           arena, &seed));
    return seed;
}

static size_t random_below(uint64_t *state, size_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % bound;
}

// Replaces some numbers, which keeps the text well-formed and so reaches past the parser.
static void mutate(Bytes seed, uint64_t *state, Text *out) {
    static const char *const values[] = {"0",
                                         "-1",
                                         "1",
                                         "2",
                                         "3",
                                         "101",
                                         "104",
                                         "1e-40",
                                         "1e38",
                                         "-1e38",
                                         "NaN",
                                         "Infinity",
                                         "[]",
                                         "{}",
                                         "''",
                                         "2147483648",
                                         "9223372036854775807",
                                         "-9223372036854775808"};
    const char *text = (const char *)seed.data;
    const size_t odds = seed.size / 16 / EDITS_PER_MUTATION + 1;
    for (size_t i = 0; i < seed.size; i++) {
        text_append_bytes(out, text + i, 1);
        const bool before_number =
            i > 0 && text[i - 1] == ':' && text[i] == ' ' && isdigit((unsigned char)text[i + 1]);
        if (before_number && random_below(state, odds) == 0) {
            text_append(out, values[random_below(state, COUNT_OF(values))]);
            i += strcspn(text + i + 1, ",}\n");
        }
    }
}

static void test_truncations(void **unused) {
    (void)unused;
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        Arena arena = {0};
        const Bytes seed = read_seed(seeds[i], &arena);
        assert_int_equal(bundle_run((const char *)seed.data, seed.size), BUNDLE_PLANNED);
        for (size_t cut = 0; cut < TRUNCATIONS; cut++) {
            assert_int_not_equal(bundle_run((const char *)seed.data, seed.size * cut / TRUNCATIONS),
                                 BUNDLE_MISHANDLED);
        }
        arena_free(&arena);
    }
}

static void test_mutations(void **unused) {
    (void)unused;
    uint64_t state = 1;
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        Arena arena = {0};
        const Bytes seed = read_seed(seeds[i], &arena);
        int planned = 0;
        for (int round = 0; round < MUTATIONS; round++) {
            Text mutant = {0};
            mutate(seed, &state, &mutant);
            const BundleResult result = bundle_run(text_string(&mutant), mutant.length);
            assert_int_not_equal(result, BUNDLE_MISHANDLED);
            planned += result == BUNDLE_PLANNED;
            text_free(&mutant);
        }
        assert_true(planned > MUTATIONS / 2);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(test_truncations),
                                       cmocka_unit_test(test_mutations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
