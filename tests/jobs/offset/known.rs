//! Offsets whose answer is known: by hand, from bug reports, and from JTS.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use rand::Rng;
use trisweep::{Cap, Closure, Context, Join, Limits, OffsetOptions};
use trisweep_support::oracle::Subject::{Paths, Region};
use trisweep_support::{Input, Real, cases, corpus, for_both_scalars, suites};

use super::chains::turned;
use super::{Case, area, parts};

const ROUND: OffsetOptions = OffsetOptions::DEFAULT;
const MITER: OffsetOptions = ROUND.with_join(Join::Miter);
const BEVEL: OffsetOptions = ROUND.with_join(Join::Bevel);
const SQUARE: OffsetOptions = ROUND.with_join(Join::Square);
const CLIP: OffsetOptions = ROUND.with_join(Join::MiterClip);

pub(crate) fn square(low: f64, high: f64) -> [[f64; 2]; 4] {
    [[low, low], [high, low], [high, high], [low, high]]
}

pub(super) fn circle(count: usize, radius: impl Fn(usize) -> f64) -> Input<f64> {
    let point = |at: usize| (at as f64 * TAU / count as f64).sin_cos();
    Input::from_rings([(0..count)
        .map(|at| <[f64; 2]>::from(point(at)).map(|v| v * radius(at)))
        .collect::<Vec<_>>()])
}

#[track_caller]
pub(super) fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!((found - wanted).abs() <= share * wanted.abs(), "{found} is not {wanted}");
}

fn a_frame_has_the_area_of_its_joins<T: Real>() {
    let frame = Input::from_rings([square(0., 20.), square(6., 14.)]).cast::<T>();
    let disc = 16. * (PI / 16.).sin();
    let cut_at = |limit: f64| 4. - 4. * (2f64.sqrt() - limit).powi(2);
    for (options, corners) in [
        (MITER, 4.),
        (BEVEL, 2.),
        (ROUND, disc),
        (SQUARE, cut_at(1.)),
        (CLIP, 4.),
        (CLIP.with_miter_limit(1.2), cut_at(1.2)),
        (CLIP.with_miter_limit(0.1), cut_at(1.)),
    ] {
        let area_at =
            |distance| area(&Case::new(Region, frame.clone(), distance, options).judged());
        assert_near(area_at(1.), 400. + 80. + corners - 36., 1e-6);
        assert_near(area_at(-1.), 324. - (64. + 32. + corners), 1e-6);
        assert_near(area_at(4.), 400. + 320. + 16. * corners, 1e-6);
        assert_eq!([area_at(0.), area_at(1e-30), area_at(-1e-30)], [336.; 3]);
        assert_eq!([area_at(-10.), area_at(-50.), area_at(-f64::MAX)], [0.; 3]);
    }
}

fn paths_end_as_strokes_do<T: Real>() {
    let area_of = |path: &[[f64; 2]], options| {
        area(&Case::new(Paths, Input::from_rings([path]).cast::<T>(), 1., options).judged())
    };
    let (disc, butt) = (16. * (PI / 16.).sin(), MITER.with_cap(Cap::Butt));
    let line = [[0., 0.], [0., 0.], [5., 0.], [10., 0.], [10., 0.]];
    for (cap, ends, dot) in [(Cap::Butt, 0., 4.), (Cap::Square, 4., 4.), (Cap::Round, disc, disc)] {
        assert_near(area_of(&line, MITER.with_cap(cap)), 20. + ends, 1e-6);
        assert_near(area_of(&[[3., 3.]; 2], ROUND.with_cap(cap)), dot, 1e-6);
    }
    let reversal = [[0., 0.], [10., 0.], [4., 0.]];
    assert_eq!(area_of(&reversal, butt.with_miter_limit(f64::INFINITY)), 20.);
    let clipped = |limit| area_of(&reversal, CLIP.with_cap(Cap::Butt).with_miter_limit(limit));
    assert_eq!([1., 3., f64::INFINITY].map(clipped), [22., 26., 22.]);
    assert_near(area_of(&reversal, butt.with_join(Join::Round)), 20. + disc / 2., 1e-6);
    assert_near(
        area_of(&[[3., 3.]], ROUND.with_cap(Cap::Butt).with_closure(Closure::Closed)),
        disc,
        1e-6,
    );
    assert_eq!(area_of(&square(0., 10.), butt), 60.);
    assert_eq!(area_of(&square(0., 10.), butt.with_closure(Closure::Closed)), 80.);
    assert_eq!(area_of(&[], ROUND), 0.);
}

