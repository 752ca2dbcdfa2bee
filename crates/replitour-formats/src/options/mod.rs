//! Overrides for each guess that reading makes. Every type here parses from a command-line word.

mod columns;
mod speed;

pub use columns::Columns;
pub(crate) use columns::Role;
pub use speed::Speed;

use std::str::FromStr;

use replitour::Metric;

use crate::error::{Error, Result, quote};
use crate::number::Decimal;

/// How to read an input. Whatever is `None` is worked out from the content.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What kind of input this is (`--format`).
    pub format: Option<InputFormat>,
    /// How to measure between points (`--metric`).
    pub metric: Option<Metric>,
    /// Which columns of a table hold what (`--columns`).
    pub columns: Option<Columns>,
    /// What separates the cells of a table (`--delimiter`).
    pub delimiter: Option<Delimiter>,
    /// The decimal mark (`--decimal`).
    pub decimal: Option<Decimal>,
    /// The encoding of text that has no byte-order mark (`--encoding`).
    pub encoding: Option<Encoding>,
    /// Whether a table has a header row (`--header`, `--no-header`).
    pub header: Option<bool>,
    /// A workbook's sheet, by name or by number from 1 (`--sheet`).
    pub sheet: Option<String>,
    /// Which cost of a routing service's reply, or of a list of edges, to use (`--cost`).
    pub cost: Option<Cost>,
    /// The costs that stand for no edge, as an empty cell does (`--missing`).
    pub missing: Vec<f64>,
    /// Whether each row of a list of edges goes one way only (`--directed`, `--undirected`).
    pub directed: Option<bool>,
    /// Whether the input holds strokes: rows of x1, y1, x2 and y2, or lines and polygons
    /// (`--strokes`).
    pub strokes: bool,
    /// Whether no stroke may be reversed (`--keep-direction`).
    pub keep_direction: bool,
    /// Whether to heed the columns `opens`, `closes`, `service` and `after`, which are found by
    /// their usual headings (`--windows`). [`Document::schedule`](crate::Document::schedule)
    /// completes them once the start is known.
    pub windows: bool,
    /// The speed that turns distances into times (`--speed`).
    pub speed: Option<Speed>,
    /// The columns, from 0, that get no role in a schedule by their headings.
    #[doc(hidden)]
    pub untimed: Vec<usize>,
}

impl ReadOptions {
    /// Whether an option says, or implies, that the input is a list of edges.
    pub(crate) fn asks_for_edges(&self) -> bool {
        let implied =
            self.directed.is_some() || self.columns.as_ref().is_some_and(Columns::has_edges);
        self.format.map_or(implied, |format| {
            format == InputFormat::Edges || (format == InputFormat::Json && implied)
        })
    }

    /// Whether an option says, or implies, that a table's rows are vectors.
    pub(crate) fn asks_for_vectors(&self) -> bool {
        let implied =
            matches!(self.metric, Some(Metric::Cosine | Metric::Correlation | Metric::Hamming))
                && !self.columns.as_ref().is_some_and(Columns::has_coordinates)
                && !self.asks_for_edges()
                && !self.strokes;
        self.format.map_or(implied, |format| {
            format == InputFormat::Vectors || (format == InputFormat::Json && implied)
        })
    }

    /// Whether an option says, or implies, that the columns of times count.
    pub(crate) fn asks_for_windows(&self) -> bool {
        let mut roles = self.columns.iter().flat_map(|columns| &columns.0);
        self.windows || roles.any(|(role, _)| role.is_of_times())
    }

    pub(crate) fn asks_for_schedule(&self) -> bool {
        self.asks_for_windows() || self.given(Role::After).is_some()
    }

    /// The heading or number given for a role.
    pub(crate) fn given(&self, role: Role) -> Option<&str> {
        self.columns.as_ref()?.given(role)
    }

    /// Whether a column is given by its heading, so that there must be a header.
    pub(crate) fn names_a_heading(&self) -> bool {
        let mut given = self.columns.iter().flat_map(|columns| &columns.0);
        given.any(|(_, column)| column.parse::<usize>().is_err())
    }

