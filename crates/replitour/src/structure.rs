//! How the stops of a route become the cities of a symmetric loop.
//!
//! The *stops* are the sites to visit and, if a path has a free end, a *hub* after them. The hub
//! has no place and costs nothing to reach, so a loop through it is a path.
//!
//! Where direction does not matter, each stop is one city. Where it does, a stop is two cities that
//! a fixed edge joins, its *entrance* and its *exit* (Jonker and Volgenant, Operations Research
//! Letters 2(4), 1983):
//!
//! ```text
//!       stop 0      cost of 0 → 1       stop 1
//! entrance ═══ exit ───────────── entrance ═══ exit
//!    0          1                    2          3
//! ```

/// A city of a task, counted from 0.
pub(crate) type City = u32;

/// Which city is which. Nothing else knows how they are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Structure {
    /// The stops other than the hub.
    pub sites: usize,
    pub has_hub: bool,
    /// Whether each stop has an entrance and an exit.
    pub is_directed: bool,
}

impl Structure {
    /// A loop in which each site is one city.
    pub(crate) fn plain(sites: usize) -> Self {
        Self { sites, has_hub: false, is_directed: false }
    }

    /// The structure of the cities `kept`, which are ascending and make up whole stops.
    pub(crate) fn among(self, kept: &[City]) -> Self {
        let has_hub = self.has_hub && kept.last().map(|&city| self.stop_of(city)) == self.hub();
        Self { sites: (kept.len() >> self.shift()) - usize::from(has_hub), has_hub, ..self }
    }

    pub(crate) fn stops(self) -> usize {
        self.sites + usize::from(self.has_hub)
    }

    pub(crate) fn cities(self) -> usize {
        self.stops() << self.shift()
    }

    /// The stop that is the hub.
    pub(crate) fn hub(self) -> Option<City> {
        self.has_hub.then_some(self.sites as City)
    }

    /// The hub, if it is one city. Split in two, it is a stop like any other to the search.
    #[inline]
    pub(crate) fn hub_city(self) -> Option<City> {
        self.hub().filter(|_| !self.is_directed)
    }

    /// The city by which a tour reaches `stop`.
    #[inline]
    pub(crate) fn entrance(self, stop: City) -> City {
        stop << self.shift()
    }

    /// The city by which a tour leaves `stop`.
    #[inline]
    pub(crate) fn exit(self, stop: City) -> City {
        self.entrance(stop) | self.shift()
    }

    /// The one or two cities of a stop, in the direction of travel.
    pub(crate) fn cities_of(self, stop: City) -> impl Iterator<Item = City> {
        self.entrance(stop)..=self.exit(stop)
    }

    #[inline]
    pub(crate) fn stop_of(self, city: City) -> City {
        city >> self.shift()
    }

    #[inline]
    pub(crate) fn is_entrance(self, city: City) -> bool {
        city & self.shift() == 0
    }

    /// The edge that is travelled from one stop to another.
    pub(crate) fn edge(self, [from, to]: [City; 2]) -> [City; 2] {
        [self.exit(from), self.entrance(to)]
    }

    /// The stops from and to which an edge is travelled, unless it joins two entrances or two
    /// exits.
    #[inline]
    pub(crate) fn leg(self, a: City, b: City) -> Option<[City; 2]> {
        let (of_a, of_b) = (self.stop_of(a), self.stop_of(b));
        match (self.is_entrance(a), self.is_entrance(b)) {
            _ if !self.is_directed => Some([a, b]),
            (false, true) => Some([of_a, of_b]),
            (true, false) => Some([of_b, of_a]),
            _ => None,
        }
    }

    /// The fixed edge through a stop, if it is two cities.
    pub(crate) fn edge_within(self, stop: City) -> Option<[City; 2]> {
        self.is_directed.then(|| [self.entrance(stop), self.exit(stop)])
    }

    /// The stops of a tour of the cities, in the direction of travel.
    ///
    /// A poor tour may join two exits, and so pass some chains of fixed edges backwards. Each
    /// such stretch is turned round, which gives a directed tour that holds every fixed edge.
    pub(crate) fn stops_along(self, tour: &[City]) -> Vec<City> {
        if !self.is_directed {
            return tour.to_vec();
        }
        let first = usize::from(self.stop_of(tour[0]) != self.stop_of(tour[1]));
        let mut arrivals: Vec<City> = tour[first..].iter().copied().step_by(2).collect();
        let is_alike = |&a: &City, &b: &City| self.is_entrance(a) == self.is_entrance(b);
        // No stretch may wrap around the end of the list.
        let turn = arrivals.windows(2).position(|pair| !is_alike(&pair[0], &pair[1]));
        arrivals.rotate_left(turn.map_or(0, |place| place + 1));
        for stretch in arrivals.chunk_by_mut(is_alike) {
            if !self.is_entrance(stretch[0]) {
                stretch.reverse();
            }
        }
        arrivals.into_iter().map(|city| self.stop_of(city)).collect()
    }

    #[inline]
    fn shift(self) -> u32 {
        u32::from(self.is_directed)
    }
}
