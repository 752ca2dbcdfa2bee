//! Lists that stand beside a matrix or bare points, and name their cities.

use std::cell::LazyCell;

use super::node::{Node, is_among};
use crate::document::Document;
use crate::error::{Result, quote};

/// These must hold a name for each city of a matrix beside them.
const STATED: &str = "labels names";
/// These name the cities if they hold as many texts.
const LIKELY: &str = "\
    cities citynames locations locationnames places placenames stops stopnames nodes nodenames \
    points addresses sites towns ids index";

struct NameList<'a> {
    key: String,
    items: Node<'a>,
    /// The object that has the list. It names only what that object holds.
    owner: Node<'a>,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    stated: Vec<NameList<'a>>,
    likely: Vec<NameList<'a>>,
}

impl<'a> Names<'a> {
    pub(super) fn note(&mut self, key: &str, items: Node<'a>, owner: Node<'a>) {
        let is_stated = is_among(key, STATED);
        if items.is_array() && (is_stated || is_among(key, LIKELY)) {
            let lists = if is_stated { &mut self.stated } else { &mut self.likely };
            lists.push(NameList { key: key.into(), items, owner });
        }
    }

    /// A name for each of these rows.
    pub(super) fn of_points(&self, rows: Node) -> Option<Vec<Node<'a>>> {
        // Counting takes a pass over the file, and most files have no names.
        let cities = LazyCell::new(|| rows.each().count());
        self.texts_for(rows).map(|(_, names)| names).find(|names| names.len() == *cities)
    }

    /// Stated names outrank those that the document has, which are of the roads in a reply.
    pub(super) fn label_matrix(&self, matrix: Node, document: &mut Document) -> Result<()> {
        let cities = document.problem().cities();
        let miscount =
            |names: &[Node]| format!("there are {} names for {cities} cities", names.len());
        let names = match self.stated.iter().rfind(|list| list.owner.holds(matrix)) {
            Some(list) => match list.items.items()? {
                names if names.len() == cities => names,
                names => return Err(list.items.error(miscount(&names))),
            },
            None if document.labels.is_some() => return Ok(()),
            None => match self.texts_for(matrix).min_by_key(|(_, names)| names.len() != cities) {
                Some((_, names)) if names.len() == cities => names,
                other => {
                    let doubt = other.map(|(key, names)| {
                        format!("{} was ignored: {}", quote(key), miscount(&names))
                    });
                    document.warnings.extend(doubt);
                    return Ok(());
                }
            },
        };
        document.labels = Some(names.into_iter().map(Node::text).collect());
        Ok(())
    }

    /// The lists of texts, or of objects with a name. Numbers would change what `--start 3` means.
    fn texts_for(&self, data: Node) -> impl Iterator<Item = (&str, Vec<Node<'a>>)> {
        let name = |item: Node<'a>| {
            let name = item.as_object().map_or(Some(item), |place| place.get("name"));
            name.filter(|name| name.is_string() && name.as_number().is_none())
        };
        let lists =
            self.stated.iter().chain(&self.likely).filter(move |list| list.owner.holds(data));
        lists.filter_map(move |list| {
            let names: Vec<Node> = list.items.each().map(name).collect::<Option<_>>()?;
            (!names.is_empty()).then_some((&*list.key, names))
        })
    }
}
