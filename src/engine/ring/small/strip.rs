//! Cutting a narrow band from one end to the other.
//!
//! ```text
//!   right *---*-----*-->       Such a ring has ears only at its ends, so rounds of clipping gain
//!         | / | \   |          little. Each triangle here takes the next point of one side. Nothing
//!    left *---*---*-*-->       is searched for inside it: only the signs are part of the proof.
//! ```

use super::grid::{Packed, unpacked};
use crate::base::{Grow, Stop};

/// Appends the triangles of a simple ring from its edge that ends at `right`, and returns whether
/// all are surely positive. Otherwise it appends nothing.
#[inline(never)]
pub(super) fn cut(
    (points, vertices): (&[Packed], &[i32]),
    mut right: usize,
    winding: i32,
    triangles: &mut Vec<[u32; 3]>,
) -> Result<bool, Stop> {
    let (count, kept) = (points.len(), triangles.len());
    let before = |at: usize| if at == 0 { count - 1 } else { at - 1 };
    let after = |at: usize| if at + 1 == count { 0 } else { at + 1 };
    let mut left = before(right);
    triangles.room(count)?;
    for _ in 2..count {
        let base = [left, right].map(|at| unpacked(points[at]));
        let [on_left, on_right] =
            [before(left), after(right)].map(|at| view(base, unpacked(points[at]), winding));
        // The point that sees the base at the wider angle leaves the other outside its triangle.
        let takes_left = match (on_left, on_right) {
            (Some([cos, sin]), Some([other_cos, other_sin])) => cos * other_sin < other_cos * sin,
            (None, None) => {
                triangles.truncate(kept);
                return Ok(false);
            }
            (on_left, _) => on_left.is_some(),
        };
        let apex = if takes_left { before(left) } else { after(right) };
        let corners = if winding > 0 { [left, right, apex] } else { [right, left, apex] };
        triangles.push(corners.map(|at| vertices[at] as u32));
        (left, right) = if takes_left { (apex, right) } else { (left, apex) };
    }
    Ok(true)
}

/// The cosine and sine of the angle at which `apex` sees a base, both times one factor, if it is
/// surely on the inner side.
#[inline(always)]
fn view(base: [[i32; 2]; 2], apex: [i32; 2], winding: i32) -> Option<[i64; 2]> {
    let [[ux, uy], [vx, vy]] = base.map(|[x, y]| [x - apex[0], y - apex[1]]);
    let (cross, length) =
        ((ux * vy - uy * vx) * winding, ux.abs() + uy.abs() + vx.abs() + vy.abs());
    // The bound of `GridPoints::error_with`.
    (cross > length + (length >> 6) + 4).then(|| [ux * vx + uy * vy, cross].map(i64::from))
}
