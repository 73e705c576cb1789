//! Orientation for many points within known bounds.

use crate::exact::{orient, sure_beyond};
use crate::geometry::{Bounds, P64};

/// Exact orientation with one error bound for a whole shape, which saves computing one per test.
#[derive(Clone, Copy, Default)]
pub(super) struct SideTest {
    /// Zero where the determinant is exact; NaN where it may overflow.
    error: f64,
    /// The error for points that are on no coarse grid.
    general_error: f64,
}

impl SideTest {
    pub(super) fn new(points: &[P64], bounds: &Bounds) -> Self {
        let [width, height] = bounds.size();
        let area = width * height;
        let general_error =
            if (0.0..1e300).contains(&area) { sure_beyond(2.0 * area) } else { f64::NAN };
        let is_exact = general_error > 0.0 && on_coarse_grid(points, [width, height]);
        Self { error: if is_exact { 0.0 } else { general_error }, general_error }
    }

    /// Allows for new points within the bounds.
    #[inline(always)]
    pub(super) fn admit_any(&mut self) {
        self.error = self.general_error;
    }

    /// Whether `a, b, c` turn strictly counter-clockwise.
    #[inline(always)]
    pub(super) fn turns_left(self, a: P64, b: P64, c: P64) -> bool {
        self.turn(a, b, c) > 0.0
    }

    /// A number that is positive if `a, b, c` turn counter-clockwise, and zero if they are in line.
    #[inline(always)]
    pub(super) fn turn(self, a: P64, b: P64, c: P64) -> f64 {
        let value = (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0]);
        if value.abs() >= self.error { value } else { exact(a[0], a[1], b[0], b[1], c[0], c[1]) }
    }
}

/// Takes plain numbers, so that callers can keep their points in registers.
#[cold]
#[inline(never)]
fn exact(ax: f64, ay: f64, bx: f64, by: f64, cx: f64, cy: f64) -> f64 {
    orient([ax, ay], [bx, by], [cx, cy]).into()
}

/// Whether all differences of coordinates fit in 26 bits, so that determinants are exact. Pixel and
/// tile data do, and are full of collinear points, which no error bound can decide.
fn on_coarse_grid(points: &[P64], size: [f64; 2]) -> bool {
    const EXPONENT_BITS: u64 = 0x7ff << 52;
    // Adding this and taking it away again rounds to a step of 2^-24 times the size's leading bit,
    // or half that step for a value that nearly cancels it.
    let [round_x, round_y] =
        size.map(|size| f64::from_bits(size.to_bits() & EXPONENT_BITS) * (3 << 27) as f64);
    let fits = |&[x, y]: &P64| (x + round_x - round_x == x) & (y + round_y - round_y == y);
    size.iter().all(|size| (1e-100..1e100).contains(size))
        && points.chunks(16).all(|chunk| chunk.iter().fold(true, |all, point| all & fits(point)))
}
