//! The page's controls, each named and spelt as the command's option is.

use std::collections::HashMap;
use std::fmt::Display;
use std::str::FromStr;

use replitour::{Effort, Metric, Minimise, Problem, Settings};
use replitour_formats::{Columns, Document, Preview, ReadOptions, read, read_stops};

use crate::refusal;

const EFFORTS: [(&str, Effort); 2] = [("quick", Effort::Quick), ("thorough", Effort::Thorough)];
const ANSWERS: [(&str, bool); 2] = [("yes", true), ("no", false)];

/// A control that is empty or not ticked is left out.
pub(crate) struct Choices(HashMap<String, String>);

impl Choices {
    pub(crate) fn parse(json: &str) -> Result<Choices, String> {
        serde_json::from_str(json).map(Choices).map_err(|error| error.to_string())
    }

    pub(crate) fn read_options(&self) -> Result<ReadOptions, String> {
        let mut options = ReadOptions::default();
        options.format = self.parsed("format")?;
        options.metric = self.among("metric", &Metric::NAMES);
        options.columns = self.parsed("columns")?;
        options.delimiter = self.parsed("delimiter")?;
        options.decimal = self.parsed("decimal")?;
        options.encoding = self.parsed("encoding")?;
        options.header = self.among("header", &ANSWERS);
        options.sheet = self.parsed("sheet")?;
        options.cost = self.parsed("cost")?;
        options
            .missing
            .extend(self.parsed::<f64>("missing").map_err(|_| "--missing must be a number")?);
        options.directed = self.among("directed", &ANSWERS);
        options.strokes = self.has("strokes");
        options.keep_direction = self.has("keep-direction");
        options.windows = self.has("windows");
        options.speed = self.parsed("speed")?;
        let untimed = self.get("untimed").into_iter().flat_map(|columns| columns.split(','));
        options.untimed = untimed.filter_map(|column| column.parse().ok()).collect();
        Ok(options)
    }

    /// The whole problem, by the same steps as the command takes.
    pub(crate) fn read(&self, file: &[u8], stops: Option<&[u8]>) -> Result<Document, String> {
        let mut options = self.read_options()?;
        // Columns are chosen in the preview, so they count as it splits them.
        if options.columns.is_some() && stops.is_none() {
            options.delimiter = options.delimiter.or_else(|| Preview::delimiter(file, &options));
        }
        let stops = stops.map(|table| (table, options.take_for_stops(file)));
        let mut document = read(file, &options).map_err(|error| error.to_string())?;
        if let Some((table, options)) = stops {
            read_stops(table, &mut document, &options).map_err(about("stops"))?;
        }
        if self.has("revisit") {
            let outcome = document.problem_mut().set_revisit(true);
            outcome.map_err(|error| about("revisit")(refusal(&error, &document)))?;
        }
        if self.has("open") {
            document.problem_mut().set_open(true);
        }
        self.set_end(&mut document, "start", Problem::set_start)?;
        self.set_end(&mut document, "end", Problem::set_end)?;
        let minimise = self.among("minimise", &[("finish", Minimise::Finish)]);
        let outcome = document.schedule(self.get("depart"), minimise, self.has("allow-late"));
        outcome.map_err(|error| error.to_string())?;
        Ok(document)
    }

    /// A warning for each end that could have meant another city.
    pub(crate) fn doubts(&self, document: &Document) -> Vec<String> {
        let is_settled = self
            .parsed("columns")
            .ok()
            .flatten()
            .is_some_and(|given: Columns| given.names_cities());
        let doubt = |option| Some(about(option)(document.doubt_about(self.get(option)?)?));
        ["start", "end"].into_iter().filter(|_| !is_settled).filter_map(doubt).collect()
    }

    pub(crate) fn settings(&self) -> Result<Settings, String> {
        let mut settings = Settings::default();
        settings.effort = self.among("effort", &EFFORTS);
        let seed =
            self.parsed("seed").map_err(|_| "--seed must be a whole number, and not negative")?;
        settings.seed = seed.unwrap_or(settings.seed);
        Ok(settings)
    }

    fn set_end(
        &self,
        document: &mut Document,
        option: &str,
        set: fn(&mut Problem, usize) -> Result<(), replitour::Error>,
    ) -> Result<(), String> {
        let Some(name) = self.get(option) else { return Ok(()) };
        // The page shows a stop that has no name of its own as `#3`.
        let numbered =
            |error| name.strip_prefix('#').map_or(Err(error), |number| document.find_city(number));
        let city = document.find_city(name).or_else(numbered).map_err(about(option))?;
        set(document.problem_mut(), city).map_err(|error| about(option)(refusal(&error, document)))
    }

    fn get(&self, option: &str) -> Option<&str> {
        self.0.get(option).map(String::as_str)
    }

    fn has(&self, option: &str) -> bool {
        self.0.contains_key(option)
    }

    fn parsed<T: FromStr<Err: Display>>(&self, option: &str) -> Result<Option<T>, String> {
        self.get(option).map(str::parse).transpose().map_err(about(option))
    }

    /// What a menu's word stands for. Its default has no entry.
    fn among<T: Copy>(&self, option: &str, meanings: &[(&str, T)]) -> Option<T> {
        meanings.iter().find(|(word, _)| Some(*word) == self.get(option)).map(|found| found.1)
    }
}

/// Puts the option at fault before a message.
fn about<E: Display>(option: &str) -> impl Fn(E) -> String {
    move |error| format!("--{option}: {error}")
}
