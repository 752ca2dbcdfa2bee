//! The kinds of costs that the search goes about differently.

use super::rows::Shortlists;
use crate::tuning::survey::{
    LEAST_FOR_A_MAP, LEAST_FOR_CLUSTERS, LOOSENESS_OF_POINTS, TERRAIN_NEIGHBOURS, TERRAIN_SAMPLE,
};

/// What was measured of some costs.
#[derive(Clone, Copy)]
pub(crate) struct Character {
    pub terrain: Terrain,
    /// Whether a stretch of a tour costs about the same when it is travelled backwards.
    pub is_reversible: bool,
    /// Into how many loops the cheapest successors fall, for each stop. The fewer there are, the
    /// closer they come to a shortest tour. It is only measured where stretches are not reversible.
    pub looseness: f32,
}

impl Character {
    /// That of points, whose nearest neighbours mostly pair off.
    pub(crate) const OF_POINTS: Self =
        Self { terrain: Terrain::Map, is_reversible: true, looseness: LOOSENESS_OF_POINTS };
}

/// How far near stops have the same neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terrain {
    /// Mostly, as in two or three dimensions.
    Map,
    /// Somewhat, as in many dimensions.
    Clusters,
    /// Hardly at all.
    Random,
}

impl Terrain {
    pub(super) fn of(lists: &Shortlists) -> Self {
        let (mut shared, mut all, [ours, theirs]) = (0, 0, TERRAIN_NEIGHBOURS);
        for list in lists.iter().step_by(lists.len().div_ceil(TERRAIN_SAMPLE)) {
            for far in
                list.iter().take(ours).flat_map(|near| lists[near.0 as usize].iter().take(theirs))
            {
                shared += usize::from(list.iter().any(|near| near.0 == far.0));
                all += 1;
            }
        }
        if shared as f64 >= LEAST_FOR_A_MAP * f64::from(all) {
            Self::Map
        } else if shared as f64 >= LEAST_FOR_CLUSTERS * f64::from(all) {
            Self::Clusters
        } else {
            Self::Random
        }
    }
}
