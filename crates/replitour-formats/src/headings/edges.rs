//! The headings of a list of edges, as people and GIS tools write them.

use super::{NameClaim, coordinate, has_word, is_among, name_claim, words};
use crate::units::Unit;

/// The words that tell an edge's start from its end, as in `OriginID` and `DestinationID`.
const ENDS: [&str; 2] = [
    "from origin origins orig source src start input in tail von de desde origen origine u i",
    "to destination destinations dest target dst end near head nach ziel a vers hasta destino v j",
];
/// Beside those, these make a heading about something else, as in `start_time`.
const OTHERS: &str = "time date hour day rank window cost distance duration";
const DURATIONS: &str = "duration time traveltime minutes min mins seconds sec secs hours dauer zeit \
                         fahrzeit duree";
const DISTANCES: &str = "distance dist length km kilometers kilometres meters metres miles mi \
                         entfernung distanz distancia";

/// What a column of costs measures, the first choice first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Measure {
    Cost,
    Duration,
    Distance,
}

/// Each pair of columns whose headings are the same but for naming an edge's start and its end.
pub(crate) fn ends_of_edges<S: AsRef<str>>(headings: &[S]) -> Vec<[usize; 2]> {
    /// Wider tables are matrices.
    const WIDEST: usize = 100;
    let has_measure =
        headings.iter().take(WIDEST).any(|heading| measure(heading.as_ref()).is_some());
    let rest = |column: usize, known: &str| {
        let heading = headings[column].as_ref();
        let mut words = words(heading);
        words.remove(words.iter().position(|word| is_among(word, known))?);
        // A letter may as well name an axis.
        let is_sure = heading.len() > 1 || has_measure;
        (is_sure && coordinate(heading).is_none() && !has_word(heading, OTHERS))
            .then_some((column, words))
    };
    let columns = || 0..headings.len().min(WIDEST);
    let [starts, ends] =
        ENDS.map(|known| Vec::from_iter(columns().filter_map(|column| rest(column, known))));
    let pairs = starts.iter().flat_map(|(from, rest)| {
        let matching = ends.iter().filter(move |(to, other)| to != from && other == rest);
        matching.map(move |(to, _)| [*from, *to])
    });
    // Such as `City1` and `City2`. Without a cost beside them, they could be two coordinates.
    let numbered = columns().skip(1).filter(|_| has_measure).filter(|&to| {
        let stem = |column: usize, ends: [char; 2]| headings[column].as_ref().strip_suffix(ends);
        stem(to - 1, ['1', 'A']).is_some_and(|first| {
            name_claim(first) > NameClaim::None && Some(first) == stem(to, ['2', 'B'])
        })
    });
    pairs.chain(numbered.map(|to| [to - 1, to])).collect()
}

/// What a heading measures, and whether it is a total of other columns.
pub(crate) fn measure(heading: &str) -> Option<(Measure, bool)> {
    let kinds = [
        (Measure::Duration, DURATIONS),
        (Measure::Distance, DISTANCES),
        (Measure::Cost, "cost weight kosten cout"),
    ];
    let (kind, _) = kinds.into_iter().find(|(_, known)| has_word(heading, known))?;
    Some((kind, has_word(heading, "total agg")))
}

/// The unit that a heading states, as `dist_km` does.
pub(crate) fn unit(heading: &str) -> Option<Unit> {
    let units = [
        (Unit::Kilometres, "km kilometers kilometres"),
        (Unit::Metres, "meters metres"),
        (Unit::Miles, "mi miles"),
        (Unit::Seconds, "s sec secs seconds"),
    ];
    let is_metres =
        has_word(heading, "m") && matches!(measure(heading), Some((Measure::Distance, _)));
    let stated = units.into_iter().find(|(_, known)| has_word(heading, known));
    stated.map(|(unit, _)| unit).or(is_metres.then_some(Unit::Metres))
}

/// The unit that the heading of a coordinate states, as `x (m)` does.
pub(crate) fn unit_of_axis(heading: &str) -> Option<Unit> {
    coordinate(heading)?;
    unit(heading).or(has_word(heading, "m").then_some(Unit::Metres))
}
