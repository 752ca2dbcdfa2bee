//! The search's tuned constants and formulas, step by step, with what they trade.
//!
//! None of them bears on whether a tour is valid, but most change which tour a seed gives.
//! Schedules and proofs have a `tuning` of their own.
//!
//! | Module | Steps |
//! | --- | --- |
//! | [`costs`] | Which costs are stored |
//! | [`survey`] | A matrix's character, tolls and candidates |
//! | [`one_tour`] | Candidates of points, greedy tours, Lin–Kernighan, kicks and rescues |
//! | [`ladder`] | The sizes of the ensembles, and when there have been enough |
//! | [`replicas`] | One ensemble: seeds, cooling, exchange, bubbles, contraction and polish |
//! | [`regions`] | Passes over a large tour, and the parts of a cluster |
//! | [`choices`] | Groups and strokes |
//! | [`paper`] | The paper's methods |

pub(crate) mod choices;
pub(crate) mod costs;
pub(crate) mod ladder;
pub(crate) mod one_tour;
pub(crate) mod paper;
pub(crate) mod regions;
pub(crate) mod replicas;
pub(crate) mod survey;
