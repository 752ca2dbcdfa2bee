//! Where a sketch lies on a page, at one scale along both axes.

use crate::plane::{Point, bounds};
use crate::projection::Projection;
use crate::sketch::Sketch;

/// The longer side of the box around the cities, and the blank around it, in CSS pixels.
const SIDE: f64 = 720.0;
const MARGIN: f64 = 40.0;
/// A line of cities still needs room for its names.
const LEAST_SIDE: f64 = 160.0;
/// A caption needs more.
const LEAST_CAPTIONED_WIDTH: f64 = 440.0;

const METRES_A_DEGREE: f64 = 111_195.0;

/// The page's origin is its top left corner.
pub(crate) struct Map {
    pub(crate) size: Point,
    /// With its points on the page.
    pub(crate) sketch: Sketch,
    pub(crate) graticule: Vec<Vec<Point>>,
    /// The width of the Earth, if a leg can leave on one side and come back on the other.
    pub(crate) wrap: Option<f64>,
    /// What one pixel of the page stands for: metres on the Earth, and else the coordinates' unit.
    /// On a map of the world, that holds along the equator and the meridians.
    pub(crate) scale: f64,
}

impl Map {
    pub(crate) fn of(mut sketch: Sketch) -> Map {
        let (mut projection, mut graticule) = (None, Vec::new());
        if sketch.is_on_earth {
            let places: Vec<Point> = sketch.framed().collect();
            let projection = *projection.insert(Projection::suiting(&places));
            graticule = projection.graticule(&places);
            sketch.points_mut().for_each(|point| *point = projection.apply(*point));
        }

        // Halves, because the difference of two finite coordinates can overflow.
        let [low, high] = bounds(sketch.framed().map(|point| point.map(|value| value / 2.0)));
        let extent = [high[0] - low[0], high[1] - low[1]];
        let longer = Some(extent[0].max(extent[1])).filter(|&side| side > 0.0).unwrap_or(1.0);
        let least =
            [if sketch.caption.is_some() { LEAST_CAPTIONED_WIDTH } else { LEAST_SIDE }, LEAST_SIDE];
        let size =
            [0, 1].map(|k| ((extent[k] / longer * SIDE).max(least[k]) + 2.0 * MARGIN).ceil());
        for point in sketch.points_mut().chain(graticule.iter_mut().flatten()) {
            let [x, y] =
                [0, 1].map(|k| (point[k] / 2.0 - low[k] - extent[k] / 2.0) / longer * SIDE);
            *point = [size[0] / 2.0 + x, size[1] / 2.0 - y];
        }

        let is_within = |point: &Point, beyond: f64| {
            (0..2).all(|k| (-beyond..=size[k] + beyond).contains(&point[k]))
        };
        sketch.others.retain(|point| is_within(point, 0.0));
        sketch.roads.retain(|ends| ends.iter().all(|end| is_within(end, SIDE)));
        let is_world = matches!(projection, Some(Projection::World { .. }));
        let scale = longer / SIDE * 2.0 * if sketch.is_on_earth { METRES_A_DEGREE } else { 1.0 };
        Map { size, sketch, graticule, wrap: is_world.then(|| 180.0 / longer * SIDE), scale }
    }

    /// The route as unbroken lines.
    pub(crate) fn route(&self, is_closed: bool) -> Vec<Vec<Point>> {
        let stops = &self.sketch.stops;
        match &self.sketch.travel {
            Some(travel) => self.unbroken(travel),
            None => self.unbroken(&[[stops, &stops[..usize::from(is_closed)]].concat()]),
        }
    }

    /// Cuts lines where they leave the page on one side, since each goes the short way round the
    /// Earth.
    pub(crate) fn unbroken(&self, whole: &[Vec<Point>]) -> Vec<Vec<Point>> {
        let mut lines = Vec::new();
        for points in whole {
            let mut line = vec![points[0]];
            for (from, &to) in points.iter().zip(&points[1..]) {
                let across = to[0] - from[0];
                if let Some(wrap) = self.wrap.filter(|wrap| across.abs() > wrap / 2.0) {
                    let shift = wrap.copysign(across);
                    line.push([to[0] - shift, to[1]]);
                    lines.push(std::mem::replace(&mut line, vec![[from[0] + shift, from[1]]]));
                }
                line.push(to);
            }
            lines.push(line);
        }
        lines
    }
}