fn a_vast_distance_fills_the_scalar_and_no_more<T: Real>() {
    let wide = Input::from_rings([square(-T::GREATEST / 2., T::GREATEST / 2.)]).cast::<T>();
    let result = Case::new(Region, wide, f64::MAX, ROUND).judged().cast::<f64>();
    assert_eq!(result.points[..4], square(-T::GREATEST, T::GREATEST));
}

for_both_scalars!(
    a_frame_has_the_area_of_its_joins,
    paths_end_as_strokes_do,
    a_vast_distance_fills_the_scalar_and_no_more,
);

#[test]
fn an_inset_past_the_middle_does_not_turn_inside_out() {
    for (count, options) in
        [3, 5, 8, 100].into_iter().flat_map(|n| [ROUND, MITER, BEVEL].map(|o| (n, o)))
    {
        let apothem = (PI / count as f64).cos();
        for (share, polygons) in [(0.99, 1), (1.01, 0), (1.2, 0), (1.9, 0), (30., 0)] {
            let case = Case::new(Region, circle(count, |_| 1.), -share * apothem, options);
            assert_eq!(parts(&case.judged()), [polygons, 0], "{case:?}");
        }
    }
}

#[test]
fn cut_joins_keep_the_clearance_of_a_spike() {
    let spike = Input::<f64>::from_rings([[[0., -1e4], [1e5, 0.], [0., 1e4]]]);
    for (options, clearance) in [(MITER, 1e3 / 101f64.sqrt()), (SQUARE, 1e3), (CLIP, 3e3)] {
        let result = Case::new(Region, spike.clone(), 1e3, options).judged();
        let tip = result.points.iter().map(|point| point[0]).fold(0., f64::max);
        assert_near(tip - 1e5, clearance, 1e-12);
    }
}

#[test]
fn arcs_follow_the_step_or_the_tolerance() {
    let corners = |distance: f64, options| {
        Case::new(Region, Input::from_rings([square(0., 5.)]), distance, options)
            .judged()
            .points
            .len()
            - 1
    };
    assert_eq!([ROUND, ROUND.with_round_step(9.)].map(|options| corners(100., options)), [36, 8]);
    // Four chords to a quarter circle of radius 100 lie 1.92 inside it, and five lie 1.23.
    let by_tolerance = |tolerance| corners(100., ROUND.with_arc_tolerance(tolerance));
    assert_eq!([1.93, 1.91, 1e9, 1e-30].map(by_tolerance), [20, 24, 8, 4 * 1572]);
    assert_eq!(corners(1., ROUND.with_arc_tolerance(1.93)), 8);
}

/// Crossings stand in for time. The plain raw curves of these cross some ten million times.
#[test]
fn far_distances_meet_few_crossings() {
    let mut context = Context::new();
    context.set_limits(Limits::DEFAULT.with_max_intersections(20_000));
    // The thin rectangles of long spikes may truly cross quadratically often, unless joins are round.
    for (options, height, share) in [(ROUND, 0.024, 0.01), (MITER, 0.0002, 0.2)] {
        let rough = circle(10_000, |at| 1. + height * (at * at % 13) as f64 / 12.);
        let band = (1.7 + height).powi(2) - 0.09;
        for (subject, distance, wanted) in
            [(Region, 2., (3. + height).powi(2)), (Region, -0.7, 0.09), (Paths, 0.7, band)]
        {
            let result = Case::new(subject, rough.clone(), distance, options).outline(&mut context);
            assert_near(area(&result), PI * wanted, share);
        }
    }
}

