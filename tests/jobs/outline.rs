//! An outline has each edge that its shape has an odd number of times, once.

use std::collections::BTreeMap;

use rand::Rng;
use trisweep::{
    Closure, Context, ErrorKind, FillOptions, FillRule, Mesh, Polygons, Shapes, Stroke,
    StrokeOptions,
};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::oracle::orientation;
use trisweep_support::{Input, Real, Ring, generate, workloads};

use crate::{assert_refused, range, threaded};

const CLOSED: StrokeOptions = StrokeOptions::DEFAULT.with_closure(Closure::Closed);
const SQUARE: [[f64; 2]; 4] = [[0., 0.], [4., 0.], [4., 4.], [0., 4.]];

fn split<T: Real>(context: &mut Context, input: &Input<T>) -> Polygons<T> {
    let mut outlines = Polygons::new();
    context.split_outlines(&input.shapes(), &mut outlines).unwrap();
    outlines
}

fn split_rings(rings: &[&[[f64; 2]]]) -> Vec<Ring<f64>> {
    split(&mut Context::new(), &Input::from_rings(rings)).rings(0).map(<[_]>::to_vec).collect()
}

fn stroke<T: Real>(shapes: &Shapes<'_, T>) -> Stroke<T> {
    let mut stroke = Stroke::new();
    Context::new().stroke(shapes, &CLOSED, &mut stroke).unwrap();
    stroke
}

fn draw<T: Real>(context: &mut Context, input: &Input<T>, rule: FillRule) -> (Mesh<T>, Stroke<T>) {
    let (mut mesh, mut stroke) = (Mesh::new(), Stroke::new());
    let (shapes, options) = (input.shapes(), FillOptions::DEFAULT.with_fill_rule(rule));
    context
        .fill_and_stroke(&shapes, &options, &StrokeOptions::DEFAULT, &mut mesh, &mut stroke)
        .unwrap();
    (mesh, stroke)
}

#[test]
fn a_bridged_hole_gives_two_rings() {
    let x = [0., 0., 1., 1., 9., 9., 1., 1., 0., 0., 10., 10.];
    let y = [0., 5., 5., 1., 1., 9., 9., 5., 5., 10., 10., 0.];
    let path: Ring<f64> = x.into_iter().zip(y).map(Into::into).collect();
    let outer = [[0., 0.], [0., 5.], [0., 10.], [10., 10.], [10., 0.]];
    let hole = [[1., 5.], [1., 1.], [9., 1.], [9., 9.], [1., 9.]];
    assert_eq!(split_rings(&[&path]), [outer, hole]);
    let (mesh, drawn) = draw(&mut Context::new(), &Input::from_rings([path]), FillRule::EvenOdd);
    assert_eq!(mesh.triangles().len(), 10);
    assert_eq!(drawn, stroke(&Input::from_rings([outer, hole]).shapes()));
}

#[test]
fn holes_that_share_a_bridge_come_apart() {
    let (near, far) = ([[1., 1.], [1., 2.], [2., 2.]], [[3., 3.], [3., 2.], [2.5, 2.]]);
    let path = [&SQUARE[..], &[[-0., 0.]], &near, &near[..1], &far, &[far[0], near[0]]].concat();
    assert_eq!(split_rings(&[&path]), [&SQUARE[..], &near, &far]);
}

#[test]
fn neighbours_lose_their_common_edge() {
    let beside = SQUARE.map(|[x, y]| [x + 4., y]);
    let both = [[0., 0.], [4., 0.], [8., 0.], [8., 4.], [4., 4.], [0., 4.]];
    assert_eq!(split_rings(&[&SQUARE, &beside]), [both]);
}

#[test]
fn a_shape_without_area_keeps_its_stroke() {
    let [a, b, c, _] = SQUARE;
    let paths: [&[_]; 6] = [
        &[a],
        &[a, b],
        &[a, [2., 2.], c, [2., 2.]],
        &[a, b, c, b],
        &[a, b, c, b, [1., 0.]],
        &[SQUARE; 2].concat(),
    ];
    for path in paths {
        let (mesh, drawn) =
            draw(&mut Context::new(), &Input::from_rings([path]), FillRule::EvenOdd);
        assert!(mesh.triangles().is_empty() && !drawn.triangles().is_empty());
        assert_eq!(drawn, stroke(&Shapes::new(path)));
    }
}

#[test]
fn an_edge_that_bounds_a_non_zero_face_is_drawn() {
    let input = Input::from_rings([&SQUARE[..], &[[0., 0.], [4., 0.], [2., 1.]]]);
    assert_eq!(draw(&mut Context::new(), &input, FillRule::NonZero).1, stroke(&input.shapes()));
    assert_ne!(draw(&mut Context::new(), &input, FillRule::EvenOdd).1, stroke(&input.shapes()));
}

