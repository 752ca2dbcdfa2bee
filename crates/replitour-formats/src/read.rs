//! Recognises an input by its content, and hands it to its reader.

use crate::document::Document;
use crate::error::{Error, Result};
use crate::options::{InputFormat, ReadOptions};
use crate::{gpx, json, kml, sense, table, text, tsplib, workbook, xml};

/// Reads a problem in any supported format, plain or gzipped.
///
/// # Errors
/// If the input is broken, ambiguous, unsupported or past a limit, or if an option does not suit
/// it.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    options.check()?;
    let bytes = text::unpack(bytes)?;
    let is_kml = options.format == Some(InputFormat::Kml);
    let document = if let Some(unpacked) = kml::archive::unpack(&bytes, is_kml)? {
        read_kmz(unpacked, options)?
    } else if workbook::recognise(&bytes) {
        check_options(Kind::Workbook, options)?;
        workbook::read(&bytes, options)?
    } else {
        read_text(&bytes, options)?
    };
    sense::check(document, options)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Tsplib,
    Table,
    Workbook,
    Json,
    Gpx,
    Kml,
}

impl Kind {
    pub(crate) fn of(content: &str, options: &ReadOptions) -> Kind {
        match options.format {
            Some(InputFormat::Tsplib) => Kind::Tsplib,
            Some(InputFormat::Json | InputFormat::GeoJson) => Kind::Json,
            Some(InputFormat::Gpx) => Kind::Gpx,
            Some(InputFormat::Kml) => Kind::Kml,
            _ if json::recognise(content) => Kind::Json,
            None if kml::recognise(content) => Kind::Kml,
            None if xml::recognise(content) => Kind::Gpx,
            None if tsplib::recognise(content) => Kind::Tsplib,
            _ => Kind::Table,
        }
    }
}

fn read_kmz(unpacked: kml::archive::Unpacked, options: &ReadOptions) -> Result<Document> {
    if options.format.is_some_and(|format| format != InputFormat::Kml) {
        return Err(Error::options("the input is a KMZ archive, whose --format is kml"));
    }
    let options = ReadOptions { format: Some(InputFormat::Kml), ..options.clone() };
    let part = unpacked.remark.as_deref().unwrap_or("in the archive's KML file");
    let mut document = read_text(&unpacked.bytes, &options).map_err(|error| error.within(part))?;
    document.warnings.extend(unpacked.remark);
    Ok(document)
}

fn read_text(bytes: &[u8], options: &ReadOptions) -> Result<Document> {
    let text = text::decode(bytes, options.encoding.map(|encoding| encoding.0))?;
    let content = &*text.content;
    if content.trim_start().is_empty() {
        return Err(Error::file("the file is empty"));
    }
    let kind = Kind::of(content, options);
    check_options(kind, options)?;
    let mut document = match kind {
        Kind::Tsplib => tsplib::read(content, options),
        Kind::Json => json::read(content, options),
        Kind::Gpx => gpx::read(content, options),
        Kind::Kml => kml::read(content, options),
        Kind::Table | Kind::Workbook => table::read_text(content, options),
    }?;
    document.dialect.needs_mark = !text.is_bare_utf8 && !content.is_ascii();
    if let Some(encoding) = text.guessed.filter(|_| document.labels.is_some()) {
        document.warnings.push(format!(
            "the text is not valid UTF-8, and was read as {encoding}; if names look wrong, pass --encoding"));
    }
    Ok(document)
}

/// Refuses an option that would have no effect: whoever gave it expects another result.
fn check_options(kind: Kind, options: &ReadOptions) -> Result<()> {
    let is_table = matches!(kind, Kind::Table | Kind::Workbook);
    let is_cells = options.format.is_none_or(|format| {
        use InputFormat::*;
        matches!(format, Points | Matrix | Edges | Vectors)
    });
    let misfits = [
        (options.sheet.is_some() && kind != Kind::Workbook, "--sheet is for workbooks"),
        (
            options.cost.is_some() && kind != Kind::Json && !is_table,
            "--cost is for routing services' replies",
        ),
        (options.delimiter.is_some() && kind != Kind::Table, "--delimiter is for tables in text"),
        (options.header.is_some() && !is_table, "--header and --no-header are for tables"),
        (options.columns.is_some() && kind == Kind::Tsplib, "--columns is for tables of points"),
        (
            !is_cells && kind == Kind::Workbook,
            "a workbook's --format is points, matrix, edges or vectors",
        ),
        (options.strokes && kind != Kind::Json && !is_table, "--strokes is for tables and GeoJSON"),
    ];
    let Some((_, rule)) = misfits.iter().find(|(is_misfit, _)| *is_misfit) else { return Ok(()) };
    let kind = match kind {
        Kind::Tsplib => "a TSPLIB file",
        Kind::Table => "a table in text",
        Kind::Workbook => "a workbook",
        Kind::Json => "JSON",
        Kind::Gpx | Kind::Kml if rule.starts_with("--strokes") => {
            "XML; to order an SVG drawing, use Replitour's plug-in for vpype"
        }
        Kind::Gpx | Kind::Kml => "XML",
    };
    Err(Error::options(format!("{rule}, and the input is {kind}")))
}
