//! From the numbers and names in a tour file, of any format, to a tour.

mod names;
mod stated;

use names::heed_names;
pub(crate) use names::{CitiesByName, cities_by_name, named, spelt};
pub use stated::StatedTour;
pub(crate) use stated::{Keys, Listing};

use crate::document::{Document, explain};
use crate::error::Result;

pub(crate) const FORMS: &str =
    "a tour is read from a .tour file, any other result but a picture, or a list of cities";

/// Why some numbers are no tour, and at which of them that shows.
pub(crate) struct Fault {
    pub(crate) place: usize,
    pub(crate) cause: String,
}

/// Turns city numbers into a tour. Other solvers may count from 0 or from 1 whatever the problem's
/// numbers are, and may close a loop by repeating its first city. A list that has each city once
/// can be read in only one of these ways. One of only some cities must use the problem's numbers.
pub(crate) fn resolve(numbers: &[u64], document: &Document) -> Result<Vec<usize>, Fault> {
    let cities = document.problem().cities();
    let numbers = without_return(numbers, document);
    let counted_from = |first: u64| {
        let city = |number: u64| {
            usize::try_from(number.checked_sub(first)?).ok().filter(|&city| city < cities)
        };
        permutation(numbers, city, document)
    };
    match permutation(numbers, |number| document.numbering.city(number), document) {
        Err(fault) if !is_partial(document) => {
            counted_from(0).or_else(|_| counted_from(1)).map_err(|_| fault)
        }
        read => read,
    }
}

/// Whether a tour leaves some cities out.
pub(crate) fn is_partial(document: &Document) -> bool {
    document.problem().stops() < document.problem().cities()
}

/// Where a tour sets out. A loop with no start may begin anywhere, unless a schedule counts from its
/// lowest city.
pub(crate) fn place_of_start(tour: &[usize], document: &Document) -> usize {
    let problem = document.problem();
    let lowest = || tour.iter().copied().min();
    let is_counted = problem.is_scheduled() && problem.is_closed();
    let start = problem.start().or_else(|| lowest().filter(|_| is_counted));
    tour.iter().position(|&city| Some(city) == start).unwrap_or(0)
}

/// Drops the last city if it only repeats the first to close a loop.
pub(crate) fn without_return<'t, T: PartialEq>(tour: &'t [T], document: &Document) -> &'t [T] {
    let problem = document.problem();
    match tour {
        [first, .., last]
            if first == last && problem.is_closed() && tour.len() == problem.stops() + 1 =>
        {
            &tour[..tour.len() - 1]
        }
        _ => tour,
    }
}

fn permutation(
    numbers: &[u64],
    city_of: impl Fn(u64) -> Option<usize>,
    document: &Document,
) -> Result<Vec<usize>, Fault> {
    let mut seen = vec![false; document.problem().cities()];
    let (mut tour, [noun, nouns]) = (Vec::with_capacity(numbers.len()), document.nouns());
    for (place, &number) in numbers.iter().enumerate() {
        let fault = |cause| Fault { place, cause };
        let city =
            city_of(number).ok_or_else(|| fault(format!("the problem has no {noun} {number}")))?;
        if std::mem::replace(&mut seen[city], true) {
            return Err(fault(format!("the tour visits {} twice", document.describe(city))));
        }
        tour.push(city);
    }
    let problem = document.problem();
    let cause = match seen.iter().position(|&seen| !seen) {
        _ if tour.len() == problem.stops() => return Ok(tour),
        Some(city) if !is_partial(document) => {
            let (count, all, city) = (tour.len(), seen.len(), document.describe(city));
            format!("the tour has {count} of the {all} {nouns}: {city} is missing")
        }
        // The library knows which stop or group is at fault.
        _ => match problem.measure(&tour) {
            Ok(_) => return Ok(tour),
            Err(error) => explain(&error, document),
        },
    };
    Err(Fault { place: tour.len().saturating_sub(1), cause })
}
