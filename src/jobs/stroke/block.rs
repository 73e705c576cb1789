//! A stretch of a path, measured many corners at a time.
//!
//! One corner is a long chain of roots and divisions. Here each step is a plain loop over arrays,
//! which the compiler turns into vector code. Leg `i` runs from point `i` to the next, and corner
//! `i` joins leg `i` to the next. Entries past the path's end hold leftovers, and are never used.

use std::marker::PhantomData;
use std::ops::Range;

use fearless_simd::Simd;

use super::Stroke;
use super::corner::Corner;
use super::leg::Leg;
use super::strip::{Rung, StripVertex, is_clockwise, opposite, place, reversed_if};
use crate::base::simd::{self, Kernel};
use crate::base::{Grow, Stop, index};
use crate::geometry::{P64, Point, Scalar, narrow, widen};

/// The most points in a block: one for each bit of a mask.
const POINTS: usize = u64::BITS as usize;
/// Loops run to a multiple of this, so that they need no scalar tail.
const LANES: usize = 4;

/// Scratch memory for strokes: one block, made when first needed.
#[derive(Default)]
pub(crate) struct BlockMemory(Vec<Block>);

impl BlockMemory {
    #[inline]
    pub(super) fn block(&mut self) -> Result<&mut Block, Stop> {
        if self.0.is_empty() {
            self.0.try_push(Block::EMPTY)?;
        }
        Ok(&mut self.0[0])
    }
}

/// Points as one array for each axis. A loop may read one entry past its end.
struct Columns([[f64; POINTS + LANES]; 2]);

impl Columns {
    const ZERO: Self = Self([[0.0; POINTS + LANES]; 2]);

    #[inline(always)]
    fn get(&self, at: usize) -> P64 {
        [self.0[0][at], self.0[1][at]]
    }

    #[inline(always)]
    fn run(&self, places: Range<usize>) -> impl ExactSizeIterator<Item = P64> {
        self.0[0][places.clone()].iter().zip(&self.0[1][places]).map(|(&x, &y)| [x, y])
    }

    #[inline(always)]
    fn set(&mut self, at: usize, point: P64) {
        [self.0[0][at], self.0[1][at]] = point;
    }
}

pub(super) struct Block {
    count: usize,
    /// No two in a row are equal.
    points: Columns,
    directions: Columns,
    lengths: [f64; POINTS + LANES],
    /// For each corner, its miter's offset, and where the miter's vertices lie at width 1.
    miters: Columns,
    rights: Columns,
    lefts: Columns,
    /// A bit for each corner that has a miter.
    mitered: u64,
    /// For the segment from each miter to the next, whether its two triangles run clockwise.
    clockwise: [u64; 2],
}

impl Block {
    const EMPTY: Self = Self {
        count: 0,
        points: Columns::ZERO,
        directions: Columns::ZERO,
        lengths: [0.0; POINTS + LANES],
        miters: Columns::ZERO,
        rights: Columns::ZERO,
        lefts: Columns::ZERO,
        mitered: 0,
        clockwise: [0; 2],
    };

    #[inline(always)]
    pub(super) fn begin<T: Scalar>(&mut self, point: Point<T>) {
        self.points.set(0, widen(point));
        self.count = 1;
    }

    /// Takes points, but none that repeats the last. Returns whether it stopped for lack of room.
    #[inline(always)]
    pub(super) fn take<T: Scalar>(&mut self, path: &mut impl Iterator<Item = Point<T>>) -> bool {
        let (mut count, mut last) = (self.count, self.point::<T>(self.count - 1));
        for point in path {
            self.points.set(count, widen(point));
            count += usize::from((point[0] != last[0]) | (point[1] != last[1]));
            last = point;
            if count == POINTS {
                break;
            }
        }
        self.count = count;
        count == POINTS
    }

    /// Keeps only the last leg, with which the next corner begins.
    pub(super) fn slide(&mut self) {
        for at in 0..2 {
            self.points.set(at, self.points.get(self.count - 2 + at));
        }
        self.count = 2;
    }

    #[inline(always)]
    pub(super) fn corner_count(&self) -> usize {
        self.count - 2
    }

    #[inline(always)]
    pub(super) fn point<T: Scalar>(&self, at: usize) -> Point<T> {
        narrow(self.points.get(at))
    }

    /// Finds the legs and miters of at least two points. The methods below rely on it.
    #[inline]
    pub(super) fn measure<T: Scalar>(&mut self, miter_cosine: f64, vector: bool) {
        simd::run(vector, Measure::<T> { block: self, miter_cosine, scalar: PhantomData });
    }

