//! A speed as people write it.

use std::str::FromStr;

use crate::error::{Error, Result, quote};
use crate::number::amount;
use crate::units::{HOUR, MILE, seconds_in};

/// A speed such as `30km/h`, `20mph` or `1.4m/s`, which turns distances into seconds. With no unit
/// of length, as in `2/min`, it turns the input's own unit into its unit of time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Speed {
    /// How many lengths are covered in `seconds`.
    pub(crate) count: f64,
    /// The metres in one length, and its name.
    pub(crate) length: Option<(f64, &'static str)>,
    pub(crate) seconds: f64,
}

impl FromStr for Speed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = || {
            let text = text.to_lowercase().replace(" per ", "/").replace(char::is_whitespace, "");
            let (count, unit) = text.split_at(text.find(|c: char| c.is_alphabetic() || c == '/')?);
            let (length, seconds) = match unit {
                "kmh" | "kph" | "kmph" => ("km", HOUR),
                "mph" => ("mi", HOUR),
                "kn" | "kt" | "knot" | "knots" => ("nmi", HOUR),
                _ => unit
                    .split_once('/')
                    .and_then(|(length, time)| Some((length, seconds_in(time)?)))?,
            };
            let length = match length {
                "" => None,
                "mm" => Some((0.001, "millimetres")),
                "ft" => Some((0.3048, "feet")),
                "m" => Some((1.0, "metres")),
                "km" => Some((1000.0, "kilometres")),
                "mi" | "miles" => Some((MILE, "miles")),
                "nmi" => Some((1852.0, "nautical miles")),
                _ => return None,
            };
            Some(Speed { count: amount(count).filter(|&count| count > 0.0)?, length, seconds })
        };
        parse().ok_or_else(|| {
            Error::options(format!(
                "{} is not a speed above 0 with its unit, such as 30km/h, 20mph or 1.4m/s; or 2/min \
                 in the input's own unit of length",
                quote(text)
            ))
        })
    }
}
