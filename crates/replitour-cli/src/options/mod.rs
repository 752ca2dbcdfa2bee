//! The groups of options that commands share, each with the step that resolves it.

mod constraints;
pub(crate) mod numbers;
mod problem;
mod search;

pub(crate) use problem::ProblemOptions;
pub(crate) use search::SearchOptions;
