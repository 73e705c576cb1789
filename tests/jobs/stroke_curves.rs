//! Strokes of curves, against their oracle and against areas that are known.

use std::f64::consts::PI;

use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::{
    Cap, Context, Curves, Join, Limits, Mesh, MultiPolygons, Notation, OffsetOptions, OnError,
    StrokeCurvesOptions, Tuning,
};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::oracle::{Style, TrueStroke, check_valid};
use trisweep_support::{Input, Real, corpus, curves, for_both_scalars, generate, paths};

use super::offset::{area, parts};
use super::path_text::flatten;

pub(crate) const SVG: StrokeCurvesOptions = StrokeCurvesOptions::DEFAULT;
const ROUND: StrokeCurvesOptions = SVG.with_join(Join::Round).with_cap(Cap::Round);
const JOINS: [Join; 5] = [Join::Miter, Join::MiterClip, Join::Round, Join::Bevel, Join::Square];
const CAPS: [Cap; 3] = [Cap::Butt, Cap::Square, Cap::Round];

pub(crate) fn solid(width: f64, tolerance: f64, options: StrokeCurvesOptions) -> Style {
    Style { width, tolerance, dashes: vec![], options }
}

fn dashed(width: f64, dashes: &[f64], options: StrokeCurvesOptions) -> Style {
    Style { dashes: dashes.to_vec(), ..solid(width, 1e-5, options) }
}

fn stroke_with<T: Real>(
    context: &mut Context,
    curves: &Curves<'_, T>,
    Style { width, tolerance, dashes, options }: &Style,
) -> Result<Input<T>, String> {
    let mut rows = MultiPolygons::new();
    let outcome = context.stroke_curves(curves, &[*width], *tolerance, dashes, options, &mut rows);
    outcome.map(|()| rows.polygons().into()).map_err(|error| error.to_string())
}

pub(crate) fn stroke<T: Real>(text: &str, style: &Style) -> Result<Input<T>, String> {
    stroke_with(&mut Context::new(), &Curves::from_text(text), style)
}

/// `count` is that of polygons and of holes.
#[track_caller]
fn assert_stroke(text: &str, style: &Style, wanted: f64, count: [usize; 2]) {
    let result = stroke::<f64>(text, style).unwrap();
    check_valid(&result).unwrap();
    let outline: f64 = result.edges().iter().map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
    let found = area(&result);
    assert!((found - wanted).abs() <= style.tolerance * outline, "{text}: {found}, not {wanted}");
    assert_eq!(parts(&result), count, "{text}");
}

fn any_style(random: &mut Random) -> Style {
    let width = random.random_range(-3.0..4f64);
    let width = if random.random_bool(0.5) { width.round() } else { width }.exp2();
    let options = (SVG.with_join(*JOINS.choose(random).unwrap()))
        .with_cap(*CAPS.choose(random).unwrap())
        .with_miter_limit(*[0.5, 1.3, 4., 20.].choose(random).unwrap())
        .with_dash_offset(random.random_range(-9.0..9.));
    let count = if random.random_bool(0.3) { random.random_range(1..5) } else { 0 };
    let length = |at| if at == 2 { 0. } else { random.random_range(0.5..9.) };
    let dashes = (0..count).map(length).collect();
    Style { width, tolerance: random.random_range(-9.0..-1f64).exp2(), dashes, options }
}

/// A power of two changes no digit, so a stroke at any scale is judged at the scale of 1.
fn strokes_stay_within_the_tolerance<T: Real>() {
    let make = |random: &mut Random| {
        let range = if T::NAME == "f32" { 90 } else { 900 };
        let power = if random.random_bool(0.2) { random.random_range(-range..range) } else { 0 };
        (curves::any(random), any_style(random), 2f64.powi(power), random.random_bool(0.2))
    };
    for_all(150, make, |(paths, style, scale, in_pieces)| {
        let scaled = Style {
            width: style.width * scale,
            tolerance: style.tolerance * scale,
            dashes: style.dashes.iter().map(|length| length * scale).collect(),
            options: style.options.with_dash_offset(style.options.dash_offset * scale),
        };
        let offset_crossings = if *in_pieces { 0 } else { Tuning::default().offset_crossings };
        let mut context = paths::context(Tuning { offset_crossings, ..Tuning::default() });
        let text = curves::text(paths, *scale);
        let result = stroke_with::<T>(&mut context, &Curves::from_text(&text), &scaled)?;
        let verdict =
            TrueStroke::new(paths, style).check(&result.map::<T>(|it| it.map(|v| v / scale)));
        verdict.map_err(|fault| format!("{fault}\n{text}"))
    });
}