    /// Refuses options that contradict each other, whatever the input is.
    pub(crate) fn check(&self) -> Result<()> {
        use InputFormat::*;
        use Metric::{Correlation, Cosine, Hamming};
        let roles = || self.columns.iter().flat_map(|columns| &columns.0).map(|&(role, _)| role);
        let has_axes = self.columns.as_ref().is_some_and(Columns::has_coordinates);
        let misfits = [
            (self.keep_direction && !self.strokes, "--keep-direction is for --strokes"),
            (
                self.given(Role::X1).is_some() && !self.strokes,
                "--columns: x1, y1, x2 and y2 are for --strokes",
            ),
            (
                self.strokes && matches!(self.format, Some(Points | Matrix | Edges | Vectors)),
                "--strokes cannot be used with --format points, matrix, edges or vectors",
            ),
            (
                self.strokes && matches!(self.metric, Some(Cosine | Correlation | Hamming)),
                "--strokes cannot be used with --metric cosine, correlation or hamming",
            ),
            (
                self.strokes && self.asks_for_edges(),
                "--strokes cannot be used with the options of a list of edges",
            ),
            (self.strokes && has_axes, "--columns: the roles of --strokes are x1, y1, x2 and y2"),
            (
                self.strokes && self.given(Role::Group).is_some(),
                "--columns: group cannot be used with --strokes, which are all drawn",
            ),
            (
                (self.strokes || self.asks_for_vectors()) && self.asks_for_schedule(),
                "--windows and the columns of a schedule cannot be used with strokes or vectors",
            ),
            (
                roles().any(Role::is_of_edges) && !roles().all(Role::is_of_edges),
                "--columns: for edges, give from and to, or cost, or all three; other roles are \
                 for the table of --stops",
            ),
            (
                self.format == Some(Vectors) && (has_axes || roles().any(Role::is_of_edges)),
                "--columns: for vectors, give only name or group",
            ),
            (
                self.format == Some(Vectors) && self.metric == Some(Metric::GreatCircle),
                "--metric great-circle is for points, and not for --format vectors",
            ),
        ];
        let rule = misfits.into_iter().find(|(is_misfit, _)| *is_misfit);
        rule.map_or(Ok(()), |(_, rule)| Err(Error::options(rule)))
    }
}

/// Finds the value that `word` names, in any case.
fn choose<T: Copy>(word: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word.trim()));
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|&(name, _)| name)).join(", ");
        Error::options(format!("{} is not one of: {names}", quote(word)))
    })
}

/// A kind of input: `tsplib`, `points`, `matrix`, `edges`, `vectors`, `json`, `geojson`, `gpx` or
/// `kml`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// A TSPLIB problem.
    Tsplib,
    /// One point a row, in text, a workbook or JSON.
    Points,
    /// A cost for each pair of cities, in text, a workbook or JSON.
    Matrix,
    /// An array of rows, or a routing service's reply.
    Json,
    /// GeoJSON points.
    GeoJson,
    /// GPX waypoints.
    Gpx,
    /// Rows of from, to and cost, in text, a workbook or JSON.
    Edges,
    /// KML placemarks, plain or packed as KMZ.
    Kml,
    /// One vector a row, of any number of dimensions, in text, a workbook or JSON.
    Vectors,
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        use InputFormat::*;
        let choices = [
            ("tsplib", Tsplib),
            ("points", Points),
            ("matrix", Matrix),
            ("edges", Edges),
            ("vectors", Vectors),
            ("json", Json),
            ("geojson", GeoJson),
            ("gpx", Gpx),
            ("kml", Kml),
        ];
        choose(word, &choices)
    }
}

/// Which matrix of a routing service's reply is the cost: `duration` or `distance`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cost {
    /// Travel time.
    Duration,
    /// Distance by road, in the reply's units.
    Distance,
}

impl FromStr for Cost {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        choose(word, &[("duration", Cost::Duration), ("distance", Cost::Distance)])
    }
}

impl FromStr for Decimal {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        match word {
            "." => Ok(Decimal::Point),
            "," => Ok(Decimal::Comma),
            _ => choose(word, &[("point", Decimal::Point), ("comma", Decimal::Comma)]),
        }
    }
}

/// What separates cells: `comma`, `semicolon`, `tab`, `space` (any run of blanks), or one
/// punctuation mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delimiter(pub(crate) u8);

impl FromStr for Delimiter {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        match *word.as_bytes() {
            [byte]
                if byte == b'\t'
                    || byte == b' '
                    || (byte.is_ascii_punctuation() && byte != b'"') =>
            {
                Ok(byte)
            }
            [b'\\', b't'] => Ok(b'\t'),
            _ => choose(
                word,
                &[("comma", b','), ("semicolon", b';'), ("tab", b'\t'), ("space", b' ')],
            ),
        }
        .map(Delimiter)
    }
}

/// A text encoding, by any name that browsers know: `utf-8`, `utf-16le`, `windows-1252`,
/// `shift_jis` and so on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let label = match word.to_ascii_lowercase().replace(['-', '_'], "").as_str() {
            // Names that are common outside browsers.
            "latin1" | "ansi" => "windows-1252",
            "macroman" => "macintosh",
            "utf8sig" => "utf-8",
            "utf16" | "utf16le" => "utf-16le",
            "utf16be" => "utf-16be",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            _ => word,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding).ok_or_else(
            || {
                Error::options(format!(
                    "{} is not a known encoding, such as utf-8 or windows-1252",
                    quote(word)
                ))
            },
        )
    }
}
