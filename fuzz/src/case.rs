//! An input of the fuzzer, as a file and the options with which a user reads it.

use replitour::{Metric, Minimise};
use replitour_formats::{Document, InputFormat, ReadOptions};

use crate::accepted;

/// A file, and all that the command's options can say about it.
#[derive(Clone, Default)]
pub struct Case<'a> {
    pub file: &'a [u8],
    pub options: ReadOptions,
    pub depart: Option<&'a str>,
    minimise: Option<Minimise>,
    allow_late: bool,
    revisit: bool,
    open: bool,
    /// Whether the second city is the start, and whether the last is the end.
    ends: [bool; 2],
    /// Whether the edge from the second city to the last is fixed, forbidden or a precedence.
    edge: [bool; 3],
}

/// One of these among an input's last bytes ends the file. Each byte after it turns on a switch, so
/// that the fuzzer can combine options, and keep them while it changes the file.
const MARK: u8 = b'`';
const MOST_SWITCHES: usize = 8;

const SWITCHES: &[fn(&mut Case)] = &[
    |case| case.options.header = Some(true),
    |case| case.options.header = Some(false),
    |case| case.options.decimal = "comma".parse().ok(),
    |case| case.options.delimiter = "space".parse().ok(),
    |case| case.options.sheet = Some("2".into()),
    |case| case.options.cost = "distance".parse().ok(),
    |case| case.assume(InputFormat::Points),
    |case| case.assume(InputFormat::Matrix),
    |case| case.assume(InputFormat::Edges),
    |case| case.assume(InputFormat::Vectors),
    |case| case.options.metric = Some(Metric::GreatCircle),
    |case| case.options.metric = Some(Metric::Manhattan),
    |case| case.options.metric = Some(Metric::Cosine),
    |case| case.options.metric = Some(Metric::Correlation),
    |case| case.options.metric = Some(Metric::Hamming),
    |case| case.give("name=1,x=2,y=3"),
    |case| case.give("lon=2,lat=2"),
    |case| case.give("name=2"),
    |case| case.give("from=2,to=1,cost=3"),
    |case| case.give("group=1"),
    |case| case.give("group=4,closes=5"),
    |case| case.give("x1=2,y1=1,x2=4,y2=3"),
    |case| case.give("name=1,opens=2,closes=3"),
    |case| case.give("opens=4,closes=4"),
    |case| case.give("service=2,after=3"),
    |case| case.options.missing = vec![0.0, -1.0],
    |case| case.options.directed = Some(true),
    |case| case.options.directed = Some(false),
    |case| case.options.strokes = true,
    |case| (case.options.strokes, case.options.keep_direction) = (true, true),
    |case| case.options.windows = true,
    |case| case.options.speed = "30km/h".parse().ok(),
    |case| case.options.speed = "2/min".parse().ok(),
    |case| case.options.speed = case.last_word().parse().ok(),
    |case| case.depart = Some("22:30"),
    |case| case.depart = Some(case.last_word()),
    |case| case.minimise = Some(Minimise::Finish),
    |case| case.allow_late = true,
    |case| case.revisit = true,
    |case| case.open = true,
    |case| case.ends[0] = true,
    |case| case.ends[1] = true,
    |case| case.edge[0] = true,
    |case| case.edge[1] = true,
    |case| case.edge[2] = true,
];

impl<'a> Case<'a> {
    /// The file is read as this format, or else as a switch says or as it looks.
    pub fn of(input: &'a [u8], format: Option<InputFormat>) -> Case<'a> {
        let mut tail = input.iter().rev().take(MOST_SWITCHES + 1);
        let (file, switches) = match tail.position(|&byte| byte == MARK) {
            Some(count) => (&input[..input.len() - count - 1], &input[input.len() - count..]),
            None => (input, &[][..]),
        };
        let mut case = Case { file, ..Case::default() };
        case.options.format = format;
        for &byte in switches {
            SWITCHES[usize::from(byte) % SWITCHES.len()](&mut case);
        }
        case
    }

    fn assume(&mut self, format: InputFormat) {
        self.options.format.get_or_insert(format);
    }

    fn give(&mut self, roles: &str) {
        self.options.columns = Some(roles.parse().unwrap());
    }

    fn last_word(&self) -> &'a str {
        let word = self.file.trim_ascii_end().rsplit(|byte| b",; \n".contains(byte)).next();
        word.and_then(|word| str::from_utf8(word).ok()).unwrap_or("")
    }

    /// Applies what the command does after reading, in its order. `None` if that is refused.
    pub fn constrain(&self, mut document: Document) -> Option<Document> {
        let problem = document.problem_mut();
        let last = problem.cities() - 1;
        let second = last.min(1);
        let outcomes = [
            self.revisit.then(|| problem.set_revisit(true)),
            self.ends[0].then(|| problem.set_start(second)),
            self.ends[1].then(|| problem.set_end(last)),
            self.edge[0].then(|| problem.fix(second, last)),
            self.edge[1].then(|| problem.forbid(second, last)),
            self.edge[2].then(|| problem.add_precedence(second, last)),
        ];
        if self.open {
            problem.set_open(true);
        }
        for outcome in outcomes.into_iter().flatten() {
            accepted(outcome.map_err(|error| replitour_formats::explain(&error, &document)))?;
        }
        accepted(document.schedule(self.depart, self.minimise, self.allow_late))?;
        Some(document)
    }
}
