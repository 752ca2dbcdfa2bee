//! The drawing as PNG.

use std::io::{self, Write};

use replitour_formats::Report;
use tiny_skia::{
    Color, FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform,
};
use ttf_parser::OutlineBuilder;

use crate::font::Font;
use crate::labels::Label;
use crate::plane::{Point, pieces};
use crate::scene::{Colour, INK, PAPER, Scene, Shape};
use crate::words::Ruler;

/// The rasteriser's time grows faster than a path's length, so lines are cut this short.
const LEGS_A_PATH: usize = 64;

/// Draws the tour as a PNG whose longer side has 1,600 pixels, or 3,200 above 200,000 cities.
///
/// # Errors
/// If writing fails, or [`check_drawable`](crate::check_drawable) does.
pub fn write_png(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    write_png_in(out, report, Ruler::new(report.document(), None))
}

/// As [`write_png`], with the length in the ruler's units.
pub fn write_png_in(out: &mut dyn Write, report: &Report, ruler: Ruler) -> io::Result<()> {
    let font = Font::new();
    let scene = Scene::of(report, ruler, |name| font.can_set(name))?;
    let zoom = if report.tour().len() > 200_000 { 4.0 } else { 2.0 };
    let [width, height] = scene.size.map(|side| side as u32 * zoom as u32);
    let mut pixmap = Pixmap::new(width, height).expect("a page has a modest, positive size");
    pixmap.fill(color(PAPER));
    let mut canvas = Canvas { pixmap, transform: Transform::from_scale(zoom, zoom) };
    scene.shapes.iter().for_each(|shape| canvas.draw(shape));
    for label in &scene.labels {
        let letters = outline(&font, label);
        canvas.stroke(letters.clone(), 3.0, PAPER);
        canvas.fill(letters, INK);
    }
    out.write_all(&canvas.pixmap.encode_png().map_err(io::Error::other)?)
}

struct Canvas {
    pixmap: Pixmap,
    transform: Transform,
}

impl Canvas {
    fn draw(&mut self, shape: &Shape) {
        match *shape {
            Shape::Lines { ref lines, width, colour } => {
                for piece in lines.iter().flat_map(|line| pieces(line, LEGS_A_PATH)) {
                    self.stroke(polyline(piece), width as f32, colour);
                }
            }
            Shape::Dots { ref centres, radius, colour } => {
                for &[x, y] in centres {
                    let mut path = PathBuilder::new();
                    path.push_circle(x as f32, y as f32, radius as f32);
                    self.fill(path, colour);
                }
            }
            Shape::Polygon { ref corners, colour } => self.fill(polyline(corners), colour),
        }
    }

    fn stroke(&mut self, path: PathBuilder, width: f32, colour: Colour) {
        let Some(path) = path.finish() else { return };
        let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
        let stroke = Stroke { width, line_cap, line_join, ..Stroke::default() };
        self.pixmap.stroke_path(&path, &paint(colour), &stroke, self.transform, None);
    }

    fn fill(&mut self, path: PathBuilder, colour: Colour) {
        let Some(path) = path.finish() else { return };
        self.pixmap.fill_path(&path, &paint(colour), FillRule::Winding, self.transform, None);
    }
}

fn color(colour: Colour) -> Color {
    let [_, red, green, blue] = colour.to_be_bytes();
    Color::from_rgba8(red, green, blue, u8::MAX)
}

fn paint(colour: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color(color(colour));
    paint
}

fn polyline(points: &[Point]) -> PathBuilder {
    let mut path = PathBuilder::new();
    path.move_to(points[0][0] as f32, points[0][1] as f32);
    points[1..].iter().for_each(|&[x, y]| path.line_to(x as f32, y as f32));
    path
}

fn outline(font: &Font, label: &Label) -> PathBuilder {
    let origin = [label.anchor[0] - label.width / 2.0, label.anchor[1]].map(|at| at as f32);
    let mut pen =
        Pen { path: PathBuilder::new(), origin, scale: (label.zoom * font.scale()) as f32 };
    for letter in label.text.chars() {
        if let Some(glyph) = font.0.glyph_index(letter) {
            font.0.outline_glyph(glyph, &mut pen);
        }
        pen.origin[0] += (label.zoom * font.advance(letter)) as f32;
    }
    pen.path
}

/// Traces glyphs, whose y runs upwards, onto the page.
struct Pen {
    path: PathBuilder,
    origin: [f32; 2],
    scale: f32,
}

impl Pen {
    fn on_page(&self, x: f32, y: f32) -> (f32, f32) {
        (self.origin[0] + x * self.scale, self.origin[1] - y * self.scale)
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.on_page(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.on_page(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.on_page(x1, y1), self.on_page(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let [a, b, end] = [(x1, y1), (x2, y2), (x, y)].map(|(x, y)| self.on_page(x, y));
        self.path.cubic_to(a.0, a.1, b.0, b.1, end.0, end.1);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
