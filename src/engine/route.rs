//! The way that one edge takes once its ends are rounded, at any [`Resolution`].
//!
//! It is led through the centre of each hot pixel that it passed. In between, it takes the shortest path
//! that leaves every other point on the side that it was on. docs/architecture.md says why no edges
//! cross afterwards.

use crate::base::{Grow, NONE, Progress, Stop};
use crate::exact::{Resolution, cross_sign, order_along, orient};
use crate::geometry::{Bounds, P64};

/// A rounded point in the box of an edge's rounded ends, at neither of them.
#[derive(Clone, Copy)]
pub(crate) struct Landmark {
    pub(crate) point: P64,
    pub(crate) name: u32,
    /// Whether its pixel draws in the edges that pass it.
    pub(crate) is_hot: bool,
}

/// Reusable memory for routes.
#[derive(Default)]
pub(crate) struct Router {
    /// The ends with the landmarks between them, in order, and the side of the line that each is on.
    marks: Vec<(Landmark, i32)>,
    /// The marks that the edge has yet to reach, the next one last.
    ahead: Vec<usize>,
}

impl Router {
    /// Shows `visit` the names of the landmarks that an edge along `line` runs through, in order from
    /// the first of its rounded `ends`. `near` has each one that is within a pixel of their chord.
    pub(crate) fn lead(
        &mut self,
        (line, ends): ([P64; 2], [P64; 2]),
        near: impl ExactSizeIterator<Item = Landmark>,
        resolution: &Resolution,
        progress: &Progress<'_>,
        mut visit: impl FnMut(u32) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let Self { marks, ahead } = self;
        let is_reversed = order_along(ends, line[0], line[1]).is_gt();
        let [start, end] = if is_reversed { [line[1], line[0]] } else { line };
        let [first, last] = ends.map(|point| (Landmark { point, name: NONE, is_hot: false }, 0));
        marks.refill(1, first)?;
        marks.try_extend(near.map(|mark| (mark, orient(start, end, mark.point))))?;
        marks[1..].sort_unstable_by(|a, b| order_along(ends, a.0.point, b.0.point));
        marks.try_push(last)?;
        ahead.clear();
        for (at, &(Landmark { point, is_hot, .. }, side)) in marks.iter().enumerate().skip(1).rev()
        {
            if side == 0 || is_hot && resolution.passes_pixel(line, point) {
                ahead.try_push(at)?;
            }
        }
        let mut from = 0;
        while let Some(&to) = ahead.last() {
            progress.count(8 * (to - from))?;
            if let Some(at) = snag(&marks[from..=to]) {
                ahead.try_push(from + at)?;
                continue;
            }
            let chord = [from, to].map(|at| marks[at].0.point);
            for (mark, _) in &marks[from + 1..to] {
                if orient(chord[0], chord[1], mark.point) == 0 {
                    visit(mark.name)?;
                }
            }
            if to + 1 < marks.len() {
                visit(marks[to].0.name)?;
            }
            from = to;
            ahead.pop();
        }
        Ok(())
    }
}

/// Of the marks that the chord from the first to the last has on the wrong side, the furthest on one
/// side. The shortest path between the two runs through it.
fn snag(marks: &[(Landmark, i32)]) -> Option<usize> {
    let chord @ [from, to] = [marks[0].0.point, marks[marks.len() - 1].0.point];
    let (window, mut furthest) = (Bounds::of(&chord), None::<usize>);
    for (at, &(Landmark { point, .. }, side)) in marks[..marks.len() - 1].iter().enumerate().skip(1)
    {
        let is_further = |best: usize| {
            marks[best].1 == side && cross_sign(from, to, marks[best].0.point, point) == -side
        };
        if window.holds(&Bounds { min: point, max: point })
            && orient(from, to, point) == -side
            && furthest.is_none_or(is_further)
        {
            furthest = Some(at);
        }
    }
    furthest
}
