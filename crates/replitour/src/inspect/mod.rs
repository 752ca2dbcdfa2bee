//! The paper's measures of a set of tours, in the problem's own cities and units.

mod alignment;
mod loops;

use std::collections::BTreeMap;

use crate::paper::positions::most_common;
use crate::replicas::bubbles::{Grain, Partition};
use crate::task::City;
use crate::{Error, ErrorKind, Problem};
use alignment::Alignment;
use loops::Loop;

/// How some tours of one problem compare. Lists by tour are in the order given, and lists by city
/// are indexed by city.
///
/// On an asymmetric problem, tours agree only where they run the same way. To a path, its end
/// counts as one of its last city's neighbours.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inspection {
    /// The length of each tour.
    pub lengths: Vec<f64>,
    /// The paper's p_j for each city: the greatest share of the tours that give it the same two
    /// neighbours.
    pub agreement: Vec<f64>,
    /// The cities whose agreement is 1, rising.
    pub backbone: Vec<usize>,
    /// The other cities, in groups that some tour's edges connect, in the order of their lowest.
    pub bubbles: Vec<Bubble>,
    /// The paper's S and S′: an edge that the most tours hold. A city's *position* is its distance
    /// along a loop from S, by way of S′. On a path it is the distance from the start, and this is
    /// `None`, as it is for a lone city.
    pub standard_edge: Option<[usize; 2]>,
    /// The paper's Q_j for each city: the mean deviation of its position from its average position,
    /// over the tours that hold the standard edge.
    pub spread: Vec<f64>,
    /// The paper's C(A, B) for each two tours: the mean difference between a city's positions in
    /// them. Two that do not both hold the standard edge are measured from an edge that they share,
    /// and have `None` if they share none.
    pub coupling_distances: Vec<Vec<Option<f64>>>,
    /// S = −Σ c ln(c / R), over the edges that c of the R tours hold. It is 0 if all are alike.
    pub entropy: f64,
    /// The paper's q against p, by rising p, if an optimal tour was given.
    pub reliability: Option<Vec<Reliability>>,
}

/// Connected cities on which the tours differ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bubble {
    /// Rising.
    pub cities: Vec<usize>,
    /// Each tour's way through it.
    pub ways: Vec<Way>,
}

/// One tour's way through a [`Bubble`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Way {
    /// The length of the tour's edges between the bubble's cities.
    pub length: f64,
    /// The cities at which the tour enters and leaves, for each pass: two pairs in a
    /// two-in-two-out bubble. The pairs are sorted, and on a symmetric problem so is each pair, so
    /// that equal pairings compare equal. A bubble that holds every city has none.
    pub pairing: Vec<[usize; 2]>,
}

/// How often the cities of one agreement are right.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reliability {
    /// The agreement.
    pub p: f64,
    /// The share of those cities whose most common neighbours are theirs in the optimal tour.
    pub q: f64,
    /// The number of cities with this agreement.
    pub cities: usize,
}

impl Inspection {
    /// The most tours that are compared at once.
    pub const MAX_TOURS: usize = 1000;

    /// The paper's equation 1, F = Σ E − T S, with the tours' lengths as E and their
    /// [`entropy`](Self::entropy) as S. A positive temperature rewards variety, as the default
    /// method does. A negative one rewards agreement, as the paper's coupling does.
    pub fn free_energy(&self, temperature: f64) -> f64 {
        self.lengths.iter().sum::<f64>() - temperature * self.entropy
    }
}