/// Walks among a few points, so that edges repeat in both directions.
fn walks<T: Real>(random: &mut Random) -> Input<T> {
    let (kind, count) = (generate::KINDS[random.random_range(0..6)], random.random_range(1..12));
    let stops = generate::points::<T>(random, kind, count);
    let rings = (0..random.random_range(0..4)).map(|_| {
        (0..random.random_range(0..20))
            .map(|_| stops[random.random_range(0..count)])
            .collect::<Ring<T>>()
    });
    Input::from_rings(rings)
}

type EdgeCounts = BTreeMap<[[u64; 2]; 2], usize>;

fn count_edges<T: Real>(ring: &[[T; 2]], counts: &mut EdgeCounts) {
    for at in 0..ring.len() {
        let ends = [ring[at], ring[(at + 1) % ring.len()]];
        let [a, b] = ends.map(|end| end.map(|part| (part.into() + 0.0).to_bits()));
        if a != b {
            *counts.entry([a.min(b), a.max(b)]).or_default() += 1;
        }
    }
}

fn check<T: Real>(context: &mut Context, input: &Input<T>) -> Result<(), String> {
    let is_line = |ring: &&[[T; 2]]| {
        ring.iter().all(|&a| ring.iter().all(|&b| orientation(ring[0], a, b) == 0))
    };
    let (mut expected, mut found) = (EdgeCounts::new(), EdgeCounts::new());
    input.rings(0).filter(|ring| !is_line(ring)).for_each(|ring| count_edges(ring, &mut expected));
    expected.values_mut().for_each(|count| *count %= 2);
    expected.retain(|_, count| *count > 0);
    input.rings(0).filter(is_line).for_each(|ring| count_edges(ring, &mut expected));
    let outlines = split(context, input);
    for ring in outlines.rings(0) {
        count_edges(ring, &mut found);
        assert!(
            ring.len() == 1
                || (ring[0] != ring[ring.len() - 1] && ring.is_sorted_by(|a, b| a != b))
        );
    }
    assert_eq!(found, expected);

    let (mesh, drawn) = draw(context, input, FillRule::EvenOdd);
    let mut face = Mesh::new();
    context.fill(&input.shapes(), &FillOptions::DEFAULT, &mut face).unwrap();
    assert_eq!(mesh, face);
    let paths = if face.triangles().is_empty() { input.shapes() } else { outlines.shapes() };
    assert_eq!(drawn, stroke(&paths));
    Ok(())
}

#[test]
fn doubled_edges_cancel_and_the_rest_is_drawn() {
    let mut context = Context::new();
    for_all(3000, walks::<f32>, |input| check(&mut context, input));
    for_all(1000, walks::<f64>, |input| check(&mut context, input));
    for_all(1000, generate::tame::<f32>, |input| check(&mut context, input));
    for_all(1000, generate::any::<f64>, |input| check(&mut context, input));
}

#[test]
fn batches_equal_their_shapes_on_any_threads() {
    let mut input = workloads::generated::<f32>("tiles", 2000);
    let mut random = trisweep_support::cases::random(0);
    (0..100).for_each(|_| input.append(&walks(&mut random)));
    let outlines = split(&mut threaded(), &input);
    let both = draw(&mut threaded(), &input, FillRule::EvenOdd);
    assert_eq!(both, draw(&mut Context::new(), &input, FillRule::EvenOdd));
    for shape in 0..input.shape_count() {
        let (alone, context) = (input.shape(shape), &mut Context::new());
        assert!(outlines.rings(shape).eq(split(context, &alone).rings(0)));
        let offsets = &both.1.offsets()[range(both.1.vertex_offsets(), shape)];
        assert_eq!(offsets, draw(context, &alone, FillRule::EvenOdd).1.offsets());
    }
}

#[test]
fn an_error_empties_both_results() {
    let mut context = Context::new();
    let bad_point = [[0., 0.], [1., f64::INFINITY]];
    let cases: [(&[_], _, _, _); 2] = [
        (&bad_point, 3.0, ErrorKind::NotFinite, "shape 0, ring 0, point 1: y is infinite"),
        (&SQUARE, 0.0, ErrorKind::InvalidArgument, "miter_limit is 0.0, but must be positive"),
    ];
    for (points, limit, kind, message) in cases {
        let (mut mesh, mut stroke) =
            draw(&mut context, &Input::from_rings([SQUARE]), FillRule::EvenOdd);
        let (shapes, options) = (Shapes::new(points), CLOSED.with_miter_limit(limit));
        let result = context.fill_and_stroke(
            &shapes,
            &FillOptions::DEFAULT,
            &options,
            &mut mesh,
            &mut stroke,
        );
        assert_refused(result, kind, message);
        assert_eq!((mesh, stroke), (Mesh::new(), Stroke::new()));
    }
}
