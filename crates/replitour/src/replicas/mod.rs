//! Everything that works on many tours: what they agree on, and what they trade.

mod agreement;
pub(crate) mod bubbles;
mod cycles;
mod ensemble;
mod exchange;
mod repair;
mod replica;
mod surgery;

pub(crate) use ensemble::Ensemble;
pub(crate) use replica::Replica;
