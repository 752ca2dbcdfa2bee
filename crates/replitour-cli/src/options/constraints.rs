//! Paths, their ends, edges that are required or forbidden, and cities that must come first.

use clap::Args;
use replitour::Problem;
use replitour_formats::Document;

use crate::failure::Failure;

#[derive(Args)]
#[command(
    next_help_heading = "Constraints (a city is given by its name, or else its number, or else its id)"
)]
pub(super) struct Constraints {
    /// A path instead of a loop
    #[arg(long)]
    open: bool,

    /// The first city. The tour still returns to it, unless it is --open or has an --end
    #[arg(long, value_name = "CITY")]
    start: Option<String>,

    /// The last city. Implies --open
    #[arg(long, value_name = "CITY")]
    end: Option<String>,

    /// Require an edge, directed if the costs are asymmetric. Repeatable
    #[arg(long, value_name = "A,B")]
    fix: Vec<String>,

    /// Forbid an edge, directed if the costs are asymmetric. Repeatable
    #[arg(long, value_name = "A,B")]
    forbid: Vec<String>,

    /// Visit A before B, counting from the start. Repeatable
    #[arg(long, value_name = "A,B")]
    before: Vec<String>,
}

type SetEnd = fn(&mut Problem, usize) -> Result<(), replitour::Error>;
type SetEdge = fn(&mut Problem, usize, usize) -> Result<(), replitour::Error>;

impl Constraints {
    /// Returns a warning for each city that could have meant another.
    pub(super) fn apply(&self, document: &mut Document) -> Result<Vec<String>, Failure> {
        if self.open {
            document.problem_mut().set_open(true);
        }
        if let Some(city) = &self.start {
            set_end(document, city, Problem::set_start).map_err(|fault| fault.about("--start"))?;
        }
        if let Some(city) = &self.end {
            set_end(document, city, Problem::set_end).map_err(|fault| fault.about("--end"))?;
        }
        for pair in &self.fix {
            set_edge(document, pair, Problem::fix).map_err(|fault| fault.about("--fix"))?;
        }
        for pair in &self.forbid {
            set_edge(document, pair, Problem::forbid).map_err(|fault| fault.about("--forbid"))?;
        }
        for pair in &self.before {
            let set = set_edge(document, pair, Problem::add_precedence);
            set.map_err(|fault| fault.about("--before"))?;
        }
        let given = [
            ("--start", self.start.as_slice()),
            ("--end", self.end.as_slice()),
            ("--fix", &self.fix),
            ("--forbid", &self.forbid),
            ("--before", &self.before),
        ];
        let doubts = given.into_iter().filter_map(|(option, values)| {
            let mut cities = values.iter().flat_map(|value| value.split(','));
            Some(format!("{option}: {}", cities.find_map(|city| document.doubt_about(city))?))
        });
        Ok(doubts.collect())
    }
}

fn set_end(document: &mut Document, city: &str, set: SetEnd) -> Result<(), Failure> {
    let city = document.find_city(city)?;
    set(document.problem_mut(), city).map_err(|error| Failure::of_solver(&error, document))
}

fn set_edge(document: &mut Document, pair: &str, set: SetEdge) -> Result<(), Failure> {
    let [a, b] = find_pair(document, pair)?;
    set(document.problem_mut(), a, b).map_err(|error| Failure::of_solver(&error, document))
}

/// Names may hold commas, so each comma is tried: exactly one must have a city on either side.
fn find_pair(document: &Document, pair: &str) -> Result<[usize; 2], Failure> {
    let mut readings = Vec::new();
    let mut near_miss = None;
    let has_one_comma = pair.matches(',').count() == 1;
    for (comma, _) in pair.match_indices(',') {
        match (find_quoted(document, &pair[..comma]), find_quoted(document, &pair[comma + 1..])) {
            (Ok(a), Ok(b)) => readings.push([a, b]),
            (Ok(_), Err(fault)) | (Err(fault), Ok(_)) => near_miss = Some(fault),
            (Err(fault), Err(_)) if has_one_comma => near_miss = Some(fault),
            (Err(_), Err(_)) => {}
        }
    }
    match (&readings[..], near_miss) {
        (&[edge], _) => Ok(edge),
        ([], _) if pair.split(',').filter(|part| document.find_city(part).is_ok()).count() > 2 => {
            Err(Failure::usage(format!(
                "{pair:?} is more than two cities: repeat the option for each pair"
            )))
        }
        ([], Some(fault)) => Err(fault),
        ([], None) => Err(Failure::usage(format!("{pair:?} is not two cities, as in A,B"))),
        _ => Err(Failure::usage(format!(
            "{pair:?} can be split into two cities in several ways: put each name in double quotes"
        ))),
    }
}

/// Finds a city whose name may stand in double quotes, as it would in a CSV file.
fn find_quoted(document: &Document, text: &str) -> Result<usize, Failure> {
    let quoted = text.trim().strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    let found = match (document.find_city(text), quoted) {
        (Err(_), Some(name)) => document.find_city(name),
        (found, _) => found,
    };
    Ok(found?)
}
