//! The types whose order matters: TSPLIB's SOP, and LKH's TSPTW and PDTSP.

use replitour::Timing;

use super::scanner::{Entry, Scanner};
use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::number;
use crate::numbering::Numbering;

pub(super) const TYPES: [&str; 3] = ["SOP", "TSPTW", "PDTSP"];

/// The sections with a row for each node, and what follows the node's number in it.
const SECTIONS: [(&str, &str); 3] = [
    ("TIME_WINDOW_SECTION", "its earliest and its latest time"),
    ("SERVICE_TIME_SECTION", "its service time"),
    (
        "PICKUP_AND_DELIVERY_SECTION",
        "its demand, earliest time, latest time, service time, pickup and delivery",
    ),
];
const WINDOWS: usize = 0;
const SERVICES: usize = 1;
const PAIRS: usize = 2;

const NO_LIMIT: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// What a file says of order and time. It is read last, when the nodes are known.
#[derive(Default)]
pub(super) struct Orders<'a> {
    /// A scanner at the start of each of the [`SECTIONS`].
    sections: [Option<Scanner<'a>>; 3],
    pub(super) depots: Option<Scanner<'a>>,
    /// The last of each keyword that only these types heed or refuse.
    keywords: Vec<Entry<'a>>,
    /// From an SOP's matrix, by the order of its rows.
    precedences: Vec<[usize; 2]>,
}

impl<'a> Orders<'a> {
    pub(super) fn note(&mut self, entry: Entry<'a>) {
        if matches!(&*entry.keyword, "SERVICE_TIME" | "CAPACITY" | "DISTANCE" | "RISK_THRESHOLD") {
            self.keywords.retain(|earlier| earlier.keyword != entry.keyword);
            self.keywords.push(entry);
        }
    }

