//! Line charts as SVG, with each line named at its end.

use crate::stats;

const WIDTH: f64 = 760.0;
const LEFT: f64 = 76.0;
const RIGHT: f64 = 650.0;
const TOP: f64 = 76.0;
const BOTTOM: f64 = 396.0;
const LINE_HEIGHT: f64 = 17.0;
const INK: &str = "#1f2328";
const FAINT_INK: &str = "#59636e";

/// Okabe and Ito's colours, which stay apart for colour-blind readers.
pub(crate) const PALETTE: [&str; 6] =
    ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

pub(crate) struct Chart {
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) lines: Vec<Line>,
    /// Printed under the chart, one to a row.
    pub(crate) notes: Vec<String>,
}

/// An axis that runs from its first tick to its last. Values beyond them are drawn at the ends.
pub(crate) struct Axis {
    pub(crate) title: String,
    /// At least two, rising, each with its label.
    pub(crate) ticks: Vec<(f64, String)>,
    /// Spaces the values, as `f64::log10` or the identity does.
    pub(crate) scale: fn(f64) -> f64,
}

pub(crate) struct Line {
    pub(crate) name: String,
    pub(crate) colour: &'static str,
    pub(crate) points: Vec<(f64, f64)>,
    /// Whether the points are separate measurements, and so get a dot each.
    pub(crate) dots: bool,
    pub(crate) bold: bool,
}

impl Axis {
    fn place(&self, value: f64, from: f64, to: f64) -> f64 {
        let (low, high) = (self.ticks[0].0, self.ticks[self.ticks.len() - 1].0);
        let [low, value, high] = [low, value.clamp(low, high), high].map(self.scale);
        from + (to - from) * (value - low) / (high - low)
    }
}

impl Chart {
    pub(crate) fn svg(&self) -> String {
        let notes_top = BOTTOM + 72.0;
        let height = notes_top + LINE_HEIGHT * self.notes.len() as f64;
        let mut parts = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="Helvetica, Arial, sans-serif" font-size="13">"#
            ),
            format!("<title>{}</title>", escape(&self.title)),
            format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
            text((20.0, 30.0), INK, r#"font-size="18" font-weight="bold""#, &self.title),
            text((20.0, 51.0), FAINT_INK, "", &self.subtitle),
        ];
        parts.extend(self.axes());
        // The first line is drawn last, to lie on top.
        parts.extend(self.lines.iter().rev().flat_map(|line| self.stroke(line)));
        parts.extend(self.names());
        for (row, note) in self.notes.iter().enumerate() {
            let y = notes_top + LINE_HEIGHT * row as f64;
            parts.push(text((20.0, y), FAINT_INK, r#"font-size="12""#, note));
        }
        parts.join("\n") + "\n</svg>\n"
    }

    fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        (self.x.place(x, LEFT, RIGHT), self.y.place(y, BOTTOM, TOP))
    }

    fn axes(&self) -> Vec<String> {
        let centred = r#"text-anchor="middle""#;
        let grid = |path| format!(r##"<path d="{path}" stroke="#e1e4e8"/>"##);
        let upright = format!(r#"{centred} transform="rotate(-90)""#);
        let mut parts = vec![
            text(((LEFT + RIGHT) / 2.0, BOTTOM + 44.0), INK, centred, &self.x.title),
            text((-(TOP + BOTTOM) / 2.0, 20.0), INK, &upright, &self.y.title),
        ];
        for (value, label) in &self.x.ticks {
            let x = self.x.place(*value, LEFT, RIGHT);
            parts.push(grid(format!("M{x:.1} {TOP}V{BOTTOM}")));
            parts.push(text((x, BOTTOM + 22.0), FAINT_INK, centred, label));
        }
        for (value, label) in &self.y.ticks {
            let y = self.y.place(*value, BOTTOM, TOP);
            parts.push(grid(format!("M{LEFT} {y:.1}H{RIGHT}")));
            parts.push(text((LEFT - 9.0, y + 4.0), FAINT_INK, r#"text-anchor="end""#, label));
        }
        parts
    }

    fn stroke(&self, line: &Line) -> Vec<String> {
        let (colour, width) = (line.colour, if line.bold { 3.0 } else { 1.8 });
        let points = || line.points.iter().map(|&point| self.place(point));
        let path: Vec<_> = points().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        let mut parts = vec![format!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linejoin="round"/>"#,
            path.join(" ")
        )];
        if line.dots || line.points.len() == 1 {
            let radius = width + 1.5;
            parts.extend(points().map(|(x, y)| {
                format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#)
            }));
        }
        parts
    }

    fn names(&self) -> Vec<String> {
        let end = |line: &Line| line.points.last().map(|&point| self.place(point).1);
        let mut ends: Vec<_> = self.lines.iter().filter_map(|l| Some((end(l)?, l))).collect();
        ends.sort_by(|a, b| a.0.total_cmp(&b.0));
        let rows = spread(ends.iter().map(|&(y, _)| y).collect());
        let name = |(y, &(_, line)): (f64, &(f64, &Line))| {
            let weight = if line.bold { r#"font-weight="bold""# } else { "" };
            text((RIGHT + 12.0, y + 4.0), line.colour, weight, &line.name)
        };
        rows.into_iter().zip(&ends).map(name).collect()
    }
}

/// Moves rising positions apart until each has a row of its own, none below the chart.
fn spread(mut rows: Vec<f64>) -> Vec<f64> {
    for row in 1..rows.len() {
        rows[row] = rows[row].max(rows[row - 1] + LINE_HEIGHT);
    }
    let mut lowest = BOTTOM;
    for y in rows.iter_mut().rev() {
        *y = y.min(lowest);
        lowest = *y - LINE_HEIGHT;
    }
    rows
}

/// The powers of ten that enclose the positive values: at least two.
pub(crate) fn decades(values: &[f64]) -> Vec<f64> {
    let exponents = || values.iter().filter(|&&value| value > 0.0).map(|value| value.log10());
    let low = stats::min(exponents()).unwrap_or(0.0).floor() as i32;
    let high = stats::max(exponents()).unwrap_or(0.0).ceil() as i32;
    // Dividing exact powers gives 0.001, where a negative exponent may give 0.0010000000000000002.
    let power = |exponent: i32| 10f64.powi(exponent.max(0)) / 10f64.powi((-exponent).max(0));
    (low..=high.max(low + 1)).map(power).collect()
}

fn text((x, y): (f64, f64), colour: &str, style: &str, content: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" fill="{colour}" {style}>{}</text>"#, escape(content))
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_logarithmic_axis_holds_every_value_between_its_ends() {
        let ticks = decades(&[0.0, 0.02, 0.7]).into_iter().map(|tick| (tick, String::new()));
        let axis = Axis { title: String::new(), ticks: ticks.collect(), scale: f64::log10 };
        let places = [0.0, 0.01, 0.1, 1.0, 50.0].map(|value| axis.place(value, 200.0, 0.0).round());
        assert_eq!(places, [200.0, 200.0, 100.0, 0.0, 0.0]);
    }

    #[test]
    fn decades_never_collapse() {
        assert_eq!(decades(&[0.003, 2.0]), [0.001, 0.01, 0.1, 1.0, 10.0]);
        assert_eq!(decades(&[0.0]), [1.0, 10.0]);
    }

    #[test]
    fn names_do_not_overlap() {
        let rows = spread(vec![100.0, 101.0, BOTTOM, BOTTOM]);
        assert_eq!(rows, [100.0, 100.0 + LINE_HEIGHT, BOTTOM - LINE_HEIGHT, BOTTOM]);
    }
}
