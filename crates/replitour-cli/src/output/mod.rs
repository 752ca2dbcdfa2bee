//! What a command prints and writes: planned before its work, and delivered after it.

mod destination;
mod format;
mod plain;
mod save;
mod timetable;

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use replitour_formats::{Document, Itinerary, OutputFormat, Report};
use replitour_report::Details;
use replitour_report::words::{self, Units};
use serde::Serialize;
use serde_json::{Map, Value};

pub(crate) use destination::{Destination, Files};
pub use save::{SaveError, save};
pub(crate) use words::Ruler;

use crate::console;
use crate::failure::Failure;
use format::{Format, extensions};

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputOptions {
    #[arg(short, long, value_name = "FILE", help = format!("Write the tour to a file: {}. Repeatable", extensions()))]
    output: Vec<PathBuf>,

    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,

    /// Show distances in kilometres or miles. JSON and CSV keep their own units
    #[arg(long, ignore_case = true, value_parser = units())]
    pub(crate) units: Option<Units>,

    /// Print no progress, no warnings but that a route is late, and with --output no summary
    #[arg(short, long)]
    pub(crate) quiet: bool,
}

fn units() -> impl TypedValueParser<Value = Units> {
    let parse = |word: String| if word.eq_ignore_ascii_case("mi") { Units::Mi } else { Units::Km };
    PossibleValuesParser::new(["km", "mi"]).map(parse)
}

impl OutputOptions {
    /// Checks all that can be checked without the input, so that a mistake costs the user no time.
    pub(crate) fn plan(&self, files: &mut Files) -> Result<Outputs, Failure> {
        let plan_file = |path: &PathBuf| {
            let format = Format::of(path).map_err(|cause| {
                Failure::usage(format!("{cause}; for standard output, use --json"))
                    .about(path.display())
            })?;
            Ok(TourFile { path: path.clone(), format, destination: files.claim(path)? })
        };
        let files: Vec<_> = self.output.iter().map(plan_file).collect::<Result<_, Failure>>()?;
        let stdout_is_taken = files.iter().any(|file| file.destination.is_stdout());
        let screen = if self.json {
            Screen::Json
        } else if files.is_empty() {
            Screen::Tour
        } else if self.quiet || stdout_is_taken {
            Screen::Nothing
        } else {
            Screen::Summary
        };
        Ok(Outputs { files, screen, units: self.units, quiet: self.quiet })
    }
}

/// A command's result.
pub(crate) struct Outcome<'a> {
    pub(crate) report: Report<'a>,
    /// What the command adds to the plain summary, as whole sentences.
    pub(crate) remark: String,
    /// What the command adds to the JSON object.
    pub(crate) fields: Map<String, Value>,
    /// What the command adds to an HTML report.
    pub(crate) details: Details<'a>,
}

/// The lengths of the tours that a command was given, as a field of its JSON object.
pub(crate) fn lengths_field(
    document: &Document,
    lengths: impl IntoIterator<Item = f64>,
) -> Map<String, Value> {
    let values = lengths.into_iter().map(|length| length_value(document, length));
    Map::from_iter([("lengths".into(), values.collect())])
}

/// A length of the type that the result's own has: an integer where the problem's lengths all are.
pub(crate) fn length_value(document: &Document, length: f64) -> Value {
    let whole = length.to_string().parse::<i64>().ok().filter(|_| document.problem().is_integral());
    whole.map_or(length.into(), Value::from)
}

/// The places to which a result will go.
pub(crate) struct Outputs {
    files: Vec<TourFile>,
    screen: Screen,
    units: Option<Units>,
    quiet: bool,
}

struct TourFile {
    path: PathBuf,
    format: Format,
    destination: Destination,
}

/// What goes to standard output.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Screen {
    Nothing,
    Summary,
    /// The order of the cities, and the summary.
    Tour,
    Json,
}

impl Outputs {
    /// For a command whose result is its remark, not its tour.
    pub(crate) fn without_order(self) -> Outputs {
        let screen = if self.screen == Screen::Tour { Screen::Summary } else { self.screen };
        Outputs { screen, ..self }
    }

    /// Checks that each format can show the document's cities, and that `--units` has an effect.
    pub(crate) fn check(&self, document: &Document) -> Result<(), Failure> {
        if self.units.is_some() && !self.quiet && !self.ruler(document).is_of_distances() {
            console::warning(&"--units has no effect: the costs are not distances in a known unit");
        }
        self.files.iter().try_for_each(|file| {
            let checked = file.format.check(document);
            checked.map_err(|cause| Failure::usage(cause).about(file.path.display()))
        })
    }

    pub(crate) fn ruler(&self, document: &Document) -> Ruler {
        Ruler::new(document, self.units)
    }

    /// Whether an output would show snapshots of the replicas.
    pub(crate) fn shows_replicas(&self, document: &Document) -> bool {
        document.problem().is_plain() && self.files.iter().any(|file| file.format == Format::Html)
    }

