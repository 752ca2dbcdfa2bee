//! The zip archive around a workbook: its true size, and which kind it holds.

use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::{damaged, protected};
use crate::error::{Error, Result};
use crate::{foreign, limits};

/// The part of an OpenDocument archive that holds all the sheets.
pub(super) const ODS_CONTENT: &str = "content.xml";

pub(super) enum BookKind {
    Xlsx,
    Ods,
}

pub(super) fn recognise(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Unpacks every part to nowhere, since an archive's stated sizes cannot be trusted.
pub(super) fn check(bytes: &[u8]) -> Result<BookKind> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let has = |name| archive.index_for_name(name).is_some();
    archive.file_names_raw().try_for_each(foreign::check_part)?;
    let mut kind = has(ODS_CONTENT).then_some(BookKind::Ods);
    let manifest = archive.index_for_name("META-INF/manifest.xml");
    let mut room = limits::max_unpacked(bytes.len());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(room + 1);
        let mut start = Vec::new();
        part.by_ref().take(1 << 16).read_to_end(&mut start).map_err(damaged)?;
        let size = start.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(|| limits::unpacks_too_far(bytes.len()))?;
        let start = String::from_utf8_lossy(&start);
        if Some(index) == manifest && start.contains("encryption-data") {
            return Err(protected());
        }
        if start.contains("spreadsheetml") && start.contains("workbook") {
            kind.get_or_insert(BookKind::Xlsx);
        }
    }
    kind.ok_or_else(|| {
        Error::file(
            "the file is a zip archive but not an .xlsx or .ods workbook; unpack it, or save it as .xlsx or CSV",
        )
    })
}

/// One part of an archive that has passed [`check`].
pub(super) fn text(bytes: &[u8], name: &str) -> Result<String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    io::read_to_string(archive.by_name(name).map_err(damaged)?).map_err(damaged)
}
