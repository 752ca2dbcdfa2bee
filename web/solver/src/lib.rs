//! What the page's workers call. An error is a message for the user, in the command's words.

mod choices;
mod search;

use std::time::Duration;

use replitour_formats::{Document, OutputFormat, Preview, Report, explain};
use replitour_report::words::{self, Ruler, Units};
use replitour_report::{Details, Snapshots, route_data};
use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use choices::Choices;

/// More names than this would not help to pick a start.
const MOST_OFFERED: usize = 2000;

/// The corner of a table that was refused, as JSON. It is null for any other input.
#[wasm_bindgen]
pub fn preview(file: &[u8], choices: &str) -> String {
    let options = Choices::parse(choices).and_then(|choices| choices.read_options());
    json!(Preview::of_bytes(file, &options.unwrap_or_default())).to_string()
}

/// A problem as it was read, with the user's choices.
#[wasm_bindgen]
pub struct Problem {
    document: Document,
    choices: Choices,
    preview: Option<Preview>,
    /// The replicas of the last round that was kept, and a few from the whole search.
    replicas: Vec<Vec<usize>>,
    snapshots: Snapshots,
}

#[wasm_bindgen]
impl Problem {
    /// Reads a file, and perhaps the table of its stops. The choices are a JSON object.
    #[wasm_bindgen(constructor)]
    pub fn new(
        name: &str,
        file: &[u8],
        stops: Option<Vec<u8>>,
        choices: &str,
    ) -> Result<Self, String> {
        let choices = Choices::parse(choices)?;
        let (mut document, options) =
            (choices.read(file, stops.as_deref())?, choices.read_options()?);
        if document.name().is_none() {
            document.set_name(name);
        }
        let preview = document.position(0).and_then(|_| Preview::of_document(&document, &options));
        let preview =
            preview.or_else(|| Preview::of_bytes(stops.as_deref().unwrap_or(file), &options));
        Ok(Problem {
            document,
            choices,
            preview,
            replicas: Vec::new(),
            snapshots: Snapshots::default(),
        })
    }

    /// How it was read, and what can be done with it, as JSON.
    pub fn reading(&self) -> String {
        let document = &self.document;
        let cities = 0..document.problem().cities();
        let names = cities.take(MOST_OFFERED).filter_map(|city| document.label(city));
        let formats =
            OutputFormat::EXTENSIONS.iter().filter(|(_, format)| format.check(document).is_ok());
        json!({
            "sentence": words::reading(document),
            "warnings": Vec::from_iter(document.warnings().iter().cloned().chain(self.choices.doubts(document))),
            "preview": self.preview,
            "names": Vec::from_iter(names),
            "formats": Vec::from_iter(formats.map(|(extension, _)| extension)),
            "isTimed": document.problem().timing().is_some(),
            "hasDistances": Ruler::new(document, None).is_of_distances(),
        })
        .to_string()
    }

    /// Searches to the end, posting each better tour on the way. Returns why and when it ended.
    pub fn search(&self) -> Result<String, String> {
        search::run(&self.document, &self.choices.settings()?)
            .map_err(|error| refusal(&error, &self.document))
    }

    /// Keeps a round's replicas, which come one after another.
    pub fn keep(&mut self, seconds: f64, replicas: &[usize]) {
        self.replicas = replicas.chunks(self.document.problem().stops()).map(Vec::from).collect();
        self.snapshots.offer(Duration::from_secs_f64(seconds), |_| self.replicas.clone());
    }

    /// A tour as the map and the list take it. Until it is the last, it comes with the latest replicas.
    pub fn route(
        &self,
        tour: &[usize],
        is_last: bool,
        has_replicas: bool,
        units: &str,
    ) -> Result<String, String> {
        let mut details = Details::default();
        details.is_passing = !is_last;
        details.units = match units {
            "km" => Some(Units::Km),
            "mi" => Some(Units::Mi),
            _ => None,
        };
        match (has_replicas, is_last) {
            (true, true) => details.snapshots = Some(&self.snapshots),
            (true, false) => details.tours = &self.replicas,
            (false, _) => {}
        }
        route_data(&self.report(tour)?, &details).map_err(|error| error.to_string())
    }

    /// A tour as the file that has this extension.
    pub fn write(&self, tour: &[usize], extension: &str) -> Result<Vec<u8>, String> {
        let known = OutputFormat::EXTENSIONS.iter().find(|(known, _)| *known == extension);
        let (_, format) = known.ok_or_else(|| format!("there is no format {extension}"))?;
        let mut file = Vec::new();
        format.write(&mut file, &self.report(tour)?).map_err(|error| error.to_string())?;
        Ok(file)
    }

    fn report<'a>(&'a self, tour: &'a [usize]) -> Result<Report<'a>, String> {
        Report::of_tour(&self.document, tour).map_err(|error| refusal(&error, &self.document))
    }
}

/// An error of the library, with the user's names and the option that would help.
fn refusal(error: &replitour::Error, document: &Document) -> String {
    let hint = words::hint(error, document).map(|hint| format!("; {hint}"));
    explain(error, document) + &hint.unwrap_or_default()
}
