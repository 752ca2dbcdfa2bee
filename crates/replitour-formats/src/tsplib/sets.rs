//! GTSP_SET_SECTION: the groups of a generalised problem, as GTSPLIB lists them.

use super::scanner::Scanner;
use crate::error::Result;
use crate::limits;
use crate::numbering::Numbering;

/// The cities of each set, from a scanner at the start of the section. A set is its own number, its
/// nodes and −1.
pub(super) fn read(mut scanner: Scanner, numbering: &Numbering) -> Result<Vec<Vec<usize>>> {
    let (mut sets, mut owners) = (Vec::new(), std::collections::HashMap::new());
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
