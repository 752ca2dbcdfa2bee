//! Lengths and times as people say them. The HTML report's script does the same for its page.

use replitour_formats::{Document, Pace, Unit};

const METRES_A_MILE: f64 = 1609.344;
const FEET_A_MILE: f64 = 5280.0;

/// From here on, no unit makes a number readable.
const VAST: f64 = 1e15;

/// What distances are shown in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    Km,
    Mi,
}

/// Shows the lengths of one problem.
#[derive(Clone, Copy)]
pub struct Ruler {
    /// That of the costs, if it is known.
    unit: Option<Unit>,
    units: Units,
    is_integral: bool,
    pace: Option<Pace>,
}

impl Ruler {
    /// Without `units`, distances are shown in miles only if the costs are.
    pub fn new(document: &Document, units: Option<Units>) -> Ruler {
        let (unit, pace) = (document.unit(), document.pace());
        let is_integral = document.problem().is_integral();
        let ruler = Ruler { unit, units: Units::Km, is_integral, pace };
        let own = if ruler.unit_of_distance() == Some(Unit::Miles) { Units::Mi } else { Units::Km };
        Ruler { units: units.unwrap_or(own), ..ruler }
    }

    pub fn has_unit(self) -> bool {
        self.unit.is_some()
    }

    /// Whether it shows distances in a known unit, as the costs or beside them.
    pub fn is_of_distances(self) -> bool {
        self.unit_of_distance().is_some()
    }

    fn unit_of_distance(self) -> Option<Unit> {
        let covered = self.pace.and_then(|pace| pace.covered?.1);
        covered.or(self.unit).filter(|&unit| unit != Unit::Seconds)
    }

    /// What to call the sum of a tour's costs.
    pub fn noun(self) -> &'static str {
        if self.pace.is_some() || self.unit == Some(Unit::Seconds) {
            "travel time"
        } else {
            "length"
        }
    }

    /// `length 9,637.6 km`, or at a speed `travel time 1 h 26 min for 43.0 km`.
    pub fn tell(self, length: f64) -> String {
        let Some(Pace { seconds, covered }) = self.pace else {
            return format!("{} {}", self.noun(), self.show(length));
        };
        let show = |value, unit| Ruler { unit, is_integral: false, ..self }.show(value);
        let distance = match covered {
            None => String::new(),
            Some((each, None)) => format!(" for a distance of {}", show(length * each, None)),
            Some((each, unit)) => format!(" for {}", show(length * each, unit)),
        };
        format!("{} {}{distance}", self.noun(), show(length * seconds, Some(Unit::Seconds)))
    }

    /// The same, to begin a sentence.
    pub fn headline(self, length: f64) -> String {
        let mut told = self.tell(length);
        told[..1].make_ascii_uppercase();
        told
    }

    pub fn units(self) -> Units {
        self.units
    }

    /// `9,637.6 km` or `1 h 26 min`. With no unit, a length is there to be compared with others,
    /// so it only loses the noise in a sum's last digits.
    pub fn show(self, length: f64) -> String {
        let (sign, size) = (if length < 0.0 { "-" } else { "" }, length.abs());
        let metres = match self.unit {
            None if self.is_integral => return length.to_string(),
            None => return without_noise(length),
            Some(Unit::Seconds) => return format!("{sign}{}", time(size)),
            Some(Unit::Metres) => size,
            Some(Unit::Kilometres) => size * 1000.0,
            Some(Unit::Miles) => size * METRES_A_MILE,
        };
        let distance = match self.units {
            Units::Km if metres < 999.5 => small(metres, "m"),
            Units::Km => large(metres / 1000.0, "km"),
            Units::Mi => match metres / METRES_A_MILE {
                miles @ ..0.1 => small(miles * FEET_A_MILE, "ft"),
                miles => large(miles, "mi"),
            },
        };
        format!("{sign}{distance}")
    }
}

/// How long a run has taken. Under a minute, the seconds have so many decimals.
pub fn elapsed(seconds: f64, decimals: usize) -> String {
    if seconds < 60.0 { format!("{seconds:.decimals$} s") } else { time(seconds) }
}

