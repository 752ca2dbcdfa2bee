//! Splits the cities into a backbone, on which all tours agree, and bubbles.
//!
//! ```text
//!   one tour      a  b  c  d  e  f  g  h  i  j
//!   another       a  b  d  c  e  f  g  h  i  j
//!   the bubble       b  c  d  e                  the cities whose neighbours differ
//! ```

use crate::lists::Lists;
use crate::task::{City, NONE};

/// The label of a city that differs between the tours, until its bubble is found.
const UNSORTED: u32 = NONE - 1;

/// Which edges hold a bubble together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grain {
    /// Any tour's edge between two cities outside the backbone, as in section 6 of the paper.
    Paper,
    /// Only the edges that some tour lacks. Bubbles are smaller, so more can be swapped.
    Fine,
}

/// Every edge that leaves a bubble is in all the tours, and a city has at most one such edge.
pub(crate) struct Partition {
    /// Each city's bubble, or [`NONE`] on the backbone.
    labels: Vec<u32>,
    /// Each bubble's cities. Bubbles are in the order of their lowest cities.
    members: Lists<City>,
}

impl Partition {
    /// `tours` gives each city's two neighbours in each tour, in a form that can be compared.
    pub(crate) fn new(tours: &[&[[City; 2]]], grain: Grain) -> Self {
        let mut labels = vec![NONE; tours[0].len()];
        for links in &tours[1..] {
            for ((label, ours), theirs) in labels.iter_mut().zip(tours[0]).zip(*links) {
                *label = if ours == theirs { *label } else { UNSORTED };
            }
        }
        let joins = |city: usize, other: City| {
            grain == Grain::Paper || tours.iter().any(|links| !links[city].contains(&other))
        };
        let mut members = Lists::default();
        for first in 0..labels.len() {
            if labels[first] != UNSORTED {
                continue;
            }
            let (label, mut reached) = (members.len() as u32, 0);
            labels[first] = label;
            members.extend([first as City]);
            while let Some(&city) = members.open().get(reached) {
                for other in tours.iter().flat_map(|links| links[city as usize]) {
                    if labels[other as usize] == UNSORTED && joins(city as usize, other) {
                        labels[other as usize] = label;
                        members.extend([other]);
                    }
                }
                reached += 1;
            }
            members.close();
        }
        Self { labels, members }
    }

    pub(crate) fn bubbles(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn members(&self, bubble: usize) -> &[City] {
        self.members.get(bubble)
    }

    /// The bubble that holds both ends of an edge, if one does.
    pub(crate) fn holder(&self, edge: [City; 2]) -> Option<usize> {
        let [a, b] = edge.map(|city| self.labels[city as usize]);
        (a == b && a != NONE).then_some(a as usize)
    }

    pub(super) fn is_inside(&self, edge: [City; 2]) -> bool {
        self.holder(edge).is_some()
    }

    /// Calls `visit` with the bubble and the cities of each crossing that a tour makes of a
    /// bubble, in order. If one bubble holds every city, the tour never enters it: there is no
    /// crossing.
    pub(crate) fn for_each_crossing(&self, order: &[City], mut visit: impl FnMut(usize, &[City])) {
        let label = |city: &City| self.labels[*city as usize];
        // The last crossing may run on at the start of the order.
        let closing = label(&order[order.len() - 1]);
        let Some(start) = order.iter().position(|city| label(city) != closing) else { return };
        let turned = [&order[start..], &order[..start]].concat();
        for path in turned.chunk_by(|a, b| label(a) == label(b)) {
            if label(&path[0]) != NONE {
                visit(label(&path[0]) as usize, path);
            }
        }
    }
}
