//! One pair of segments, exactly and with a tolerance.

use num_bigint::BigInt;
use rand::prelude::*;
use trisweep::Intersection::{Cross, Disjoint, Overlap, Touch};
use trisweep::*;
use trisweep_support::cases::Random;
use trisweep_support::{Real, bits};

use crate::exact::inputs::{self, check_all};
use crate::exact::rational::{self, Fraction, dot, exact, minus};

trisweep_support::for_both_scalars!(
    exact_in_any_order,
    a_tolerance_picks_the_nearest_end,
    crossings_round_ties_to_even
);

/// Checks the answer bit for bit, in all eight orders of the arguments.
fn check<T: Real>(
    [a, b, c, d]: [Point<T>; 4],
    tolerance: Tolerance,
    expected: Option<(Relation, Segment<T>)>,
) {
    for (s, t) in [([a, b], [c, d]), ([b, a], [c, d]), ([a, b], [d, c]), ([b, a], [d, c])] {
        for (s, t) in [(s, t), (t, s)] {
            let found = intersect_segments(s, t, tolerance).unwrap();
            assert_eq!(found.ends().map(|ends| (found.relation(), ends)), expected);
            assert_eq!(found.ends().map(|ends| bits(&ends)), expected.map(|(_, ends)| bits(&ends)));
        }
    }
}

fn exact_in_any_order<T: Real>() {
    check_all(20_000, inputs::array::<T, 4>, |&points @ [a, b, c, d]| {
        let (s, t) = ([a, b], [c, d]);
        let expected = rational::meeting(s, t);
        check(points, Tolerance::Exact, expected);
        assert_eq!(segment_relation(s, t), Some(expected.map_or(Relation::Disjoint, |e| e.0)));
        assert_eq!(segments_meet(s, t), Some(expected.is_some()));
        assert_eq!(segments_share_endpoint(s, t), Some(t.contains(&a) || t.contains(&b)));
    });
}

fn a_tolerance_picks_the_nearest_end<T: Real>() {
    let make = |random: &mut Random| {
        let points = inputs::array::<T, 4>(random);
        let coordinate =
            |random: &mut Random| (*points.as_flattened().choose(random).unwrap()).into();
        let gap: f64 = coordinate(random) - coordinate(random);
        let distance =
            gap.abs().min(f64::MAX) * [1., 1., 0.5, 1e-3, T::EPSILON].choose(random).unwrap();
        (points, if random.random() { Tolerance::Auto } else { Tolerance::Distance(distance) })
    };
    check_all(4000, make, |&(points @ [a, b, c, d], tolerance)| {
        let (s, t) = ([a, b].map(exact), [c, d].map(exact));
        let limit = if let Tolerance::Distance(distance) = tolerance {
            Fraction(rational::whole(distance).pow(2), 1.into())
        } else {
            let [u, v] = [&s, &t].map(|[from, to]| minus(to, from));
            Fraction(dot(&u, &u).min(dot(&v, &v)), BigInt::from(10).pow(20))
        };
        let nearest = [(a, &t), (b, &t), (c, &s), (d, &s)]
            .map(|(end, other)| (rational::squared_distance(other, &exact(end)), end))
            .into_iter()
            .filter(|(gap, _)| gap.compare(&limit).is_le())
            .min_by(|p, q| p.0.compare(&q.0).then(p.1.partial_cmp(&q.1).unwrap()));
        let expected = match (rational::meeting([a, b], [c, d]), nearest) {
            (None | Some((Relation::Cross, _)), Some((_, end))) => {
                Some((Relation::Touch, [rational::tidy(end); 2]))
            }
            (exactly, _) => exactly,
        };
        check(points, tolerance, expected);
    });
}

/// Crossings half way between two values, and off it by far less than `f64` can tell.
fn crossings_round_ties_to_even<T: Real>() {
    let point = |x: f64, y: f64| [T::nearest(x), T::nearest(y)];
    for (steps, tie) in [(0., 0.), (1., 2.)] {
        let [low, high, even] = [steps, steps + 1., tie].map(|ulps| 1. + ulps * T::EPSILON);
        for (y, x) in [(0., even), (1e-35, high), (-1e-35, low)] {
            let points = [point(low, -1.), point(high, 1.), point(0., y), point(3., y)];
            check(points, Tolerance::Exact, Some((Relation::Cross, [point(x, y); 2])));
        }
    }
}

#[test]
fn known_answers() {
    let meet = |s: [f64; 4], t: [f64; 4], tolerance| {
        let [s, t] = [s, t].map(|[a, b, c, d]| [[a, b], [c, d]]);
        intersect_segments(s, t, tolerance)
    };
    let exactly = |s, t| meet(s, t, Tolerance::Exact).unwrap();
    assert_eq!(exactly([2., -3., 4., -1.], [2., -1., 4., -3.]), Cross([3., -2.]));
    assert_eq!(exactly([1., 2., 3., 0.], [2., 1., 4., 2.]), Touch([2., 1.]));
    assert_eq!(exactly([-1., 0., 0., 2.], [1., 4., -1., 0.]), Overlap([[-1., 0.], [0., 2.]]));
    assert_eq!(exactly([0., 0., 2., 0.], [2., 0., 3., 0.]), Touch([2., 0.]));
    assert_eq!(exactly([0., 0., 2., 0.], [3., 0., 4., 0.]), Disjoint);
    assert_eq!(exactly([0., 0., 2., 0.], [1., 0., 1., 0.]), Touch([1., 0.]));
    let (s, t) = ([4., 3., 4., 7.], [6.05, 9.05, 3.95, 6.95]);
    assert_eq!(exactly(s, t), Disjoint);
    assert_eq!(meet(s, t, Tolerance::Auto), Some(Touch([4., 7.])));

    let (s, t) = ([0., 0., 9., 0.], [4., -0.25, 4., 5.]);
    assert_eq!(meet(s, t, Tolerance::Distance(0.25)), Some(Touch([4., -0.25])));
    assert_eq!(meet(s, t, Tolerance::Distance(0.25f64.next_down())), Some(Cross([4., 0.])));
    for bad in [-1., f64::NAN, f64::INFINITY] {
        assert_eq!(meet(s, t, Tolerance::Distance(bad)), None);
    }
}
