//! Well-known files that hold no problem which we can read, so that a refusal can name them.

use crate::error::{Error, Result};

const OLD_WORKBOOK: &str = "a sheet from Excel 4 or earlier";

const AS_WORKBOOK: &str = "save it as .xlsx or CSV";
const SHAPEFILE: &str = "export its points as GeoJSON or CSV";
const PICTURE: &str = "give the stops as a table of coordinates";
const DOCUMENT: &str = "export the table as CSV";
const DATA: &str = "save it as CSV";
const PACKED: &str = "unpack it first";

/// Where a kind's signature begins, the signature, the kind, and what to do.
const SIGNATURES: &[(usize, &[u8], &str, &str)] = &[
    (0, b"\x09\0\x04\0", OLD_WORKBOOK, AS_WORKBOOK),
    (0, b"\x09\x02\x06\0", OLD_WORKBOOK, AS_WORKBOOK),
    (0, b"\x09\x04\x06\0", OLD_WORKBOOK, AS_WORKBOOK),
    (0, b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
    (0, b"\x89PNG", "a PNG picture", PICTURE),
    (0, b"\xff\xd8\xff", "a JPEG picture", PICTURE),
    (0, b"GIF87a", "a GIF picture", PICTURE),
    (0, b"GIF89a", "a GIF picture", PICTURE),
    (0, b"II*\0", "a TIFF picture", PICTURE),
    (0, b"MM\0*\0\0", "a TIFF picture", PICTURE),
    (8, b"WEBPVP8", "a WebP picture", PICTURE),
    (4, b"ftypheic", "a HEIC picture", PICTURE),
    (0, b"%PDF-", "a PDF document", DOCUMENT),
    (0, b"{\\rtf1", "an RTF document", "save it as plain text"),
    (0, b"\xd0\xcf\x11\xe0", "an Office document, such as an .xls workbook, and not text", DATA),
    (0, b"\0\0\x27\x0a", "a shapefile", SHAPEFILE),
    (0, b"SQLite format 3\0", "an SQLite database or a GeoPackage", DOCUMENT),
    (4, b"\x0a\x09OSMHeader", "an OpenStreetMap extract", "export its streets as a list of edges"),
    (0, b"\x93NUMPY", "a NumPy array", DATA),
    (0, b"PAR1\x15", "a Parquet table", DATA),
    (0, b"ARROW1\0", "an Arrow or Feather table", DATA),
    (0, b"\x89HDF", "an HDF5 file", DOCUMENT),
    (0, b"MATLAB 5.0 MAT-file", "a MATLAB file", DOCUMENT),
    (0, b"\x80\x04\x95", "a Python pickle", DATA),
    (0, b"\x80\x05\x95", "a Python pickle", DATA),
    (0, b"BZh91AY&SY", "packed with bzip2", PACKED),
    (0, b"\xfd7zXZ\0", "packed with xz", PACKED),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd", PACKED),
    (0, b"7z\xbc\xaf", "a 7-Zip archive", PACKED),
    (0, b"Rar!\x1a", "a RAR archive", PACKED),
    (257, b"ustar\0", "a tar archive", PACKED),
    (257, b"ustar  \0", "a tar archive", PACKED),
    (0, b"\x1f\x8b", "packed with gzip twice", PACKED),
];

/// The same for zip archives, by how the name of one of their parts ends.
const PARTS: &[(&str, &str, &str)] = &[
    ("xl/workbook.bin", "an .xlsb workbook", AS_WORKBOOK),
    ("word/document.xml", "a Word document", DOCUMENT),
    ("ppt/presentation.xml", "a PowerPoint presentation", DOCUMENT),
    ("Index/Document.iwa", "from Numbers, Pages or Keynote", AS_WORKBOOK),
    (".shp", "a zipped shapefile", SHAPEFILE),
    (".npy", "an archive of NumPy arrays", DATA),
];

/// Refuses bytes that were to be text, if they begin as another kind of file does.
pub(crate) fn check(bytes: &[u8]) -> Result<()> {
    // Further in, a signature could be part of a name. Those kinds all have an early zero byte.
    let is_binary = bytes.iter().take(512).any(|&byte| byte == 0);
    let has = |at: usize, signature| {
        (at == 0 || is_binary) && bytes.get(at..).is_some_and(|rest| rest.starts_with(signature))
    };
    let found = SIGNATURES.iter().find(|&&(at, signature, ..)| has(at, signature));
    found.map_or(Ok(()), |(.., kind, advice)| Err(refusal(kind, advice)))
}

/// Refuses a zip archive that has a part of this name.
pub(crate) fn check_part(name: &[u8]) -> Result<()> {
    let found = PARTS.iter().find(|(ending, ..)| name.ends_with(ending.as_bytes()));
    found.map_or(Ok(()), |(_, kind, advice)| Err(refusal(kind, advice)))
}

fn refusal(kind: &str, advice: &str) -> Error {
    Error::file(format!("the file is {kind}; {advice}"))
}
