//! Excel's workbooks since 2007.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::{Book, Spelling, Tab, damaged};
use crate::error::Result;

type XlsxBook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn open(bytes: &[u8]) -> Result<XlsxBook<'_>> {
    Xlsx::new(Cursor::new(bytes)).map_err(damaged)
}

impl Book for XlsxBook<'_> {
    fn tabs(&self) -> Vec<Tab> {
        let tab = |sheet: &calamine::Sheet| Tab {
            name: sheet.name.clone(),
            shows_cells: sheet.visible == SheetVisible::Visible
                && sheet.typ == SheetType::WorkSheet,
        };
        self.sheets_metadata().iter().map(tab).collect()
    }

    /// Cells are streamed: the stated extent of a sheet may be vast.
    fn spell(&mut self, sheet: usize, spelling: &mut Spelling) -> Result<()> {
        let name = self.sheets_metadata()[sheet].name.clone();
        let mut cells = self.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(cell) = cells.next_cell_with_formula().map_err(damaged)? {
            let value = match (cell.value, cell.formula) {
                // A program wrote the formula, and none has computed it. This must not pass for an
                // empty cell.
                (DataRef::Empty, Some(formula)) => DataRef::String(format!("={formula}")),
                (DataRef::Empty, None) => continue,
                (value, _) => value,
            };
            spelling.put(cell.pos.0 as usize, cell.pos.1 as usize, &value)?;
        }
        Ok(())
    }
}
