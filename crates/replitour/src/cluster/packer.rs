//! Restates an excerpt of the caller's instance in the user's own numbers, for a worker.

use hashbrown::HashMap;

use super::{Part, Sites};
use crate::Problem;
use crate::instance::{Instance, Numbering};
use crate::reduce::Reduction;
use crate::regions::Due;
use crate::search::Excerpt;
use crate::stand_in::StandIn;
use crate::task::{City, NONE};

/// The map from an instance's sites to the user's cities.
pub(super) struct Packer<'a> {
    user: &'a Problem,
    /// A city of the user's at each site.
    cities: Vec<u32>,
    /// For the sites that have any, those to which a tour may not go on.
    forbidden: HashMap<City, Vec<City>>,
}

impl<'a> Packer<'a> {
    pub(super) fn new(
        user: &'a Problem,
        stand_in: &StandIn,
        reduction: &Reduction,
        numbering: &Numbering,
    ) -> Self {
        let structure = reduction.task().structure;
        let entrances =
            Vec::from_iter((0..structure.sites as City).map(|at| structure.entrance(at)));
        let of_user = |city| stand_in.city_of_user(reduction.city_at(structure.stop_of(city)));
        let cities = numbering.to_task(&entrances).into_iter().map(|city| of_user(city) as u32);
        let mut forbidden: HashMap<_, Vec<_>> = HashMap::new();
        for edge in stand_in.problem().forbidden_edges() {
            let ends = numbering
                .to_instance(&edge.map(|city| structure.entrance(reduction.site_of(city))));
            forbidden
                .entry(structure.stop_of(ends[0]))
                .or_default()
                .push(structure.stop_of(ends[1]));
        }
        Self { user, cities: cities.collect(), forbidden }
    }

    /// The part for one ensemble of this size on the whole `excerpt`.
    pub(super) fn part(
        &self,
        instance: &Instance,
        excerpt: &Excerpt,
        due: &Due,
        replicas: usize,
    ) -> Part {
        let (whole, structure) = (instance.structure(), instance.structure().among(&excerpt.kept));
        let sites = || {
            (0..structure.sites as City)
                .map(|site| (site, whole.stop_of(excerpt.kept[structure.entrance(site) as usize])))
        };
        let mut forbidden = Vec::new();
        for (site, others) in
            sites().filter_map(|(site, outer)| Some((site, self.forbidden.get(&outer)?)))
        {
            let kept = others.iter().map(|&other| excerpt.number(whole.entrance(other)));
            forbidden.extend(
                kept.filter(|&city| city != NONE).map(|city| [site, structure.stop_of(city)]),
            );
        }
        let cities = sites().map(|(_, outer)| self.cities[outer as usize] as usize).collect();
        Part {
            sites: Sites::of(self.user, cities),
            has_hub: structure.has_hub,
            forbidden,
            fixed: excerpt.fixed_edges(instance).collect(),
            tour: excerpt.order.clone(),
            due: due.among(&excerpt.kept),
            replicas,
            region: usize::MAX,
            seed: 0,
            time_limit: None,
        }
    }
}
