//! Excel's workbooks of 1995 to 2003 (Microsoft, \[MS-XLS\]).
//!
//! The workbook is one stream of records in a compound file: first those that all sheets share,
//! then each sheet's. Only saved values are read. No formula is parsed, and no stated size is used.

mod cells;
mod formats;
mod records;

use std::io::{Cursor, Read};

use encoding_rs::{Encoding, WINDOWS_1252};

use super::{Book, Spelling, Tab, damaged, protected};
use crate::error::{Error, Result};
use crate::strings::Strings;
use formats::Formats;
use records::{BOF, EOF, Record, RecordStream};

const DATE_1904: u16 = 0x22;
const FILE_PASS: u16 = 0x2f;
const CODE_PAGE: u16 = 0x42;
const BOUND_SHEET: u16 = 0x85;
const XF: u16 = 0xe0;
const SST: u16 = 0xfc;
const FORMAT: u16 = 0x41e;

pub(super) struct XlsBook {
    stream: Vec<u8>,
    shared: Shared,
    /// Where the sheets start in the stream, in rising order.
    starts: Vec<usize>,
}

/// What the records before the first sheet say.
#[derive(Default)]
struct Shared {
    /// Each sheet, and where it starts.
    sheets: Vec<(Tab, usize)>,
    strings: Strings,
    formats: Formats,
    /// The encoding of Excel 95's text. Later versions write Unicode.
    code_page: Option<&'static Encoding>,
}

pub(super) fn recognise(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

pub(super) fn open(bytes: &[u8]) -> Result<XlsBook> {
    let stream = workbook_stream(bytes)?;
    let shared = Shared::read(&stream)?;
    let mut starts: Vec<usize> = shared.sheets.iter().map(|&(_, start)| start).collect();
    starts.sort_unstable();
    if starts.windows(2).any(|pair| pair[0] == pair[1]) {
        return Err(damaged("two sheets start at one place"));
    }
    Ok(XlsBook { stream, shared, starts })
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>> {
    // Each refill of the buffer walks the stream's sectors from the first, so there are few.
    let options = cfb::OpenOptions::new().max_buffer_size(bytes.len());
    let mut file = options.open_with(Cursor::new(bytes)).map_err(damaged)?;
    // An .xlsx with a password is a compound file too.
    if file.is_stream("EncryptedPackage") {
        return Err(protected());
    }
    let name =
        ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name)).ok_or_else(|| {
            Error::file(
                "the file is an Office document but no workbook; save its table as .xlsx or CSV",
            )
        })?;
    let mut stream = Vec::new();
    let mut source = file.open_stream(name).map_err(damaged)?.take(bytes.len() as u64);
    source.read_to_end(&mut stream).map_err(damaged)?;
    Ok(stream)
}

impl Shared {
    fn read(stream: &[u8]) -> Result<Shared> {
        let mut records = RecordStream::new(stream);
        let code_page = match records.start()? {
            0x600 => None,
            0x500 => Some(WINDOWS_1252),
            _ => return Err(damaged("it is not from Excel 95 or later; save it as .xlsx or CSV")),
        };
        let mut shared = Shared { code_page, ..Shared::default() };
        loop {
            match records.next()? {
                record if matches!(record.kind, EOF | BOF) => return Ok(shared),
                record => shared.take(record)?,
            }
        }
    }

    fn take(&mut self, mut record: Record) -> Result<()> {
        match record.kind {
            FILE_PASS => return Err(protected()),
            CODE_PAGE if self.code_page.is_some() => {
                self.code_page = Some(code_page(record.word()?)?)
            }
            DATE_1904 => self.formats.is_1904 = record.word()? == 1,
            BOUND_SHEET => {
                let (start, [state, kind]) = (record.long()?, record.bytes()?);
                let name = record.short_text(self.code_page)?;
                let shows_cells = state & 3 == 0 && kind == 0;
                self.sheets.push((Tab { name, shows_cells }, start as usize));
            }
            FORMAT => {
                let number = record.word()?;
                let code = match self.code_page {
                    Some(_) => record.short_text(self.code_page)?,
                    None => record.text(None)?,
                };
                self.formats.define(number, &code);
            }
            XF => {
                let (_font, format) = (record.word()?, record.word()?);
                self.formats.add_style(format);
            }
            SST => {
                let (_uses, mut count) = (record.long()?, record.long()?);
                while count > 0 && !record.is_done() {
                    self.strings.push(&record.text(None)?);
                    count -= 1;
                }
            }
            _ => {}
        }
        Ok(())
    }
}

fn code_page(number: u16) -> Result<&'static Encoding> {
    // Excel has numbers of its own for ASCII, and for the first code pages of the Mac and Windows.
    let usual = match number {
        367 | 32769 => 1252,
        32768 => 10000,
        number => number,
    };
    codepage::to_encoding_no_replacement(usual)
        .ok_or_else(|| damaged(format!("its code page, {number}, is unknown; save it as .xlsx")))
}

impl Book for XlsBook {
    fn tabs(&self) -> Vec<Tab> {
        self.shared.sheets.iter().map(|(tab, _)| tab.clone()).collect()
    }

    fn spell(&mut self, sheet: usize, spelling: &mut Spelling) -> Result<()> {
        // A sheet may not run on into the next, so that no record is read twice.
        let start = self.shared.sheets[sheet].1;
        let next = self.starts.get(self.starts.partition_point(|&other| other <= start));
        let end = next.map_or(self.stream.len(), |&next| next.min(self.stream.len()));
        let records = RecordStream::new(self.stream.get(start..end).unwrap_or_default());
        let cells = cells::read(records, &self.shared)?;
        cells.iter().try_for_each(|([row, column], value)| {
            spelling.put(usize::from(*row), usize::from(*column), value)
        })
    }
}
