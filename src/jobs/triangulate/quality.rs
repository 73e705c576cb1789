//! The size and shape of a triangle, in floats that neither overflow nor underflow.
//!
//! These numbers only choose where points go. What is then done with a point is decided exactly.

use crate::exact::cross_product;
use crate::exact::integers::power_of_two;
use crate::geometry::vector::{cross, dot, minus, times};
use crate::geometry::{Bounds, P64, least, most};

/// An edge or a height of fewer ulps than this leaves no room to mend an angle.
pub(super) const ROOM: f64 = 8.0;

/// The bounds that triangles are to meet.
#[derive(Clone, Copy)]
pub(super) struct Quality {
    /// Of the least angle.
    pub(super) sine: f64,
    pub(super) cosine: f64,
    pub(super) max_area: f64,
}

impl Quality {
    pub(super) fn new(min_angle: f64, max_area: f64) -> Self {
        let (sine, cosine) = libm::sincos(min_angle);
        // An angle that equals the bound meets it, whichever way it is rounded.
        Self { sine: sine * (1.0 - 16.0 * f64::EPSILON), cosine, max_area }
    }

    /// A quick test, which may say no to a triangle that meets the bounds.
    #[inline(always)]
    pub(super) fn is_plainly_met(&self, [a, b, c]: [P64; 3]) -> bool {
        let [u, v, w] = [minus(b, a), minus(c, b), minus(a, c)];
        let (twice_area, [p, q, r]) = (cross(u, v), [dot(u, u), dot(v, v), dot(w, w)]);
        // The product of the two longer sides' squares.
        let longer = most(p * q, most(q * r, r * p));
        (twice_area * twice_area > longer * (self.sine * self.sine * 1.000_001 + 1e-16))
            & (twice_area < 1.999_999 * self.max_area)
            & (least(longer, twice_area) > 1e-200)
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

    /// It is a little too small, if anything, and may be infinite.
    pub(super) fn least_area(&self) -> f64 {
        self.times_half_base((self.apex[1] - 16.0 * f64::EPSILON * self.longest).max(0.0))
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
