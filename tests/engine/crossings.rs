//! Many crossings: of edges that nearly coincide, of whole points, and of repeated patterns.

use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::{
    BooleanOp, Context, FillOptions, FillRule, Intersection, Limits, Mesh, OffsetOptions,
    intersect_segments,
};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::{
    Input, OPS, RULES, Real, count_reports, crowds, for_both_scalars, oracle, paths, patterns,
};

use crate::jobs::boolean::Case;

fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    *items.choose(random).unwrap()
}

/// All rings are filled as one shape, and each shape is an operand.
fn check<T: Real>(
    context: &mut Context,
    (input, rule, op): &(Input<T>, FillRule, BooleanOp),
) -> Result<(), String> {
    let (shape, mut mesh) = (crowds::as_one_shape(input), Mesh::new());
    let options = FillOptions::DEFAULT.with_fill_rule(*rule);
    context.fill(&shape.shapes(), &options, &mut mesh).map_err(|error| error.to_string())?;
    oracle::check_fill(&shape, *rule, &mesh)?;
    let mut case = Case::new(*op, input.clone());
    case.options = case.options.with_fill_rule(*rule);
    Ok(oracle::check_boolean(&case.region(), false, &case.run(context)?)?)
}

fn check_all<T: Real>(count: u64, mut context: Context, make: impl Fn(&mut Random) -> Input<T>) {
    let make = |random: &mut Random| (make(random), pick(random, &RULES), pick(random, &OPS));
    for_all(count, make, |case| check(&mut context, case));
}

/// A ring that goes to and fro near a line, at times with a corner far off; and one across it.
fn folded<T: Real>(random: &mut Random, points: usize) -> Input<T> {
    let (slope, noise) =
        (pick(random, &[0., 1e-9, 0.7, 1., -1., 30.]), pick(random, &[0, 0, 1, 3]));
    let mut ring = Vec::from_iter((0..points).map(|_| {
        let x = T::nearest(random.random_range(0.0..1.0)).into();
        [x, slope * x + 0.1].map(|at| T::nearest(at).nudge(random.random_range(-noise..=noise)))
    }));
    for _ in 0..random.random_range(0..3) {
        ring.insert(random.random_range(0..points), [random.random(), -0.5].map(T::nearest));
    }
    let mut input = Input::from_rings([ring]);
    input.push([[[0.3, -1.], [0.6, -1.], [0.4, 1.]].map(|point| point.map(T::nearest))]);
    input
}

fn short_folds_are_snapped<T: Real>() {
    check_all(150, paths::context(paths::snap_rounding()), |random| {
        let points = random.random_range(6..24);
        folded::<T>(random, points)
    });
}

fn long_folds_are_snapped_early<T: Real>() {
    check_all(10, Context::new(), |random| folded::<T>(random, 100));
}

/// The plate, and the same shrunk and grown again.
fn plates<T: Real>(holes: usize, radians: f64) -> Input<T> {
    let mut input = patterns::turned(&patterns::plate(holes), radians).cast::<T>();
    let mut copy = input.clone();
    for distance in [-100., 100.] {
        let (rows, mut result) = (copy.shapes().into(), trisweep::MultiPolygons::new());
        Context::new().offset(&rows, &[distance], &OffsetOptions::DEFAULT, &mut result).unwrap();
        copy = Input::from(result.polygons());
    }
    input.append(&copy);
    input
}

fn borders_that_nearly_coincide<T: Real>() {
    check_all(3, Context::new(), |random| plates::<T>(5, pick(random, &[0., 0.7])));
}

fn a_circle_that_is_run_many_times<T: Real>() {
    check_all(2, Context::new(), |random| {
        patterns::turned(&patterns::laps(6), random.random()).cast::<T>()
    });
}

/// The queue is long enough for a calendar, and the lattice may be too fine for rounding to be safe.
fn rings_of_whole_points<T: Real>() {
    check_all(8, Context::new(), |random| {
        let (size, start) = (pick(random, &[12, 800, 4000, 1 << 16]), pick(random, &[0, -500]));
        let mut input = Input::<f64>::default();
        for _ in 0..2 {
            let mut point = || [0, 1].map(|_| f64::from(start + random.random_range(0..size)));
            input.push([Vec::from_iter((0..120).map(|_| point()))]);
        }
        input.cast::<T>()
    });
}

fn squares_and_bars<T: Real>() {
    check_all(12, Context::new(), |random| {
        let squares = [patterns::squares(0., 20., 9), patterns::squares(15., 20., 8)];
        let sides = [squares, patterns::net(20), patterns::frames(10)];
        let mut input = Input::default();
        sides[random.random_range(0..3)].iter().for_each(|side| {
            input.append(&crowds::as_one_shape(side));
        });
        patterns::turned(&input, pick(random, &[0., 0., 0.7])).cast::<T>()
    });
}

