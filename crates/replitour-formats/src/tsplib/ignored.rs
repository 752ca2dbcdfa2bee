//! The parts of a TSPLIB file that are passed over, and which of them the user should hear of.

use super::scanner::Scanner;
use crate::document::Document;
use crate::error::{list, quote};
use crate::number::node_number;

/// These only describe the file, or its best known tour.
const HARMLESS: &str = "\
    COMMENT NODE_COORD_TYPE DISPLAY_DATA_TYPE AUTHOR DATE SOURCE BEST_KNOWN OPTIMUM";

/// These belong to problems with loads, times or groups, as TSPLIB, LKH-3 and GTSPLIB have them.
const CONSTRAINTS: &str = "\
    CAPACITY DEMAND_DIMENSION DISTANCE GTSP_SETS RISK_THRESHOLD SERVICE_TIME TIME_WINDOW \
    TIME_WINDOWS";

/// More than a message has room for.
const MOST_KEPT: usize = 20;

#[derive(Default)]
pub(super) struct Ignored {
    constraints: Vec<String>,
    unknown: Vec<String>,
    depots: Vec<String>,
    /// The first keyword after `EOF` that holds or announces data.
    after_end: Option<String>,
}

impl Ignored {
    pub(super) fn keyword(&mut self, keyword: &str) {
        let is_in = |known: &str| known.split(' ').any(|other| other == keyword);
        if is_in(CONSTRAINTS) {
            keep(&mut self.constraints, keyword);
        } else if !is_in(HARMLESS) {
            keep(&mut self.unknown, keyword);
        }
    }

    /// Reads the body of a DEPOT_SECTION.
    pub(super) fn depots(&mut self, scanner: &mut Scanner) {
        let words = std::iter::from_fn(|| scanner.word());
        words.filter(|&word| word != "-1").for_each(|word| keep(&mut self.depots, word));
    }

    /// Takes back what a type with windows or precedences does heed.
    pub(super) fn heed_order(&mut self) {
        self.depots.clear();
        self.constraints.retain(|keyword| !matches!(&**keyword, "SERVICE_TIME" | "CAPACITY"));
    }

    /// Looks past `EOF`, where a section or a second problem may have been appended.
    pub(super) fn rest(&mut self, mut scanner: Scanner) {
        while self.after_end.is_none() && !scanner.is_done() {
            let Ok(entry) = scanner.entry() else { return };
            let section = entry.filter(|entry| entry.is_section());
            self.after_end = section.map(|entry| entry.keyword);
        }
    }

    pub(super) fn warnings(&self, document: &Document) -> Vec<String> {
        let constraints = self.constraints.iter().map(|keyword| {
            format!("the keyword {} was ignored, so the tour need not respect it", quote(keyword))
        });
        let unknown = self
            .unknown
            .iter()
            .map(|keyword| format!("the keyword {} was ignored", quote(keyword)));
        let after_end =
            self.after_end.iter().filter(|&section| section != "TOUR_SECTION").map(|section| {
                format!("all that follows EOF was ignored, such as {}", quote(section))
            });
        constraints.chain(self.depot_warning(document)).chain(after_end).chain(unknown).collect()
    }

    /// A tour starts at the first node anyway, so a depot there changes nothing.
    fn depot_warning(&self, document: &Document) -> Option<String> {
        let advice = match &self.depots[..] {
            [] => return None,
            [depot] => match node_number(depot).and_then(|node| document.numbering.city(node)) {
                Some(0) => return None,
                Some(city) => {
                    format!("to start at its node, pass --start {}", document.number(city))
                }
                None => format!("{} is no node, and --start sets the first stop", quote(depot)),
            },
            depots => {
                let depots = list(depots.iter().map(|depot| quote(depot)));
                format!("one tour visits all of {depots}, and --start sets its first stop")
            }
        };
        Some(format!("DEPOT_SECTION was ignored; {advice}"))
    }
}

fn keep(words: &mut Vec<String>, word: &str) {
    if words.len() < MOST_KEPT && !words.iter().any(|other| other == word) {
        words.push(word.into());
    }
}
