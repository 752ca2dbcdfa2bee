//! Problems and their constraints.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use replitour::Timing;

use crate::arguments::{check_count, chosen, copied, deliver, given};
use crate::status::{Failure, Status, guard};

/// More than this is taken for a mistake, such as a negative number.
const MOST_DIMENSIONS: usize = 1_000_000;

/// Cities, the costs of travel between them, and the constraints on a tour. A new problem asks for
/// a loop. All constraints combine, and those that contradict each other are found by solving.
pub(crate) struct Problem(pub(crate) replitour::Problem);

/// How the distance between two points is measured.
#[repr(C)]
pub(crate) enum Metric {
    /// The straight line.
    Euclidean = 0,
    /// The sum of the differences along the axes.
    Manhattan = 1,
    /// The largest difference along an axis.
    Chebyshev = 2,
    /// Metres on the Earth. A point is a latitude and then a longitude, in degrees.
    GreatCircle = 3,
}

const METRICS: [(c_int, replitour::Metric); 4] = [
    (Metric::Euclidean as c_int, replitour::Metric::Euclidean),
    (Metric::Manhattan as c_int, replitour::Metric::Manhattan),
    (Metric::Chebyshev as c_int, replitour::Metric::Chebyshev),
    (Metric::GreatCircle as c_int, replitour::Metric::GreatCircle),
];

/// Makes a problem of points. `coordinates` has `dimensions` numbers for one city after another,
/// and `metric` is a `replitour_metric`. After a failure, `*problem` is null.
#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn replitour_problem_from_points(
    coordinates: *const f64,
    cities: usize,
    dimensions: usize,
    metric: c_int,
    problem: Option<&mut MaybeUninit<*mut Problem>>,
) -> Status {
    create(problem, || {
        check_count("cities", cities, replitour::Problem::MAX_POINTS)?;
        check_count("dimensions", dimensions, MOST_DIMENSIONS)?;
        let metric = chosen("metric", metric, &METRICS)?;
        // SAFETY: The header asks for so many. A product that overflows is refused as too large.
        let values =
            unsafe { copied("coordinates", coordinates, cities.saturating_mul(dimensions)) }?;
        Ok(replitour::Problem::from_vectors(dimensions, values, metric)?)
    })
}

/// Makes a problem whose cost from `a` to `b` is `costs[a * cities + b]`. Costs may be asymmetric
/// or negative, `INFINITY` is no edge, and the diagonal is ignored. After a failure, `*problem` is
/// null.
#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn replitour_problem_from_matrix(
    costs: *const f64,
    cities: usize,
    problem: Option<&mut MaybeUninit<*mut Problem>>,
) -> Status {
    create(problem, || {
        check_count("cities", cities, replitour::Problem::MAX_MATRIX_CITIES)?;
        // SAFETY: The header asks for so many.
        let costs = unsafe { copied("costs", costs, cities * cities) }?;
        Ok(replitour::Problem::from_matrix(cities, costs)?)
    })
}

/// Frees a problem.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_problem_free(problem: Option<Box<Problem>>) {
    drop(problem);
}

/// Asks for a path, which does not return to its first city.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_open(problem: Option<&mut Problem>, open: bool) -> Status {
    change(problem, |problem| {
        problem.set_open(open);
        Ok(())
    })
}

/// Sets the first city.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_start(problem: Option<&mut Problem>, city: usize) -> Status {
    change(problem, |problem| Ok(problem.set_start(city)?))
}

/// Sets the last city, which makes the tour a path.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_set_end(problem: Option<&mut Problem>, city: usize) -> Status {
    change(problem, |problem| Ok(problem.set_end(city)?))
}

/// Requires the edge between `a` and `b`. If the costs are asymmetric, it leads from `a` to `b`.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_fix(
    problem: Option<&mut Problem>,
    a: usize,
    b: usize,
) -> Status {
    change(problem, |problem| Ok(problem.fix(a, b)?))
}

/// Forbids the edge between `a` and `b`. If the costs are asymmetric, the way back stays open.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_forbid(
    problem: Option<&mut Problem>,
    a: usize,
    b: usize,
) -> Status {
    change(problem, |problem| Ok(problem.forbid(a, b)?))
}

/// Requires `a` to come at some time before `b`. A loop is counted from its start, or else from
/// city 0.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_add_precedence(
    problem: Option<&mut Problem>,
    a: usize,
    b: usize,
) -> Status {
    change(problem, |problem| Ok(problem.add_precedence(a, b)?))
}

/// Gives each of the problem's `cities` a window in which its service must begin, and the time
/// that the service takes, all in the unit of the costs. `-INFINITY` and `INFINITY` are no limit.
/// The tour begins when its start opens. On a loop, the start's closing limits the return.
#[unsafe(no_mangle)]
pub(crate) unsafe extern "C" fn replitour_set_windows(
    problem: Option<&mut Problem>,
    opens: *const f64,
    closes: *const f64,
    service: *const f64,
    cities: usize,
) -> Status {
    change(problem, |problem| {
        if cities != problem.cities() {
            let fault = format!("there are {cities} windows for {} cities", problem.cities());
            return Err(Failure::argument(fault));
        }
        // SAFETY: The header asks for one value for each city.
        let copy = |name, times| unsafe { copied(name, times, cities) };
        let windows = copy("opens", opens)?.into_iter().zip(copy("closes", closes)?);
        let mut timing = Timing::default();
        timing.windows = windows.map(<[f64; 2]>::from).collect();
        timing.service = copy("service", service)?;
        Ok(problem.set_timing(timing)?)
    })
}

fn create(
    place: Option<&mut MaybeUninit<*mut Problem>>,
    make: impl FnOnce() -> Result<replitour::Problem, Failure>,
) -> Status {
    deliver("problem", place, || Ok(Box::into_raw(Box::new(Problem(make()?)))))
}

fn change(
    problem: Option<&mut Problem>,
    edit: impl FnOnce(&mut replitour::Problem) -> Result<(), Failure>,
) -> Status {
    guard(|| edit(&mut given("problem", problem)?.0))
}
