//! Random rows, distances and options.

use std::f64::consts::{PI, TAU};

use rand::Rng;
use rand::seq::IndexedRandom;
use trisweep::{Cap, Closure, Context, FillRule, Join, OffsetOptions, Tuning};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::oracle::{self, Subject};
use trisweep_support::{Input, RULES, Real, for_both_scalars, generate, paths};

use super::Case;
use super::chains::turned;

/// What is offset, and the sign of the distance.
const WAYS: [(Subject, f64); 3] =
    [(Subject::Region, 1.), (Subject::Region, -1.), (Subject::Paths, 1.)];

pub(super) fn pick<V: Copy>(random: &mut Random, items: &[V]) -> V {
    *items.choose(random).unwrap()
}

fn any_options(random: &mut Random) -> OffsetOptions {
    let sharp = pick(random, &[Join::Miter, Join::Bevel, Join::Square, Join::MiterClip]);
    OffsetOptions::DEFAULT
        .with_fill_rule(pick(random, &RULES))
        .with_closure(pick(random, &[Closure::Open, Closure::Closed, Closure::Auto]))
        .with_join(pick(random, &[Join::Round, Join::Round, sharp, sharp, sharp]))
        .with_cap(pick(random, &[Cap::Round, Cap::Round, Cap::Butt, Cap::Square]))
        .with_miter_limit(pick(random, &[3., 3., 0.5, 1., 2f64.sqrt(), 50., f64::INFINITY]))
        .with_round_step(pick(random, &[PI / 16., PI / 16., 0.05, 0.7, 9.]))
}

/// Near the input's size, its edges' length or its ulp, or anywhere at all.
fn any_distance<T: Real>(random: &mut Random, input: &Input<T>) -> f64 {
    let points = input.cast::<f64>().points;
    let [a, b] = [0; 2].map(|_| points.choose(random).copied().unwrap_or([1.; 2]));
    let size = (a[0] / 2. - b[0] / 2.).abs().max((a[1] / 2. - b[1] / 2.).abs());
    let ulp = a[0].abs().max(a[1].abs()).max(T::LEAST_NORMAL) * T::EPSILON;
    let distance = match random.random_range(0..16) {
        0 => random.random_range(-1074.0..1024f64).exp2(),
        1 => T::GREATEST * pick(random, &[0.3, 1.]),
        2 | 3 => ulp * random.random_range(-3.0..10f64).exp2(),
        4 | 5 => pick(random, &[0.1, 0.5, 1., 2.]),
        6 | 7 => size * pick(random, &[0.5, 1., 2.]),
        8 => size * random.random_range(0.0..60f64).exp2(),
        _ => size * random.random_range(-7.0..3f64).exp2(),
    };
    distance.min(f64::MAX)
}

fn any_case<T: Real>(random: &mut Random, input: Input<T>) -> Case<T> {
    let distance = any_distance(random, &input);
    let (subject, sign) = pick(random, &WAYS);
    let mut options = any_options(random);
    if random.random_ratio(1, 8) {
        options.arc_tolerance = distance * pick(random, &[0.001, 0.1, 5.]);
    }
    Case::new(subject, input, sign * distance, options)
}

/// A coast with bays and capes of all sizes, which may cross itself, and may lie on a grid.
pub(super) fn coast<T: Real>(random: &mut Random) -> Input<T> {
    let mut ring: Vec<_> =
        (0..4).map(|at| f64::from(at) * TAU / 4.).map(|a| [40. * a.cos(), 40. * a.sin()]).collect();
    let roughness = pick(random, &[0.02, 0.2, 0.4, 0.6]);
    for _ in 0..random.random_range(2..7) {
        let edges = Input::from_rings([&ring]).edges();
        let split = |[a, b]: [[f64; 2]; 2]| {
            let bulge = random.random_range(-roughness..roughness);
            [
                a,
                [
                    (a[0] + b[0]) / 2. + bulge * (a[1] - b[1]),
                    (a[1] + b[1]) / 2. + bulge * (b[0] - a[0]),
                ],
            ]
        };
        ring = edges.into_iter().flat_map(split).collect();
    }
    let is_on_grid = random.random_ratio(1, 3);
    Input::from_rings([ring]).map(|point| if is_on_grid { point.map(f64::round) } else { point })
}

fn hurtful<T: Real>(random: &mut Random) -> Case<T> {
    let count = pick(random, &[1, 1, 1, 2, 3]);
    let input = generate::any_hurtful(random, count);
    any_case(random, input)
}

fn tame<T: Real>(random: &mut Random) -> Case<T> {
    let input = if random.random() { coast(random) } else { generate::tame(random) };
    any_case(random, input)
}

