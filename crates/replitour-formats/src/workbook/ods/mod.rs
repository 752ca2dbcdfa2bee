//! OpenDocument spreadsheets (OASIS, OpenDocument 1.3, part 3).
//!
//! A row or a cell may say that it is repeated a million times, and the empty ones at a sheet's end
//! usually do. So no range is built: cells are streamed, and empty ones are only counted.

mod cell;
mod xml;

use std::collections::HashSet;
use std::ops::Range;

use calamine::DataRef;

use super::{Book, Spelling, Tab, archive, damaged};
use crate::error::{Error, Result, quote};
use crate::limits;
use xml::{Attributes, OdsXml};

pub(super) struct OdsBook {
    content: String,
    /// Each sheet, and where its element lies in the content.
    sheets: Vec<(Tab, Range<usize>)>,
}

pub(super) fn open(bytes: &[u8]) -> Result<OdsBook> {
    let content = archive::text(bytes, archive::ODS_CONTENT)?;
    let sheets = find_sheets(content.trim_start_matches('\u{feff}'))?;
    Ok(OdsBook { content, sheets })
}

fn find_sheets(content: &str) -> Result<Vec<(Tab, Range<usize>)>> {
    let mut xml = OdsXml::new(content);
    let (mut style, mut hidden_styles, mut sheets) = (None, HashSet::new(), None);
    while let Some(element) = xml.next_element()? {
        let attribute =
            |name| Ok::<_, Error>(Attributes::of(&element)?.get(name).map(String::from));
        match (element.local_name().as_ref(), &mut sheets) {
            ("style", _) => style = attribute("name")?,
            ("table-properties", _) if attribute("display")?.as_deref() == Some("false") => {
                hidden_styles.extend(style.take());
            }
            ("spreadsheet", None) => sheets = Some(Vec::new()),
            // A link to another program keeps its last values in a table, which is no sheet.
            ("dde-links", _) => xml.skip()?,
            ("table", Some(sheets)) => {
                let is_hidden =
                    attribute("style-name")?.is_some_and(|style| hidden_styles.contains(&style));
                let tab =
                    Tab { name: attribute("name")?.unwrap_or_default(), shows_cells: !is_hidden };
                let start = xml.element_start();
                xml.skip()?;
                limits::push(sheets, (tab, start..xml.offset()))?;
            }
            _ => {}
        }
    }
    sheets.ok_or_else(|| {
        Error::file("the file is an OpenDocument but no spreadsheet; save its table as .ods or CSV")
    })
}

impl Book for OdsBook {
    fn tabs(&self) -> Vec<Tab> {
        self.sheets.iter().map(|(tab, _)| tab.clone()).collect()
    }

    fn spell(&mut self, sheet: usize, spelling: &mut Spelling) -> Result<()> {
        let content = self.content.trim_start_matches('\u{feff}');
        let mut xml = OdsXml::new(&content[self.sheets[sheet].1.clone()]);
        let mut row = 0;
        // Rows may lie in groups, to any depth.
        while let Some(element) = xml.next_element()? {
            match element.local_name().as_ref() {
                "table-row" => {
                    let rows = run(row, &Attributes::of(&element)?, "number-rows-repeated")?;
                    let cells =
                        read_row(&mut xml).map_err(|error| error.at(row.saturating_add(1)))?;
                    row = rows.end;
                    put_rows(rows, &cells, spelling)?;
                }
                // A drawing may hold a table of its own.
                "shapes" => xml.skip()?,
                _ => {}
            }
        }
        Ok(())
    }
}

/// A value, and the columns that it fills.
type OdsCell = (Range<usize>, DataRef<'static>);

/// The cells of the open row, other than the empty ones.
fn read_row(xml: &mut OdsXml) -> Result<Vec<OdsCell>> {
    let (mut cells, mut column) = (Vec::new(), 0);
    while let Some(element) = xml.next_child()? {
        if !matches!(element.local_name().as_ref(), "table-cell" | "covered-table-cell") {
            xml.skip()?;
            continue;
        }
        let attributes = Attributes::of(&element)?;
        let columns = run(column, &attributes, "number-columns-repeated")?;
        column = columns.end;
        if let Some(value) = cell::read(&attributes, xml)? {
            limits::check_columns(column)?;
            cells.push((columns, value));
        }
    }
    Ok(cells)
}

fn put_rows(rows: Range<usize>, cells: &[OdsCell], spelling: &mut Spelling) -> Result<()> {
    for row in rows.take_while(|_| !cells.is_empty()) {
        for (columns, value) in cells {
            columns.clone().try_for_each(|column| spelling.put(row, column, value))?;
        }
    }
    Ok(())
}

/// The rows or columns that an element stands for: at least one.
fn run(first: usize, attributes: &Attributes, repeats: &str) -> Result<Range<usize>> {
    let stated = attributes.get(repeats).unwrap_or("1");
    let count = stated.trim().parse().ok().filter(|&count| count > 0);
    let end = count.and_then(|count| first.checked_add(count));
    Ok(first..end.ok_or_else(|| damaged(format!("{repeats} is {}", quote(stated))))?)
}
