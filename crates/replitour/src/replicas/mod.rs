//! Everything that works on many tours: what they agree on, and what they trade.

mod agreement;
mod anneal;
mod breed;
pub(crate) mod bubbles;
mod cooling;
pub(crate) mod cycles;
mod directed;
mod ensemble;
mod exchange;
mod graft;
mod incumbent;
mod members;
mod plateau;
mod polish;
mod refine;
mod repair;
mod replica;
mod surgery;
#[cfg(test)]
mod tests;

pub(crate) use agreement::Change;
pub(crate) use anneal::Annealing;
pub(crate) use breed::Breed;
pub(crate) use cooling::Cooling;
pub(crate) use cycles::Cycles;
pub(crate) use directed::Pieces;
pub(crate) use ensemble::{Ensemble, gather};
pub(crate) use exchange::{Terms, Trade};
pub(crate) use incumbent::Incumbent;
pub(crate) use members::Members;
pub(crate) use refine::Refiner;
pub(crate) use replica::TourReplica;
