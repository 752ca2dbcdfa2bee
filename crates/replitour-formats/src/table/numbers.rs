//! The decimal mark of a table, and so the question of what `1,234` means.

use super::cells::{Row, Sheet};
use crate::error::{Result, quote};
use crate::number::Decimal::{self, Comma, Point};
use crate::number::{Evidence, parse_cell};

/// Reads the numbers of one table, and gathers what they tell of its decimal mark.
#[derive(Default)]
pub(super) struct Numbers {
    stated: Option<Decimal>,
    /// By mark: whether some number proves it.
    sure: [bool; 2],
    /// By mark: the first doubtful number, and its row's offset.
    doubtful: [Option<(String, usize)>; 2],
    /// Whether there are whole numbers from 1 to 999, and from 1000 up.
    whole: [bool; 2],
}

impl Numbers {
    /// Runs `read` over the table, and once more if it took a mark that groups digits for a decimal
    /// one.
    pub(super) fn settle<T>(
        sheet: &Sheet,
        stated: Option<Decimal>,
        warnings: &mut Vec<String>,
        mut read: impl FnMut(&mut Numbers) -> Result<T>,
    ) -> Result<T> {
        let mut numbers = Numbers { stated, ..Numbers::default() };
        let first = read(&mut numbers)?;
        if stated.is_some() {
            return Ok(first);
        }
        let Some(mark) = numbers.verdict(sheet, warnings)? else { return Ok(first) };
        drop(first);
        read(&mut Numbers { stated: Some(mark), ..Numbers::default() })
    }

    #[inline]
    pub(super) fn read(&mut self, cell: &str, row: &Row) -> Option<f64> {
        let (value, evidence) = parse_cell(cell, self.stated)?;
        match evidence {
            Evidence::Whole => self.whole[usize::from(value.abs() >= 1000.0)] |= value != 0.0,
            Evidence::Sure(mark) => self.sure[mark as usize] = true,
            Evidence::Doubtful(mark) => {
                self.doubtful[mark as usize].get_or_insert_with(|| (cell.into(), row.offset));
            }
        }
        Some(value)
    }

    /// The mark with which to read again, if the first reading was wrong.
    fn verdict(&self, sheet: &Sheet, warnings: &mut Vec<String>) -> Result<Option<Decimal>> {
        const SETTLE: &str = "pass --decimal point or --decimal comma";
        let refuse = |(cell, offset): &(String, usize)| {
            let row = Row { offset: *offset, cells: Vec::new() };
            let cause = "its mark may be a decimal one, or group thousands";
            Err(sheet.error(&row, format!("{} is ambiguous: {cause}; {SETTLE}", quote(cell))))
        };
        let mut warn = |(cell, _): &(String, usize), how: &str| {
            warnings.push(format!("the mark in {} was read as {how}; else {SETTLE}", quote(cell)));
        };
        // 987 beside 1.234, and never 1234, is how grouped whole numbers look.
        let looks_grouped = self.whole == [true, false];
        match (self.sure, &self.doubtful) {
            (_, [None, None]) | ([true, false], [_, None]) | ([false, true], [None, _]) => Ok(None),
            ([true, false], [_, Some(comma)]) => {
                warn(comma, "grouping thousands");
                Ok(Some(Point))
            }
            // A workbook's numeric cells always have a point, whatever its text cells have.
            ([false, true], [Some(point), _]) if sheet.workbook_rows.is_none() => {
                warn(point, "grouping thousands");
                Ok(Some(Comma))
            }
            // Semicolons are the delimiter because commas are the decimal mark.
            ([false, false], [None, Some(_)]) if sheet.delimiter == b';' => Ok(None),
            ([false, false], [Some(point), None]) => match sheet.delimiter {
                b';' if looks_grouped => refuse(point),
                b';' | b'\t' if looks_grouped || sheet.delimiter == b';' => {
                    warn(point, "a decimal point");
                    Ok(None)
                }
                _ => Ok(None),
            },
            (_, [_, Some(doubt)] | [Some(doubt), _]) => refuse(doubt),
        }
    }
}
