//! A problem with choices, in the one form that their search knows.

use std::collections::BTreeMap;
use std::ops::Range;

use super::fares::{Fares, Node, Passage};
use crate::Problem;
use crate::lists::Lists;
use crate::problem::strokes::Strokes;
use crate::random::Random;
use crate::search::exact::MOST_PIECES;
use crate::task::City;

/// A piece, and the passage through it in the direction of travel.
pub(super) type Visit = (City, Passage);

/// A loop through *pieces*, each of which offers some *passages*: a node to enter by and one to
/// leave by.
///
/// | Piece | Its passages |
/// | --- | --- |
/// | A group | Each of its cities |
/// | A closed stroke | Each of its vertices, or a sample of them |
/// | An open stroke, or a chain of fixed edges | From end to end |
/// | The *terminal* of a path: its end, and then its start | From the one to the other |
///
/// Unless direction matters, each passage is also offered backwards.
pub(super) struct Menu<'a> {
    problem: &'a Problem,
    pub fares: Fares,
    pub is_directed: bool,
    /// Whether no passage was left out.
    pub is_whole: bool,
    passages: Lists<Passage>,
    /// The cities of each piece, along its first passage. Those of a group are not listed.
    cities: Vec<Vec<usize>>,
    /// The last piece, and how many of its cities come at the path's end.
    pub terminal: Option<(City, usize)>,
}

impl<'a> Menu<'a> {
    /// A city that a constraint names must be a group of its own.
    pub(super) fn new(problem: &'a Problem) -> Self {
        let (passages, cities) = Default::default();
        let mut menu = Self {
            problem,
            fares: Fares::new(problem),
            is_directed: !problem.is_symmetric(),
            is_whole: true,
            passages,

            cities,
            terminal: None,
        };
        match problem.strokes() {
            Some(strokes) => menu.add_strokes(strokes),
            None => menu.add_groups(problem.groups().expect("there are choices")),
        }
        menu
    }

    fn add(&mut self, passages: impl IntoIterator<Item = Passage>, cities: Vec<usize>) {
        self.passages.push(passages);
        self.cities.push(cities);
    }

    fn add_reversible(&mut self, passage @ [entry, exit]: Passage, cities: Vec<usize>) {
        let back = (!self.is_directed && entry != exit).then_some([exit, entry]);
        self.add([passage].into_iter().chain(back), cities);
    }

    fn add_terminal(&mut self, passage: Passage, [end, start]: [Vec<usize>; 2]) {
        if !self.problem.is_closed() {
            self.terminal = Some((self.pieces() as City, end.len()));
            self.add_reversible(passage, [end, start].concat());
        }
    }

    /// The given end and start of a path.
    fn ends(&self) -> [Option<usize>; 2] {
        let (end, start) = (self.problem.end(), self.problem.start());
        if self.problem.is_closed() { [None; 2] } else { [end, start.filter(|_| start != end)] }
    }

    fn add_strokes(&mut self, strokes: &Strokes) {
        let (count, ends) = (self.problem.cities(), self.ends());
        let are_all = count <= MOST_PIECES && strokes.are_few();
        for stroke in (0..count).filter(|&stroke| !ends.contains(&Some(stroke))) {
            self.add(strokes.passages(stroke, are_all), vec![stroke]);
            self.is_whole &=
                self.passages(self.pieces() as City - 1).len() == strokes.count(stroke);
        }
        let passage = [0, 1].map(|side| {
            let passages =
                ends[side].into_iter().flat_map(|stroke| strokes.passages(stroke, are_all));
            let nodes: Vec<Node> = passages.map(|passage| passage[side]).collect();
            self.is_whole &= ends[side].is_none_or(|stroke| strokes.count(stroke) == nodes.len());
            self.fares.any_of(nodes)
        });
        self.add_terminal(passage, ends.map(Vec::from_iter));
    }

