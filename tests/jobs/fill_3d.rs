//! A shape in space is filled as its projection is, in a plane that fits it.

use num_rational::BigRational;
use num_traits::{Signed, Zero};
use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use trisweep::{Context, Error, ErrorKind, Faces, Fill3dOptions, FillRule, Plane, Shapes};
use trisweep_support::cases::{Random, for_all, random};
use trisweep_support::oracle::check_triangles;
use trisweep_support::{Input, Real, bits, corpus, generate, workloads};

use crate::engine::delaunay::inner_edges;
use crate::{assert_refused, range, threaded};

type Vector = [f64; 3];

const ANY: Fill3dOptions = Fill3dOptions::DEFAULT;
const FLAT: Fill3dOptions = ANY.with_tolerance(0.0);

fn fill<T: Real>(ring: &[[T; 3]], options: Fill3dOptions) -> Result<Faces<T>, Error> {
    let mut faces = Faces::new();
    Context::new().fill_3d(&Shapes::new(ring), &options, &mut faces).map(|()| faces)
}

fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

fn between(from: Vector, to: Vector) -> Vector {
    [0, 1, 2].map(|axis| to[axis] - from[axis])
}

fn exact_normal<T: Real>(corners: [[T; 3]; 3]) -> [BigRational; 3] {
    let [a, b, c] =
        corners.map(|point| point.map(|part| BigRational::from_float(part.into()).unwrap()));
    [(1, 2), (2, 0), (0, 1)]
        .map(|(u, v)| (&b[u] - &a[u]) * (&c[v] - &a[v]) - (&b[v] - &a[v]) * (&c[u] - &a[u]))
}

/// The rings of a flat shape, and where their points are in space.
#[derive(Debug)]
struct Placed<T> {
    ring_offsets: Vec<u32>,
    points: Vec<[T; 3]>,
}

/// A rotation at random.
fn turn(random: &mut Random) -> impl Fn(Vector) -> Vector + use<> {
    let angles = random.random::<Vector>().map(|share| 6.3 * share);
    move |mut point: Vector| {
        for (axis, angle) in angles.into_iter().enumerate() {
            let (u, v, (sine, cosine)) = ((axis + 1) % 3, (axis + 2) % 3, angle.sin_cos());
            (point[u], point[v]) =
                (cosine * point[u] - sine * point[v], sine * point[u] + cosine * point[v]);
        }
        point
    }
}

/// Turned and moved at random, so that rounding takes the points a little off their plane.
fn turned<T: Real>(random: &mut Random, flat: &Input<f64>) -> (Vec<[T; 3]>, Vector) {
    let turn = turn(random);
    (
        flat.points.iter().map(|&[x, y]| turn([x, y, 7.0]).map(T::nearest)).collect(),
        turn([0.0, 0.0, 1.0]),
    )
}

/// Any shape, exactly on a plane along an axis or a diagonal.
fn coplanar<T: Real>(random: &mut Random) -> Placed<T> {
    let (flat, slope, mut axes) =
        (generate::any::<T>(random), random.random_range(0..3), [0, 1, 2]);
    axes.shuffle(random);
    let lift = |&[x, y]: &[T; 2]| {
        let point = [x, y, [T::nearest(0.1), x, T::nearest(-y.into())][slope]];
        axes.map(|axis| point[axis])
    };
    Placed { points: flat.points.iter().map(lift).collect(), ring_offsets: flat.ring_offsets }
}

