//! A point's graph, in which nodes can be merged into groups.

use smallvec::{SmallVec, smallvec};

use super::Point;
use crate::task::City;

/// A group has the number of one of its members. The others have no members and no links.
pub(super) struct Shrinking {
    pub members: Vec<SmallVec<[City; 4]>>,
    /// For each group, the others that the point has edges to, and the sum of those edges' values.
    pub links: Vec<SmallVec<[(City, f64); 6]>>,
}

impl Shrinking {
    pub(super) fn new(point: &Point) -> Self {
        let mut links = vec![SmallVec::new(); point.nodes];
        for &([a, b], value) in &point.edges {
            links[a as usize].push((b, value));
            links[b as usize].push((a, value));
        }
        Self { members: (0..point.nodes as City).map(|node| smallvec![node]).collect(), links }
    }

    /// The groups that are left.
    pub(super) fn all(&self) -> impl Iterator<Item = City> {
        (0..self.members.len() as City).filter(|&group| !self.members[group as usize].is_empty())
    }

    /// The sum of the values on a group's border.
    pub(super) fn border(&self, group: City) -> f64 {
        self.links[group as usize].iter().map(|link| link.1).sum()
    }

    pub(super) fn between(&self, a: City, b: City) -> f64 {
        self.links[a as usize].iter().find(|link| link.0 == b).map_or(0.0, |link| link.1)
    }

    /// Gives the number of the merged group.
    pub(super) fn merge(&mut self, a: City, b: City) -> City {
        let size = |group: City| self.members[group as usize].len();
        let (kept, gone) = if size(a) >= size(b) { (a, b) } else { (b, a) };
        let members = std::mem::take(&mut self.members[gone as usize]);
        self.members[kept as usize].extend(members);
        for (other, value) in std::mem::take(&mut self.links[gone as usize]) {
            self.links[other as usize].retain(|link| link.0 != gone);
            for (from, to) in [(kept, other), (other, kept)].into_iter().filter(|_| other != kept) {
                let links = &mut self.links[from as usize];
                match links.iter_mut().find(|link| link.0 == to) {
                    Some(link) => link.1 += value,
                    None => links.push((to, value)),
                }
            }
        }
        kept
    }
}
