//! Writes the page as one file: `replitour-bundle SOLVER.wasm PAGE.html`.

#[path = "../../../crates/replitour-report/src/html/route.rs"]
mod route;

use std::error::Error;
use std::io::Read;
use std::{env, fs};

use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::Compression;
use flate2::read::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

const MARKUP: &str = include_str!("../../src/page.html");
const STYLE: &str = include_str!("../../src/page.css");
const SCRIPT: &str = concat!(
    include_str!("../../src/wording.js"),
    include_str!("../../src/columns.js"),
    include_str!("../../src/sources.js"),
    include_str!("../../src/job.js"),
    include_str!("../../src/result.js"),
    include_str!("../../src/page.js"),
);
const WORKER: &str = include_str!("../../src/worker/worker.js");
const EXAMPLES: [(&str, &str); 2] = [
    ("capitals", include_str!("../../../examples/capitals.csv")),
    ("appointments", include_str!("../../../examples/appointments.csv")),
];

fn main() -> Result<(), Box<dyn Error>> {
    let [_, solver, page] = &Vec::from_iter(env::args_os())[..] else {
        return Err("give the solver's .wasm file, and the .html file to write".into());
    };
    let mut bound = Bindgen::new()
        .input_path(solver)
        .no_modules(true)?
        .remove_name_section(true)
        .generate_output()?;
    let (worker, mut packed) = (format!("{}\n{WORKER}", bound.js()), Vec::new());
    GzEncoder::new(&bound.wasm_mut().emit_wasm()[..], Compression::best())
        .read_to_end(&mut packed)?;

    let solver = BASE64_STANDARD.encode(packed);
    let texts = EXAMPLES.into_iter().chain([("worker", &*worker), ("solver", &*solver)]);
    let data: String = texts.map(|(name, text)| held(name, text)).collect();
    Ok(fs::write(page, route::assemble(MARKUP, STYLE, &data, SCRIPT))?)
}

/// An element that holds a text for the scripts to read.
fn held(name: &str, text: &str) -> String {
    assert!(!text.contains("</script") && !text.contains("<!--"), "{name} would end its element");
    format!("<script id=\"held-{name}\" type=\"text/plain\">{text}</script>\n")
}
