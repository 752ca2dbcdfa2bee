//! Everything that works on many tours: what they agree on, and what they trade.

mod agreement;
mod anneal;
mod breed;
pub(crate) mod bubbles;
mod cycles;
mod directed;
mod ensemble;
mod exchange;
mod graft;
mod incumbent;
mod plateau;
mod polish;
mod refine;
mod repair;
mod replica;
mod surgery;
#[cfg(test)]
mod tests;

pub(crate) use anneal::Annealing;
pub(crate) use ensemble::{Ensemble, gather};
pub(crate) use incumbent::Incumbent;
pub(crate) use refine::Refiner;
pub(crate) use replica::Replica;
