//! Finding the plane of a shape.
//!
//! Three points far apart span it, whatever the rings' signed area. If others stray from that
//! plane, the mean normal of the whole shape is tried too, and the closer fit is kept. The
//! closest plane of a bent face may show it edge-on, so its area vector gives one more.

use bnum::Int;

use super::Plane;
use crate::exact::integers::{self, Formula, Whole, power_of_two};
use crate::exact::{Precision, orient};
use crate::geometry::{Scalar, Shape, most};

pub(super) type Vector = [f64; 3];

/// Below this ratio of width to length, rounding would tilt a normal by more than `NOISE`.
const THIN: f64 = 1.0 / 16.0;
/// A deviation below this part of the shape's size may be the fit's own rounding, and counts as none.
const NOISE: f64 = power_of_two(-44);
/// A shape that strays from its plane by more than this part of its size is bent.
const BENT: f64 = 1.0 / 64.0;
/// The cosine of the angle, about 8 degrees, within which two normals show a flat shape alike.
const ALIKE: f64 = 0.99;

/// Coordinates in which a shape spans about 1 from its first point, so that no product overflows.
#[derive(Clone, Copy)]
pub(super) struct UnitCube {
    anchor: Vector,
    /// 1, or less where a difference of coordinates could overflow.
    shrink: f64,
    size: f64,
}

impl UnitCube {
    fn of<T: Scalar>(points: &[[T; 3]]) -> Self {
        let anchor = points.first().map_or([0.0; 3], |&point| widen(point));
        let measured = |shrink| {
            let cube = Self { anchor, shrink, size: 1.0 };
            let parts = points.iter().flat_map(|&point| cube.local(point));
            Self { size: parts.fold(0.0, |size, part| part.abs().max(size)), ..cube }
        };
        match measured(1.0) {
            cube if cube.size == 0.0 => Self { size: 1.0, ..cube },
            cube if cube.size < f64::MAX / 8.0 => cube,
            _ => measured(1.0 / 16.0),
        }
    }

    #[inline]
    pub(super) fn local<T: Scalar>(&self, point: [T; 3]) -> Vector {
        let point = widen(point);
        [0, 1, 2]
            .map(|axis| (point[axis] * self.shrink - self.anchor[axis] * self.shrink) / self.size)
    }

    /// One coordinate of a local point. It may overflow.
    pub(super) fn global(&self, axis: usize, local: f64) -> f64 {
        (self.anchor[axis] * self.shrink + local * self.size) / self.shrink
    }
}

/// A plane in the coordinates of a unit cube.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) cube: UnitCube,
    /// A unit vector on either side, or zero if the points are on one line.
    pub(super) normal: Vector,
    /// The plane's distance from the unit cube's zero, along the normal.
    pub(super) height: f64,
    /// A point of the plane, in the caller's coordinates.
    origin: Vector,
    deviation: f64,
}

impl Fit {
    pub(super) fn of<T: Scalar>(shape: Shape<'_, T, 3>) -> Self {
        let cube = UnitCube::of(shape.points);
        let Some(normal) = spanning_normal(shape.points, &cube) else {
            return Self::through_anchor([0.0; 3], cube);
        };
        let spanned = Self::along(normal, shape.points, cube);
        if spanned.deviation == 0.0 {
            return spanned;
        }
        unit(mean_normal(shape, &cube, normal))
            .map(|normal| Self::along(normal, shape.points, cube))
            .filter(|mean| mean.deviation <= spanned.deviation)
            .unwrap_or(spanned)
    }

    /// The plane across the shape's area vector, that vector's length in the unit cube, and whether the
    /// shape is bent. `None` if rounding could have made the vector, or if this plane is as good.
    /// Any deviation beyond rounding is a bend if this plane's mesh `shows_fault`, given the vector.
    pub(super) fn across_area<T: Scalar>(
        &self,
        shape: Shape<'_, T, 3>,
        shows_fault: impl FnOnce(Vector) -> bool,
    ) -> Option<(Self, f64, bool)> {
        if self.deviation == 0.0 {
            return None;
        }
        let (cube, mut area, mut perimeter) = (self.cube, [0.0; 3], 0.0);
        for ring in shape.rings() {
            let Some(mut from) = ring.last().map(|&point| cube.local(point)) else { continue };
            let mut own = [0.0; 3];
            for to in ring.iter().map(|&point| cube.local(point)) {
                (own, perimeter) = (add(own, cross(from, to), 0.5), perimeter + span(from, to));
                from = to;
            }
            // A hole may run either way.
            area = add(area, own, if dot(area, own) < 0.0 { -1.0 } else { 1.0 });
        }
        let far = cube.anchor.iter().fold(0.0, |far, part| part.abs().max(far)) * cube.shrink;
        let least = Precision::of::<T>().ulp(0.0) * cube.shrink;
        let step = (1.0 + far / cube.size) * power_of_two(1 - T::DIGITS as i32);
        let (length, normal) = (dot(area, area).sqrt(), unit(area)?);
        let rounding = 4.0 * step.max(least / cube.size);
        let (bend, likeness) = (BENT.min(4.0 * rounding), dot(normal, self.normal));
        let is_news = self.deviation > BENT
            || likeness.abs() < ALIKE
            || self.deviation > bend && shows_fault(normal.map(|part| part * likeness.signum()));
        let fit = (length > rounding * perimeter && is_news)
            .then(|| Self::along(normal, shape.points, cube))?;
        Some((fit, length, fit.deviation > bend))
    }

