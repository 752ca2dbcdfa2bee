//! Checks what C passes in, before any of it is read.

use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::slice;

use crate::status::{Failure, Status, guard};

/// What a pointer points to, unless it is null.
pub(crate) fn given<T>(name: &str, pointer: Option<T>) -> Result<T, Failure> {
    pointer.ok_or_else(|| Failure::argument(format!("{name} is a null pointer")))
}

/// Refuses a count that is not from 1 to `most`.
pub(crate) fn check_count(name: &str, count: usize, most: usize) -> Result<(), Failure> {
    if (1..=most).contains(&count) {
        return Ok(());
    }
    Err(Failure::argument(format!("{name} must be from 1 to {most}, not {count}")))
}

/// What the value of a C enumeration stands for.
pub(crate) fn chosen<T: Copy>(
    name: &str,
    value: c_int,
    choices: &[(c_int, T)],
) -> Result<T, Failure> {
    let choice = choices.iter().find(|choice| choice.0 == value).map(|choice| choice.1);
    choice.ok_or_else(|| Failure::argument(format!("{value} is no replitour_{name}")))
}

/// A copy of an array.
///
/// # Safety
/// Unless it is null or misaligned, `first` points to `count` values that no thread is changing.
pub(crate) unsafe fn copied<T: Copy>(
    name: &str,
    first: *const T,
    count: usize,
) -> Result<Vec<T>, Failure> {
    given(name, (!first.is_null()).then_some(()))?;
    if !first.is_aligned() {
        return Err(Failure::argument(format!("{name} is not aligned for its type")));
    }
    let mut copy = Vec::new();
    copy.try_reserve_exact(count).map_err(|_| {
        Failure(Status::System, format!("there is no memory for the {count} values of {name}"))
    })?;
    // SAFETY: The caller vouches for the values, and their size fits an `isize`, as the copy's does.
    copy.extend_from_slice(unsafe { slice::from_raw_parts(first, count) });
    Ok(copy)
}

/// Runs a function that makes an object. `place` gets it, or null after a failure.
pub(crate) fn deliver<T>(
    name: &str,
    place: Option<&mut MaybeUninit<*mut T>>,
    make: impl FnOnce() -> Result<*mut T, Failure>,
) -> Status {
    guard(|| {
        let place = given(name, place)?.write(std::ptr::null_mut());
        *place = make()?;
        Ok(())
    })
}