    /// Where to keep the section of this name, if it is one of these.
    pub(super) fn section(&mut self, keyword: &str) -> Option<&mut Option<Scanner<'a>>> {
        Some(&mut self.sections[SECTIONS.iter().position(|(name, _)| *name == keyword)?])
    }

    /// In an SOP's matrix, −1 says that the column's node comes before the row's. So no edge leads
    /// that way.
    pub(super) fn take_precedences(&mut self, weights: &mut [f64]) {
        let cities = weights.len().isqrt();
        for (first, second) in (0..cities).flat_map(|a| (0..cities).map(move |b| (a, b))) {
            let weight = &mut weights[second * cities + first];
            if *weight == -1.0 {
                *weight = f64::INFINITY;
                self.precedences.push([first, second]);
            }
        }
    }

    /// Refuses the sections that a file of this TYPE cannot have.
    pub(super) fn check(&self, kind: &str) -> Result<()> {
        let mut sections = SECTIONS.iter().zip(&self.sections);
        match sections.find_map(|((name, _), start)| Some((name, start.as_ref()?))) {
            Some((name, start)) if !TYPES.contains(&kind) => Err(start
                .error(format!("{} is not supported unless TYPE is TSPTW or PDTSP", quote(name)))),
            _ => Ok(()),
        }
    }

    pub(super) fn add_to(&self, document: &mut Document, kind: &str, end: &Scanner) -> Result<()> {
        if let Some(entry) = self.keyword("DISTANCE").or(self.keyword("RISK_THRESHOLD")) {
            let cause = "is not supported; there is one tour, with no limit on its length or risk";
            return Err(end.error_in(entry, format!("{} {cause}", entry.keyword)));
        }
        let needed = match kind {
            "TSPTW" if self.sections[PAIRS].is_none() => Some(WINDOWS),
            "PDTSP" => Some(PAIRS),
            _ => None,
        };
        if let Some(section) = needed.filter(|&section| self.sections[section].is_none()) {
            return Err(end.error(format!("there is no {}", SECTIONS[section].0)));
        }
        let cities = document.problem().cities();
        let mut timing = Timing::default();
        (timing.windows, timing.service) = (vec![NO_LIMIT; cities], vec![0.0; cities]);
        let (depot, numbering) = (self.depot(&document.numbering, kind)?, &document.numbering);
        if let Some(entry) = self.keyword("SERVICE_TIME") {
            let cause = || format!("SERVICE_TIME {} is not a time", quote(entry.value));
            let time = end.number(entry.value).map_err(|_| end.error_in(entry, cause()))?;
            timing.service.fill(time);
            timing.service[depot] = 0.0;
        }
        let (pairs, load) = self.read_sections(numbering, &mut timing)?;
        self.check_capacity(load, end)?;
        let is_timed = kind == "TSPTW"
            || timing.windows.iter().any(|&window| window != NO_LIMIT)
            || timing.service.iter().any(|&time| time != 0.0);
        let problem = document.problem_mut();
        let mut precedences = self.precedences.iter().chain(&pairs);
        let outcome = (problem.set_start(depot))
            .and_then(|()| match kind {
                "SOP" if cities > 1 => problem.set_end(cities - 1),
                _ => Ok(()),
            })
            .and_then(|()| precedences.try_for_each(|&[a, b]| problem.add_precedence(a, b)))
            .and_then(|()| if is_timed { problem.set_timing(timing) } else { Ok(()) });
        let name = |city| format!("node {}", document.number(city));
        outcome.map_err(|error| Error::file(error.describe(name)))
    }

    fn keyword(&self, name: &str) -> Option<&Entry<'a>> {
        self.keywords.iter().find(|entry| entry.keyword == name)
    }

    /// Accepts only a capacity that holds the whole `load` at once, and so limits no tour.
    fn check_capacity(&self, load: f64, end: &Scanner) -> Result<()> {
        let Some(entry) = self.keyword("CAPACITY") else { return Ok(()) };
        if end.number(entry.value).is_ok_and(|capacity| capacity >= load) {
            return Ok(());
        }
        let cause = format!("is not supported unless it holds all the demands at once, {load}");
        Err(end.error_in(entry, format!("CAPACITY {} {cause}", quote(entry.value))))
    }

    fn depot(&self, numbering: &Numbering, kind: &str) -> Result<usize> {
        let Some(mut scanner) = self.depots.clone() else { return Ok(0) };
        let Some(word) = scanner.word().filter(|&word| word != "-1") else { return Ok(0) };
        let depot = scanner.city(word, numbering)?;
        if kind == "SOP" && depot != 0 {
            return Err(scanner.error("an SOP starts at its first node, and has no other depot"));
        }
        if scanner.word().is_some_and(|word| word != "-1") {
            return Err(scanner.error("several depots are not supported; there is one tour"));
        }
        Ok(depot)
    }

    /// Fills in the times, and gives each pickup with its delivery, and the most that may be aboard.
    fn read_sections(
        &self,
        numbering: &Numbering,
        timing: &mut Timing,
    ) -> Result<(Vec<[usize; 2]>, f64)> {
        let (mut collected, mut delivered) = (0.0, 0.0);
        let (mut pairs, cities) = (Vec::new(), timing.windows.len());
        let window = |scanner: &Scanner, opens, closes| {
            let is_open = number::means_no_edge(closes);
            let window = [
                scanner.number(opens)?,
                if is_open { f64::INFINITY } else { scanner.number(closes)? },
            ];
            if window[1] < window[0] {
                let cause = format!("the window closes at {closes}, before it opens at {opens}");
                return Err(scanner.error(cause));
            }
            Ok(window)
        };
        self.each_row(PAIRS, numbering, cities, |scanner, city, words| {
            let [demand, opens, closes, service, pickup, delivery] = words;
            let demand = scanner.number(demand)?;
            *(if demand > 0.0 { &mut collected } else { &mut delivered }) += demand.abs();
            // A file with no windows has zeros in their place.
            let stated = Some(window(scanner, opens, closes)?).filter(|&window| window != [0.0; 2]);
            timing.windows[city] = stated.unwrap_or(NO_LIMIT);
            let stated = Some(scanner.number(service)?).filter(|&time| time != 0.0);
            timing.service[city] = stated.unwrap_or(timing.service[city]);
            if scanner.node(pickup)? != 0 {
                pairs.push([scanner.city(pickup, numbering)?, city]);
            }
            if scanner.node(delivery)? != 0 {
                pairs.push([city, scanner.city(delivery, numbering)?]);
            }
            Ok(())
        })?;
        self.each_row(WINDOWS, numbering, cities, |scanner, city, [opens, closes]| {
            timing.windows[city] = window(scanner, opens, closes)?;
            Ok(())
        })?;
        self.each_row(SERVICES, numbering, cities, |scanner, city, [service]| {
            timing.service[city] = scanner.number(service)?;
            Ok(())
        })?;
        Ok((pairs, f64::max(collected, delivered)))
    }

    /// Reads a section, if the file has it. Each node has a row, unless it only has no service.
    fn each_row<const WORDS: usize>(
        &self,
        section: usize,
        numbering: &Numbering,
        cities: usize,
        mut take: impl FnMut(&Scanner, usize, [&'a str; WORDS]) -> Result<()>,
    ) -> Result<()> {
        let Some(start) = &self.sections[section] else { return Ok(()) };
        let ((name, content), mut scanner) = (SECTIONS[section], start.clone());
        let mut is_listed = vec![false; cities];
        while let Some(word) = scanner.word() {
            if word == "-1" && !scanner.clone().has_data() {
                break;
            }
            let city = scanner.city(word, numbering)?;
            if std::mem::replace(&mut is_listed[city], true) {
                return Err(scanner.error(format!("node {word} is listed twice")));
            }
            let words =
                Vec::from_iter(std::iter::from_fn(|| scanner.word_on_line()).take(WORDS + 1));
            let cause = || format!("a line of {name} holds a node and {content}");
            take(&scanner, city, words.try_into().map_err(|_| scanner.error(cause()))?)?;
        }
        let absent = is_listed.iter().position(|&is_listed| !is_listed && section != SERVICES);
        absent.map_or(Ok(()), |city| {
            Err(start.error(format!("{name} has no line for node {}", numbering.number(city))))
        })
    }
}
