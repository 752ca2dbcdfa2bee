//! Lines to be drawn, and where to enter each.

use std::ops::Range;
use std::sync::Arc;

use super::Metric;
use super::checks::check_coordinate;
use super::layers::{Layers, Passage};
use crate::Error;

/// A closed stroke is first tried at some of its vertices, evenly spaced: within these bounds, as
/// many as take so many distances in all.
const SAMPLES: [usize; 2] = [8, 24];
const SAMPLE_WORK: usize = 1 << 21;

/// Every vertex is tried at once only if that takes no more than so many distances.
const MOST_FOR_EXACT: usize = 1 << 21;

/// A closer look tries so many vertices on each side of the last choice.
const ZOOM: usize = 3;

#[derive(Debug)]
pub(crate) struct Strokes {
    /// Those of all strokes, end to end.
    pub vertices: Arc<Vec<[f64; 2]>>,
    bounds: Vec<u32>,
    pub metric: Metric,
    pub keeps_direction: bool,
    /// The vertices of a closed stroke that are tried first.
    samples: usize,
}

impl Strokes {
    pub(super) fn new(
        strokes: Vec<Vec<[f64; 2]>>,
        metric: Metric,
        keeps_direction: bool,
    ) -> Result<Self, Error> {
        use Metric::*;
        if !matches!(metric, Euclidean | Manhattan | Chebyshev | GreatCircle) {
            return Err(Error::problem(format!("the metric {metric:?} is not for strokes"), &[]));
        }
        let (mut vertices, mut bounds) = (Vec::new(), vec![0]);
        for (city, stroke) in strokes.into_iter().enumerate() {
            if stroke.is_empty() {
                return Err(Error::problem("@ is a stroke with no vertex", &[city]));
            }
            for (index, &value) in stroke.as_flattened().iter().enumerate() {
                check_coordinate(city, value, metric, index % 2)?;
            }
            vertices.extend(stroke);
            let end = i32::try_from(vertices.len())
                .map_err(|_| Error::problem("the strokes have over 2,147,483,647 vertices", &[]))?;
            bounds.push(end as u32);
        }
        let samples = (SAMPLE_WORK / (bounds.len() - 1)).isqrt().clamp(SAMPLES[0], SAMPLES[1]);
        Ok(Self { samples, vertices: Arc::new(vertices), bounds, metric, keeps_direction })
    }

    fn span(&self, stroke: usize) -> Range<usize> {
        self.bounds[stroke] as usize..self.bounds[stroke + 1] as usize
    }

    pub(crate) fn get(&self, stroke: usize) -> &[[f64; 2]] {
        &self.vertices[self.span(stroke)]
    }

    pub(crate) fn is_closed(&self, stroke: usize) -> bool {
        self.get(stroke).first() == self.get(stroke).last()
    }

    /// The passage that enters a stroke at its vertex `entry`, if it may.
    pub(crate) fn passage(&self, stroke: usize, entry: usize) -> Option<Passage> {
        let span = self.span(stroke);
        let exit = match entry {
            _ if entry >= span.len() => return None,
            _ if self.is_closed(stroke) => entry,
            0 => span.len() - 1,
            _ if entry == span.len() - 1 && !self.keeps_direction => 0,
            _ => return None,
        };
        Some([entry, exit].map(|vertex| (span.start + vertex) as u32))
    }

    /// How many passages a stroke has.
    pub(crate) fn count(&self, stroke: usize) -> usize {
        if self.is_closed(stroke) {
            (self.span(stroke).len() - 1).max(1)
        } else {
            2 - usize::from(self.keeps_direction)
        }
    }

    fn nth(&self, stroke: usize, index: usize) -> Passage {
        let step = if self.is_closed(stroke) { 1 } else { self.span(stroke).len() - 1 };
        self.passage(stroke, index * step).expect("the index is below the count")
    }

