// Replitour, a travelling-salesman solver. Licence: MIT OR Apache-2.0.
//
// Cities are indices from 0. Every array is copied, so it may be freed after the call. A null
// pointer is an error, unless a function says otherwise; each `_free` function ignores one.
// Any number of threads may use an object at once, as long as none changes or frees it.

#ifndef REPLITOUR_H
#define REPLITOUR_H

// Generated from the crate replitour-c. Change its source, not this file.

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// How a call ended. Later versions may add errors, so treat all but `OK` as one.
typedef enum replitour_status {
    // It succeeded.
    REPLITOUR_STATUS_OK = 0,
    // A pointer is null, or a size or a setting is out of its range.
    REPLITOUR_STATUS_INVALID_ARGUMENT = 1,
    // The points, the costs or a constraint make no sense.
    REPLITOUR_STATUS_INVALID_PROBLEM = 2,
    // The initial tour does not visit each city once, or breaks a constraint.
    REPLITOUR_STATUS_INVALID_TOUR = 3,
    // It is proved that no tour satisfies the constraints.
    REPLITOUR_STATUS_INFEASIBLE = 4,
    // The search found no tour that satisfies the constraints, though one may exist.
    REPLITOUR_STATUS_NO_TOUR_FOUND = 5,
    // The system refused a thread, or the memory for an array or a search.
    REPLITOUR_STATUS_SYSTEM = 6,
    // A fault in Replitour itself. Please report it.
    REPLITOUR_STATUS_INTERNAL = 7,
} replitour_status;

// Why a search ended.
typedef enum replitour_stop {
    // The tour is proved to be a best one.
    REPLITOUR_STOP_OPTIMAL = 0,
    // The effort was spent.
    REPLITOUR_STOP_CONVERGED = 1,
    // The target length was reached.
    REPLITOUR_STOP_TARGET = 2,
    // The time ran out.
    REPLITOUR_STOP_TIME_LIMIT = 3,
    // The search was cancelled.
    REPLITOUR_STOP_INTERRUPTED = 4,
} replitour_stop;

// How the distance between two points is measured.
typedef enum replitour_metric {
    // The straight line.
    REPLITOUR_METRIC_EUCLIDEAN = 0,
    // The sum of the differences along the axes.
    REPLITOUR_METRIC_MANHATTAN = 1,
    // The largest difference along an axis.
    REPLITOUR_METRIC_CHEBYSHEV = 2,
    // Metres on the Earth. A point is a latitude and then a longitude, in degrees.
    REPLITOUR_METRIC_GREAT_CIRCLE = 3,
} replitour_metric;

// How much work a search does before it counts as converged.
typedef enum replitour_effort {
    // A good tour in about a tenth of the normal time.
    REPLITOUR_EFFORT_QUICK = 0,
    // Usually the optimum, up to a few thousand cities.
    REPLITOUR_EFFORT_NORMAL = 1,
    // Several times the normal work.
    REPLITOUR_EFFORT_THOROUGH = 2,
} replitour_effort;

// A flag that ends searches early.
typedef struct replitour_cancel replitour_cancel;

// Cities, the costs of travel between them, and the constraints on a tour. A new problem asks for
// a loop. All constraints combine, and those that contradict each other are found by solving.
typedef struct replitour_problem replitour_problem;

// How to search. The first stop rule to fire ends a search, as does a proof of optimality.
// Without a time limit, the same problem and settings give the same tour on any number of threads.
typedef struct replitour_settings replitour_settings;

// A new best tour. It lasts until the callback returns. Later versions may add fields at the end.
typedef struct replitour_progress {
    // The cities in order.
    const size_t *tour;
    // How many there are.
    size_t cities;
    // The tour's length.
    double length;
    // The wall time since the search began.
    double seconds;
} replitour_progress;

// Hears of each new best tour, on any of the search's threads, one call at a time. The search
// waits for it. It must return: it may neither throw nor jump out.
typedef void (*replitour_callback)(const struct replitour_progress *progress, void *context);

// The best tour of a search, which keeps every constraint. Later versions may add fields at the
// end.
typedef struct replitour_solution {
    // Each city once, in the order of travel. A loop begins at its start, or else at city 0.
    const size_t *tour;
    // How many there are.
    size_t cities;
    // The tour's length.
    double length;
    // A length that no tour beats, or `-INFINITY` if none is known.
    double lower_bound;
    // The wall time of the search.
    double seconds;
    // With windows, the time of arrival at each entry of `tour`. Otherwise null.
    const double *arrivals;
    // Why the search ended.
    enum replitour_stop stop;
} replitour_solution;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "0.1.0".
const char *replitour_version(void);

