//! Messages on standard error. Unlike `eprintln!`, they do not panic when nobody is listening.

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) fn error(message: &dyn Display) {
    say("error", message);
}

pub(crate) fn warning(message: &dyn Display) {
    say("warning", message);
}

pub(crate) fn progress(message: &dyn Display) {
    say("progress", message);
}

fn say(level: &str, message: &dyn Display) {
    for line in message.to_string().lines() {
        let _ = io::stderr().write_all(format!("{level}: {line}\n").as_bytes());
    }
}
