//! The records of one sheet that hold its cells.

use calamine::DataRef;

use super::Shared;
use super::records::{BOF, EOF, Record, RecordStream};
use crate::error::Result;
use crate::workbook::damaged;

const FORMULA: u16 = 0x06;
const MUL_RK: u16 = 0xbd;
const RICH_LABEL: u16 = 0xd6;
const LABEL_SST: u16 = 0xfd;
const NUMBER: u16 = 0x203;
const LABEL: u16 = 0x204;
const BOOL_ERR: u16 = 0x205;
/// The text that the formula before it gave.
const STRING: u16 = 0x207;
const RK: u16 = 0x27e;

/// A row and a column, from 0.
type Address = [u16; 2];

struct SheetCells<'a> {
    shared: &'a Shared,
    cells: Vec<(Address, DataRef<'a>)>,
    /// The formula whose text is still to come.
    awaited: Option<Address>,
    /// The formulas that have no value, though nothing in them says to give none.
    blank_formulas: Vec<Address>,
    has_computed_formulas: bool,
}

/// The cells that are not empty, row by row.
pub(super) fn read<'a>(
    mut records: RecordStream,
    shared: &'a Shared,
) -> Result<Vec<(Address, DataRef<'a>)>> {
    let mut sheet = SheetCells {
        shared,
        cells: Vec::new(),
        awaited: None,
        blank_formulas: Vec::new(),
        has_computed_formulas: false,
    };
    records.start()?;
    // A chart lies within its sheet, and has cells of its own.
    let mut depth = 1_usize;
    while depth > 0 {
        let record = records.next()?;
        match record.kind {
            BOF => depth += 1,
            EOF => depth -= 1,
            _ if depth == 1 => sheet.take(record)?,
            _ => {}
        }
    }
    Ok(sheet.into_cells())
}

impl<'a> SheetCells<'a> {
    fn take(&mut self, mut record: Record) -> Result<()> {
        let Shared { strings, formats, code_page, .. } = self.shared;
        if record.kind == STRING {
            let text = DataRef::String(record.text(*code_page)?);
            self.cells.extend(self.awaited.take().map(|place| (place, text)));
        }
        if ![FORMULA, MUL_RK, RICH_LABEL, LABEL_SST, NUMBER, LABEL, BOOL_ERR, RK]
            .contains(&record.kind)
        {
            return Ok(());
        }
        let (place, style) = ([record.word()?, record.word()?], record.word()?);
        let value = match record.kind {
            FORMULA => return self.take_formula(place, style, record),
            MUL_RK => return self.take_run(place, style, record),
            NUMBER => formats.value(f64::from_le_bytes(record.bytes()?), style),
            RK => formats.value(packed_number(record.long()?), style),
            BOOL_ERR => match record.bytes()? {
                [truth, 0] => DataRef::Bool(truth != 0),
                [code, _] => error(code),
            },
            LABEL_SST => match record.long()? as usize {
                index if index < strings.len() => DataRef::SharedString(strings.get(index)),
                _ => return Err(damaged("a cell's text is missing").at(usize::from(place[0]) + 1)),
            },
            _ => DataRef::String(record.text(*code_page)?),
        };
        self.cells.push((place, value));
        Ok(())
    }

    /// Numbers side by side, each after its style. The last column ends the record.
    fn take_run(
        &mut self,
        [row, first]: Address,
        mut style: u16,
        mut record: Record,
    ) -> Result<()> {
        for column in first..=u16::MAX {
            let value = self.shared.formats.value(packed_number(record.long()?), style);
            self.cells.push(([row, column], value));
            style = record.word()?;
            if record.data.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// The saved value is a number, unless it ends as only a NaN does.
    fn take_formula(&mut self, place: Address, style: u16, mut record: Record) -> Result<()> {
        /// The token for a text, and the length 0.
        const EMPTY_TEXT: [u8; 2] = [0x17, 0];
        let value = match record.bytes::<8>()? {
            [0, .., 0xff, 0xff] => {
                self.awaited = Some(place);
                None
            }
            [1, _, truth, .., 0xff, 0xff] => Some(DataRef::Bool(truth != 0)),
            [2, _, code, .., 0xff, 0xff] => Some(error(code)),
            [.., 0xff, 0xff] if record.data.windows(2).any(|token| token == EMPTY_TEXT) => {
                return Ok(());
            }
            [.., 0xff, 0xff] => {
                self.blank_formulas.push(place);
                return Ok(());
            }
            number => Some(self.shared.formats.value(f64::from_le_bytes(number), style)),
        };
        self.has_computed_formulas = true;
        self.cells.extend(value.map(|value| (place, value)));
        Ok(())
    }

    fn into_cells(mut self) -> Vec<(Address, DataRef<'a>)> {
        // Programs that write formulas without computing them save each as blank. These must not
        // pass for empty cells.
        if !self.has_computed_formulas {
            let uncomputed = |&place| (place, DataRef::SharedString("=(a formula with no value)"));
            self.cells.extend(self.blank_formulas.iter().map(uncomputed));
        }
        // Programs may write cells in any order, and one again. The last holds.
        self.cells.reverse();
        self.cells.sort_by_key(|&(place, _)| place);
        self.cells.dedup_by_key(|&mut (place, _)| place);
        self.cells
    }
}

/// Thirty bits are an integer or the start of a float. The other two say which, and whether it is
/// in hundredths.
fn packed_number(bits: u32) -> f64 {
    let number = match bits & 2 {
        0 => f64::from_bits(u64::from(bits & !3) << 32),
        _ => f64::from(bits.cast_signed() >> 2),
    };
    if bits & 1 == 0 { number } else { number / 100.0 }
}

fn error(code: u8) -> DataRef<'static> {
    DataRef::SharedString(match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        0x2a => "#N/A",
        _ => "#VALUE!",
    })
}
