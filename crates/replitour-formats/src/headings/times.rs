//! The headings of a schedule's columns, and the units of time that they state.

use super::{is_among, words};
use crate::units::{HOUR, MINUTE, seconds_in};

/// What a column says of a stop's place in the day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Timely {
    Opens,
    Closes,
    /// Both in one cell, as in `8:00-12:00`.
    Window,
    Service,
    After,
}

/// How surely a heading names such a column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TimeClaim {
    /// It has one of the sure words among others, as `service type` has.
    Loose,
    /// As `from` does.
    Likely,
    Sure,
}

/// The sure words and the likely ones. Those of several words are joined, without [`FILLERS`].
const KNOWN: [(Timely, &str, &str); 5] = [
    (
        Timely::Opens,
        "opens open opening openfrom earliest earlieststart ready notbefore offnet oeffnet \
         fruhestens ouverture apertura abre",
        "start starts begin begins from early von ab beginn debut desde inicio",
    ),
    (
        Timely::Closes,
        "closes close closing openuntil opento latest lateststart due deadline notafter schließt \
         schliesst spatestens fermeture cierre cierra chiusura",
        "end ends to until till by before bis ende fin hasta",
    ),
    (
        Timely::Window,
        "window timewindow tw slot timeslot zeitfenster",
        "openinghours offnungszeiten",
    ),
    (
        Timely::Service,
        "service servicetime serviceduration dwell stay servicezeit standzeit aufenthalt servicio",
        "duration stopduration stoptime timeatstop onsite timeonsite visitduration jobduration \
         dauer duree duracion",
    ),
    (Timely::After, "after comesafter predecessor predecessors follows", "dependson requires nach"),
];

/// Words that may stand beside those without changing what the column is.
const FILLERS: &str = "time times date datetime window tw slot at in of on delivery arrival arrive \
                       appointment available hh mm ss hhmm 24h local uhr uhrzeit zeitfenster heure \
                       hora de d";

pub(crate) fn timely(heading: &str) -> Option<(Timely, TimeClaim)> {
    let words = words(heading);
    let without = |is_left_out: &dyn Fn(&str) -> bool| {
        String::from_iter(words.iter().map(String::as_str).filter(|word| !is_left_out(word)))
    };
    let is_unit = |word: &str| seconds_in(word).is_some();
    let forms = [
        words.concat(),
        without(&is_unit),
        without(&|word| is_unit(word) || is_among(word, "delivery appointment")),
        without(&|word| is_unit(word) || is_among(word, FILLERS)),
    ];
    let named = forms.iter().find_map(|form| {
        KNOWN.iter().find_map(|&(kind, sure, likely)| {
            let claims = [(sure, TimeClaim::Sure), (likely, TimeClaim::Likely)];
            claims
                .into_iter()
                .find(|(known, _)| is_among(form, known))
                .map(|(_, claim)| (kind, claim))
        })
    });
    named.or_else(|| {
        let is_mentioned = |sure| words.iter().any(|word| is_among(word, sure));
        let (kind, ..) = KNOWN.iter().find(|(_, sure, _)| is_mentioned(sure))?;
        Some((*kind, TimeClaim::Loose))
    })
}

/// Whether a heading is such as `Day` or `Delivery date`, and not `Order date`: that of the day of
/// the visit.
pub(crate) fn names_the_day(heading: &str) -> bool {
    const DAYS: &str = "date day weekday datum fecha dia jour when on";
    const VISITS: &str = "of de the week delivery appointment visit job stop route pickup \
                          collection scheduled planned booked";
    let words = words(heading);
    words.iter().any(|word| is_among(word, DAYS))
        && words.iter().all(|word| is_among(word, DAYS) || is_among(word, VISITS))
}

/// The seconds in the unit that a heading states, as `service (min)` does. That of a pattern such
/// as `hh:mm` is its first.
pub(crate) fn time_unit(heading: &str) -> Option<f64> {
    let words = words(heading);
    let has = |known| words.iter().any(|word| is_among(word, known));
    if heading.contains(':') && has("mm ss") {
        return Some(if has("h hh") { HOUR } else { MINUTE });
    }
    // A first letter is a word of some language, as in `d'ouverture`, and `Opening hours` is no unit.
    let last = words.last().filter(|_| words.concat() != "openinghours")?;
    let is_spelt_out = |word: &&String| word.len() > 2 && *word != "day";
    seconds_in(last).or_else(|| seconds_in(words.first().filter(is_spelt_out)?))
}
