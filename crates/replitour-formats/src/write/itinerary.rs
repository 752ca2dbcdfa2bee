//! A tour spelled out: its legs, the cities passed on each, and how each stroke is drawn.

use std::io;

use replitour::{Problem, Route};

use super::{Report, earlier};
use crate::headings::is_plain_axis;
use crate::strokes::is_ring;

/// A report with its route, which takes shortest paths or a choice of entries to find.
///
/// A *place* is a stop's index in the tour.
#[doc(hidden)]
#[derive(Debug)]
pub struct Itinerary<'a> {
    pub(super) report: Report<'a>,
    pub(super) route: Route,
    /// Where in the walk each leg begins, and where the last one ends.
    reached: Vec<usize>,
}

pub(super) fn has_rings(problem: &Problem) -> bool {
    (0..problem.cities()).map_while(|city| problem.stroke(city)).any(is_ring)
}

impl<'a> Report<'a> {
    /// Spells the tour out. It fails only for a solution of another problem.
    #[doc(hidden)]
    pub fn itinerary(&self) -> io::Result<Itinerary<'a>> {
        let problem = self.document.problem();
        let route = match self.entries {
            Some(entries) => problem.route_entering(self.tour, entries),
            None => problem.route(self.tour),
        };
        let route = route.map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))?;
        Ok(Itinerary::new(*self, route))
    }
}

impl<'a> Itinerary<'a> {
    fn new(report: Report<'a>, route: Route) -> Self {
        // A shortest path ends when it first reaches its goal.
        let mut walk = route.walk.iter().flatten().enumerate();
        let arrive = |stop| Some(walk.find(|&(_, &city)| city == stop)?.0);
        let reached = ends(report).map_while(arrive).collect();
        Itinerary { report, route, reached }
    }

    /// How many cities or vertices must be looked at, beyond the stops, to spell out a good tour.
    pub fn work(problem: &Problem) -> usize {
        let strokes = (0..problem.cities()).map_while(|city| problem.stroke(city));
        if problem.revisits() { problem.cities() } else { strokes.map(<[_]>::len).sum() }
    }

    /// The report that this spells out.
    pub fn report(&self) -> &Report<'a> {
        &self.report
    }

    /// The cost from each stop to the next.
    pub fn legs(&self) -> &[f64] {
        &self.route.legs
    }

    /// Every city that is passed, with the first again at the end of a loop.
    pub fn passed(&self) -> Vec<usize> {
        self.route.walk.clone().unwrap_or_else(|| ends(self.report).collect())
    }

    /// The place of the stop that is made at this step of [`passed`](Self::passed), if one is. The
    /// place after the last is a loop's return.
    pub(super) fn stop_at(&self, step: usize) -> Option<usize> {
        if self.route.walk.is_some() { self.reached.binary_search(&step).ok() } else { Some(step) }
    }

    /// The cities between a stop and the next.
    fn via(&self, place: usize) -> &[usize] {
        match (&self.route.walk, self.reached.get(place..place + 2)) {
            (Some(walk), Some(&[from, to])) => &walk[from + 1..to],
            _ => &[],
        }
    }

    /// The names of the cities between a stop and the next, as in `Mill > Quay`.
    pub(super) fn via_names(&self, place: usize) -> String {
        let name = |&city: &usize| self.report.document.name_or_number(city);
        self.via(place).iter().map(name).collect::<Vec<_>>().join(" > ")
    }

    /// What a list for people says of a stop: how late it is, the way to it, or how to draw it. The
    /// place after the last is a loop's return.
    pub fn remark(&self, place: usize) -> String {
        match (self.lateness(place), self.way(place)) {
            (None, way) => way,
            (Some(late), way) if way.is_empty() => format!("{late} late"),
            (Some(late), way) => format!("{late} late, {way}"),
        }
    }

    fn way(&self, place: usize) -> String {
        let via = place.checked_sub(1).map(|before| self.via_names(before)).unwrap_or_default();
        if !via.is_empty() {
            return format!("via {}", via.replace(char::is_control, " "));
        }
        match (place < self.report.tour.len()).then(|| self.ring_entry(place)) {
            Some(Some(entry)) => format!("from vertex {entry}"),
            Some(None) if self.is_reversed(place) => "reversed".into(),
            _ => String::new(),
        }
    }

    /// The input's columns that tell a reader more than a stop's name and place do, each as its
    /// heading and a cell for each stop.
    pub fn own_columns(&self) -> Vec<(String, Vec<&'a str>)> {
        let Report { document, tour, .. } = self.report;
        let Some(records) = &document.records else { return Vec::new() };
        let is_carried = earlier::is_carried(document, records);
        let mut is_shown =
            Vec::from_iter(records.headings.iter().enumerate().map(|(at, heading)| {
                let is_axis = document.position(0).is_some() && is_plain_axis(heading);
                is_carried(at) && !is_axis && !earlier::is_added(heading)
            }));
        for &column in records.measured.iter().chain(&records.name) {
            is_shown.get_mut(column).into_iter().for_each(|is_shown| *is_shown = false);
        }
        let shown = (0..is_shown.len()).filter(|&column| is_shown[column]);
        let mut columns = Vec::from_iter(shown.map(|column| (records.title(column), Vec::new())));
        if !columns.is_empty() {
            for &city in tour {
                let cells = records.row(city).zip(&is_shown).filter(|(_, is_shown)| **is_shown);
                columns.iter_mut().zip(cells).for_each(|(column, (cell, _))| column.1.push(cell));
            }
        }
        columns.retain(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()));
        columns
    }

    /// Whether a stop is a stroke that is drawn backwards.
    pub fn is_reversed(&self, place: usize) -> bool {
        self.route.reversed.as_ref().is_some_and(|reversed| reversed[place])
    }

    /// The vertex at which a stop is entered, if it is a closed stroke.
    pub(super) fn ring_entry(&self, place: usize) -> Option<usize> {
        Some(self.route.entries.as_ref().filter(|_| is_ring(self.stroke(place)))?[place])
    }

    /// A stroke's vertices in the order in which the pen meets them. Any other stop has none.
    pub fn drawn(&self, place: usize) -> Vec<[f64; 2]> {
        let stroke = self.stroke(place);
        match self.ring_entry(place) {
            Some(entry @ 1..) => [&stroke[entry..], &stroke[1..=entry]].concat(),
            _ if self.is_reversed(place) => stroke.iter().rev().copied().collect(),
            _ => stroke.to_vec(),
        }
    }

    /// Whether each of those vertices is a latitude and a longitude.
    pub fn is_drawn_on_earth(&self) -> bool {
        super::strokes::are_on_earth(self.report.document)
    }

    fn stroke(&self, place: usize) -> &'a [[f64; 2]] {
        self.report.document.problem().stroke(self.report.tour[place]).unwrap_or_default()
    }
}

/// The stops in visiting order, with the first again at the end of a loop.
fn ends<'a>(report: Report<'a>) -> impl Iterator<Item = usize> + 'a {
    let back = report.tour.first().filter(|_| report.document.problem().is_closed());
    report.tour.iter().chain(back).copied()
}
