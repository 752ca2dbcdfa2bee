//! What must hold of any input: it is refused in one line, or it can be solved, written and drawn.

mod case;
mod outputs;

use std::fmt::Display;
use std::io::{Cursor, Write};

use replitour_formats::{InputFormat, Preview, ReadOptions};
use zip::write::{SimpleFileOptions, ZipWriter};

pub use case::Case;

/// Reads an input of the fuzzer as this format, or as whatever it looks like.
pub fn read(input: &[u8], format: Option<InputFormat>) {
    let case = Case::of(input, format);
    read_case(case.file, &case);
}

/// Reads `file`, which is the case's own or holds it, as the command and the page do.
pub fn read_case(file: &[u8], case: &Case) {
    let Some(document) = accepted(replitour_formats::read(file, &case.options)) else {
        // Opening an archive again takes as long as reading it did.
        if is_one_in(4, case.file) {
            check_preview(Preview::of_bytes(file, &case.options));
            Preview::delimiter(file, &case.options);
        }
        return;
    };
    check_preview(Preview::of_document(&document, &case.options));
    if let Some(document) = case.constrain(document) {
        outputs::solve_and_write(&document, case.file);
    }
}

/// Reads the case's file as the table of stops for each of these matrices and graphs.
pub fn read_stops(inputs: &[&str], case: &Case) {
    for input in inputs {
        let mut document =
            replitour_formats::read(input.as_bytes(), &ReadOptions::default()).unwrap();
        let outcome = replitour_formats::read_stops(case.file, &mut document, &case.options);
        if let Some(document) = accepted(outcome).and_then(|()| case.constrain(document)) {
            outputs::solve_and_write(&document, case.file);
        }
    }
}

/// The value, or `None` for a refusal, which must be one line that no terminal would obey.
pub fn accepted<T>(outcome: Result<T, impl Display>) -> Option<T> {
    outcome.map_err(|error| check_message(&error.to_string())).ok()
}

fn check_message(message: &str) {
    assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
}

fn check_preview(preview: Option<Preview>) {
    let Some(Preview { headings, roles, rows, .. }) = preview else { return };
    assert!(rows.iter().chain([&headings]).all(|row| row.len() == roles.len()), "{rows:?}");
}

/// Picks some files for a slow step, and the same ones in each run.
fn is_one_in(count: u8, file: &[u8]) -> bool {
    file.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte)).is_multiple_of(count)
}

/// A zip archive of these names and contents.
pub fn archive<'a>(parts: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in parts {
        zip.start_file(name, stored).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
