//! The map and the list of stops. The page's bundler includes this file too, so it needs no crate.

const STYLE: &str = include_str!("route.css");
const SCRIPT: &str = concat!(
    include_str!("data.js"),
    include_str!("model.js"),
    include_str!("lengths.js"),
    include_str!("map.js"),
    include_str!("room.js"),
    include_str!("signs.js"),
    include_str!("stops.js"),
    include_str!("route.js"),
);

/// One HTML file. The `markup` has comments where the map and the list go, and `data` is elements
/// that the `script` reads.
pub(crate) fn assemble(markup: &str, style: &str, data: &str, script: &str) -> String {
    let markup = markup
        .replace("<!-- map -->", include_str!("map.html"))
        .replace("<!-- stops -->", include_str!("stops.html"))
        .replace("<!-- style -->", &format!("<style>\n{STYLE}{style}</style>"));
    format!("{markup}{data}<script>\n\"use strict\";\n{SCRIPT}{script}</script>\n")
}