/// Reports of progress come after a fixed amount of work, and so stand in for time.
#[test]
fn a_noisy_series_takes_little_work() {
    let reports = |count: u32, repeats: u32, angle: f64, distance: f64| {
        let (heard, mut context) = (Arc::new(AtomicUsize::new(0)), Context::new());
        let (counter, mut random) = (Arc::clone(&heard), cases::random(1));
        context.set_progress(Some(Box::new(move |_, _| {
            counter.fetch_add(1, Ordering::Relaxed);
            true
        })));
        let time = |at: u32| f64::from(at / repeats * repeats) * 100. / f64::from(count);
        let path = Vec::from_iter((0..count).map(|at| [time(at), random.random_range(-3.0..3.0)]));
        let input = turned::<f64>(&Input::from_rings([path]), angle);
        assert_eq!(parts(&Case::new(Paths, input, distance, ROUND).outline(&mut context)), [1, 0]);
        heard.load(Ordering::Relaxed)
    };
    for (repeats, angle) in [(1, 0.), (5, 0.), (1, 0.5)] {
        // Sweeping the loops at its inner corners would take some fifty.
        let heard = reports(10_000, repeats, angle, 1.);
        assert!(heard <= 10, "{heard} reports");
    }
}

pub(super) fn join_named(name: &serde_json::Value) -> Join {
    match name.as_str() {
        None | Some("round") => Join::Round,
        Some("miter") => Join::Miter,
        Some("square") => Join::Square,
        Some("miter_clip") => Join::MiterClip,
        Some(other) => panic!("{other} is no join"),
    }
}

#[test]
fn reported_cases_come_out_right() {
    for case in corpus::cases("offset") {
        let (given, name) = (&case["options"], case["name"].as_str().unwrap());
        let options = ROUND
            .with_join(join_named(&given["join"]))
            .with_cap(if given["cap"] == "butt" { Cap::Butt } else { Cap::Round })
            .with_miter_limit(given["miter_limit"].as_f64().unwrap_or(ROUND.miter_limit));
        let (subject, key) =
            if case["paths"].is_null() { (Region, "rings") } else { (Paths, "paths") };
        let input = Input::<f64>::from_rings(corpus::rings(&case[key]));
        let distance = given["distance"].as_f64().unwrap();
        Case::new(subject, input.cast::<f32>(), distance, options).judged();
        let result = Case::new(subject, input, distance, options).judged();
        if let Some(wanted) = case["expected_area"].as_f64() {
            assert_near(area(&result), wanted, if distance < 0. { 1e-9 } else { 0.005 });
        }
        let (must, [polygons, holes]) = (case["must"].as_str().unwrap(), parts(&result));
        assert_eq!(polygons, usize::from(must != "empty"), "{name}");
        assert!(!must.contains("without holes") || holes == 0, "{name}");
        assert!(!must.contains("area 64") || (area(&result) - 64.).abs() < 1e-12, "{name}");
        if must.contains("900 + 200 * sqrt(2)") {
            assert_near(area(&result), 900. + 200. * 2f64.sqrt(), 1e-14);
        }
    }
}

#[test]
fn the_jts_suite_agrees() {
    for case in suites::cases("jts-buffer") {
        let (subject, input) = match &case["lines"] {
            serde_json::Value::Null => (Region, suites::polygons::<f64>(&case["polygons"])),
            lines => (Paths, suites::shape(lines)),
        };
        let step = FRAC_PI_2 / case["quadrant_segments"].as_f64().unwrap();
        // Its miter limit is 5, and it closes a line that returns to its start.
        let options = ROUND
            .with_join(join_named(&case["join"]))
            .with_round_step(step)
            .with_miter_limit(5.)
            .with_closure(Closure::Auto);
        let distance = case["distance"].as_f64().unwrap();
        let mut ours = Case::new(subject, input, distance, options);
        let mut result = ours.judged();
        // It takes a ring without area for a line. To us that is no region.
        if distance > 0. && result.points.is_empty() {
            ours.subject = Paths;
            result = ours.judged();
        }
        // Both place their chords as they like, and JTS simplifies its input by 1% of the distance.
        let rim: f64 = result.edges().iter().map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
        let slack = rim * distance.abs() * (1.01 - (step / 2.).cos());
        let (found, wanted) = (area(&result), case["area"].as_f64().unwrap());
        assert!((found - wanted).abs() <= slack + 1e-9 * wanted, "{}: {found}", case["name"]);
        let counts = ["parts", "holes"].map(|key| case[key].as_u64().unwrap() as usize);
        assert_eq!(parts(&result), counts, "{}", case["name"]);
    }
}
