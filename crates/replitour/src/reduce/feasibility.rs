//! Finds constraints that plainly cannot be met, and names the cities at fault.
//!
//! Passing these checks does not show that a tour exists: that question is as hard as the search.

use std::collections::BTreeMap;

use super::open_edges::OpenEdges;
use crate::{Error, Problem};

pub(crate) fn check(problem: &Problem) -> Result<(), Error> {
    check_fixed(problem)?;
    if problem.cities() > 1 && !problem.allows_every_edge() {
        check_connected(problem)?;
        if problem.is_symmetric() { check_degrees(problem) } else { check_directions(problem) }?;
    }
    Ok(())
}

/// The checks that hold whichever cities a tour visits.
pub(crate) fn check_fixed(problem: &Problem) -> Result<(), Error> {
    if let Some(edge) = problem.fixed.iter().find(|&&[from, to]| !problem.allows(from, to)) {
        return infeasible("the edge from @ to @ is fixed, but also missing or forbidden", edge);
    }
    check_fixed_degrees(problem)?;
    check_fixed_chains(problem)
}

fn infeasible<T>(cause: &str, cities: &[usize]) -> Result<T, Error> {
    Err(Error::infeasible(cause, cities))
}

/// The given start and end of a path.
fn ends(problem: &Problem) -> [Option<usize>; 2] {
    if problem.is_closed() { [None; 2] } else { [problem.start(), problem.end()] }
}

/// No city has more fixed edges than a tour can use.
fn check_fixed_degrees(problem: &Problem) -> Result<(), Error> {
    let [start, end] = ends(problem);
    let edges = || problem.fixed.iter().copied();
    let reversed = || edges().map(|[from, to]| [to, from]);
    if problem.is_symmetric() {
        let most = |city| if [start, end].contains(&Some(city)) { 1 } else { 2 };
        return check_counts(edges().chain(reversed()), most, "to");
    }
    check_counts(edges(), |city| usize::from(Some(city) != end), "to")?;
    check_counts(reversed(), |city| usize::from(Some(city) != start), "from")
}

/// No city comes first in more than `most` of the edges.
fn check_counts(
    edges: impl Iterator<Item = [usize; 2]>,
    most: impl Fn(usize) -> usize,
    preposition: &str,
) -> Result<(), Error> {
    let mut edges: Vec<_> = edges.collect();
    edges.sort_unstable();
    match edges.chunk_by(|a, b| a[0] == b[0]).find(|group| group.len() > most(group[0][0])) {
        Some(group) => {
            let city = group[0][0];
            let cities: Vec<_> =
                [city].into_iter().chain(group.iter().map(|edge| edge[1])).collect();
            let room = ["none", "only one", "only two"][most(city)];
            infeasible(&format!("@ has fixed edges {preposition} *, but can have {room}"), &cities)
        }
        None => Ok(()),
    }
}

/// Fixed edges neither close a loop nor join the start to the end, short of the whole tour.
fn check_fixed_chains(problem: &Problem) -> Result<(), Error> {
    // For each end of a chain: the other end, and the number of cities.
    let (mut chains, stops) = (BTreeMap::new(), problem.stops());
    for &[a, b] in &problem.fixed {
        let [(far_a, size_a), (far_b, size_b)] =
            [a, b].map(|end| chains.remove(&end).unwrap_or((end, 1)));
        if far_a != b {
            chains.insert(far_a, (far_b, size_a + size_b));
            chains.insert(far_b, (far_a, size_a + size_b));
        } else if !problem.is_closed() {
            return infeasible(
                "fixed edges close a loop through @ and @, but a path has none",
                &[a, b],
            );
        } else if size_a < stops {
            return infeasible(
                "fixed edges close a loop through @ and @ that misses other cities",
                &[a, b],
            );
        }
    }
    if let [Some(start), Some(end)] = ends(problem)
        && chains.get(&start).is_some_and(|&(far, size)| far == end && size < stops)
    {
        return infeasible(
            "fixed edges lead from the start @ to the end @ and miss other cities",
            &[start, end],
        );
    }
    Ok(())
}

/// Edges join all cities, if their directions are ignored.
fn check_connected(problem: &Problem) -> Result<(), Error> {
    let [reached, rest] = OpenEdges::either(problem).reach(0);
    if rest.is_empty() {
        return Ok(());
    }
    let island = if reached.len() < rest.len() { reached } else { rest };
    infeasible("no edge joins * to the other cities", &island)
}

/// On a symmetric problem, each city has two edges, unless it can be an end of the path.
fn check_degrees(problem: &Problem) -> Result<(), Error> {
    let ends = ends(problem);
    let free_ends = if problem.is_closed() { 0 } else { 2 - ends.iter().flatten().count() };
    let dead_ends = OpenEdges::forwards(problem).with_few(2, &ends);
    if problem.cities() > 2 && dead_ends.len() > free_ends {
        return infeasible("the tour cannot pass through *, with only one edge", &dead_ends);
    }
    Ok(())
}

/// On an asymmetric problem, each city can be reached from the start and can reach the end.
fn check_directions(problem: &Problem) -> Result<(), Error> {
    let [start, end] = ends(problem);
    let (forwards, backwards) = (&OpenEdges::forwards(problem), &OpenEdges::backwards(problem));
    check_direction(
        problem,
        start,
        [forwards, backwards],
        ["no edge leads to *", "from @ there is no way to *"],
    )?;
    check_direction(
        problem,
        end,
        [backwards, forwards],
        ["no edge leads from *", "to @ there is no way from *"],
    )
}

/// All cities can be reached by `edges` from `origin`, or from wherever the tour may begin.
fn check_direction(
    problem: &Problem,
    origin: Option<usize>,
    [edges, back]: [&OpenEdges; 2],
    [no_edge, no_way]: [&str; 2],
) -> Result<(), Error> {
    let is_free = !problem.is_closed() && origin.is_none();
    let sources = back.with_few(1, &[origin]);
    if sources.len() > usize::from(is_free) {
        return infeasible(no_edge, &sources);
    }
    let origin = if is_free { sources.first().copied() } else { origin.or(Some(0)) };
    let Some(origin) = origin else { return Ok(()) };
    let [_, mut rest] = edges.reach(origin);
    if rest.is_empty() {
        return Ok(());
    }
    rest.insert(0, origin);
    infeasible(no_way, &rest)
}
