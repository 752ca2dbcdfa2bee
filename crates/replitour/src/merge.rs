//! Combines tours from any solver.

use crate::instance::Instance;
use crate::paper::inference;
use crate::replicas::TourReplica;
use crate::run::run_search;
use crate::task::Outcome;
use crate::{Cancel, Error, Problem, Progress, Settings, Solution};

/// Combines tours by the paper's inference: it keeps what they agree on, takes the shortest way
/// through each bubble that leaves one tour, and solves small bubbles exactly. The result is never
/// longer than the best tour given, and its `stop` is [`Converged`](crate::Stop::Converged).
///
/// ```
/// use replitour::{Metric, Problem, merge};
///
/// let points = (0..12).map(|city| [f64::from(city), 0.0]).collect();
/// let mut problem = Problem::from_points(points, Metric::Euclidean)?;
/// problem.set_open(true);
/// let first = vec![0, 2, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11];
/// let second = vec![0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 9, 11];
/// assert_eq!(merge(&problem, &[first, second])?.tour, Vec::from_iter(0..12));
/// # Ok::<(), replitour::Error>(())
/// ```
///
/// # Errors
/// If there is no tour, or [`Problem::measure`] refuses one.
pub fn merge(problem: &Problem, tours: &[Vec<usize>]) -> Result<Solution, Error> {
    problem.measure_all(tours)?;
    let settings = Settings { initial: tours.to_vec(), ..Settings::default() };
    let (observer, cancel) = (&mut |_: &Progress| {}, &Cancel::new());
    run_search(problem, &settings, observer, cancel, true, |reduction, plan, monitor| {
        let (instance, numbering) = &Instance::without_neighbours(reduction.task());
        let replica = |tour: &Vec<_>| TourReplica::of_task(instance, numbering, tour);
        let replicas = plan.initial.iter().map(replica).collect();
        inference::run(instance, replicas, &|| false, |tour| {
            monitor.improved(&numbering.to_task(tour.order()));
        });
        Outcome::Converged
    })
}