    /// A stroke's passages: all, or else a few that are spread over it.
    pub(crate) fn passages(&self, stroke: usize, are_all: bool) -> impl Iterator<Item = Passage> {
        let count = self.count(stroke);
        let kept = if are_all { count } else { count.min(self.samples) };
        (0..kept).map(move |index| {
            self.nth(stroke, (index as u64 * count as u64 / kept as u64) as usize)
        })
    }

    /// The travel from the end of one passage to the start of another.
    #[inline]
    pub(crate) fn travel(&self, from: Passage, to: Passage) -> f64 {
        self.metric.distance(&self.vertices[from[1] as usize], &self.vertices[to[0] as usize])
    }

    /// Whether [`enter`](Self::enter) is exact for every order of these strokes.
    pub(crate) fn are_few(&self) -> bool {
        let counts = (0..self.bounds.len() - 1).map(|stroke| self.count(stroke));
        let work = counts
            .clone()
            .fold(0, |sum: usize, count| sum.saturating_add(count.saturating_mul(count)));
        work.saturating_mul(counts.min().unwrap_or(1)) <= MOST_FOR_EXACT
    }

    /// The vertex at which each stroke of a tour is best entered. Among very many vertices it looks
    /// at a few of each stroke, and then ever closer around the best.
    pub(crate) fn enter(&self, tour: &[usize], is_loop: bool) -> Vec<usize> {
        // A loop gives the same wherever it begins.
        let anchor = (0..tour.len()).min_by_key(|&place| (self.count(tour[place]), tour[place]));
        let anchor = anchor.filter(|_| is_loop).unwrap_or(0);
        let order = [&tour[anchor..], &tour[..anchor]].concat();
        let is_exact = self.are_few();
        let mut passages = self.choose(&order, is_loop, is_exact, |place, passages| {
            passages.extend(self.passages(order[place], is_exact));
        });
        if !is_exact {
            self.look_closer(&order, is_loop, &mut passages);
        }
        let entry =
            |(passage, &stroke): (&Passage, &usize)| passage[0] as usize - self.span(stroke).start;
        let mut entries: Vec<usize> = passages.iter().zip(&order).map(entry).collect();
        entries.rotate_right(anchor);
        entries
    }

    /// The best of the passages that `offer` lists for each place.
    fn choose(
        &self,
        order: &[usize],
        is_loop: bool,
        is_exact: bool,
        offer: impl Fn(usize, &mut Vec<Passage>),
    ) -> Vec<Passage> {
        let (mut all, mut bounds, mut layers) = (Vec::new(), vec![0], Layers::default());
        for place in 0..order.len() {
            offer(place, &mut all);
            bounds.push(all.len());
        }
        let passages = |place: usize| &all[bounds[place]..bounds[place + 1]];
        let travel = |from, to| self.travel(from, to);
        if is_loop {
            layers.round(order.len(), passages, travel, if is_exact { usize::MAX } else { 2 });
        } else {
            layers.path(order.len(), passages, travel);
        }
        layers.chosen.iter().enumerate().map(|(place, &passage)| passages(place)[passage]).collect()
    }

    fn look_closer(&self, order: &[usize], is_loop: bool, passages: &mut Vec<Passage>) {
        let most = order.iter().map(|&stroke| self.count(stroke)).max();
        let mut samples = self.samples;
        while Some(samples) < most {
            samples *= ZOOM;
            *passages = self.choose(order, is_loop, false, |place, near| {
                let (stroke, passage) = (order[place], passages[place]);
                let (all, at) = (self.count(stroke), passage[0] as usize - self.span(stroke).start);
                if all * ZOOM <= samples {
                    return near.extend(
                        self.passages(stroke, false).filter(|_| all <= 2).chain([passage]),
                    );
                }
                let step = all.div_ceil(samples);
                let around =
                    (0..=2 * ZOOM).map(|index| (at + all + index * step - ZOOM * step) % all);
                near.extend(around.map(|index| self.nth(stroke, index)));
            });
        }
    }
}
