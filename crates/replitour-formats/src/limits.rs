//! Bounds well above real use, so that a wrong or hostile file is refused instead of exhausting the
//! machine.

use replitour::Problem;

use crate::error::{Error, Result};

/// The most bytes in one input, before and after unpacking.
pub const MAX_BYTES: u64 = 8 << 30;

pub(crate) const MAX_POINTS: usize = Problem::MAX_POINTS;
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

pub(crate) fn check_points(count: usize) -> Result<()> {
    if count > MAX_POINTS {
        return Err(Error::file(format!("there are more points than the limit of {MAX_POINTS}")));
    }
    Ok(())
}

pub(crate) fn check_matrix(cities: usize) -> Result<()> {
    if cities > MAX_MATRIX_CITIES {
        return Err(Error::file(format!(
            "the matrix has more cities than the limit of {MAX_MATRIX_CITIES}"
        )));
    }
    Ok(())
}

pub(crate) fn check_graph(cities: usize) -> Result<()> {
    if cities > MAX_POINTS {
        return Err(Error::file(format!(
            "the graph has more cities than the limit of {MAX_POINTS}"
        )));
    }
    Ok(())
}

pub(crate) fn check_columns(count: usize) -> Result<()> {
    if count > MAX_COLUMNS {
        return Err(Error::file(format!(
            "the row has too many cells: the limit for a matrix is {MAX_MATRIX_CITIES} cities"
        )));
    }
    Ok(())
}

pub(crate) fn check_keys(count: usize) -> Result<()> {
    if count > MAX_KEYS {
        return Err(Error::file(format!(
            "the points have more different properties than the limit of {MAX_KEYS}"
        )));
    }
    Ok(())
}

pub(crate) fn check_depth(depth: usize) -> Result<()> {
    if depth > MAX_DEPTH {
        return Err(Error::file(format!("the nesting is deeper than the limit of {MAX_DEPTH}")));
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
