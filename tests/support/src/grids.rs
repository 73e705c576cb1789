//! Grids that are made to hurt, and rows that do not overlap.

use rand::Rng;
use trisweep::{Context, FillOptions, FillRule, Mesh};

use crate::cases::Random;
use crate::columns::Column;
use crate::generate::{self, pick};
use crate::{Input, Real, Ring};

fn largest<T: Real>(input: &Input<T>) -> f64 {
    input.points.as_flattened().iter().fold(0., |most, &value| value.into().abs().max(most))
}

/// Shrinks an input that is next to overflow, so that a grid has room past it.
pub fn with_room<T: Real>(input: Input<T>) -> Input<T> {
    if largest(&input) < T::GREATEST / 8. {
        return input;
    }
    let shrunk = |value: f64| if value.abs() > 1. { value / 16. } else { value };
    input.map(|point| point.map(shrunk))
}

/// A grid that the scalar holds at an input that has room: from a few ulps to more than its size.
/// Some put its points half way between two values.
pub fn for_input<T: Real>(random: &mut Random, input: &Input<T>) -> f64 {
    let size = largest(input).max(T::LEAST_NORMAL);
    let spread = |axis: usize| {
        let values = input.points.iter().map(|point| point[axis].into());
        values.clone().fold(-size, f64::max) - values.fold(size, f64::min)
    };
    let finest = 2.6 * T::EPSILON * size;
    let about = match random.random_range(0..8) {
        0 => finest * random.random_range(1.0..4.0),
        1 => finest * (size / finest).powf(random.random()),
        _ => spread(0).max(spread(1)) * random.random_range(-7.0..0.5f64).exp2(),
    };
    let about = about.clamp(finest, 2. * size);
    let grid = match random.random_range(0..6) {
        0 | 1 => about.log2().round().exp2(),
        2 | 3 => 10f64.powi(about.log10().round() as i32) * pick(random, &[1., 1., 2., 5.]),
        4 if about < 1. => 1. / (1. / about).round(),
        _ => about,
    };
    if (finest..=2. * size).contains(&grid) { grid } else { about }
        .max(4. * T::EPSILON * T::LEAST_NORMAL)
}

/// Cuts a convex ring between the middles of two edges, again and again. So corners lie inside edges.
fn dissect(random: &mut Random, ring: Ring<f64>, depth: u32, parts: &mut Vec<Ring<f64>>) {
    if depth == 0 || random.random_ratio(1, 6) {
        return parts.push(ring);
    }
    let count = ring.len();
    let first = random.random_range(0..count - 1);
    let second = random.random_range(first + 1..count);
    let middle =
        |at: usize| [0, 1].map(|axis| (ring[at][axis] + ring[(at + 1) % count][axis]) / 2.);
    let (from, to) = ([middle(first)], [middle(second)]);
    let inner = [&from, &ring[first + 1..=second], &to].concat();
    let outer = [&ring[..=first], &from, &to, &ring[second + 1..]].concat();
    [inner, outer].into_iter().for_each(|part| dissect(random, part, depth - 1, parts));
}

/// Deals some of the parts out to a few rows.
fn deal<T: Real>(random: &mut Random, parts: impl Iterator<Item = Ring<T>>) -> Column<T> {
    let mut rows = vec![Input::default(); random.random_range(2..7)];
    let has_gaps = usize::from(random.random_ratio(1, 3));
    for part in parts {
        let row = random.random_range(0..rows.len() + has_gaps);
        rows.get_mut(row).into_iter().for_each(|row| row.push([&part]));
    }
    Column::of(rows)
}

/// Rows that do not overlap under the even-odd rule, and have room. They need not be valid.
pub fn rows_apart<T: Real>(random: &mut Random) -> Column<T> {
    let shape = with_room(generate::any_hurtful::<T>(random, 1));
    match random.random_range(0..3) {
        0 => {
            let [x, y] = [0, 1].map(|_| pick(random, &[0., 0., -5., 1000.]));
            let [width, height, slant] =
                [3, 3, 0].map(|least| f64::from(random.random_range(least..20)));
            let whole =
                vec![[x, y], [x + width, y], [x + width + slant, y + height], [x, y + height]];
            let (mut parts, depth) = (Vec::new(), random.random_range(1..5));
            dissect(random, whole, depth, &mut parts);
            deal(
                random,
                parts.iter().map(|part| part.iter().map(|at| at.map(T::nearest)).collect()),
            )
        }
        1 => {
            let (mut mesh, options) =
                (Mesh::new(), FillOptions::DEFAULT.with_fill_rule(FillRule::NonZero));
            Context::new().fill(&shape.shapes(), &options, &mut mesh).expect("it is finite");
            let corners =
                |triangle: &[u32; 3]| triangle.map(|at| mesh.points()[at as usize]).to_vec();
            deal(random, mesh.triangles().iter().take(24).map(corners))
        }
        _ => {
            // A shape, and the rest of its box.
            let [[left, right], [bottom, top]] = [0, 1].map(|axis| {
                let values = shape.points.iter().map(|point| point[axis].into());
                [f64::min, f64::max].map(|of| T::nearest(values.clone().reduce(of).unwrap_or(0.)))
            });
            let frame = [[left, bottom], [right, bottom], [right, top], [left, top]];
            let rest = Input::from_rings(shape.rings(0).chain([&frame[..]]));
            Column::of([shape, rest])
        }
    }
}
