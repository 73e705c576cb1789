//! A bad row is named, or on request comes back empty while all others stay as they were.

use std::fmt::Debug;

use trisweep::*;
use trisweep_support::{Input, paths, piles};

const BOOLEAN: &BooleanOptions = &BooleanOptions::DEFAULT;
const FILL: &FillOptions = &FillOptions::DEFAULT;
const ROWS: usize = 40;
const BAD: [u32; 5] = [0, 7, 8, 23, 39];

/// Triangles in a line, with `bad` in the place of some.
fn batch(bad: &[[f64; 2]]) -> Input<f64> {
    let mut input = Input::default();
    for row in 0..ROWS as u32 {
        let ring = if BAD.contains(&row) { bad } else { &[[0., 0.], [3., 0.], [1., 3.]] };
        let ring: Vec<_> = ring.iter().map(|[x, y]| [x + f64::from(row), *y]).collect();
        input.push([ring]);
    }
    input
}

fn not_finite() -> Input<f64> {
    batch(&[[0., 0.], [1., f64::NAN], [0., 1.]])
}

/// With more crossings than `LIMITS` allow, also with a level line.
fn tangled() -> Input<f64> {
    batch(&piles::random_ring(60, 1).map::<f64>(|[x, y]| [x, 2. * y]).points)
}

const LIMITS: Limits = Limits::DEFAULT.with_max_intersections(8);

/// A band that holds the middle of every shape.
fn band() -> Input<f64> {
    Input::from_rings([piles::rectangle([-9., 0.25], [99., 1.])])
}

/// `job` must give on `input` what it gives with nothing in the bad rows.
fn check<R: Default + Debug + PartialEq>(
    input: &Input<f64>,
    (kind, limits): (ErrorKind, Limits),
    job: impl Fn(&mut Context, &Input<f64>, &mut R) -> Result<(), Error>,
) {
    let (mut emptied, mut wanted) = (Input::default(), R::default());
    for row in 0..ROWS {
        emptied.push(input.rings(row).map(|it| if BAD.contains(&(row as u32)) { &[] } else { it }));
    }
    job(&mut Context::new(), &emptied, &mut wanted).unwrap();
    for (threads, tuning) in [(1, Tuning::default()), (3, paths::eager_threads())] {
        let (mut context, mut found) = (paths::context(tuning), R::default());
        context.set_threads(threads);
        context.set_limits(limits);
        context.set_on_error(OnError::Skip);
        job(&mut context, input, &mut found).unwrap();
        assert_eq!((&found, context.skipped()), (&wanted, &BAD[..]));
        context.set_on_error(OnError::Fail);
        let error = job(&mut context, input, &mut found).unwrap_err();
        assert_eq!((error.kind(), error.row(), context.skipped()), (kind, Some(0), &[][..]));
        assert_eq!(found, R::default());
    }
}

fn rows(input: &Input<f64>) -> Rows<'_, f64> {
    input.shapes().into()
}

fn bad_inputs() -> [(Input<f64>, (ErrorKind, Limits)); 2] {
    [(not_finite(), (ErrorKind::NotFinite, LIMITS)), (tangled(), (ErrorKind::Limit, LIMITS))]
}

#[test]
fn bad_shapes_are_skipped() {
    let pen = &StrokeOptions::DEFAULT;
    for (input, fault) in &bad_inputs() {
        check(input, *fault, |c, input, mesh| c.fill(&input.shapes(), FILL, mesh));
        check(input, *fault, |c, input, (mesh, stroke): &mut (_, _)| {
            c.fill_and_stroke(&input.shapes(), FILL, pen, mesh, stroke)
        });
        check(input, *fault, |c, input, faces| {
            let lifted = Vec::from_iter(input.points.iter().map(|&[x, y]| [x, y, 1.]));
            let rings = Shapes::new(&lifted).with_rings(&input.ring_offsets);
            c.fill_3d(&rings.with_shapes(&input.shape_offsets), &Fill3dOptions::DEFAULT, faces)
        });
        check(input, *fault, |c, input, noded: &mut Vec<Vec<_>>| {
            let mut polygons = Polygons::new();
            let outcome = c.insert_intersections(&input.shapes(), &mut polygons);
            let points = |shape| polygons.rings(shape).flatten().copied().collect();
            *noded = (0..polygons.shape_count()).map(points).collect();
            outcome
        });
    }
    let [(input, fault), _] = &bad_inputs();
    check(input, *fault, |c, input, stroke| c.stroke(&input.shapes(), pen, stroke));
    check(input, *fault, |c, input, rings| c.split_outlines(&input.shapes(), rings));
}

