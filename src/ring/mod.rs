//! Short ways with one ring. Each proves its answer or declines.

pub(crate) mod convex;
mod small;

pub(crate) use small::{Cut, SmallRing};

use crate::geometry::{Point, Scalar, precedes, widen};
use crate::predicates::orient;

/// The ring without a last point that repeats the first.
#[inline(always)]
pub(crate) fn opened<T: Scalar>(ring: &[Point<T>]) -> &[Point<T>] {
    match ring {
        [first, .., last] if (first[0] == last[0]) & (first[1] == last[1]) => {
            &ring[..ring.len() - 1]
        }
        open => open,
    }
}

/// Where a ring's first lowest point is, in sweep order; 0 if it has none.
#[inline]
pub(crate) fn lowest<T: Scalar>(ring: &[Point<T>]) -> usize {
    let lower = |a: usize, b: usize| if precedes(widen(ring[b]), widen(ring[a])) { b } else { a };
    (0..ring.len()).reduce(lower).unwrap_or(0)
}

/// The winding number inside a ring, if it is simple: its turn at its lowest point.
pub(crate) fn direction<T: Scalar>(ring: &[Point<T>]) -> i32 {
    let lowest = lowest(ring);
    let mut others =
        ring[lowest..].iter().chain(&ring[..lowest]).filter(|&&point| point != ring[lowest]);
    match (others.next(), others.next_back()) {
        (Some(&after), Some(&before)) => orient(widen(before), widen(ring[lowest]), widen(after)),
        _ => 0,
    }
}
