//! Bounds well above real use, so that a wrong or hostile file is refused instead of exhausting the
//! machine.

use replitour::Problem;

use crate::error::{Error, Result};

/// The most bytes in one input, before and after unpacking.
pub const MAX_BYTES: u64 = 8 << 30;

pub(crate) const MAX_POINTS: usize = Problem::MAX_POINTS;
/// The search takes each end of a stroke for a point.
const MAX_STROKES: usize = MAX_POINTS / 2;
pub(crate) const MAX_MATRIX_CITIES: usize = Problem::MAX_MATRIX_CITIES;
/// Room for the largest matrix, its names and a margin.
pub(crate) const MAX_COLUMNS: usize = MAX_MATRIX_CITIES + 100;
/// The most different properties of the points in JSON or GPX. Each becomes a column.
const MAX_KEYS: usize = 2_000;
/// The deepest nesting of JSON or XML.
const MAX_DEPTH: usize = 128;

/// Tables of numbers pack 3 to 20 times; a bomb packs 1,000 times.
const RATIO: u64 = 200;

/// The most bytes that `packed` bytes may unpack to.
pub(crate) fn max_unpacked(packed: usize) -> u64 {
    const ALWAYS_ALLOWED: u64 = 256 << 20;
    (packed as u64).saturating_mul(RATIO).clamp(ALWAYS_ALLOWED, MAX_BYTES)
}

/// The most text that the cells of an .xls or .ods workbook may come to. A few bytes of those can
/// repeat a cell without end, so less is always allowed than for packed files.
pub(crate) fn max_repeated(packed: usize) -> u64 {
    (packed as u64).saturating_mul(RATIO).clamp(4 << 20, MAX_BYTES)
}

pub(crate) fn unpacks_too_far(packed: usize) -> Error {
    let mebibytes = max_unpacked(packed) >> 20;
    Error::file(format!(
        "the file unpacks to more than {mebibytes} MiB, the limit for one of its size"
    ))
}

/// `excess` is what is said before "than the limit".
#[inline]
fn check(count: usize, most: usize, excess: &str) -> Result<()> {
    if count > most {
        Err(Error::file(format!("{excess} than the limit of {most}")))
    } else {
        Ok(())
    }
}

pub(crate) fn check_points(count: usize) -> Result<()> {
    check(count, MAX_POINTS, "there are more points")
}

pub(crate) fn check_strokes(count: usize) -> Result<()> {
    check(count, MAX_STROKES, "there are more strokes")
}

pub(crate) fn check_matrix(cities: usize) -> Result<()> {
    check(cities, MAX_MATRIX_CITIES, "the matrix has more cities")
}

pub(crate) fn check_graph(cities: usize) -> Result<()> {
    check(cities, MAX_POINTS, "the graph has more cities")
}

pub(crate) fn check_keys(count: usize) -> Result<()> {
    check(count, MAX_KEYS, "the points have more different properties")
}

pub(crate) fn check_depth(depth: usize) -> Result<()> {
    check(depth, MAX_DEPTH, "the nesting is deeper")
}

pub(crate) fn check_schedule(stops: usize) -> Result<()> {
    const MOST: usize = Problem::MAX_SCHEDULED_STOPS;
    if stops > MOST {
        return Err(Error::file(format!(
            "there are {stops} stops, and the limit with windows or precedences is {MOST}"
        )));
    }
    Ok(())
}

pub(crate) fn check_columns(count: usize) -> Result<()> {
    if count > MAX_COLUMNS {
        return Err(Error::file(format!(
            "the row has too many cells: a table has at most {MAX_COLUMNS} columns, and the limit \
             for a matrix is {MAX_MATRIX_CITIES} cities"
        )));
    }
    Ok(())
}

/// Adds to a list that has at most one item for each point.
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    check_points(items.len() + 1)?;
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// Makes room for `more` items, and reports a lack of memory instead of aborting.
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    items.try_reserve(more).map_err(|_| out_of_memory())
}

pub(crate) fn out_of_memory() -> Error {
    Error::file("there is not enough memory to hold the problem")
}
