//! Predicates on one ring, which may be open or closed and may repeat points.

use super::double_double::UNDERFLOW;
use super::{Orientation, integers, orient};
use crate::geometry::{P64, Point, Scalar, all_finite, precedes, widen};

/// Each point with the next, the last with the first.
#[inline]
pub(crate) fn ring_edges<T: Scalar>(
    ring: &[Point<T>],
) -> impl ExactSizeIterator<Item = [P64; 2]> + DoubleEndedIterator {
    (0..ring.len()).map(|at| [widen(ring[at]), widen(*ring.get(at + 1).unwrap_or(&ring[0]))])
}

/// Whether a ring goes once round a convex region, in either direction, exactly. Collinear and
/// repeated points are allowed. A pentagram, a ring with a spike and a ring without area are not
/// convex. `None` if a coordinate is not finite.
pub fn is_convex<T: Scalar>(ring: &[Point<T>]) -> Option<bool> {
    all_finite(ring.as_flattened()).then(|| {
        let edges = || ring_edges(ring).filter(|[from, to]| from != to);
        let Some([mut a, _]) = edges().next_back() else { return false };
        let (mut way, mut reversals) = (0, 0);
        for [b, c] in edges() {
            let (turn, reverses) = (orient(a, b, c), precedes(a, b) != precedes(b, c));
            if turn * way < 0 || (turn == 0 && reverses) {
                return false;
            }
            way = if turn == 0 { way } else { turn };
            reversals += usize::from(reverses);
            a = b;
        }
        // Each full turn has one top and one bottom.
        reversals == 2
    })
}

/// Which way a ring runs: the exact sign of its area. Where it crosses itself, each part counts as
/// often as the ring winds round it, and `Collinear` means that they cancel. `None` if a coordinate
/// is not finite.
pub fn ring_orientation<T: Scalar>(ring: &[Point<T>]) -> Option<Orientation> {
    all_finite(ring.as_flattened()).then(|| Orientation::of(area_sign(ring)))
}

/// The signed area, in plain floats, with each coordinate times `scale`.
#[inline(always)]
pub(crate) fn ring_area<T: Scalar>(ring: &[Point<T>], scale: f64) -> f64 {
    0.5 * shoelace(ring, scale).0
}

/// Twice the signed area, and the size of its terms.
#[inline(always)]
fn shoelace<T: Scalar>(ring: &[Point<T>], scale: f64) -> (f64, f64) {
    let scaled = |point: P64| point.map(|part| scale * part);
    let [x, y] = ring.first().map_or([0.0; 2], |&first| scaled(widen(first)));
    let (mut area, mut size) = (0.0, 0.0);
    for [a, b] in ring_edges(ring).map(|ends| ends.map(scaled)) {
        let (left, right) = ((a[0] - x) * (b[1] - y), (a[1] - y) * (b[0] - x));
        area += left - right;
        size += left.abs() + right.abs();
    }
    (area, size)
}

fn area_sign<T: Scalar>(ring: &[Point<T>]) -> i32 {
    let (area, size) = shoelace(ring, 1.0);
    // A term is rounded four times, and once more for each that is added after it.
    if area.abs() > (ring.len() as f64 + 4.0) * (f64::EPSILON * size + UNDERFLOW) {
        return if area > 0.0 { 1 } else { -1 };
    }
    integers::sign_of_sum(ring_edges(ring).flat_map(|[a, b]| [[a[0], b[1]], [-a[1], b[0]]]))
}
