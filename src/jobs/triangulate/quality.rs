//! The size and shape of a triangle, in floats that neither overflow nor underflow.
//!
//! These numbers only choose where points go. What is then done with a point is decided exactly.

use std::hint::select_unpredictable;

use crate::engine::delaunay::Graph;
use crate::exact::cross_product;
use crate::exact::integers::power_of_two;
use crate::geometry::vector::{cross, dot, minus, placed, times};
use crate::geometry::{Bounds, P64, least, most};

/// An edge or a height of fewer ulps than this leaves no room to mend an angle.
pub(super) const ROOM: f64 = 8.0;

/// The relative margin of the quick tests, which is far more than their rounding.
const DOUBT: f64 = 1e-6;

/// The bounds that triangles are to meet.
#[derive(Clone, Copy)]
pub(super) struct Quality {
    /// Of the least angle.
    pub(super) sine: f64,
    pub(super) cosine: f64,
    /// How many of its lengths from an edge it is seen at a little over the least angle.
    pub(super) reach: f64,
    pub(super) max_area: f64,
    /// The squares of the sines below which an angle plainly misses, and above which it plainly does not.
    plain_sines: [f64; 2],
}

impl Quality {
    pub(super) fn new(min_angle: f64, max_area: f64) -> Self {
        let (sine, cosine) = libm::sincos(min_angle);
        // An angle that equals the bound meets it, whichever way it is rounded.
        let sine = sine * (1.0 - 16.0 * f64::EPSILON);
        let plain_sines = [-1.0, 1.0].map(|way| sine * sine * (1.0 + way * DOUBT) + way * 1e-16);
        Self { sine, cosine, reach: 0.48 * (1.0 + cosine) / sine, max_area, plain_sines }
    }

    /// These bounds for the triangle of `edge`, given a further area for each row or none.
    #[inline(always)]
    pub(super) fn in_row(&self, graph: &Graph, edge: u32, row_areas: &[f64]) -> Self {
        if row_areas.is_empty() {
            return *self;
        }
        Self {
            max_area: least(self.max_area, row_areas[graph.rows[edge as usize] as usize]),
            ..*self
        }
    }

    /// `None` if a triangle meets the bounds; it may also be some if it only just does. That is its
    /// shortest edge if it is skinny, and otherwise infinite.
    #[inline(always)]
    pub(super) fn urgency(&self, corners: [P64; 3]) -> Option<f64> {
        let rough = RoughShape::of(corners);
        let is_wide = rough.is_wide(self);
        if is_wide & (rough.twice_area < (2.0 - DOUBT) * self.max_area) & rough.is_in_range() {
            None
        } else if rough.is_in_range() {
            Some(select_unpredictable(is_wide, f64::INFINITY, rough.shortest().sqrt()))
        } else {
            self.urgency_at_any_size(corners)
        }
    }

    #[cold]
    fn urgency_at_any_size(&self, corners: [P64; 3]) -> Option<f64> {
        let shape = TriangleShape::of(corners);
        if shape.is_skinny(self) {
            return Some(shape.axes.length / shape.axes.zoom);
        }
        shape.is_large(self).then_some(f64::INFINITY)
    }

    pub(super) fn is_missed_by(&self, corners: [P64; 3]) -> bool {
        self.urgency(corners).is_some() && self.urgency_at_any_size(corners).is_some()
    }

    /// The [off-centre](TriangleShape::off_centre) of a triangle that plainly misses a bound, and is
    /// no thinner than `room`. If it is skinny, also which edge is its shortest.
    #[inline(always)]
    pub(super) fn plain_off_centre(
        &self,
        corners: [P64; 3],
        room: f64,
    ) -> Option<(P64, Option<usize>)> {
        let rough @ RoughShape { twice_area, squares: [p, q, r], longer } = RoughShape::of(corners);
        let is_skinny = twice_area * twice_area < longer * self.plain_sines[0];
        let is_large = rough.is_wide(self) & (twice_area > (2.0 + DOUBT) * self.max_area);
        let (shortest, longest) = (rough.shortest(), most(p, most(q, r)));
        let is_thick = twice_area * twice_area > 2.0 * room * room * longest;
        if !((is_skinny | is_large) & rough.is_in_range() & is_thick) {
            return None;
        }
        let at = select_unpredictable(p == shortest, 0, 1 + usize::from(q != shortest));
        let (from, to) = (corners[at], corners[[1, 2, 0][at]]);
        // Half the cotangent of the least angle, by the law of cosines.
        let to_centre = (p + q + r - 2.0 * shortest) / (4.0 * twice_area);
        let reach = select_unpredictable(is_skinny, self.reach, f64::MAX);
        let height = least(least(to_centre, reach), (longest / shortest).sqrt());
        Some((placed(from, minus(to, from), [0.5, -height]), is_skinny.then_some(at)))
    }
}

/// A triangle in squares of lengths, which are quick to get but may overflow or underflow.
#[derive(Clone, Copy)]
struct RoughShape {
    twice_area: f64,
    /// Of the sides, from each corner to the next.
    squares: [f64; 3],
    /// The product of the two greater squares.
    longer: f64,
}

impl RoughShape {
    #[inline(always)]
    fn of([a, b, c]: [P64; 3]) -> Self {
        let [u, v, w] = [minus(b, a), minus(c, b), minus(a, c)];
        let squares @ [p, q, r] = [dot(u, u), dot(v, v), dot(w, w)];
        Self { twice_area: cross(v, w), squares, longer: most(p, q) * most(least(p, q), r) }
    }

    /// Whether nothing has overflowed or underflowed, and the area is well above its rounding.
    #[inline(always)]
    fn is_in_range(&self) -> bool {
        (self.twice_area * self.twice_area > most(self.longer * 1e-16, 1e-200))
            & (self.longer < 1e200)
    }

