//! A task made ready for the search: renumbered for locality, with fast costs and neighbour lists.

use std::ops::Deref;
use std::sync::Arc;

use crate::neighbours::{self, KdTree, Neighbour, Neighbours};
use crate::network::{EdgeCosts, NOWHERE, Network, Table};
use crate::orders::places_in;
use crate::survey::{self, Character, Pools, Survey, Terrain};
use crate::task::{City, Cost, Listing, NONE, RowFn, Shape, Stopped, Task, pick};
use crate::tuning::one_tour::TELLING_CANDIDATE;
use crate::tuning::regions::MOST_TO_TURN_WHOLE;

/// What every part of the search reads, and none changes.
pub(crate) struct Instance {
    network: Network,
    neighbours: Neighbours,
    /// Whether cities with close numbers tend to lie close together.
    is_local: bool,
    can_be_cut: bool,
    character: Character,
}

impl Deref for Instance {
    type Target = Network;

    #[inline(always)]
    fn deref(&self) -> &Network {
        &self.network
    }
}

/// The map between a task's cities and its instance's.
pub(crate) struct Numbering {
    in_task: Vec<City>,
    in_instance: Vec<City>,
}

impl Numbering {
    fn new(in_task: Vec<City>) -> Self {
        Self { in_instance: places_in(&in_task), in_task }
    }

    fn network(&self, task: &Task, costs: EdgeCosts) -> Network {
        let fixed = task.fixed.iter().map(|edge| edge.map(|id| self.in_instance[id as usize]));
        Network::new(task.structure, costs, fixed)
    }

    pub(crate) fn to_task(&self, cities: &[City]) -> Vec<City> {
        pick(&self.in_task, cities)
    }

    pub(crate) fn to_instance(&self, cities: &[City]) -> Vec<City> {
        pick(&self.in_instance, cities)
    }
}

impl Instance {
    /// Prepares `task`, with its costs as they are. If `stopped` fires, the neighbour lists are
    /// left short or empty; the instance is still valid.
    pub(crate) fn new(task: &Task, stopped: Stopped) -> (Self, Numbering) {
        match &task.shape {
            Shape::Matrix(rows) => Self::of_matrix(task, rows, false, stopped),
            Shape::Listed(rows, listing) => Self::of_lists(task, rows, listing, false, stopped),
            Shape::Euclidean(points, _) | Shape::Plane(points) => {
                Self::of_points(task, points, stopped)
            }
            Shape::Space(points) => Self::of_points(task, points, stopped),
        }
    }

    /// As [`new`](Self::new), for a search that only compares tours: a matrix is renumbered too,
    /// and may get tolls, which add the same to every length.
    pub(crate) fn tuned(task: &Task, stopped: Stopped) -> (Self, Numbering) {
        match &task.shape {
            Shape::Matrix(rows) => Self::of_matrix(task, rows, true, stopped),
            Shape::Listed(rows, listing) => Self::of_lists(task, rows, listing, true, stopped),
            _ => Self::new(task, stopped),
        }
    }

    fn of_points<const D: usize>(
        task: &Task,
        points: &[[f64; D]],
        stopped: Stopped,
    ) -> (Self, Numbering) {
        let (tree, mut order) = KdTree::new(points, stopped);
        order.extend(task.structure.hub());
        let numbering = Numbering::new(order);
        let costs = match &task.shape {
            Shape::Euclidean(points, rounding) => {
                let place = |&id: &City| points.get(id as usize).copied().unwrap_or(NOWHERE);
                EdgeCosts::euclidean(numbering.in_task.iter().map(place).collect(), *rounding)
            }
            _ => EdgeCosts::general(&task.cost, numbering.in_task.clone()),
        };
        let network = numbering.network(task, costs);
        let neighbours = neighbours::by_place(&network, &tree, stopped);
        (
            Self {
                network,
                neighbours,
                is_local: true,
                can_be_cut: true,
                character: Character::OF_POINTS,
            },
            numbering,
        )
    }

    fn of_matrix(task: &Task, rows: &RowFn, is_tuned: bool, stopped: Stopped) -> (Self, Numbering) {
        let as_given = || (0..task.cities() as City).collect();
        let numbering =
            Numbering::new(if is_tuned { survey::by_nearness(task, stopped) } else { as_given() });
        let table = Table::new(task, rows, numbering.in_task.clone(), stopped);
        Self::surveyed(task, numbering, table, None, is_tuned, stopped)
    }

