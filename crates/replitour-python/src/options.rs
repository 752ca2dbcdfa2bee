//! Keywords to settings. A keyword whose value is `None` keeps its default.

use std::fmt::Display;
use std::str::FromStr;
use std::time::Duration;

use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use replitour::paper::{Coupling, Moves};
use replitour::{Effort, Method, Metric, Minimise, Settings, Timing};
use replitour_formats::ReadOptions;

use crate::errors::refuse;

const AIMS: [(&str, Minimise); 2] = [("travel", Minimise::Travel), ("finish", Minimise::Finish)];
const EFFORTS: [(&str, Effort); 3] =
    [("quick", Effort::Quick), ("normal", Effort::Normal), ("thorough", Effort::Thorough)];
const METHODS: [(&str, Method); 4] =
    [("auto", Method::Auto), ("kopt", Method::Kopt), ("gdc", Method::Gdc), ("rib", Method::Rib)];
const MOVES: [(&str, Moves); 2] = [("descent", Moves::Descent), ("random", Moves::Random)];
const COUPLINGS: [(&str, Coupling); 2] =
    [("average", Coupling::Average), ("random", Coupling::Random)];

const COUNT: &str = "a whole number from 0 to 2**64 - 1";
const POSITIVE: &str = "a whole number, 1 or more";
const NUMBER: &str = "a number";
const FLAG: &str = "True or False";

pub(crate) fn settings(keywords: &Bound<'_, PyDict>) -> PyResult<Settings> {
    let mut settings = Settings::default();
    let mut moves = None;
    for keyword in given(keywords)? {
        let paper = &mut settings.paper;
        match keyword.name.as_str() {
            "effort" => settings.effort = Some(keyword.choice(&EFFORTS)?),
            "time_limit" => settings.time_limit = Some(keyword.duration()?),
            "target" => settings.target = Some(keyword.get(NUMBER)?),
            "seed" => settings.seed = keyword.get(COUNT)?,
            "threads" => settings.threads = Some(keyword.get(POSITIVE)?),
            "replicas" => settings.replicas = Some(keyword.get(POSITIVE)?),
            "bound" => settings.bound = keyword.get(FLAG)?,
            "prove" => settings.prove = keyword.get(FLAG)?,
            "method" => settings.method = keyword.choice(&METHODS)?,
            "k" => paper.k = keyword.get("2 or 3")?,
            "moves" => moves = Some(keyword.choice(&MOVES)?),
            "initial_steps" => {
                (paper.initial_steps, paper.moves) = (keyword.get(COUNT)?, Moves::Random);
            }
            "round_steps" => {
                (paper.round_steps, paper.moves) = (keyword.get(COUNT)?, Moves::Random)
            }
            "rounds" => paper.rounds = Some(keyword.get(COUNT)?),
            "tolerance" => paper.tolerance = Some(keyword.get(NUMBER)?),
            "drift" => paper.drift = Some(keyword.get(NUMBER)?),
            "coupling" => paper.coupling = keyword.choice(&COUPLINGS)?,
            _ => return Err(keyword.unknown()),
        }
    }
    settings.paper.moves = moves.unwrap_or(settings.paper.moves);
    Ok(settings)
}

pub(crate) fn reading(keywords: &Bound<'_, PyDict>) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default();
    for keyword in given(keywords)? {
        match keyword.name.as_str() {
            "format" => options.format = Some(keyword.parse()?),
            "metric" => options.metric = Some(keyword.choice(&Metric::NAMES)?),
            "columns" => options.columns = Some(keyword.parse()?),
            "delimiter" => options.delimiter = Some(keyword.parse()?),
            "decimal" => options.decimal = Some(keyword.parse()?),
            "encoding" => options.encoding = Some(keyword.parse()?),
            "header" => options.header = Some(keyword.get(FLAG)?),
            "sheet" => options.sheet = Some(keyword.value.to_string()),
            "cost" => options.cost = Some(keyword.parse()?),
            "missing" => {
                let one = keyword.value.extract().map(|cost| vec![cost]);
                options.missing =
                    one.or_else(|_: PyErr| keyword.get("a number, or a list of them"))?;
            }
            "directed" => options.directed = Some(keyword.get(FLAG)?),
            "strokes" => options.strokes = keyword.get(FLAG)?,
            "keep_direction" => options.keep_direction = keyword.get(FLAG)?,
            "windows" => options.windows = keyword.get(FLAG)?,
            "speed" => options.speed = Some(keyword.parse()?),
            _ => return Err(keyword.unknown()),
        }
    }
    Ok(options)
}

/// All times are numbers in the costs' unit.
pub(crate) fn timing(earlier: Option<Timing>, keywords: &Bound<'_, PyDict>) -> PyResult<Timing> {
    let mut timing = earlier.unwrap_or_default();
    for keyword in given(keywords)? {
        match keyword.name.as_str() {
            "windows" => timing.windows = keyword.get("pairs of numbers")?,
            "service" => timing.service = keyword.get("numbers")?,
            "depart" => timing.depart = Some(keyword.get(NUMBER)?),
            _ => return Err(keyword.unknown()),
        }
    }
    Ok(timing)
}

/// The departure as text, what to minimise, and whether a route may be late.
pub(crate) fn aims(
    keywords: &Bound<'_, PyDict>,
) -> PyResult<(Option<String>, Option<Minimise>, bool)> {
    let (mut depart, mut minimise, mut allow_late) = (None, None, false);
    for keyword in given(keywords)? {
        match keyword.name.as_str() {
            "depart" => depart = Some(keyword.get("a string")?),
            "minimise" => minimise = Some(keyword.choice(&AIMS)?),
            "allow_late" => allow_late = keyword.get(FLAG)?,
            _ => return Err(keyword.unknown()),
        }
    }
    Ok((depart, minimise, allow_late))
}

struct Keyword<'py> {
    name: String,
    value: Bound<'py, PyAny>,
}

fn given<'py>(keywords: &Bound<'py, PyDict>) -> PyResult<Vec<Keyword<'py>>> {
    let given = keywords.iter().filter(|(_, value)| !value.is_none());
    given.map(|(name, value)| Ok(Keyword { name: name.extract()?, value })).collect()
}

impl<'py> Keyword<'py> {
    fn get<T: FromPyObjectOwned<'py>>(&self, expected: &str) -> PyResult<T> {
        self.value.extract().map_err(|_| self.wrong(expected))
    }

    fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> PyResult<T> {
        let text = self.value.extract::<String>().unwrap_or_default();
        let chosen = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&text));
        chosen.map(|choice| choice.1).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("'{name}'")).collect();
            self.wrong(&format!("one of {}", names.join(", ")))
        })
    }

    fn parse<T: FromStr<Err: Display>>(&self) -> PyResult<T> {
        let text: String = self.get("a string")?;
        text.parse().map_err(|cause| refuse(format!("{}: {cause}", self.name)))
    }

    fn duration(&self) -> PyResult<Duration> {
        let expected = "a finite number of seconds, 0 or more";
        Duration::try_from_secs_f64(self.get(expected)?).map_err(|_| self.wrong(expected))
    }

    fn wrong(&self, expected: &str) -> PyErr {
        refuse(format!("{} must be {expected}, not {:?}", self.name, self.value))
    }

    fn unknown(&self) -> PyErr {
        PyTypeError::new_err(format!("unexpected keyword argument '{}'", self.name))
    }
}
