//! A problem together with all that its file said about it.

use std::borrow::Cow;

use replitour::{Metric, Problem};

use crate::clock::Clock;
use crate::number::Decimal;
use crate::numbering::Numbering;
use crate::records::Records;
use crate::strings::Strings;
use crate::units::Unit;

/// A problem, with the names, numbers and places by which the user knows its cities.
///
/// Methods that take a city take its index from 0, as [`Problem`] does, and panic if there is no
/// such city.
#[derive(Clone, Debug)]
pub struct Document {
    problem: Problem,
    pub(crate) name: Option<String>,
    pub(crate) numbering: Numbering,
    pub(crate) labels: Option<Strings>,
    /// Where to draw the cities, if that is not at the problem's own coordinates.
    pub(crate) display: Option<Vec<Position>>,
    pub(crate) records: Option<Records>,
    pub(crate) dialect: Dialect,
    pub(crate) warnings: Vec<String>,
    /// What the costs come from, to follow "200 stops": "by x and y, named by Customer".
    pub(crate) source: String,
    /// The unit of a matrix's costs, where the input states it.
    pub(crate) unit: Option<Unit>,
    pub(crate) clock: Clock,
    /// How to get back the distances, if a speed has turned them into the costs.
    pub(crate) pace: Option<Pace>,
    /// The city in the first row of a table of stops that has a schedule.
    pub(crate) first_listed: Option<usize>,
    /// Whether the costs are a routing service's, which are never negative.
    pub(crate) is_by_road: bool,
    /// Whether the costs were listed pair by pair, so that the cities are no rows.
    pub(crate) is_from_edges: bool,
    /// Whether the edges are a network, along which the way to a stop may lead past other cities.
    pub(crate) is_graph: bool,
    /// Whether the costs of such a graph were measured between coordinates.
    pub(crate) is_measured: bool,
    /// Whether the coordinates are those of vectors, however few, and not of places.
    pub(crate) is_vectors: bool,
    /// Whether nothing says which coordinate is which, so that on the Earth the latitude is first.
    pub(crate) has_bare_axes: bool,
    /// Whether the cities are the rows of an array, which its owner counts from 0.
    pub(crate) is_in_memory: bool,
}

/// What a unit of cost stands for, once a speed has been applied.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    /// The time that it takes.
    pub seconds: f64,
    /// The distance that is covered in it, and the unit of that if it is known. `None` if the
    /// speed only gave a unit to costs that may have been times.
    pub covered: Option<(f64, Option<Unit>)>,
}

/// How to write CSV so that it opens in the program that saved the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dialect {
    pub(crate) delimiter: char,
    pub(crate) decimal: Decimal,
    /// Whether UTF-8 needs a byte-order mark to be recognised, as it does in Excel.
    pub(crate) needs_mark: bool,
}

/// Where to draw a city.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Position {
    /// In the plane. A point in space is seen from above.
    Plane {
        /// To the right.
        x: f64,
        /// Upwards.
        y: f64,
    },
    /// On the Earth, in decimal degrees.
    Globe {
        /// North of the equator.
        latitude: f64,
        /// East of Greenwich.
        longitude: f64,
    },
}

impl From<Problem> for Document {
    /// Numbers the cities from 1, with no names.
    fn from(problem: Problem) -> Document {
        let numbering = Numbering::from_one(problem.cities());
        let is_graph = problem.edges().is_some();
        let is_placed = problem.coordinates(0).is_some() || problem.stroke(0).is_some();
        let vectors = problem.vector(0).filter(|_| !is_placed).zip(problem.metric());
        let source = match (problem.metric(), problem.coordinates(0)) {
            (None, _) if is_graph => "in a graph",
            (None, _) => "in a matrix",
            (Some(Metric::GreatCircle | Metric::Geo | Metric::Geom), _) => {
                "by latitude and longitude"
            }
            (_, Some([_, _, _])) => "by x, y and z",
            _ => "by x and y",
        };
        let mut document = Document {
            problem,
            name: None,
            numbering,
            labels: None,
            display: None,
            records: None,
            dialect: Dialect { delimiter: ',', decimal: Decimal::Point, needs_mark: false },
            warnings: Vec::new(),
            source: source.into(),
            unit: None,
            clock: Clock::default(),
            pace: None,
            first_listed: None,
            is_by_road: false,
            is_from_edges: false,
            is_graph,
            is_measured: false,
            is_vectors: false,
            has_bare_axes: false,
            is_in_memory: false,
        };
        if let Some((vector, metric)) = vectors {
            document.set_vectors(vector.len(), metric);
        }
        document
    }
}

impl Document {
    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The problem, to add constraints to. Its cities must stay the same.
    pub fn problem_mut(&mut self) -> &mut Problem {
        &mut self.problem
    }

    /// The name that the file gives itself, or that was set.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Sets the name, such as to the file's own where the content has none.
    pub fn set_name(&mut self, name: impl Into<String>) {
        self.name = Some(name.into());
    }

