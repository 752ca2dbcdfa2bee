//! A travelling-salesman solver built on interacting replicas.

mod error;
mod observer;
mod problem;
mod settings;
mod solution;
mod task;

pub use error::{Error, ErrorKind};
pub use observer::{Cancel, Observer, Progress};
pub use problem::{Metric, Problem};
pub use settings::Settings;
pub use solution::{Solution, Stop};
pub use task::Effort;
