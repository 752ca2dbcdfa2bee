//! Latitudes and longitudes as people write them. They never group digits, so either decimal mark
//! will do.

use crate::number::{Decimal, decimals, negated, plain, undress};

/// The letters of the positive and the negative hemisphere.
pub(crate) type Hemispheres = [char; 2];
pub(crate) const NORTH_SOUTH: Hemispheres = ['N', 'S'];
pub(crate) const EAST_WEST: Hemispheres = ['E', 'W'];

fn decimal(text: &str) -> Option<f64> {
    plain(text, if text.contains(',') { Decimal::Comma } else { Decimal::Point })
}

/// Reads `-33.86`, `33.86-`, `33,86° S`, `S 33° 51.6'` or `33°51'36"S` as decimal degrees.
pub(crate) fn degrees(cell: &str, [positive, negative]: Hemispheres) -> Option<f64> {
    decimal(cell).or_else(|| {
        let cell = undress(cell).to_uppercase();
        let without = |letter| cell.strip_prefix(letter).or_else(|| cell.strip_suffix(letter));
        let (sign, rest) = match (without(positive), without(negative), negated(&cell)) {
            (None, None, None) => (1.0, &*cell),
            (Some(rest), None, None) => (1.0, rest),
            (None, Some(rest), None) | (None, None, Some(rest)) => (-1.0, rest),
            _ => return None,
        };
        let parts = rest.split(|c: char| c.is_whitespace() || "°º˚'′’\"″”:".contains(c));
        let parts: Vec<f64> =
            parts.filter(|part| !part.is_empty()).map(decimal).collect::<Option<_>>()?;
        let (last, whole) = parts.split_last()?;
        let is_regular = parts.len() <= 3
            && parts[1..].iter().all(|part| (0.0..60.0).contains(part))
            && whole.iter().all(|part| part.fract() == 0.0 && *part >= 0.0)
            && *last >= 0.0;
        let value = parts.iter().rev().fold(0.0, |smaller, part| part + smaller / 60.0);
        is_regular.then_some(sign * value)
    })
}

/// Reads two coordinates in one cell as (latitude, longitude): `47.4, 8.5`, or well-known text's
/// `POINT (8.5 47.4)`.
pub(crate) fn pair(cell: &str, latitude_first: bool) -> Option<[f64; 2]> {
    const LONGEST: usize = 200;
    if cell.len() > LONGEST {
        return None;
    }
    let is_wkt = cell.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("POINT"));
    let inner = if is_wkt { cell.split_once('(')?.1 } else { cell };
    let inner = inner.trim_matches(['(', ')', '[', ']', ' ']);
    let (first, second) = if is_wkt {
        let mut words = inner.split_whitespace();
        (words.next()?, words.next()?)
    } else {
        halves(inner)?
    };
    let (north, east) = if latitude_first && !is_wkt { (first, second) } else { (second, first) };
    Some([degrees(north.trim(), NORTH_SOUTH)?, degrees(east.trim(), EAST_WEST)?])
}

fn halves(pair: &str) -> Option<(&str, &str)> {
    // A bare comma between whole numbers is more likely a decimal one.
    let marks = [";", ", ", if pair.contains('.') { "," } else { ";" }];
    let after_hemisphere = || {
        let end = pair.find(NORTH_SOUTH).filter(|&end| end > 0 && end + 1 < pair.len())?;
        Some(pair.split_at(end + 1))
    };
    let parted = marks.into_iter().find_map(|mark| pair.split_once(mark));
    parted.or_else(after_hemisphere).or_else(|| pair.split_once(' '))
}

/// Whether a cell that can be read as a pair is written as degrees are, and not as hours or sizes.
pub(super) fn is_telling_pair(cell: &str) -> bool {
    let inner = cell.trim_matches(['(', ')', '[', ']', ' ']);
    let fewest = if inner.contains([',', ';']) { 1 } else { 3 };
    cell.contains(['°', 'º'])
        || cell.starts_with(['P', 'p'])
        || halves(inner).is_some_and(|halves| {
            [halves.0, halves.1].iter().all(|half| decimals(half.trim()) >= fewest)
        })
}
