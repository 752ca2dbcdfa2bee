//! What a result says beyond the order of its cities: how its strokes are entered, and its walk.

use std::collections::HashSet;

use super::{Fault, heed_names, place_of_start, resolve};
use crate::document::Document;
use crate::error::quote;
use crate::number::node_number;
use crate::strokes::is_ring;

/// A tour as its file states it.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StatedTour {
    /// The cities in visiting order.
    pub tour: Vec<usize>,
    /// For each stroke of the tour, the vertex at which it is entered.
    pub entries: Option<Vec<usize>>,
    /// With revisits, every city that is passed.
    pub walk: Option<Vec<usize>>,
}

impl From<Vec<usize>> for StatedTour {
    fn from(tour: Vec<usize>) -> StatedTour {
        StatedTour { tour, ..StatedTour::default() }
    }
}

/// The headings by which a document's tours are read back.
pub(crate) struct Keys {
    pub(crate) number: String,
    pub(crate) reversed: String,
    pub(crate) entry: String,
}

/// The columns of a result, with a cell for each stop. One that the file lacks is empty.
#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) numbers: Vec<u64>,
    pub(crate) names: Vec<String>,
    pub(crate) reversed: Vec<String>,
    pub(crate) entries: Vec<String>,
}

impl Listing {
    /// Adds a stop of a map, whose `field` gives the value under a key.
    pub(crate) fn push(
        &mut self,
        number: u64,
        keys: &Keys,
        field: impl Fn(&str) -> Option<String>,
    ) {
        self.numbers.push(number);
        self.names.push(field("name").unwrap_or_default());
        self.reversed.push(field(&keys.reversed).unwrap_or_default());
        self.entries.push(field(&keys.entry).unwrap_or_default());
    }

    pub(crate) fn tour(&self, document: &Document) -> Result<StatedTour, Fault> {
        let tour = heed_names(resolve(&self.numbers, document), &self.names, document)?;
        let problem = document.problem();
        let is_bare = self.reversed.iter().chain(&self.entries).all(|cell| cell.trim().is_empty());
        if problem.stroke(0).is_none() || is_bare {
            return Ok(tour.into());
        }
        let entry = |(place, &city): (usize, &usize)| {
            let [reversed, entry] = [&self.reversed, &self.entries]
                .map(|cells| cells.get(place).map_or("", |cell| cell.trim()));
            let stroke = problem.stroke(city).unwrap_or_default();
            entry_of(stroke, reversed, entry, problem.keeps_direction()).map_err(|cause| Fault {
                place,
                cause: format!("{}: {cause}", document.describe(city)),
            })
        };
        let entries = tour.iter().enumerate().map(entry).collect::<Result<_, _>>()?;
        Ok(StatedTour { entries: Some(entries), ..tour.into() })
    }
}

/// The vertex that two cells name between them. If both are empty, the stroke is drawn as given.
fn entry_of(
    stroke: &[[f64; 2]],
    reversed: &str,
    entry: &str,
    keeps_direction: bool,
) -> Result<usize, String> {
    let is_reversed = match reversed.to_ascii_lowercase().as_str() {
        "" => None,
        "true" | "yes" | "1" => Some(true),
        "false" | "no" | "0" => Some(false),
        _ => return Err(format!("reversed must be true or false, not {}", quote(reversed))),
    };
    let last = stroke.len() - 1;
    let vertex = match node_number(entry).and_then(|vertex| usize::try_from(vertex).ok()) {
        _ if entry.is_empty() => None,
        Some(vertex) if vertex <= last => Some(vertex),
        _ => {
            return Err(format!(
                "its vertices count from 0 to {last}, and {} is none",
                quote(entry)
            ));
        }
    };
    let is_open = stroke[0] != stroke[last];
    match (is_reversed, vertex) {
        (Some(true), _) if keeps_direction && is_ring(stroke) => {
            Err("it is reversed, but must keep its direction".into())
        }
        (Some(is_reversed), Some(vertex)) if is_open && is_reversed != (vertex == last) => Err(
            format!("its entry at vertex {vertex} does not agree with reversed = {is_reversed}"),
        ),
        (Some(true), None) if is_open => Ok(last),
        (_, Some(vertex)) if is_open || vertex < last => Ok(vertex),
        _ => Ok(0),
    }
}

impl StatedTour {
    /// Turns a valid loop to begin at its start, and forgets the walk.
    pub fn turn_to_start(&mut self, document: &Document) {
        let start = place_of_start(&self.tour, document);
        self.entries.iter_mut().chain([&mut self.tour]).for_each(|list| list.rotate_left(start));
        self.walk = None;
    }

    /// What is wrong with the stated walk, if there is one. The tour is valid, and has this length.
    pub fn walk_fault(&self, document: &Document, length: f64) -> Option<String> {
        /// Sums of the same costs in another order differ by less than this share.
        const ROUNDING: f64 = 1e-9;
        let (walk, problem) = (self.walk.as_ref()?, document.problem());
        let name = |city| document.describe(city);
        let forbidden: HashSet<_> = problem.forbidden_edges().collect();
        let mut walked = 0.0;
        for (&from, &to) in walk.iter().zip(walk.iter().skip(1)) {
            let cost = problem.cost(from, to);
            let is_forbidden = forbidden.contains(&[from, to])
                || (problem.is_symmetric() && forbidden.contains(&[to, from]));
            if is_forbidden || cost.is_infinite() {
                let (from, to) = (name(from), name(to));
                return Some(format!(
                    "the walk goes from {from} to {to}, but that edge is missing or forbidden"
                ));
            }
            walked += cost;
        }
        let (first, mut rest) = (self.tour[0], walk.iter());
        let last = if problem.is_closed() { first } else { self.tour[self.tour.len() - 1] };
        if walk.first() != Some(&first) || walk.last() != Some(&last) {
            Some(format!("the walk must lead from {} to {}", name(first), name(last)))
        } else if let Some(&city) = self.tour.iter().find(|&stop| !rest.any(|city| city == stop)) {
            Some(format!("the walk does not reach {} in the tour's order", name(city)))
        } else if (walked - length).abs() > ROUNDING * length.abs() {
            Some(format!("the walk has length {walked}, but the tour has length {length}"))
        } else {
            None
        }
    }
}
