//! The formats that `--output` can name.

use std::path::Path;

use replitour_formats::OutputFormat;

use crate::failure::Failure;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Data(OutputFormat),
    Svg,
    Png,
    Html,
}

impl Format {
    pub(super) fn of(path: &Path) -> Result<Format, Failure> {
        let extension = path.extension().unwrap_or_default();
        let found = all().find(|(known, _)| extension.eq_ignore_ascii_case(known));
        found.map(|(_, format)| format).ok_or_else(|| {
            let (path, known) = (path.display(), extensions());
            Failure::usage(format!(
                "{path}: an output's extension picks its format, and must be one of {known}; \
                 for standard output, use --json"
            ))
        })
    }
}

pub(super) fn extensions() -> String {
    all().map(|(extension, _)| format!(".{extension}")).collect::<Vec<_>>().join(" ")
}

fn all() -> impl Iterator<Item = (&'static str, Format)> {
    let data = OutputFormat::EXTENSIONS.iter().map(|&(name, format)| (name, Format::Data(format)));
    data.chain([("svg", Format::Svg), ("png", Format::Png), ("html", Format::Html)])
}
