//! Puts names beside their cities, where they fit.

use crate::font::{Font, SIZE};
use crate::plane::Point;

/// The side of a cell of the grid that records what is already drawn.
const CELL: f64 = 2.0;
/// The distance from a city to its name.
const GAP: f64 = 10.0;
/// A title's size beside that of names, and the height of the band that it keeps free of them.
const TITLE_ZOOM: f64 = 1.25;
const TITLE_BAND: f64 = 22.0;

pub(crate) struct Label {
    pub(crate) text: String,
    /// The middle of its baseline.
    pub(crate) anchor: Point,
    pub(crate) width: f64,
    /// How many times as large as a name it is set.
    pub(crate) zoom: f64,
}

impl Label {
    /// A line in the top margin: the first of `texts` that fits, or else the last, made smaller.
    pub(crate) fn title(texts: &[String], size: Point) -> Option<Label> {
        let (font, room) = (Font::new(), size[0] - 2.0 * GAP);
        let text =
            texts.iter().find(|text| TITLE_ZOOM * font.width(text) <= room).or(texts.last())?;
        let zoom = TITLE_ZOOM.min(room / font.width(text));
        let (anchor, width) = ([size[0] / 2.0, TITLE_BAND - SIZE / 4.0], zoom * font.width(text));
        Some(Label { text: text.clone(), anchor, width, zoom })
    }

    /// A line of text in the bottom margin of a page of this size.
    pub(crate) fn caption(text: String, size: Point) -> Label {
        let width = Font::new().width(&text);
        Label { text, anchor: [size[0] / 2.0, size[1] - SIZE / 2.0], width, zoom: 1.0 }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ink {
    None,
    /// A name may cover a line, if it has no better place.
    Line,
    Solid,
}

pub(crate) struct Sheet {
    size: Point,
    columns: usize,
    cells: Vec<Ink>,
    font: Font,
}

impl Sheet {
    pub(crate) fn new<'a>(
        size: Point,
        lines: impl Iterator<Item = &'a Vec<Point>>,
        stops: &[Point],
    ) -> Sheet {
        let [columns, rows] = size.map(|side| (side / CELL) as usize + 1);
        let cells = vec![Ink::None; columns * rows];
        let mut sheet = Sheet { size, columns, cells, font: Font::new() };
        for leg in lines.flat_map(|line| line.windows(2)) {
            let steps = ((leg[1][0] - leg[0][0]).hypot(leg[1][1] - leg[0][1]) / CELL).ceil();
            for share in (0..steps as usize).map(|step| step as f64 / steps) {
                let point = [0, 1].map(|k| leg[0][k] + (leg[1][k] - leg[0][k]) * share);
                sheet.fill([point, point], Ink::Line);
            }
        }
        sheet.fill([[0.0; 2], [size[0], TITLE_BAND]], Ink::Solid);
        for stop in stops {
            sheet
                .fill([stop.map(|value| value - CELL), stop.map(|value| value + CELL)], Ink::Solid);
        }
        sheet
    }

    /// Takes the place around `city` that hides the least of the route, and no city or name.
    pub(crate) fn place(&mut self, text: String, city: Point) -> Option<Label> {
        const SIDES: [Point; 8] =
            [[1., 0.], [-1., 0.], [0., -1.], [0., 1.], [1., -1.], [-1., -1.], [1., 1.], [-1., 1.]];
        let width = self.font.width(&text);
        let half = [width / 2.0, SIZE / 2.0];
        let area = |side: Point| {
            let gap = GAP / side[0].hypot(side[1]);
            [-1.0, 1.0]
                .map(|edge| [0, 1].map(|k| city[k] + side[k] * (gap + half[k]) + edge * half[k]))
        };
        let free = SIDES.map(area).into_iter().filter_map(|area| Some((self.hidden(area)?, area)));
        let (_, [low, high]) = free.min_by_key(|&(hidden, _)| hidden)?;
        self.fill([[low[0] - CELL, low[1]], [high[0] + CELL, high[1]]], Ink::Solid);
        Some(Label { text, anchor: [low[0] + half[0], high[1] - SIZE / 6.0], width, zoom: 1.0 })
    }

    /// How much of the route a name in this area would hide, if it can go there.
    fn hidden(&self, area: [Point; 2]) -> Option<usize> {
        if !self.holds(area) {
            return None;
        }
        self.within(area).try_fold(0, |hidden, cell| match self.cells[cell] {
            Ink::Solid => None,
            ink => Some(hidden + usize::from(ink == Ink::Line)),
        })
    }

    fn fill(&mut self, area: [Point; 2], ink: Ink) {
        if self.holds(area) {
            self.within(area).for_each(|cell| self.cells[cell] = ink);
        }
    }

    fn holds(&self, [low, high]: [Point; 2]) -> bool {
        (0..2).all(|k| low[k] >= 0.0 && high[k] <= self.size[k])
    }

    fn within(&self, area: [Point; 2]) -> impl Iterator<Item = usize> + use<> {
        let [[left, top], [right, bottom]] =
            area.map(|corner| corner.map(|at| (at / CELL) as usize));
        let columns = self.columns;
        (top..=bottom).flat_map(move |row| row * columns + left..=row * columns + right)
    }
}
