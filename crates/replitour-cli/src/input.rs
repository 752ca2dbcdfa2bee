//! Reads problems and tours from files or standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use replitour_formats::{Document, MAX_BYTES, ReadOptions, Report};
use serde::Deserialize;

use crate::console;
use crate::failure::Failure;

/// Reads a problem, and names it after its file if it has no name of its own.
pub(crate) fn read_problem(
    path: &Path,
    options: &ReadOptions,
    quiet: bool,
) -> Result<Document, Failure> {
    let mut document = replitour_formats::read(&read_bytes(path)?, options)
        .map_err(|error| Failure::from(error).about(shown(path)))?;
    if document.name().is_none() && !is_dash(path) {
        document.set_name(stem(path));
    }
    for warning in document.warnings().iter().filter(|_| !quiet) {
        console::warning(&format_args!("{}: {warning}", shown(path)));
    }
    Ok(document)
}

/// Reads the tours in a file: at least one, each of which satisfies the document's constraints.
/// A loop is turned to begin at the problem's start, if it has one.
pub(crate) fn read_tours(
    path: &Path,
    document: &Document,
    quiet: bool,
) -> Result<Vec<Vec<usize>>, Failure> {
    let bytes = read_bytes(path)?;
    if !quiet && let Some(doubt) = other_shape(&bytes, document) {
        console::warning(&format_args!("{}: {doubt}", shown(path)));
    }
    let mut tours = replitour_formats::read_tours(&bytes, document)
        .map_err(|error| Failure::from(error).about(shown(path)))?;
    let (problem, count) = (document.problem(), tours.len());
    for (number, tour) in (1..).zip(&mut tours) {
        problem.measure(tour).map_err(|error| {
            let which = if count > 1 { format!(", tour {number}") } else { String::new() };
            Failure::of_solver(&error, document).about(shown(path) + &which)
        })?;
        let start = tour.iter().position(|&city| Some(city) == problem.start());
        tour.rotate_left(start.unwrap_or(0));
    }
    Ok(tours)
}

/// The tours of all the files, in order.
pub(crate) fn read_all_tours(
    paths: &[PathBuf],
    document: &Document,
    quiet: bool,
) -> Result<Vec<Vec<usize>>, Failure> {
    let mut tours = Vec::new();
    for path in paths {
        tours.extend(read_tours(path, document, quiet)?);
    }
    Ok(tours)
}

/// The options decide between loop and path. Of tour files, only a JSON result can disagree.
fn other_shape(file: &[u8], document: &Document) -> Option<&'static str> {
    #[derive(Deserialize)]
    struct Shape {
        closed: bool,
    }
    match (serde_json::from_slice::<Shape>(file).ok()?.closed, document.problem().is_closed()) {
        (false, true) => Some("this path was read as a loop; to keep it a path, pass --open"),
        (true, false) => Some("this loop was read as a path"),
        _ => None,
    }
}

/// Measures a tour for output.
pub(crate) fn report<'a>(document: &'a Document, tour: &'a [usize]) -> Result<Report<'a>, Failure> {
    Report::of_tour(document, tour).map_err(|error| Failure::of_solver(&error, document))
}

/// Whether `path` stands for standard input or output.
pub(crate) fn is_dash(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn shown(path: &Path) -> String {
    if is_dash(path) { "standard input".into() } else { path.display().to_string() }
}

/// The file's name without its extension, and without `.gz` after that.
fn stem(path: &Path) -> String {
    let is_packed = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
    let path = if is_packed { path.with_extension("") } else { path.to_owned() };
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = if is_dash(path) {
        read_within_limit(io::stdin().lock(), 0)
    } else {
        File::open(path).and_then(|file| read_within_limit(&file, file.metadata()?.len()))
    };
    bytes.map_err(|cause| Failure::file(format!("cannot read {}: {cause}", shown(path))))
}

/// Pipes and devices state a `size` of 0, so the limit is checked again on what they give.
fn read_within_limit(source: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let too_large =
        || io::Error::other(format!("it is larger than the limit of {} GiB", MAX_BYTES >> 30));
    if size > MAX_BYTES {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize)?;
    if source.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}
