//! All that can be made of a problem that was read.

use std::time::Duration;

use replitour::{Settings, solve};
use replitour_formats::{
    Checkpoint, Document, OutputFormat, Position, ReadOptions, Report, explain, read, read_tours,
};
use replitour_report::words::{self, Ruler};
use replitour_report::{Details, check_drawable, write_html, write_png, write_svg};

use crate::{accepted, check_message, is_one_in};

/// A search would slow the fuzzer down on larger problems, and add nothing.
const MOST_SOLVED: usize = 7;

/// Solves a small problem, tells and draws its tour, and writes and reads it back in each format.
/// Each step takes far longer than reading, so `file` picks some of them.
pub(crate) fn solve_and_write(document: &Document, file: &[u8]) {
    document.warnings().iter().for_each(|warning| check_message(warning));
    check_message(&words::reading(document));
    if !is_one_in(3, file) {
        return;
    }
    let problem = document.problem();
    let is_small = problem.cities() <= MOST_SOLVED;
    let mut tour = Vec::from_iter(0..problem.cities());
    if is_small {
        let mut settings = Settings::default();
        (settings.threads, settings.time_limit) = (Some(1), Some(Duration::ZERO));
        let outcome = solve(problem, &settings).map_err(|error| explain(&error, document));
        let Some(solution) = accepted(outcome) else { return };
        assert_eq!(problem.measure(&solution.tour), Ok(solution.length));
        tour = solution.tour;
    }
    let Ok(report) = Report::of_tour(document, &tour) else { return };
    for &(_, format) in OutputFormat::EXTENSIONS {
        if format != OutputFormat::Xlsx || is_one_in(7, file) {
            write_and_read(format, &report);
        }
    }
    let (checkpoint, mut saved) = (Checkpoint::new(document), Vec::new());
    checkpoint.write(&mut saved, &tour, &[]).unwrap();
    assert_eq!(checkpoint.read(&saved), Ok(vec![tour.clone()]));
    if is_small {
        tell_and_draw(&report, is_one_in(125, file));
    }
}

fn write_and_read(format: OutputFormat, report: &Report) {
    let document = report.document();
    let Some(()) = accepted(format.check(document)) else { return };
    let mut file = Vec::new();
    format.write(&mut file, report).unwrap();
    let again = read_tours(&file, document);
    if format != OutputFormat::Gpx || !shares_a_place(document) {
        assert_eq!(again, Ok(vec![report.tour().to_vec()]), "{format:?}");
    }
    // Otherwise a map holds lines, or only some of the cities.
    if matches!(format, OutputFormat::Gpx | OutputFormat::Kml) && document.problem().is_plain() {
        let again = read(&file, &ReadOptions::default()).unwrap();
        assert_eq!(again.problem().cities(), document.problem().cities(), "{format:?}");
    }
}

/// Whether two cities may have the same waypoint, which has only a name and a place.
fn shares_a_place(document: &Document) -> bool {
    let places =
        (0..document.problem().cities()).filter_map(|city| match document.position(city)? {
            Position::Globe { latitude, longitude } => Some([latitude, longitude]),
            Position::Plane { .. } => None,
        });
    let places = Vec::from_iter(places);
    let is_near = |a: f64, b: f64| (a - b + 1e-6).rem_euclid(360.0) < 2e-6;
    let is_same = |a: [f64; 2], b: [f64; 2]| is_near(a[0], b[0]) && is_near(a[1], b[1]);
    (0..places.len()).any(|city| places[..city].iter().any(|&other| is_same(other, places[city])))
}

fn tell_and_draw(report: &Report, with_png: bool) {
    let ruler = Ruler::new(report.document(), None);
    let headline = words::length(report, ruler, ["city", "cities"]).unwrap();
    let sentences = [Some(headline), words::times(report).unwrap(), words::late_warning(report)];
    sentences.iter().flatten().for_each(|sentence| check_message(sentence));
    write_html(&mut Vec::new(), report, &Details::default()).unwrap();
    if accepted(check_drawable(report.document())).is_some() {
        write_svg(&mut Vec::new(), report).unwrap();
        if with_png {
            write_png(&mut Vec::new(), report).unwrap();
        }
    }
}
