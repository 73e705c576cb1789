//! Short ways with one ring. Each proves its answer or declines.

pub(crate) mod convex;
mod small;

pub(crate) use small::{Cut, SmallRing, Target};

use crate::exact::orient;
use crate::geometry::{Bounds, Point, Scalar, widen};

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
    let floor = Bounds::of(ring).min[1];
    let level = (0..).zip(ring).filter(|(_, point)| point[1].widen() == floor);
    level.reduce(|a, b| if b.1[0] < a.1[0] { b } else { a }).map_or(0, |(at, _)| at)
}

/// The winding number inside a ring, if it is simple: its turn at its lowest point.
pub(crate) fn direction<T: Scalar>(ring: &[Point<T>]) -> i32 {
    turn_at(ring, lowest(ring))
}

/// Which way a ring turns at a point, past any repeats of it.
#[inline]
pub(crate) fn turn_at<T: Scalar>(ring: &[Point<T>], at: usize) -> i32 {
    let mut others = ring[at..].iter().chain(&ring[..at]).filter(|&&point| point != ring[at]);
    match (others.next(), others.next_back()) {
        (Some(&after), Some(&before)) => orient(widen(before), widen(ring[at]), widen(after)),
        _ => 0,
    }
}
