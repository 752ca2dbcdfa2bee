//! Files in, and files out, through the crate's public interface.

mod edges;
mod google;
mod graphs;
mod groups;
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
mod stops;
mod strokes;
mod support;
mod tours;
mod tsplib;
mod vectors;
mod workbooks;
mod xls;
