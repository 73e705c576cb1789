//! Predicates on rings, point location, and inserting intersections.

use num_bigint::BigInt;
use rand::Rng;
use trisweep::*;
use trisweep_support::cases::Random;
use trisweep_support::{Input, RULES, Real, bits, generate};

use crate::exact::inputs::{self, check_all};
use crate::exact::rational::{self, Exact, Fraction, exact, minus, turn};
use crate::search::pairs::with_reports;

trisweep_support::for_both_scalars!(ring_predicates_match, locations_match, inserted_points_match);

fn edges<P: Clone>(ring: &[P]) -> Vec<[P; 2]> {
    (0..ring.len()).map(|at| [ring[at].clone(), ring[(at + 1) % ring.len()].clone()]).collect()
}

fn simple<T: Real>(ring: &[Point<T>]) -> bool {
    let mut edges = edges(ring);
    edges.retain(|[from, to]| from != to);
    let count = edges.len();
    let allowed = |i: usize, j: usize| match rational::meeting(edges[i], edges[j]) {
        None => true,
        Some((relation, _)) => relation == Relation::Touch && (j == i + 1 || j - i == count - 1),
    };
    count > 2 && (0..count).all(|j| (0..j).all(|i| allowed(i, j)))
}

fn ring_predicates_match<T: Real>() {
    let make = |random: &mut Random| match random.random_range(0..4) {
        0 => generate::convex::<T>(random, 12).points,
        1 => generate::simple::<T>(random, 24).points,
        _ => {
            let count = random.random_range(0..8);
            inputs::points(random, count)
        }
    };
    let mut contexts = inputs::contexts();
    check_all(3000, make, |ring| {
        let (simple, points) = (simple(ring), Vec::from_iter(ring.iter().copied().map(exact)));
        for context in &mut contexts {
            assert_eq!(context.is_simple(ring), Ok(simple));
        }
        let edges = edges(&points);
        let never = |side| edges.iter().all(|[a, b]| points.iter().all(|p| turn(a, b, p) != side));
        assert_eq!(is_convex(ring), Some(simple && (never(1) || never(-1))));
        let area: BigInt = edges.iter().map(|[a, b]| (&a[0] - &b[0]) * (&a[1] + &b[1])).sum();
        assert_eq!(ring_orientation(ring).unwrap() as i8, rational::sign(&area));
    });
}

/// By a ray straight up. `None` on the ring.
pub(crate) fn winding_of(ring: &[Exact], point: &Exact) -> Option<i32> {
    let mut winding = 0;
    for edge @ [a, b] in &edges(ring) {
        if rational::contains(edge, point) {
            return None;
        }
        let way = i8::from(a[0] > point[0]) - i8::from(b[0] > point[0]);
        winding += if turn(a, b, point) == way { i32::from(way) } else { 0 };
    }
    Some(winding)
}

fn winding<T: Real>(ring: &[Point<T>], point: &Exact) -> Option<i32> {
    winding_of(&Vec::from_iter(ring.iter().copied().map(exact)), point)
}

pub(crate) fn location(windings: Option<&[i32]>, rule: FillRule) -> Location {
    let Some(windings) = windings else { return Location::Boundary };
    let total: i32 = windings.iter().sum();
    let inside = match rule {
        FillRule::EvenOdd => total % 2 != 0,
        FillRule::NonZero => total != 0,
        FillRule::Positive => total > 0,
        FillRule::Negative => total < 0,
        _ => windings.iter().rposition(|&winding| winding != 0) == Some(0),
    };
    if inside { Location::Inside } else { Location::Outside }
}

fn some_shapes<T: Real>(random: &mut Random) -> Input<T> {
    let count = random.random_range(0..3);
    if random.random_bool(0.2) {
        generate::holed(random)
    } else {
        generate::any_hurtful(random, count)
    }
}

fn locations_match<T: Real>() {
    let make = |random: &mut Random| {
        let input = some_shapes::<T>(random);
        let mut value = |axis: usize| {
            let pick = |_| input.points[random.random_range(0..input.points.len())][axis];
            let [a, b] = [0, 1].map(pick);
            let middle = T::nearest(a.into() / 2. + b.into() / 2.);
            [a, a, middle, middle, a.nudge(1)][random.random_range(0..5)]
        };
        let points = Vec::from_iter((0..input.points.len().min(12)).map(|_| [value(0), value(1)]));
        (input, points)
    };
    let mut context = Context::new();
    check_all(500, make, |(input, points)| {
        let windings = |&point| -> Vec<Option<Vec<_>>> {
            let of = |shape| input.rings(shape).map(|ring| winding(ring, &exact(point))).collect();
            (0..input.shape_count()).map(of).collect()
        };
        let windings = Vec::from_iter(points.iter().map(windings));
        for rule in RULES {
            let mut answers = vec![Location::Boundary; points.len()];
            context.locate_points(&input.shapes(), rule, points, &mut answers).unwrap();
            for ((&point, windings), answer) in points.iter().zip(&windings).zip(answers) {
                let best = windings.iter().map(|shape| location(shape.as_deref(), rule)).max();
                assert_eq!(answer, best.unwrap_or(Location::Outside), "{point:?} by {rule:?}");
                assert_eq!(context.locate_point(&input.shapes(), rule, point), Ok(answer));
            }
        }
    });
}

