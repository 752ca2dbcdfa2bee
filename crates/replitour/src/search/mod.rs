//! Everything that works on one tour: holding it, building it and improving it.

pub(crate) mod construct;
pub(crate) mod exact;
mod excerpt;
mod kick;
mod lin_kernighan;
mod region;
mod rescue;
mod ring;
mod strands;
#[cfg(test)]
mod tests;
mod tour;

pub(crate) use excerpt::{Excerpt, PlacedTour};
pub(crate) use lin_kernighan::{LocalSearch, MoveKind};
pub(crate) use region::Region;
pub(crate) use rescue::rescue;
pub(crate) use ring::{Leg, Ring, Stretch};
pub(crate) use tour::Tour;
