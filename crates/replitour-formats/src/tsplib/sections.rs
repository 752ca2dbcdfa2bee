//! The data sections of a TSPLIB problem.

use super::scanner::{Entry, Scanner};
use super::weights::WeightFormat;
use crate::error::Result;
use crate::numbering::Numbering;
use crate::{limits, number};

/// Numbered points with `axes` coordinates each.
pub(super) struct Nodes {
    pub(super) numbering: Numbering,
    pub(super) axes: usize,
    pub(super) coordinates: Vec<f64>,
}

impl Nodes {
    pub(super) fn len(&self) -> usize {
        self.coordinates.len() / self.axes
    }
}

/// Reads lines of `number x y`, or `number x y z`. The first line decides which.
pub(super) fn nodes(scanner: &mut Scanner, section: &Entry) -> Result<Nodes> {
    let start = scanner.clone();
    let (mut numbers, mut coordinates, mut axes) = (Vec::new(), Vec::new(), None);
    while let Some(word) = scanner.word() {
        if word == "-1" && !scanner.clone().has_data() {
            break;
        }
        limits::push(&mut numbers, scanner.node(word)?)
            .and_then(|()| limits::reserve(&mut coordinates, 3))
            .map_err(|error| scanner.error(error.to_string()))?;
        let before = coordinates.len();
        while let Some(word) = scanner.word_on_line() {
            coordinates.push(scanner.number(word)?);
        }
        let found = coordinates.len() - before;
        if !(2..=3).contains(&found) || found != *axes.get_or_insert(found) {
            let (wanted, values) = (axes.unwrap_or(2), found + 1);
            return Err(scanner.error(format!(
                "expected a node number and {wanted} coordinates, but found {values} values"
            )));
        }
    }
    let axes =
        axes.ok_or_else(|| scanner.error_in(section, format!("{} is empty", section.keyword)))?;
    let numbering = Numbering::new(numbers).map_err(|city| {
        let mut scanner = start;
        let word = std::iter::from_fn(|| scanner.word()).nth(city * (axes + 1)).unwrap_or("");
        scanner.error(format!("node {word} is listed twice"))
    })?;
    Ok(Nodes { numbering, axes, coordinates })
}

/// Reads a matrix. It grows with the data, so that a false DIMENSION costs no memory.
pub(super) fn weights(
    scanner: &mut Scanner,
    layout: WeightFormat,
    cities: usize,
) -> Result<Vec<f64>> {
    let needed = layout.entries(cities);
    let mismatch = |found: &str| {
        format!(
            "DIMENSION {cities} needs {needed} weights in this EDGE_WEIGHT_FORMAT, but there are {found}"
        )
    };
    let mut weights = Vec::new();
    for row in 0..cities {
        limits::reserve(&mut weights, cities)?;
        for column in layout.columns(row, cities) {
            if let Some(weight) = scanner.whole_number() {
                weights.push(if row == column { 0.0 } else { weight });
                continue;
            }
            let word = scanner
                .word()
                .ok_or_else(|| scanner.error(mismatch(&format!("only {}", weights.len()))))?;
            weights.push(match word.as_bytes()[0].is_ascii_digit() {
                _ if row == column => 0.0,
                false if number::means_no_edge(word) => f64::INFINITY,
                _ => scanner.number(word)?,
            });
        }
    }
    if scanner.has_data() {
        return Err(scanner.error(mismatch("more")));
    }
    layout.expand(weights, cities)
}

/// Two node numbers, and the place in the file that gave them.
pub(super) type FixedEdge<'a> = ([u64; 2], Scanner<'a>);

pub(super) fn fixed_edges<'a>(scanner: &mut Scanner<'a>) -> Result<Vec<FixedEdge<'a>>> {
    let mut edges = Vec::new();
    while let Some(first) = scanner.word().filter(|&word| word != "-1") {
        let (from, place) = (scanner.node(first)?, scanner.clone());
        let second = scanner.word().filter(|&word| word != "-1");
        let second = second.ok_or_else(|| {
            place.error(format!("the fixed edge from node {from} has no other end"))
        })?;
        edges.push(([from, scanner.node(second)?], place));
    }
    Ok(edges)
}