fn check<T: Real>(shape: &Placed<T>, options: Fill3dOptions) -> Result<(), String> {
    let mut faces = Faces::new();
    let shapes = Shapes::new(&shape.points).with_rings(&shape.ring_offsets);
    Context::new().fill_3d(&shapes, &options, &mut faces).unwrap();
    let (mesh, Plane { normal, origin, deviation, .. }) = (faces.mesh(), faces.planes()[0]);
    assert_eq!(bits(&mesh.points()[..shape.points.len()]), bits(&shape.points));
    if normal == [0.0; 3] {
        let first = shape.points.first().copied().unwrap_or_default();
        let other = *shape.points.iter().find(|&&point| point != first).unwrap_or(&first);
        assert!(
            shape.points.iter().all(|&p| exact_normal([first, other, p]).iter().all(Zero::is_zero))
        );
        assert!(mesh.triangles().is_empty());
        return Ok(());
    }
    assert!((dot(normal, normal) - 1.0).abs() < 1e-14);

    let size = shape
        .points
        .as_flattened()
        .iter()
        .fold(T::LEAST_NORMAL, |most, &at| at.into().abs().max(most));
    let height = |point: &[T; 3]| {
        dot(normal, between(origin.map(|at| at / size), point.map(|at| at.into() / size))).abs()
    };
    let (given, new) = mesh.points().split_at(shape.points.len());
    let stray = given.iter().map(height).fold(0.0, f64::max);
    let finite_stray = stray.min(f64::MAX / size);
    assert!(
        (finite_stray - deviation / size).abs() < 1e-12 + 4.0 * T::EPSILON,
        "{stray} and {deviation}"
    );
    assert!(new.iter().all(|point| height(point) <= stray + 1e-12 + 4.0 * T::EPSILON));

    // Any axis that ties for nearest to the normal may be the one that was dropped.
    let mut verdict = Err(String::new());
    for w in (0..3).filter(|&w| normal.iter().all(|part| part.abs() <= normal[w].abs())) {
        let axes = if normal[w] > 0.0 { [w + 1, w + 2] } else { [w + 2, w + 1] };
        let seen: Vec<_> =
            mesh.points().iter().map(|point| axes.map(|axis| point[axis % 3])).collect();
        let rings =
            (1..shape.ring_offsets.len()).map(|ring| &seen[range(&shape.ring_offsets, ring - 1)]);
        let fault = check_triangles(
            &Input::from_rings(rings),
            0,
            options.fill_rule,
            &seen,
            mesh.triangles(),
        );
        verdict = verdict.or(fault.map_err(|fault| format!("{fault:?}")));
    }
    if verdict.is_err() && stray > 0.0 && new.is_empty() {
        return check_along_normal(shape, options.fill_rule, mesh.triangles(), normal, size);
    }
    verdict
}

/// A bent shape may be filled as seen along its normal, if it does not cross itself there.
fn check_along_normal<T: Real>(
    shape: &Placed<T>,
    rule: FillRule,
    triangles: &[[u32; 3]],
    normal: Vector,
    size: f64,
) -> Result<(), String> {
    let w = (0..3).max_by(|&a, &b| normal[a].abs().total_cmp(&normal[b].abs())).unwrap();
    let axes = if normal[w] > 0.0 { [w + 1, w + 2] } else { [w + 2, w + 1] }.map(|axis| axis % 3);
    let seen = Vec::from_iter(shape.points.iter().map(|point| {
        let point = point.map(|at| at.into() / size);
        axes.map(|axis| point[axis] - point[w] * normal[axis] / normal[w])
    }));
    let rings = shape.ring_offsets.windows(2).map(|at| &seen[at[0] as usize..at[1] as usize]);
    Ok(check_triangles(&Input::from_rings(rings), 0, rule, &seen, triangles)?)
}

fn any_options(random: &mut Random) -> Fill3dOptions {
    ANY.with_fill_rule(*trisweep_support::RULES.choose(random).unwrap())
        .with_delaunay(random.random())
}

fn check_all<T: Real>() {
    for_all(
        1000,
        |random| (coplanar::<T>(random), any_options(random).with_tolerance(0.0)),
        |(shape, options)| check(shape, *options),
    );
    let make = |random: &mut Random| {
        let flat = generate::any::<T>(random).cast();
        let points = turned::<T>(random, &flat).0;
        (Placed { points, ring_offsets: flat.ring_offsets }, any_options(random))
    };
    for_all(1000, make, |(shape, options)| check(shape, *options));
}

#[test]
fn hurtful_shapes_in_any_plane() {
    check_all::<f32>();
    check_all::<f64>();
}

#[test]
fn points_that_are_nowhere_near_a_plane() {
    let make = |random: &mut Random| {
        let scale = *[1e-310, 1.0, f64::MAX].choose(random).unwrap();
        let points =
            (0..7).map(|_| random.random::<Vector>().map(|at| (2.0 * at - 1.0) * scale)).collect();
        Placed { points, ring_offsets: vec![0, 7] }
    };
    for_all(500, make, |shape| check(shape, ANY));
}