fn without_noise(length: f64) -> String {
    let rounded: f64 = format!("{length:.9e}").parse().unwrap_or(length);
    if rounded == 0.0 || (1e-6..1e16).contains(&rounded.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// In its two largest units: `45 s`, `3 min 20 s`, `1 h 26 min`.
fn time(seconds: f64) -> String {
    let (count, [unit, sixtieth]) = match seconds {
        ..59.5 => return small(seconds, "s"),
        ..3599.5 => (seconds.round(), ["min", "s"]),
        ..VAST => ((seconds / 60.0).round(), ["h", "min"]),
        _ => return large(seconds / 3600.0, "h"),
    };
    let whole = grouped((count / 60.0).floor(), 0);
    match count % 60.0 {
        0.0 => format!("{whole} {unit}"),
        rest => format!("{whole} {unit} {rest} {sixtieth}"),
    }
}

/// In the least unit there is: whole, but with at least two significant digits.
fn small(value: f64, unit: &str) -> String {
    let rounded = if value < 10.0 { format!("{value:.1e}").parse() } else { Ok(value.round()) };
    format!("{} {unit}", without_noise(rounded.unwrap_or(value)))
}

fn large(value: f64, unit: &str) -> String {
    match value {
        ..9.995 => format!("{value:.2} {unit}"),
        ..VAST => format!("{} {unit}", grouped(value, 1)),
        _ => format!("{value:.3e} {unit}"),
    }
}

/// With commas between the thousands.
fn grouped(value: f64, decimals: usize) -> String {
    let mut text = format!("{value:.decimals$}");
    let whole = text.find('.').unwrap_or(text.len());
    for at in (1..whole).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_shown(unit: Option<Unit>, units: Units, cases: &[(f64, &str)]) {
        for &(length, expected) in cases {
            assert_eq!(
                Ruler { unit, units, is_integral: false, pace: None }.show(length),
                expected
            );
        }
    }

    #[test]
    fn distances_keep_two_digits_or_more_at_any_size() {
        let metric = [
            (0.0, "0 m"),
            (0.0421, "0.042 m"),
            (4.26, "4.3 m"),
            (850.4, "850 m"),
            (999.6, "1.00 km"),
            (9_996.0, "10.0 km"),
            (999_960.0, "1,000.0 km"),
            (9_637_592.013, "9,637.6 km"),
            (-123_456_789_000.0, "-123,456,789.0 km"),
            (2e20, "2.000e17 km"),
        ];
        assert_shown(Some(Unit::Metres), Units::Km, &metric);
        let imperial = [(30.48, "100 ft"), (850.0, "0.53 mi"), (9_637_592.013, "5,988.5 mi")];
        assert_shown(Some(Unit::Metres), Units::Mi, &imperial);
        assert_shown(Some(Unit::Kilometres), Units::Km, &[(0.85, "850 m"), (12.0, "12.0 km")]);
        assert_shown(Some(Unit::Miles), Units::Km, &[(100.0, "160.9 km")]);
    }

    #[test]
    fn times_carry_when_they_round_up() {
        let times = [
            (0.0, "0 s"),
            (2.54, "2.5 s"),
            (45.0, "45 s"),
            (59.6, "1 min"),
            (200.0, "3 min 20 s"),
            (3599.6, "1 h"),
            (5160.8, "1 h 26 min"),
            (7190.0, "2 h"),
            (-90.0, "-1 min 30 s"),
            (4_500_300.0, "1,250 h 5 min"),
        ];
        assert_shown(Some(Unit::Seconds), Units::Mi, &times);
        assert_eq!([elapsed(0.0061, 3), elapsed(65.2, 3)], ["0.006 s", "1 min 5 s"]);
    }

    #[test]
    fn lengths_with_no_unit_are_neither_rounded_nor_grouped() {
        assert_shown(None, Units::Mi, &[(0.1 + 0.2, "0.3"), (1_234_567.891, "1234567.891")]);
        let whole = Ruler { unit: None, units: Units::Km, is_integral: true, pace: None };
        assert_eq!(whole.show(123_456_789_012.0), "123456789012");
    }
}