/// An edge's start, then where `others` meet it, in the order of the unrounded points.
fn noded<T: Real>(edge: Segment<T>, others: &[Segment<T>]) -> Vec<Point<T>> {
    let ends @ [from, to] = &edge.map(exact);
    let along = minus(to, from);
    let mut cuts = Vec::new();
    for &other in others {
        match rational::meeting(edge, other) {
            Some((Relation::Cross, [point, _])) => {
                let [x, y] = rational::crossing(ends, &other.map(exact));
                cuts.push((Fraction(rational::dot(&[x.0, y.0], &along), x.1), point));
            }
            Some((_, shared)) => cuts.extend(
                shared.map(|end| (Fraction(rational::dot(&exact(end), &along), 1.into()), end)),
            ),
            None => {}
        }
    }
    cuts.sort_by(|a, b| a.0.compare(&b.0));
    let mut points = vec![edge[0]];
    points.extend(cuts.into_iter().map(|cut| cut.1).filter(|&cut| cut != edge[1]));
    points.dedup();
    points
}

fn inserted_points_match<T: Real>() {
    let (mut contexts, mut found) = (inputs::contexts(), Polygons::new());
    contexts[0].set_threads(2);
    contexts[0].set_tuning(Tuning { chunk_points: 1, points_per_thread: 1, ..Tuning::default() });
    check_all(200, some_shapes::<T>, |input| {
        let mut expected = Input::default();
        for shape in 0..input.shape_count() {
            let all = Vec::from_iter(input.rings(shape).flat_map(edges));
            let ring = |ring| Vec::from_iter(edges(ring).into_iter().flat_map(|e| noded(e, &all)));
            expected.push(input.rings(shape).map(ring));
        }
        for context in &mut contexts {
            context.insert_intersections(&input.shapes(), &mut found).unwrap();
            assert_eq!(found.points(), expected.points);
            assert_eq!(bits(found.points()), bits(&expected.points));
            assert_eq!(found.ring_offsets(), expected.ring_offsets);
            assert_eq!(found.shape_offsets(), expected.shape_offsets);
        }
    });
}

#[test]
fn known_rings() {
    let square = [[0., 0.], [1., 0.], [2., 0.], [2., 2.], [2., 2.], [0., 2.], [0., 0.]];
    let pentagram = [[0., 3.], [-2., -3.], [3., 1.], [-3., 1.], [2., -3.]];
    let bow_tie = [[0., 0.], [1., 1.], [1., 0.], [0., 1.]];
    let rings: [&[[f64; 2]]; 4] = [&square, &pentagram, &bow_tie, &square[..3]];
    let mut context = Context::new();
    assert_eq!(rings.map(|ring| is_convex(ring).unwrap()), [true, false, false, false]);
    assert_eq!(rings.map(|ring| context.is_simple(ring).unwrap()), [true, false, false, false]);
    assert_eq!(rings.map(|ring| ring_orientation(ring).unwrap() as i8), [1, 1, 0, 0]);
    let centre = RULES.map(|rule| context.locate_point(&Shapes::new(&pentagram), rule, [0., 0.]));
    assert_eq!(centre.map(|location| location.unwrap() as i8), [-1, 1, 1, -1, 1]);
    let mut noded = Polygons::new();
    context.insert_intersections(&Shapes::new(&bow_tie), &mut noded).unwrap();
    assert_eq!(noded.points(), [[0., 0.], [0.5, 0.5], [1., 1.], [1., 0.], [0.5, 0.5], [0., 1.]]);
}

#[test]
fn simplicity_takes_little_work_where_all_boxes_meet() {
    let teeth = (0..50_000).map(f64::from).flat_map(|x| [[x, 0.], [x + 1e6, 1e6]]);
    let mut ring = Vec::from_iter(teeth.chain([[5e4, -1.]]));
    assert_eq!(with_reports(50).0.is_simple(&ring), Ok(true));
    ring[70_001] = ring[70_003];
    assert_eq!(with_reports(50).0.is_simple(&ring), Ok(false));
}

#[test]
fn errors_name_the_place() {
    let (mut context, mut noded) = (Context::new(), Polygons::new());
    let ring = [[0., 0.], [1., 1.], [1., 0.], [0., 1.]];
    let (shapes, bad) = (Shapes::new(&ring), [[0., 0.], [1., f64::NAN]]);
    assert_eq!(context.is_simple(&bad).unwrap_err().message(), "ring, point 1: y is NaN");
    let error = context.locate_points(&shapes, FillRule::EvenOdd, &bad, &mut [Location::Inside; 2]);
    assert_eq!(error.unwrap_err().message(), "points, point 1: y is NaN");
    let error = context.locate_point(&Shapes::new(&bad), FillRule::EvenOdd, [0., 0.]);
    assert_eq!(error.unwrap_err().message(), "shape 0, ring 0, point 1: y is NaN");
    for mut context in inputs::contexts() {
        context.set_limits(Limits::DEFAULT.with_max_intersections(0));
        let error = context.insert_intersections(&shapes, &mut noded).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.message().starts_with("shape 0: "));
        assert_eq!(noded.shape_count(), 0);
    }
}
