//! Eight boxes in `f32`, tested in vectors.

use fearless_simd::{Simd, f32x8, prelude::*};

use crate::geometry::{P64, least, most};

pub(super) const WIDTH: usize = 8;
/// Coordinates are mapped onto `0..=SIDE`.
pub(super) const SIDE: f64 = 65535.0;
/// Marks a segment that is the falling diagonal of its box.
pub(super) const FALLS: u32 = 1 << 31;

/// `min x, min y, max x, max y`. The map to `f32` never reverses an order, so no contact is lost.
pub(super) type Extent = [f32; 4];

const NOWHERE: Extent = [f32::MAX, f32::MAX, f32::MIN, f32::MIN];

#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct BoxNode {
    pub(super) sides: [[f32; WIDTH]; 4],
    /// Segments in a leaf, each with the bit `FALLS`; nodes elsewhere.
    pub(super) children: [u32; WIDTH],
}

/// The map from the plane to `f32`.
#[derive(Clone, Copy, Default)]
pub(super) struct BoxMap {
    /// Halved, so that no difference overflows.
    pub(super) origin: P64,
    pub(super) scale: f64,
}

impl BoxMap {
    #[inline(always)]
    pub(super) fn leaf_entry(self, ends @ [a, b]: [P64; 2], segment: u32) -> (Extent, u32) {
        (self.extent(ends), segment | (u32::from((a[0] < b[0]) != (a[1] < b[1])) * FALLS))
    }

    #[inline(always)]
    pub(super) fn extent(self, ends: [P64; 2]) -> Extent {
        let place = |end: P64, axis: usize| (end[axis] * 0.5 - self.origin[axis]) * self.scale;
        let [a, b] = ends.map(|end| [0, 1].map(|axis| place(end, axis) as f32));
        [least(a[0], b[0]), least(a[1], b[1]), most(a[0], b[0]), most(a[1], b[1])]
    }
}

impl BoxNode {
    pub(super) const EMPTY: Self = Self {
        sides: [[NOWHERE[0]; WIDTH], [NOWHERE[1]; WIDTH], [NOWHERE[2]; WIDTH], [NOWHERE[3]; WIDTH]],
        children: [0; WIDTH],
    };

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize, (extent, child): (Extent, u32)) {
        for (side, value) in self.sides.iter_mut().zip(extent) {
            side[lane] = value;
        }
        self.children[lane] = child;
    }

    /// The box of all its children.
    #[inline(always)]
    pub(super) fn whole(&self) -> Extent {
        #[inline(always)]
        fn of([a, b, c, d, e, f, g, h]: [f32; WIDTH], pick: impl Fn(f32, f32) -> f32) -> f32 {
            pick(pick(pick(a, e), pick(c, g)), pick(pick(b, f), pick(d, h)))
        }
        let [min_x, min_y, max_x, max_y] = self.sides;
        [of(min_x, least), of(min_y, least), of(max_x, most), of(max_y, most)]
    }

    /// Bit `8 * i + j` says whether child `i` of this node meets child `j` of `other`.
    #[inline(always)]
    pub(super) fn meetings<S: Simd>(&self, simd: S, other: &Self) -> u64 {
        let min_x = f32x8::load_array_ref(simd, &other.sides[0]);
        let min_y = f32x8::load_array_ref(simd, &other.sides[1]);
        let max_x = f32x8::load_array_ref(simd, &other.sides[2]);
        let max_y = f32x8::load_array_ref(simd, &other.sides[3]);
        let mut bits = 0;
        for lane in 0..WIDTH {
            let meets = min_x.simd_le(self.sides[2][lane])
                & min_y.simd_le(self.sides[3][lane])
                & max_x.simd_ge(self.sides[0][lane])
                & max_y.simd_ge(self.sides[1][lane]);
            bits |= meets.to_bitmask() << (WIDTH * lane);
        }
        bits
    }

    /// The x and y of the left ends of a leaf's segments, and those of the right ends.
    #[inline(always)]
    fn segments(&self) -> [[f32; WIDTH]; 4] {
        let [min_x, min_y, max_x, max_y] = self.sides;
        let pick = |falling: [f32; WIDTH], rising: [f32; WIDTH]| {
            std::array::from_fn(
                |at| if self.children[at] >= FALLS { falling[at] } else { rising[at] },
            )
        };
        [min_x, pick(max_y, min_y), max_x, pick(min_y, max_y)]
    }

    /// As [`meetings`](Self::meetings), the segments of two leaves that are surely apart, and those
    /// that surely cross.
    #[inline(always)]
    pub(super) fn sure_pairs<S: Simd>(&self, simd: S, other: &Self) -> [u64; 2] {
        let ([ax, ay, bx, by], ends) = (self.segments(), other.segments());
        let (cx, cy) = (f32x8::load_array(simd, ends[0]), f32x8::load_array(simd, ends[1]));
        let (vx, vy) =
            (f32x8::load_array(simd, ends[2]) - cx, f32x8::load_array(simd, ends[3]) - cy);
        let (length, mut apart, mut crossing) = (vx + vy.abs(), 0, 0);
        for lane in 0..WIDTH {
            let (ux, uy) = (bx[lane] - ax[lane], by[lane] - ay[lane]);
            let (wx, wy) = (cx - ax[lane], cy - ay[lane]);
            let (c_side, a_side, turn) = (wy * ux - wx * uy, wx * vy - wy * vx, vy * ux - vx * uy);
            let (d_side, b_side) = (c_side + turn, a_side - turn);
            // A difference on the map is off by under 0.01, and a product by under 0.004 of a factor.
            // The boxes meet, so no offset is longer than both segments. An area has four products.
            let error = (length + (ux + uy.abs() + 1.0)) * 0.125;
            let first = c_side.min(d_side).max(-c_side.max(d_side));
            let second = a_side.min(b_side).max(-a_side.max(b_side));
            apart |= first.max(second).simd_gt(error).to_bitmask() << (WIDTH * lane);
            crossing |= first.max(second).simd_lt(-error).to_bitmask() << (WIDTH * lane);
        }
        [apart, crossing]
    }
}
