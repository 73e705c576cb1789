//! Points on a grid of 15 bits over their bounds. One fits in a lane, and a cross product is one
//! instruction and exact. What is not exact is the way onto the grid.

use std::ops::Sub;

use fearless_simd::{Simd, f32x8, i16x16, i32x8, mask32x8, prelude::*};

use crate::geometry::{Point, Scalar};

pub(super) const LANES: usize = 8;

/// The greatest coordinate. Twice its square, which bounds any dot product, fits in an `i32`.
const SIDE: f32 = 32_000.0;

/// A difference of coordinates is off by less than 1.012: one step for the cut to a whole number,
/// and three roundings at each end. So a cross product is off by less than this.
pub(super) const ERROR: i32 = 1 << 17;

/// A point, or a vector between points, as two `i16`.
pub(super) type Packed = i32;

#[inline(always)]
pub(super) fn packed([x, y]: [i16; 2]) -> Packed {
    let ([a, b], [c, d]) = (x.to_ne_bytes(), y.to_ne_bytes());
    i32::from_ne_bytes([a, b, c, d])
}

#[inline(always)]
pub(super) fn unpacked(point: Packed) -> [i32; 2] {
    let [a, b, c, d] = point.to_ne_bytes();
    [i16::from_ne_bytes([a, b]).into(), i16::from_ne_bytes([c, d]).into()]
}

/// Eight points, or vectors between points.
#[derive(Clone, Copy)]
pub(super) struct GridPoints<S: Simd>(i16x16<S>);

impl<S: Simd> Sub for GridPoints<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl<S: Simd> GridPoints<S> {
    #[inline(always)]
    pub(super) fn of(lanes: i32x8<S>) -> Self {
        Self(lanes.bitcast())
    }

    #[inline(always)]
    pub(super) fn lanes(self) -> i32x8<S> {
        self.0.bitcast()
    }

    #[inline(always)]
    pub(super) fn load(simd: S, points: &[Packed], at: usize) -> Self {
        Self::of(load(simd, points, at))
    }

    #[inline(always)]
    pub(super) fn splat(simd: S, point: Packed) -> Self {
        Self::of(i32x8::splat(simd, point))
    }

    #[inline(always)]
    pub(super) fn dot(self, other: Self) -> i32x8<S> {
        self.0.pairwise_dot_product(other.0)
    }

    /// The dot product with one vector.
    #[inline(always)]
    pub(super) fn along(self, vector: [i16; 2]) -> i32x8<S> {
        self.dot(Self::splat(self.0.simd, packed(vector)))
    }

    /// Exchanges x and y, and multiplies them by those of `signs`.
    #[inline(always)]
    pub(super) fn swapped(self, signs: Self) -> Self {
        let bits = self.lanes().cast_unsigned();
        Self((bits << 16 | bits >> 16).bitcast::<i16x16<S>>() * signs.0)
    }

    /// What [`ERROR`] is for the cross product of just these two vectors.
    #[inline(always)]
    pub(super) fn error_with(self, other: Self) -> i32x8<S> {
        let length = Self(self.0.abs()).along([1, 1]) + Self(other.0.abs()).along([1, 1]);
        length + (length >> 6) + 4
    }

    #[inline(always)]
    pub(super) fn bounds(self, other: Self) -> Boxes<S> {
        Boxes { min: Self(self.0.min(other.0)), max: Self(self.0.max(other.0)) }
    }
}

/// Eight closed boxes. The grid keeps order, so boxes that are apart on it are truly apart.
#[derive(Clone, Copy)]
pub(super) struct Boxes<S: Simd> {
    pub(super) min: GridPoints<S>,
    pub(super) max: GridPoints<S>,
}

impl<S: Simd> Boxes<S> {
    #[inline(always)]
    pub(super) fn overlap(self, other: Self) -> mask32x8<S> {
        let gap = self.min.0.max(other.min.0) - self.max.0.min(other.max.0);
        GridPoints(gap.max(0)).lanes().simd_eq(0)
    }