#[test]
fn bad_rows_are_skipped() {
    let (op, band, good) =
        (BooleanOp::Intersection, &band(), &batch(&piles::rectangle([0., 0.], [1., 2.])));
    let long = (batch(&piles::disc([0., 1.])), (ErrorKind::Limit, LIMITS.with_max_points(31)));
    let [nan, tangled] = bad_inputs();
    for (input, fault) in [&nan, &tangled, &long] {
        check(input, *fault, |c, input, result| c.repair_each(&rows(input), BOOLEAN, result));
        check(input, *fault, |c, input, result| {
            c.boolean_each(op, &rows(input), &rows(band), BOOLEAN, result)
        });
        check(input, *fault, |c, input, result| {
            c.boolean_each(op, &rows(good), &rows(input), BOOLEAN, result)
        });
        check(input, *fault, |c, input, result| {
            let keys =
                Vec::from_iter((0..ROWS as i64).map(|row| if row == 0 { -99 } else { -row }));
            c.dissolve(&rows(input), &keys, BOOLEAN, result)
        });
        check(input, *fault, |c, input, lines| {
            c.clip_lines(&input.shapes(), &band.shapes(), &ClipLinesOptions::DEFAULT, lines)
        });
    }
    for (input, fault) in [&nan, &long] {
        let points = Vec::from_iter((0..ROWS).step_by(7).map(|row| [row as f64 + 0.5, 0.9]));
        check(input, *fault, |c, input, found| {
            c.find_containing(&rows(input), FillRule::EvenOdd, &points, found)
        });
    }
}

#[test]
fn messages_name_the_place_and_faults_of_the_call_blame_no_row() {
    let (mut context, result) = (Context::new(), &mut MultiPolygons::new());
    let (nan, good, op) = (&not_finite(), &batch(&[]), BooleanOp::Difference);
    let told = |outcome: Result<(), Error>| outcome.map_err(|e| (e.to_string(), e.row()));
    let place = "row 1, shape 0, ring 0, point 1: y is NaN";
    let late = rows(nan).with_geometries(&[0, 0, 9, 40]);
    assert_eq!(told(context.repair_each(&late, BOOLEAN, result)), Err((place.into(), Some(1))));
    context.set_limits(LIMITS);
    let tangled = tangled();
    let late = rows(&tangled).with_geometries(&[0, 0, 9, 40]);
    let outcome = context.dissolve(&late, &[5, 9, 1], BOOLEAN, result);
    let (text, row) = told(outcome).unwrap_err();
    assert!(row == Some(2) && text.starts_with("row 2 and those with its key: "), "{text}");

    let (found, point) = (&mut Containment::new(), [[1.5, 1.], [f64::INFINITY, 0.]]);
    let outcome = context.find_containing(&rows(good), FillRule::EvenOdd, &point, found);
    assert_eq!(told(outcome), Err(("points, point 1: x is infinite".into(), None)));
    context.set_on_error(OnError::Skip);
    context.find_containing(&rows(good), FillRule::EvenOdd, &point, found).unwrap();
    assert_eq!(found.pairs(), [[0, 1]]);
    let outcome = context.find_containing(&rows(good), FillRule::EvenOdd, &[[4.5, 0.]; 5], found);
    assert_eq!((outcome.map_err(|error| error.kind()), found.len()), (Err(ErrorKind::Limit), 0));

    let mask = rows(nan).with_geometries(&[0, 40]);
    let outcome = context.boolean_each(op, &rows(good), &mask, BOOLEAN, result);
    assert_eq!(told(outcome), Err(("b: row 0, shape 0, ring 0, point 1: y is NaN".into(), None)));
    let options = &ClipLinesOptions::DEFAULT;
    let outcome = context.clip_lines(&good.shapes(), &nan.shapes(), options, &mut Lines::new());
    assert_eq!(told(outcome), Err(("region: shape 0, ring 0, point 1: y is NaN".into(), None)));
}

#[test]
fn a_lone_shape_is_skipped_and_a_lone_quad_ends_the_list() {
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    let quad = piles::rectangle([0., 0.], [1., 1.]);
    context.set_on_error(OnError::Skip);
    for (ring, skipped) in [(&quad[..], &[][..]), (&[[f64::NAN; 2]; 4], &[0]), (&quad, &[])] {
        context.fill(&Shapes::new(ring), FILL, &mut mesh).unwrap();
        assert_eq!((context.skipped(), mesh.shape_count()), (skipped, 1));
    }
}
