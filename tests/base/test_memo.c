#include "support/unit.h"

#include "base/memo.h"

static const void *make_bytes(const void *count, Arena *arena) {
    return *(const size_t *)count > 0 ? arena_alloc(arena, *(const size_t *)count, 1) : NULL;
}

static const void *get(Memo *memo, const char *kind, char content, size_t bytes, Arena *fallback) {
    return memo_get(memo, memo_key(kind, &content, 1), make_bytes, &bytes, fallback);
}

static void a_result_is_made_once_for_each_kind_and_content(void **state) {
    (void)state;
    Memo memo = {0};
    Arena scene = {0};
    assert_null(get(&memo, "font", 'a', 0, &scene));
    assert_false(scene.exhausted);
    assert_null(get(&memo, "font", 'a', SIZE_MAX, &scene));
    assert_true(scene.exhausted);
    const void *first = get(&memo, "font", 'a', 1, &scene);
    assert_non_null(first);
    assert_ptr_equal(get(&memo, "font", 'a', 1, &scene), first);
    assert_ptr_not_equal(get(&memo, "font", 'b', 1, &scene), first);
    assert_ptr_not_equal(get(&memo, "script", 'a', 1, &scene), first);
    assert_int_equal(scene.reserved, 0);
    memo_free(&memo);
}

static void a_result_made_again_replaces_the_first(void **state) {
    (void)state;
    Memo memo = {0};
    Arena scene = {0};
    const MemoKey key = memo_key("font", "a", 1);
    assert_null(memo_find(&memo, key));
    const void *first = get(&memo, "font", 'a', 1, &scene);
    const void *second = memo_make(&memo, key, make_bytes, &(size_t){1}, &scene);
    assert_ptr_not_equal(second, first);
    assert_ptr_equal(memo_find(&memo, key), second);
    memo_free(&memo);
}

static void a_full_memo_leaves_new_results_to_the_scene(void **state) {
    (void)state;
    Memo memo = {0};
    Arena scene = {0};
    const void *large = get(&memo, "font", 'a', 129 << 20, &scene);
    assert_ptr_not_equal(get(&memo, "font", 'b', 1, &scene), get(&memo, "font", 'b', 1, &scene));
    assert_int_not_equal(scene.reserved, 0);
    assert_ptr_equal(get(&memo, "font", 'a', 1, &scene), large);
    arena_free(&scene);
    memo_free(&memo);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_result_is_made_once_for_each_kind_and_content),
        cmocka_unit_test(a_result_made_again_replaces_the_first),
        cmocka_unit_test(a_full_memo_leaves_new_results_to_the_scene),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