#[test]
fn turned_shapes_have_the_turned_normal_and_are_delaunay_in_their_plane() {
    let cells = workloads::generated::<f64>("cells", 2000);
    let make = |random: &mut Random| {
        let flat = cells.shape(random.random_range(0..cells.shape_count()));
        turned::<f64>(random, &flat)
    };
    for_all(300, make, |(ring, normal)| {
        let faces = fill(ring, ANY.with_delaunay(true).with_tolerance(1e-9)).unwrap();
        assert!(dot(faces.planes()[0].normal, *normal).abs() > 1.0 - 1e-12);
        for quad in inner_edges(faces.mesh().triangles()) {
            let [a, b, c, d] = quad.map(|at| faces.mesh().points()[at]);
            let cosine = |apex| {
                let (u, v) = (between(apex, a), between(apex, b));
                dot(u, v) / (dot(u, u) * dot(v, v)).sqrt()
            };
            assert!(cosine(c) + cosine(d) > -1e-9, "the angles facing {quad:?} pass a half turn");
        }
        Ok(())
    });
}

#[test]
fn the_normal_and_the_triangles_follow_the_ring() {
    let sliver = [[0., 0., 0.], [1., 1., 1.], [1., 1f64.next_up(), 1.], [0., f64::EPSILON, 0.]];
    let mut rings =
        vec![sliver, [[0., 0., 0.], [1e300, 0., 0.], [1e300, 0., 1e-300], [0., 0., 1e-300]]];
    let cases = corpus::cases("fill3d").into_iter().map(|case| corpus::points(&case["rings"][0]));
    rings.extend(cases.map(|ring: Vec<Vector>| <[Vector; 4]>::try_from(ring).unwrap()));
    for [a, b, c, d] in rings {
        for ring in [[a, b, c, d], [c, b, a, d]] {
            let faces = fill(&ring, FLAT.with_fill_rule(FillRule::Positive)).unwrap();
            assert_eq!(faces.mesh().triangles().len(), 2);
            let reported =
                faces.planes()[0].normal.map(|part| BigRational::from_float(part).unwrap());
            for corners in faces.mesh().triangles().iter().chain([&[0, 1, 2]]) {
                let normal = exact_normal(corners.map(|at| ring[at as usize]));
                assert!((0..3).all(|axis| normal[axis].signum() == reported[axis].signum()));
            }
        }
    }
}

#[test]
fn a_bow_tie_gets_its_crossing() {
    let faces = fill(&[[0f32, 0., 0.], [2., 2., 3.], [2., 0., 1.], [0., 2., 2.]], FLAT).unwrap();
    assert_eq!(
        (faces.mesh().triangles().len(), &faces.mesh().points()[4..]),
        (2, &[[1., 1., 1.5]][..])
    );
}

#[test]
fn a_bent_face_is_seen_along_its_area_vector() {
    let roof =
        |z| [[0., 0., 0.], [0., 2., z], [0., 4., 0.], [1., 4., 0.], [1., 2., z], [1., 0., 0.]];
    for height in [0.1, 0.9, 3.0, 100.0, 1e6] {
        let faces = fill(&roof(height), ANY).unwrap();
        let Plane { normal, deviation, .. } = faces.planes()[0];
        assert_eq!((faces.mesh().triangles().len(), normal[2]), (4, -1.));
        assert!((deviation / height - 0.5).abs() < 1e-12);
    }
    let make = |random: &mut Random| {
        let (turn, height) = (turn(random), random.random_range(0.5..20.0));
        (roof(height).map(&turn), turn([0., 0., -1.]), random.random())
    };
    for_all(300, make, |(ring, normal, delaunay)| {
        let faces = fill(ring, ANY.with_delaunay(*delaunay)).unwrap();
        assert_eq!((faces.mesh().triangles().len(), faces.mesh().points().len()), (4, 6));
        assert!(dot(faces.planes()[0].normal, *normal) > 1.0 - 1e-9);
        Ok(())
    });
}

#[test]
fn a_slight_bend_loses_no_corner() {
    let lip = |y, lean| {
        [[0., 0., 0.], [0., lean, 1.], [1., lean, 1.], [1., 0., 0.], [1., y, 0.], [0., y, 0.]]
    };
    let thin = [[1, 1, 0], [0, 1, 10], [0, 2, 30], [1, 2, 30], [1, 3, 30], [2, 2, 20]];
    let lips = [30., 60., 1e4].into_iter().flat_map(|y| [0., 1e-9, -1e-9].map(|lean| lip(y, lean)));
    for ring in lips.chain([thin.map(|point| point.map(f64::from))]) {
        let faces = fill(&ring, ANY).unwrap();
        let counts = (faces.mesh().triangles().len(), faces.mesh().points().len());
        assert_eq!(counts, (4, 6), "{ring:?}");
    }
}