    /// What reading assumed or left out, and the user should hear of.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// How the input was read: "200 stops by latitude and longitude, named by Customer".
    #[doc(hidden)]
    pub fn reading(&self) -> String {
        let problem = &self.problem;
        let noun = match problem.groups() {
            _ if problem.stroke(0).is_some() => "stroke",
            _ if self.is_vectors => "vector",
            Some(_) => "place",
            None => "stop",
        };
        let source = self.source.replace(char::is_control, " ");
        let mut reading = format!("{} {source}", counted(problem.cities(), noun));
        match problem.groups() {
            Some(groups) if groups.iter().all(|group| group.len() == 1) => {
                reading += &format!(", with {} to visit", counted(groups.len(), "stop"));
            }
            Some(groups) => reading += &format!(", in {}", counted(groups.len(), "group")),
            None if problem.keeps_direction() => reading += ", each to be drawn forwards",
            None => {}
        }
        reading
    }

    /// Says that the cities are vectors, even if they have only two or three dimensions.
    pub(crate) fn set_vectors(&mut self, dimensions: usize, metric: Metric) {
        let metric = match metric {
            Metric::Cosine => "cosine".into(),
            Metric::Correlation => "correlation".into(),
            _ => format!("{metric:?}"),
        };
        self.source = format!("of {}, by {metric} distance", counted(dimensions, "dimension"));
        self.is_vectors = true;
    }

    /// The unit of the costs, if it is known.
    #[doc(hidden)]
    pub fn unit(&self) -> Option<Unit> {
        self.unit.or(matches!(self.problem.metric(), Some(Metric::GreatCircle | Metric::Geom))
            .then_some(Unit::Metres))
    }

    /// What the costs stand for, if they are distances at a speed.
    #[doc(hidden)]
    pub fn pace(&self) -> Option<Pace> {
        self.pace
    }

    /// The style in which the input writes its times.
    #[doc(hidden)]
    pub fn clock(&self) -> &Clock {
        &self.clock
    }

    /// A city's name, if the cities have names. It may be empty, or another city's too.
    pub fn label(&self, city: usize) -> Option<&str> {
        Some(self.labels.as_ref()?.get(city))
    }

    /// A city's number: its node number in a TSPLIB file, and otherwise its place in the input,
    /// from 1.
    pub fn number(&self, city: usize) -> u64 {
        self.numbering.number(city)
    }

    /// What a result calls a city: its name, or else its number.
    pub(crate) fn name_or_number(&self, city: usize) -> Cow<'_, str> {
        let label = self.label(city).filter(|label| !label.is_empty());
        label.map_or_else(|| self.number(city).to_string().into(), Cow::Borrowed)
    }

    /// What to call a city in a message: `Quay`, or `city 3`.
    pub fn describe(&self, city: usize) -> String {
        match self.label(city).filter(|label| !label.is_empty()) {
            Some(label) => label.replace(char::is_control, " "),
            None => self.place_in_input(city),
        }
    }

    /// What to call a city whose row may need mending: `Quay (city 3)`, or `city 3`.
    pub(crate) fn cite(&self, city: usize) -> String {
        let (name, place) = (self.describe(city), self.place_in_input(city));
        if name == place { name } else { format!("{name} ({place})") }
    }

    /// What a message calls one city, and more.
    pub(crate) fn nouns(&self) -> [&'static str; 2] {
        if self.problem.stroke(0).is_some() { ["stroke", "strokes"] } else { ["city", "cities"] }
    }

    fn place_in_input(&self, city: usize) -> String {
        if self.is_in_memory && !self.is_from_edges {
            format!("row {city}")
        } else {
            format!("{} {}", self.nouns()[0], self.number(city))
        }
    }

    /// Where to draw a city, or the first vertex of a stroke. Either all cities have a position, of
    /// the same kind, or none has.
    pub fn position(&self, city: usize) -> Option<Position> {
        if let Some(display) = &self.display {
            return Some(display[city]);
        }
        let first_vertex = || Some(&self.problem.stroke(city)?[0][..]);
        let point = self.problem.coordinates(city).or_else(first_vertex)?;
        Some(match self.problem.metric()? {
            Metric::GreatCircle | Metric::Geom => {
                Position::Globe { latitude: point[0], longitude: point[1] }
            }
            Metric::Geo => Position::Globe {
                latitude: geo_degrees(point[0]),
                longitude: geo_degrees(point[1]),
            },
            _ => Position::Plane { x: point[0], y: point[1] },
        })
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Turns TSPLIB's `degrees.minutes` into decimal degrees.
pub(crate) fn geo_degrees(value: f64) -> f64 {
    value.trunc() + value.fract() * 5.0 / 3.0
}

/// An error of the library, with its cities and its times as the document has them.
#[doc(hidden)]
pub fn explain(error: &replitour::Error, document: &Document) -> String {
    error.describe_with_times(
        |city| document.describe(city),
        |time| document.clock().show_exactly(time),
    )
}
