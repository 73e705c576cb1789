//! The bounds of refinement, and the two excuses for a small angle.

use std::f64::consts::{FRAC_PI_3, FRAC_PI_6};

use trisweep::TriangulateOptions;

use super::exact::{Relation, relation, split};
use super::triangulation::is_within;
use super::{Fault, Point, Region, require};
use crate::Real;

/// A triangle has no room if it is less high than this many epsilons of its largest coordinate.
const ROOM: f64 = 16.;
/// Both sides of an angle under this can be in the band of one point, and then have no room between.
const NEEDLE: f64 = 0.02;
/// More than the relative error of a measure here, beside that of its height.
const DOUBT: f64 = 1e-9;

/// A triangle in a unit of length near its largest coordinate.
struct Measures {
    /// That unit's exponent of two.
    exponent: i32,
    /// The sides, from the shortest up, each with its ends.
    sides: [(f64, [Point; 2]); 3],
    /// Over the shortest side, and how far it may be off.
    height: (f64, f64),
}

fn times_power(value: f64, exponent: i32) -> f64 {
    let third = exponent / 3;
    value * 2f64.powi(third) * 2f64.powi(third) * 2f64.powi(exponent - 2 * third)
}

impl Measures {
    fn of<T: Real>(corners @ [a, b, c]: [Point; 3]) -> Self {
        let largest =
            corners.as_flattened().iter().fold(T::LEAST_NORMAL, |most, at| at.abs().max(most));
        let exponent = split(largest).1 + 52;
        let run = |[p, q]: [Point; 2]| {
            [0, 1].map(|i| times_power(q[i], -exponent) - times_power(p[i], -exponent))
        };
        let mut sides =
            [[a, b], [b, c], [c, a]].map(|ends| (run(ends)[0].hypot(run(ends)[1]), ends));
        sides.sort_by(|s, t| s.0.total_cmp(&t.0));
        let ([x, y], other) = (run(sides[0].1).map(|part| part / sides[0].0), run(sides[1].1));
        let height = if sides[0].0 > 1e-290 { (x * other[1] - y * other[0]).abs() } else { 0. };
        let doubt = if sides[0].0 > 1e-290 { 32. * f64::EPSILON * sides[2].0 } else { 8. };
        Self { exponent, sides, height: (height, doubt + DOUBT * height) }
    }

    /// Whether it misses each bound, with its doubt taken this way.
    fn misses(&self, options: &TriangulateOptions, way: f64) -> [bool; 2] {
        let ([short, middle, long], (height, doubt)) = (self.sides.map(|side| side.0), self.height);
        let sine = short / middle * (height - way * doubt).max(0.) / long;
        let area = times_power(0.5 * short * (height + way * doubt), 2 * self.exponent);
        [sine < options.min_angle.sin(), area > options.max_area]
    }

    fn has_room<T: Real>(&self) -> bool {
        self.height.0 * self.sides[0].0 / self.sides[2].0 > ROOM * T::EPSILON
    }
}

/// `bounds` gives those of each triangle, if there are any.
pub(super) fn check<T: Real>(
    bounds: Option<impl Fn(usize) -> TriangulateOptions>,
    points: &[Point],
    triangles: &[[u32; 3]],
    missed_count: usize,
    edges: &[[Point; 2]],
    region: &Region,
) -> Result<(), Fault> {
    let (mut surely, mut maybe) = (0, 0);
    for (at, triangle) in triangles.iter().enumerate() {
        let Some(options) = &bounds.as_ref().map(|bounds| bounds(at)) else { break };
        let corners = triangle.map(|index| points[index as usize]);
        let measures = Measures::of::<T>(corners);
        let [is_skinny, is_large] = measures.misses(options, -1.);
        surely += usize::from(is_skinny || is_large);
        maybe += usize::from(measures.misses(options, 1.) != [false; 2]);
        if measures.has_room::<T>() {
            require!(!is_large, Quality, "{corners:?} is too large");
            let promised = options.with_min_angle(options.min_angle.min(FRAC_PI_6));
            let is_on_needle = |&corner: &Point| spans([corner; 2], NEEDLE, edges, region);
            let is_excused = || {
                spans(measures.sides[0].1, FRAC_PI_3, edges, region)
                    || corners.iter().any(is_on_needle)
            };
            let is_lawful = !measures.misses(&promised, -1.)[0] || is_excused();
            require!(is_lawful, Quality, "{corners:?} has too small an angle");
        }
    }
    let is_right = (surely..=maybe).contains(&missed_count);
    require!(
        is_right,
        Quality,
        "{missed_count} are said to miss a bound, but {surely} to {maybe} do"
    );
    Ok(())
}

/// Whether the ends of a side are on two input edges that meet, or nearly meet, at under `angle`.
fn spans(side: [Point; 2], angle: f64, edges: &[[Point; 2]], region: &Region) -> bool {
    let is_on = |edge: [Point; 2], point: Point| {
        is_within(region.spots(edge), region.spots([point; 2])[0], region.bound())
    };
    let [first, second] =
        side.map(|end| Vec::from_iter(edges.iter().filter(|&&edge| is_on(edge, end))));
    let direction = |[a, b]: [Point; 2]| (b[1] / 2. - a[1] / 2.).atan2(b[0] / 2. - a[0] / 2.);
    let is_sharp = |s: [Point; 2], t: [Point; 2]| {
        let nearly_meet =
            || s.iter().any(|&end| is_on(t, end)) || t.iter().any(|&end| is_on(s, end));
        // Edges that only share an end must leave it the same way.
        let part = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
            a == c && (direction([a, b]) - direction([c, d])).cos() < 0.
        };
        let both = |[a, b]: [Point; 2]| [[a, b], [b, a]];
        s != t
            && !both(s).iter().any(|&s| both(t).iter().any(|&t| part(s, t)))
            && s != [t[1], t[0]]
            && (direction(s) - direction(t)).sin().abs() < angle.sin()
            && (relation(s, t) != Relation::Disjoint || nearly_meet())
    };
    first.iter().any(|&&s| second.iter().any(|&&t| is_sharp(s, t)))
}
