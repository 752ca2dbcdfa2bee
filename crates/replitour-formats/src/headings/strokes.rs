//! The columns that hold the two ends of a stroke, by their headings.

use super::{FILLERS, is_among, role_of, words};
use crate::options::Role;

const STARTS: &str = "start from begin first origin source src pickup a von";
const ENDS: &str = "end to stop finish last destination dest target dst dropoff b nach";

#[derive(Clone, Copy)]
pub(crate) struct StrokeAxes {
    /// x and y, or latitude and longitude, of the start and then of the end.
    pub(crate) columns: [usize; 4],
    pub(crate) is_on_globe: bool,
}

/// Which end a heading speaks of. The lesser of two is the start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum End {
    Start,
    /// As `x` is, beside `xend` or `x2`.
    Unmarked,
    Numbered(u8),
    Finish,
}

impl StrokeAxes {
    /// The axes under headings such as `x1`, `start_x`, `xend` or `from_lat`. Latitude and
    /// longitude come first, unless `prefer_plane`.
    pub(crate) fn named<S: AsRef<str>>(headings: &[S], prefer_plane: bool) -> Option<StrokeAxes> {
        /// Wider tables are matrices or vectors.
        const WIDEST: usize = 200;
        let claims =
            Vec::from_iter(headings.iter().take(WIDEST).map(|heading| claim(heading.as_ref())));
        let ends_of = |role| {
            let own = claims.iter().zip(0..).filter_map(|(claim, column)| {
                claim.filter(|claim| claim.0 == role).map(|(_, end)| (end, column))
            });
            let mut ends = <[(End, usize); 2]>::try_from(Vec::from_iter(own)).ok()?;
            ends.sort_unstable();
            (ends[0].0 != ends[1].0).then_some(ends)
        };
        [!prefer_plane, prefer_plane].into_iter().find_map(|is_on_globe| {
            let roles =
                if is_on_globe { [Role::Latitude, Role::Longitude] } else { [Role::X, Role::Y] };
            let (first, second) = (ends_of(roles[0])?, ends_of(roles[1])?);
            let columns = [first[0].1, second[0].1, first[1].1, second[1].1];
            (first.map(|end| end.0) == second.map(|end| end.0))
                .then_some(StrokeAxes { columns, is_on_globe })
        })
    }
}

fn claim(heading: &str) -> Option<(Role, End)> {
    let mut words = words(heading);
    words.retain(|word| !is_among(word, FILLERS));
    let joined = words.concat();
    let mut cuts = (0..=joined.len().min(30)).filter_map(|cut| joined.split_at_checked(cut));
    let both = |axis: &str, mark: &str| Some((role_of(axis)?, end(mark)?));
    cuts.find_map(|(head, tail)| both(head, tail).or_else(|| both(tail, head)))
}

fn end(mark: &str) -> Option<End> {
    match mark {
        "" => Some(End::Unmarked),
        _ if is_among(mark, STARTS) => Some(End::Start),
        _ if is_among(mark, ENDS) => Some(End::Finish),
        _ => mark.trim_start_matches('p').parse().ok().map(End::Numbered),
    }
}
