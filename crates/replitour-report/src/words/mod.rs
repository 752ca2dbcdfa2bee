//! What is said of a result, in the same words by the command, the report and the page.

mod ruler;
mod standing;
mod times;

use std::io;
use std::time::Duration;

use replitour::{ErrorKind, Stop};
use replitour_formats::{Document, Report};

pub use ruler::{Ruler, Units, elapsed};
pub use standing::{Aims, Standing};
pub use times::{late_warning, times};

/// How the input was read, so that a wrong guess shows.
pub fn reading(document: &Document) -> String {
    format!("Read {}.", document.reading())
}

/// `Length 9,637.6 km, a loop of 14 cities.` The `nouns` are those for one city and for more.
pub fn length(report: &Report, ruler: Ruler, nouns: [&str; 2]) -> io::Result<String> {
    let shape = if report.document().problem().is_closed() { "loop" } else { "path" };
    Ok(format!("{}, a {shape} of {}.", ruler.headline(report.length()), stops(report, nouns)?))
}

/// What a tour visits, to follow "a loop of".
fn stops(report: &Report, [city, cities]: [&str; 2]) -> io::Result<String> {
    let (problem, count) = (report.document().problem(), report.tour().len());
    let counted = |count, one, many| format!("{count} {}", if count == 1 { one } else { many });
    if problem.stroke(0).is_some() {
        let itinerary = report.itinerary()?;
        let reversed = (0..count).filter(|&place| itinerary.is_reversed(place)).count();
        let strokes = counted(count, "stroke", "strokes");
        return Ok(format!("{strokes}, {reversed} reversed, not counting the ink"));
    }
    let mut words = counted(problem.cities(), city, cities);
    if count < problem.cities() {
        words = format!("{count} of the {words}");
    }
    if problem.groups().into_iter().flatten().any(|group| group.len() > 1) {
        words += ", one from each group";
    }
    if problem.revisits() {
        words += ", by shortest paths";
    }
    Ok(words)
}

/// Why and when the search for this tour ended.
pub fn ending(report: &Report, stop: Stop, time: Duration) -> String {
    let standing = Standing::of_report(report);
    let ending = match stop {
        Stop::Optimal if standing.late > 0.0 => "Proved least late in",
        Stop::Optimal if standing.finish.is_some() => "Proved to finish soonest in",
        Stop::Optimal => "Proved optimal in",
        Stop::Converged => "Converged in",
        Stop::Target => "Reached the target in",
        Stop::TimeLimit => "Stopped at the time limit, after",
        Stop::Interrupted => "Interrupted after",
        _ => "Stopped after",
    };
    let is_in_doubt = standing.late > 0.0 && stop != Stop::Optimal;
    let doubt = if is_in_doubt { " A less late route may exist." } else { "" };
    format!("{ending} {}.{doubt}", elapsed(time.as_secs_f64(), 3))
}

/// Names `--revisit` or `--allow-late`, if one bears on an error of the library.
pub fn hint(error: &replitour::Error, document: &Document) -> Option<&'static str> {
    use ErrorKind::{Infeasible, InvalidTour, NoTourFound};
    if error.is_about_lateness() {
        return Some(match error.kind() {
            InvalidTour => "--allow-late accepts it, and marks the late stops",
            _ => "--allow-late gives the least late route",
        });
    }
    // This form of the message holds none of the user's names.
    let (problem, cause) = (document.problem(), error.to_string());
    let is_about_edges = match error.kind() {
        InvalidTour => cause.contains("edge is missing"),
        _ if problem.is_scheduled() => cause.contains("edge") && !cause.contains("fixed"),
        Infeasible | NoTourFound => !cause.contains("fixed") && !cause.contains("group"),
        _ => false,
    };
    let could_go_round = problem.metric().is_none() && !problem.revisits();
    (is_about_edges && could_go_round)
        .then_some("without --revisit, each leg must be a single edge")
}
