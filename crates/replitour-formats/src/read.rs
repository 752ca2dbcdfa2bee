//! Recognises an input by its content, and hands it to its reader.

use crate::document::Document;
use crate::error::{Error, Result};
use crate::options::ReadOptions;
use crate::{text, tsplib};

/// Reads a problem in any supported format, plain or gzipped.
///
/// # Errors
/// If the input is broken, ambiguous, unsupported or past a limit, or if an option does not suit it.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let bytes = text::unpack(bytes)?;
    let text = text::decode(&bytes, options.encoding.map(|encoding| encoding.0))?;
    if !tsplib::recognise(&text.content) {
        return Err(Error::file("the file is not in TSPLIB's format"));
    }
    tsplib::read(&text.content, options)
}