    fn of_lists(
        task: &Task,
        rows: &RowFn,
        listing: &Listing,
        is_tuned: bool,
        stopped: Stopped,
    ) -> (Self, Numbering) {
        let (pools, order) = Pools::new(task, listing, stopped);
        let table = Table::listed(task, rows, order.clone());
        let (instance, numbering) =
            Self::surveyed(task, Numbering::new(order), table, Some(&pools), is_tuned, stopped);
        let can_be_cut = match listing {
            Listing::Edges(_) => false,
            Listing::Near(_) if task.structure.is_directed && instance.character.is_reversible => {
                task.structure.sites > MOST_TO_TURN_WHOLE
            }
            Listing::Near(_) => true,
            Listing::Distances => instance.character.terrain == Terrain::Map,
        };
        (Self { can_be_cut, ..instance }, numbering)
    }

    fn surveyed(
        task: &Task,
        numbering: Numbering,
        table: Table,
        pools: Option<&Pools>,
        is_tuned: bool,
        stopped: Stopped,
    ) -> (Self, Numbering) {
        let mut network = numbering.network(task, EdgeCosts::Matrix(Arc::new(table)));
        let table = network.table().expect("the costs are a matrix");
        let Survey { character, tolls, candidates } =
            Survey::new(&network, table, pools, is_tuned, stopped);
        if let Some(tolls) = tolls {
            network.charge(tolls, stopped);
        }
        let neighbours = neighbours::of_candidates(&network, &candidates, stopped);
        let is_local = pools.is_some() || is_tuned && character.terrain == Terrain::Map;
        (Self { network, neighbours, is_local, can_be_cut: false, character }, numbering)
    }

    /// Prepares `task` for work that reads only its costs and fixed edges.
    pub(crate) fn without_neighbours(task: &Task) -> (Self, Numbering) {
        Self::new(task, &|| true)
    }

    /// The instance of the cities `kept`, which are ascending, with these edges `fixed`. `number`
    /// gives each city's place in `kept`, or [`NONE`].
    pub(crate) fn among(
        &self,
        kept: &[City],
        number: impl Fn(City) -> City,
        fixed: impl Iterator<Item = [City; 2]>,
    ) -> Self {
        let network = self.network.among(kept, fixed);
        let neighbours = self.neighbours.among(kept, |from, city| {
            let to = number(city);
            (to != NONE && network.is_free(from, to)).then_some(to)
        });
        Self { network, neighbours, ..*self }
    }

    /// As [`Network::undirected`], with the candidates of both cities of each stop.
    pub(crate) fn undirected(&self) -> Option<Self> {
        let (network, structure) = (self.network.undirected()?, self.structure());
        let of_stop = |stop| {
            let lists = structure.cities_of(stop).flat_map(|city| self.neighbours(city));
            lists.map(|near| structure.stop_of(near.city)).collect()
        };
        let candidates: Vec<_> = (0..structure.stops() as City).map(of_stop).collect();
        let neighbours = neighbours::of_candidates(&network, &candidates, &|| false);
        Some(Self { network, neighbours, ..*self })
    }

    pub(crate) fn character(&self) -> Character {
        self.character
    }

    /// How much dearer a city's [`TELLING_CANDIDATE`] is than its first. Among evenly spread points
    /// that is about one edge of a good tour, and it is a measure that tolls leave meaningful.
    pub(crate) fn spread(&self, city: City) -> Option<Cost> {
        let list = self.neighbours(city);
        Some(list[..list.len().min(TELLING_CANDIDATE)].last()?.cost - list[0].cost)
    }

    /// The cities worth joining to `city`, cheapest first.
    #[inline(always)]
    pub(crate) fn neighbours(&self, city: City) -> &[Neighbour] {
        self.neighbours.of(city)
    }

    /// Whether these are points, and most have two nearest neighbours that are equally near.
    pub(crate) fn is_lattice(&self) -> bool {
        let is_tied = |&city: &City| {
            let others = self.neighbours(city).iter().filter(|near| Some(near.city) != self.hub());
            let mut costs = others.map(|near| near.cost);
            costs.next().is_some_and(|first| costs.next() == Some(first))
        };
        self.table().is_none()
            && 2 * (0..self.cities() as City).filter(is_tied).count() > self.cities()
    }

    /// Whether it can be cut into regions. One of a matrix would need a copy of its costs, and one
    /// in many dimensions would be all border.
    pub(crate) fn can_be_cut(&self) -> bool {
        self.can_be_cut
    }

    /// Whether cities with close numbers tend to lie close together.
    pub(crate) fn is_local(&self) -> bool {
        self.is_local
    }
}
