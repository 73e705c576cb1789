//! Predicates over arrays: the filter runs four lanes wide, and the rest one item at a time.

use fearless_simd::{Simd, f64x4, prelude::*};

use super::{Orientation, Sign, filter, in_circle, orientation};
use crate::base::simd::Kernel;
use crate::geometry::{Point, Scalar};

const LANES: usize = 4;

/// One point of each of four items.
pub(crate) type PointLanes<S> = [f64x4<S>; 2];

/// A predicate on `COUNT` points.
pub(crate) trait Test<const COUNT: usize>: Copy {
    /// The answers that the filter can give.
    const CLEAR: [Self; 2];
    /// For each of those answers, a bit for each lane where it is certain.
    fn filter<S: Simd>(points: [PointLanes<S>; COUNT]) -> [u64; 2];
    fn exact<T: Scalar>(points: [Point<T>; COUNT]) -> Option<Self>;
}

/// The lanes that are certainly negative, and those that are certainly positive.
#[inline(always)]
pub(crate) fn certain_signs<S: Simd>((value, bound): (f64x4<S>, f64x4<S>)) -> [u64; 2] {
    [value.simd_lt(-bound).to_bitmask(), value.simd_gt(bound).to_bitmask()]
}

impl Test<3> for Orientation {
    const CLEAR: [Self; 2] = [Self::Clockwise, Self::CounterClockwise];

    #[inline(always)]
    fn filter<S: Simd>([a, b, c]: [PointLanes<S>; 3]) -> [u64; 2] {
        certain_signs(filter::cross(a, b, a, c))
    }

    fn exact<T: Scalar>([a, b, c]: [Point<T>; 3]) -> Option<Self> {
        orientation(a, b, c)
    }
}

impl Test<4> for Sign {
    const CLEAR: [Self; 2] = [Self::Negative, Self::Positive];

    #[inline(always)]
    fn filter<S: Simd>([a, b, c, d]: [PointLanes<S>; 4]) -> [u64; 2] {
        certain_signs(filter::incircle(a, b, c, d))
    }

    fn exact<T: Scalar>([a, b, c, d]: [Point<T>; 4]) -> Option<Self> {
        in_circle(a, b, c, d)
    }
}

/// Answers each item, or gives the index of the first that is not finite.
pub(crate) struct Bulk<'a, T, A, const ARRAYS: usize, const COUNT: usize> {
    /// Each holds `COUNT / ARRAYS` points, one or two, for each answer.
    pub(crate) arrays: [&'a [Point<T>]; ARRAYS],
    pub(crate) answers: &'a mut [A],
}

impl<T: Scalar, A: Test<COUNT>, const ARRAYS: usize, const COUNT: usize>
    Bulk<'_, T, A, ARRAYS, COUNT>
{
    const STRIDE: usize = COUNT / ARRAYS;

    #[inline(never)]
    fn round(&mut self, item: usize) -> Result<(), usize> {
        let point =
            |at: usize| self.arrays[at / Self::STRIDE][item * Self::STRIDE + at % Self::STRIDE];
        self.answers[item] = A::exact(std::array::from_fn(point)).ok_or(item)?;
        Ok(())
    }
}

impl<T: Scalar, A: Test<COUNT>, const ARRAYS: usize, const COUNT: usize> Kernel
    for Bulk<'_, T, A, ARRAYS, COUNT>
{
    type Output = Result<(), usize>;

    #[inline(always)]
    fn run<S: Simd>(mut self, simd: S) -> Self::Output {
        let whole = self.answers.len() / LANES * LANES;
        for first in (0..whole).step_by(LANES) {
            let mut points = [[f64x4::splat(simd, 0.0); 2]; COUNT];
            for (at, array) in self.arrays.into_iter().enumerate() {
                let block = array[first * Self::STRIDE..][..LANES * Self::STRIDE].as_chunks().0;
                let [x, y] = load(simd, &block[0]);
                if Self::STRIDE == 1 {
                    points[at] = [x, y];
                } else {
                    let later = load(simd, &block[1]);
                    let (x, y) = (x.deinterleave(later[0]), y.deinterleave(later[1]));
                    (points[2 * at], points[2 * at + 1]) = ([x.0, y.0], [x.1, y.1]);
                }
            }
            let certain = A::filter(points);
            for (lane, answer) in self.answers[first..][..LANES].iter_mut().enumerate() {
                *answer = A::CLEAR[(certain[1] >> lane & 1) as usize];
            }
            let mut doubtful = !(certain[0] | certain[1]) & ((1 << LANES) - 1);
            while doubtful != 0 {
                self.round(first + doubtful.trailing_zeros() as usize)?;
                doubtful &= doubtful - 1;
            }
        }
        (whole..self.answers.len()).try_for_each(|item| self.round(item))
    }
}

/// Puts one point in each lane.
#[inline(always)]
fn load<S: Simd, T: Scalar>(simd: S, [a, b, c, d]: &[Point<T>; LANES]) -> PointLanes<S> {
    let early = f64x4::load_array(simd, [a[0].widen(), a[1].widen(), b[0].widen(), b[1].widen()]);
    let late = f64x4::load_array(simd, [c[0].widen(), c[1].widen(), d[0].widen(), d[1].widen()]);
    early.deinterleave(late).into()
}
