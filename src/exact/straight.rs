//! Whether many points are collinear.

use super::orient;
use crate::geometry::{Point, Scalar, widen};

/// Whether all the points lie on one line, as none, one or two do.
pub(crate) fn is_straight<T: Scalar>(points: &[Point<T>]) -> bool {
    let mut points = points.iter().map(|&point| widen(point));
    let Some(first) = points.next() else { return true };
    let Some(second) = points.find(|&point| point != first) else { return true };
    points.all(|point| orient(first, second, point) == 0)
}