    /// A generous guess at how long delivery will take, for a time limit to leave room for.
    pub(crate) fn time_needed(&self, document: &Document) -> Duration {
        let has_names = document.label(0).is_some();
        let problem = document.problem();
        // A vector makes a long row, and a stroke a line of many points.
        let width = problem.vector(0).map_or(0, |vector| vector.len() as u64 / 8).max(1);
        let is_projected = document.position(0).is_none() && problem.vector(0).is_some();
        let points = (Itinerary::work(problem) / problem.cities()).max(1) as u64;
        let file_nanos = self.files.iter().map(|file| match file.format {
            // Vectors that are near may be drawn far apart, and a long line takes long to paint.
            Format::Png if is_projected => (10 + width / 4) * ROW_NANOS,
            Format::Svg | Format::Html if is_projected => (2 + width / 8) * ROW_NANOS,
            Format::Data(OutputFormat::Tour | OutputFormat::Json) => NUMBER_NANOS,
            Format::Data(OutputFormat::GeoJson) | Format::Html => 2 * points * ROW_NANOS,
            Format::Data(OutputFormat::Kml) | Format::Png => 5 * points * ROW_NANOS,
            Format::Data(OutputFormat::Xlsx) => (20 * width + points - 1) * ROW_NANOS,
            _ => width * points * ROW_NANOS,
        });
        let screen_nanos = match self.screen {
            Screen::Nothing | Screen::Summary => 0,
            Screen::Tour if has_names => ROW_NANOS,
            Screen::Tour | Screen::Json => NUMBER_NANOS,
        };
        let nanos_a_city = file_nanos.sum::<u64>() + screen_nanos;
        let pictures =
            self.files.iter().filter(|file| matches!(file.format, Format::Png | Format::Html));
        // A timetable is also spelled out for the summary, the remark and the warning.
        let routes = self.files.len() + if problem.timing().is_some() { 4 } else { 1 };
        PICTURE_TIME * pictures.count() as u32
            + time_to_route(document) * routes as u32
            + Duration::from_nanos(nanos_a_city * problem.cities() as u64)
    }

    /// Tries every output, whatever fails. A tour that cannot reach its place is printed instead.
    pub(crate) fn deliver(&self, outcome: &Outcome) -> Result<(), Failure> {
        let ruler = self.ruler(outcome.report.document());
        let failures: Vec<_> =
            self.files.iter().filter_map(|file| file.write(outcome, ruler).err()).collect();
        let is_in_a_file = failures.len() < self.files.len();
        let screen = if failures.is_empty() || self.screen == Screen::Json {
            self.screen
        } else {
            Screen::Tour
        };
        let show = |out: &mut dyn Write| self.show(out, screen, outcome);
        let mut reader_left = false;
        let printed = Destination::stdout().write(|out: &mut dyn Write| {
            let printed = show(out).and_then(|()| out.flush());
            printed.inspect_err(|cause| reader_left = cause.kind() == io::ErrorKind::BrokenPipe)
        });
        words::late_warning(&outcome.report).iter().for_each(|late| console::warning(late));
        // A reader such as `head` has all that it wants, and would not thank us for the rest.
        if printed.is_err() && !is_in_a_file && !reader_left {
            let _ = Destination::stderr().write(show);
        }
        Failure::all(failures.into_iter().chain(printed.err()))
    }

    fn show(&self, out: &mut dyn Write, screen: Screen, outcome: &Outcome) -> io::Result<()> {
        let document = outcome.report.document();
        let ruler = self.ruler(document);
        match screen {
            Screen::Nothing => return Ok(()),
            Screen::Json => return write_json(out, outcome),
            Screen::Tour => plain::write_order(out, &outcome.report, ruler)?,
            Screen::Summary => {}
        }
        if !self.quiet {
            writeln!(out, "{}", words::reading(document))?;
        }
        if let Some(times) = words::times(&outcome.report)? {
            writeln!(out, "{times}")?;
        }
        let length = words::length(&outcome.report, ruler, ["city", "cities"])?;
        let summary = format!("{} {}", length, outcome.remark);
        writeln!(out, "{}", summary.trim_end())
    }
}

/// The time to write a city as its number or name, and as a row with coordinates or costs.
const NUMBER_NANOS: u64 = 100;
const ROW_NANOS: u64 = 1000;
/// The time to look at a city for a walk, or at a vertex for a stroke's entry.
const ROUTE_NANOS: u64 = 500;
/// The time to compress an image, or to compare the snapshots of a report.
const PICTURE_TIME: Duration = Duration::from_millis(100);

/// A generous guess at how long it takes to write so many tours to a TSPLIB file.
pub(crate) fn time_to_write(tours: usize, document: &Document) -> Duration {
    Duration::from_nanos(NUMBER_NANOS * (tours * document.problem().stops()) as u64)
        + time_to_route(document) * tours as u32
}

/// The same for finding a good tour's walk, or the entries of its strokes.
fn time_to_route(document: &Document) -> Duration {
    Duration::from_nanos(ROUTE_NANOS * Itinerary::work(document.problem()) as u64)
}

impl TourFile {
    fn write(&self, outcome: &Outcome, ruler: Ruler) -> Result<(), Failure> {
        self.destination.write(|out: &mut dyn Write| write(out, self.format, outcome, ruler))
    }
}

fn write(out: &mut dyn Write, format: Format, outcome: &Outcome, ruler: Ruler) -> io::Result<()> {
    match format {
        Format::Data(OutputFormat::Json) => write_json(out, outcome),
        Format::Data(format) => format.write(out, &outcome.report),
        Format::Svg => replitour_report::write_svg_in(out, &outcome.report, ruler),
        Format::Png => replitour_report::write_png_in(out, &outcome.report, ruler),
        Format::Html => write_html(out, outcome, ruler),
    }
}

fn write_html(out: &mut dyn Write, outcome: &Outcome, ruler: Ruler) -> io::Result<()> {
    let mut details = outcome.details;
    // Later lines are tables for a terminal, whose content the page shows in its own way.
    details.remark = outcome.remark.lines().next().unwrap_or_default().trim_end_matches(':');
    details.units = Some(ruler.units());
    replitour_report::write_html(out, &outcome.report, &details)
}

fn write_json(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    #[derive(Serialize)]
    struct Object<'a> {
        #[serde(flatten)]
        report: &'a Report<'a>,
        #[serde(flatten)]
        fields: &'a Map<String, Value>,
    }
    serde_json::to_writer(&mut *out, &Object { report: &outcome.report, fields: &outcome.fields })?;
    writeln!(out)
}
