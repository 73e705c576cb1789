//! Signs and values on a few points, one at a time and in arrays.

use num_bigint::BigInt;
use rand::Rng;
use trisweep::*;
use trisweep_support::Real;

use crate::exact::inputs::{self, check_all};
use crate::exact::rational::{self, Fraction, cross, dot, exact, minus, sign};

trisweep_support::for_both_scalars!(
    signs_are_exact,
    values_are_nearest_with_the_true_sign,
    arrays_agree_with_single_calls
);

fn signs_are_exact<T: Real>() {
    check_all(20_000, inputs::array::<T, 4>, |&[a, b, c, d]| {
        let points @ [p, q, r, _] = &[a, b, c, d].map(exact);
        assert_eq!(orientation(a, b, c).unwrap() as i8, rational::turn(p, q, r));
        assert_eq!(angle_kind(a, b, c).unwrap() as i8, sign(&dot(&minus(p, q), &minus(r, q))));
        let determinant = rational::lifted_determinant(points);
        assert_eq!(in_circle(a, b, c, d).unwrap() as i8, sign(&determinant));
        let on_segment = rational::contains(&[p.clone(), q.clone()], r);
        assert_eq!(segment_contains([a, b], c), Some(on_segment));
    });
}

fn values_are_nearest_with_the_true_sign<T: Real>() {
    let check = |name: &str, value: Option<T>, truth: BigInt, degree| {
        let (value, zero) = (value.unwrap(), T::default());
        assert_eq!(i8::from(value > zero) - i8::from(value < zero), sign(&truth), "{name}");
        let truth = Fraction::of_degree(truth, degree);
        let kept_from_zero =
            truth.rounds_to(zero) && [zero.nudge(1), zero.nudge(-1)].contains(&value);
        assert!(truth.rounds_to(value) || kept_from_zero, "{name} is {value}");
    };
    check_all(10_000, inputs::array::<T, 4>, |&[a, b, c, d]| {
        let points @ [p, q, r, s] = &[a, b, c, d].map(exact);
        let (u, v) = (minus(q, p), minus(s, r));
        check("cross", cross_product([a, b], [c, d]), cross(&u, &v), 2);
        check("dot", dot_product([a, b], [c, d]), dot(&u, &v), 2);
        check("circle", in_circle_determinant(a, b, c, d), rational::lifted_determinant(points), 4);
    });
}

fn arrays_agree_with_single_calls<T: Real>() {
    let make = |random: &mut trisweep_support::cases::Random| {
        (0..random.random_range(0..30)).map(|_| inputs::array::<T, 4>(random)).collect::<Vec<_>>()
    };
    check_all(1000, make, |items| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|at| Vec::from_iter(items.iter().map(|item| item[at])));
        let [s, t] = [0, 2].map(|at| Vec::from_iter(items.iter().map(|p| [p[at], p[at + 1]])));
        for mut context in inputs::contexts() {
            let mut turns = vec![Orientation::Clockwise; items.len()];
            let mut signs = vec![Sign::Negative; items.len()];
            let mut relations = vec![Relation::Overlap; items.len()];
            context.orientations(&a, &b, &c, &mut turns).unwrap();
            context.in_circles(&a, &b, &c, &d, &mut signs).unwrap();
            context.segment_relations(&s, &t, &mut relations).unwrap();
            for (at, &[a, b, c, d]) in items.iter().enumerate() {
                assert_eq!(Some(turns[at]), orientation(a, b, c));
                assert_eq!(Some(signs[at]), in_circle(a, b, c, d));
                assert_eq!(Some(relations[at]), segment_relation([a, b], [c, d]));
            }
        }
    });
}

#[test]
fn conventions() {
    let (origin, east, north) = ([0., 0.], [2., 0.], [0., 2.]);
    assert_eq!(orientation(origin, east, north), Some(Orientation::CounterClockwise));
    assert_eq!(angle_kind(east, origin, north), Some(AngleKind::Right));
    assert_eq!(angle_kind(origin, east, north), Some(AngleKind::Acute));
    assert_eq!(cross_product([origin, east], [origin, north]), Some(4.));
    assert_eq!(dot_product([origin, east], [east, north]), Some(-4.));
    assert_eq!(in_circle(origin, east, [2., 2.], [0., 1.]), Some(Sign::Positive));
    assert_eq!(in_circle_determinant(origin, east, [2., 2.], [0., 3.]), Some(-12.));
}

#[test]
fn a_coordinate_that_is_not_finite_has_no_answer() {
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        for at in 0..8 {
            let mut points = [[0., 0.], [4., 1.], [1., 5.], [7., 9.]];
            points.as_flattened_mut()[at] = bad;
            let [a, b, c, d] = points;
            let (s, t) = ([a, b], [c, d]);
            assert_eq!(orientation(a, b, c).is_none(), at < 6);
            assert_eq!(angle_kind(a, b, c).is_none(), at < 6);
            assert_eq!(segment_contains(s, c).is_none(), at < 6);
            assert_eq!((in_circle(a, b, c, d), in_circle_determinant(a, b, c, d)), (None, None));
            assert_eq!((cross_product(s, t), dot_product(s, t)), (None, None));
            assert_eq!((segments_meet(s, t), segments_share_endpoint(s, t)), (None, None));
            assert_eq!(intersect_segments(s, t, Tolerance::Auto), None);
            assert_eq!((is_convex(&points), ring_orientation(&points)), (None, None));
        }
    }
}

#[test]
fn arrays_name_their_first_bad_item() {
    let (a, b) = ([[0., 0.]; 9], [[1., 0.]; 9]);
    for mut context in inputs::contexts() {
        for at in 0..8 {
            let mut c = [[3., 1.]; 9];
            (c[at][1], c[8][0]) = (f32::INFINITY, f32::NAN);
            let error = context.orientations(&a, &b, &c, &mut [Default::default(); 9]).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::NotFinite);
            assert_eq!(error.message(), format!("c[{at}]: y is infinite"));
            let error = context.in_circles(&a, &c, &b, &[[5., 5.]; 9], &mut [Sign::Zero; 9]);
            assert_eq!(error.unwrap_err().message(), format!("b[{at}]: y is infinite"));
            let (s, t) = ([[[0., 0.], [1., 0.]]; 9], c.map(|end| [[2., 2.], end]));
            let error = context.segment_relations(&s, &t, &mut [Relation::Cross; 9]);
            assert_eq!(error.unwrap_err().message(), format!("t[{at}]: y is infinite"));
        }
        let error = context.orientations(&a, &b[1..], &a, &mut [Default::default(); 9]);
        assert_eq!(error.unwrap_err().message(), "b has 8 items, but answers has 9");
    }
}
