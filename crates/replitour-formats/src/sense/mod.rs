//! The checks that every problem passes, whichever way it came in.
//!
//! A file can be read as it stands and still not say what its author meant: −1 for no road, or a
//! stop at 0, 0. These checks change nothing. They warn, and name the cities and the option.

mod costs;
mod first_row;
mod points;
mod vectors;

pub(crate) use first_row::{FirstRow, first_row};

use replitour::Problem;

use crate::document::Document;
use crate::error::{Error, Result};
use crate::options::{ReadOptions, Role};
use crate::sample::spread;
use crate::{groups, limits, square, times};

/// Refuses options that do not suit the problem, takes out the missing edges, adds warnings, and
/// heeds the schedule.
pub(crate) fn check(mut document: Document, options: &ReadOptions) -> Result<Document> {
    let is_matrix = document.problem().metric().is_none();
    let misfits = [
        (
            options.metric.is_some() && is_matrix && !document.is_measured,
            "--metric is for points, but the input is a matrix of costs",
        ),
        (
            !options.missing.is_empty() && !is_matrix,
            "--missing is for costs, but the input is points",
        ),
        (
            options.given(Role::Group).is_some() && document.problem().groups().is_none(),
            groups::HINT,
        ),
        (
            options.directed.is_some() && !document.is_from_edges,
            "--directed and --undirected are for a list of edges, and the input is not one",
        ),
    ];
    if let Some((_, rule)) = misfits.into_iter().find(|(is_misfit, _)| *is_misfit) {
        return Err(Error::options(rule));
    }
    drop_missing(&mut document, &options.missing)?;
    let doubts = if is_matrix {
        costs::doubts(&document, options)
    } else if document.is_vectors {
        vectors::doubts(&document)
    } else {
        points::doubts(&document, options)
    };
    document.warnings.extend(doubts);
    times::heed_own(&mut document, options)?;
    Ok(document)
}

/// Treats each of the `missing` costs as an empty cell.
fn drop_missing(document: &mut Document, missing: &[f64]) -> Result<()> {
    let (old, cities) = (document.problem(), document.problem().cities());
    let cells = || (0..cities).flat_map(|from| (0..cities).map(move |to| (from, to)));
    let is_missing = |(from, to)| from != to && missing.contains(&old.cost(from, to));
    let mut mirrored = None;
    let mut problem = match old.edges() {
        _ if missing.is_empty() => return Ok(()),
        Some(edges) => {
            Problem::from_edges(cities, edges.filter(|edge| !missing.contains(&edge.2)), true)?
        }
        None if !cells().any(is_missing) => return Ok(()),
        None => {
            let mut costs = Vec::new();
            limits::reserve(&mut costs, cities * cities)?;
            let cost = |(from, to)| {
                if is_missing((from, to)) { square::EMPTY } else { old.cost(from, to) }
            };
            costs.extend(cells().map(cost));
            mirrored = square::complete(&mut costs, cities);
            Problem::from_matrix(cities, costs)?
        }
    };
    old.fixed_edges().try_for_each(|[a, b]| problem.fix(a, b))?;
    old.groups().map_or(Ok(()), |groups| problem.set_groups(groups.to_vec()))?;
    old.start().map_or(Ok(()), |city| problem.set_start(city))?;
    old.end().map_or(Ok(()), |city| problem.set_end(city))?;
    old.precedences().try_for_each(|[a, b]| problem.add_precedence(a, b))?;
    old.timing().map_or(Ok(()), |timing| problem.set_timing(timing.clone()))?;
    *document.problem_mut() = problem;
    document.warnings.extend(mirrored);
    Ok(())
}

/// Whether a detour hardly ever saves much, as on a map. `cost` gives the costs that count.
fn is_like_a_map(cities: usize, cost: impl Fn(usize, usize) -> Option<f64>) -> bool {
    let sample = || spread(cities, 16);
    let pairs = sample().flat_map(|a| sample().map(move |b| (a, b)));
    let triples = pairs.flat_map(|(a, b)| sample().map(move |c| (a, b, c)));
    let shortcuts = triples.filter(|&(a, b, c)| a != b && b != c && a != c);
    let shortcuts: Vec<bool> = shortcuts
        .filter_map(|(a, b, c)| Some(cost(a, b)? + cost(b, c)? < 0.9 * cost(a, c)?))
        .collect();
    20 * shortcuts.iter().filter(|&&is_shortcut| is_shortcut).count() <= shortcuts.len()
}

/// Names the first few of some things, and counts the rest.
fn some_of(count: usize, names: impl Iterator<Item = String>) -> String {
    const MOST: usize = 5;
    let shown: Vec<String> = names.take(MOST).collect();
    match count - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}
