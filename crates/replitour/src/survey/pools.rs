//! The few stops of each row that are read, where there are too many to read them all.
//!
//! Among distances, some sites are *pivots*, and each site belongs to the *ward* of its nearest
//! pivot. A site's pool is the wards of the pivots that are nearest to it.

use std::sync::Arc;

use super::by_nearness;
use crate::tuning::survey::{ALL_POOLS, FIRST_PART, PIVOTS, POOL, WARDS};

use crate::random::Random;
use crate::task::{City, Listing, Stopped, Task, pick};
use crate::{orders, work};

/// Sites that are worked on as one parallel job.
const BATCH: usize = 64;

pub(crate) enum Pools {
    Given(Arc<Vec<Vec<City>>>),
    Wards {
        /// Where each ward begins in the numbering, and where the last one ends.
        bounds: Vec<City>,
        /// For each site, the nearest first.
        wards: Vec<Vec<City>>,
    },
}

impl Pools {
    /// The pools, and the task's cities in the numbering that they use.
    pub(crate) fn new(task: &Task, listing: &Listing, stopped: Stopped) -> (Self, Vec<City>) {
        match listing {
            Listing::Edges(lists) => {
                (Self::Given(lists.clone()), (0..task.cities() as City).collect())
            }
            Listing::Near(lists) => Self::by_lists(task, lists, stopped),
            Listing::Distances => Self::by_wards(task, stopped),
        }
    }

    fn by_lists(task: &Task, lists: &[Vec<City>], stopped: Stopped) -> (Self, Vec<City>) {
        let (structure, order) = (task.structure, by_nearness(task, stopped));
        let site =
            |number: City| structure.stop_of(order[structure.entrance(number) as usize]) as usize;
        let (all, mut numbers) = (0..structure.sites as City, vec![0; structure.sites]);
        all.clone().for_each(|number| numbers[site(number)] = number);
        (
            Self::Given(Arc::new(all.map(|number| pick(&numbers, &lists[site(number)])).collect())),
            order,
        )
    }

    fn by_wards(task: &Task, stopped: Stopped) -> (Self, Vec<City>) {
        let distance = |a: City, b: City| if a == b { 0 } else { (task.cost)(a, b) };
        let mut sites: Vec<City> = (0..task.structure.sites as City).collect();
        let mut pivots = sites.clone();
        Random::new(0).shuffle(&mut pivots);
        pivots.truncate((PIVOTS * (sites.len() as f64).sqrt()) as usize);
        // This gives near wards close numbers. Any order of them will do if it is stopped.
        orders::nearest_first(&mut pivots, distance, stopped);
        let nearest = |&site: &City| {
            let count = if stopped() { 1 } else { pivots.len() };
            let ranked =
                pivots[..count].iter().zip(0..).map(|(&pivot, ward)| (distance(site, pivot), ward));
            let mut ranked: Vec<_> = ranked.collect();
            let kept = WARDS.min(count);
            ranked.select_nth_unstable(kept - 1);
            ranked[..kept].sort_unstable();
            Vec::from_iter(ranked[..kept].iter().map(|entry| entry.1))
        };
        let batches =
            work::share(sites.chunks(BATCH), |batch| Vec::from_iter(batch.iter().map(nearest)));
        let mut wards: Vec<Vec<City>> = batches.into_iter().flatten().collect();
        sites.sort_by(|&a, &b| wards[a as usize].cmp(&wards[b as usize]));
        let firsts = pick(&Vec::from_iter(wards.iter().map(|list| list[0])), &sites);
        let bound = |ward| firsts.partition_point(|&first| first < ward) as City;
        let bounds = (0..=pivots.len() as City).map(bound).collect();
        let wards = sites.iter().map(|&site| std::mem::take(&mut wards[site as usize])).collect();
        sites.extend(task.structure.hub());
        (Self::Wards { bounds, wards }, sites)
    }

    /// Fills `pool` with that of a site.
    pub(super) fn of(&self, site: City, has_tolls: bool, pool: &mut Vec<City>) {
        pool.clear();
        match self {
            Self::Given(lists) => pool.extend(&lists[site as usize]),
            Self::Wards { wards, .. } if wards.len() <= ALL_POOLS.isqrt() => {
                pool.extend(0..wards.len() as City)
            }
            Self::Wards { bounds, wards } => {
                let size =
                    POOL.max(ALL_POOLS / wards.len()) / if has_tolls { 1 } else { FIRST_PART };
                for &ward in &wards[site as usize] {
                    let (start, end) = (bounds[ward as usize], bounds[ward as usize + 1]);
                    // Of a ward that is too large, the sites with the closest numbers are taken.
                    let count = (end - start).min((size - pool.len()) as City);
                    let first = site.saturating_sub(count / 2).clamp(start, end - count);
                    pool.extend(first..first + count);
                }
            }
        }
    }
}
