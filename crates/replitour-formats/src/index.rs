//! Finds many cities by what they are called, where `Document::find_city` would take a pass each.

use std::collections::HashMap;

use crate::document::Document;
use crate::number::node_number;
use crate::strings::{fold, without_point_zero};

/// The cities of one name.
#[derive(Clone, Copy)]
pub(crate) enum Named {
    One(usize),
    Several,
}

pub(crate) struct Index<'d> {
    pub(crate) document: &'d Document,
    exact: HashMap<&'d str, Named>,
    /// The same, in any case and spacing.
    folded: HashMap<String, Named>,
}

impl<'d> Index<'d> {
    pub(crate) fn of(document: &'d Document) -> Index<'d> {
        let (mut exact, mut folded) = (HashMap::new(), HashMap::new());
        let labels = document.labels.iter().flat_map(|labels| labels.iter().map(str::trim));
        for (city, label) in labels.enumerate().filter(|(_, label)| !label.is_empty()) {
            let again = |named: &mut Named| *named = Named::Several;
            exact.entry(label).and_modify(again).or_insert(Named::One(city));
            folded.entry(fold(label)).and_modify(again).or_insert(Named::One(city));
        }
        Index { document, exact, folded }
    }

    /// Whether the user calls the cities by nothing but their order. The names in a routing
    /// service's reply are the service's.
    pub(crate) fn is_nameless(&self) -> bool {
        (self.exact.is_empty() || self.document.is_by_road) && !self.document.is_from_edges
    }

    pub(crate) fn named(&self, cell: &str) -> Option<Named> {
        // An apostrophe keeps a spreadsheet from taking a name for a formula.
        let spellings = [cell, without_point_zero(cell), cell.strip_prefix('\'').unwrap_or(cell)];
        let exact = spellings.iter().find_map(|name| self.exact.get(name));
        exact.or_else(|| self.folded.get(&fold(cell))).copied()
    }

    pub(crate) fn numbered(&self, cell: &str) -> Option<usize> {
        self.document.numbering.city(node_number(cell)?)
    }

    pub(crate) fn knows(&self, cell: &str) -> bool {
        self.named(cell).is_some() || self.numbered(cell).is_some()
    }
}
