//! One module a command: its options, and the steps that it takes.

pub(crate) mod check;
pub(crate) mod inspect;
pub(crate) mod lkh;
pub(crate) mod manual;
pub(crate) mod merge;
pub(crate) mod solve;
