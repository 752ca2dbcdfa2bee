//! How a failure reaches C: a code, and a message that is kept for the calling thread.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use replitour::{Error, ErrorKind};

/// How a call ended. Later versions may add errors, so treat all but `OK` as one.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Status {
    /// It succeeded.
    Ok = 0,
    /// A pointer is null, or a size or a setting is out of its range.
    InvalidArgument = 1,
    /// The points, the costs or a constraint make no sense.
    InvalidProblem = 2,
    /// The initial tour does not visit each city once, or breaks a constraint.
    InvalidTour = 3,
    /// It is proved that no tour satisfies the constraints.
    Infeasible = 4,
    /// The search found no tour that satisfies the constraints, though one may exist.
    NoTourFound = 5,
    /// The system refused a thread, or the memory for an array or a search.
    System = 6,
    /// A fault in Replitour itself. Please report it.
    Internal = 7,
}

pub(crate) struct Failure(pub(crate) Status, pub(crate) String);

impl Failure {
    pub(crate) fn argument(message: String) -> Self {
        Self(Status::InvalidArgument, message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidSettings => Status::InvalidArgument,
            ErrorKind::InvalidProblem => Status::InvalidProblem,
            ErrorKind::InvalidTour => Status::InvalidTour,
            ErrorKind::Infeasible => Status::Infeasible,
            ErrorKind::NoTourFound => Status::NoTourFound,
            ErrorKind::System => Status::System,
            _ => Status::Internal,
        };
        Self(status, error.to_string())
    }
}

thread_local! {
    static MESSAGE: RefCell<Option<CString>> = const { RefCell::new(None) };
}

/// Runs the body of an exported function. No panic gets past it.
pub(crate) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> Status {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
        Err(Failure(Status::Internal, format!("a fault in Replitour: {cause}")))
    });
    let Err(Failure(status, message)) = outcome else { return Status::Ok };
    // A thread that is ending, as in the destructor of a C++ static, has no place for it any more.
    let _ = MESSAGE.try_with(|kept| kept.replace(CString::new(message).ok()));
    status
}

/// Why this thread's last failed call failed, in English, or "" if none has. The text lasts until
/// the thread's next failure.
#[unsafe(no_mangle)]
pub(crate) extern "C" fn replitour_last_error() -> *const c_char {
    let kept = MESSAGE.try_with(|kept| kept.borrow().as_ref().map(|message| message.as_ptr()));
    kept.ok().flatten().unwrap_or(c"".as_ptr())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code_and_a_message() {
        let message = || MESSAGE.take().unwrap().into_string().unwrap();
        assert_eq!(guard(|| panic!("out of step")), Status::Internal);
        assert_eq!(message(), "a fault in Replitour: out of step");
        let city = std::hint::black_box(7);
        assert_eq!(guard(|| panic!("city {city} is lost")), Status::Internal);
        assert_eq!(message(), "a fault in Replitour: city 7 is lost");
    }
}
