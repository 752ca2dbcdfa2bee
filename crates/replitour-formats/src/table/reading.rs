//! The whole readings that one split of a table allows, and what speaks for each.

use super::Head;
use super::cells::GAPS;
use super::ends::Ends;
use super::grid::Grid;
use super::layout::{self, Layout};
use super::shape::{self, Shape};
use super::strokes::Segments;
use super::witness::Witness;
use super::{dimensions, guess, vectors};
use crate::error::{Error, Result};
use crate::number::has_digits;
use crate::options::{InputFormat, ReadOptions};

pub(super) struct Reading<'h, 'a> {
    pub(super) head: &'h Head<'a>,
    pub(super) plan: Plan,
    pub(super) witness: Witness,
    /// What the user must hear if this reading is taken.
    pub(super) warnings: Vec<String>,
}

pub(super) enum Plan {
    Points(Layout),
    Matrix(Shape),
    Edges(Ends),
    Vectors(Grid),
    Strokes(Segments),
    /// A well split table with nothing to measure is a reading too. Without it, a bad split that
    /// happens to free some numbers would win.
    Refusal(Error),
}

impl<'h, 'a> Reading<'h, 'a> {
    /// Each reading that the options allow. If there is none, that is a refusal.
    pub(super) fn all(head: &'h Head<'a>, options: &ReadOptions) -> Vec<Reading<'h, 'a>> {
        if head.rows.is_empty() {
            return Vec::new();
        }
        if let Some((plan, witness, warnings)) = requested(head, options) {
            let plan = plan.unwrap_or_else(Plan::Refusal);
            return vec![Reading { head, plan, witness, warnings }];
        }
        let stated = stated_kind(options);
        let allows = |kind| stated.is_none_or(|stated| stated == kind);
        let mut found: Vec<Found> = Vec::new();
        if allows(InputFormat::Matrix) {
            found.extend(matrices(head, options, stated.is_some()));
        }
        // Nothing else could explain a wide square with an empty diagonal, and trying takes time.
        let is_settled = found.iter().any(|(plan, witness, _)| {
 matches!(plan, Ok(Plan::Matrix(shape)) if shape.cities > 100 && *witness >= Witness::Diagonal)
});
        if allows(InputFormat::Points) && !is_settled {
            found.extend(points(head, options));
        }
        if allows(InputFormat::Edges) && !is_settled {
            let ends = Ends::find(head, options, stated.is_some());
            found.extend(ends.map(|(ends, witness)| (ends.map(Plan::Edges), witness, Vec::new())));
        }
        drop_outranked(&mut found, head);
        let readings = found.into_iter().map(|(plan, witness, warnings)| Reading {
            head,
            plan: plan.unwrap_or_else(Plan::Refusal),
            witness,
            warnings,
        });
        readings.collect()
    }
}

type Found = (Result<Plan>, Witness, Vec<String>);

/// The one reading as vectors or strokes, if the options ask for those.
fn requested(head: &Head, options: &ReadOptions) -> Option<Found> {
    let mut warnings = Vec::new();
    let found = if options.strokes {
        let found = Segments::find(head, options, &mut warnings);
        found.map(|(segments, witness)| (Plan::Strokes(segments), witness))
    } else if options.asks_for_vectors() {
        dimensions::find(head, options, &mut warnings).map(|grid| {
            // A wrong split often leaves one column that could be measured.
            let is_wide =
                grid.columns.len() > 1 || vectors::letters(head, &grid, options).is_some();
            (Plan::Vectors(grid), if is_wide { Witness::NamedAxes } else { Witness::Header })
        })
    } else {
        return None;
    };
    Some(match found {
        Ok((plan, witness)) => (Ok(plan), witness, warnings),
        Err(error) => refusal(head, error),
    })
}

/// Drops the readings that could win only because a better one has bad rows. The user should hear
/// of those rows.
fn drop_outranked(found: &mut Vec<Found>, head: &Head) {
    // Three cities may be called as the columns of edges are, but edges have no diagonal of zeros.
    let is_small_matrix = |found: &Found| {
        matches!(found, (Ok(Plan::Matrix(shape)), Witness::SmallDiagonal, _)
            if shape.cities == 3 && shape.side.is_none() && head.rows.len() == 4)
    };
    if found.iter().any(is_small_matrix) {
        found.retain(|(plan, ..)| !matches!(plan, Ok(Plan::Edges(_))));
    }
    let first_edge = found.iter().find_map(|found| match found {
        (Ok(Plan::Edges(ends)), Witness::NamedEnds | Witness::NamedPairs, _) => Some(ends.top),
        _ => None,
    });
    let has_axes = found.iter().any(|(_, witness, _)| *witness == Witness::NamedAxes);
    let has_plan =
        found.iter().any(|(plan, witness, _)| plan.is_ok() && *witness > Witness::Chance);
    found.retain(|&(ref plan, witness, _)| match (plan, first_edge) {
        // Some rows of edges may look like a matrix, but their header is no title.
        (Ok(Plan::Matrix(shape)), Some(top)) => shape.top <= top && witness > Witness::NamedAxes,
        _ if has_axes => witness >= Witness::NamedPairs,
        // Numbers may be a single blank apart, so wide gaps need a header or a diagonal.
        _ if head.sheet.delimiter == GAPS => witness > Witness::Square,
        _ => !has_plan || witness > Witness::Header,
    });
}

