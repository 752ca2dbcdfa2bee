//! The input's own style of time, in which results are shown.

pub(crate) mod written;

use jiff::SignedDuration;
use jiff::civil::{self, Date};
use jiff::tz::Offset;

use crate::headings::{self, Measure};
use crate::units::{DAY, HOUR, MINUTE};
use written::{Dated, Dial, Moment, Parsed};

/// How an input writes its times. Moments and durations are in the costs' unit. With clock times
/// and dates, a moment counts from the midnight with which the first day begins.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clock {
    pub(crate) style: Style,
    pub(crate) costs: Costs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Style {
    /// In the costs' unit.
    #[default]
    Numbers,
    /// Numbers in a unit of so many seconds.
    Counts(f64),
    TwentyFour,
    Twelve,
    Dates(Calendar),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Calendar {
    pub(crate) first: Date,
    pub(crate) offset: Option<Offset>,
    pub(crate) is_spaced: bool,
}

/// What is known of the costs as times.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Costs {
    #[default]
    Unknown,
    Distances,
    /// Times in a unit of so many seconds.
    Times(f64),
}

impl Costs {
    /// What the heading above some costs says of them.
    pub(crate) fn under(heading: &str) -> Costs {
        match (headings::measure(heading), headings::time_unit(heading)) {
            (Some((Measure::Distance, _)), _) => Costs::Distances,
            // A lone m is as likely to be metres.
            (Some((Measure::Duration, _)), Some(unit)) => Costs::Times(unit),
            _ => Costs::Unknown,
        }
    }
}

impl Style {
    /// The style in which to show times that belong with these. Counts are in `unit`, or minutes.
    pub(crate) fn of(moments: impl Iterator<Item = Moment> + Clone, unit: Option<f64>) -> Style {
        let dates = moments.clone().filter_map(Moment::dated);
        let mut dials = moments.clone().filter_map(Moment::of_day).map(|time| time.dial).peekable();
        if let Some(first) = dates.clone().map(|dated| dated.date).min() {
            let offset = dates.clone().find_map(|dated| dated.offset);
            Style::Dates(Calendar {
                first,
                offset,
                is_spaced: dates.clone().all(|dated| dated.is_spaced),
            })
        } else if dials.peek().is_some() {
            if dials.any(|dial| dial == Dial::Twelve) { Style::Twelve } else { Style::TwentyFour }
        } else if moments.into_iter().any(|moment| matches!(moment, Moment::Elapsed(_))) {
            Style::Counts(unit.unwrap_or(MINUTE))
        } else {
            Style::Numbers
        }
    }
}

impl Calendar {
    /// The seconds from the beginning of the first day.
    pub(crate) fn seconds(self, dated: Dated) -> f64 {
        let ahead = self.offset.zip(dated.offset).map(|(own, other)| own.duration_since(other));
        let since = dated.civil().duration_since(self.first.into());
        (since + ahead.unwrap_or_default()).as_secs_f64()
    }

    fn show(self, seconds: f64) -> Option<String> {
        let since = SignedDuration::try_from_secs_f64(seconds).ok()?;
        let moment = civil::DateTime::from(self.first).checked_add(since).ok()?;
        let time = moment.strftime(if moment.second() == 0 { "%H:%M" } else { "%H:%M:%S" });
        let offset = match self.offset.map(|offset| offset.seconds() / 60) {
            None => String::new(),
            Some(0) => "Z".into(),
            Some(minutes) => {
                let sign = if minutes < 0 { '-' } else { '+' };
                format!("{sign}{:02}:{:02}", minutes.abs() / 60, minutes.abs() % 60)
            }
        };
        Some(format!("{}{}{time}{offset}", moment.date(), if self.is_spaced { ' ' } else { 'T' }))
    }
}

impl Clock {
    /// The seconds in one unit of cost.
    pub(crate) fn tick(&self) -> f64 {
        if let Costs::Times(seconds) = self.costs { seconds } else { 1.0 }
    }

    /// Whether moments are shown as numbers, and not as clock times or dates.
    pub fn is_numbers(&self) -> bool {
        matches!(self.style, Style::Numbers | Style::Counts(_))
    }

    /// A moment to the minute: `8:35`, `2:15 pm`, `1:10 +1` on the next day, or
    /// `2026-03-02T08:35`. Or else the number.
    pub fn show(&self, moment: f64) -> String {
        // Rounding down keeps an arrival that is in time from looking late.
        self.spell(moment, ((moment * self.tick()).round() / MINUTE).floor() * MINUTE)
    }

    /// The same, with any seconds: `8:35:20`.
    pub fn show_exactly(&self, moment: f64) -> String {
        self.spell(moment, (moment * self.tick()).round())
    }

