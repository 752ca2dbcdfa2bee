//! Workbooks: .xlsx, .xls and .ods. A sheet is spelled out as delimited text, and read like any
//! other table.

mod archive;
mod ods;
mod spelling;
mod xls;
mod xlsx;

use std::fmt::Display;

use crate::document::Document;
use crate::error::{Error, Result, list, quote};
use crate::limits;
use crate::options::ReadOptions;
use crate::strings::fold;
use crate::table::{self, Head};
use archive::BookKind;
use spelling::Spelling;

/// A workbook in any of the formats.
trait Book {
    fn tabs(&self) -> Vec<Tab>;

    /// Puts the cells of a sheet, row by row. Sheets count as in [`tabs`](Self::tabs).
    fn spell(&mut self, sheet: usize, spelling: &mut Spelling) -> Result<()>;
}

/// What is known of a sheet before it is read.
#[derive(Clone)]
struct Tab {
    name: String,
    /// False for a hidden sheet, and for one that holds a chart or macros.
    shows_cells: bool,
}

/// Whether this is a zip archive or a compound file, as a workbook is.
pub(crate) fn recognise(bytes: &[u8]) -> bool {
    archive::recognise(bytes) || xls::recognise(bytes)
}

fn damaged(cause: impl Display) -> Error {
    Error::file(format!("the workbook cannot be read: {cause}"))
}

fn protected() -> Error {
    Error::file("the workbook is protected by a password; save a copy without one")
}

/// Reads the stated sheet, or else the first visible one that holds a table.
pub(crate) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let (mut book, most_text) = open(bytes)?;
    let tabs = book.tabs();
    let candidates = candidates(&tabs, options.sheet.as_deref())?;
    let mut spelling = Spelling::new(most_text, options.decimal);
    for &sheet in &candidates {
        let name = quote(&tabs[sheet].name);
        let mut place = format!("sheet {name}");
        spelling.start_sheet();
        book.spell(sheet, &mut spelling).map_err(|error| error.within(&place))?;
        let head = Head::of(spelling.sheet(), 0);
        if candidates.len() > 1 {
            if !head.has_data(options) {
                continue;
            }
            let all = list(candidates.iter().map(|&sheet| quote(&tabs[sheet].name)));
            place += &format!("; --sheet chooses among {all}");
        }
        let mut document = table::read(&head, options).map_err(|error| error.within(&place))?;
        document.warnings.extend((candidates.len() > 1).then(|| format!("read the {place}")));
        document.source.extend((tabs.len() > 1).then(|| format!(", on the sheet {name}")));
        document.dialect.needs_mark = !spelling.sheet().text.is_ascii();
        return Ok(document);
    }
    Err(Error::file("no visible sheet of the workbook holds a table of points or a matrix"))
}

/// The first thing that `find` makes of a visible sheet.
pub(crate) fn find_in_sheets<T>(
    bytes: &[u8],
    find: impl Fn(&Head) -> Option<T>,
) -> Result<Option<T>> {
    let (mut book, most_text) = open(bytes)?;
    let mut spelling = Spelling::new(most_text, None);
    for sheet in candidates(&book.tabs(), None)? {
        spelling.start_sheet();
        book.spell(sheet, &mut spelling)?;
        if let Some(found) = find(&Head::of(spelling.sheet(), 0)) {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// What `read` makes of the stated sheet; else of the one that has the `usual` name; else of the
/// first visible one of which it makes anything.
pub(crate) fn read_sheet<T>(
    bytes: &[u8],
    stated: Option<&str>,
    usual: &str,
    read: impl Fn(&Head) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (mut book, most_text) = open(bytes)?;
    let (tabs, mut spelling) = (book.tabs(), Spelling::new(most_text, None));
    let mut sheets = candidates(&tabs, stated)?;
    sheets.sort_by_key(|&sheet| fold(&tabs[sheet].name) != usual);
    for sheet in sheets {
        let place = format!("sheet {}", quote(&tabs[sheet].name));
        spelling.start_sheet();
        let spelt = book.spell(sheet, &mut spelling);
        let found = spelt.and_then(|()| read(&Head::of(spelling.sheet(), 0)));
        if let Some(found) = found.map_err(|error| error.within(&place))? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The workbook, and the most text that its sheets may spell.
fn open(bytes: &[u8]) -> Result<(Box<dyn Book + '_>, u64)> {
    let most_repeated = limits::max_repeated(bytes.len());
    if xls::recognise(bytes) {
        return Ok((Box::new(xls::open(bytes)?), most_repeated));
    }
    Ok(match archive::check(bytes)? {
        BookKind::Xlsx => (Box::new(xlsx::open(bytes)?), limits::max_unpacked(bytes.len())),
        BookKind::Ods => (Box::new(ods::open(bytes)?), most_repeated),
    })
}

fn candidates(tabs: &[Tab], stated: Option<&str>) -> Result<Vec<usize>> {
    let sheets = || 0..tabs.len();
    let Some(stated) = stated else {
        return Ok(sheets().filter(|&sheet| tabs[sheet].shows_cells).collect());
    };
    let named = sheets().find(|&sheet| fold(&tabs[sheet].name) == fold(stated));
    let sheet = named.or_else(|| sheets().nth(stated.parse::<usize>().ok()?.checked_sub(1)?));
    sheet.map(|sheet| vec![sheet]).ok_or_else(|| {
        let names = list(tabs.iter().map(|tab| quote(&tab.name)));
        Error::options(format!("there is no sheet {} among {names}", quote(stated)))
    })
}
