//! What is said of a route's times.

use std::io;

use replitour_formats::{Itinerary, Report};

/// A sentence on the route as a whole, if it has times.
pub fn times(report: &Report) -> io::Result<Option<String>> {
    let Some(timing) = report.document().problem().timing() else { return Ok(None) };
    let itinerary = report.itinerary()?;
    let Some(times) = itinerary.timetable() else { return Ok(None) };
    let clock = report.document().clock();
    let [begins, ends] = [times.arrivals[0], times.finish].map(|moment| clock.show(moment));
    let waiting = match times.waits.iter().sum() {
        0.0 => String::new(),
        waited => format!(", with {} of waiting", clock.span(waited)),
    };
    // Where no closing is heeded, "on time" would vouch for times that the input may hold.
    let can_be_late = timing.windows.iter().any(|[_, closes]| closes.is_finite());
    let late = lateness(&itinerary).or_else(|| can_be_late.then(|| "on time".into()));
    let verdict = late.map(|late| format!(" It is {late}.")).unwrap_or_default();
    Ok(Some(format!("Starts at {begins} and finishes at {ends}{waiting}.{verdict}")))
}

/// What the user must hear of a late route, whatever becomes of the summary.
pub fn late_warning(report: &Report) -> Option<String> {
    report.document().problem().timing().filter(|timing| timing.allow_late)?;
    Some(format!("the route is {}", lateness(&report.itinerary().ok()?)?))
}

/// `35 min late in all, at Quay, Mill and the return`.
fn lateness(itinerary: &Itinerary) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let (document, tour) = (itinerary.report().document(), itinerary.report().tour());
    let rows = (0..=itinerary.legs().len()).filter(|&row| itinerary.lateness(row).is_some());
    let name = |row| tour.get(row).map_or("the return".into(), |&city| document.describe(city));
    let mut names: Vec<String> = rows.map(name).collect();
    if names.len() > MOST_NAMED {
        let more = names.split_off(MOST_NAMED - 1).len();
        names.push(format!("{more} more stops"));
    }
    let (last, others) = names.split_last()?;
    let total = document.clock().span(itinerary.timetable()?.late.iter().sum());
    Some(match others {
        [] => format!("{total} late at {last}"),
        _ => format!("{total} late in all, at {} and {last}", others.join(", ")),
    })
}
