//! Exact signs, from integer arithmetic on mantissas.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::{Point, plain};
use crate::{Input, Real};

/// `(m, e)` such that the value is `m * 2^e`.
pub(super) fn split(value: f64) -> (i64, i32) {
    let bits = value.to_bits();
    let (biased, fraction) = ((bits >> 52 & 0x7ff) as i32, (bits & ((1 << 52) - 1)) as i64);
    let mantissa = if biased == 0 { fraction } else { fraction | 1 << 52 };
    (if bits >> 63 == 1 { -mantissa } else { mantissa }, biased.max(1) - 1075)
}

/// The sign of a sum of products. Terms are added from the least exponent up. The bits shifted out
/// on the way are a fraction in [0, 1), which matters only if the rest sums to zero.
fn sign_of_sum(products: [[f64; 2]; 6]) -> i32 {
    let mut terms = products.map(|factors| {
        let [(m, e), (n, f)] = factors.map(split);
        (e + f, i128::from(m) * i128::from(n))
    });
    terms.sort_unstable_by_key(|term| term.0);
    let (mut sum, mut fraction, mut exponent) = (0i128, false, terms[0].0);
    for (next, term) in terms {
        let shift = (next - exponent).min(120);
        fraction |= sum & ((1 << shift) - 1) != 0;
        sum = (sum >> shift) + term;
        exponent = next;
    }
    if sum == 0 { i32::from(fraction) } else { sum.signum() as i32 }
}

pub(super) fn turn(a: Point, b: Point, c: Point) -> i32 {
    let (left, right) = ((b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0]));
    // Thousands of times the rounding error. Overflow makes the comparison false.
    if (left - right).abs() > (left.abs() + right.abs()) * 1e-12 + 1e-290 {
        return if left > right { 1 } else { -1 };
    }
    if a == b || b == c || c == a {
        return 0;
    }
    let ([ax, ay], [bx, by], [cx, cy]) = (a, b, c);
    sign_of_sum([[ax, by], [-ay, bx], [bx, cy], [-by, cx], [cx, ay], [-cy, ax]])
}

/// +1 if the points run counter-clockwise, -1 if clockwise, 0 on one line.
pub fn orientation<T: Real>(a: [T; 2], b: [T; 2], c: [T; 2]) -> i32 {
    turn(plain(a), plain(b), plain(c))
}

/// Whether the last point is strictly inside the circle through the first three, which run
/// counter-clockwise.
pub fn is_in_circle(points: [Point; 4]) -> bool {
    let [a, b, c] = [0, 1, 2].map(|at| [0, 1].map(|axis| points[at][axis] - points[3][axis]));
    let term = |[x, y]: Point, p: Point, q: Point| (x * x + y * y) * (p[0] * q[1] - p[1] * q[0]);
    let size = [a, b, c].as_flattened().iter().fold(0., |size, part| part.abs().max(size));
    let rough = term(a, b, c) + term(b, c, a) + term(c, a, b);
    if (1e-60..1e60).contains(&size) && rough.abs() > 1e-11 * size.powi(4) {
        return rough > 0.;
    }
    let parts = points.map(|point| point.map(split));
    let least = parts.as_flattened().iter().filter(|part| part.0 != 0).map(|part| part.1).min();
    let whole = |(digits, exponent): (i64, i32)| {
        BigInt::from(digits) << (exponent - least.unwrap_or(0)).max(0)
    };
    let [a, b, c, d] = parts.map(|point| point.map(whole));
    let [a, b, c] = [a, b, c].map(|[x, y]| [x - &d[0], y - &d[1]]);
    let term = |[x, y]: &[BigInt; 2], p: &[BigInt; 2], q: &[BigInt; 2]| {
        (x * x + y * y) * (&p[0] * &q[1] - &p[1] * &q[0])
    };
    term(&a, &b, &c) + term(&b, &c, &a) + term(&c, &a, &b) > BigInt::ZERO
}

/// By x, then by y. The points are plain.
pub(super) fn order(a: &Point, b: &Point) -> Ordering {
    a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))
}

pub(super) fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0
}

pub(super) fn lies_on([a, b]: [Point; 2], p: Point) -> bool {
    (a <= p && p <= b || b <= p && p <= a) && turn(a, b, p) == 0
}

/// How two segments meet. The values are those of the C constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Disjoint,
    Touch,
    Cross,
    Overlap,
}

/// How two segments meet. One of no length is a point.
pub fn relation<T: Real>(s: [[T; 2]; 2], t: [[T; 2]; 2]) -> Relation {
    let (s, t) = (s.map(plain), t.map(plain));
    let below = |[a, b]: [Point; 2], [c, d]: [Point; 2], axis: usize| {
        a[axis].max(b[axis]) < c[axis].min(d[axis])
    };
    if (0..2).any(|axis| below(s, t, axis) || below(t, s, axis)) {
        return Relation::Disjoint;
    }
    if cross(s, t) {
        return Relation::Cross;
    }
    let holds = |&(edge, point): &([Point; 2], Point)| lies_on(edge, point);
    let mut common = [(s, t[0]), (s, t[1]), (t, s[0]), (t, s[1])].into_iter().filter(holds);
    match common.next() {
        None => Relation::Disjoint,
        Some((_, first)) if common.all(|(_, other)| other == first) => Relation::Touch,
        Some(_) => Relation::Overlap,
    }
}

/// How many pairs of edges properly cross. It tests them all.
pub fn count_crossings<T: Real>(input: &Input<T>) -> usize {
    let edges: Vec<_> = input.edges().iter().map(|edge| edge.map(plain)).collect();
    (0..edges.len()).map(|at| edges[..at].iter().filter(|&&e| cross(e, edges[at])).count()).sum()
}