for_both_scalars!(
    short_folds_are_snapped,
    long_folds_are_snapped_early,
    borders_that_nearly_coincide,
    a_circle_that_is_run_many_times,
    rings_of_whole_points,
    squares_and_bars,
);

/// A sample shows that few edges are shared, so the sweep meets those that are.
#[test]
fn a_large_layer_has_one_shared_border() {
    let mut input = patterns::squares(0., 10., 165);
    input.append(&patterns::squares(0., 10., 1).map(|[x, y]| [x - 10., y]));
    let union = Case::new(BooleanOp::Union, input).run(&mut Context::new()).unwrap();
    assert_eq!((union.shape_count(), union.points.len()), (165 * 165, 5 * 165 * 165));
}

#[test]
fn crossings_of_whole_points_are_rounded_to_nearest() {
    let make = |random: &mut Random| {
        let size = 1 << random.random_range(2..27);
        [0; 4].map(|_| [0; 2].map(|_| f64::from(random.random_range(-size..size))))
    };
    let (mut context, mut mesh) = (Context::new(), Mesh::new());
    for_all(3000, make, |ring @ &[a, b, c, d]| {
        context
            .fill(&Input::from_rings([ring]).shapes(), &FillOptions::DEFAULT, &mut mesh)
            .unwrap();
        match intersect_segments([a, b], [c, d], trisweep::Tolerance::default()) {
            Some(Intersection::Cross(point)) if !mesh.points().contains(&point) => {
                Err(format!("{point:?} is not among {:?}", mesh.points()))
            }
            _ => Ok(()),
        }
    });
}

fn reports_of_fill(input: &Input<f64>) -> usize {
    let (options, mut mesh) = (FillOptions::DEFAULT, Mesh::new());
    count_reports(|context| context.fill(&input.shapes(), &options, &mut mesh).unwrap())
}

#[test]
fn a_ring_along_a_diagonal_is_filled_in_linear_time() {
    let [small, large] = [5000, 20_000].map(|n| reports_of_fill(&patterns::along_diagonal(n)));
    assert!(large <= 8 * small && large < 40, "{small} reports, then {large}");
}

#[test]
fn laps_are_snapped_before_their_crossings_are_found() {
    let reports = reports_of_fill(&patterns::laps(10));
    assert!(reports < 10, "{reports} reports");
}

#[test]
fn crossings_that_are_left_after_early_snapping_count_against_the_limit() {
    let mut input = patterns::along_diagonal(300);
    input.append(&patterns::random_ring(200, 1).map(|[x, y]| [x / 800., y / 600. - 1.]));
    input.append(&patterns::random_ring(200, 2).map(|[x, y]| [x / 800., y / 600. + 1.]));
    let mut context = Context::new();
    context.set_limits(Limits::DEFAULT.with_max_intersections(2000));
    let shape = crowds::as_one_shape(&input);
    assert!(context.fill(&shape.shapes(), &FillOptions::DEFAULT, &mut Mesh::new()).is_err());
}

#[test]
fn turned_strips_are_swept_about_as_often_as_level_ones() {
    let [level, turned] = [0., 0.7].map(|radians| {
        let strips = patterns::turned(&patterns::strips(40_000), radians);
        count_reports(|context| drop(Case::new(BooleanOp::Union, strips).run(context).unwrap()))
    });
    assert!(turned <= 3 * level, "{level} reports, then {turned}");
}

/// Their corners nearly touch long slanted edges, which rounding must search for.
fn turned_frames(count: usize, radians: f64) -> Input<f64> {
    let [mut input, upright] = patterns::frames(count).map(|side| crowds::as_one_shape(&side));
    input.append(&upright);
    patterns::turned(&input, radians)
}

#[test]
fn turned_frames_are_rounded() {
    for tuning in [paths::one_rounding_pass(), paths::snap_rounding()] {
        check_all(10, paths::context(tuning), |random| turned_frames(24, random.random()));
        check_all(10, paths::context(tuning), |random| {
            turned_frames(24, random.random()).cast::<f32>()
        });
    }
}

#[test]
fn turned_frames_are_rounded_in_linear_time() {
    let [small, large] = [500, 2000].map(|count| {
        let case = Case::new(BooleanOp::Xor, turned_frames(count, 0.7));
        count_reports(|context| drop(case.run(context).unwrap()))
    });
    assert!(large <= 8 * small, "{small} reports, then {large}");
}
