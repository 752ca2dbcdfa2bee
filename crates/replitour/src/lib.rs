//! A travelling-salesman solver built on interacting replicas.

#[macro_use]
mod knob;

mod engine;
mod error;
#[cfg(test)]
mod fixtures;
mod instance;
mod neighbours;
mod observer;
mod problem;
mod random;
mod replicas;
mod search;
mod settings;
mod solution;
mod task;

pub use error::{Error, ErrorKind};
pub use observer::{Cancel, Observer, Progress};
pub use problem::{Metric, Problem};
pub use settings::Settings;
pub use solution::{Solution, Stop};
pub use task::Effort;