/// A path that turns so little that the sides of its rectangles are a few ulps apart.
fn nearly_straight<T: Real>(random: &mut Random) -> Case<T> {
    let any = random.random_range(0.0..TAU);
    let eighths = f64::from(random.random_range(0..8)) * TAU / 8.;
    let (y, x) = pick(random, &[any, eighths, eighths, 0.5f64.atan()]).sin_cos();
    let (start, step) = (random.random_range(2.5..3.5), random.random_range(0.001..0.02));
    let near = T::EPSILON * random.random_range(6.0..10f64).exp2();
    let far = step * random.random_range(-2.0..2f64).exp2();
    let distance = pick(random, &[near, far]);
    let sway = 4. * T::EPSILON * (step / distance).max(1.);
    let path = (0..random.random_range(3..24)).map(|at| {
        [x, y].map(|part| start + part * f64::from(at) * step + random.random_range(-sway..sway))
    });
    let mut ring = Vec::from_iter(path);
    let (subject, sign) = pick(random, &WAYS);
    if subject == Subject::Region && random.random() {
        ring.push([start - 0.4 * y, start + 0.4 * x]);
    }
    let input = Input::from_rings([ring]).cast();
    Case::new(subject, input, sign * distance, any_options(random))
}

/// A noisy series, along a line or round a circle. It may repeat times, and its valleys may overhang
/// and hide holes.
fn series<T: Real>(random: &mut Random) -> Case<T> {
    let (count, height) = (random.random_range(5..80), random.random_range(0.0..7f64).exp2());
    let (lean, bend) =
        (pick(random, &[0., 0., 0., 0.45, 3.]), pick(random, &[0., 0., 0., 0.01, -0.005]));
    let (is_whole, shear) = (random.random_ratio(1, 4), pick(random, &[0., 0., 0.3]));
    let (repeats, way) = (pick(random, &[1, 1, 3, 7]), pick(random, &[1, -1]));
    let mut point = |at: i32| {
        let y = height * random.random_range(-1.0..1f64).powi(pick(random, &[1, 5]));
        let y = if is_whole { y.round() } else { y };
        let x =
            f64::from(way * at / repeats) + lean * random.random_range(-1.0..1.0) + shear * y.abs();
        let (sine, cosine) = f64::sin_cos(x * bend);
        if bend == 0. { [x, y] } else { [sine, cosine].map(|part| part * (y + bend.recip())) }
    };
    let mut ring = Vec::from_iter((0..count).map(&mut point));
    let (subject, sign) = pick(random, &WAYS);
    if subject == Subject::Region {
        let ends = [ring[ring.len() - 1], ring[0]];
        ring.extend(ends.map(|[x, y]| [x, y - 3. * height]));
    }
    let (any, angle) = (random.random_range(-1.0..5f64).exp2(), random.random_range(0.0..TAU));
    let (flat, is_upright) = (Input::from_rings([ring]), random.random());
    let flat = flat.map(|[x, y]| if is_upright { [y, x] } else { [x, y] });
    let input = turned(&flat, pick(random, &[0., 0., angle]));
    let options = OffsetOptions::DEFAULT.with_round_step(pick(random, &[PI / 16., 0.05]));
    Case::new(subject, input, sign * if is_whole { any.ceil() } else { any }, options)
}

fn noisy_series_keep_the_contract<T: Real>() {
    let mut context = Context::new();
    for_all(100, series::<T>, |case| case.judged_by(&mut context).map(drop));
}

fn hurtful_rows_keep_the_contract<T: Real>() {
    let mut context = Context::new();
    for_all(500, hurtful::<T>, |case| case.judged_by(&mut context).map(drop));
}

fn tame_rows_keep_the_contract<T: Real>() {
    let mut context = Context::new();
    for_all(100, tame::<T>, |case| case.judged_by(&mut context).map(drop));
}

/// With or without shortcuts, and in one sum or in pieces, on the given `engine`.
fn any_way(random: &mut Random, engine: fn(&mut Random) -> Tuning) -> Tuning {
    Tuning {
        offset_shortcuts: random.random(),
        offset_crossings: pick(random, &[0, 0, usize::MAX]),
        ..engine(random)
    }
}

fn forced_paths_keep_the_contract<T: Real>() {
    let make = |random: &mut Random| {
        let tuning = any_way(random, paths::mixed);
        (if random.random_ratio(1, 4) { tame::<T>(random) } else { hurtful(random) }, tuning)
    };
    for_all(200, make, |(case, tuning)| case.judged_by(&mut paths::context(*tuning)).map(drop));
}

fn merged_edges_open_no_crack<T: Real>() {
    let make = |random: &mut Random| {
        (nearly_straight::<T>(random), any_way(random, |_| paths::snap_rounding()))
    };
    for_all(200, make, |(case, tuning)| case.judged_by(&mut paths::context(*tuning)).map(drop));
}

fn a_mesh_is_exactly_the_outline<T: Real>() {
    let make = |random: &mut Random| {
        let mut case = if random.random() { tame::<T>(random) } else { hurtful(random) };
        case.options.delaunay = random.random();
        case
    };
    let mut context = Context::new();
    for_all(100, make, |case| {
        let outline = case.outline(&mut context);
        let rings = (0..outline.shape_count()).flat_map(|shape| outline.rings(shape));
        let open = Input::from_rings(rings.map(|ring| &ring[..ring.len() - 1]));
        Ok(oracle::check_fill(&open, FillRule::EvenOdd, &case.mesh(&mut context))?)
    });
}

for_both_scalars!(
    hurtful_rows_keep_the_contract,
    tame_rows_keep_the_contract,
    noisy_series_keep_the_contract,
    forced_paths_keep_the_contract,
    merged_edges_open_no_crack,
    a_mesh_is_exactly_the_outline,
);
