// Each kind of problem and constraint gives the tour that it must.
#include <math.h>

#include "check.h"

#define CITIES 7

static double costs[CITIES][CITIES];

static bool same(const replitour_solution *solution, const size_t *tour, size_t cities) {
    return solution->cities == cities && memcmp(solution->tour, tour, cities * sizeof *tour) == 0;
}

static replitour_solution *solved(replitour_problem *problem) {
    replitour_solution *solution;
    OK(replitour_solve(problem, NULL, &solution));
    replitour_problem_free(problem);
    return solution;
}

static double loop_of_two(const double *points, size_t dimensions, replitour_metric metric) {
    replitour_problem *problem;
    OK(replitour_problem_from_points(points, 2, dimensions, metric, &problem));
    replitour_solution *solution = solved(problem);
    const double length = solution->length;
    replitour_solution_free(solution);
    return length;
}

static void each_metric_measures_in_its_own_way(void) {
    const double plane[] = {0, 0, 3, 4}, joints[] = {0, 0, 0, 0, 0, 1, 2, 9, 4, 5};
    const double poles[] = {90, 0, -90, 0};
    CHECK(loop_of_two(plane, 2, REPLITOUR_METRIC_EUCLIDEAN) == 10);
    CHECK(loop_of_two(plane, 2, REPLITOUR_METRIC_MANHATTAN) == 14);
    CHECK(loop_of_two(plane, 2, REPLITOUR_METRIC_CHEBYSHEV) == 8);
    CHECK(loop_of_two(joints, 5, REPLITOUR_METRIC_CHEBYSHEV) == 18);
    CHECK((long)(loop_of_two(poles, 2, REPLITOUR_METRIC_GREAT_CIRCLE) / 1000) == 40030);
}

// The length of a path from 2 to 5 that goes from 0 straight to 3, never from 4 straight to 1, and
// has 6 before 0. Any other order is infinitely long.
static double judged(const size_t *tour) {
    size_t place[CITIES];
    double length = 0;
    for (size_t stop = 0; stop < CITIES; stop++) {
        place[tour[stop]] = stop;
        length += stop ? costs[tour[stop - 1]][tour[stop]] : 0;
    }
    const bool is_valid = place[2] == 0 && place[5] == CITIES - 1 && place[3] == place[0] + 1 &&
                          place[1] != place[4] + 1 && place[6] < place[0];
    return is_valid ? length : INFINITY;
}

static double brute_force(size_t *tour, size_t done, unsigned used) {
    double best = done == CITIES ? judged(tour) : INFINITY;
    for (size_t city = 0; city < CITIES; city++) {
        if (!(used >> city & 1)) {
            tour[done] = city;
            const double length = brute_force(tour, done + 1, used | 1u << city);
            best = length < best ? length : best;
        }
    }
    return best;
}

static void constraints_on_a_matrix_agree_with_brute_force(unsigned seed) {
    srand(seed);
    for (size_t cell = 0; cell < CITIES * CITIES; cell++) {
        costs[cell / CITIES][cell % CITIES] = rand() % 100;
    }
    costs[2][1] = INFINITY;
    replitour_problem *problem;
    OK(replitour_problem_from_matrix(&costs[0][0], CITIES, &problem));
    OK(replitour_set_start(problem, 2));
    OK(replitour_set_end(problem, 5));
    OK(replitour_fix(problem, 0, 3));
    OK(replitour_forbid(problem, 4, 1));
    OK(replitour_add_precedence(problem, 6, 0));
    replitour_solution *solution = solved(problem);
    size_t tour[CITIES];
    CHECK(solution->length == brute_force(tour, 0, 0) && solution->length == judged(solution->tour));
    CHECK(solution->stop == REPLITOUR_STOP_OPTIMAL && solution->lower_bound == solution->length);
    CHECK(solution->arrivals == NULL);
    replitour_solution_free(solution);
}

static void a_path_does_not_return(void) {
    const double line[] = {5, 0, 9, 2};
    replitour_problem *problem;
    OK(replitour_problem_from_points(line, 4, 1, REPLITOUR_METRIC_EUCLIDEAN, &problem));
    OK(replitour_set_open(problem, true));
    OK(replitour_set_start(problem, 1));
    replitour_solution *solution = solved(problem);
    CHECK(same(solution, (size_t[]){1, 3, 0, 2}, 4) && solution->length == 9);
    replitour_solution_free(solution);
}

static void windows_turn_the_tour_round(void) {
    const double minutes[] = {0, 10, 20, 15, 0, 10, 10, 15, 0};
    const double opens[] = {480, 540, -INFINITY}, closes[] = {INFINITY, 560, 510}, stays[] = {0, 7, 5};
    replitour_problem *problem;
    OK(replitour_problem_from_matrix(minutes, 3, &problem));
    OK(replitour_set_windows(problem, opens, closes, stays, 3));
    replitour_solution *solution = solved(problem);
    CHECK(same(solution, (size_t[]){0, 2, 1}, 3) && solution->length == 50);
    CHECK(solution->arrivals[0] == 480 && solution->arrivals[1] == 500 && solution->arrivals[2] == 520);
    replitour_solution_free(solution);
}

int main(void) {
    CHECK(strcmp(replitour_version(), VERSION) == 0);
    each_metric_measures_in_its_own_way();
    for (unsigned seed = 1; seed <= 20; seed++) {
        constraints_on_a_matrix_agree_with_brute_force(seed);
    }
    a_path_does_not_return();
    windows_turn_the_tour_round();
    return 0;
}
