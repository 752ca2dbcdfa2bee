//! Groups of cities, from the column that names each city's group.

use std::collections::HashMap;

use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::strings::{even, likeness, without_point_zero};

pub(crate) const HINT: &str =
    "the groups of a matrix or a graph are a column of the table of --stops";

/// Has the tour visit one city of each group. `members` are the cities, each with its cell in the
/// column that is called `title`.
pub(crate) fn set<'a>(
    document: &mut Document,
    members: impl Iterator<Item = (usize, &'a str)>,
    title: &str,
) -> Result<()> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let (mut places, mut spellings) = (HashMap::new(), HashMap::new());
    let (mut loners, mut twins) = (Vec::new(), None);
    for (city, name) in members.map(|(city, cell)| (city, without_point_zero(cell))) {
        if name.is_empty() {
            loners.push(city);
            groups.push(vec![city]);
            continue;
        }
        let place = *places.entry(even(name)).or_insert_with(|| {
            twins = twins.or(spellings.insert(likeness(name), name).map(|twin| [twin, name]));
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(city);
    }
    let title = quote(title);
    if let Some(&city) = loners.first() {
        let (count, city) = (loners.len(), document.cite(city));
        document.warnings.push(match count {
            1 => format!("{city} has no group under {title}, so it is visited in any case"),
            _ => format!(
                "{count} cities have no group under {title}, such as {city}; each is visited"
            ),
        });
    }
    if let Some([a, b]) = twins.map(|twins| twins.map(quote)) {
        let doubt = format!("{a} and {b} were taken for different groups; else spell them alike");
        document.warnings.push(doubt);
    }
    match &groups[..] {
        [only] if only.len() > 1 => document
            .warnings
            .push(format!("all cities have the same group under {title}, so only one is visited")),
        [_, _, ..] if loners.is_empty() && groups.iter().all(|group| group.len() == 1) => document
            .warnings
            .push(format!("no two cities share a group under {title}, so all are visited")),
        _ => {}
    }
    let outcome = document.problem_mut().set_groups(groups);
    outcome.map_err(|error| Error::options(error.describe(|city| document.describe(city))))
}
