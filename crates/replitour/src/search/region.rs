//! Part of a tour as an instance of its own.

use super::{Excerpt, Tour};
use crate::instance::Instance;
use crate::orders::edges_around;
use crate::task::Cost;

/// Some cities of a tour, with each stretch of the tour outside them turned into a fixed edge.
///
/// Any tour of the region expands to a tour of the whole, and is shorter by the same amount.
pub(crate) struct Region {
    pub instance: Instance,
    pub excerpt: Excerpt,
    /// The length of [`tour`](Self::tour).
    length: Cost,
}

impl Region {
    pub(crate) fn new(whole: &Instance, excerpt: Excerpt) -> Self {
        let instance =
            whole.among(&excerpt.kept, |city| excerpt.number(city), excerpt.fixed_edges(whole));
        let length = edges_around(&excerpt.order).map(|[a, b]| instance.cost(a, b)).sum();
        Self { instance, excerpt, length }
    }

    /// The tour that it was cut from, as a tour of the region.
    pub(crate) fn tour(&self) -> Tour {
        Tour::new(&self.instance, self.excerpt.order.clone())
    }

    /// A tour of the region as a tour of the whole. `outer` is the tour that it was cut from.
    ///
    /// The legs are copied: among millions of cities, each cost looked up anew would miss the
    /// cache.
    pub(crate) fn expand(&self, outer: &Tour, inner: &Tour) -> Tour {
        let mut order = Vec::with_capacity(outer.cities());
        let mut legs = Vec::with_capacity(outer.cities());
        for ((city, outside), &leg) in self.excerpt.splice(inner.order()).zip(inner.legs()) {
            order.push(city);
            if let Some((stretch, is_reversed)) = outside {
                outer.copy(stretch, is_reversed, &mut order);
                outer.copy_legs(stretch, is_reversed, &mut legs);
            } else {
                legs.push(leg);
            }
        }
        Tour::with_legs(order, legs, outer.length() - (self.length - inner.length()))
    }
}