fn stated_kind(options: &ReadOptions) -> Option<InputFormat> {
    let points = options.columns.as_ref().map(|_| InputFormat::Points);
    let stated = options.format.filter(|&format| format != InputFormat::Json).or(points);
    if options.asks_for_edges() { Some(InputFormat::Edges) } else { stated }
}

fn refusal(head: &Head, error: Error) -> Found {
    let has_header = head.rows.windows(2).take(40).any(|pair| {
        let is_worded = pair[0].filled().all(|cell| !has_digits(cell));
        is_worded && pair[0].width() > 1 && pair[0].cells.len() == pair[1].cells.len()
    });
    let witness =
        if has_header && !head.sheet.is_spaced() { Witness::Header } else { Witness::Nothing };
    (Err(error), witness, Vec::new())
}

fn points(head: &Head, options: &ReadOptions) -> Vec<Found> {
    let attempt = |witness, find: &dyn Fn(&mut Vec<String>) -> Option<Result<Layout>>| {
        let mut warnings = Vec::new();
        let layout = find(&mut warnings)?.map(|layout| layout.finish(head, options, &mut warnings));
        Some(match layout {
            Ok(layout) => (Ok(Plan::Points(layout)), witness, warnings),
            Err(error) if witness == Witness::Numbers => refusal(head, error),
            Err(error) => (Err(error), witness.min(Witness::ManyAxes), warnings),
        })
    };
    if let Some(named) = attempt(Witness::NamedAxes, &|said| layout::named(head, options, said)) {
        return vec![named];
    }
    let paired = attempt(Witness::Pairs, &|said| guess::pair_column(head, options, said));
    let bare = attempt(Witness::Numbers, &|said| Some(guess::number_columns(head, options, said)));
    paired.into_iter().chain(bare).collect()
}

fn matrices(head: &Head, options: &ReadOptions, is_stated: bool) -> Vec<Found> {
    let named = Shape::by_names(head, options.header);
    let is_sure = named.as_ref().is_some_and(|(_, witness)| *witness == Witness::BothSides);
    let mut found = Vec::from_iter(
        named.map(|(shape, witness)| (Ok(Plan::Matrix(shape)), witness, Vec::new())),
    );
    if !is_sure {
        let square = Shape::by_size(head, options.header);
        found.extend(square.and_then(|shape| weigh_square(head, shape, options, is_stated)));
    }
    if is_stated && found.is_empty() {
        found.push(refusal(head, shape::not_square(head)));
    }
    found
}

/// What speaks for a square of numbers, which a table of points can be by chance.
fn weigh_square(
    head: &Head,
    shape: Shape,
    options: &ReadOptions,
    is_stated: bool,
) -> Option<Found> {
    let is_hollow = shape.is_hollow(head);
    let first_column = head.rows[shape.top..].iter().map(|row| row.cell(shape.left));
    let may_be_points = shape.cities < 4 || (shape.cities == 4 && shape::counts_up(first_column));
    let witness = match shape.cities {
        4.. if is_hollow => Witness::Diagonal,
        // Any last row with one number is such a square.
        1 if head.rows.len() > 1 + usize::from(is_stated && shape.names.is_some()) => return None,
        1 if is_stated || (shape.side.is_none() && !head.sheet.is_frame()) => Witness::Header,
        1 => return None,
        _ if is_stated => Witness::Square,
        // A frame that was passed as points is no matrix on slighter grounds.
        _ if head.sheet.is_frame() => return None,
        _ if may_be_points && options.metric.is_some() => return None,
        _ if may_be_points && is_hollow => Witness::SmallDiagonal,
        _ if may_be_points => Witness::Chance,
        _ if shape.has_unlike_columns(head) => {
            let cause = "the table is square, but its columns hold unlike numbers and its diagonal \
                         is not 0; for a matrix pass --format matrix, and for points --columns";
            let error = head.sheet.error(&head.rows[shape.top], cause);
            return Some((Err(error), Witness::Numbers, Vec::new()));
        }
        _ => Witness::Square,
    };
    let warnings = shape.doubts(head, options.header.is_some());
    Some((Ok(Plan::Matrix(shape)), witness, warnings))
}
