//! Strokes are finite, cover their paths, and have the layout that napari expects.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use num_rational::BigRational;
use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::{Cap, Closure, Context, ErrorKind, Join, Shapes, Stroke, StrokeOptions, Tuning};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::{Input, Real, Ring, corpus, generate, workloads};

use crate::{assert_refused, range, threaded};

type Point = [f64; 2];

const OPEN: StrokeOptions = StrokeOptions::DEFAULT;
const CLOSED: StrokeOptions = OPEN.with_closure(Closure::Closed);

fn stroke<T: Real>(path: &[[T; 2]], options: StrokeOptions) -> Stroke<T> {
    let mut stroke = Stroke::new();
    Context::new().stroke(&Shapes::new(path), &options, &mut stroke).unwrap();
    stroke
}

fn any_options(random: &mut Random) -> StrokeOptions {
    let joins = [Join::Miter, Join::Bevel, Join::Round, Join::Square, Join::MiterClip];
    OPEN.with_closure(*[Closure::Open, Closure::Closed].choose(random).unwrap())
        .with_join(*joins.choose(random).unwrap())
        .with_cap(*[Cap::Butt, Cap::Square, Cap::Round].choose(random).unwrap())
        .with_miter_limit(*[1e-300, 1.0, 3.0, 50.0, f64::INFINITY].choose(random).unwrap())
        .with_round_step(*[0.1, 0.7, 9.0].choose(random).unwrap())
        .with_full_width(random.random())
}

/// On a small grid, where repeats, reversals and straight corners are common, or anywhere.
fn any_path(random: &mut Random) -> Ring<f64> {
    let (grid, jitter) = (random.random(), *[0.0, 0.0, 1e-15, 1e-7].choose(random).unwrap());
    let count = random.random_range(1..8);
    let mut part = || {
        let value: f64 = random.random_range(0.0..3.0);
        if grid { value.floor() + jitter * random.random::<f64>() } else { value * 5.0 }
    };
    (0..count).map(|_| [part(), part()]).collect()
}

fn segments(path: &[Point], options: StrokeOptions) -> impl Iterator<Item = [Point; 2]> {
    let count = path.len() - usize::from(options.closure == Closure::Open && path.len() > 1);
    (0..count).map(|at| [path[at], path[(at + 1) % path.len()]])
}

