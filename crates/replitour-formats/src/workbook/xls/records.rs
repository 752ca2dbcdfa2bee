//! Records, and the numbers and text in them. Every read is checked against the bytes at hand.

use encoding_rs::Encoding;

use crate::error::{Error, Result};
use crate::workbook::damaged;

/// These open and close the shared records, a sheet, or a chart within a sheet.
pub(super) const BOF: u16 = 0x809;
pub(super) const EOF: u16 = 0x0a;
/// Holds what did not fit into the record before it.
const CONTINUE: u16 = 0x3c;

/// The flags of a text.
const IS_WIDE: u8 = 1;
const HAS_PHONETICS: u8 = 4;
const HAS_RUNS: u8 = 8;

fn cut_short() -> Error {
    damaged("it is cut short")
}

/// Each record is its kind, its length and its data.
#[derive(Clone, Copy)]
pub(super) struct RecordStream<'a>(&'a [u8]);

impl<'a> RecordStream<'a> {
    pub(super) fn new(stream: &'a [u8]) -> RecordStream<'a> {
        RecordStream(stream)
    }

    /// Reads the opening record, and gives the version that it states.
    pub(super) fn start(&mut self) -> Result<u16> {
        let mut record = self.next()?;
        if record.kind == BOF {
            record.word()
        } else {
            Err(damaged("an opening record is missing"))
        }
    }

    pub(super) fn next(&mut self) -> Result<Record<'a>> {
        self.split().ok_or_else(cut_short)
    }

    fn split(&mut self) -> Option<Record<'a>> {
        let (kind, rest) = self.0.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u16::from_le_bytes(*length).into())?;
        self.0 = rest;
        Some(Record { kind: u16::from_le_bytes(*kind), data, after: *self })
    }
}

pub(super) struct Record<'a> {
    pub(super) kind: u16,
    /// What is still to read, up to any continuation.
    pub(super) data: &'a [u8],
    after: RecordStream<'a>,
}

impl<'a> Record<'a> {
    /// Moves on to the continuation, if the data is used up and there is one.
    pub(super) fn is_done(&mut self) -> bool {
        while self.data.is_empty() {
            let Some(next) = { self.after }.split().filter(|next| next.kind == CONTINUE) else {
                return true;
            };
            (self.data, self.after) = (next.data, next.after);
        }
        false
    }

    /// At least one byte and at most so many, up to the next continuation.
    fn some(&mut self, most: usize) -> Result<&'a [u8]> {
        if self.is_done() {
            return Err(cut_short());
        }
        let (taken, rest) = self.data.split_at(most.min(self.data.len()));
        self.data = rest;
        Ok(taken)
    }

    fn take(&mut self, count: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < count {
            bytes.extend(self.some(count - bytes.len())?);
        }
        Ok(bytes)
    }

    pub(super) fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.some(1)?[0];
        }
        Ok(bytes)
    }

    pub(super) fn word(&mut self) -> Result<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub(super) fn long(&mut self) -> Result<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// Text after a length of two bytes. It is Unicode unless a code page is given.
    pub(super) fn text(&mut self, code_page: Option<&'static Encoding>) -> Result<String> {
        let length = self.word()?;
        self.letters(length.into(), code_page)
    }

    /// The same after a length of one byte.
    pub(super) fn short_text(&mut self, code_page: Option<&'static Encoding>) -> Result<String> {
        let [length] = self.bytes()?;
        self.letters(length.into(), code_page)
    }

    fn letters(&mut self, length: usize, code_page: Option<&'static Encoding>) -> Result<String> {
        if let Some(encoding) = code_page {
            return Ok(encoding.decode_without_bom_handling(&self.take(length)?).0.into());
        }
        // Some programs leave out the flags of an empty text.
        if length == 0 && self.is_done() {
            return Ok(String::new());
        }
        let [flags] = self.bytes()?;
        let runs = if flags & HAS_RUNS == 0 { 0 } else { self.word()? };
        let phonetics = if flags & HAS_PHONETICS == 0 { 0 } else { self.long()? };
        let text = self.unicode(length, flags)?;
        self.take(4 * usize::from(runs))?;
        self.take(phonetics as usize)?;
        Ok(text)
    }

    /// UTF-16, in which the high bytes are left out if all are zero. Each continuation says anew
    /// whether they are.
    fn unicode(&mut self, length: usize, mut flags: u8) -> Result<String> {
        let mut units = Vec::new();
        while units.len() < length {
            if self.data.is_empty() {
                [flags] = self.bytes()?;
            } else if flags & IS_WIDE == 0 {
                units.extend(self.some(length - units.len())?.iter().map(|&low| u16::from(low)));
            } else {
                units.push(self.word()?);
            }
        }
        Ok(String::from_utf16_lossy(&units))
    }
}
