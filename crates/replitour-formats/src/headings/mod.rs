//! The usual names of columns, in the languages of common exports.

mod axes;
mod edges;
mod strokes;
mod times;

pub(crate) use axes::{Axes, Frame};
pub(crate) use edges::{Measure, ends_of_edges, measure, unit, unit_of_axis};
pub(crate) use strokes::StrokeAxes;
pub(crate) use times::{TimeClaim, Timely, names_the_day, time_unit, timely};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::error::{Error, Result, list, quote};
use crate::options::Role;
use crate::strings::fold;

/// Words are in lower case and without accents, as [`words`] leaves them.
const COORDINATES: [(Role, &str); 5] = [
    (
        Role::Latitude,
        "lat latitude latitud latitudine lattitude breite breitengrad breedtegraad breddegrad \
         szerokosc enlem широта 纬度 緯度",
    ),
    (
        Role::Longitude,
        "lon lng long longitude longitud longitudine longtitude lange laenge langengrad laengengrad \
         lengtegraad lengdegrad dlugosc boylam долгота 经度 経度 經度",
    ),
    (Role::X, "x xcoord xcoordinate xpos coordx posx easting eastings east rechtswert"),
    (Role::Y, "y ycoord ycoordinate ypos coordy posy northing northings north hochwert"),
    (Role::Z, "z zcoord zcoordinate zpos coordz posz"),
];

/// Words that may stand beside a coordinate's name without changing what it is.
const FILLERS: &str = "deg degree degrees dd dms decimal wgs wgs84 84 gps geo coord coords coordinate \
                       koordinate pos position point m km mm cm ft in n e";
const PAIRS: &str = "coordinates coordinate coords location position gps geopoint geolocation \
                     koordinaten coordonnees coordenadas wkt geometry geom point";
const NAMES: &str = "name label nom nombre nome naam navn namn nazwa bezeichnung название 名称";
const PLACES: &str = "title stop place city town location site station customer client address \
                      waypoint point node store ort stadt kunde adresse ville ciudad";
const IDS: &str = "id code key ref";
/// Headings over one number that is no coordinate.
const AMOUNTS: &str = "zip zipcode postcode postal plz cep pincode demand quantity qty count parcels \
                       packages items orders weight kg volume load capacity price amount \
                       revenue population priority rank score rating year age no nr number index";
/// Headings over text that often holds blanks and numbers.
const PROSE: &str = "address street road phone telephone tel mobile fax date time window hours open \
                     opens closes note notes comment comments remark description postcode adresse \
                     strasse telefon datum";

fn is_among(word: &str, known: &str) -> bool {
    known.as_bytes().split(|&byte| byte == b' ').any(|other| other == word.as_bytes())
}

