//! What went wrong, where, and whose fault it is.

use std::fmt;

/// Which side is at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file is broken, ambiguous, unsupported or past a limit.
    File,
    /// An option is malformed or does not suit the file, or a city does not exist.
    Options,
}

/// A refusal, shown as `line 7: cause`. The caller adds the file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    line: Option<usize>,
    cause: String,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// Which side is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line at fault (in a workbook, the row), counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// A cause may echo the input, also by way of a library's message. No terminal must obey it.
    fn new(kind: ErrorKind, cause: impl Into<String>) -> Error {
        Error { kind, line: None, cause: cause.into().replace(char::is_control, " ") }
    }

    pub(crate) fn file(cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::File, cause)
    }

    pub(crate) fn options(cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::Options, cause)
    }

    /// Says in which part of the file the fault lies.
    pub(crate) fn within(mut self, part: &str) -> Error {
        self.cause = format!("{} ({part})", self.cause);
        self
    }

    /// Adds what the user may have meant.
    pub(crate) fn with_hint(mut self, hint: &str) -> Error {
        self.cause = format!("{}; {hint}", self.cause);
        self
    }

    /// Names the row of a data frame, from 0, in place of the line that it was spelled out on.
    pub(crate) fn in_frame(mut self, header_lines: usize) -> Error {
        if let Some(row) = self.take_line().and_then(|line| line.checked_sub(1 + header_lines)) {
            self.cause = format!("row {row}: {}", self.cause);
        }
        self
    }

    pub(crate) fn take_line(&mut self) -> Option<usize> {
        self.line.take()
    }

    /// Adds the line, unless a more exact one is known already.
    pub(crate) fn at(mut self, line: usize) -> Error {
        self.line.get_or_insert(line);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

impl From<replitour::Error> for Error {
    fn from(error: replitour::Error) -> Error {
        Error::file(error.describe(|city| format!("city {}", city + 1)))
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Error {
        let message = error.to_string();
        match message.rsplit_once(" at line ") {
            Some((cause, _)) => {
                Error::file(format!("{cause} (JSON, column {})", error.column())).at(error.line())
            }
            None => Error::file(message),
        }
    }
}

/// Quotes a piece of the input for a message: short, and with nothing that a terminal would obey.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("\"{shown}{more}\"")
}

/// Joins the first few items for a message.
pub(crate) fn list(items: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 12;
    let mut shown: Vec<String> = items.into_iter().take(MOST + 1).collect();
    if let Some(last) = shown.get_mut(MOST) {
        *last = "…".into();
    }
    shown.join(", ")
}
