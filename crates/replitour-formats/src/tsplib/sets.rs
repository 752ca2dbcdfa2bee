//! GTSP_SET_SECTION: the groups of a generalised problem, as GTSPLIB lists them.

use std::collections::HashMap;

use super::ignored::Ignored;
use super::scanner::{Entry, Scanner};
use crate::document::Document;
use crate::error::{Result, quote};
use crate::limits;
use crate::number::node_number;
use crate::numbering::Numbering;

/// What a file says of its sets. They are read last, when the nodes are known.
#[derive(Default)]
pub(super) struct Sets<'a> {
    /// GTSP_SETS.
    pub(super) count: Option<Entry<'a>>,
    /// A scanner at the start of the section.
    pub(super) section: Option<Scanner<'a>>,
}

impl Sets<'_> {
    /// Makes groups of the sets, if there are any, and gives a warning of nodes that are in none.
    pub(super) fn add_to(
        &self,
        document: &mut Document,
        ignored: &mut Ignored,
    ) -> Result<Option<String>> {
        let Some(start) = &self.section else {
            self.count.iter().for_each(|entry| ignored.keyword(&entry.keyword));
            return Ok(None);
        };
        let sets = read(start.clone(), &document.numbering)?;
        let is_wrong = |entry: &&Entry| node_number(&entry.word()) != Some(sets.len() as u64);
        if let Some(entry) = self.count.as_ref().filter(is_wrong) {
            let (stated, found) = (quote(entry.value), sets.len());
            let cause = format!("GTSP_SETS is {stated}, but GTSP_SET_SECTION lists {found} sets");
            return Err(start.error_in(entry, cause));
        } else if sets.is_empty() {
            return Err(start.error("GTSP_SET_SECTION is empty"));
        }
        let unset = document.problem().cities() - sets.iter().map(Vec::len).sum::<usize>();
        document.problem_mut().set_groups(sets)?;
        let doubt = || format!("nodes that are in no set are not visited: there are {unset}");
        Ok((unset > 0).then(doubt))
    }
}

/// The cities of each set, from a scanner at the start of the section. A set is its own number, its
/// nodes and −1.
fn read(mut scanner: Scanner, numbering: &Numbering) -> Result<Vec<Vec<usize>>> {
    let (mut sets, mut owners) = (Vec::new(), HashMap::new());
    while let Some(word) = scanner.word() {
        if word == "-1" && !scanner.clone().has_data() {
            break;
        }
        let (number, mut set) = (scanner.node(word)?, Vec::new());
        while let Some(word) = scanner.word().filter(|&word| word != "-1") {
            let city = scanner.city(word, numbering)?;
            if let Some(owner) = owners.insert(city, number) {
                return Err(scanner.error(format!(
                    "node {word} is in set {owner}, and again in set {number}; each set ends with -1"
                )));
            }
            set.push(city);
        }
        if set.is_empty() {
            return Err(scanner.error(format!("set {number} has no nodes")));
        }
        limits::push(&mut sets, set)?;
    }
    Ok(sets)
}
