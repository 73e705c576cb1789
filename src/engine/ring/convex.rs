//! Strictly convex rings.

use std::array;

use crate::exact::{filter, orient};
use crate::geometry::{Point, Scalar, precedes, widen};

/// If the ring is strictly convex, appends its fan from the first point and returns its winding
/// number. The ring has three points or more, and there is room for the triangles.
#[inline(never)]
pub(crate) fn fan<T: Scalar>(
    ring: &[Point<T>],
    first_vertex: u32,
    triangles: &mut Vec<[u32; 3]>,
) -> Option<i32> {
    let count = ring.len();
    let winding = turn(&[ring[count - 2], ring[count - 1], ring[0]]);
    if winding == 0
        || count > 3
            && (turn(&[ring[count - 1], ring[0], ring[1]]) != winding || !all_turn(ring, winding))
    {
        return None;
    }
    // A pentagram also turns one way throughout. It takes five points to go round twice.
    if count > 4 && reversals(ring) > 2 {
        return None;
    }
    let (second, third) = if winding > 0 { (1, 2) } else { (2, 1) };
    let lows = first_vertex..first_vertex + count as u32 - 2;
    triangles.extend(lows.map(|low| [first_vertex, low + second, low + third]));
    Some(winding)
}

/// Whether each inner point of a path turns as `winding` says.
#[inline(always)]
fn all_turn<T: Scalar>(path: &[Point<T>], winding: i32) -> bool {
    /// Corners that the filter takes side by side.
    const BLOCK: usize = 8;
    let is_plain = |block: &[Point<T>; BLOCK + 2]| {
        (0..BLOCK).fold(true, |all, at| {
            let [a, b, c] = [block[at], block[at + 1], block[at + 2]];
            let (value, bound) = filter::cross(widen(a), widen(b), widen(a), widen(c));
            all & (value * f64::from(winding) > bound)
        })
    };
    (0..path.len()).step_by(BLOCK).all(|start| {
        path[start..].first_chunk().is_some_and(is_plain)
            || path[start..].windows(3).take(BLOCK).all(|corner| turn(corner) == winding)
    })
}

/// Out of line, because LLVM miscompiles a loop that carries two points for an inlined
/// `orient`: see `scripts/check-spills`.
#[inline(never)]
fn turn<T: Scalar>(corner: &[Point<T>]) -> i32 {
    orient(widen(corner[0]), widen(corner[1]), widen(corner[2]))
}

/// The winding number of the commonest shape, if it is plainly convex. This has no loop or branch.
#[inline(always)]
pub(crate) fn quad_winding<T: Scalar>(quad: &[Point<T>; 4]) -> Option<i32> {
    let sides =
        |axis: usize| array::from_fn(|at| quad[(at + 1) % 4][axis].offset_from(quad[at][axis]));
    Some(winding_of_sides(sides(0), sides(1))).filter(|&winding| winding != 0)
}

#[inline(always)]
fn winding_of_sides(xs: [f32; 4], ys: [f32; 4]) -> i32 {
    let turned = |[a, b, c, d]: [f32; 4]| [b, c, d, a];
    let turns: [f32; 4] = array::from_fn(|at| xs[at] * turned(ys)[at] - ys[at] * turned(xs)[at]);
    // Four roundings of terms that sum to at most the product. The constant covers underflow.
    let length = |sides: [f32; 4]| {
        (sides[0].abs() + sides[2].abs()) + (sides[1].abs() + sides[3].abs()) + 1e-14
    };
    let error = length(xs) * length(ys) * (4.0 * f32::EPSILON);
    let left = turns.iter().fold(true, |all, &turn| all & (turn > error));
    let right = turns.iter().fold(true, |all, &turn| all & (turn < -error));
    i32::from(left) - i32::from(right)
}

/// For each of several quads, its winding number if it is plainly convex, and otherwise 0.
#[inline(always)]
pub(crate) fn quad_windings<T: Scalar, const N: usize>(quads: &[[Point<T>; 4]; N]) -> [i32; N] {
    let mut sides = [[[0.0; N]; 4]; 2];
    for (lane, quad) in quads.iter().enumerate() {
        for (axis, sides) in sides.iter_mut().enumerate() {
            for at in 0..4 {
                sides[at][lane] = quad[(at + 1) % 4][axis].offset_from(quad[at][axis]);
            }
        }
    }
    let mut windings = [0; N];
    for (lane, winding) in windings.iter_mut().enumerate() {
        let [xs, ys] = &sides;
        let pick = |sides: &[[f32; N]; 4]| {
            [sides[0][lane], sides[1][lane], sides[2][lane], sides[3][lane]]
        };
        *winding = winding_of_sides(pick(xs), pick(ys));
    }
    windings
}

/// The triangles that [`fan`] gives a quad.
#[inline(always)]
pub(crate) fn quad_fan(winding: i32, first: u32) -> [[u32; 3]; 2] {
    let (second, third) = (first + 1 + u32::from(winding < 0), first + 1 + u32::from(winding > 0));
    [[first, second, third], [first, second + 1, third + 1]]
}

/// How often the ring changes between rising and falling: twice for each time it goes round. The
/// count may miss the last change.
fn reversals<T: Scalar>(ring: &[Point<T>]) -> usize {
    let mut last = widen(ring[ring.len() - 1]);
    let (mut rose, mut count) = (precedes(last, widen(ring[0])), 0);
    for &point in ring {
        let rises = precedes(last, widen(point));
        count += usize::from(rises != rose);
        (last, rose) = (widen(point), rises);
    }
    count
}
