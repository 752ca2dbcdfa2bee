//! Which cities some edges have joined so far, as a union–find forest.

use crate::structure::City;

pub(crate) struct Components {
    parents: Vec<City>,
}

impl Components {
    /// So many cities, each on its own.
    pub(crate) fn new(cities: City) -> Self {
        Self { parents: (0..cities).collect() }
    }

    /// The lowest city of the component that holds this one.
    #[inline]
    pub(crate) fn of(&mut self, mut city: City) -> City {
        while self.parent(city) != city {
            city = self.lift(city);
        }
        city
    }

    /// A lower city of the same component, or this one if it is the lowest.
    #[inline]
    pub(crate) fn parent(&self, city: City) -> City {
        self.parents[city as usize]
    }

    /// Makes a city's grandparent its parent, and returns that.
    #[inline]
    pub(crate) fn lift(&mut self, city: City) -> City {
        let above = self.parent(self.parent(city));
        self.parents[city as usize] = above;
        above
    }

    /// Makes one component of those of `ends`, and says whether they were two.
    #[inline]
    pub(crate) fn unite(&mut self, ends: [City; 2]) -> bool {
        let [a, b] = ends.map(|end| self.of(end));
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }
}
