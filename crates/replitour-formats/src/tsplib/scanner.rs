//! TSPLIB's two kinds of line: a keyword with its value, and words of data.

use crate::error::{Error, Result, quote};
use crate::number::{Decimal, node_number};
use crate::numbering::Numbering;
use crate::{number, text};

/// A keyword in upper case, with what follows it on its line.
#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub(super) keyword: String,
    pub(super) value: &'a str,
    offset: usize,
}

impl Entry<'_> {
    /// The value's first word in upper case. Some files put a remark after it.
    pub(super) fn word(&self) -> String {
        self.value.split_whitespace().next().unwrap_or("").to_ascii_uppercase()
    }

    pub(super) fn is_section(&self) -> bool {
        self.keyword.ends_with("_SECTION")
    }
}

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    decimal: Decimal,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, decimal: Decimal) -> Scanner<'a> {
        Scanner { text, offset: 0, decimal }
    }

    /// An error on the line being read.
    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        let last = self.text.trim_end().len();
        Error::file(cause).at(text::line_at(self.text.as_bytes(), self.offset.min(last)))
    }

    /// An error on the line of an earlier entry.
    pub(super) fn error_in(&self, entry: &Entry, cause: impl Into<String>) -> Error {
        Scanner { offset: entry.offset, ..*self }.error(cause)
    }

    /// The next keyword, or `None` at `EOF` and at the end. A section's data may start on its
    /// keyword's line.
    pub(super) fn entry(&mut self) -> Result<Option<Entry<'a>>> {
        self.skip_to_content();
        let (offset, rest) = (self.offset, &self.text[self.offset..]);
        let line = rest.split('\n').next().unwrap_or("");
        let length =
            line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len());
        let keyword = line[..length].to_ascii_uppercase();
        if rest.is_empty() || keyword == "EOF" {
            self.offset += line.len();
            return Ok(None);
        }
        if !keyword.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return Err(
                self.error(format!("expected a TSPLIB keyword, but found {}", quote(line.trim())))
            );
        }
        let after = line[length..].trim_start();
        let value = after.strip_prefix([':', '=']).unwrap_or(after);
        let entry = Entry { keyword, value: value.trim(), offset };
        self.offset += if entry.is_section() { line.len() - value.len() } else { line.len() };
        Ok(Some(entry))
    }

    pub(super) fn is_done(&self) -> bool {
        self.offset == self.text.len()
    }

    /// Moves to the next word, and says whether it is data rather than a keyword or the end.
    pub(super) fn has_data(&mut self) -> bool {
        self.skip_to_content();
        match self.text.as_bytes().get(self.offset) {
            Some(byte) if byte.is_ascii_alphabetic() => {
                // A word amid data, such as `NaN`, is bad data rather than an unknown keyword.
                let word = self.clone().word_on_line().unwrap_or("");
                let starts_line = self.text[..self.offset]
                    .rsplit('\n')
                    .next()
                    .is_some_and(|s| s.trim().is_empty());
                let is_value = number::means_no_edge(word) || word.eq_ignore_ascii_case("nan");
                word != "EOF" && (is_value || !starts_line)
            }
            byte => byte.is_some(),
        }
    }

    /// The section's next word, on whatever line.
    pub(super) fn word(&mut self) -> Option<&'a str> {
        if self.has_data() { self.word_on_line() } else { None }
    }

    pub(super) fn word_on_line(&mut self) -> Option<&'a str> {
        self.skip_blanks();
        let start = self.offset;
        let rest = &self.text.as_bytes()[start..];
        let is_end =
            |index: &usize| rest[*index] <= b' ' || rest[*index..].starts_with(NO_BREAK_SPACE);
        self.offset += (0..rest.len()).find(is_end).unwrap_or(rest.len());
        (self.offset > start).then(|| &self.text[start..self.offset])
    }

    /// The next word, if it is a few digits and only blanks lead to it. Nearly all of a large
    /// matrix is such words, which this reads several times as fast as [`word`](Self::word) and
    /// [`number`](Self::number) do.
    #[inline]
    pub(super) fn whole_number(&mut self) -> Option<f64> {
        let (bytes, mut start) = (self.text.as_bytes(), self.offset);
        while matches!(*bytes.get(start)?, b' ' | b'\t') {
            start += 1;
        }
        let (value, digits) = number::leading_digits(*bytes[start..].first_chunk()?);
        (digits > 0 && *bytes.get(start + digits)? <= b' ').then(|| {
            self.offset = start + digits;
            f64::from(value)
        })
    }

    pub(super) fn number(&self, word: &str) -> Result<f64> {
        number::plain(word, self.decimal).ok_or_else(|| {
            let with_comma = number::plain(word, Decimal::Comma).is_some();
            let hint = if with_comma { "; for decimal commas, pass --decimal comma" } else { "" };
            self.error(format!("{} is not a finite number{hint}", quote(word)))
        })
    }

    pub(super) fn node(&self, word: &str) -> Result<u64> {
        node_number(word).ok_or_else(|| self.error(format!("{} is not a node number", quote(word))))
    }

    /// The city whose node number is `word`.
    pub(super) fn city(&self, word: &str, numbering: &Numbering) -> Result<usize> {
        numbering
            .city(self.node(word)?)
            .ok_or_else(|| self.error(format!("there is no node {word}")))
    }

    /// Passes over a section, and gives a scanner at its start. The nodes that it names may come
    /// later.
    pub(super) fn put_off(&mut self) -> Scanner<'a> {
        let start = self.clone();
        while self.word().is_some() {}
        start
    }

    fn skip_blanks(&mut self) {
        loop {
            match &self.text.as_bytes()[self.offset..] {
                [byte, ..] if *byte <= b' ' && *byte != b'\n' => self.offset += 1,
                rest if rest.starts_with(NO_BREAK_SPACE) => self.offset += NO_BREAK_SPACE.len(),
                _ => return,
            }
        }
    }

    /// Skips blanks, empty lines and `#` remarks.
    fn skip_to_content(&mut self) {
        loop {
            self.skip_blanks();
            match &self.text.as_bytes()[self.offset..] {
                [b'\n', ..] => self.offset += 1,
                rest @ [b'#', ..] => {
                    self.offset += memchr::memchr(b'\n', rest).unwrap_or(rest.len())
                }
                _ => return,
            }
        }
    }
}

const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();