    #[inline(always)]
    fn is_wide(&self, quality: &Quality) -> bool {
        self.twice_area * self.twice_area > self.longer * quality.plain_sines[1]
    }

    #[inline(always)]
    fn shortest(&self) -> f64 {
        least(least(self.squares[0], self.squares[1]), self.squares[2])
    }
}

/// Coordinates along an edge and to its left, from its start.
#[derive(Clone, Copy)]
pub(super) struct EdgeAxes {
    /// A power of two by which all lengths here are multiplied.
    pub(super) zoom: f64,
    start: P64,
    along: P64,
    /// Of the edge.
    pub(super) length: f64,
}

impl EdgeAxes {
    /// For points whose coordinates are no larger than `magnitude`.
    #[inline]
    pub(super) fn new([from, to]: [P64; 2], magnitude: f64) -> Self {
        let zoom = zoom_for(magnitude);
        let start = times(from, zoom);
        let run = minus(times(to, zoom), start);
        let length = length(run).max(f64::MIN_POSITIVE);
        Self { zoom, start, along: [run[0] / length, run[1] / length], length }
    }

    #[inline]
    pub(super) fn local(&self, point: P64) -> P64 {
        let offset = minus(times(point, self.zoom), self.start);
        [dot(self.along, offset), cross(self.along, offset)]
    }

    /// It may overflow.
    #[inline]
    pub(super) fn global(&self, [x, y]: P64) -> P64 {
        let (Self { zoom, start, .. }, [cosine, sine]) = (*self, self.along);
        [(start[0] + (x * cosine - y * sine)) / zoom, (start[1] + (x * sine + y * cosine)) / zoom]
    }
}

/// A triangle, seen from its shortest edge.
pub(super) struct TriangleShape {
    /// Which edge that is.
    pub(super) shortest: usize,
    pub(super) axes: EdgeAxes,
    corners: [P64; 3],
    /// The third corner, in those axes.
    apex: P64,
    longest: f64,
    /// Of the least angle.
    sine: f64,
}

impl TriangleShape {
    #[inline]
    pub(super) fn of(corners @ [a, b, c]: [P64; 3]) -> Self {
        let magnitude = Bounds::of(&corners).magnitude();
        let zoom = zoom_for(magnitude);
        let side = |from, to| length(minus(times(to, zoom), times(from, zoom)));
        let (ab, bc, ca) = (side(a, b), side(b, c), side(c, a));
        let (shortest, base, apex, first, second) = if ab <= bc && ab <= ca {
            (0, [a, b], c, bc, ca)
        } else if bc <= ca {
            (1, [b, c], a, ca, ab)
        } else {
            (2, [c, a], b, ab, bc)
        };
        let axes = EdgeAxes::new(base, magnitude);
        let apex = axes.local(apex);
        let sine = axes.length / first * (apex[1].max(0.0) / second);
        Self { shortest, axes, corners, apex, longest: first.max(second), sine }
    }

    pub(super) fn is_skinny(&self, quality: &Quality) -> bool {
        self.sine < quality.sine
    }

    pub(super) fn is_large(&self, quality: &Quality) -> bool {
        let (slack, [a, b, c]) = (16.0 * f64::EPSILON * self.longest, self.corners);
        let [low, high] = [-slack, slack].map(|error| self.times_half_base(self.apex[1] + error));
        low > quality.max_area
            || high > quality.max_area
                && cross_product([a, b], [a, c]).is_some_and(|twice| twice > 2.0 * quality.max_area)
    }

    /// Its area in squares with this side. It is a little too small, if anything, and may be infinite.
    pub(super) fn least_area_in(&self, side: f64) -> f64 {
        let (EdgeAxes { length, zoom, .. }, doubt) =
            (self.axes, 16.0 * f64::EPSILON * self.longest);
        // The product is NaN if one factor has overflowed and the other is zero.
        (0.5 * (length / zoom / side) * ((self.apex[1] - doubt) / zoom / side)).max(0.0)
    }

    fn times_half_base(&self, height: f64) -> f64 {
        0.5 * self.axes.length / self.axes.zoom * height / self.axes.zoom
    }

    /// The least of its heights, in the lengths of its axes.
    pub(super) fn thickness(&self) -> f64 {
        self.apex[1] / self.longest * self.axes.length
    }

    /// Üngör's off-centre: the circumcentre, but no further from the shortest edge than `reach` times
    /// its length, nor than the longest edge is long. It may overflow.
    pub(super) fn off_centre(&self, reach: f64) -> P64 {
        let EdgeAxes { length, .. } = self.axes;
        let cotangent = (1.0 - self.sine * self.sine).sqrt() / self.sine;
        self.axes.global([0.5 * length, (length * reach.min(0.5 * cotangent)).min(self.longest)])
    }

    pub(super) fn centroid(&self) -> P64 {
        self.axes.global([(self.axes.length + self.apex[0]) / 3.0, self.apex[1] / 3.0])
    }
}

#[inline(always)]
fn zoom_for(magnitude: f64) -> f64 {
    match magnitude {
        1e300.. => power_of_two(-8),
        ..1e-200 => power_of_two(600),
        _ => 1.0,
    }
}

#[inline(always)]
pub(super) fn length(vector @ [x, y]: P64) -> f64 {
    let square = dot(vector, vector);
    if (1e-280..1e280).contains(&square) {
        return square.sqrt();
    }
    let size = x.abs().max(y.abs()).max(f64::MIN_POSITIVE);
    let unit = [x / size, y / size];
    size * dot(unit, unit).sqrt()
}
