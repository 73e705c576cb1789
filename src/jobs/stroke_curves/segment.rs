//! One line or curve of a path, as a motion over the times from 0 to 1.

use crate::geometry::P64;
use crate::geometry::vector::{minus, moved, square, times};
use crate::jobs::flatten::EllipticalArc;
use crate::jobs::stroke::Leg;

/// It has some length.
#[derive(Clone, Copy)]
pub(super) enum PathSegment {
    Line {
        from: P64,
        to: P64,
    },
    /// `hodograph` has the control points of the derivative.
    Bezier {
        from: P64,
        to: P64,
        hodograph: [P64; 3],
    },
    Arc(EllipticalArc),
}

/// The unit vector along one that is not zero.
#[inline(always)]
pub(super) fn unit(way: P64) -> P64 {
    match Leg::guess([0.0; 2], way) {
        (leg, true) => leg.direction,
        _ => Leg::between([0.0; 2], way).direction,
    }
}

/// The direction of the first that is not zero.
#[inline(always)]
pub(super) fn first_direction(ways: [P64; 3]) -> P64 {
    ways.into_iter().find(|&way| way != [0.0; 2]).map_or(Leg::ALONG_X.direction, unit)
}

/// The step between two points, or zero if they differ only by `noise`. A relative command that
/// returns to a point misses it by that much, in any direction.
fn step(from: P64, to: P64, noise: f64) -> P64 {
    let [x, y] = minus(to, from);
    if x.abs() <= noise && y.abs() <= noise { [0.0; 2] } else { [x, y] }
}

/// The polar form of a quadratic, which is its value if both times are equal.
#[inline(always)]
fn blossom([a, b, c]: &[P64; 3], [s, t]: [f64; 2]) -> P64 {
    let (rest_s, rest_t) = (1.0 - s, 1.0 - t);
    moved(moved(times(*a, rest_s * rest_t), *b, rest_s * t + s * rest_t), *c, s * t)
}

impl PathSegment {
    pub(super) fn line(from: P64, to: P64, noise: f64) -> Option<Self> {
        (step(from, to, noise) != [0.0; 2]).then_some(Self::Line { from, to })
    }

    pub(super) fn quadratic([from, control, to]: [P64; 3], noise: f64) -> Option<Self> {
        let [first, last] = [step(from, control, noise), step(control, to, noise)];
        Self::bezier(from, to, [times(first, 2.0), moved(first, last, 1.0), times(last, 2.0)])
    }

    pub(super) fn cubic(points: [P64; 4], noise: f64) -> Option<Self> {
        let hodograph = [0, 1, 2].map(|at| times(step(points[at], points[at + 1], noise), 3.0));
        Self::bezier(points[0], points[3], hodograph)
    }

    fn bezier(from: P64, to: P64, hodograph: [P64; 3]) -> Option<Self> {
        (hodograph != [[0.0; 2]; 3]).then_some(Self::Bezier { from, to, hodograph })
    }

    pub(super) fn arc(arc: EllipticalArc, noise: f64) -> Option<Self> {
        (arc.radius * arc.sweep > noise).then_some(Self::Arc(arc))
    }

    /// Whether its speed never changes.
    pub(super) fn is_steady(&self) -> bool {
        matches!(self, Self::Line { .. } | Self::Arc(EllipticalArc { is_circular: true, .. }))
    }

    /// The point at a time, and the velocity there. The ends are exact.
    #[inline(always)]
    pub(super) fn at(&self, time: f64) -> [P64; 2] {
        match *self {
            Self::Line { from, to } => {
                [if time == 1.0 { to } else { moved(from, minus(to, from), time) }, minus(to, from)]
            }
            Self::Bezier { to, hodograph, .. } if time == 1.0 => [to, hodograph[2]],
            Self::Bezier { from, ref hodograph, .. } => {
                let [middle, last] = [0.0, time].map(|early| blossom(hodograph, [early, time]));
                let sum = moved(moved(hodograph[0], middle, 1.0), last, 1.0);
                [moved(from, sum, time * (1.0 / 3.0)), last]
            }
            Self::Arc(ref arc) => {
                let [point, ahead] = arc.at(time);
                [point, times(ahead, arc.sweep)]
            }
        }
    }

    /// The control points of the velocity between two times, given that at both. All velocities
    /// between lie in their triangle. An arc must turn by less than a half turn.
    #[inline(always)]
    pub(super) fn hodograph(&self, [start, end]: [f64; 2], [first, last]: [P64; 2]) -> [P64; 3] {
        let middle = match self {
            Self::Line { .. } => first,
            Self::Bezier { hodograph, .. } => blossom(hodograph, [start, end]),
            Self::Arc(arc) => {
                times(moved(first, last, 1.0), (1.0 + libm::cos(arc.sweep * (end - start))).recip())
            }
        };
        [first, middle, last]
    }

    /// The point at a time, and the direction in which it leaves that, even from a standstill.
    #[inline]
    pub(super) fn departure(&self, time: f64) -> [P64; 2] {
        let [point, velocity] = self.at(time);
        match self {
            Self::Bezier { hodograph, .. } => {
                [point, first_direction([velocity, blossom(hodograph, [time, 1.0]), hodograph[2]])]
            }
            _ => [point, unit(velocity)],
        }
    }

    #[inline]
    pub(super) fn speed(&self, time: f64) -> f64 {
        square(self.at(time)[1]).sqrt()
    }
}