    #[inline(always)]
    pub(super) fn leg(&self, at: usize) -> Leg {
        Leg { direction: self.directions.get(at), length: self.lengths[at] }
    }

    #[inline(always)]
    pub(super) fn corner<T: Scalar>(&self, at: usize) -> Corner<T> {
        Corner::new(self.point(at + 1), self.leg(at), self.leg(at + 1))
    }

    /// The run of corners from `first` on that have a miter, as does the corner before each.
    #[inline(always)]
    pub(super) fn miters_after_miters(&self, first: usize) -> Range<usize> {
        let run = ((self.mitered & self.mitered << 1) >> first).trailing_ones() as usize;
        first..self.corner_count().min(first + run)
    }

    /// Adds such a run, with the segment before each corner. Returns the last rung.
    #[inline]
    pub(super) fn add_miters<T: Scalar>(
        &self,
        corners: Range<usize>,
        stroke: &mut Stroke<T>,
    ) -> Result<Rung, Stop> {
        let (first, added) = (stroke.centers.len(), 2 * corners.len());
        let end = index(first + added)?;
        let (points, miters) = (corners.start + 1..corners.end + 1, corners.clone());
        add_pairs(&mut stroke.centers, self.points.run(points).map(|point| [narrow(point); 2]))?;
        let sides = |miter| [narrow(miter), narrow(opposite(miter))];
        add_pairs(&mut stroke.offsets, self.miters.run(miters).map(sides))?;
        let clockwise = self.clockwise.map(|mask| mask >> (corners.start - 1));
        let segment = |at: u32| {
            let base = first as u32 - 2 + 2 * at;
            [
                reversed_if(clockwise[0] >> at & 1 == 1, [base, base + 1, base + 2]),
                reversed_if(clockwise[1] >> at & 1 == 1, [base + 1, base + 2, base + 3]),
            ]
        };
        add_pairs(&mut stroke.triangles, (0..corners.len() as u32).map(segment))?;
        Ok(Rung {
            right: StripVertex { index: end - 2, place: self.rights.get(corners.end - 1) },
            left: StripVertex { index: end - 1, place: self.lefts.get(corners.end - 1) },
        })
    }

    #[inline(always)]
    fn set_leg(&mut self, at: usize, leg: Leg) {
        self.directions.set(at, leg.direction);
        self.lengths[at] = leg.length;
    }

    #[cold]
    fn measure_extreme_legs(&mut self) {
        for at in 0..self.count - 1 {
            self.set_leg(at, Leg::between(self.points.get(at), self.points.get(at + 1)));
        }
    }
}

#[inline(always)]
fn add_pairs<I>(
    items: &mut Vec<I>,
    pairs: impl ExactSizeIterator<Item = [I; 2]>,
) -> Result<(), Stop> {
    items.room(2 * pairs.len())?;
    items.extend(pairs.flatten());
    Ok(())
}

struct Measure<'a, T> {
    block: &'a mut Block,
    miter_cosine: f64,
    scalar: PhantomData<T>,
}

impl<T: Scalar> Kernel for Measure<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self { block, miter_cosine, .. } = self;
        let padded = |count: usize, step: usize| 0..count.div_ceil(step).min(POINTS / step) * step;
        let legs = block.count - 1;
        let mut sound = 0u64;
        // This loop is short enough to be unrolled once.
        for at in padded(legs, 2 * LANES) {
            let (leg, is_sound) = Leg::guess(block.points.get(at), block.points.get(at + 1));
            block.set_leg(at, leg);
            sound |= u64::from(is_sound) << at;
        }
        if (sound.trailing_ones() as usize) < legs {
            block.measure_extreme_legs();
        }

        let mut mitered = 0;
        for at in padded(legs - 1, LANES) {
            let corner = block.corner::<T>(at);
            let miter = corner.miter();
            block.miters.set(at, miter);
            block.rights.set(at, place(corner.center, narrow(miter)));
            block.lefts.set(at, place(corner.center, narrow(opposite(miter))));
            mitered |= u64::from(corner.is_mitered(miter_cosine)) << at;
        }

        let (mut first, mut second) = (0, 0);
        for at in padded(legs.saturating_sub(2), LANES) {
            let (left, next_right) = (block.lefts.get(at), block.rights.get(at + 1));
            first |= u64::from(is_clockwise(block.rights.get(at), left, next_right)) << at;
            second |= u64::from(is_clockwise(left, next_right, block.lefts.get(at + 1))) << at;
        }
        (block.mitered, block.clockwise) = (mitered, [first, second]);
    }
}
