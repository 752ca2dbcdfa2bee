//! Files in, and files out, through the crate's public interface.

mod edges;
mod google;
mod json;
mod kml;
mod layouts;
mod maps;
mod matrices;
mod ods;
mod outputs;
mod points;
mod random_tables;
mod readings;
mod robustness;
mod routes;
mod sense;
mod sheets;
mod support;
mod tours;
mod tsplib;
mod workbooks;
mod xls;