    /// The plane with this normal that lies half way between the highest point and the lowest.
    fn along<T: Scalar>(normal: Vector, points: &[[T; 3]], cube: UnitCube) -> Self {
        let [(mut low, mut lowest), (mut high, mut highest)] = [(0.0, cube.anchor); 2];
        for &point in points {
            let height = dot(normal, cube.local(point));
            if height < low {
                (low, lowest) = (height, widen(point));
            } else if height > high {
                (high, highest) = (height, widen(point));
            }
        }
        if high - low <= 2.0 * NOISE {
            return Self::through_anchor(normal, cube);
        }
        let origin = [0, 1, 2].map(|axis| lowest[axis].midpoint(highest[axis]));
        Self { cube, normal, origin, height: 0.5 * (high + low), deviation: 0.5 * (high - low) }
    }

    fn through_anchor(normal: Vector, cube: UnitCube) -> Self {
        Self { cube, normal, origin: cube.anchor, height: 0.0, deviation: 0.0 }
    }

    /// The same plane, seen from the other side.
    pub(super) fn reversed(self) -> Self {
        Self { normal: self.normal.map(|part| -part), height: -self.height, ..self }
    }

    pub(super) fn plane(&self) -> Plane {
        let Self { cube, normal, origin, deviation, .. } = *self;
        Plane {
            normal: normal.map(|part| part + 0.0),
            origin,
            deviation: (deviation * cube.size / cube.shrink).min(f64::MAX),
        }
    }
}

/// The unit normal of three points far apart. `None` only if all are exactly on one line.
fn spanning_normal<T: Scalar>(points: &[[T; 3]], cube: &UnitCube) -> Option<Vector> {
    let (second, length) = farthest(points, |point| cube.local(point))?;
    let (third, normal) = farthest(points, |point| cross(length, cube.local(point)))?;
    if dot(normal, normal).sqrt() > THIN * dot(length, length) {
        return unit(normal);
    }
    let (a, b) = (widen(points[0]), widen(second));
    let is_off_the_line = |c: &Vector| {
        [[0, 1], [1, 2], [2, 0]]
            .iter()
            .any(|&[u, v]| orient([a[u], a[v]], [b[u], b[v]], [c[u], c[v]]) != 0)
    };
    let c = [third].iter().chain(points).map(|&point| widen(point)).find(is_off_the_line)?;
    let corners = [[a[0], a[1]], [b[0], b[1]], [c[0], c[1]], [a[2], b[2]], [c[2], 0.0]];
    unit(integers::evaluate::<ExactNormal, 5>(corners))
}

/// The first point whose `measure` is longest, and that vector.
#[inline(always)]
fn farthest<T: Scalar>(
    points: &[[T; 3]],
    measure: impl Fn([T; 3]) -> Vector,
) -> Option<([T; 3], Vector)> {
    let (mut best, mut longest) = (0, 0.0);
    for (at, vector) in points.iter().map(|&point| measure(point)).enumerate() {
        let square = dot(vector, vector);
        best = std::hint::select_unpredictable(square > longest, at, best);
        longest = most(square, longest);
    }
    points.get(best).map(|&point| (point, measure(point)))
}

/// Newell's normal, but with each term turned to the side of `guide`, so that none cancel.
fn mean_normal<T: Scalar>(shape: Shape<'_, T, 3>, cube: &UnitCube, guide: Vector) -> Vector {
    let total = shape.points.iter().fold([0.0; 3], |sum, &point| add(sum, cube.local(point), 1.0));
    let spoke = |&point: &[T; 3]| add(cube.local(point), total, -1.0 / shape.points.len() as f64);
    let mut sum = [0.0; 3];
    for ring in shape.rings() {
        let Some(mut from) = ring.last().map(spoke) else { continue };
        for to in ring.iter().map(spoke) {
            let area = cross(std::mem::replace(&mut from, to), to);
            sum = add(sum, area, dot(area, guide).signum());
        }
    }
    sum
}

/// The normal of three points, given as their `x, y` and then their `z`, scaled to at most 1.
struct ExactNormal;

impl Formula<5> for ExactNormal {
    const DEGREE: i32 = 2;
    type Output = Vector;

    fn apply<const BYTES: usize>([a, b, c, z, last]: &[Whole<BYTES>; 5], _: i32) -> Vector {
        let ([ux, uy], [vx, vy]) = (integers::vector(a, b), integers::vector(a, c));
        let (uz, vz) = (z[1] - z[0], last[0] - z[0]);
        let normal = [([uy, uz], [vy, vz]), ([uz, ux], [vz, vx]), ([ux, uy], [vx, vy])]
            .map(|(u, v)| integers::cross(&u, &v));
        let largest = normal.iter().fold(Int::default(), |most, part| part.abs().max(most));
        normal.map(|part| integers::round_ratio::<f64, BYTES>(part, largest, 0))
    }
}

fn widen<T: Scalar>(point: [T; 3]) -> Vector {
    point.map(T::widen)
}

/// The sum of the distances along each axis.
fn span(a: Vector, b: Vector) -> f64 {
    add(a, b, -1.0).iter().map(|part| part.abs()).sum()
}

pub(super) fn add(a: Vector, b: Vector, factor: f64) -> Vector {
    [0, 1, 2].map(|axis| a[axis] + factor * b[axis])
}

pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub(super) fn unit(vector: Vector) -> Option<Vector> {
    let length = dot(vector, vector).sqrt();
    (length > 1e-100).then(|| vector.map(|part| part / length))
}
