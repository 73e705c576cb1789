//! The order of cuts along an edge.

use std::cmp::Ordering;

use crate::geometry::P64;

/// Orders points that were rounded from a segment, or lie near it. Rounding keeps the order along
/// each axis, so comparing one axis and then the other restores the order along the segment.
#[inline]
pub(crate) fn order_along([from, to]: [P64; 2], a: P64, b: P64) -> Ordering {
    let along = |axis: usize| {
        let order = a[axis].partial_cmp(&b[axis]).unwrap_or(Ordering::Equal);
        if from[axis] <= to[axis] { order } else { order.reverse() }
    };
    let main = usize::from((to[1] - from[1]).abs() > (to[0] - from[0]).abs());
    along(main).then(along(1 - main))
}
