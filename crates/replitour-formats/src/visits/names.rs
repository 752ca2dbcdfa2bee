//! The names in a tour file. They outrank its numbers, which go stale when the input is sorted
//! anew.

use std::collections::HashMap;

use super::Fault;
use crate::document::Document;
use crate::error::quote;

/// Each name with its city, or with `None` if several have it.
pub(crate) type CitiesByName<'a> = HashMap<&'a str, Option<usize>>;

/// The tour that `names` spell, if they are as many as its stops, and each names another city.
pub(crate) fn spelt(names: &[impl AsRef<str>], document: &Document) -> Option<Vec<usize>> {
    let is_complete = names.len() == document.problem().stops();
    is_complete.then(|| spelt_among(names, &cities_by_name(document), document))?
}

fn spelt_among(
    names: &[impl AsRef<str>],
    known: &CitiesByName,
    document: &Document,
) -> Option<Vec<usize>> {
    let mut is_visited = vec![false; document.problem().cities()];
    let mut visit = |name: &str| {
        let mut cities = readings(name).filter_map(|name| known.get(name).copied());
        let city = cities.find(|city| city.is_none_or(|city| !is_visited[city]))??;
        is_visited[city] = true;
        Some(city)
    };
    let tour: Vec<usize> = names.iter().map(|name| visit(name.as_ref())).collect::<Option<_>>()?;
    (tour.len() == document.problem().stops()).then_some(tour)
}

/// The cities that have these names, if each is that of just one.
pub(crate) fn named(names: &[String], document: &Document) -> Option<Vec<usize>> {
    let cities = cities_by_name(document);
    names.iter().map(|name| *cities.get(name.trim())?).collect()
}

/// The tour of a file that has both numbers and names. A name that no city has is taken for an old
/// one.
pub(super) fn heed_names(
    numbered: Result<Vec<usize>, Fault>,
    names: &[impl AsRef<str>],
    document: &Document,
) -> Result<Vec<usize>, Fault> {
    let differs = |&(_, (name, &city)): &(usize, (&str, &usize))| {
        // A map calls a city that has no name by its number.
        let is_own =
            |label: &str, name| name == label.trim() || name == document.name_or_number(city);
        document.label(city).is_some_and(|label| !readings(name).any(|name| is_own(label, name)))
    };
    let stops = names.iter().map(AsRef::as_ref).zip(numbered.iter().flatten());
    let mut misnamed = stops.enumerate().filter(differs).peekable();
    if numbered.is_ok() && misnamed.peek().is_none() {
        return numbered;
    }
    let known = cities_by_name(document);
    if let Some(tour) = spelt_among(names, &known, document) {
        return Ok(tour);
    }
    match misnamed.find(|(_, (name, _))| known.contains_key(name.trim())) {
        Some((place, (name, &city))) => {
            let (name, number, own) = (quote(name), document.number(city), document.describe(city));
            let [noun, _] = document.nouns();
            let cause =
                format!("the tour calls {noun} {number} {name}, but in the input that is {own}");
            Err(Fault { place, cause })
        }
        None => numbered,
    }
}

pub(crate) fn cities_by_name(document: &Document) -> CitiesByName<'_> {
    let labels = document.labels.iter().flat_map(|labels| labels.iter().map(str::trim));
    let mut cities = HashMap::new();
    for (label, city) in labels.zip(0..).filter(|(label, _)| !label.is_empty()) {
        cities.entry(label).and_modify(|known| *known = None).or_insert(Some(city));
    }
    cities
}

/// A name as it stands, and without the apostrophe that keeps a spreadsheet from running it.
fn readings(name: &str) -> impl Iterator<Item = &str> {
    [name.trim()].into_iter().chain(name.trim().strip_prefix('\'').map(str::trim))
}