/// The points are the hard ones of the other jobs, up to the ends of the scalar's range.
fn any_input_gives_a_valid_region<T: Real>() {
    let make = |random: &mut Random| {
        let mut points = generate::any::<T>(random).points;
        points.truncate(12);
        let size =
            points.as_flattened().iter().map(|&it| it.into().abs()).fold(T::LEAST_NORMAL, f64::max);
        let width = (size * random.random_range(-60.0..4f64).exp2()).min(f64::MAX);
        let options = any_style(random).options;
        (Input::from_rings([points]), solid(width, size.max(width) / 200., options))
    };
    for_all(200, make, |(input, style)| {
        let tags: Vec<_> = (0..input.points.len()).map(|at| u8::from(at % 3 == 0)).collect();
        let curves = Curves::new(Notation::FreeType, &tags, input.shapes());
        Ok(check_valid(&stroke_with(&mut Context::new(), &curves, style)?)?)
    });
}

for_both_scalars!(strokes_stay_within_the_tolerance, any_input_gives_a_valid_region);

#[test]
fn a_close_has_a_join_and_a_line_back_has_none() {
    let thin = &solid(2., 1e-6, SVG);
    assert_stroke("M0 0H10V10H0Z", thin, 80., [1, 1]);
    assert_stroke("M0 0H10V10H0V0", thin, 79., [1, 1]);
    assert_stroke("M.1.3a1 1 0 0 1 6 8a1 1 0 0 1-6-8", thin, 20. * PI, [1, 1]);
    // These steps miss the start by an ulp, which must not count as a line with a direction.
    assert_stroke("M.3 .3h10v10.1h-10v-10.1z", thin, 80.4, [1, 1]);
}

#[test]
fn each_join_has_its_area() {
    let cut = |distance: f64| 1. - (2f64.sqrt() - distance).powi(2);
    let wedges = [0.5, cut(1.2), PI / 4., 0.5, cut(1.)];
    for (join, wedge) in JOINS.into_iter().zip(wedges) {
        let style = solid(2., 1e-6, SVG.with_join(join).with_miter_limit(1.2));
        assert_stroke("M0 0H10V10", &style, 39. + wedge, [1, 0]);
    }
}

#[test]
fn a_bend_tighter_than_the_width_is_what_its_normal_sweeps() {
    let halves = PI / 2. * (47. * 47. + 23. * 23.);
    for join in JOINS {
        let style = &solid(70., 1e-3, SVG.with_join(join));
        assert_stroke("M480 490A12 12 0 0 1 504 490", style, halves, [1, 0]);
        assert_stroke("M0 0A1 1 0 0 1 14.4 19.2", style, halves, [1, 0]);
    }
    for radius in [0.5, 1., 1. + 1e-13] {
        let circle = format!("M{radius} 0A.1 .1 0 0 0 -{radius} 0A.1 .1 0 0 0 {radius} 0Z");
        let disc = stroke::<f64>(&circle, &solid(2., 1e-5, SVG)).unwrap();
        assert!((area(&disc) - PI * (1. + radius) * (1. + radius)).abs() < 2e-4);
        assert!(radius > 1. || parts(&disc) == [1, 0]);
    }
}

#[test]
fn no_crack_opens_where_a_tight_bend_closes_or_dashes_abut() {
    let arc = "A.125 .125 0 0 1 7.00974906784286 6.887648997171664";
    let closed = (format!("M7 7{arc}Z"), solid(4., 0.004, SVG.with_join(Join::Bevel)));
    let abutting = ("M0 0A2 2 0 1 1 1 1".into(), dashed(3., &[1.1, 0.], SVG));
    for (text, style) in [closed, abutting] {
        let ring = stroke::<f64>(&text, &Style { tolerance: 0.004, ..style }).unwrap().points;
        let gap = |three: &[[f64; 2]]| (three[0][0] - three[2][0]).hypot(three[0][1] - three[2][1]);
        let is_flat = |it: &[[f64; 2]]| area(&Input::from_rings([it])).abs() < 1e-12;
        let turns_back = |it: &[[f64; 2]]| {
            gap(it) < gap(&[it[0], it[0], it[1]]).max(gap(&[it[1], it[1], it[2]]))
        };
        assert!(!ring.windows(3).any(|it| is_flat(it) && turns_back(it)), "{text}: {ring:?}");
    }
}

