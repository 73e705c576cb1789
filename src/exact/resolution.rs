//! The values that a result's coordinates may take: all of the scalar's, or those of a grid.

use super::double_double::DoubleDouble;
use super::integers::power_of_two;
use super::{Pixel, Precision, compare_with_half_step};
use crate::base::Stop;
use crate::geometry::P64;

/// The finest grid whose values the scalar must round, in ulps. They are then at most 1.4 steps apart,
/// so a point is less than one step from the nearest pair of them.
const FINEST_GRID: f64 = 2.5;

/// Rounding to it never reverses an order along an axis.
///
/// A grid's values are the scalars nearest to the multiples of its step, so they need not be evenly
/// spaced. All that is decided of them holds for those scalars, and not just for the multiples.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Resolution {
    pub(crate) scalar: Precision,
    /// 0 without a grid.
    step: f64,
    inverse: f64,
    /// Whether the step stands for one over `inverse`, and is not exactly that.
    is_fraction: bool,
    /// How far from a multiple, in steps, a value surely rounds to it; and what each step from 0 takes off that.
    sure: [f64; 2],
}

impl Resolution {
    /// `grid` is finite and positive, or 0 for none.
    pub(crate) fn new(scalar: Precision, grid: f64) -> Self {
        if grid == 0.0 {
            return Self { scalar, ..Self::default() };
        }
        let whole = (1.0 / grid).round();
        let is_fraction = 1.0 / whole == grid && whole.to_bits() << 12 != 0;
        let inverse = if is_fraction { whole } else { 1.0 / grid };
        // Half an ulp each for the grid's values and for a rounded crossing, and the product's errors.
        let error = scalar.ulp(1.0) + 8.0 * f64::EPSILON;
        let sure = [0.5 - error - scalar.ulp(0.0) / grid, error];
        Self { scalar, step: grid, inverse, is_fraction, sure }
    }

    /// Refuses a grid that the scalar cannot hold up to `size`. The other methods rely on it.
    pub(crate) fn check(&self, size: f64) -> Result<(), Stop> {
        let furthest = size + 2.0 * self.step;
        if furthest > self.scalar.nearest(f64::MAX) {
            return Err(Stop::GridOverflows);
        }
        let ulp = self.scalar.ulp(furthest);
        let ulps = self.step / ulp;
        if self.step == 0.0 || ulps >= FINEST_GRID || ulps == 1.0 || ulps == 2.0 {
            return Ok(());
        }
        let bits = if self.scalar == Precision::Single { 32 } else { 64 };
        Err(Stop::GridTooFine { bits, exponent: libm::ilogb(ulp) as i16 })
    }

    /// At least the distance between neighbouring values up to `size`.
    pub(crate) fn spacing(&self, size: f64) -> f64 {
        self.step + self.scalar.ulp(size + 2.0 * self.step)
    }

    /// It is never -0. On a grid, a tie goes up.
    #[inline(always)]
    pub(crate) fn nearest(&self, value: f64) -> f64 {
        self.surely_nearest(value).unwrap_or_else(|| self.nearest_exactly(value))
    }

    /// The next value above or below one of its own.
    pub(crate) fn beside(&self, value: f64, is_up: bool) -> f64 {
        if self.step == 0.0 {
            return self.scalar.beside(value, is_up);
        }
        self.multiple(self.steps_below(value) + if is_up { 1.0 } else { -1.0 })
    }

    /// Whether an endless line through two points of the scalar has a place that rounds to `centre`.
    pub(crate) fn passes_pixel(&self, line: [P64; 2], centre: P64) -> bool {
        let steps = [false, true].map(|is_up| centre.map(|own| self.beside(own, is_up) - own));
        let pixel = Pixel { centre, steps };
        if self.step != 0.0 {
            return pixel.is_passed_by(line);
        }
        // The scalar's ties go to even, and such a line can touch the rim at a corner only.
        let is_even = |value: f64| match self.scalar {
            Precision::Single => (value as f32).to_bits() & 1 == 0,
            Precision::Double => value.to_bits() & 1 == 0,
        };
        pixel.is_passed_or(line, || centre.into_iter().all(is_even))
    }

    /// The point nearest to the crossing of two segments, given the scalar's nearest.
    #[inline]
    pub(crate) fn nearest_to_crossing(
        &self,
        near: P64,
        crossing: impl Fn() -> [[P64; 2]; 2],
    ) -> P64 {
        if self.step == 0.0 {
            return near;
        }
        [0, 1].map(|axis| {
            self.surely_nearest(near[axis]).unwrap_or_else(|| {
                let centre = self.nearest_exactly(near[axis]);
                let reaches = |other: f64| {
                    compare_with_half_step(crossing(), [centre; 2], other - centre)[axis].is_ge()
                };
                let [below, above] = [false, true].map(|is_up| self.beside(centre, is_up));
                match reaches(above) {
                    true => above,
                    false if reaches(below) => centre,
                    false => below,
                }
            })
        })
    }

    /// The grid's nearest value, if that is the same for all within half an ulp.
    #[inline(always)]
    fn surely_nearest(&self, value: f64) -> Option<f64> {
        // Adding this and taking it away again rounds to a whole number.
        const SHIFT: f64 = 1.5 * power_of_two(52);
        let steps = value * self.inverse;
        let whole = steps + SHIFT - SHIFT;
        let is_sure = (steps - whole).abs() < self.sure[0] - self.sure[1] * steps.abs();
        is_sure.then(|| self.multiple(whole))
    }

    #[inline(never)]
    fn nearest_exactly(&self, value: f64) -> f64 {
        if self.step == 0.0 {
            return self.scalar.nearest(value);
        }
        let steps = self.steps_below(value);
        let (below, above) = (self.multiple(steps), self.multiple(steps + 1.0));
        // Only the longer of these differences can be rounded, and it stays the longer.
        if value - below < above - value { below } else { above }
    }

    /// The number of the grid's last value that is not above this one.
    fn steps_below(&self, value: f64) -> f64 {
        let mut steps = (value / self.step).floor();
        while self.multiple(steps) > value {
            steps -= 1.0;
        }
        while self.multiple(steps + 1.0) <= value {
            steps += 1.0;
        }
        steps
    }

    /// The scalar nearest to a whole number of steps.
    #[inline(always)]
    fn multiple(&self, steps: f64) -> f64 {
        let value = if self.is_fraction { steps / self.inverse } else { steps * self.step } + 0.0;
        if self.scalar == Precision::Double {
            return value;
        }
        let narrowed = f64::from(value as f32);
        let may_be_tie = (narrowed != value) & (value.to_bits() << 36 == 0);
        if may_be_tie { self.narrowed_once(steps, value) } else { narrowed }
    }

    /// A first rounding may have made a tie between two `f32`, which the true multiple breaks.
    #[cold]
    fn narrowed_once(&self, steps: f64, value: f64) -> f64 {
        let rest = if self.is_fraction {
            let back = DoubleDouble::product(value, self.inverse);
            (steps - back.high) - back.low
        } else {
            DoubleDouble::product(steps, self.step).low
        };
        let nudged = if rest > 0.0 { value.next_up() } else { value.next_down() };
        f64::from(if rest == 0.0 { value } else { nudged } as f32)
    }
}
