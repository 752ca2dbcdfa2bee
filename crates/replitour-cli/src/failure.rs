//! Exit statuses, and the one place where errors are mapped to them.

use std::fmt;

use replitour::Stop;
use replitour_formats::{Document, explain};
use replitour_report::words;

/// How the process ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success = 0,
    /// A file could not be read, understood or written, or the system refused a resource, such as
    /// the memory for a search.
    File = 1,
    /// The options are wrong, or name a city that does not exist. clap exits with the same status.
    Usage = 2,
    /// No tour satisfies the constraints, or none was found, or a given tour breaks them.
    NoTour = 3,
    /// SIGINT or SIGTERM.
    Interrupted = 130,
}

impl From<Stop> for Status {
    fn from(stop: Stop) -> Status {
        if stop == Stop::Interrupted { Status::Interrupted } else { Status::Success }
    }
}

/// Why a command gave up, in the user's terms.
#[derive(Debug)]
pub(crate) struct Failure {
    status: Status,
    message: String,
    /// What to add to the message on a command that has the problem's options.
    hint: Option<&'static str>,
    /// The setting that the library refused for this kind of problem. `solve` has an option of each
    /// such name.
    setting: Option<&'static str>,
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl Into<String>) -> Failure {
        Failure { status, message: message.into(), hint: None, setting: None }
    }

    pub(crate) fn file(message: impl Into<String>) -> Failure {
        Failure::new(Status::File, message)
    }

    pub(crate) fn usage(message: impl Into<String>) -> Failure {
        Failure::new(Status::Usage, message)
    }

    /// An error of the library, with cities and times as `document` has them.
    pub(crate) fn of_solver(error: &replitour::Error, document: &Document) -> Failure {
        use replitour::ErrorKind::*;
        let status = match error.kind() {
            // The file's part of a problem was accepted on reading, so an option is at fault.
            InvalidProblem | InvalidSettings => Status::Usage,
            InvalidTour | Infeasible | NoTourFound => Status::NoTour,
            _ => Status::File,
        };
        Failure {
            hint: words::hint(error, document),
            setting: error.unsuited_setting(),
            ..Failure::new(status, explain(error, document))
        }
    }

    /// For a command that has `--revisit` and `--allow-late`: names the one that bears on the
    /// failure, if one does.
    pub(crate) fn with_hint(mut self) -> Failure {
        if let Some(hint) = self.hint.take() {
            self.message += &format!("; {hint}");
        }
        self
    }

    /// For `solve`: names the option that does not suit the problem, if that is the failure.
    pub(crate) fn naming_option(self) -> Failure {
        match self.setting {
            Some(setting) => self.about(format_args!("--{setting}")),
            None => self,
        }
    }

    /// Fails with every message, a line each, if there is any failure.
    pub(crate) fn all(failures: impl IntoIterator<Item = Failure>) -> Result<(), Failure> {
        let join = |first: Failure, next| Failure::new(first.status, format!("{first}\n{next}"));
        failures.into_iter().reduce(join).map_or(Ok(()), Err)
    }

    /// Puts the file or option at fault before the message.
    pub(crate) fn about(self, subject: impl fmt::Display) -> Failure {
        Failure { message: format!("{subject}: {}", self.message), ..self }
    }

    pub(crate) fn status(&self) -> Status {
        self.status
    }
}

impl From<replitour_formats::Error> for Failure {
    fn from(error: replitour_formats::Error) -> Failure {
        match error.kind() {
            replitour_formats::ErrorKind::Options => Failure::usage(error.to_string()),
            _ => Failure::file(error.to_string()),
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}
