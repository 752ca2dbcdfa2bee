// Stop rules, progress, cancelling and threads, from C++.
#include <algorithm>
#include <cmath>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <random>
#include <vector>

#include "check.h"

namespace {

template <class T>
using Owned = std::unique_ptr<T, void (*)(T *)>;
using Tour = std::vector<size_t>;

Owned<replitour_problem> scattered(size_t cities) {
    std::mt19937 random(1);
    std::vector<double> coordinates(2 * cities);
    std::generate(coordinates.begin(), coordinates.end(), [&] { return random() % 10000; });
    replitour_problem *problem;
    OK(replitour_problem_from_points(coordinates.data(), cities, 2, REPLITOUR_METRIC_MANHATTAN, &problem));
    return {problem, replitour_problem_free};
}

Owned<replitour_settings> defaults() { return {replitour_settings_new(), replitour_settings_free}; }

Owned<replitour_solution> solved(const Owned<replitour_problem> &problem, const Owned<replitour_settings> &settings) {
    replitour_solution *solution;
    OK(replitour_solve(problem.get(), settings.get(), &solution));
    return {solution, replitour_solution_free};
}

template <class T>
Tour tour_of(const T &found) {
    return Tour(found.tour, found.tour + found.cities);
}

// The length of each tour that a quick search reports.
std::vector<double> history(const Owned<replitour_problem> &problem, uint64_t seed, size_t threads) {
    struct Heard {
        std::vector<double> lengths;
        Tour last;
    } heard;
    auto settings = defaults();
    OK(replitour_set_effort(settings.get(), REPLITOUR_EFFORT_QUICK));
    OK(replitour_set_seed(settings.get(), seed));
    OK(replitour_set_threads(settings.get(), threads));
    auto hear = [](const replitour_progress *progress, void *context) {
        static_cast<Heard *>(context)->lengths.push_back(progress->length);
        static_cast<Heard *>(context)->last = tour_of(*progress);
    };
    OK(replitour_set_progress(settings.get(), hear, &heard));
    auto solution = solved(problem, settings);
    CHECK(solution->stop == REPLITOUR_STOP_CONVERGED && solution->lower_bound == -INFINITY);
    CHECK(heard.last == tour_of(*solution) && heard.lengths.back() == solution->length);
    CHECK(std::is_sorted(heard.lengths.begin(), heard.lengths.end(), std::greater<>()));
    return heard.lengths;
}

void threads_share_a_problem_and_only_the_seed_matters() {
    auto problem = scattered(300);
    auto beside = std::async(std::launch::async, [&] { return history(problem, 1, 3); });
    const auto lengths = history(problem, 1, 1);
    CHECK(lengths.back() == beside.get().back());
    CHECK(lengths != history(problem, 2, 1));
}

void each_stop_rule_ends_a_search() {
    auto problem = scattered(120);
    auto settings = defaults();
    OK(replitour_set_time_limit(settings.get(), 0));
    auto first = solved(problem, settings);
    CHECK(first->stop == REPLITOUR_STOP_TIME_LIMIT && first->cities == 120);

    OK(replitour_set_time_limit(settings.get(), INFINITY));
    OK(replitour_set_target(settings.get(), first->length - 1));
    auto second = solved(problem, settings);
    CHECK(second->stop == REPLITOUR_STOP_TARGET && second->length < first->length);

    settings = defaults();
    OK(replitour_set_prove(settings.get(), true));
    auto best = solved(problem, settings);
    CHECK(best->stop == REPLITOUR_STOP_OPTIMAL && best->lower_bound == best->length);

    settings = defaults();
    OK(replitour_set_time_limit(settings.get(), 0));
    OK(replitour_set_initial(settings.get(), best->tour, best->cities));
    CHECK(solved(problem, settings)->length == best->length);
}

void another_thread_cancels_a_search() {
    struct Begun {
        std::once_flag once;
        std::promise<void> promise;
    } begun;
    auto problem = scattered(500);
    auto settings = defaults();
    Owned<replitour_cancel> cancel(replitour_cancel_new(), replitour_cancel_free);
    auto tell = [](const replitour_progress *, void *context) {
        auto &begun = *static_cast<Begun *>(context);
        std::call_once(begun.once, [&] { begun.promise.set_value(); });
    };
    auto has_begun = begun.promise.get_future();
    OK(replitour_set_time_limit(settings.get(), 120));
    OK(replitour_set_cancel(settings.get(), cancel.get()));
    OK(replitour_set_progress(settings.get(), tell, &begun));
    auto search = std::async(std::launch::async, [&] { return solved(problem, settings); });
    has_begun.wait();
    OK(replitour_cancel_raise(cancel.get()));
    cancel.reset();
    auto solution = search.get();
    CHECK(solution->stop == REPLITOUR_STOP_INTERRUPTED && solution->cities == 500);
}

void each_thread_keeps_its_own_message() {
    FAILS(replitour_set_seed(nullptr, 1), INVALID_ARGUMENT, "settings");
    std::async(std::launch::async, [] { FAILS(replitour_cancel_raise(nullptr), INVALID_ARGUMENT, "cancel"); }).get();
    CHECK(strcmp(replitour_last_error(), "settings is a null pointer") == 0);
}

}  // namespace

int main() {
    threads_share_a_problem_and_only_the_seed_matters();
    each_stop_rule_ends_a_search();
    another_thread_cancels_a_search();
    each_thread_keeps_its_own_message();
}
