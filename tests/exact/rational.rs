//! The oracle: textbook definitions in unbounded integers and their fractions.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Float, Signed, Zero};
use trisweep::{Point, Relation, Segment};
use trisweep_support::Real;

/// Coordinates are counted in units of two to minus this power.
const SCALE: usize = 1074;

pub(crate) type Exact = [BigInt; 2];

pub(crate) fn whole(value: f64) -> BigInt {
    let (digits, exponent, sign) = value.integer_decode();
    (BigInt::from(digits) << (i32::from(exponent) + 1075) >> (1075 - SCALE)) * sign
}

pub(crate) fn exact<T: Real>(point: Point<T>) -> Exact {
    point.map(|value| whole(value.into()))
}

pub(crate) fn sign(value: &BigInt) -> i8 {
    i8::from(value.is_positive()) - i8::from(value.is_negative())
}

pub(crate) fn minus(a: &Exact, b: &Exact) -> Exact {
    [&a[0] - &b[0], &a[1] - &b[1]]
}

pub(crate) fn cross(u: &Exact, v: &Exact) -> BigInt {
    &u[0] * &v[1] - &u[1] * &v[0]
}

pub(crate) fn dot(u: &Exact, v: &Exact) -> BigInt {
    &u[0] * &v[0] + &u[1] * &v[1]
}

pub(crate) fn turn(a: &Exact, b: &Exact, c: &Exact) -> i8 {
    sign(&cross(&minus(b, a), &minus(c, a)))
}

/// The 4x4 determinant with rows `x, y, x^2 + y^2, 1`, along its third column.
pub(crate) fn lifted_determinant([a, b, c, d]: &[Exact; 4]) -> BigInt {
    let area = |p, q, r| cross(p, q) + cross(q, r) + cross(r, p);
    dot(a, a) * area(b, c, d) - dot(b, b) * area(a, c, d) + dot(c, c) * area(a, b, d)
        - dot(d, d) * area(a, b, c)
}

pub(crate) fn contains([a, b]: &[Exact; 2], point: &Exact) -> bool {
    let (u, v) = (minus(a, point), minus(b, point));
    cross(&u, &v).is_zero() && !dot(&u, &v).is_positive()
}

/// A numerator over a positive denominator. It is not reduced, which would take most of the time.
#[derive(Clone, Debug)]
pub(crate) struct Fraction(pub BigInt, pub BigInt);

impl Fraction {
    pub(crate) fn new(above: BigInt, below: BigInt) -> Self {
        Self(above * sign(&below), below.abs())
    }

    /// A product of `degree` coordinates, in the units of one.
    pub(crate) fn of_degree(value: BigInt, degree: usize) -> Self {
        Self(value, BigInt::from(1) << (SCALE * (degree - 1)))
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        (&self.0 * &other.1).cmp(&(&other.0 * &self.1))
    }

    /// Whether `value` is this, rounded to nearest with ties to even.
    pub(crate) fn rounds_to<T: Real>(&self, value: T) -> bool {
        let wide: f64 = value.into();
        let greatest = T::nearest(wide.signum() * T::GREATEST);
        let last_step = whole(greatest.into()).abs()
            - whole(greatest.nudge(-wide.signum() as i32).into()).abs();
        if wide.is_infinite() {
            let threshold = whole(T::GREATEST) * 2 + last_step;
            return &self.0 * 2 * wide.signum() as i32 >= threshold * &self.1;
        }
        let here = whole(wide);
        let off: BigInt = &self.0 - &here * &self.1;
        let neighbour = value.nudge(if off.is_negative() { -1 } else { 1 });
        let step =
            if neighbour == value { last_step } else { (whole(neighbour.into()) - &here).abs() };
        let twice_off: BigInt = off.abs() * 2;
        match twice_off.cmp(&(&step * &self.1)) {
            Ordering::Equal => (here % (step << 1u8)).is_zero(),
            order => order.is_lt(),
        }
    }

    /// The nearest `T`, by stepping from a guess.
    pub(crate) fn nearest<T: Real>(&self) -> T {
        let guess = num_rational::BigRational::new_raw(self.0.clone(), &self.1 << SCALE);
        let guess = T::nearest(num_traits::ToPrimitive::to_f64(&guess).unwrap());
        let found =
            [0, -1, 1].map(|ulps| guess.nudge(ulps)).into_iter().find(|&v| self.rounds_to(v));
        T::nearest(found.unwrap().into() + 0.)
    }
}

/// The squared distance from a point to a segment.
pub(crate) fn squared_distance([a, b]: &[Exact; 2], point: &Exact) -> Fraction {
    let (u, v, along) = (minus(point, a), minus(point, b), minus(b, a));
    if dot(&u, &along).is_positive() && dot(&v, &along).is_negative() {
        return Fraction(cross(&u, &v).pow(2), dot(&along, &along));
    }
    Fraction(dot(&u, &u).min(dot(&v, &v)), 1.into())
}

/// How two segments meet, and the ends of what they share, without -0.
pub(crate) fn meeting<T: Real>(s: Segment<T>, t: Segment<T>) -> Option<(Relation, Segment<T>)> {
    let before = |s: Segment<T>, t: Segment<T>, axis: usize| {
        s.iter().all(|p| t.iter().all(|q| p[axis] < q[axis]))
    };
    if (0..2).any(|axis| before(s, t, axis) || before(t, s, axis)) {
        return None;
    }
    let (first, second) = (s.map(exact), t.map(exact));
    let ends = s.map(|end| (end, &second)).into_iter().chain(t.map(|end| (end, &first)));
    let mut shared: Vec<_> = ends
        .filter(|(end, other)| contains(other, &exact(*end)))
        .map(|(end, _)| tidy(end))
        .collect();
    shared.sort_by(|a, b| a.partial_cmp(b).unwrap());
    if let (Some(&least), Some(&most)) = (shared.first(), shared.last()) {
        let relation = if least == most { Relation::Touch } else { Relation::Overlap };
        return Some((relation, [least, most]));
    }
    let ([a, b], [c, d]) = (&first, &second);
    if turn(a, b, c) * turn(a, b, d) >= 0 || turn(c, d, a) * turn(c, d, b) >= 0 {
        return None;
    }
    let point = crossing(&first, &second).map(|coordinate| coordinate.nearest());
    Some((Relation::Cross, [point; 2]))
}

/// Where two lines cross, by Cramer's rule.
pub(crate) fn crossing([a, b]: &[Exact; 2], [c, d]: &[Exact; 2]) -> [Fraction; 2] {
    let (u, v) = (minus(a, b), minus(c, d));
    [0, 1].map(|axis| Fraction::new(cross(a, b) * &v[axis] - cross(c, d) * &u[axis], cross(&u, &v)))
}

pub(crate) fn tidy<T: Real>(point: Point<T>) -> Point<T> {
    point.map(|value| T::nearest(value.into() + 0.))
}
