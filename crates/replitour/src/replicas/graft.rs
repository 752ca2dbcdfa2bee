//! Carries a change that was made to one tour over to another.
//!
//! Two regions that were each improved against the same tour can together split it. So the second
//! is applied as one exchange, with the repair of any other.

use super::TourReplica;
use super::cycles::{self, Cycles};
use super::surgery::Surgery;
use crate::instance::Instance;
use crate::random::Random;
use crate::task::City;

impl TourReplica {
    /// The first of some `results`, which all came from `before`, with the changes of the others.
    pub(crate) fn grafted(
        instance: &Instance,
        before: &Self,
        results: impl IntoIterator<Item = Self>,
    ) -> Option<Self> {
        results.into_iter().reduce(|mut joined, result| {
            joined.graft(instance, [before.links(), result.links()]);
            joined
        })
    }

    /// Makes here the change that turned one tour's `links` into another's, as far as it still
    /// fits, if that can be repaired into a tour that is no longer.
    pub(crate) fn graft(&mut self, instance: &Instance, links: [&[[City; 2]]; 2]) {
        let (mut cycles, mut surgery) = (Cycles::default(), Surgery::default());
        cycles.trace(links, &mut Random::new(0));
        surgery.reset(&self.tour);
        let mut gain = 0;
        for cycle in (0..cycles.len()).map(|index| cycles.get(index)) {
            // In a region that was cut anew, an old edge may now stand for a stretch.
            let is_free = cycles::edges(cycle, 0).all(|[a, b]| !instance.is_fixed(a, b));
            if is_free && cycles::fits(cycle, self.links(), 0) {
                surgery.take_cycle(&self.tour, cycle, 0);
                gain += cycles::gain(instance, cycle);
            }
        }
        if gain >= 0
            && surgery.has_cuts()
            && let Some(cost) = surgery.repair(instance, &self.tour, gain, usize::MAX)
        {
            surgery.apply(instance, self, gain - cost);
        }
    }
}
