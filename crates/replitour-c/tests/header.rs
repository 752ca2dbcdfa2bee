//! The committed header is the one that the source gives.

use std::path::Path;
use std::{env, fs};

#[test]
fn the_header_is_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(folder.join("src/lib.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);

    let header = folder.join("include/replitour.h");
    if env::var_os("REPLITOUR_WRITE_HEADER").is_some() {
        fs::write(&header, &generated).unwrap();
    }
    let advice = "renew it with REPLITOUR_WRITE_HEADER=1 cargo test -p replitour-c";
    assert!(fs::read(header).unwrap() == generated, "replitour.h is stale: {advice}");
}
