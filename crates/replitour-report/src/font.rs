//! The font by which names are measured, and in which a PNG shows them.

use ttf_parser::Face;

/// The size of names, in CSS pixels.
pub(crate) const SIZE: f64 = 12.0;

pub(crate) struct Font(pub(crate) Face<'static>);

impl Font {
    pub(crate) fn new() -> Font {
        Font(Face::parse(dejavu::sans::regular(), 0).expect("the embedded font is valid"))
    }

    /// CSS pixels for each of the font's units.
    pub(crate) fn scale(&self) -> f64 {
        SIZE / f64::from(self.0.units_per_em())
    }

    /// A letter that the font lacks is taken to be square.
    pub(crate) fn advance(&self, letter: char) -> f64 {
        let units = self.0.glyph_index(letter).and_then(|glyph| self.0.glyph_hor_advance(glyph));
        units.map_or(SIZE, |units| f64::from(units) * self.scale())
    }

    pub(crate) fn width(&self, text: &str) -> f64 {
        text.chars().map(|letter| self.advance(letter)).sum()
    }

    /// Whether the text reads correctly when set glyph by glyph from the left, without shaping.
    pub(crate) fn can_set(&self, text: &str) -> bool {
        let needs_shaping =
            |letter| matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fefc}');
        text.chars().all(|letter| !needs_shaping(letter) && self.0.glyph_index(letter).is_some())
    }
}
