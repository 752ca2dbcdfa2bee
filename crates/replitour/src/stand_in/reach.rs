//! Names the stops that no walk can reach.

use crate::reduce::OpenEdges;
use crate::{Error, Problem};

const NO_WAY_TO: &str = "from @ there is no way to *";
const NO_WAY_FROM: &str = "to @ there is no way from *";

/// `groups` holds the cities that each stop can be. A group is named by its first.
pub(super) fn check(problem: &Problem, groups: &[Vec<usize>]) -> Result<(), Error> {
    let is_loop = problem.is_closed();
    let ends = [
        (problem.start(), OpenEdges::forwards as fn(_) -> _, NO_WAY_TO),
        (problem.end(), OpenEdges::backwards, NO_WAY_FROM),
    ];
    for (end, ways, cause) in ends.into_iter().filter(|(end, ..)| is_loop || end.is_some()) {
        let (end, ways) = (if is_loop { problem.start() } else { end }, ways(problem));
        check_from(problem, groups, end, &ways, cause)?;
    }
    if is_loop {
        Ok(())
    } else {
        check_from(problem, groups, None, &OpenEdges::either(problem), NO_WAY_TO)
    }
}

/// Without an `origin`, it takes one from which only the few stops that are cut off are named.
fn check_from(
    problem: &Problem,
    groups: &[Vec<usize>],
    origin: Option<usize>,
    ways: &OpenEdges,
    cause: &str,
) -> Result<(), Error> {
    let lost_from = |origin: usize| {
        let mut is_reached = vec![false; problem.cities()];
        ways.reach(origin)[0].iter().for_each(|&city| is_reached[city] = true);
        let lost = groups.iter().filter(|group| group.iter().all(|&city| !is_reached[city]));
        Vec::from_iter([origin].into_iter().chain(lost.map(|group| group[0])))
    };
    let mut certain = groups.iter().filter(|group| group.len() == 1).map(|group| group[0]);
    let Some(mut named) = origin.or(certain.clone().next()).map(lost_from) else { return Ok(()) };
    if origin.is_none()
        && 2 * (named.len() - 1) > groups.len()
        && let Some(other) = certain.find(|city| named[1..].contains(city)).map(lost_from)
        && other.len() > 1
    {
        named = other;
    }
    if named.len() > 1 { Err(Error::infeasible(cause, &named)) } else { Ok(()) }
}
