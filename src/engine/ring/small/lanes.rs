//! A ring on the grid, eight edges or corners at a time.

use fearless_simd::{Simd, i32x8, mask32x8, prelude::*};

use super::grid::{ERROR, GridPoints, LANES, Packed, load, packed, store};

/// A ring of `count` points, in as many `vectors`. Its first point follows it up to the end of one
/// more vector, so the edges past its own have no length.
pub(super) struct Lanes<'a, S: Simd> {
    pub(super) simd: S,
    pub(super) points: &'a mut [Packed],
    pub(super) count: usize,
    pub(super) vectors: usize,
    /// What turns an edge towards the interior.
    signs: GridPoints<S>,
    pub(super) is_clockwise: bool,
}

/// Eight corners, each at the second of three points in a row.
#[derive(Clone, Copy)]
pub(super) struct Corners<S: Simd> {
    pub(super) points: [GridPoints<S>; 3],
    /// Of the edges before and after, pointing inward.
    pub(super) normals: [GridPoints<S>; 2],
    /// Positive where it is convex.
    pub(super) turn: i32x8<S>,
    pub(super) error: i32x8<S>,
}

impl<S: Simd> Corners<S> {
    #[inline(always)]
    pub(super) fn are_convex(&self) -> mask32x8<S> {
        self.turn.simd_gt(self.error)
    }
}

impl<'a, S: Simd> Lanes<'a, S> {
    /// It is taken to run counter-clockwise.
    #[inline(always)]
    pub(super) fn new(simd: S, points: &'a mut [Packed], count: usize, vectors: usize) -> Self {
        let signs = GridPoints::splat(simd, packed([-1, 1]));
        Self { simd, points, count, vectors, signs, is_clockwise: false }
    }

    #[inline(always)]
    pub(super) fn set_clockwise(&mut self, is_clockwise: bool) {
        let signs = std::hint::select_unpredictable(is_clockwise, packed([1, -1]), packed([-1, 1]));
        (self.signs, self.is_clockwise) = (GridPoints::splat(self.simd, signs), is_clockwise);
    }

    /// Learns which way it runs, and returns twice its area if it is simple. A wrong guess, for a
    /// ring of nearly no area, only means that no triangles will be found.
    #[inline(always)]
    pub(super) fn orient(&mut self) -> u32 {
        let mut sum = i32x8::splat(self.simd, 0);
        for start in self.starts() {
            let [from, to] = self.edges(start);
            sum += self.normal(from).dot(to);
        }
        let area = sum.reduce_sum();
        self.set_clockwise(area < 0);
        area.unsigned_abs()
    }

    #[inline(always)]
    pub(super) fn winding(&self) -> i32 {
        1 - 2 * i32::from(self.is_clockwise)
    }

    /// Where each vector starts.
    #[inline(always)]
    pub(super) fn starts(&self) -> impl Iterator<Item = usize> + use<S> {
        (0..self.vectors).map(|vector| vector * LANES)
    }

    /// One bit for each lane from `start` on that has not gone past the ring.
    #[inline(always)]
    pub(super) fn own(&self, start: usize) -> u8 {
        ((1u32 << (self.count - start).min(LANES)) - 1) as u8
    }

    /// The ends of eight edges. It loads whole vectors, which need not wait for their stores.
    #[inline(always)]
    pub(super) fn edges(&self, start: usize) -> [GridPoints<S>; 2] {
        let from = load(self.simd, self.points, start);
        let to = from.slide::<1>(load(self.simd, self.points, start + LANES));
        [GridPoints::of(from), GridPoints::of(to)]
    }

    /// The point after each of eight edges, but the last.
    #[inline(always)]
    pub(super) fn after_edges(&self, start: usize) -> GridPoints<S> {
        let from = load(self.simd, self.points, start);
        GridPoints::of(from.slide::<2>(load(self.simd, self.points, start + LANES)))
    }

    /// The set of all corners, in a ring of fewer than 64.
    #[inline(always)]
    pub(super) fn all(&self) -> u64 {
        (1 << self.count) - 1
    }

    /// Such a set, with the corners counted from `first`.
    #[inline(always)]
    pub(super) fn counted_from(&self, first: usize, corners: u64) -> u64 {
        ((corners & self.all()) >> first | corners << (self.count - first)) & self.all()
    }

    /// Its dot product with a vector is their cross product, positive towards the interior.
    #[inline(always)]
    pub(super) fn normal(&self, edge: GridPoints<S>) -> GridPoints<S> {
        edge.swapped(self.signs)
    }

    /// Whether some corner but the first is surely reflex.
    #[inline(always)]
    pub(super) fn is_dented(&self) -> bool {
        let mut least = i32x8::splat(self.simd, 0);
        for start in self.starts() {
            let [a, b] = self.edges(start);
            least = least.min(self.normal(b - a).dot(self.after_edges(start) - b));
        }
        least.simd_lt(-ERROR).any_true()
    }

    /// The last corner is right only after [`wrap`](Self::wrap).
    #[inline(always)]
    pub(super) fn corners(&self, start: usize) -> Corners<S> {
        let (simd, window) = (self.simd, &self.points[start..start + LANES + 2]);
        let points @ [a, b, c] = [
            GridPoints::load(simd, window, 0),
            GridPoints::load(simd, window, 1),
            GridPoints::load(simd, window, 2),
        ];
        let normals = [self.normal(b - a), self.normal(c - b)];
        Corners { points, normals, turn: normals[0].dot(c - b), error: (b - a).error_with(c - b) }
    }

    /// Has the first point follow the ring once, and then the second. Without its first place,
    /// `points` is then as [`new`](Self::new) wants it.
    #[inline(always)]
    pub(super) fn wrap(&mut self, count: usize) {
        (self.count, self.vectors) = (count, count.div_ceil(LANES));
        let (second, rest) = (self.points[1], self.points[0]);
        let padding = &mut self.points[count..=count + 2 * LANES];
        padding[0] = rest;
        store(i32x8::splat(self.simd, second), padding, 1);
        store(i32x8::splat(self.simd, second), padding, 1 + LANES);
    }

    /// The same ring from its second point on, if it is wrapped.
    #[inline(always)]
    pub(super) fn turned(&mut self) -> Lanes<'_, S> {
        Lanes { points: &mut self.points[1..], ..*self }
    }

    /// A copy to hand to a call, so that this one can stay in registers.
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Lanes<'_, S> {
        Lanes { points: self.points, ..*self }
    }
}
