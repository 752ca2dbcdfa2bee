//! Files in, and files out, through the crate's public interface.

mod json;
mod maps;
mod matrices;
mod outputs;
mod points;
mod robustness;
mod support;
mod tours;
mod tsplib;
mod workbooks;
