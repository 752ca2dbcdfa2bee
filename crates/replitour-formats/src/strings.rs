//! Names: many in one allocation, and how two are compared.

use unicode_normalization::UnicodeNormalization;

use crate::error::Result;
use crate::limits;

#[derive(Clone, Debug, Default)]
pub(crate) struct Strings {
    text: String,
    ends: Vec<usize>,
}

impl Strings {
    pub(crate) fn push(&mut self, string: &str) {
        self.text.push_str(string);
        self.ends.push(self.text.len());
    }

    /// Adds one string made of `parts`, and reports a lack of memory instead of aborting.
    pub(crate) fn push_joined<S: AsRef<str>>(&mut self, parts: &[S], joint: char) -> Result<()> {
        let size = parts.iter().map(|part| part.as_ref().len() + joint.len_utf8()).sum();
        self.text.try_reserve(size).map_err(|_| limits::out_of_memory())?;
        limits::reserve(&mut self.ends, 1)?;
        for (index, part) in parts.iter().enumerate() {
            self.text.extend((index > 0).then_some(joint));
            self.text.push_str(part.as_ref());
        }
        self.ends.push(self.text.len());
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start..self.ends[index]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl<S: AsRef<str>> FromIterator<S> for Strings {
    fn from_iter<I: IntoIterator<Item = S>>(items: I) -> Strings {
        let mut strings = Strings::default();
        items.into_iter().for_each(|item| strings.push(item.as_ref()));
        strings
    }
}

/// Evens out case, runs of blanks, and the two ways in which Unicode spells an accented letter.
pub(crate) fn fold(name: &str) -> String {
    if name.is_ascii() && !name.contains(char::is_whitespace) {
        return name.to_ascii_lowercase();
    }
    even(&name.to_lowercase())
}

/// Likewise, but keeps the case.
pub(crate) fn even(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

/// What two names share if one is likely a slip for the other: also a full stop and East Asian
/// full-width letters are evened out.
pub(crate) fn likeness(name: &str) -> String {
    let name = name.trim_end_matches('.');
    if name.is_ascii() { fold(name) } else { fold(&name.nfkc().collect::<String>()) }
}

/// A program that holds ids as floats writes 7.0 for 7.
pub(crate) fn without_point_zero(name: &str) -> &str {
    name.strip_suffix(".0").filter(|id| id.parse::<u64>().is_ok()).unwrap_or(name)
}

/// Whether two names [`fold`] to the same. Most are told apart by their first few letters.
pub(crate) fn is_same(a: &str, b: &str) -> bool {
    let is_plain = |(x, y): &(u8, u8)| x.is_ascii_graphic() && y.is_ascii_graphic();
    let mut plain = a.bytes().zip(b.bytes()).take_while(is_plain);
    a == b
        || (plain.all(|(x, y)| x.eq_ignore_ascii_case(&y))
            && a.is_empty() == b.is_empty()
            && fold(a) == fold(b))
}
