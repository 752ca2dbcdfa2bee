//! The drawing as SVG.

use std::io::{self, BufWriter, Write};

use replitour_formats::Report;

use crate::font::SIZE;
use crate::plane::{Point, pieces};
use crate::scene::{INK, PAPER, Scene, Shape};
use crate::words::Ruler;

/// XML parsers limit the length of an attribute, so a long line is cut into paths of so many legs.
const LEGS_A_PATH: usize = 2000;

/// Viewers are slow with more elements than this, so more lines share paths.
const MOST_POLYLINES: usize = 2000;

/// Draws the tour as one `<svg>` element, which serves as a file and inside a page alike.
///
/// # Errors
/// If writing fails, or [`check_drawable`](crate::check_drawable) does.
pub fn write_svg(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    write_svg_in(out, report, Ruler::new(report.document(), None))
}

/// As [`write_svg`], with the length in the ruler's units.
pub fn write_svg_in(out: &mut dyn Write, report: &Report, ruler: Ruler) -> io::Result<()> {
    let scene = Scene::of(report, ruler, |_| true)?;
    let (mut out, [width, height]) = (BufWriter::new(out), scene.size);
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" stroke-linejoin="round" stroke-linecap="round">
<title>{}</title>
<rect width="{width}" height="{height}" fill="#{PAPER:06x}"/>"##,
        escape(report.document().name().unwrap_or("Tour"))
    )?;
    scene.shapes.iter().try_for_each(|shape| write_shape(&mut out, shape))?;
    writeln!(
        out,
        r##"<g font-family="DejaVu Sans,Verdana,sans-serif" font-size="{SIZE}" text-anchor="middle" fill="#{INK:06x}" stroke="#{PAPER:06x}" stroke-width="3" paint-order="stroke">"##
    )?;
    for label in &scene.labels {
        let [x, y] = label.anchor;
        write!(out, r#"<text x="{x:.1}" y="{y:.1}""#)?;
        if label.zoom != 1.0 {
            write!(out, r#" font-size="{}""#, label.zoom * SIZE)?;
        }
        writeln!(out, ">{}</text>", escape(&label.text))?;
    }
    writeln!(out, "</g>\n</svg>")?;
    out.flush()
}

fn write_shape(out: &mut impl Write, shape: &Shape) -> io::Result<()> {
    match shape {
        Shape::Lines { lines, width, colour } => {
            writeln!(out, r##"<g fill="none" stroke="#{colour:06x}" stroke-width="{width:.2}">"##)?;
            let mut pieces = lines.iter().flat_map(|line| pieces(line, LEGS_A_PATH));
            if lines.len() > MOST_POLYLINES {
                write_paths(out, pieces)?;
            } else {
                pieces.try_for_each(|piece| write_points(out, "polyline", piece))?;
            }
        }
        Shape::Dots { centres, radius, colour } => {
            writeln!(out, r##"<g fill="#{colour:06x}">"##)?;
            for [x, y] in centres {
                writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.1}"/>"#)?;
            }
        }
        Shape::Polygon { corners, colour } => {
            writeln!(out, r##"<g fill="#{colour:06x}">"##)?;
            write_points(out, "polygon", corners)?;
        }
    }
    writeln!(out, "</g>")
}

/// Gathers lines into few elements.
fn write_paths<'a>(
    out: &mut impl Write,
    lines: impl Iterator<Item = &'a [Point]>,
) -> io::Result<()> {
    let mut lines = lines.peekable();
    while lines.peek().is_some() {
        write!(out, r#"<path d=""#)?;
        let mut legs = 0;
        while let Some(line) = lines.next_if(|_| legs < LEGS_A_PATH) {
            write!(out, "M")?;
            write_coordinates(out, line)?;
            legs += line.len() - 1;
        }
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

fn write_coordinates(out: &mut impl Write, points: &[Point]) -> io::Result<()> {
    points.iter().try_for_each(|[x, y]| write!(out, "{x:.2},{y:.2} "))
}

fn write_points(out: &mut impl Write, element: &str, points: &[Point]) -> io::Result<()> {
    write!(out, r#"<{element} points=""#)?;
    write_coordinates(out, points)?;
    writeln!(out, r#""/>"#)
}

/// For an element's content. XML has no way to spell most control characters, or the last two.
fn escape(text: &str) -> String {
    let is_illegal =
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    text.replace(is_illegal, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
