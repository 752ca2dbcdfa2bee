//! The drawing of a tour, as shapes that SVG and PNG both render.

use std::io;

use replitour_formats::Report;

use crate::labels::{Label, Sheet};
use crate::map::Map;
use crate::plane::Point;
use crate::sketch::{Sketch, no_coordinates};
use crate::words::Ruler;

/// `0xRRGGBB`.
pub(crate) type Colour = u32;

pub(crate) const PAPER: Colour = 0xffffff;
pub(crate) const INK: Colour = 0x1b2733;
const GRID: Colour = 0xe3e8ee;
const ROAD: Colour = 0xd3dae3;
const FAINT: Colour = 0xb4bec9;
const PEN_UP: Colour = 0xf08a24;
const ROUTE: Colour = 0x2563b8;
const START: Colour = 0x12905a;
const LATE: Colour = 0xf783ac;
const END: Colour = 0xd1452e;

/// Past these counts, dots, names and numbers would hide the route.
const MOST_DOTS: usize = 5000;
const MOST_STROKE_DOTS: usize = 200;
const MOST_NAMES: usize = 1000;
const MOST_NUMBERS: usize = 60;
const LONGEST_NAME: usize = 32;

/// A thinner line would not show.
const THINNEST: f64 = 0.1;

pub(crate) enum Shape {
    Lines { lines: Vec<Vec<Point>>, width: f64, colour: Colour },
    Dots { centres: Vec<Point>, radius: f64, colour: Colour },
    Polygon { corners: Vec<Point>, colour: Colour },
}

pub(crate) struct Scene {
    pub(crate) size: Point,
    /// From the bottom up. The labels lie over them all.
    pub(crate) shapes: Vec<Shape>,
    pub(crate) labels: Vec<Label>,
}

impl Scene {
    /// A city whose name is not `legible` shows its number.
    pub(crate) fn of(
        report: &Report,
        ruler: Ruler,
        legible: impl Fn(&str) -> bool,
    ) -> io::Result<Scene> {
        let map = Map::of(Sketch::of(&report.itinerary()?).ok_or_else(no_coordinates)?);
        let is_closed = report.document().problem().is_closed();
        let (size, sketch, route) = (map.size, &map.sketch, map.route(is_closed));
        let mut labels = labels(report, &map, &route, &legible);
        labels.extend(Label::title(&titles(report, ruler, legible), size));
        labels.extend(sketch.caption.clone().map(|text| Label::caption(text, size)));
        let (count, first, [x, y]) = (sketch.stops.len(), sketch.stops[0], sketch.end());

        let mut shapes = backdrop(&map);
        let (width, arrow) = (line_width(size, count), arrow(&route));
        let (colour, most_dots) = if sketch.ink.is_empty() {
            let (width, colour) = if count > MOST_DOTS {
                (thinned(width, size, &route), INK)
            } else {
                (width, ROUTE)
            };
            shapes.push(Shape::Lines { lines: route, width, colour });
            (colour, MOST_DOTS)
        } else {
            let width = (0.7 * width).max(0.2);
            shapes.push(Shape::Lines { lines: route, width: 0.8 * width, colour: PEN_UP });
            shapes.push(Shape::Lines { lines: map.unbroken(&sketch.ink), width, colour: INK });
            (PEN_UP, MOST_STROKE_DOTS)
        };
        shapes.extend(arrow.map(|corners| Shape::Polygon { corners, colour }));
        if count <= most_dots {
            let centres = sketch.stops.clone();
            shapes.push(Shape::Dots { centres, radius: dot_radius(count), colour: INK });
        }
        if !is_closed && count > 1 {
            shapes.extend([(7.5, PAPER), (5.5, END)].map(|(r, colour)| {
                let corners = vec![[x - r, y - r], [x + r, y - r], [x + r, y + r], [x - r, y + r]];
                Shape::Polygon { corners, colour }
            }));
        }
        let disc = |(radius, colour)| Shape::Dots { centres: vec![first], radius, colour };
        shapes.extend([(8.0, PAPER), (6.0, START)].map(disc));
        Ok(Scene { size, shapes, labels })
    }
}

