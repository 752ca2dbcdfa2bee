// Orders the holes of a plate for a drill that starts at the first and need not come back.
#include <replitour.h>
#include <stdio.h>

int main(void) {
    const double holes[] = {0, 0, 30, 40, 30, 0, 60, 40, 0, 40, 70, 0, 10, 20};
    const size_t count = sizeof holes / sizeof holes[0] / 2;
    replitour_problem *problem = NULL;
    replitour_solution *solution = NULL;

    // Each call gives 0 for success, so the first failure ends the chain.
    const bool failed =
        replitour_problem_from_points(holes, count, 2, REPLITOUR_METRIC_EUCLIDEAN, &problem) ||
        replitour_set_start(problem, 0) ||
        replitour_set_open(problem, true) ||
        replitour_solve(problem, NULL, &solution);

    if (failed) {
        fprintf(stderr, "%s\n", replitour_last_error());
    } else {
        printf("Tour:");
        for (size_t stop = 0; stop < solution->cities; stop++) {
            printf(" %zu", solution->tour[stop]);
        }
        printf("\nLength: %.1f\n", solution->length);
    }
    replitour_solution_free(solution);
    replitour_problem_free(problem);
    return failed;
}
