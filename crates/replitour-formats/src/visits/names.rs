//! The names in a tour file. They outrank its numbers, which go stale when the input is sorted
//! anew.

use std::collections::HashMap;

use super::Fault;
use crate::document::Document;
use crate::error::quote;

/// The tour that `names` spell, if they are as many as its stops, and each names another city.
pub(crate) fn spelt(names: &[impl AsRef<str>], document: &Document) -> Option<Vec<usize>> {
    if names.len() != document.problem().stops() {
        return None;
    }
    let mut unvisited = cities_by_name(document);
    names
        .iter()
        .map(|name| readings(name.as_ref()).find_map(|name| unvisited.remove(name))?)
        .collect()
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
        document.label(city).is_some_and(|label| readings(name).all(|name| name != label.trim()))
    };
    let stops = names.iter().map(AsRef::as_ref).zip(numbered.iter().flatten());
    let mut misnamed = stops.enumerate().filter(differs).peekable();
    if numbered.is_ok() && misnamed.peek().is_none() {
        return numbered;
    }
    if let Some(tour) = spelt(names, document) {
        return Ok(tour);
    }
    let known = cities_by_name(document);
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

/// Each name with its city, or with `None` if several have it.
pub(crate) fn cities_by_name(document: &Document) -> HashMap<&str, Option<usize>> {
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