/// Splits `Stop_Lat (°)` or `stopLat` into `stop` and `lat`.
fn words(heading: &str) -> Vec<String> {
    // Most cells that are tried as headings are numbers.
    if !heading.chars().take(80).any(char::is_alphabetic) {
        return Vec::new();
    }
    let mut spaced = String::new();
    let mut after_lower = false;
    for c in heading.nfkd().filter(|&c| !is_combining_mark(c)).take(80) {
        if c.is_uppercase() && after_lower {
            spaced.push(' ');
        }
        after_lower = c.is_lowercase();
        spaced.extend(if c.is_alphanumeric() { c } else { ' ' }.to_lowercase());
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

fn role_of(word: &str) -> Option<Role> {
    COORDINATES.iter().find(|(_, known)| is_among(word, known)).map(|&(role, _)| role)
}

/// The coordinate that a heading names, and whether it says nothing else (`lat`, but not
/// `pickup_lat`).
fn coordinate(heading: &str) -> Option<(Role, bool)> {
    let words = words(heading);
    if words.is_empty() {
        return None;
    }
    if let Some(role) = role_of(&words.concat()) {
        return Some((role, true));
    }
    let roles: Vec<Role> = words.iter().filter_map(|word| role_of(word)).collect();
    let role = match roles[..] {
        [role] => role,
        [Role::Latitude, Role::Y] | [Role::Y, Role::Latitude] => Role::Latitude,
        [Role::Longitude, Role::X] | [Role::X, Role::Longitude] => Role::Longitude,
        _ => return None,
    };
    Some((role, words.iter().all(|word| role_of(word).is_some() || is_among(word, FILLERS))))
}

/// Whether a heading names a coordinate and nothing else.
pub(crate) fn is_plain_axis(heading: &str) -> bool {
    matches!(coordinate(heading), Some((_, true)))
}

/// The order in which a heading names latitude and longitude, if it names both.
pub(crate) fn latitude_first(heading: &str) -> Option<bool> {
    let joined = words(heading).concat();
    Some(joined.find("lat")? < joined.find("lon").or_else(|| joined.find("lng"))?)
}

fn has_word(heading: &str, known: &str) -> bool {
    words(heading).iter().any(|word| is_among(word, known))
}

/// Whether a heading says that its column holds something else, such as a postal code or a demand.
pub(crate) fn is_no_coordinate(heading: &str) -> bool {
    [AMOUNTS, PROSE, IDS].iter().any(|known| has_word(heading, known))
}

pub(crate) fn is_postal_code(heading: &str) -> bool {
    has_word(heading, "zip post postal")
}

/// Whether a heading is such as `No.` or `Stop number`, and not `Phone number`.
pub(crate) fn numbers_rows(heading: &str) -> bool {
    let words = words(heading);
    words.split_last().is_some_and(|(last, rest)| {
        is_among(last, "no nr num number") && rest.iter().all(|word| is_among(word, PLACES))
    })
}

/// Whether a word goes on with the heading before it, as in `X (km)` and `Phone number`.
pub(crate) fn continues(heading: &str, word: &str) -> bool {
    let is_capital = heading.starts_with(char::is_uppercase) && coordinate(heading).is_none();
    (word.starts_with(['(', '[']) && word.ends_with([')', ']']) && !word.contains(char::is_numeric))
        || (is_capital && is_among(word, "name address number code date hours time window count"))
}

pub(crate) fn is_address(heading: &str) -> bool {
    has_word(heading, "address addr street adresse strasse direccion indirizzo")
}

pub(crate) fn may_hold_blanks(heading: &str) -> bool {
    has_word(heading, PROSE)
}

/// Whether all of a heading's words tell of a row's city, so that it is no city's name itself.
pub(crate) fn describes_row(heading: &str) -> bool {
    let (words, known) = (words(heading), [AMOUNTS, PROSE, IDS, NAMES, PLACES]);
    let is_known = |word: &String| known.iter().any(|known| is_among(word, known));
    (!words.is_empty() && words.iter().all(is_known))
        || matches!(coordinate(heading), Some((Role::Latitude | Role::Longitude, true)))
}

/// Whether a heading over pairs is such as `xy` or `(x, y)`.
pub(crate) fn names_plane(heading: &str) -> bool {
    has_word(heading, "xy") || (has_word(heading, "x") && has_word(heading, "y"))
}

pub(crate) fn is_end_of_edge(heading: &str) -> bool {
    has_word(heading, "from to origin destination source target")
}

/// Whether a heading names some coordinate, or one end of an edge. Such a table's columns are not
/// to be guessed.
pub(crate) fn is_telling(heading: &str) -> bool {
    coordinate(heading).is_some() || is_end_of_edge(heading)
}

/// Whether a cell below a heading gives its unit, as `[m]` and `°` do.
pub(crate) fn is_unit(cell: &str) -> bool {
    let words = words(cell);
    let is_worded = cell.contains(['°', 'º']) || cell.contains(char::is_alphabetic);
    is_worded
        && !cell.contains(char::is_numeric)
        && words.iter().all(|word| is_among(word, FILLERS))
}

/// How strongly a heading claims to name the cities.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum NameClaim {
    None,
    Id,
    Place,
    /// Such as `stop_name`.
    Qualified,
    Name,
}

pub(crate) fn name_claim(heading: &str) -> NameClaim {
    let words = words(heading);
    let joined = words.concat();
    if is_among(&joined, NAMES) {
        NameClaim::Name
    } else if words.iter().any(|word| is_among(word, NAMES)) || joined.ends_with("name") {
        NameClaim::Qualified
    } else if is_among(&joined, PLACES) {
        NameClaim::Place
    } else if words.last().is_some_and(|word| is_among(word, IDS)) {
        NameClaim::Id
    } else {
        NameClaim::None
    }
}

/// How surely a heading says that its column tells which row this is, or of which class, and
/// measures nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum RowClaim {
    None,
    /// As `key` does, which is also the key of a song.
    IfDistinct,
    Sure,
}

pub(crate) fn row_claim(heading: &str) -> RowClaim {
    const CLASSES: &str = "id index idx unnamed0 class cluster group category";
    const SUBJECTS: &str = "row sample gene marker snp probe word token item track song subject \
                            patient country junction vertex osmid sequence seq";
    let (claim, words) = (name_claim(heading), words(heading));
    let joined = words.concat();
    if claim >= NameClaim::Qualified
        || is_among(&joined, CLASSES)
        || words.last().is_some_and(|last| last == "id")
    {
        RowClaim::Sure
    } else if claim > NameClaim::None || is_among(&joined, SUBJECTS) || numbers_rows(heading) {
        RowClaim::IfDistinct
    } else {
        RowClaim::None
    }
}

/// The column that an option gives by heading, or by number from 1.
pub(crate) fn column_given<S: AsRef<str>>(given: &str, headings: &[S]) -> Result<usize> {
    let headings = || headings.iter().map(AsRef::as_ref);
    let number = given.parse::<usize>().ok().filter(|n| (1..=headings().len()).contains(n));
    let column = number
        .map(|number| number - 1)
        .or_else(|| headings().position(|heading| heading == given))
        .or_else(|| headings().position(|heading| fold(heading) == fold(given)));
    column.ok_or_else(|| {
        let (given, known) = (quote(given), list(headings().map(quote)));
        Error::options(format!("--columns: there is no column {given} among {known}"))
    })
}
