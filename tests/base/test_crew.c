#include "support/unit.h"

#include "base/crew.h"

enum { MOST_TASKS = 40 };

static void count_visit(void *context, size_t index) {
    ((int *)context)[index]++;
}

static void every_index_is_visited_once_in_every_run(void **state) {
    (void)state;
    for (unsigned size = 0; size <= CREW_MOST_HELPERS + 4; size += 1 + size / 2) {
        Crew crew = {.size = size};
        for (size_t count = 0; count < MOST_TASKS; count++) {
            int visits[MOST_TASKS] = {0};
            crew_run(&crew, count, count_visit, visits);
            for (size_t i = 0; i < MOST_TASKS; i++) {
                assert_int_equal(visits[i], i < count);
            }
        }
        crew_stop(&crew);
    }
}

static void meet(void *barrier, size_t index) {
    (void)index;
    pthread_barrier_wait(barrier);
}

// No task ends until all three have begun.
static void tasks_run_side_by_side(void **state) {
    (void)state;
    Crew crew = {.size = 3};
    crew_start(&crew);
    assert_int_equal(crew.helper_count, 2);
    pthread_barrier_t barrier;
    pthread_barrier_init(&barrier, NULL, 3);
    crew_run(&crew, 3, meet, &barrier);
    pthread_barrier_destroy(&barrier);
    crew_stop(&crew);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_index_is_visited_once_in_every_run),
        cmocka_unit_test(tasks_run_side_by_side),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
