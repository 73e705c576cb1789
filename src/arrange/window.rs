//! Leaving out the parts of a ring that cannot matter within a window.
//!
//! A run of points beyond one side of the window stays in a half-plane, and so does any shortcut
//! between its ends. The shortcut therefore changes no winding number in the window.

use super::paths::Paths;
use crate::error::Stop;
use crate::geometry::{Bounds, P64, Point, Scalar, widen};
use crate::index::TypedIndex;
use crate::sweep::Vertex;

/// Appends a ring as a closed path, with a shortcut for each such run of more than `least` points.
pub(super) fn append_ring_near<T: Scalar>(
    paths: &mut Paths,
    ring: &[Point<T>],
    first: Vertex,
    window: &Bounds,
    least: usize,
) -> Result<(), Stop> {
    let start = paths.points.len();
    let mut add = |at: usize| {
        let point = widen(ring[at]);
        if paths.points[start..].last() == Some(&point) {
            return Ok(());
        }
        paths.add_point(point, first.offset(at as i32))
    };
    let mut at = 0;
    while at < ring.len() {
        let (length, farthest) = run_outside(&ring[at..], window);
        if length > least {
            // Through the farthest point, the shortcuts of nested runs seldom cross.
            [0, farthest, length - 1].into_iter().try_for_each(|step| add(at + step))?;
        } else {
            (at..at + length).try_for_each(&mut add)?;
        }
        at += length;
    }
    add(0)
}

/// How many points, one at least, lie beyond the side that the first is farthest beyond; and
/// which of them is farthest.
#[inline]
fn run_outside<T: Scalar>(points: &[Point<T>], window: &Bounds) -> (usize, usize) {
    let beyond = |point: P64| {
        [0, 1].map(|axis| [window.min[axis] - point[axis], point[axis] - window.max[axis]])
    };
    let distances = beyond(widen(points[0]));
    let distances = distances.as_flattened();
    let side = (1..4).fold(0, |best, at| if distances[at] > distances[best] { at } else { best });
    let (axis, outward) = (side / 2, if side % 2 == 0 { -1.0 } else { 1.0 });
    let edge = outward * [window.min, window.max][side % 2][axis];
    let (mut farthest, mut reach) = (0, edge);
    for (at, point) in points.iter().enumerate() {
        let value = outward * point[axis].widen();
        if value <= edge {
            return (at.max(1), farthest);
        }
        if value > reach {
            (farthest, reach) = (at, value);
        }
    }
    (points.len(), farthest)
}
