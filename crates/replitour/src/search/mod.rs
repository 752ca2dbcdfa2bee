//! Everything that works on one tour: holding it, building it and improving it.

pub(crate) mod construct;
pub(crate) mod exact;
mod kick;
mod lin_kernighan;
mod tour;

pub(crate) use lin_kernighan::{LocalSearch, Moves};
pub(crate) use tour::{Stretch, Tour};
