//! TSPLIB problems and tour files (Reinelt, "TSPLIB 95"), as the library and its many imitators
//! write them.

mod edges;
mod ignored;
mod orders;
mod problem;
mod scanner;
mod sections;
mod sets;
mod tours;
mod weights;

pub(crate) use problem::read;
pub(crate) use tours::read_tours;

/// Whether the first lines hold keywords that only TSPLIB has. A table's title may well be
/// `Name: spring round`.
pub(crate) fn recognise(text: &str) -> bool {
    const SECTIONS: [&str; 4] =
        ["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "EDGE_DATA_SECTION", "TOUR_SECTION"];
    const KEYWORDS: [&str; 4] = ["NAME", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE"];
    let starts = |line: &str, word: &str| {
        line.get(..word.len()).is_some_and(|head| head.eq_ignore_ascii_case(word))
    };
    let mut keywords = 0;
    for line in text
        .lines()
        .map(str::trim_start)
        .filter(|line| !line.is_empty() && !starts(line, "COMMENT"))
        .take(100)
    {
        let states = |word: &&str| {
            starts(line, word) && line[word.len()..].trim_start().starts_with([':', '='])
        };
        keywords += usize::from(KEYWORDS.iter().any(states));
        if keywords == 3
            || starts(line, "EDGE_WEIGHT_TYPE")
            || SECTIONS.iter().any(|word| starts(line, word))
        {
            return true;
        }
    }
    false
}
