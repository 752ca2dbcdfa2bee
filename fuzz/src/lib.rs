//! What must hold of any input: it is refused in one line, or it can be solved, written and drawn.

use std::io::{Cursor, Write};
use std::time::Duration;

use replitour::{Metric, Settings, solve};
use replitour_formats::{Document, InputFormat, OutputFormat, ReadOptions, Report, read_tours};
use zip::write::{SimpleFileOptions, ZipWriter};

/// A search would slow the fuzzer down on larger problems, and add nothing.
const MOST_SOLVED: usize = 7;

/// Reads `file` as this format, or as whatever it looks like. Its length picks the other options.
pub fn read(file: &[u8], format: Option<InputFormat>) {
    let mut options = ReadOptions::default();
    options.format = format;
    match file.len() % 16 {
        0 => options.header = Some(true),
        1 => options.header = Some(false),
        2 => options.metric = Some(Metric::GreatCircle),
        3 => options.decimal = "comma".parse().ok(),
        4 => options.columns = "name=1,x=2,y=3".parse().ok(),
        5 => options.cost = "distance".parse().ok(),
        6 => options.format = format.or(Some(InputFormat::Matrix)),
        7 => options.format = format.or(Some(InputFormat::Points)),
        8 => options.missing = vec![0.0, -1.0],
        9 => options.directed = Some(file.len() % 32 < 16),
        10 => options.columns = "lon=2,lat=2".parse().ok(),
        11 => options.columns = "from=2,to=1,cost=3".parse().ok(),
        12 => options.columns = "group=1".parse().ok(),
        _ => {}
    }
    read_with(file, &options);
}

/// Reads `file` with just these options.
pub fn read_with(file: &[u8], options: &ReadOptions) {
    match replitour_formats::read(file, options) {
        // A workbook takes far longer to write than all the rest, so only some inputs get one.
        Ok(document) => solve_and_write(&document, file.len().is_multiple_of(7)),
        Err(error) => assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    }
}

/// A zip archive of these names and contents.
pub fn archive<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        zip.start_file(name, stored).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Solves a small problem, and writes and reads back its tour in each format.
pub fn solve_and_write(document: &Document, with_workbook: bool) {
    let problem = document.problem();
    let mut tour = Vec::from_iter(0..problem.cities());
    if problem.cities() <= MOST_SOLVED {
        let mut settings = Settings::default();
        (settings.threads, settings.time_limit) = (Some(1), Some(Duration::ZERO));
        let Ok(solution) = solve(problem, &settings) else { return };
        assert_eq!(problem.measure(&solution.tour), Ok(solution.length));
        tour = solution.tour;
    }
    let Ok(report) = Report::of_tour(document, &tour) else { return };
    for &(_, format) in OutputFormat::EXTENSIONS {
        if (format == OutputFormat::Xlsx && !with_workbook) || format.check(document).is_err() {
            continue;
        }
        let mut file = Vec::new();
        format.write(&mut file, &report).unwrap();
        match format {
            OutputFormat::GeoJson => {
                drop(serde_json::from_slice::<serde_json::Value>(&file).unwrap())
            }
            // These then hold lines, or only some of the cities.
            OutputFormat::Gpx | OutputFormat::Kml if !problem.is_plain() => {}
            OutputFormat::Gpx | OutputFormat::Kml => {
                let again = replitour_formats::read(&file, &ReadOptions::default()).unwrap();
                assert_eq!(again.problem().cities(), problem.cities(), "{format:?}");
            }
            _ => assert_eq!(read_tours(&file, document), Ok(vec![tour.clone()]), "{format:?}"),
        }
    }
    if problem.cities() <= MOST_SOLVED && replitour_report::check_drawable(document).is_ok() {
        replitour_report::write_svg(&mut Vec::new(), &report).unwrap();
    }
}
