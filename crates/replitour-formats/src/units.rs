//! Units of length and of time.

pub(crate) const MINUTE: f64 = 60.0;
pub(crate) const HOUR: f64 = 3600.0;
pub(crate) const DAY: f64 = 86_400.0;
/// In metres.
pub(crate) const MILE: f64 = 1609.344;

/// What costs are measured in.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Metres,
    Kilometres,
    Miles,
    Seconds,
}

/// The seconds in a unit of time, whose name is in lower case.
pub(crate) fn seconds_in(word: &str) -> Option<f64> {
    match word {
        "s" | "sec" | "secs" | "second" | "seconds" | "sek" | "sekunden" => Some(1.0),
        "m" | "mn" | "min" | "mins" | "minute" | "minutes" | "minuten" | "minutos" => Some(MINUTE),
        "h" | "hr" | "hrs" | "hour" | "hours" | "std" | "stunden" | "heures" => Some(HOUR),
        "d" | "day" | "days" => Some(DAY),
        _ => None,
    }
}