#[test]
fn a_butt_cap_is_square_to_the_tangent_at_any_tolerance() {
    let arch = stroke::<f64>("M0 0C0 50 90 50 90 0", &solid(8., 2., SVG)).unwrap();
    for corner in [[-4., 0.], [4., 0.], [86., 0.], [94., 0.]] {
        assert!(arch.points.contains(&corner), "{arch:?}");
    }
}

#[test]
fn a_subpath_of_no_length_draws_its_caps_alone() {
    for text in ["M3 3Z", "M3 3h0", "M3 3c0 0 0 0 0 0z", "M3 3a1 1 0 0 0 0 0"] {
        for (cap, wanted) in CAPS.into_iter().zip([0., 4., PI]) {
            let style = solid(2., 1e-5, ROUND.with_cap(cap));
            assert_stroke(text, &style, wanted, [usize::from(wanted > 0.), 0]);
        }
    }
    assert_stroke("M3 3M4 4", &solid(2., 1e-5, ROUND), 0., [0, 0]);
    assert_stroke("M3 3h9", &solid(0., 1e-5, ROUND), 0., [0, 0]);
}

#[test]
fn dashes_lie_where_svg_puts_them() {
    let spans = |dashes: &[f64], offset: f64| {
        let row =
            stroke::<f64>("M0 0H10", &dashed(1., dashes, SVG.with_dash_offset(offset))).unwrap();
        row.points.chunks(5).map(|ring| [ring[0][0], ring[1][0]]).collect::<Vec<_>>()
    };
    assert_eq!(spans(&[3.], 0.), [[0., 3.], [6., 9.]]);
    assert_eq!(spans(&[1., 2., 3.], 0.), [[0., 1.], [3., 6.], [7., 9.]]);
    assert_eq!(spans(&[3., 1.], 2.), [[0., 1.], [2., 5.], [6., 9.]]);
    assert_eq!(spans(&[3., 1.], -2.), spans(&[3., 1.], 4002.));
    assert_eq!([spans(&[0., 0.], 1.), spans(&[2., 0.], 0.)], [[[0., 10.]]; 2]);

    assert_stroke("M0 0H10", &dashed(1., &[0., 3.], ROUND), PI, [4, 0]);
    assert_stroke("M0 0H10M0 5H10", &dashed(1., &[4., 9.], SVG), 8., [2, 0]);
    // A dash that ends at a corner has no join there, and one round the start has.
    assert_stroke("M0 0H.3V.3", &dashed(0.02, &[0.1], SVG), 0.006, [3, 0]);
    assert_stroke("M0 0H10V10H0Z", &dashed(2., &[4., 32.], SVG), 16., [1, 0]);
    assert_stroke("M0 0H10V10H0Z", &dashed(2., &[99., 1.], SVG), 80., [1, 1]);
    assert_stroke("M5 0A5 5 0 0 1-5 0A5 5 0 0 1 5 0Z", &dashed(2., &[PI], SVG), 10. * PI, [5, 0]);
}

#[test]
fn the_reported_cases_pass() {
    for case in corpus::cases("curve") {
        let (text, given) = (case["d"].as_str().unwrap(), &case["options"]);
        let number = |name: &str| given[name].as_f64().unwrap();
        let options = if given["cap"] == "round" { ROUND } else { SVG };
        let style = || Style {
            dashes: given["dashes"]
                .as_array()
                .into_iter()
                .flatten()
                .flat_map(|it| it.as_f64())
                .collect(),
            ..solid(number("width"), number("tolerance"), options)
        };
        let chords = flatten::<f64>(text, number("tolerance")).unwrap();
        match case["source"].as_str().unwrap() {
            "linebender/vello#1063" => assert_stroke(text, &style(), 1525., [1, 0]),
            "linebender/kurbo#313" => assert_stroke(text, &style(), 51.353, [1, 0]),
            "linebender/kurbo#482" => assert_stroke(text, &style(), 5735., [1, 0]),
            "regebro/svg.path#53" => assert!((area(&chords).abs() - 1472.62).abs() < 0.1),
            "fontello/svgpath#18" => assert_eq!(chords.points, [[0., 0.], [10., 10.]]),
            other => panic!("nothing checks {other}"),
        }
    }
}

