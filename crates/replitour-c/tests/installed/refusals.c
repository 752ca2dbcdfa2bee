// Null pointers, bad sizes and bad values give errors, before anything is read through them.
#include <math.h>

#include "check.h"

#define NULL_FAILS(call, name) FAILS(call, INVALID_ARGUMENT, name " is a null pointer")

static const double square[] = {0, 0, 0, 1, 1, 1, 1, 0}, zeros[] = {0, 0, 0, 0};
static const size_t order[] = {0, 1, 2, 2};
static const replitour_metric flat = REPLITOUR_METRIC_EUCLIDEAN;

static void null_pointers(replitour_problem *problem, replitour_settings *settings) {
    replitour_problem *made = problem;
    replitour_solution stale, *solution = &stale;
    replitour_cancel *cancel = replitour_cancel_new();
    NULL_FAILS(replitour_problem_from_points(NULL, 4, 2, flat, &made), "coordinates");
    CHECK(made == NULL);
    NULL_FAILS(replitour_problem_from_points(square, 4, 2, flat, NULL), "problem");
    NULL_FAILS(replitour_problem_from_matrix(NULL, 2, &made), "costs");
    NULL_FAILS(replitour_problem_from_matrix(zeros, 2, NULL), "problem");
    NULL_FAILS(replitour_set_open(NULL, true), "problem");
    NULL_FAILS(replitour_set_start(NULL, 0), "problem");
    NULL_FAILS(replitour_set_end(NULL, 0), "problem");
    NULL_FAILS(replitour_fix(NULL, 0, 1), "problem");
    NULL_FAILS(replitour_forbid(NULL, 0, 1), "problem");
    NULL_FAILS(replitour_add_precedence(NULL, 0, 1), "problem");
    NULL_FAILS(replitour_set_windows(NULL, zeros, zeros, zeros, 4), "problem");
    NULL_FAILS(replitour_set_windows(problem, NULL, zeros, zeros, 4), "opens");
    NULL_FAILS(replitour_set_windows(problem, zeros, NULL, zeros, 4), "closes");
    NULL_FAILS(replitour_set_windows(problem, zeros, zeros, NULL, 4), "service");
    NULL_FAILS(replitour_set_effort(NULL, REPLITOUR_EFFORT_QUICK), "settings");
    NULL_FAILS(replitour_set_time_limit(NULL, 1), "settings");
    NULL_FAILS(replitour_set_target(NULL, 1), "settings");
    NULL_FAILS(replitour_set_prove(NULL, true), "settings");
    NULL_FAILS(replitour_set_seed(NULL, 1), "settings");
    NULL_FAILS(replitour_set_threads(NULL, 1), "settings");
    NULL_FAILS(replitour_set_initial(NULL, order, 4), "settings");
    NULL_FAILS(replitour_set_initial(settings, NULL, 4), "tour");
    NULL_FAILS(replitour_set_progress(NULL, NULL, NULL), "settings");
    NULL_FAILS(replitour_set_cancel(NULL, cancel), "settings");
    NULL_FAILS(replitour_set_cancel(settings, NULL), "cancel");
    NULL_FAILS(replitour_cancel_raise(NULL), "cancel");
    NULL_FAILS(replitour_solve(problem, settings, NULL), "solution");
    NULL_FAILS(replitour_solve(NULL, settings, &solution), "problem");
    CHECK(solution == NULL);
    replitour_cancel_free(cancel);
    replitour_cancel_free(NULL);
    replitour_problem_free(NULL);
    replitour_settings_free(NULL);
    replitour_solution_free(NULL);
}

static void bad_sizes(replitour_problem *problem, replitour_settings *settings) {
    replitour_problem *made;
    const size_t sizes[] = {0, 20000001, SIZE_MAX / 2 + 2, SIZE_MAX};
    for (size_t each = 0; each < sizeof sizes / sizeof *sizes; each++) {
        const size_t size = sizes[each];
        FAILS(replitour_problem_from_points(square, size, 2, flat, &made), INVALID_ARGUMENT, "cities must");
        FAILS(replitour_problem_from_points(square, 4, size, flat, &made), INVALID_ARGUMENT, "dimensions must");
        FAILS(replitour_problem_from_matrix(square, size, &made), INVALID_ARGUMENT, "from 1 to 30000");
        FAILS(replitour_set_windows(problem, zeros, zeros, zeros, size), INVALID_ARGUMENT, "for 4 cities");
        FAILS(replitour_set_initial(settings, order, size), INVALID_ARGUMENT, "cities must");
        FAILS(replitour_set_threads(settings, size), INVALID_ARGUMENT, "from 1 to 1024");
    }
    FAILS(replitour_problem_from_points(square, 20000000, 1000000, flat, &made), SYSTEM, "no memory");
    const double *askew = (const double *)((uintptr_t)square + 1);
    FAILS(replitour_problem_from_matrix(askew, 2, &made), INVALID_ARGUMENT, "costs is not aligned");
}

static void bad_values(replitour_problem *problem, replitour_settings *settings) {
    replitour_problem *made;
    const double unknown[] = {0, 0, NAN, 0}, early[] = {0, -1, 0, 0};
    FAILS(replitour_problem_from_points(square, 4, 2, 4, &made), INVALID_ARGUMENT, "4 is no replitour_metric");
    FAILS(replitour_problem_from_points(unknown, 2, 2, flat, &made), INVALID_PROBLEM, "city 1");
    FAILS(replitour_problem_from_matrix(unknown, 2, &made), INVALID_PROBLEM, "city 1");
    FAILS(replitour_set_start(problem, 4), INVALID_PROBLEM, "no city");
    FAILS(replitour_forbid(problem, 0, SIZE_MAX), INVALID_PROBLEM, "no city");
    FAILS(replitour_fix(problem, 1, 1), INVALID_PROBLEM, "city 1 to itself");
    FAILS(replitour_set_windows(problem, zeros, early, zeros, 4), INVALID_PROBLEM, "city 1 closes");
    FAILS(replitour_set_effort(settings, -1), INVALID_ARGUMENT, "-1 is no replitour_effort");
    FAILS(replitour_set_time_limit(settings, -1), INVALID_ARGUMENT, "time limit");
    FAILS(replitour_set_time_limit(settings, NAN), INVALID_ARGUMENT, "time limit");
    FAILS(replitour_set_target(settings, NAN), INVALID_ARGUMENT, "target");
}

int main(void) {
    replitour_problem *problem;
    replitour_solution *solution;
    replitour_settings *settings = replitour_settings_new();
    OK(replitour_problem_from_points(square, 4, 2, flat, &problem));
    CHECK(strcmp(replitour_last_error(), "") == 0);
    null_pointers(problem, settings);
    bad_sizes(problem, settings);
    bad_values(problem, settings);

    // None of the refusals has changed anything.
    OK(replitour_solve(problem, settings, &solution));
    CHECK(solution->length == 4 && solution->arrivals == NULL);
    replitour_solution_free(solution);

    OK(replitour_set_initial(settings, order, 4));
    FAILS(replitour_solve(problem, settings, &solution), INVALID_TOUR, "city 2");
    OK(replitour_forbid(problem, 0, 1));
    OK(replitour_forbid(problem, 0, 2));
    FAILS(replitour_solve(problem, NULL, &solution), INFEASIBLE, "city 0");
    replitour_settings_free(settings);
    replitour_problem_free(problem);
    return 0;
}