// Makes a problem of points. `coordinates` has `dimensions` numbers for one city after another,
// and `metric` is a `replitour_metric`. After a failure, `*problem` is null.
enum replitour_status replitour_problem_from_points(const double *coordinates,
                                                    size_t cities,
                                                    size_t dimensions,
                                                    int metric,
                                                    struct replitour_problem **problem);

// Makes a problem whose cost from `a` to `b` is `costs[a * cities + b]`. Costs may be asymmetric
// or negative, `INFINITY` is no edge, and the diagonal is ignored. After a failure, `*problem` is
// null.
enum replitour_status replitour_problem_from_matrix(const double *costs,
                                                    size_t cities,
                                                    struct replitour_problem **problem);

// Frees a problem.
void replitour_problem_free(struct replitour_problem *problem);

// Asks for a path, which does not return to its first city.
enum replitour_status replitour_set_open(struct replitour_problem *problem, bool open);

// Sets the first city.
enum replitour_status replitour_set_start(struct replitour_problem *problem, size_t city);

// Sets the last city, which makes the tour a path.
enum replitour_status replitour_set_end(struct replitour_problem *problem, size_t city);

// Requires the edge between `a` and `b`. If the costs are asymmetric, it leads from `a` to `b`.
enum replitour_status replitour_fix(struct replitour_problem *problem, size_t a, size_t b);

// Forbids the edge between `a` and `b`. If the costs are asymmetric, the way back stays open.
enum replitour_status replitour_forbid(struct replitour_problem *problem, size_t a, size_t b);

// Requires `a` to come at some time before `b`. A loop is counted from its start, or else from
// city 0.
enum replitour_status replitour_add_precedence(struct replitour_problem *problem,
                                               size_t a,
                                               size_t b);

// Gives each of the problem's `cities` a window in which its service must begin, and the time
// that the service takes, all in the unit of the costs. `-INFINITY` and `INFINITY` are no limit.
// The tour begins when its start opens. On a loop, the start's closing limits the return.
enum replitour_status replitour_set_windows(struct replitour_problem *problem,
                                            const double *opens,
                                            const double *closes,
                                            const double *service,
                                            size_t cities);

// Makes settings for a normal effort, with the seed 1 and a thread for each core.
struct replitour_settings *replitour_settings_new(void);

// Frees settings.
void replitour_settings_free(struct replitour_settings *settings);

// Stops when the search has converged at this `replitour_effort`.
enum replitour_status replitour_set_effort(struct replitour_settings *settings, int effort);

// Stops after this time, which is used in full unless an effort is set too. Even 0 gives a tour.
// `INFINITY` removes the limit.
enum replitour_status replitour_set_time_limit(struct replitour_settings *settings, double seconds);

// Stops on finding a tour of at most this length.
enum replitour_status replitour_set_target(struct replitour_settings *settings, double length);

// Goes on until the tour is proved optimal, or the time limit or the target is reached. Beyond
// about 1,000 cities, a proof may never end.
enum replitour_status replitour_set_prove(struct replitour_settings *settings, bool prove);

// Sets the seed of all random choices.
enum replitour_status replitour_set_seed(struct replitour_settings *settings, uint64_t seed);

// Sets the number of threads, from 1 to 1,024.
enum replitour_status replitour_set_threads(struct replitour_settings *settings, size_t threads);

// Starts from this order of all the `cities`, in place of any that was set before. The result is
// never longer.
enum replitour_status replitour_set_initial(struct replitour_settings *settings,
                                            const size_t *tour,
                                            size_t cities);

// Reports each new best tour to `callback`, or to none if that is null. `context` is only passed
// on, and may be null.
enum replitour_status replitour_set_progress(struct replitour_settings *settings,
                                             replitour_callback callback,
                                             void *context);

// Has searches heed this flag, in place of any before. It may be freed before the settings are.
enum replitour_status replitour_set_cancel(struct replitour_settings *settings,
                                           const struct replitour_cancel *cancel);

// Makes a flag that is not yet raised.
struct replitour_cancel *replitour_cancel_new(void);

// Makes each search that heeds the flag return its best tour so far. Call it from any thread, a
// callback or a signal handler. The flag stays raised.
enum replitour_status replitour_cancel_raise(const struct replitour_cancel *cancel);

// Frees a flag.
void replitour_cancel_free(struct replitour_cancel *cancel);

// Finds a short tour. Null `settings` are the defaults. Reaching a limit or being cancelled is no
// error, once there is a tour. After a failure, `*solution` is null.
enum replitour_status replitour_solve(const struct replitour_problem *problem,
                                      const struct replitour_settings *settings,
                                      struct replitour_solution **solution);

// Frees a solution that `replitour_solve` gave, with its arrays.
void replitour_solution_free(struct replitour_solution *solution);

// Why this thread's last failed call failed, in English, or "" if none has. The text lasts until
// the thread's next failure.
const char *replitour_last_error(void);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* REPLITOUR_H */
