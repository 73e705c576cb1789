//! Results have no edges that are a few ulps long.

use std::f64::consts::TAU;

use rand::Rng;
use trisweep::{Cap, Join, OffsetOptions};
use trisweep_support::cases::{Random, for_all};
use trisweep_support::oracle::Subject::{Paths, Region};
use trisweep_support::{Input, Real, for_both_scalars};

use super::chains::turned;
use super::contract::pick;
use super::known::{circle, square};
use super::{Case, parts};

const JOINS: [Join; 5] = [Join::Round, Join::Miter, Join::Bevel, Join::Square, Join::MiterClip];

/// The judged result, unless it has an edge within half of the contract's slack.
fn without_short_edges<T: Real>(case: &Case<T>) -> Result<Input<T>, String> {
    let (result, given) = (case.judged(), case.input.cast::<f64>());
    let largest = given.points.as_flattened().iter().fold(0., |most, value| value.abs().max(most));
    let least = 4. * T::EPSILON * (largest + case.distance.abs());
    let wide = result.cast::<f64>();
    let rings = (0..wide.shape_count()).flat_map(|shape| wide.rings(shape));
    let is_short = |edge: &&[[f64; 2]]| {
        (edge[0][0] - edge[1][0]).hypot(edge[0][1] - edge[1][1]) < 0.99 * least
    };
    let short = rings.flat_map(|ring| ring.windows(2)).find(is_short);
    short.map_or(Ok(result), |edge| Err(format!("{edge:?} is short")))
}

/// Once it is turned, each point on a side is a corner of an ulp or so.
fn points_along_slanted_sides_give_none<T: Real>() {
    let make = |random: &mut Random| {
        let (count, corners) = (random.random_range(2..12), square(0., 10.));
        let point = |at: usize| {
            let ([a, b], share) =
                ([0, 1].map(|to| corners[(at / count + to) % 4]), (at % count) as f64);
            [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share / count as f64)
        };
        let ring = Input::from_rings([Vec::from_iter((0..4 * count).map(point))]);
        let (subject, sign) = pick(random, &[(Region, 1.), (Region, -1.), (Paths, 1.)]);
        let options = OffsetOptions::DEFAULT
            .with_join(pick(random, &JOINS))
            .with_cap(pick(random, &[Cap::Round, Cap::Butt]));
        let distance = sign * random.random_range(0.1..4.0);
        Case::new(subject, turned::<T>(&ring, random.random_range(0.0..TAU)), distance, options)
    };
    for_all(100, make, |case| without_short_edges(case).map(drop));
}

/// On the way back each cut closes, and three sides pass through one point but for rounding.
fn a_way_out_and_back_gives_the_corners_back<T: Real>() {
    let make = |random: &mut Random| {
        let (count, angle) = (random.random_range(4..9), random.random_range(0.0..TAU));
        (turned::<T>(&circle(count, |_| 10.), angle), random.random_range(0.5..3.0))
    };
    for_all(100, make, |(polygon, distance)| {
        let options = OffsetOptions::DEFAULT.with_join(Join::Square);
        let out = without_short_edges(&Case::new(Region, polygon.clone(), *distance, options))?;
        let back = without_short_edges(&Case::new(Region, out, -distance, options))?;
        assert_eq!(back.points.len(), polygon.points.len() + 1);
        Ok(())
    });
}

fn a_line_of_a_few_ulps_stays<T: Real>() {
    let line = Input::from_rings([[[1., 1.], [1.5, 1.]]]).cast::<T>();
    let case = Case::new(Paths, line, 2. * T::EPSILON, OffsetOptions::DEFAULT);
    assert_eq!(parts(&case.judged()), [1, 0]);
}

for_both_scalars!(
    points_along_slanted_sides_give_none,
    a_way_out_and_back_gives_the_corners_back,
    a_line_of_a_few_ulps_stays,
);
