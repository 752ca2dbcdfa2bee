//! Whether cells could be the coordinates that some axes ask for.

use super::angles;
use super::cells::Row;
use crate::headings::Axes;
use crate::number::is_number;

pub(super) fn is_coordinate(cell: &str, axes: &Axes) -> bool {
    match *axes {
        Axes::Plane(_) => is_number(cell),
        Axes::Globe(_) => [angles::NORTH_SOUTH, angles::EAST_WEST]
            .into_iter()
            .any(|letters| angles::degrees(cell, letters).is_some()),
        Axes::Pair { latitude_first, .. } => angles::pair(cell, latitude_first).is_some(),
    }
}

pub(super) fn holds(row: &Row, axes: &Axes) -> bool {
    axes.columns().iter().all(|&column| is_coordinate(row.cell(column), axes))
}

/// Allows for cells that are shifted, so that the fault is found in the row and not in the header.
pub(super) fn may_hold(row: &Row, axes: &Axes) -> bool {
    axes.columns().iter().take(2).all(|&column| column < row.cells.len())
        && row.filled().filter(|cell| is_coordinate(cell, axes)).count() >= 2
}
