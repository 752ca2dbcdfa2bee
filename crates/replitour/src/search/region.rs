//! Part of a tour as an instance of its own.

use super::{Cut, Tour};
use crate::instance::Instance;

/// Some cities of a tour, with each stretch of the tour outside them turned into a fixed edge.
///
/// Any tour of the region expands to a tour of the whole, and is shorter by the same amount.
pub(crate) struct Region {
    pub instance: Instance,
    pub cut: Cut,
}

impl Region {
    pub(crate) fn new(whole: &Instance, cut: Cut) -> Self {
        let instance = whole.among(&cut.kept, |city| cut.number(city), cut.fixed_edges(whole));
        Self { instance, cut }
    }

    /// The tour that it was cut from, as a tour of the region.
    pub(crate) fn tour(&self) -> Tour {
        Tour::new(&self.instance, self.cut.order.clone())
    }

    /// A tour of the region as a tour of the whole. `outer` is the tour that it was cut from.
    pub(crate) fn expand(&self, whole: &Instance, outer: &Tour, inner: &Tour) -> Tour {
        let mut order = Vec::with_capacity(whole.cities());
        for (city, outside) in self.cut.splice(inner.order()) {
            order.push(city);
            if let Some((stretch, is_reversed)) = outside {
                outer.copy(stretch, is_reversed, &mut order);
            }
        }
        Tour::new(whole, order)
    }
}
