//! What can be learnt of a matrix before the search: its character, a toll for each city, and the
//! candidate edges. All of it reads the matrix row by row, a few times over. Where there
//! are too many costs for that, only a *pool* of each row is read.

mod auction;
mod bridges;
mod candidates;
mod character;
mod direction;
mod order;
mod pools;
mod rows;
#[cfg(test)]
mod tests;
mod tolls;
mod tree;

pub(crate) use character::{Character, Terrain};
pub(crate) use order::by_nearness;
pub(crate) use pools::Pools;

use crate::network::{Network, Table};
use crate::task::{City, Cost, Stopped};
use crate::tuning::survey::FEWEST_FOR_ONE_WAY_TOLLS;
use rows::Rows;

/// What was learnt.
pub(crate) struct Survey {
    pub character: Character,
    /// For each city, if the search is better off with any.
    pub tolls: Option<Vec<Cost>>,
    /// For each city, in any order.
    pub candidates: Vec<Vec<City>>,
}

impl Survey {
    /// `may_charge` says whether the search can have tolls. If the survey is stopped, there are few
    /// candidates or none.
    pub(crate) fn new(
        network: &Network,
        table: &Table,
        pools: Option<&Pools>,
        may_charge: bool,
        stopped: Stopped,
    ) -> Self {
        let structure = network.structure();
        let is_reversible =
            !structure.is_directed || direction::matters_little(table, structure.stops(), stopped);
        let mut rows = Rows::new(network, table, pools, is_reversible, stopped);
        let (looseness, shortlists) = if is_reversible {
            (Character::OF_POINTS.looseness, tolls::two_way(&mut rows))
        } else {
            tolls::one_way(&mut rows)
        };
        let terrain = Terrain::of(&shortlists);
        // On a two-way map, the plain costs guide a search as well as any.
        let is_plain = is_reversible && terrain == Terrain::Map;
        let candidates = candidates::choose(&rows, &shortlists, terrain, is_plain || !may_charge);
        let is_too_small = !is_reversible
            && structure.stops() < FEWEST_FOR_ONE_WAY_TOLLS
            && !rows::is_sparse(&shortlists);
        let tolls = (may_charge && !is_too_small).then(|| tolls::of_cities(&rows, is_plain));
        let tolls = tolls.filter(|tolls| tolls.iter().any(|&toll| toll != 0));
        Self { character: Character { terrain, is_reversible, looseness }, tolls, candidates }
    }
}
