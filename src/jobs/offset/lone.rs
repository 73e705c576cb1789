//! One ring that is quickly shown to be simple, and so needs no arrangement.

use crate::base::{Settings, Stop};
use crate::engine::ring::SmallRing;
use crate::geometry::vector::minus;
use crate::geometry::{Bounds, Point, Polygons, Scalar, widen};
use crate::jobs::boolean::{BooleanOptions, write_simple_ring};

/// Appends what some open rings wind around, if they are one simple ring. Tells whether they are.
pub(super) fn try_write<T: Scalar>(
    rings: &Polygons<T>,
    small_ring: &mut SmallRing,
    Settings { tuning, progress, .. }: &Settings<'_>,
    result: &mut Polygons<T>,
) -> Result<bool, Stop> {
    if rings.ring_count() != 1 {
        return Ok(false);
    }
    let ring = rings.points();
    let star = (tuning.convex && ring.len() > 3).then(|| star_winding(ring)).flatten();
    let winding = if star.is_some() { star } else { small_ring.winding(ring, tuning)? };
    if winding == Some(1) {
        write_simple_ring(ring, &BooleanOptions::DEFAULT, progress, result)?;
    }
    Ok(winding.is_some())
}

/// A ring is simple if each edge plainly goes one way around its box's middle, once in all.
fn star_winding<T: Scalar>(ring: &[Point<T>]) -> Option<i32> {
    let Bounds { min, max } = Bounds::of(ring);
    let middle = [0, 1].map(|axis| 0.5 * min[axis] + 0.5 * max[axis]);
    let (mut all_left, mut all_right, mut rises) = (true, true, 0);
    let mut take = |edge: &[Point<T>]| {
        let [from, to] = [edge[0], edge[1]].map(|point| minus(widen(point), middle));
        let (ahead, back) = (from[0] * to[1], from[1] * to[0]);
        let error = 4.0 * f64::EPSILON * (ahead.abs() + back.abs()) + f64::MIN_POSITIVE;
        all_left &= ahead - back > error;
        all_right &= back - ahead > error;
        rises += usize::from((from[1] < 0.0) & (to[1] >= 0.0));
    };
    ring.windows(2).for_each(&mut take);
    take(&[ring[ring.len() - 1], ring[0]]);
    (rises == 1 && (all_left || all_right)).then_some(if all_left { 1 } else { -1 })
}
