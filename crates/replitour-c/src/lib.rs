//! Replitour for C and C++. The comments on what is exported become those of `replitour.h`.
//!
//! Objects cross the boundary as references and boxes, so only arrays, the callback and the
//! solution need `unsafe`. All of it rests on what the header asks of the caller.

mod arguments;
mod problem;
mod settings;
mod solve;
mod status;

use std::ffi::c_char;

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn replitour_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
