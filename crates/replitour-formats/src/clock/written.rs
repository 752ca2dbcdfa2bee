//! One moment or duration, as it stands in a cell. A refusal is the rest of a sentence about it.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;
use jiff::{SignedDuration, civil};

use crate::number::amount;
use crate::units::{DAY, HOUR, MINUTE, seconds_in};

pub(crate) type Parsed<T> = Result<T, &'static str>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Moment {
    /// In a unit that something else must tell.
    Number(f64),
    /// Seconds since time began, as in `90 min`.
    Elapsed(f64),
    OfDay(TimeOfDay),
    Dated(Dated),
}

impl Moment {
    pub(crate) fn of_day(self) -> Option<TimeOfDay> {
        if let Moment::OfDay(time) = self { Some(time) } else { None }
    }

    pub(crate) fn dated(self) -> Option<Dated> {
        if let Moment::Dated(dated) = self { Some(dated) } else { None }
    }
}

/// What comes first in a date that ends with its year.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateOrder {
    Day,
    Month,
}

impl DateOrder {
    /// The order that one date proves: by a day above 12, or by its points.
    pub(crate) fn shown_by(text: &str) -> Option<DateOrder> {
        let date = text.split([' ', 'T', 't']).next()?;
        let mut parts = date.split(['-', '/', '.']).map(|part| digits(part, 1..=2));
        let (first, second, _year) = (parts.next()??, parts.next()??, parts.next()?);
        if first > 12 || date.contains('.') {
            Some(DateOrder::Day)
        } else {
            (second > 12).then_some(DateOrder::Month)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TimeOfDay {
    /// Since midnight. A day or more if the text says so, as `25:00` and `1:00 +1` do.
    pub(crate) seconds: f64,
    pub(crate) dial: Dial,
}

/// What the text tells of the half of the day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dial {
    /// `2:00 pm`.
    Twelve,
    /// `14:00` or `02:00`.
    TwentyFour,
    /// `2:00`.
    Either,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dated {
    pub(crate) date: Date,
    pub(crate) time: Option<Time>,
    pub(crate) offset: Option<Offset>,
    /// Whether a blank, and not `T`, follows the date.
    pub(crate) is_spaced: bool,
}

impl Dated {
    pub(crate) fn civil(self) -> DateTime {
        self.date.to_datetime(self.time.unwrap_or(Time::midnight()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Duration {
    Number(f64),
    Seconds(f64),
    /// The seconds in `1:30`, if those are hours and minutes.
    TwoParts(f64),
}

/// In lower case, with plain blanks and colons. Phones put a narrow blank before `pm`.
fn tidy(text: &str) -> String {
    let words = Vec::from_iter(text.trim_start_matches('\'').split_whitespace());
    words.join(" ").to_lowercase().replace('：', ":")
}

/// `order` is that which other dates of the table have shown.
pub(crate) fn moment(text: &str, order: Option<DateOrder>) -> Parsed<Moment> {
    let text = tidy(text);
    if let Some(number) = amount(&text) {
        return Ok(Moment::Number(number));
    }
    if let Some((date, rest)) = with_month_name(&text) {
        return dated(&date, rest);
    }
    let first = text.split([' ', 't']).next().unwrap_or("");
    match Vec::from_iter(first.split(['-', '/', '.']))[..] {
        [year, _, _] if digits(year, 4..=4).is_some() => return dated(first, &text[first.len()..]),
        [a, b, year]
            if digits(a, 1..=2).and(digits(year.trim_end_matches(','), 2..=4)).is_some() =>
        {
            let year = year.trim_end_matches(',');
            let order = order.or(DateOrder::shown_by(first)).or((a == b).then_some(DateOrder::Day));
            let date = match order.filter(|_| year.len() == 4) {
                Some(DateOrder::Day) => format!("{year}-{b}-{a}"),
                Some(DateOrder::Month) => format!("{year}-{a}-{b}"),
                None => {
                    return Err("has a date whose order is unknown; write it as 2026-03-02 8:30");
                }
            };
            return dated(&date, &text[first.len()..]);
        }
        _ => {}
    }
    match time_of_day(&text) {
        Some(time) => time.map(Moment::OfDay),
        None => in_units(&text)
            .map(Moment::Elapsed)
            .ok_or("is not a time such as 8:30, 2:15 pm or 2026-03-02T08:30"),
    }
}

/// The date with which `2 mar 2026 8:30` or `march 2, 2026` begins, year first, and the rest.
fn with_month_name(text: &str) -> Option<(String, &str)> {
    const MONTHS: &str =
        "january february march april may june july august september october november december";
    let mut rest = text;
    let [a, b, year] = [(); 3].map(|()| {
        let text = rest.trim_start_matches([' ', '-', '.', ',']);
        let (word, after) = text.split_at(text.find([' ', '-', '.', ',']).unwrap_or(text.len()));
        rest = after;
        word
    });
    let (day, name) = if digits(a, 1..=2).is_some() { (a, b) } else { (b, a) };
    let month =
        1 + MONTHS.split(' ').position(|month| name.len() > 2 && month.starts_with(name))?;
    digits(day, 1..=2).and(digits(year, 4..=4))?;
    Some((format!("{year}-{month}-{day}"), rest.trim_start_matches(',')))
}

fn digits(text: &str, count: std::ops::RangeInclusive<usize>) -> Option<u32> {
    let is_fit = count.contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    text.parse().ok().filter(|_| is_fit)
}

/// `None` if the text has not the shape of a clock time.
fn time_of_day(text: &str) -> Option<Parsed<TimeOfDay>> {
    let (text, days) = match text.rsplit_once('+') {
        Some((time, days)) => (time.trim_end(), Some(digits(days, 1..=1)?)),
        None => (text, None),
    };
    let text = match text {
        "noon" | "midday" | "12 noon" => "12 pm",
        "midnight" | "12 midnight" => "12 am",
        _ => text,
    };
    let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
    let (figures, suffix) = (&text[..end], text[end..].replace(['.', ' '], ""));
    let is_afternoon = match suffix.as_str() {
        "am" | "a" => Some(false),
        "pm" | "p" => Some(true),
        "" | "h" | "uhr" | "u" | "uur" => None,
        "hrs" if figures.contains(':') => None,
        _ => return None,
    };
    // 8.30 h may as well be a number of hours, and 8 h is the same time either way.
    let has_points = !figures.contains(':') && !matches!(suffix.as_str(), "" | "h");
    let marks: &[char] = if has_points { &['.'] } else { &[':', 'h'] };
    let mut parts = figures.splitn(3, marks).map(str::trim);
    let (first, minutes, seconds) = (parts.next()?, parts.next(), parts.next());
    let hours = digits(first, 1..=2)?;
    let minutes = minutes.map_or(Some(0), |minutes| digits(minutes, 2..=2))?;
    let seconds = seconds.map_or(Some(0.0), |seconds| {
        digits(seconds.get(..2)?, 2..=2).and_then(|_| amount(seconds))
    })?;
    let (hours, dial) = match (is_afternoon, hours) {
        _ if minutes > 59 || seconds >= MINUTE => {
            return Some(Err("is not a time: minutes and seconds end at 59"));
        }
        (Some(true), 0) | (Some(false), 13..) | (Some(true), 24..) => {
            return Some(Err("is not a time: with am and pm, hours run from 1 to 12"));
        }
        (Some(is_afternoon), _) => (hours % 12 + 12 * u32::from(is_afternoon), Dial::Twelve),
        (None, 48..) if figures == first => return None,
        (None, 48..) => return Some(Err("is not a time of this day or the next")),
        (None, 1..=12) if !first.starts_with('0') && days.is_none() => (hours, Dial::Either),
        (None, _) => (hours, Dial::TwentyFour),
    };
    let whole = f64::from((days.unwrap_or(0) * 24 + hours) * 60 + minutes);
    Some(Ok(TimeOfDay { seconds: whole * MINUTE + seconds, dial }))
}

/// `day` has the year first. The `rest` is as in ISO 8601, or any clock time.
fn dated(day: &str, rest: &str) -> Parsed<Moment> {
    const NO_TIME: &str = "is not a date and time such as 2026-03-02T08:30";
    let date = Date::strptime("%Y-%m-%d", day.replace(['/', '.'], "-"));
    let date = date.map_err(|_| "has a date that is not in the calendar")?;
    let mut dated = Dated { date, time: None, offset: None, is_spaced: !rest.starts_with('t') };
    if let Some(rest) = rest.get(1..) {
        let iso = format!("{date}T{}", rest.replace(" utc", "z").replace(' ', ""));
        if let Ok(pieces) = Pieces::parse(&iso) {
            (dated.time, dated.offset) = (pieces.time(), pieces.to_numeric_offset());
        } else {
            let seconds = time_of_day(rest).ok_or(NO_TIME)??.seconds;
            let civil = dated.civil().checked_add(SignedDuration::from_secs_f64(seconds));
            let civil = civil.map_err(|_| NO_TIME)?;
            (dated.date, dated.time) = (civil.date(), Some(civil.time()));
        }
    }
    // Workbooks and data frames put a bare time on one of the days where their calendars begin.
    let firsts = [(1899, 12, 30), (1899, 12, 31), (1900, 1, 1), (1904, 1, 1), (1904, 1, 2)];
    let first = firsts.iter().position(|&(year, month, day)| civil::date(year, month, day) == date);
    let seconds = match (first, dated.time) {
        (None, _) => return Ok(Moment::Dated(dated)),
        (Some(0 | 3), None) => 0.0,
        (Some(_), None) => DAY,
        (Some(_), Some(time)) => time.duration_since(Time::midnight()).as_secs_f64(),
    };
    Ok(Moment::OfDay(TimeOfDay { seconds, dial: Dial::TwentyFour }))
}

pub(crate) fn duration(text: &str) -> Parsed<Duration> {
    let text = tidy(text);
    let found = if text.starts_with(['-', '−']) {
        return Err("is negative");
    } else if let Some(number) = amount(&text) {
        Some(Duration::Number(number))
    } else if text.starts_with("pt") {
        text.parse().ok().map(|iso: SignedDuration| Duration::Seconds(iso.as_secs_f64()))
    } else if text.contains(':') {
        with_colons(&text)
    } else {
        in_units(&text).map(Duration::Seconds)
    };
    found.ok_or("is not a duration such as 10 min, 1 h 30 min or 0:10")
}

/// `0:10`, `1:30:00`, `1:30 h`, or pandas' `0 days 00:10:00`.
fn with_colons(text: &str) -> Option<Duration> {
    let (text, is_hours) = text.strip_suffix('h').map_or((text, false), |text| (text.trim(), true));
    let (days, text) = match text.rsplit_once(' ') {
        Some((days, text)) => (in_units(days)?, text),
        None => (0.0, text),
    };
    let mut parts = text.splitn(3, ':');
    let hours = f64::from(digits(parts.next()?, 1..=4)?);
    let minutes = f64::from(digits(parts.next()?, 2..=2).filter(|&minutes| minutes < 60)?);
    let whole = days + hours * HOUR + minutes * MINUTE;
    Some(match parts.next() {
        Some(part) => {
            Duration::Seconds(whole + amount(part).filter(|s| (0.0..MINUTE).contains(s))?)
        }
        None if is_hours => Duration::Seconds(whole),
        None => Duration::TwoParts(whole),
    })
}

/// The seconds in `90 min`, `1.5 hours`, `1 h 30 min` or `1h30`.
fn in_units(text: &str) -> Option<f64> {
    let (mut rest, mut sum, mut last) = (text, 0.0, f64::INFINITY);
    while !rest.is_empty() {
        let (figures, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let end = after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len());
        let size = match &after[..end] {
            "" if last == HOUR && digits(figures, 2..=2)? < 60 => MINUTE,
            word => seconds_in(word).filter(|&size| size < last)?,
        };
        sum += size * amount(figures.trim()).filter(|&count| count >= 0.0)?;
        (rest, last) = (after[end..].trim_start_matches([' ', '.', ',']), size);
    }
    (last.is_finite() && sum.is_finite()).then_some(sum)
}
