//! Tours from any solver.

mod csv;
mod list;
mod names;

pub(crate) use names::heed_names;

use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::{gpx, json, text, tsplib};

pub(crate) const FORMS: &str =
    "a tour is read from a .tour, .json or .csv result, or a list of cities";

/// Reads the tours of `document` in a file, as indices from 0. There is at least one, and each has
/// every city once.
///
/// The file, plain or gzipped, may be a TSPLIB tour file, the JSON or CSV that this crate writes,
/// the output of Concorde, linkern or GA-EAX, or a plain list of city numbers, or of names, one a
/// line. Constraints are not checked: see `Problem::measure`.
///
/// # Errors
/// If the file cannot be understood, or a tour repeats a city, misses one or names one that does
/// not exist.
pub fn read_tours(bytes: &[u8], document: &Document) -> Result<Vec<Vec<usize>>> {
    let bytes = text::unpack(bytes)?;
    let text = text::decode(&bytes, None)?.content;
    let tours = match text.trim_start().bytes().next() {
        None => Err(Error::file("the file is empty")),
        _ if json::recognise(&text) => json::read_tours(&text, document),
        _ if tsplib::recognise(&text) => tsplib::read_tours(&text, document),
        _ if gpx::recognise(&text) => Err(Error::file(format!("the file is XML; {FORMS}"))),
        _ => list::read(&text, document),
    };
    // A CSV holds the user's own text, and so may start like any of those.
    tours.or_else(|error| csv::read(&text, document).unwrap_or(Err(error)))
}

/// Why some numbers are no tour, and at which of them that shows.
pub(crate) struct Fault {
    pub(crate) place: usize,
    pub(crate) cause: String,
}

/// Turns city numbers into a tour. Other solvers may count from 0 or from 1 whatever the problem's
/// numbers are, and may close a loop by repeating its first city. A list that has each city once
/// can be read in only one of these ways.
pub(crate) fn resolve(numbers: &[u64], document: &Document) -> Result<Vec<usize>, Fault> {
    let cities = document.problem().cities();
    let repeats_first = numbers.len() == cities + 1
        && numbers[0] == numbers[cities]
        && document.problem().is_closed();
    let numbers = &numbers[..numbers.len() - usize::from(repeats_first)];
    let counted_from = |first: u64| {
        let city = |number: u64| {
            usize::try_from(number.checked_sub(first)?).ok().filter(|&city| city < cities)
        };
        permutation(numbers, city, document)
    };
    permutation(numbers, |number| document.numbering.city(number), document)
        .or_else(|fault| counted_from(0).or_else(|_| counted_from(1)).map_err(|_| fault))
}

fn permutation(
    numbers: &[u64],
    city_of: impl Fn(u64) -> Option<usize>,
    document: &Document,
) -> Result<Vec<usize>, Fault> {
    let mut seen = vec![false; document.problem().cities()];
    let mut tour = Vec::with_capacity(numbers.len());
    for (place, &number) in numbers.iter().enumerate() {
        let fault = |cause| Fault { place, cause };
        let city =
            city_of(number).ok_or_else(|| fault(format!("the problem has no city {number}")))?;
        if std::mem::replace(&mut seen[city], true) {
            return Err(fault(format!("the tour visits {} twice", document.describe(city))));
        }
        tour.push(city);
    }
    match seen.iter().position(|&seen| !seen) {
        None => Ok(tour),
        Some(city) => Err(Fault {
            place: tour.len().saturating_sub(1),
            cause: format!(
                "the tour has {} of the {} cities: {} is missing",
                tour.len(),
                seen.len(),
                document.describe(city)
            ),
        }),
    }
}

fn not_a_city(word: &str) -> Error {
    Error::file(format!("{} is not a city's number", quote(word)))
}