    fn add_groups(&mut self, groups: &[Vec<usize>]) {
        // The cities that are fixed to come before each, and after it.
        let mut beside = [BTreeMap::<usize, Vec<usize>>::new(), BTreeMap::new()];
        for [from, to] in self.problem.fixed_edges() {
            for (side, city, other) in [(0, to, from), (1, from, to)] {
                let sides = if self.is_directed { side..side + 1 } else { 0..2 };
                sides.for_each(|side| beside[side].entry(city).or_default().push(other));
            }
        }
        let mut is_taken = vec![false; self.problem.cities()];
        let mut chain = |first: Option<usize>, side: usize| {
            let (mut chain, mut next) = (Vec::new(), first.filter(|&city| !is_taken[city]));
            while let Some(city) = next {
                is_taken[city] = true;
                chain.push(city);
                next = beside[side]
                    .get(&city)
                    .into_iter()
                    .flatten()
                    .copied()
                    .find(|&to| !is_taken[to]);
            }
            chain
        };
        let [mut end, start] = [0, 1].map(|side| chain(self.ends()[side], side));
        end.reverse();
        for group in groups {
            let before = beside[0].get(&group[0]).map_or(0, Vec::len);
            if group.len() > 1 {
                self.add(group.iter().map(|&city| [city as Node; 2]), Vec::new());
            } else if before <= usize::from(!self.is_directed) {
                let cities = chain(Some(group[0]), 1);
                if let (Some(&first), Some(&last)) = (cities.first(), cities.last()) {
                    self.add_reversible([first as Node, last as Node], cities);
                }
            }
        }
        let passage = [end.first(), start.last()]
            .map(|city| self.fares.any_of(city.map(|&city| city as Node).into_iter().collect()));
        self.add_terminal(passage, [end, start]);
    }

    pub(super) fn pieces(&self) -> usize {
        self.cities.len()
    }

    /// The number of passages in all.
    pub(super) fn size(&self) -> usize {
        self.passages.entries()
    }

    pub(super) fn all(&self) -> Range<City> {
        0..self.pieces() as City
    }

    #[inline]
    pub(super) fn passages(&self, piece: City) -> &[Passage] {
        self.passages.get(piece as usize)
    }

    pub(super) fn is_terminal(&self, piece: City) -> bool {
        self.terminal.is_some_and(|(terminal, _)| terminal == piece)
    }

    /// Whether a piece has passages other than one and its reverse.
    pub(super) fn has_choice(&self, piece: City) -> bool {
        !matches!(*self.passages(piece), [_])
            && !matches!(*self.passages(piece), [[a, b], back] if back == [b, a])
    }

    /// A visit to each piece, by a random passage.
    pub(super) fn any_passages(&self, random: &mut Random) -> Vec<Visit> {
        self.all()
            .map(|piece| (piece, self.passages(piece)[random.below(self.passages(piece).len())]))
            .collect()
    }

    /// The problem's tour for a loop of visits, or else an edge of it that is not allowed.
    pub(super) fn restore(&self, mut visits: Vec<Visit>) -> Result<Vec<usize>, [usize; 2]> {
        if let Some((terminal, _)) = self.terminal {
            let place = visits.iter().position(|visit| visit.0 == terminal).expect("it is visited");
            visits.rotate_left(place);
            if visits[0].1 != self.passages(terminal)[0] {
                visits[1..].reverse();
                visits.iter_mut().for_each(|visit| visit.1.reverse());
            }
        }
        let mut tour = Vec::new();
        for (piece, passage) in visits {
            match &self.cities[piece as usize][..] {
                [] if self.is_terminal(piece) => {}
                [] => tour.push(passage[0] as usize),
                cities if passage == self.passages(piece)[0] => tour.extend(cities),
                cities => tour.extend(cities.iter().rev()),
            }
        }
        tour.rotate_left(self.terminal.map_or(0, |(_, at_the_end)| at_the_end));
        self.problem.barred_leg(&tour).map_or(Ok(tour), Err)
    }

    /// The visits of a valid tour. A stroke gets its first passage.
    pub(super) fn reduce(&self, tour: &[usize]) -> Vec<Visit> {
        let mut visits_of = vec![None; self.problem.cities()];
        for piece in self.all().filter(|&piece| !self.is_terminal(piece)) {
            let (cities, passages) = (&self.cities[piece as usize], self.passages(piece));
            for (index, &passage) in passages.iter().enumerate().rev() {
                let first = if index == 0 { cities.first() } else { cities.last() };
                visits_of[first.copied().unwrap_or(passage[0] as usize)] = Some((piece, passage));
            }
        }
        // No chain may wrap around the end of the list.
        let is_free = |&place: &usize| {
            !self.problem.is_fixed(tour[(place + tour.len() - 1) % tour.len()], tour[place])
        };
        let first = (0..tour.len()).find(is_free).filter(|_| self.terminal.is_none()).unwrap_or(0);
        let mut visits: Vec<Visit> = tour[first..]
            .iter()
            .chain(&tour[..first])
            .filter_map(|&city| visits_of[city])
            .collect();
        visits.dedup_by_key(|visit| visit.0);
        visits.extend(self.terminal.map(|(piece, _)| (piece, self.passages(piece)[0])));
        visits
    }
}
