//! A travelling-salesman solver built on interacting replicas.
//!
//! State a [`Problem`], choose [`Settings`], and call [`solve()`] for a [`Solution`]:
//!
//! ```
//! use replitour::{Metric, Problem, Settings, solve};
//!
//! let corners = vec![[0.0, 0.0], [3.0, 4.0], [3.0, 0.0], [0.0, 4.0]];
//! let problem = Problem::from_points(corners, Metric::Euclidean)?;
//! let solution = solve(&problem, &Settings::default())?;
//! assert_eq!(solution.tour, [0, 2, 1, 3]);
//! assert_eq!(solution.length, 14.0);
//! # Ok::<(), replitour::Error>(())
//! ```
//!
//! Costs can also be a matrix: asymmetric, real or negative, with missing edges. A tour can be a
//! path with a given start or end, and edges can be fixed or forbidden. All of these combine:
//!
//! ```
//! use replitour::{Problem, Settings, Stop, solve};
//!
//! const NO_ROAD: f64 = f64::INFINITY;
//! let minutes = [
//!     [0.0, 4.5, 2.0, NO_ROAD],
//!     [4.0, 0.0, 3.0, 6.0],
//!     [2.5, 1.0, 0.0, 7.0],
//!     [9.0, 5.0, 8.0, 0.0],
//! ];
//! let mut problem = Problem::from_matrix(4, minutes.concat())?;
//! problem.set_start(0)?;
//! problem.set_end(3)?;
//! problem.forbid(2, 1)?;
//! let solution = solve(&problem, &Settings::default())?;
//! assert_eq!((solution.tour, solution.length), (vec![0, 1, 2, 3], 14.5));
//! assert_eq!(solution.stop, Stop::Optimal);
//! # Ok::<(), replitour::Error>(())
//! ```
//!
//! Cities can also be the nodes of a [graph](Problem::from_edges), [vectors](Problem::from_vectors)
//! or [strokes](Problem::from_strokes), and a tour can visit one city of each
//! [group](Problem::set_groups). Stops can have [windows](Timing) and [precedences](Problem::add_precedence).
//!
//! [`solve_with`] adds an [`Observer`] of progress and a [`Cancel`] flag. The library prints
//! nothing and touches no files, and its threads last only as long as a call.
//!
//! [`merge()`] combines tours from any solver, and [`inspect()`] compares them. [`paper`] has the
//! methods of the paper that the search grew from.

mod ablation;
mod bound;
mod choices;
#[doc(hidden)]
pub mod cluster;
mod components;
mod engine;
mod error;
#[cfg(test)]
mod fixtures;
mod inspect;
mod instance;
mod lists;
mod memory;
mod merge;
mod neighbours;
mod network;
mod observer;
mod orders;
pub mod paper;
mod problem;
mod proof;
mod random;
mod reduce;
mod regions;
mod replicas;
mod run;
mod schedule;
mod search;
mod settings;
mod solution;
mod solve;
mod stand_in;
mod structure;
mod survey;
mod task;
mod tuning;
mod work;

pub use error::{Error, ErrorKind};
pub use inspect::{Bubble, Inspection, Reliability, Way, inspect};
pub use merge::merge;
pub use observer::{Cancel, Observer, Progress, Round};
pub use problem::{Metric, Minimise, Problem, Route, Timetable, Timing};
pub use settings::{Method, Settings};
pub use solution::{Solution, Stop};
pub use solve::{solve, solve_with};
pub use task::{Effort, Stage};
#[doc(hidden)]
pub use work::Work;
