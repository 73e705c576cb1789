//! Flattening, judged by distances to points that de Casteljau's rule puts on each curve.

use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::Notation::{FreeType, Matplotlib, Svg};
use trisweep::{Context, Curves, ErrorKind, Limits, Notation, OnError, Polygons, Shapes};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::{Input, Real, for_both_scalars, generate, paths, workloads};

type Point = [f64; 2];

fn flatten<T: Real>(
    notation: Notation,
    verbs: &[u8],
    points: &[[T; 2]],
    tolerance: f64,
) -> Result<Input<T>, String> {
    let (curves, mut result) = (Curves::new(notation, verbs, Shapes::new(points)), Polygons::new());
    Context::new().flatten(&curves, tolerance, &mut result).map_err(|error| error.to_string())?;
    Ok((&result).into())
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

fn on_curve(controls: &[Point], time: f64) -> Point {
    let fewer: Vec<_> = controls.windows(2).map(|two| between(two[0], two[1], time)).collect();
    if fewer.is_empty() { controls[0] } else { on_curve(&fewer, time) }
}

/// The farthest that a point of one path, or the middle of an edge, is from another path.
pub(crate) fn stray(path: &[Point], other: &[Point]) -> f64 {
    let gap = |point: Point, a: Point, b: Point| {
        let (way, arm) = ([b[0] - a[0], b[1] - a[1]], [point[0] - a[0], point[1] - a[1]]);
        let share = (way[0] * arm[0] + way[1] * arm[1]) / (way[0] * way[0] + way[1] * way[1]);
        let foot = between(a, b, if share > 0. { share.min(1.) } else { 0. });
        ((foot[0] - point[0]).powi(2) + (foot[1] - point[1]).powi(2)).sqrt()
    };
    let edges = || other.iter().zip(other.iter().skip(1).chain(other.last()));
    let middles = path.windows(2).map(|two| between(two[0], two[1], 0.5));
    let nearest = |point| edges().map(|(&a, &b)| gap(point, a, b)).fold(f64::INFINITY, f64::min);
    path.iter().copied().chain(middles).map(nearest).fold(0., f64::max)
}

/// Cusps, loops and curves that run back along themselves are common among these, at any scale.
fn chords_stay_within_the_tolerance<T: Real>() {
    let make = |random: &mut Random| {
        let (points, count) = (generate::any::<T>(random).points, random.random_range(3..5));
        let controls: Vec<_> =
            (0..count).map(|_| points.choose(random).copied().unwrap_or_default()).collect();
        (controls, random.random_range(-10.0..0f64).exp2())
    };
    for_all(600, make, |(controls, share)| {
        let values = controls.as_flattened().iter().map(|&value| value.into().abs());
        let size = values.fold(T::LEAST_NORMAL, f64::max);
        let scaled = |points: &[[T; 2]]| -> Vec<Point> {
            points.iter().map(|point| point.map(|value| value.into() / size)).collect()
        };
        let verbs = if controls.len() == 3 { b"MQ" } else { b"MC" };
        let chords = flatten(Svg, verbs, controls, share * size)?.points;
        assert_eq!([chords.first(), chords.last()], [controls.first(), controls.last()]);
        let curve: Vec<_> =
            (0..=200).map(|at| on_curve(&scaled(controls), f64::from(at) / 200.)).collect();
        // The samples' own chords stray by up to 34 / 8 / 200².
        let far = stray(&curve, &scaled(&chords)).max(stray(&scaled(&chords), &curve));
        assert!(far <= share + 1.1e-4, "{far}");

        let backwards: Vec<_> = controls.iter().rev().copied().collect();
        let others = flatten(Svg, verbs, &backwards, share * size)?.points;
        assert!(backwards == *controls || others.iter().rev().eq(&chords));
        Ok(())
    });
}

for_both_scalars!(chords_stay_within_the_tolerance);

#[test]
fn a_parabola_gets_no_more_chords_than_it_needs() {
    // It is 1 above its chord, and 1 / n² above each of n.
    let count = |tolerance| {
        flatten(Svg, b"MQ", &[[0., 0.], [1., 2.], [2., 0.]], tolerance).unwrap().points.len() - 1
    };
    assert_eq!([f64::INFINITY, 1., 0.99, 0.0101, 0.0099].map(count), [1, 1, 2, 10, 11]);
}

#[test]
fn a_straight_curve_gets_only_the_points_at_which_it_turns_back() {
    // Its velocity is 3 * (40 - 240t + 200t²), which is zero at 0.2 and at the end.
    let back = [0f64, 40., -40., -40.].map(|x| [600. + x, 286.]);
    let chords = flatten(Svg, b"MC", &back, 1e-3).unwrap().points;
    assert!(chords.len() == 3 && (chords[1][0] - 611.2).abs() < 1e-9, "{chords:?}");
    let twice = [0., 90., -60., 30.].map(|at| [0.6 * at + 0.1, 0.8 * at]);
    assert_eq!(flatten(Svg, b"MC", &twice, 1e-9).unwrap().points.len(), 4);
    assert_eq!(flatten(Svg, b"MQ", &twice[..3], 1e-9).unwrap().points.len(), 3);

    let thin = [[0., 0.], [90., 0.002], [-60., -0.001], [30., 0.003]];
    let chords = flatten(Svg, b"MC", &thin, 1e-3).unwrap().points;
    let curve: Vec<_> = (0..=4000).map(|at| on_curve(&thin, f64::from(at) / 4000.)).collect();
    assert!(chords.len() < 20 && stray(&curve, &chords).max(stray(&chords, &curve)) <= 1e-3);
}

#[test]
fn the_notations_agree() {
    let [a, b, c, d, e, f, g] =
        [[0., 0.], [4., -2.], [8., 2.], [8., 8.], [4., 9.], [2., 12.], [0., 8.]];
    let (halfway, nan) = ([6., 0.], [f64::NAN; 2]);
    let wanted = flatten(Svg, b"MQQCZ", &[a, b, halfway, c, d, e, f, g], 0.01).unwrap();
    let codes = [1, 3, 3, 3, 3, 4, 4, 4, 79, 0, 2];
    let points = [a, b, halfway, c, d, e, f, g, nan, nan, a];
    assert_eq!(flatten(Matplotlib, &codes, &points, 0.01).unwrap(), wanted);
    assert_eq!(
        flatten(FreeType, &[25, 16, 0, 1, 2, 2, 1], &[a, b, c, d, e, f, g], 0.01).unwrap(),
        wanted
    );
    let turned = flatten(Svg, b"MCLQQZ", &[d, e, f, g, a, b, halfway, c, d], 0.01);
    assert_eq!(flatten(FreeType, &[0, 1, 2, 2, 1, 1, 0], &[c, d, e, f, g, a, b], 0.01), turned);
    let all_off = flatten(FreeType, &[0; 3], &[a, b, c], 99.).unwrap();
    assert_eq!(all_off.points, [[4., 1.], [2., -1.], halfway, [4., 1.]]);
}

#[test]
fn moves_and_closes_part_the_paths() {
    let [a, b, c, d] = [[0., 0.], [4., 0.], [4., 4.], [0., 4.]];
    let found = flatten(Svg, b"MMLLZLMZMLM", &[d, a, b, b, c, d, c, d, a], 1.).unwrap();
    assert_eq!(found, Input::from_rings([&[a, b, a][..], &[a, c], &[d], &[c, d]]));
    for (notation, verbs, points) in
        [(Svg, &[][..], &[][..]), (FreeType, &[1], &[a]), (Matplotlib, &[1], &[a])]
    {
        assert_eq!(flatten(notation, verbs, points, 1.).unwrap().shape_offsets, [0, 0]);
    }
}

#[test]
fn errors_name_their_place() {
    let points = [[0., 0.], [2., 4.], [4., 0.], [5., f64::NAN]];
    let refusals: [(_, &[u8], _, _); 11] = [
        (Svg, b"MA", 3, ", verb 1: 'A' is not one of M, L, Q, C and Z"),
        (Svg, b"LQ", 3, ", verb 0: 'L' comes first, where a move must"),
        (Svg, b"MC", 3, ", verb 1: 'C' needs more points than are left"),
        (Svg, b"MLZ", 3, ": there are 3 points, but the verbs take 2"),
        (Svg, b"MC", 4, ", point 3: y is NaN"),
        (Matplotlib, &[1, 2], 3, ": there are 3 points, but 2 verbs"),
        (Matplotlib, &[1, 2, 77], 3, ", verb 2: 77 is not one of 0, 1, 2, 3, 4 and 79"),
        (Matplotlib, &[1, 3, 2], 3, ", verb 1: 3 is not repeated for each point of its curve"),
        (Matplotlib, &[1, 4, 4], 3, ", verb 1: 4 needs more points than are left"),
        (FreeType, &[1, 2, 1], 3, ", verb 1: 2 starts no line, quadratic or cubic"),
        (FreeType, &[1, 1, 1, 0], 4, ", point 3: y is NaN"),
    ];
    for (notation, verbs, count, message) in refusals {
        assert_eq!(
            flatten(notation, verbs, &points[..count], 1.),
            Err(format!("shape 0, ring 0{message}"))
        );
    }
    let arch = |tolerance| flatten(Svg, b"MQ", &points[..3], tolerance).unwrap_err();
    assert_eq!(arch(f64::NAN), "tolerance is NaN, but must be positive");
    assert_eq!(
        arch(1e-300),
        "shape 0: a tolerance of 1e-300 gives more points than the limit max_points (536870912)"
    );

    let two = Curves::new(Svg, b"MLMLZ", Shapes::new(&[[0., 0.]; 4]).with_rings(&[0, 2, 4]));
    let (mut context, mut result) = (Context::new(), Polygons::new());
    for bad in [two, two.with_verb_offsets(&[0, 5]), two.with_verb_offsets(&[0, 6, 5])] {
        assert!(
            context.flatten(&bad, 1., &mut result).unwrap_err().message().contains("verb_offsets")
        );
    }
    context.set_limits(Limits::DEFAULT.with_max_points(4));
    let outcome = context.flatten(&two.with_verb_offsets(&[0, 2, 5]), 1., &mut result);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_batch_has_the_bytes_of_its_shapes_and_can_skip_one() {
    let input = workloads::generated::<f32>("cells", 2000);
    let mut tags: Vec<_> = (0..input.points.len()).map(|at| u8::from(at % 3 == 0)).collect();
    tags[input.point_range(7).start + 2] = 3;
    let (mut context, mut result) = (paths::context(paths::eager_threads()), Polygons::new());
    context.set_threads(3);
    context.set_on_error(OnError::Skip);
    context.flatten(&Curves::new(FreeType, &tags, input.shapes()), 0.01, &mut result).unwrap();
    assert_eq!((context.skipped(), result.shape_count()), (&[7][..], input.shape_count()));
    for shape in (0..input.shape_count()).filter(|&shape| shape != 7) {
        let own = input.point_range(shape);
        let alone = flatten(FreeType, &tags[own.clone()], &input.points[own], 0.01);
        assert_eq!(alone, Ok(Input::from_rings(result.rings(shape))));
    }
}
