//! Offsets of offsets.

use std::f64::consts::{PI, TAU};

use rand::Rng;
use trisweep::{Context, OffsetOptions};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::oracle::Subject::Region;
use trisweep_support::{Input, Real, corpus, for_both_scalars};

use super::contract::{coast, pick};
use super::known::{assert_near, join_named, square};
use super::{Case, area, parts};

const ROUND: OffsetOptions = OffsetOptions::DEFAULT;
const PASSES: usize = 30;

/// Turns about the origin.
pub(super) fn turned<T: Real>(input: &Input<f64>, angle: f64) -> Input<T> {
    let (sine, cosine) = angle.sin_cos();
    input.map(|[x, y]| [x * cosine - y * sine, x * sine + y * cosine])
}

fn a_square_grown_in_passes_is_the_square_grown_at_once<T: Real>() {
    for angle in [0., 0.3] {
        let start = turned::<T>(&Input::from_rings([square(0., 10.)]), angle);
        let grow = |input, distance| Case::new(Region, input, distance, ROUND).judged();
        let chained = (0..PASSES).fold(start.clone(), |input, _| grow(input, 0.4));
        let direct = grow(start, 12.);
        assert_eq!(chained.points.len(), direct.points.len());
        assert_near(area(&chained), area(&direct), 1000. * T::EPSILON);
    }
}

fn chains_keep_the_contract_and_few_points<T: Real>() {
    let make = |random: &mut Random| {
        let frame = Input::from_rings([square(-40., 40.), square(-9., 5.)]);
        let shape = if random.random_ratio(1, 4) { frame } else { coast(random) };
        let signs = pick(random, &[[1., 1.], [-1., -1.], [1., -1.], [-1., 1.], [1., -0.5]]);
        let size = random.random_range(0.02..0.5);
        let options = ROUND.with_round_step(pick(random, &[PI / 16., PI / 16., 0.1, 0.7]));
        let judged = random.random_range(0..5);
        let input = turned::<T>(&shape, random.random_range(0.0..TAU));
        (input, signs.map(|sign| sign * size), options, judged)
    };
    let context = &mut Context::new();
    for_all(8, make, |(start, distances, options, judged)| {
        let mut case = Case::new(Region, start.clone(), 0., *options);
        for pass in 0..PASSES {
            case.distance = distances[pass % 2];
            // The oracle is quadratic, so each chain shows it other passes.
            case.input = match pass % 5 == *judged {
                true => case.judged_by(context).map_err(|fault| format!("{fault}\n{case:?}"))?,
                false => case.outline(context),
            };
        }
        let sum = (distances[0] + distances[1]) * (PASSES / 2) as f64;
        let distance = if sum == 0. { distances[0] } else { sum };
        let direct = Case::new(Region, start.clone(), distance, *options).outline(context);
        let [chained, direct] = [case.input, direct].map(|result| result.points.len());
        if chained <= 5 * direct { Ok(()) } else { Err(format!("{chained} points, not {direct}")) }
    });
}

for_both_scalars!(
    a_square_grown_in_passes_is_the_square_grown_at_once,
    chains_keep_the_contract_and_few_points,
);

/// The least and greatest distance from points along one outline to another.
fn distances_between(from: &Input<f64>, to: &Input<f64>) -> [f64; 2] {
    let between = |[a, b]: [[f64; 2]; 2], share: f64| [0, 1].map(|i| a[i] + share * (b[i] - a[i]));
    let gap = |[x, y]: [f64; 2], edge @ [a, b]: [[f64; 2]; 2]| {
        let (across, up) = (b[0] - a[0], b[1] - a[1]);
        let share = ((x - a[0]) * across + (y - a[1]) * up) / (across * across + up * up);
        let foot = between(edge, if a == b { 0. } else { share.clamp(0., 1.) });
        (foot[0] - x).hypot(foot[1] - y)
    };
    let (edges, others) = (from.edges(), to.edges());
    let samples = edges.iter().flat_map(|&edge| [0., 0.25, 0.5].map(|share| between(edge, share)));
    samples
        .map(|point| others.iter().map(|&edge| gap(point, edge)).fold(f64::MAX, f64::min))
        .fold([f64::MAX, 0.], |[least, most], gap| [least.min(gap), most.max(gap)])
}

#[test]
fn reported_chains_come_out_right() {
    for case in corpus::cases("chain") {
        let (given, must) = (&case["options"], case["must"].as_str().unwrap());
        let repeated = || vec![given.clone(); given["repeat"].as_u64().unwrap() as usize];
        let mut results = vec![Input::<f64>::from_rings(corpus::rings(&case["rings"]))];
        let mut sum = 0.;
        for step in given["steps"].as_array().cloned().unwrap_or_else(repeated) {
            let options = ROUND
                .with_join(join_named(&step["join"]))
                .with_miter_limit(step["miter_limit"].as_f64().unwrap_or(ROUND.miter_limit));
            let distance = step["distance"].as_f64().unwrap();
            let input = results[results.len() - 1].clone();
            Case::new(Region, input.cast::<f32>(), distance, options).judged();
            let result = Case::new(Region, input, distance, options).judged();
            sum += distance;
            if must.contains("pentagon") {
                let direct = Case::new(Region, results[0].clone(), sum, options).judged();
                assert_eq!(result.points.len(), if results.len() < 16 { 6 } else { 0 });
                assert_near(area(&result), area(&direct), 1e-12);
            } else {
                assert_eq!(parts(&result), [1, 0], "{must}");
            }
            results.push(result);
        }
        for (words, step, [low, high]) in [
            ("between 27.8 and 28.2", 1, [27.8, 28.2]),
            ("0.01 of the distance 0.5", 3, [0.49, 0.51]),
        ] {
            if must.contains(words) {
                let [least, most] = distances_between(&results[results.len() - 1], &results[step]);
                assert!(low <= least && most <= high, "{least} to {most}: {must}");
            }
        }
    }
}
