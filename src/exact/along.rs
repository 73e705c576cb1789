//! The order of cuts along an edge.

use std::cmp::Ordering;

use crate::geometry::{Bounds, P64};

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

/// A direction to [order along](order_along) that depends only on a segment's longer axis and its way
/// along that. By their own, two segments that nearly coincide could pass two points in opposite orders.
pub(crate) fn shared_course([from, to]: [P64; 2]) -> [P64; 2] {
    let main = Bounds::of(&[from, to]).longer_axis();
    let mut end = [if from[main] < to[main] { 1.0 } else { -1.0 }; 2];
    end[main] *= 2.0;
    [[0.0; 2], end]
}
