//! The columns that an earlier run added to a table which is now the input. A new timetable takes
//! the place of the old, whose times would mislead whoever follows the route.

use std::ops::Range;

use super::added::{ADDED, Time, VIA};
use crate::document::Document;
use crate::records::Records;

/// Whether each of the input's own columns is carried to the outputs, by its index.
pub(super) fn is_carried(document: &Document, records: &Records) -> impl Fn(usize) -> bool + use<> {
    let is_timed = document.problem().timing().is_some();
    let earlier = is_timed.then(|| timetable(&records.headings)).flatten().unwrap_or_default();
    let name = records.name;
    move |column| !earlier.contains(&column) || Some(column) == name
}

/// Whether a heading is one that every table of a tour gets.
pub(super) fn is_added(heading: &str) -> bool {
    ADDED.into_iter().any(|name| is_form_of(heading, name))
}

/// The last run of added columns, if that has times.
fn timetable(headings: &[String]) -> Option<Range<usize>> {
    let first = headings.iter().rposition(|heading| is_form_of(heading, ADDED[0]))?;
    // They were written in this order, so one that comes again is the user's.
    let mut unseen = ADDED.into_iter().chain([VIA]).chain(Time::ALL.map(Time::heading));
    let is_next = |heading: &&String| unseen.any(|name| is_form_of(heading, name));
    let added = first..first + headings[first..].iter().take_while(is_next).count();
    let has = |name| headings[added.clone()].iter().any(|heading| is_form_of(heading, name));
    ADDED.into_iter().chain([Time::Departure.heading()]).all(has).then_some(added)
}

/// Whether a heading is `name`, with or without the suffix that it gets if it is taken.
fn is_form_of(heading: &str, name: &str) -> bool {
    let is_copy = |suffix: &str| suffix.strip_prefix('_').is_some_and(|n| n.parse::<u32>().is_ok());
    heading.strip_prefix(name).is_some_and(|suffix| suffix.is_empty() || is_copy(suffix))
}
