//! Finds the problem among the members of an object, and tells of the others that matter.

use super::aside::{Aside, Bearing};
use super::form::{Content, Form};
use super::names::Names;
use super::node::{Member, Node, Object, is_among};
use super::{read_list, reply, shape, value};
use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::limits;
use crate::options::{InputFormat, ReadOptions};

/// How many objects deep the problem may lie. Each level takes another pass over its text.
const DEEPEST: usize = 4;
/// A message shows no more of a path than this.
const LONGEST_PATH: usize = 41;
/// The most warnings of members that were ignored.
const MOST_ASIDES: usize = 12;

/// These describe a picture or the file, though they may look like points.
const HARMLESS: &str = "\
    center centre centroid bounds bbox boundingbox extent viewport camera size scale offset range \
    resolution version schema";

/// A value that could be the problem.
struct Part<'a> {
    place: Place,
    node: Node<'a>,
    form: Form,
    content: Content,
}

#[derive(Clone, Default)]
struct Place {
    /// The keys from the top, joined by points.
    path: String,
    depth: usize,
    /// Whether the last key gets a warning of its own.
    is_aside: bool,
    /// Whether a key on the way, such as `vehicles`, says that these are not the stops.
    is_minor: bool,
}

impl Place {
    fn of(&self, key: &str, bearing: Option<Bearing>) -> Place {
        let point = if self.path.is_empty() { "" } else { "." };
        let is_minor =
            bearing.is_some_and(|bearing| !matches!(bearing, Bearing::Visits | Bearing::Point));
        Place {
            path: [&self.path, point, key]
                .iter()
                .flat_map(|part| part.chars())
                .take(LONGEST_PATH)
                .collect(),
            depth: self.depth + 1,
            is_aside: bearing.is_some(),
            is_minor: self.is_minor || is_minor,
        }
    }
}

impl Part<'_> {
    fn is_doubtful(&self) -> bool {
        self.content == Content::Unknown || self.place.is_minor
    }

    /// Less is better. An object's data lies a level below it, in its members.
    fn rank(&self) -> (bool, usize, Content) {
        (self.is_doubtful(), self.place.depth + usize::from(self.node.is_object()), self.content)
    }

    fn ties_with(&self, other: &Part) -> bool {
        (self.rank().0, self.rank().1) == (other.rank().0, other.rank().1)
    }

    /// The `--format` that would choose this.
    fn format(&self) -> Option<(InputFormat, &'static str)> {
        match self.content {
            Content::StatedCosts | Content::Costs => Some((InputFormat::Matrix, "matrix")),
            Content::Edges => Some((InputFormat::Edges, "edges")),
            Content::Points => Some((InputFormat::Points, "points")),
            Content::Unknown => None,
        }
    }

    /// Whether these are the places of the cities whose costs another part gives.
    fn locates(&self, document: &Document) -> bool {
        let problem = document.problem();
        let is_listed = matches!(self.form, Form::List | Form::Rows | Form::Named);
        self.content == Content::Points
            && problem.metric().is_none()
            && (!is_listed || self.node.values().count() == problem.cities())
    }

    fn name(&self) -> String {
        if self.place.path.is_empty() { "the outer object".into() } else { quote(&self.place.path) }
    }
}

pub(super) struct Survey<'a, 'o> {
    options: &'o ReadOptions,
    parts: Vec<Part<'a>>,
    asides: Vec<Aside<'a>>,
    names: Names<'a>,
}

impl<'a, 'o> Survey<'a, 'o> {
    pub(super) fn of(whole: Node<'a>, object: &Object<'a>, options: &'o ReadOptions) -> Self {
        let mut survey =
            Survey { options, parts: Vec::new(), asides: Vec::new(), names: Names::default() };
        survey.visit_object(whole, object, &Place::default());
        survey.parts.sort_by_key(Part::rank);
        survey
    }

    fn visit_object(&mut self, node: Node<'a>, object: &Object<'a>, place: &Place) {
        let mut others: Vec<&Member> = object.0.iter().collect();
        if let Some((form, mut content)) = value::of_object(object, self.options) {
            // One or two points in an inner object are more often a route's ends than all of it.
            if form == Form::Named && object.0.len() < if place.depth == 0 { 2 } else { 3 } {
                content = Content::Unknown;
            }
            if content != Content::Unknown {
                others = form.others(object, self.options);
            }
            self.parts.push(Part { place: place.clone(), node, form, content });
        }
        // An inner object with thousands of members is an index of something, and no wrapper.
        if place.depth > 0 && limits::check_keys(others.len()).is_err() {
            return;
        }
        if others.len() == object.0.len() {
            self.note_own_point(object, place);
        }
        for &(ref key, member) in others {
            self.names.note(key, member, node);
            self.visit_member(key, member, place);
        }
    }

    /// A wrapper may have coordinates itself, such as `depot_lat` and `depot_lon`.
    fn note_own_point(&mut self, wrapper: &Object<'a>, place: &Place) {
        if let Some((key, node)) = shape::first_coordinate(wrapper, self.options) {
            let path = place.of(key, None).path;
            self.asides.push(Aside { path, node: *node, bearing: Bearing::Point });
        }
    }

    fn visit_member(&mut self, key: &str, node: Node<'a>, owner: &Place) {
        if is_among(key, HARMLESS) {
            return;
        }
        let bearing = Bearing::of(key, node, self.options);
        let place = owner.of(key, bearing);
        let path = || place.path.clone();
        self.asides.extend(bearing.map(|bearing| Aside { path: path(), node, bearing }));
        let inner = if node.is_array() { self.visit_list(key, node, &place) } else { Some(node) };
        if let Some(inner) = inner.filter(|_| place.depth <= DEEPEST)
            && let Some(object) = inner.as_object()
        {
            self.visit_object(inner, &object, &place);
        }
    }