/// A corner that is nearly straight may be convex along the nearest axis, and reflex along the normal.
#[test]
fn no_triangle_of_a_slightly_bent_face_is_backward() {
    let check = |ring: &[Vector], delaunay: bool| {
        let faces = fill(ring, ANY.with_delaunay(delaunay)).unwrap();
        let normal = faces.planes()[0].normal.map(|part| BigRational::from_float(part).unwrap());
        assert_eq!(faces.mesh().triangles().len(), ring.len() - 2);
        for corners in faces.mesh().triangles() {
            let own = exact_normal(corners.map(|at| ring[at as usize]));
            let facing: BigRational = own.iter().zip(&normal).map(|(a, b)| a * b).sum();
            assert!(facing.is_positive(), "{corners:?} faces backward");
        }
    };
    check(&[[50., 58., 3.], [-41., 14., 40.], [-51., 9., 45.], [-44., -24., 15.]], false);
    let make = |random: &mut Random| {
        let (turn, bend) = (turn(random), *[1e-6, 1e-3, 0.3, 3.].choose(random).unwrap());
        let (corners, mut ring) = ([[0., 0.], [100., 0.], [40., 90.], [0., 0.]], Vec::new());
        for side in corners.windows(2) {
            let pieces = random.random_range(1..4);
            for share in (0..pieces).map(|at| f64::from(at) / f64::from(pieces)) {
                let [x, y] =
                    [0, 1].map(|axis| side[0][axis] + (side[1][axis] - side[0][axis]) * share);
                let [dx, dy, dz] = random.random::<Vector>().map(|at| bend * at);
                ring.push(turn([x + 0.2 * dx, y + 0.2 * dy, dz]));
            }
        }
        (ring, random.random())
    };
    for_all(500, make, |(ring, delaunay)| {
        check(ring, *delaunay);
        Ok(())
    });
}

#[test]
fn a_bow_tie_that_is_nearly_flat_keeps_its_plane() {
    let faces = fill(&[[0., 0., 0.], [2., 2., 1e-3], [2., 0., 0.], [0., 2., 0.]], ANY).unwrap();
    assert!(faces.planes()[0].normal[2].abs() > 0.999 && faces.mesh().points().len() == 5);
}

#[test]
fn a_saddle_reports_its_deviation_and_can_be_refused() {
    let saddle = [[0., 0., 0.25], [8., 0., -0.25], [8., 8., 0.25], [0., 8., -0.25]];
    let mut faces = fill(&saddle, ANY.with_tolerance(0.25)).unwrap();
    let Plane { normal, origin, deviation, .. } = faces.planes()[0];
    assert_eq!((normal, origin[2], deviation), ([0., 0., 1.], 0., 0.25));
    let points = [[[0.; 3]; 4], saddle].concat();
    let shapes = Shapes::new(&points).with_rings(&[0, 4, 8]).with_shapes(&[0, 1, 2]);
    for (tolerance, message) in [
        (0.2, "shape 1: points lie up to 0.25 from the plane, more than the tolerance (0.2)"),
        (f64::NAN, "tolerance is NaN, but must be zero or more"),
    ] {
        let result = Context::new().fill_3d(&shapes, &ANY.with_tolerance(tolerance), &mut faces);
        assert_refused(result, ErrorKind::InvalidArgument, message);
        assert_eq!(faces, Faces::new());
    }
    assert_refused(
        fill(&[[0., 0., f32::NAN]], ANY),
        ErrorKind::NotFinite,
        "shape 0, ring 0, point 0: z is NaN",
    );
}

#[test]
fn a_threaded_batch_equals_its_shapes() {
    let flat = workloads::generated::<f64>("cells", 2000);
    let (points, mut faces) = (turned::<f32>(&mut random(0), &flat).0, Faces::new());
    let shapes =
        Shapes::new(&points).with_rings(&flat.ring_offsets).with_shapes(&flat.shape_offsets);
    threaded().fill_3d(&shapes, &ANY, &mut faces).unwrap();
    for shape in 0..flat.shape_count() {
        let (alone, mesh) = (fill(&points[flat.point_range(shape)], ANY).unwrap(), faces.mesh());
        assert_eq!(alone.planes()[0], faces.planes()[shape]);
        let local = |corners: &[u32; 3]| corners.map(|at| at - mesh.point_offsets()[shape]);
        let triangles = mesh.triangles()[range(mesh.triangle_offsets(), shape)].iter().map(local);
        assert!(triangles.eq(alone.mesh().triangles().iter().copied()));
    }
}