/// What lies under the route: the graticule, a graph's edges, the cities that are not visited, and
/// the marks of late stops.
fn backdrop(map: &Map) -> Vec<Shape> {
    let Sketch { stops, late, spurned, others, roads, .. } = &map.sketch;
    let mut shapes = vec![Shape::Lines { lines: map.graticule.clone(), width: 1.0, colour: GRID }];
    let centres = [&spurned[..], others].concat();
    let count = stops.len() + centres.len();
    if !roads.is_empty() {
        let width = line_width(map.size, count).clamp(0.5, 1.5);
        shapes.push(Shape::Lines { lines: map.unbroken(roads), width, colour: ROAD });
    }
    if !centres.is_empty() {
        shapes.push(Shape::Dots { centres, radius: 0.9 * dot_radius(count), colour: FAINT });
    }
    if !late.is_empty() {
        // That of the start must show around its disc.
        let (start, rest) = late.split_at(usize::from(late[0] == 0));
        for (places, radius) in [(start, 12.0), (rest, 2.0 + 2.0 * dot_radius(count))] {
            let centres = places.iter().map(|&place| stops[place]).collect();
            shapes.push(Shape::Dots { centres, radius, colour: LATE });
        }
    }
    shapes
}

/// A line thins with the usual distance between cities, so that dense parts keep a tone.
fn line_width(size: Point, count: usize) -> f64 {
    let width = (0.26 * (size[0] * size[1] / count as f64).sqrt()).clamp(THINNEST, 2.0);
    if count > MOST_DOTS { width } else { width.min(4.5 / (count as f64).powf(0.18)) }
}

/// Long legs, such as those between vectors, would paint the page black. They may cover a third.
fn thinned(width: f64, size: Point, route: &[Vec<Point>]) -> f64 {
    let legs = route.iter().flat_map(|line| line.windows(2));
    let length: f64 = legs.map(|leg| (leg[1][0] - leg[0][0]).hypot(leg[1][1] - leg[0][1])).sum();
    width.min(size[0] * size[1] / (3.0 * length)).max(THINNEST)
}

fn dot_radius(count: usize) -> f64 {
    (9.0 / (count as f64).powf(0.25)).min(3.5)
}

/// An arrowhead on the first leg with room for one, if that is near the start.
fn arrow(route: &[Vec<Point>]) -> Option<Vec<Point>> {
    let leg = |ends: &[Point]| {
        let along = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
        (ends[0], along, along[0].hypot(along[1]))
    };
    let (from, along, length) =
        route.iter().flat_map(|line| line.windows(2)).take(20).map(leg).find(|leg| leg.2 > 28.0)?;
    let ([x, y], middle) = (along.map(|part| part / length), (length / 2.0).min(36.0));
    let corner = |[ahead, aside]: Point| {
        [from[0] + x * (middle + ahead) - y * aside, from[1] + y * (middle + ahead) + x * aside]
    };
    Some([[7.0, 0.0], [-5.0, 5.0], [-5.0, -5.0]].map(corner).to_vec())
}

fn labels(
    report: &Report,
    map: &Map,
    route: &[Vec<Point>],
    legible: impl Fn(&str) -> bool,
) -> Vec<Label> {
    let (document, tour) = (report.document(), report.tour());
    if tour.len() > if document.label(0).is_some() { MOST_NAMES } else { MOST_NUMBERS } {
        return Vec::new();
    }
    let text = |city| match document.label(city).map(shorten) {
        Some(name) if !name.is_empty() && legible(&name) => name,
        _ => document.number(city).to_string(),
    };
    let Sketch { stops, ink, .. } = &map.sketch;
    let mut sheet = Sheet::new(map.size, route.iter().chain(ink), stops);
    // The two ends choose first.
    let order = [0].into_iter().chain((1..tour.len()).rev());
    order.filter_map(|stop| sheet.place(text(tour[stop]), stops[stop])).collect()
}

/// The title with the problem's name, and without.
fn titles(report: &Report, ruler: Ruler, legible: impl Fn(&str) -> bool) -> Vec<String> {
    let name = report.document().name().map(shorten);
    let name = name.filter(|name| !name.is_empty() && legible(name));
    let named = name.map(|name| format!("{name}: {}", ruler.tell(report.length())));
    named.into_iter().chain([ruler.headline(report.length())]).collect()
}

fn shorten(name: &str) -> String {
    let name = name.replace(char::is_control, " ");
    match name.trim().char_indices().nth(LONGEST_NAME) {
        Some((cut, _)) => format!("{}…", &name.trim()[..cut]),
        None => name.trim().to_owned(),
    }
}