    /// Gives the item of a list of one result, which may be a wrapper too.
    fn visit_list(&mut self, key: &str, list: Node<'a>, place: &Place) -> Option<Node<'a>> {
        let (form, content) = value::of_list(list, key, self.options)?;
        self.parts.push(Part { place: place.clone(), node: list, form, content });
        (content == Content::Unknown).then(|| list.only_item())?
    }

    pub(super) fn read(mut self, whole: Node, object: &Object) -> Result<Document> {
        self.heed_format();
        // Beside data, a `code` may mean anything. An `error` still says that the data is partial.
        let is_sound = self.parts.first().is_some_and(|best| {
            best.content == Content::StatedCosts || object.get("error").is_none()
        });
        if !is_sound && let Some(error) = reply::failure(whole, object) {
            return Err(error);
        }
        match &self.parts[..] {
            [] => self.read_only_list(whole, object),
            [best, next, ..] if best.is_doubtful() && best.ties_with(next) => {
                self.read_only_list(whole, object)
            }
            [best, others @ ..] => self.read_best(best, others, object),
        }
    }

    /// Refuses if another part has as good a claim, and warns of those with a lesser one.
    fn read_best(&self, best: &Part, others: &[Part], outer: &Object) -> Result<Document> {
        let document = self.read_part(best, outer);
        let is_rival = |other: &&Part| {
            !other.is_doubtful()
                && !document.as_ref().is_ok_and(|document| other.locates(document))
                && other.node.text() != best.node.text()
        };
        let mut rivals: Vec<&Part> = others.iter().filter(is_rival).collect();
        let names = |parts: &[&Part]| list(parts.iter().map(|part| part.name()));
        if best.content != Content::StatedCosts && rivals.iter().any(|rival| best.ties_with(rival))
        {
            let (best, others, advice) = (best.name(), names(&rivals), advice(best, &rivals));
            return Err(Error::file(format!(
                "several members could be the problem: {best}, {others}; {advice}"
            )));
        }
        let mut document = document?;
        rivals.retain(|rival| !rival.place.is_aside);
        if !rivals.is_empty() {
            let (others, advice) = (names(&rivals), advice(best, &rivals));
            document.warnings.push(format!(
                "other members could be the problem, and were ignored: {others}; {advice}"
            ));
        }
        self.warn_of_asides(best, &mut document);
        Ok(document)
    }

    /// Keeps only the parts of the kind that the options ask for, if there are any.
    fn heed_format(&mut self) {
        let wanted = self.options.format.filter(|&format| format != InputFormat::Json);
        let wanted = wanted.or(self.options.metric.map(|_| InputFormat::Points));
        let fits =
            |part: &Part| !part.is_doubtful() && part.format().map(|(format, _)| format) == wanted;
        if self.parts.iter().any(fits) {
            self.parts.retain(fits);
        }
    }

    /// Where nothing stands out, an object's one list is read, if only to name its fault.
    fn read_only_list(&self, whole: Node, object: &Object) -> Result<Document> {
        let is_names = |list: Node| list.each().next().is_some_and(Node::is_string);
        let mut lists = object.0.iter().filter(|(_, node)| node.is_array() && !is_names(*node));
        if let (Some(&(_, only)), None) = (lists.next(), lists.next()) {
            return read_list(only, self.options);
        }
        let keys = list(object.0.iter().map(|(key, _)| quote(key)));
        Err(whole.error(format!(
            "the JSON is no matrix, routing service's reply, GeoJSON or list of points; its keys are: {keys}"
        )))
    }

    fn read_part(&self, part: &Part, outer: &Object) -> Result<Document> {
        let Part { node, form, content, .. } = *part;
        let mut document = if part.place.depth == 0 {
            form.read_object(node, outer, content, self.options)?
        } else {
            let is_unnamed = form == Form::Rows && content == Content::Points;
            let names = is_unnamed.then(|| self.names.of_points(node)).flatten();
            let mut document = form.read(node, content, names.as_deref(), self.options)?;
            document.source += &format!(", under {}", part.name());
            document
        };
        let has_own =
            matches!(form, Form::Keyed | Form::Named | Form::Split) && document.labels.is_some();
        if document.problem().metric().is_none() && !has_own {
            self.names.label_matrix(node, &mut document)?;
        }
        Ok(document)
    }

    fn warn_of_asides(&self, read: &Part, document: &mut Document) {
        let is_read = |aside: &Aside| {
            aside.node.holds(read.node) || (read.form == Form::Named && read.node.holds(aside.node))
        };
        let (mut last, mut warnings) = (None::<Node>, Vec::new());
        // Looking a name up takes a pass over the cities, so the members are few.
        for aside in self.asides.iter().filter(|aside| !is_read(aside)).take(10 * MOST_ASIDES) {
            if !last.is_some_and(|last| last.holds(aside.node))
                && let Some(warning) = aside.warning(document, self.options)
            {
                warnings.push(warning);
                last = Some(aside.node);
            }
        }
        document.warnings.extend(warnings.into_iter().take(MOST_ASIDES));
    }
}

/// How to have a rival read in place of the best part.
fn advice(best: &Part, rivals: &[&Part]) -> String {
    let other = rivals
        .iter()
        .filter_map(|rival| rival.format())
        .find(|&format| Some(format) != best.format());
    match best.format().zip(other) {
        Some(((_, own), (_, other))) => format!("choose with --format {own} or --format {other}"),
        None => "keep only the one that is meant, or join them".into(),
    }
}