    fn spell(&self, moment: f64, seconds: f64) -> String {
        let (day, rest) = (seconds.div_euclid(DAY), seconds.rem_euclid(DAY) as u32);
        let (hour, minute) = (rest / 3600, rest / 60 % 60);
        let second = if rest % 60 == 0 { String::new() } else { format!(":{:02}", rest % 60) };
        let day = if day == 0.0 { String::new() } else { format!(" {day:+}") };
        match self.style {
            _ if !moment.is_finite() => moment.to_string(),
            Style::Numbers => figure(moment),
            Style::Counts(unit) => count(moment * self.tick(), unit),
            Style::TwentyFour => format!("{hour}:{minute:02}{second}{day}"),
            Style::Twelve => {
                let half = if hour < 12 { "am" } else { "pm" };
                format!("{}:{minute:02}{second} {half}{day}", (hour + 11) % 12 + 1)
            }
            Style::Dates(calendar) => calendar.show(seconds).unwrap_or_else(|| figure(moment)),
        }
    }

    /// A wait, a service or a lateness: `40 s`, `25 min` or `1 h 05 min`. Or else the number.
    pub fn span(&self, duration: f64) -> String {
        let seconds = duration * self.tick();
        let minutes = (seconds / MINUTE).round();
        match self.style {
            Style::Numbers => figure(duration),
            Style::Counts(unit) => count(seconds, unit),
            _ if seconds > 0.0 && seconds < 59.5 => format!("{} s", seconds.round().max(1.0)),
            _ if minutes < 60.0 => format!("{} min", minutes + 0.0),
            _ => format!("{} h {:02} min", (minutes / 60.0).floor(), minutes % 60.0),
        }
    }

    /// A moment as a workbook's number of days, and a format that shows it. `None` for numbers.
    pub fn serial(&self, moment: f64) -> Option<(f64, &'static str)> {
        let days = (moment * self.tick()).round() / DAY;
        match self.style {
            _ if !days.is_finite() => None,
            Style::Numbers | Style::Counts(_) => None,
            Style::Dates(calendar) => {
                let first = calendar.first.duration_since(civil::date(1899, 12, 30));
                Some((first.as_secs_f64() / DAY + days, "yyyy-mm-dd hh:mm"))
            }
            // A workbook has no time before its first midnight.
            _ if days < 0.0 => None,
            Style::TwentyFour => Some((days, "h:mm")),
            Style::Twelve => Some((days, "h:mm AM/PM")),
        }
    }

    /// A moment in the costs' unit. A clock time is on the first day.
    pub(crate) fn value(&self, moment: Moment) -> Parsed<f64> {
        let seconds = match (moment, self.style) {
            (Moment::Number(number), Style::Numbers) => return Ok(number),
            (Moment::Number(number), Style::Counts(unit)) => number * unit,
            (Moment::Number(_), _) => {
                return Err(
                    "is a bare number, but the other times are by the clock; write it as 8:30",
                );
            }
            (Moment::Elapsed(seconds), _) => seconds,
            (Moment::OfDay(time), _) => time.seconds,
            (Moment::Dated(dated), Style::Dates(calendar)) => {
                if dated.offset.is_some() && calendar.offset.is_none() {
                    return Err("has an offset from UTC, but the other times have none");
                }
                calendar.seconds(dated)
            }
            (Moment::Dated(_), _) => return Err("has a date, but the other times have none"),
        };
        self.in_costs(seconds)
    }

    pub(crate) fn in_costs(&self, seconds: f64) -> Parsed<f64> {
        match self.costs {
            Costs::Distances => {
                Err("is a time, but the costs are distances; pass --speed, as in 30km/h")
            }
            _ => Ok(seconds / self.tick()),
        }
    }
}

/// A number without the noise of sums in its last digits.
fn figure(number: f64) -> String {
    let rounded: f64 = format!("{number:.9e}").parse().unwrap_or(number);
    (if number.fract() == 0.0 { number } else { rounded } + 0.0).to_string()
}

fn count(seconds: f64, unit: f64) -> String {
    format!("{} {}", figure((seconds / unit * 1e3).round() / 1e3), symbol(unit))
}

pub(crate) fn unit_name(unit: f64) -> &'static str {
    match symbol(unit) {
        "d" => "days",
        "h" => "hours",
        "min" => "minutes",
        _ => "seconds",
    }
}

fn symbol(unit: f64) -> &'static str {
    [(DAY, "d"), (HOUR, "h"), (MINUTE, "min")]
        .iter()
        .find(|(size, _)| *size == unit)
        .map_or("s", |&(_, name)| name)
}