fn along([a, b]: [Point; 2], share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

fn polar(from: Point, length: f64, angle: f64) -> Point {
    [from[0] + length * angle.cos(), from[1] + length * angle.sin()]
}

fn distance(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// Exact, since rounding would flatten the triangles of a segment far shorter than the width.
fn has_area<T: Real>(stroke: &Stroke<T>, width: f64, corners: [u32; 3]) -> bool {
    let exact = |value: f64| BigRational::from_float(value).unwrap();
    let [a, b, c] = corners.map(|at| {
        let (center, offset) = (stroke.centers()[at as usize], stroke.offsets()[at as usize]);
        [0, 1].map(|axis| exact(center[axis].into()) + exact(width) * exact(offset[axis].into()))
    });
    (&b[0] - &a[0]) * (&c[1] - &a[1]) != (&b[1] - &a[1]) * (&c[0] - &a[0])
}

/// Whether a triangle that has area holds the point, give or take rounding.
fn covers<T: Real>(stroke: &Stroke<T>, width: f64, point: Point) -> bool {
    let vertex = |at: u32| {
        let [center, offset] = [stroke.centers(), stroke.offsets()].map(|all| all[at as usize]);
        [0, 1].map(|axis| center[axis].into() - point[axis] + width * offset[axis].into())
    };
    stroke.triangles().iter().any(|corners| {
        let [a, b, c] = corners.map(vertex);
        let size =
            [a, b, c].map(|corner| distance(corner, [0.0; 2])).into_iter().fold(1.0, f64::max);
        let slack = 64.0 * T::EPSILON * size;
        let sides = [[a, b], [b, c], [c, a]];
        let areas = sides.map(|[p, q]| p[0] * q[1] - p[1] * q[0]);
        let is_near = |&[p, q]: &[Point; 2]| {
            let share = -(p[0] * (q[0] - p[0]) + p[1] * (q[1] - p[1])) / distance(p, q).powi(2);
            distance(along([p, q], share.clamp(0.0, 1.0)), [0.0; 2]) <= slack
        };
        let is_inside =
            areas.iter().all(|&area| area > 0.0) || areas.iter().all(|&area| area < 0.0);
        let is_solid = || areas.iter().sum::<f64>() != 0.0 || has_area(stroke, width, *corners);
        is_inside || (sides.iter().any(is_near) && is_solid())
    })
}

fn check_covers_path<T: Real>(
    path: &[Point],
    options: StrokeOptions,
    width: f64,
) -> Result<(), String> {
    let rounded = Input::from_rings([path]).cast::<T>();
    let (stroke, path) = (stroke(&rounded.points, options), rounded.cast::<f64>().points);
    let mut samples = segments(&path, options)
        .flat_map(|segment| (0..=8).map(move |at| along(segment, f64::from(at) / 8.0)));
    let bare = samples.find(|&point| !covers(&stroke, width, point));
    bare.map_or(Ok(()), |point| Err(format!("{point:?} is bare in {}", T::NAME)))
}

#[test]
fn every_stroke_covers_its_path_at_any_width() {
    for_all(
        4000,
        |random| {
            (any_path(random), any_options(random), *[0.01, 1.0, 100.0].choose(random).unwrap())
        },
        |(path, options, width)| {
            check_covers_path::<f32>(path, *options, *width)?;
            check_covers_path::<f64>(path, *options, *width)
        },
    );
    for case in corpus::cases("stroke") {
        let options = if case["closed"] == true { CLOSED } else { OPEN };
        let (path, width) =
            (corpus::points(&case["rings"][0]), case["width"].as_f64().unwrap_or(1.0));
        assert_eq!(check_covers_path::<f32>(&path, options, width), Ok(()), "{}", case["name"]);
    }
}

#[test]
fn round_strokes_cover_what_is_within_half_a_width_and_no_more() {
    for_all(
        1000,
        |random| {
            let options = any_options(random).with_join(Join::Round).with_cap(Cap::Round);
            (
                any_path(random),
                options,
                random.random_range(0.1..20.0),
                random.random_range(0.0..TAU),
            )
        },
        |&(ref path, options, width, phase)| {
            let stroke = stroke(path, options);
            assert!(
                stroke.offsets().iter().all(|&at| (distance(at, [0.0; 2]) - 0.5).abs() < 1e-12)
            );
            // The middle of a chord, which is where too long a step would show.
            let reach = 0.5 * width * (0.5 * options.round_step.min(FRAC_PI_2)).cos();
            for center in
                segments(path, options).flat_map(|ends| [0.0, 0.3, 1.0].map(|at| along(ends, at)))
            {
                for point in (0..7).map(|at| polar(center, reach, phase + f64::from(at))) {
                    assert!(covers(&stroke, width, point), "{point:?} is bare");
                }
            }
            Ok(())
        },
    );
}

#[test]
fn full_width_strokes_cover_each_rectangle_and_wedge_at_any_width() {
    let make = |random: &mut Random| {
        let width = *[0.001, 1.0, 40.0, 1e4].choose(random).unwrap();
        (any_path(random), any_options(random).with_full_width(true), width)
    };
    for_all(1000, make, |&(ref path, options, width)| {
        let stroke = stroke(path, options);
        let legs: Vec<_> = segments(path, options).filter(|[a, b]| a != b).collect();
        let heading = |[a, b]: [Point; 2]| (b[1] - a[1]).atan2(b[0] - a[0]);
        for (at, side) in (0..legs.len()).flat_map(|at| [(at, FRAC_PI_2), (at, -FRAC_PI_2)]) {
            let beside = |leg, share| polar(along(leg, share), 0.499 * width, heading(leg) + side);
            let mut wanted = [0.0, 0.5, 1.0].map(|share| beside(legs[at], share)).to_vec();
            if let Some(&next) = legs.get(at + 1) {
                let rim = [beside(legs[at], 1.0), beside(next, 0.0)];
                let turn = (heading(next) - heading(legs[at])).sin() * side.signum();
                if turn < -1e-3 {
                    let half_cosine = distance(along(rim, 0.5), next[0]) / (0.499 * width);
                    let is_mitered =
                        options.join == Join::Miter && half_cosine * options.miter_limit > 1.001;
                    let reach = if is_mitered { half_cosine.powi(-2) } else { 1.0 };
                    wanted.push(along([next[0], along(rim, 0.5)], reach));
                }
            }
            if let Some(point) = wanted.into_iter().find(|&point| !covers(&stroke, width, point)) {
                return Err(format!("{point:?} is bare"));
            }
        }
        Ok(())
    });
}

#[test]
fn cut_joins_end_at_their_cut() {
    let make = |random: &mut Random| {
        let join = *[Join::Square, Join::MiterClip].choose(random).unwrap();
        let options = OPEN.with_join(join).with_miter_limit(random.random_range(0.5..4.0));
        (random.random_range(-PI..PI), options.with_full_width(random.random()))
    };
    for_all(300, make, |&(turn, options)| {
        let (center, limit) = ([0.0; 2], options.miter_limit.max(1.0));
        let stroke = stroke(&[[-9.0, 0.0], center, polar(center, 9.0, turn)], options);
        let cut = if options.join == Join::Square { 1.0 } else { limit };
        let (reach, outwards) =
            (cut.min(1.0 / (turn / 2.0).cos()), turn / 2.0 - FRAC_PI_2.copysign(turn));
        assert!(covers(&stroke, 2.0, polar(center, reach - 1e-9, outwards)));
        assert!(!covers(&stroke, 2.0, polar(center, reach + 1e-9, outwards)));
        for share in [-0.45f64, -0.25, 0.25, 0.45] {
            let (angle, from_side) = (share * turn, (0.5 - share.abs()) * turn);
            let rim = (cut / angle.cos()).min(1.0 / from_side.cos());
            assert!(covers(&stroke, 2.0, polar(center, rim - 1e-9, outwards + angle)));
            assert!(!covers(&stroke, 2.0, polar(center, rim + 1e-9, outwards + angle)));
        }
        Ok(())
    });
}

/// The figures of the manual.
#[test]
fn only_the_default_layout_narrows() {
    let bevel = CLOSED.with_join(Join::Bevel);
    for (scale, narrowed) in [(1.0, 30.0), (0.001, 21.5)] {
        let corners = [[0.0, 0.0], [200.0, 0.0], [200.0, 150.0], [0.0, 150.0]];
        let path = corners.map(|corner: Point| corner.map(|value| value * scale));
        for (full_width, wanted) in [(false, narrowed), (true, 40.0)] {
            let stroke = stroke(&path, bevel.with_full_width(full_width));
            let is_covered = |step: &i32| {
                covers(
                    &stroke,
                    40.0 * scale,
                    [100.0, 0.05 + 0.1 * f64::from(*step)].map(|v| v * scale),
                )
            };
            assert_eq!(0.1 * (-300..300).filter(is_covered).count() as f64, wanted);
        }
    }
}

fn check_finite<T: Real>() {
    let make = |random: &mut Random| {
        let (least, most) = (T::nearest(0.0).nudge(1).into(), T::GREATEST);
        let extremes =
            [0.0, least, -least, 3.0 * least, T::LEAST_NORMAL, 1.0, most, -most, most / 3.0];
        let mut path = generate::any::<T>(random).points;
        if random.random() {
            path.truncate(8);
            path.as_flattened_mut().fill_with(|| T::nearest(*extremes.choose(random).unwrap()));
        }
        (path, any_options(random))
    };
    for_all(3000, make, |(path, options)| {
        let stroke = stroke(path, *options);
        assert!(stroke.offsets().as_flattened().iter().all(|&part| part.into().is_finite()));
        let mut visited = path.clone();
        visited.extend(path.first().filter(|_| options.closure == Closure::Closed));
        let mut centers = stroke.centers().to_vec();
        visited.dedup();
        centers.dedup();
        assert_eq!(centers, visited);
        let mut used = stroke.triangles().as_flattened().to_vec();
        used.sort_unstable();
        used.dedup();
        assert!(used.into_iter().eq(0..stroke.offsets().len() as u32));
        Ok(())
    });
}

#[test]
fn strokes_are_finite_and_visit_every_point() {
    check_finite::<f32>();
    check_finite::<f64>();
}

#[test]
fn miters_do_not_depend_on_the_scale() {
    let path = [[-3.0, -3.0], [3.0, -2.0], [3.0, 3.0], [-1.0, 2.0]];
    let expected = stroke(&path, CLOSED);
    for scale in [f64::from_bits(1), 1e-170, 1e170, f64::MAX / 3.5] {
        let scaled = stroke(&path.map(|point| point.map(|part| part * scale)), CLOSED);
        assert_eq!(scaled.offsets().len(), 10);
        assert!(
            scaled.offsets().iter().zip(expected.offsets()).all(|(&a, &b)| distance(a, b) < 1e-14)
        );
    }
}

/// A corner's offsets, from angles instead of vectors.
fn corner_offsets([a, b, c]: [Point; 3], options: StrokeOptions) -> Vec<Point> {
    let heading = |from: Point, to: Point| (to[1] - from[1]).atan2(to[0] - from[0]);
    let turn = (heading(b, c) - heading(a, b) + 3.0 * PI) % TAU - PI;
    let rightwards =
        |length, share: f64| polar([0.0; 2], length, heading(a, b) + share * turn - FRAC_PI_2);
    let miter = 1.0 / (turn / 2.0).cos();
    if options.join == Join::Miter && miter <= options.miter_limit {
        return vec![rightwards(miter / 2.0, 0.5), rightwards(-miter / 2.0, 0.5)];
    }
    let reach = (1.0 / turn.sin().abs()).min(distance(a, b)).min(distance(b, c));
    let inner = rightwards(-(turn / 2.0).sin() * reach / 2.0, 0.5);
    if turn > 0.0 {
        vec![rightwards(0.5, 0.0), inner, rightwards(0.5, 1.0)]
    } else {
        vec![inner, rightwards(-0.5, 0.0), rightwards(-0.5, 1.0)]
    }
}

#[test]
fn corners_follow_the_stated_formulas() {
    let make = |random: &mut Random| {
        let path: Ring<f64> = (0..random.random_range(3..200))
            .map(|_| random.random::<Point>().map(|part| 9.0 * part))
            .collect();
        let join = *[Join::Miter, Join::Bevel].choose(random).unwrap();
        (path, CLOSED.with_join(join).with_miter_limit(random.random_range(0.5..6.0)))
    };
    for_all(500, make, |(path, options)| {
        let count = path.len();
        let corner = |at: usize| {
            corner_offsets([count - 1, 0, 1].map(|step| path[(at + step) % count]), *options)
        };
        let expected: Vec<_> =
            (0..count).flat_map(corner).chain(corner(0).into_iter().take(2)).collect();
        let stroke = stroke(path, *options);
        assert_eq!(
            (stroke.offsets().len(), stroke.triangles().len() + 2),
            (expected.len(), expected.len())
        );
        assert!(stroke.offsets().iter().zip(expected).all(|(&a, b)| distance(a, b) < 1e-8));
        let vertices: Vec<_> = stroke.vertices(1.0).collect();
        for [a, b, c] in
            stroke.triangles().iter().map(|corners| corners.map(|at| vertices[at as usize]))
        {
            assert!((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) > -1e-9);
        }
        Ok(())
    });
}

/// The triangles are those that bermuda 0.1.8 returns.
#[test]
fn triangles_are_in_bermudas_order() {
    let (left, right) = ([[0f32, 0.], [10., 0.], [10., 10.]], [[0f32, 0.], [10., 0.], [10., -10.]]);
    let bevel = OPEN.with_join(Join::Bevel);
    let flat = |path: &[_], options| stroke(path, options).triangles().concat();
    assert_eq!(flat(&left, OPEN), [2, 1, 0, 1, 2, 3, 4, 3, 2, 3, 4, 5]);
    assert_eq!(flat(&left, bevel), [2, 1, 0, 1, 2, 3, 4, 3, 2, 3, 4, 5, 3, 5, 6]);
    assert_eq!(flat(&right, bevel), [2, 1, 0, 1, 2, 3, 4, 3, 2, 5, 4, 2, 4, 5, 6]);
    assert_eq!(
        flat(&[[0., 0.], [10., 0.], [10., -1.]], CLOSED),
        [2, 1, 0, 3, 2, 0, 2, 3, 4, 3, 4, 5, 4, 5, 6, 7, 6, 5, 6, 7, 8]
    );
}

#[test]
fn a_reversal_keeps_the_whole_width_of_both_segments() {
    let stroke =
        stroke(&[[3.0, 0.0], [4.0, 0.0], [0.0, 0.0]], OPEN.with_miter_limit(f64::INFINITY));
    for (x, y) in [0.1, 2.0, 3.9].into_iter().flat_map(|x| [(x, -0.49), (x, 0.49)]) {
        assert!(covers(&stroke, 1.0, [x, y]));
    }
    assert!(!covers(&stroke, 1.0, [4.01, 0.0]));
}

#[test]
fn caps_and_dots() {
    let corners =
        |path: &[Point], cap| stroke(path, OPEN.with_cap(cap)).vertices(2.0).collect::<Vec<_>>();
    let line = [[0., 0.], [5., 0.]];
    assert_eq!(corners(&line, Cap::Square), [[-1., -1.], [-1., 1.], [6., -1.], [6., 1.]]);
    assert_eq!(corners(&line, Cap::Round).len(), 2 * 17);
    assert_eq!(corners(&[[1., 1.]; 2], Cap::Butt), [[0., 0.], [0., 2.], [2., 0.], [2., 2.]]);
    let nothing = stroke::<f64>(&[], CLOSED);
    assert_eq!((nothing.vertex_offsets(), nothing.triangle_offsets()), (&[0, 0][..], &[0, 0][..]));
}

#[test]
fn repeats_change_nothing_and_can_close_a_path() {
    let [a, b, c] = [[20., 20.], [50., 70.], [80., 20.]];
    let auto = OPEN.with_closure(Closure::Auto);
    assert_eq!(stroke(&[a, a, b, b, c, a, a], CLOSED), stroke(&[a, b, c], CLOSED));
    assert_eq!(stroke(&[a, b, c, a], auto), stroke(&[a, b, c], CLOSED));
    assert_eq!(stroke(&[a, b, b, c, c], auto), stroke(&[a, b, c], OPEN));
}

#[test]
fn a_threaded_batch_equals_its_paths() {
    let (input, mut batch) = (workloads::generated::<f32>("tiles", 3000), Stroke::new());
    threaded().stroke(&input.shapes(), &CLOSED, &mut batch).unwrap();
    for shape in 0..input.shape_count() {
        let (mut offsets, mut triangles) = (vec![], vec![]);
        for part in input.rings(shape).map(|ring| stroke(ring, CLOSED)) {
            let first = batch.vertex_offsets()[shape] + offsets.len() as u32;
            triangles.extend(part.triangles().iter().map(|corners| corners.map(|at| first + at)));
            offsets.extend_from_slice(part.offsets());
        }
        assert_eq!(batch.offsets()[range(batch.vertex_offsets(), shape)], offsets);
        assert_eq!(batch.triangles()[range(batch.triangle_offsets(), shape)], triangles);
    }
}

#[test]
fn vector_and_scalar_code_agree() {
    let mut scalar = Context::new();
    scalar.set_tuning(Tuning { vector: false, ..Tuning::default() });
    for_all(
        500,
        |random| (generate::any::<f32>(random).points, any_options(random)),
        |(path, options)| {
            let mut twin = Stroke::new();
            scalar.stroke(&Shapes::new(path), options, &mut twin).unwrap();
            assert_eq!(twin, stroke(path, *options));
            Ok(())
        },
    );
}

#[test]
fn bad_options_are_refused_and_empty_the_result() {
    let path = [[0., 0.], [1., 0.]];
    for (options, message) in [
        (OPEN.with_miter_limit(f64::NAN), "miter_limit is NaN, but must be positive"),
        (OPEN.with_miter_limit(-1.0), "miter_limit is -1.0, but must be positive"),
        (OPEN.with_round_step(f64::NAN), "round_step is NaN, but must be at least 0.001 radians"),
        (OPEN.with_round_step(1e-30), "round_step is 1e-30, but must be at least 0.001 radians"),
    ] {
        let mut result = stroke(&path, OPEN);
        let outcome = Context::new().stroke(&Shapes::new(&path), &options, &mut result);
        assert_refused(outcome, ErrorKind::InvalidArgument, message);
        assert_eq!(result, Stroke::new());
    }
}