/// Compares tours from any solver. An `optimal` tour adds [`Inspection::reliability`].
///
/// # Errors
/// If there is no tour, or more than [`Inspection::MAX_TOURS`], or [`Problem::measure`] refuses
/// one.
pub fn inspect(
    problem: &Problem,
    tours: &[Vec<usize>],
    optimal: Option<&[usize]>,
) -> Result<Inspection, Error> {
    if tours.len() > Inspection::MAX_TOURS {
        let (most, given) = (Inspection::MAX_TOURS, tours.len());
        let fault = format!("at most {most} tours can be compared, not {given}");
        return Err(Error::new(ErrorKind::InvalidSettings, fault, &[]));
    }
    if problem.is_scheduled() {
        let fault = "tours with windows or precedences cannot be compared";
        return Err(Error::new(ErrorKind::InvalidSettings, fault, &[]));
    }
    if !problem.is_plain() {
        let fault = "tours with stops, groups, revisits or strokes cannot be compared";
        return Err(Error::new(ErrorKind::InvalidSettings, fault, &[]));
    }
    let lengths = problem.measure_all(tours)?;
    if let Some(optimal) = optimal {
        problem.measure(optimal).map_err(|error| error.within("the optimal tour"))?;
    }
    let loops: Vec<Loop> = tours.iter().map(|tour| Loop::new(problem, tour)).collect();
    let favourite = |city: usize| {
        most_common(loops.iter().map(|tour| tour.links[city])).expect("there is a tour")
    };
    let favourites: Vec<_> = (0..problem.cities()).map(favourite).collect();
    let alignment = Alignment::new(problem, &loops);
    Ok(Inspection {
        lengths,
        agreement: favourites.iter().map(|&(_, count)| share(count, tours.len())).collect(),
        backbone: (0..problem.cities()).filter(|&city| favourites[city].1 == tours.len()).collect(),
        bubbles: bubbles(problem, &loops),
        standard_edge: alignment.standard_edge(),
        spread: alignment.spread(),
        coupling_distances: alignment.coupling_distances(),
        entropy: entropy(problem, &loops),
        reliability: optimal
            .map(|tour| reliability(&favourites, &Loop::new(problem, tour), tours.len())),
    })
}

fn share(part: usize, whole: usize) -> f64 {
    part as f64 / whole as f64
}

fn bubbles(problem: &Problem, loops: &[Loop]) -> Vec<Bubble> {
    let links: Vec<_> = loops.iter().map(|tour| &*tour.links).collect();
    let partition = Partition::new(&links, Grain::Paper);
    let is_real = |city: &&City| (**city as usize) < problem.cities();
    let bubble = |bubble| {
        let members = partition.members(bubble).iter().filter(is_real);
        let mut cities: Vec<_> = members.map(|&city| city as usize).collect();
        cities.sort_unstable();
        Bubble { cities, ways: vec![Way { length: 0.0, pairing: Vec::new() }; loops.len()] }
    };
    let mut bubbles: Vec<Bubble> = (0..partition.bubbles()).map(bubble).collect();
    for (index, tour) in loops.iter().enumerate() {
        for edge @ [from, to] in tour.edges() {
            if let Some(bubble) = partition.holder(edge) {
                bubbles[bubble].ways[index].length += loops::cost(problem, from, to);
            }
        }
        partition.for_each_crossing(&tour.order, |bubble, path| {
            let mut real = path.iter().filter(is_real).map(|&city| city as usize);
            let Some(entry) = real.next() else { return };
            let pair = problem.edge(entry, real.next_back().unwrap_or(entry));
            bubbles[bubble].ways[index].pairing.push(pair);
        });
    }
    bubbles.iter_mut().flat_map(|bubble| &mut bubble.ways).for_each(|way| way.pairing.sort());
    bubbles
}

fn entropy(problem: &Problem, loops: &[Loop]) -> f64 {
    let (mut entropy, mut others) = (0.0, Vec::new());
    for city in 0..problem.cities() {
        others.clear();
        others.extend(loops.iter().flat_map(|tour| tour.leads_to(problem, city)));
        others.sort_unstable();
        for count in others.chunk_by(|a, b| a == b).map(<[City]>::len) {
            entropy -= count as f64 * share(count, loops.len()).ln();
        }
    }
    entropy
}

/// `favourites` are each city's most common neighbours, with their count among the `tours`.
fn reliability(
    favourites: &[([City; 2], usize)],
    optimal: &Loop,
    tours: usize,
) -> Vec<Reliability> {
    let mut levels = BTreeMap::<usize, [usize; 2]>::new();
    for (&(links, count), &best) in favourites.iter().zip(&optimal.links) {
        let [cities, right] = levels.entry(count).or_default();
        (*cities, *right) = (*cities + 1, *right + usize::from(links == best));
    }
    let level = |(count, [cities, right]): (usize, [usize; 2])| Reliability {
        p: share(count, tours),
        q: share(right, cities),
        cities,
    };
    levels.into_iter().map(level).collect()
}
