#include "support/unit.h"

#include "base/thread_pool.h"

enum { MAX_TASKS = 40 };

static void count_visit(void *context, size_t index) {
    ((int *)context)[index]++;
}

static void every_index_is_visited_once_in_every_run(void **state) {
    (void)state;
    for (unsigned size = 0; size <= MAX_WORKER_THREADS + 4; size += 1 + size / 2) {
        ThreadPool pool = {.size = size};
        for (size_t count = 0; count < MAX_TASKS; count++) {
            int visits[MAX_TASKS] = {0};
            thread_pool_run(&pool, count, count_visit, visits);
            for (size_t i = 0; i < MAX_TASKS; i++) {
                assert_int_equal(visits[i], i < count);
            }
        }
        thread_pool_stop(&pool);
    }
}

static void meet(void *barrier, size_t index) {
    (void)index;
    pthread_barrier_wait(barrier);
}

// No task ends until all three have begun.
static void tasks_run_side_by_side(void **state) {
    (void)state;
    ThreadPool pool = {.size = 3};
    thread_pool_start(&pool);
    assert_int_equal(pool.worker_count, 2);
    pthread_barrier_t barrier;
    pthread_barrier_init(&barrier, NULL, 3);
    thread_pool_run(&pool, 3, meet, &barrier);
    pthread_barrier_destroy(&barrier);
    thread_pool_stop(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_index_is_visited_once_in_every_run),
        cmocka_unit_test(tasks_run_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