    #[inline(always)]
    pub(super) fn union(self, other: Self) -> Self {
        Self { min: self.min.bounds(other.min).min, max: self.max.bounds(other.max).max }
    }

    /// The box of all eight, in every lane.
    #[inline(always)]
    pub(super) fn hull(self) -> Self {
        self.folded::<4>().folded::<2>().folded::<1>()
    }

    #[inline(always)]
    fn folded<const BY: usize>(self) -> Self {
        self.union(Self {
            min: GridPoints::of(self.min.lanes().rotate_elements_left::<BY>()),
            max: GridPoints::of(self.max.lanes().rotate_elements_left::<BY>()),
        })
    }
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, values: &[i32], at: usize) -> i32x8<S> {
    i32x8::from_slice(simd, &values[at..at + LANES])
}

#[inline(always)]
pub(super) fn store<S: Simd>(lanes: i32x8<S>, values: &mut [i32], at: usize) {
    lanes.store_slice(&mut values[at..at + LANES]);
}

/// The numbers from `first` on.
#[inline(always)]
pub(super) fn counting<S: Simd>(simd: S, first: i32) -> i32x8<S> {
    i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]) + first
}

/// Writes the first `count` of `points` to `grid`, and then the first again up to the end of one
/// more vector. Any more `points` make this quicker. `offsets` has two vectors for each that
/// `count` takes. Returns `false` if the bounds are too small or too large to scale.
#[inline(always)]
pub(super) fn place<S: Simd, T: Scalar>(
    simd: S,
    (points, count): (&[Point<T>], usize),
    offsets: &mut [[[i32; LANES]; 2]],
    grid: &mut [Packed],
) -> bool {
    let (origin, zero) = (points[0], f32x8::splat(simd, 0.0));
    let (mut min, mut max) = (zero, zero);
    for (vector, offsets) in offsets.iter_mut().enumerate() {
        let (rest, mut block) = (&points[vector * LANES..], [origin; LANES]);
        if let Some(&whole) = rest.first_chunk() {
            block = whole;
        } else {
            for (at, point) in block.iter_mut().enumerate() {
                *point = rest[at.min(rest.len() - 1)];
            }
        }
        let mut mixed = [[0.0; LANES]; 2];
        for (at, offset) in mixed.as_flattened_mut().iter_mut().enumerate() {
            *offset = block.as_flattened()[at].offset_from(origin[at % 2]);
        }
        for half in 0..2 {
            let left = 2 * (count - vector * LANES) as i32;
            let is_own = counting(simd, (half * LANES) as i32).simd_lt(left);
            let own = is_own.select(f32x8::load_array(simd, mixed[half]), zero);
            (min, max) = (min.min(own), max.max(own));
            offsets[half] = own.bitcast::<i32x8<S>>().to_array();
        }
    }
    (min, max) =
        (min.min(min.rotate_elements_left::<4>()), max.max(max.rotate_elements_left::<4>()));
    min = min.min(min.slide_within_blocks::<2>(min));
    max = max.max(max.slide_within_blocks::<2>(max));
    let size = max - min;
    if !(size.simd_gt(1e-25) & size.simd_lt(1e30)).all_true() {
        return false;
    }
    let scale = f32x8::splat(simd, SIDE) / size;
    for (vector, [low, high]) in offsets.iter().enumerate() {
        let low = (i32x8::load_array_ref(simd, low).bitcast::<f32x8<S>>() - min) * scale;
        let high = (i32x8::load_array_ref(simd, high).bitcast::<f32x8<S>>() - min) * scale;
        let both = low.to_int::<i32x8<S>>().saturating_narrow(high.to_int());
        store(both.bitcast(), grid, vector * LANES);
    }
    store(i32x8::splat(simd, grid[0]), grid, offsets.len() * LANES);
    true
}