#[test]
fn bad_arguments_are_named_and_vast_results_refused() {
    let limit = "more points than the limit max_points (536870912)";
    let refusals = [
        (solid(-1., 1., SVG), "the width is -1.0, but must be finite and not negative".into()),
        (solid(1., 0., SVG), "tolerance is 0.0, but must be positive".into()),
        (
            solid(1., 1., SVG.with_miter_limit(0.)),
            "miter_limit is 0.0, but must be positive".into(),
        ),
        (
            solid(1., 1., SVG.with_dash_offset(f64::NAN)),
            "dash_offset is NaN, but must be finite".into(),
        ),
        (
            dashed(1., &[1., -1.], SVG),
            "dashes[1] is -1.0, but must be finite and not negative".into(),
        ),
        (
            dashed(1., &[f64::NAN], SVG),
            "dashes[0] is NaN, but must be finite and not negative".into(),
        ),
        (dashed(1., &[1e-9], SVG), format!("shape 0: the dashes give {limit}")),
        (dashed(1., &[0., 5e-324], SVG), format!("shape 0: the dashes give {limit}")),
        (solid(1., 1e-300, ROUND), format!("shape 0: a tolerance of 1e-300 gives {limit}")),
    ];
    for (style, message) in refusals {
        assert_eq!(stroke::<f64>("M0 0H9V9", &style), Err(message));
    }
    let mut context = Context::new();
    context.set_limits(Limits::DEFAULT.with_max_points(5));
    let outcome =
        stroke_with::<f64>(&mut context, &Curves::from_text("M0 0H9V9"), &solid(1., 1., SVG));
    assert!(outcome.unwrap_err().ends_with("max_points (5)"));
}

#[test]
fn a_batch_has_the_bytes_of_its_shapes_and_feeds_other_jobs() {
    let random = &mut trisweep_support::cases::random(1);
    let mut texts: Vec<_> = (0..40).map(|_| curves::text(&curves::any(random), 1.)).collect();
    let mut widths: Vec<_> = (0..40).map(|_| random.random_range(0.1..2.)).collect();
    (texts[7], widths[9]) = ("M0 0h1 oops".into(), f64::NAN);
    let offsets: Vec<_> = (0..=40).map(|count| texts[..count].concat().len() as u32).collect();
    let all = texts.concat();
    let curves = &Curves::<f64>::from_text(&all).with_verb_offsets(&offsets);

    let mut context = paths::context(paths::eager_threads());
    context.set_threads(3);
    context.set_on_error(OnError::Skip);
    let (mut rows, mut mesh, mut grown) = (MultiPolygons::new(), Mesh::new(), MultiPolygons::new());
    context.stroke_curves_mesh(curves, &widths, 0.01, &[], &ROUND, &mut mesh).unwrap();
    context.stroke_curves(curves, &widths, 0.01, &[], &ROUND, &mut rows).unwrap();
    assert_eq!(context.skipped(), [7, 9]);
    context.offset(&rows.rows(), &[-0.04], &OffsetOptions::DEFAULT, &mut grown).unwrap();

    let row_of = |rows: &MultiPolygons<f64>, row| {
        let mut own = Input::default();
        rows.shape_range(row).for_each(|shape| own.push(rows.polygons().rings(shape)));
        own
    };
    for (row, own) in mesh.triangle_offsets().windows(2).enumerate() {
        let alone = stroke(&texts[row], &solid(widths[row], 0.01, ROUND)).unwrap_or_default();
        assert_eq!(row_of(&rows, row), alone);
        check_valid(&row_of(&grown, row)).unwrap();
        let triangles = mesh.triangles()[own[0] as usize..own[1] as usize].iter();
        let rings = triangles.map(|corners| corners.map(|at| mesh.points()[at as usize]));
        assert!((area(&Input::from_rings(rings)) - area(&alone)).abs() < 1e-9);
    }
}
