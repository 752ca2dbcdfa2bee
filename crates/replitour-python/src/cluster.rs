//! A search whose parts Python carries to the workers of a cluster, and a worker's side of it.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::Cancel;
use replitour::cluster::{self, Crew, Part, Shared, Sites};

use crate::arrays::Cities;
use crate::options;
use crate::parcel::{Parcel, pack, unpack};
use crate::problem::Problem;
use crate::search::{Found, Reporter, found};
use crate::waiting::{POLL, wait_polling};

/// Python is called so often while there is nothing to carry.
const IDLE: Duration = Duration::from_millis(200);

/// A part's number, its bytes, and whether its worker needs the whole problem.
type Letter = (u64, Vec<u8>, bool);

/// Where the search and Python leave things for each other.
#[pyclass(frozen, module = "replitour._native")]
pub(crate) struct Post(Arc<Office>);

#[derive(Default)]
struct Office {
    trays: Mutex<Trays>,
    for_python: Condvar,
    for_search: Condvar,
    news_interval: Option<Duration>,
}

#[derive(Default)]
struct Trays {
    parts: Vec<Letter>,
    orders: VecDeque<(u64, Vec<u32>)>,
    workers: usize,
    /// Whether there is something for Python to do now.
    is_woken: bool,
    has_begun: bool,
    has_ended: bool,
}

#[pymethods]
impl Post {
    #[new]
    fn new(workers: usize, news_seconds: Option<f64>) -> Self {
        let (trays, news_interval) =
            (Trays { workers, ..Trays::default() }, news_seconds.map(Duration::from_secs_f64));
        Self(Arc::new(Office { trays: trays.into(), news_interval, ..Office::default() }))
    }

    fn set_workers(&self, workers: usize) {
        self.0.trays().workers = workers;
    }

    /// Whether the first tour is built.
    fn has_begun(&self) -> bool {
        self.0.trays().has_begun
    }

    /// The parts that are waiting to be sent.
    fn take(&self) -> Vec<Letter> {
        std::mem::take(&mut self.0.trays().parts)
    }

    /// Returns a part with its worker's order, or with none if it was given up.
    fn give(&self, number: u64, order: Option<&[u8]>) -> PyResult<()> {
        let order = order.map(unpack).transpose()?.unwrap_or_default();
        self.0.trays().orders.push_back((number, order));
        self.0.for_search.notify_one();
        Ok(())
    }

    /// Has the search's `watch` called at once. Any thread may ask for that.
    fn wake(&self) {
        self.0.wake(|_| ());
    }
}

impl Office {
    fn trays(&self) -> MutexGuard<'_, Trays> {
        self.trays.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wake(&self, change: impl FnOnce(&mut Trays)) {
        let mut trays = self.trays();
        change(&mut trays);
        trays.is_woken = true;
        self.for_python.notify_one();
    }

    fn sleep(&self) {
        let is_quiet = |trays: &mut Trays| !trays.is_woken && !trays.has_ended;
        let woken = self.for_python.wait_timeout_while(self.trays(), IDLE, is_quiet);
        woken.unwrap_or_else(PoisonError::into_inner).0.is_woken = false;
    }
}

impl Crew for Office {
    fn begin(&self) {
        self.wake(|trays| trays.has_begun = true);
    }

    fn workers(&self) -> usize {
        self.trays().workers
    }

    fn send(&self, number: u64, part: Part) {
        let is_shared = matches!(part.sites, Sites::Shared(_));
        let bytes = pack(&Parcel(part));
        self.wake(|trays| trays.parts.push((number, bytes, is_shared)));
    }

    fn receive(&self, patience: Duration) -> Option<(u64, Vec<u32>)> {
        let is_empty = |trays: &mut Trays| trays.orders.is_empty();
        let woken = self.for_search.wait_timeout_while(self.trays(), patience, is_empty);
        woken.unwrap_or_else(PoisonError::into_inner).0.orders.pop_front()
    }

    fn news_interval(&self) -> Option<Duration> {
        self.news_interval
    }
}

/// As `solve`, where `watch` must also serve the `post`. It also says whether each worker is
/// now to go on with the whole problem.
#[pyfunction]
pub(crate) fn solve_shared(
    problem: &Problem,
    keywords: &Bound<'_, PyDict>,
    initial: Vec<Cities>,
    watch: Bound<'_, PyAny>,
    post: &Post,
) -> PyResult<(Found, bool)> {
    let (python, office, mut settings) = (keywords.py(), &post.0, options::settings(keywords)?);
    settings.initial = problem.tours(initial);
    let (reporter, cancel) = (Reporter::new(office.news_interval.is_some(), false), Cancel::new());
    let (document, mut observer, flag, crew) =
        (problem.0.clone(), reporter.clone(), cancel.clone(), office.clone());
    let work = move || {
        let shared = cluster::solve(document.problem(), &settings, &mut observer, &flag, &*crew);
        crew.wake(|trays| trays.has_ended = true);
        shared
    };
    let poll = || {
        python.detach(|| office.sleep());
        reporter.tell(&watch, &cancel)
    };
    let shared =
        wait_polling(python, Duration::ZERO, work, poll).inspect_err(|_| cancel.cancel())?;
    let is_begun = matches!(shared, Ok(Shared::Begun(_)));
    let solution = shared.map(|(Shared::Begun(solution) | Shared::Ended(solution))| solution);
    Ok((found(problem, solution)?, is_begun))
}

/// A worker's order for a part. `is_over` is called at intervals, and ends the search by returning true.
#[pyfunction]
pub(crate) fn refine(
    part: &[u8],
    whole: Option<&Problem>,
    threads: usize,
    is_over: Bound<'_, PyAny>,
) -> PyResult<Vec<u8>> {
    let (Parcel(part), document, cancel) =
        (unpack(part)?, whole.map(|whole| whole.0.clone()), Cancel::new());
    let flag = cancel.clone();
    let work = move || part.refine(document.as_ref().map(|whole| whole.problem()), threads, &flag);
    let poll = || Reporter::default().tell(&is_over, &cancel);
    let order = wait_polling(is_over.py(), POLL, work, poll).inspect_err(|_| cancel.cancel())?;
    Ok(pack(&order.map_err(crate::errors::refuse)?))
}
