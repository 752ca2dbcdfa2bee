//! Tours from any solver.

mod list;
mod maps;
mod rows;
mod waypoints;

use crate::document::Document;
use crate::error::{Error, Result, quote};
use crate::visits::StatedTour;
use crate::{json, text, tsplib, workbook, xml};

/// Reads the tours of `document` in a file, as indices from 0. There is at least one, and each has
/// every city once, or with stops or groups as many cities as are to be visited.
///
/// The file, plain or gzipped, may be a TSPLIB tour file, any other that this crate writes, the
/// output of Concorde, linkern or GA-EAX, or a plain list of city numbers, or of names, one a line.
/// Constraints are not checked: see `Problem::measure`.
///
/// # Errors
/// If the file cannot be understood, or a tour repeats a city, misses one or names one that does
/// not exist.
pub fn read_tours(bytes: &[u8], document: &Document) -> Result<Vec<Vec<usize>>> {
    Ok(read_stated_tours(bytes, document)?.into_iter().map(|stated| stated.tour).collect())
}

/// As [`read_tours`], with what the file says of each tour's walk or of its strokes' directions.
#[doc(hidden)]
pub fn read_stated_tours(bytes: &[u8], document: &Document) -> Result<Vec<StatedTour>> {
    let bytes = text::unpack(bytes)?;
    if workbook::recognise(&bytes) {
        return Ok(vec![rows::read_workbook(&bytes, document)?]);
    }
    let text = text::decode(&bytes, None)?.content;
    let bare = |tours: Vec<Vec<usize>>| tours.into_iter().map(StatedTour::from).collect();
    let tours = match text.trim_start().bytes().next() {
        None => Err(Error::file("the file is empty")),
        _ if json::recognise(&text) => json::read_tours(&text, document),
        _ if tsplib::recognise(&text) => tsplib::read_tours(&text, document).map(bare),
        _ if xml::recognise(&text) => maps::read(&text, document).map(|tour| vec![tour]),
        _ => list::read(&text, document).map(bare),
    };
    // A CSV holds the user's own text, and so may start like any of those.
    tours.or_else(|error| Ok(vec![rows::read_csv(&text, document).unwrap_or(Err(error))?]))
}

fn not_a_city(word: &str) -> Error {
    Error::file(format!("{} is not a city's number", quote(word)))
}
