//! Small random piles and knots, for the property tests.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::cases::Random;
use crate::generate::pick;
use crate::workloads::{blob, mosaic};
use crate::{Input, Real, Ring, piles};

fn any_knot(random: &mut Random, start: [f64; 2]) -> Input<f64> {
    let anyhow = random.random_range(0.0..360.0);
    let degrees = pick(random, &[30., 45., 1e-3, anyhow, anyhow, anyhow]);
    piles::knot(random.random_range(2..=20), degrees, start, random.random())
}

/// Shapes apart from each other, within 1 of the origin. Their coordinates have bits that any
/// grid fitted to larger ones would round away.
fn bystanders(random: &mut Random) -> Input<f64> {
    let (mut input, scale) = (Input::default(), pick(random, &[0.1, 0.1, 0.01, 1e-3]));
    for at in 0..random.random_range(1..4) {
        let size = random.random_range(3..12);
        input.push([blob(random, [3. * scale * f64::from(at), 0.], scale, size, 0.3)]);
    }
    input
}

/// The shapes in any order, each running either way.
fn shuffled<T: Real>(random: &mut Random, input: &Input<f64>) -> Input<T> {
    let mut order: Vec<usize> = (0..input.shape_count()).collect();
    if random.random() {
        order.shuffle(random);
    }
    let (mut result, reversed) = (Input::default(), pick(random, &[0., 0., 0.3, 1.]));
    for shape in order {
        let mut rings: Vec<Ring<f64>> = input.rings(shape).map(<[_]>::to_vec).collect();
        if random.random_bool(reversed) {
            rings.iter_mut().for_each(|ring| ring.reverse());
        }
        result.push(rings);
    }
    result.cast()
}

/// A knot, and shapes that rule 7 keeps in place. At times a coast runs from them to the knot.
pub fn knot<T: Real>(random: &mut Random) -> Input<T> {
    let mut input = bystanders(random);
    let mut start = [0, 1].map(|_| random.random_range(4.0..40.0) * pick(random, &[1., -1.]));
    if random.random_ratio(1, 3) {
        let size = random.random_range(8..60);
        let coast = blob(random, [0.; 2], 8., size, 0.5);
        start = pick(random, &coast).map(|value| value - random.random_range(0.0..0.5));
        input.push([coast]);
    }
    input.append(&any_knot(random, start));
    shuffled(random, &input)
}

/// Cells of a slanted integer lattice, which share borders and meet in T-joints. Some are
/// triangles, whose long sides cross other edges between whole numbers.
fn slanted_bricks(random: &mut Random, count: usize) -> Input<f64> {
    let mut input = Input::<f64>::default();
    for _ in 0..count {
        let low = [0, 1].map(|_| f64::from(random.random_range(0..8)));
        let high = low.map(|value| value + f64::from(random.random_range(1..4)));
        let mut ring = piles::rectangle(low, high);
        if random.random_ratio(1, 3) {
            ring.remove(random.random_range(0..4));
        }
        input.push([ring]);
    }
    let [a, b, c, d] = [1..8, 1..4, -3..0, 1..8].map(|range| f64::from(random.random_range(range)));
    input.map(|[x, y]| [a * x + c * y, b * x + d * y])
}

/// Exact copies of a few shapes that overlap.
fn copies(random: &mut Random, count: usize) -> Input<f64> {
    let originals = match random.random() {
        true => piles::scattered_discs(random.random_range(1..4), 2., random.random()),
        false => piles::knot(random.random_range(1..4), 30., [0.; 2], random.random()),
    };
    let mut input = Input::default();
    for _ in 0..count {
        input.push(originals.rings(random.random_range(0..originals.shape_count())));
    }
    input
}

/// A pile of up to 40 shapes of one kind. At times a knot lies on it, or other shapes far off.
pub fn pile<T: Real>(random: &mut Random) -> Input<T> {
    let most = pick(random, &[6, 12, 12, 40]);
    let (count, seed) = (random.random_range(3..=most), random.random());
    let spread = pick(random, &[4. * T::EPSILON, 100. * T::EPSILON, 1e-5, 0.01]);
    let mut input = match random.random_range(0..11) {
        0 => piles::scattered_discs(count, spread, seed),
        1 => piles::scattered_discs(count, pick(random, &[0.5, 2., 6.]), seed),
        2 => piles::discs_along_path(count, seed),
        3 => piles::boxes_on_baseline(count, seed),
        4 => piles::nested_squares(count),
        5 => piles::nearly_equal_quads(count, spread, seed),
        6 => copies(random, count),
        7 | 8 => slanted_bricks(random, count),
        9 => mosaic(random, count.isqrt() + 1, 3),
        _ => piles::square_on_coast(20 * count, seed),
    };
    let spot = *input.points.choose(random).expect("a pile has points");
    match random.random_range(0..8) {
        0 => input.append(&any_knot(random, spot)),
        1 => input.append(&any_knot(random, [-300., 20.])),
        2 => input.push([piles::disc(spot)]),
        3 => input.push([piles::disc([1e4; 2])]),
        4 => {
            input = input.map(|point| point.map(|value| value + 64.));
            input.append(&bystanders(random));
        }
        _ => {}
    }
    shuffled(random, &input)
}

/// Many faces with crossings of their own, apart or touching, and a knot or a tangle among them.
pub fn islands<T: Real>(random: &mut Random) -> Input<T> {
    let (mut input, pitch) = (Input::default(), pick(random, &[1., 2., 2., 4.]));
    for cell in 0..random.random_range(2..16) {
        let corner = [cell % 4, cell / 4].map(|at| pitch * f64::from(at));
        let (size, on_lattice) = (random.random_range(3..7), random.random());
        let mut along = |start: f64| match on_lattice {
            true => start + f64::from(random.random_range(0..=8)) / 4.,
            false => start + random.random_range(0.0..2.0),
        };
        input.push([Vec::from_iter((0..size).map(|_| corner.map(&mut along)))]);
    }
    let spot = *input.points.choose(random).expect("an island has points");
    if random.random() {
        input.append(&any_knot(random, spot));
    }
    for _ in 0..random.random_range(0..3) {
        let (size, reach) = (random.random_range(3..9), pick(random, &[3, 8, 40]));
        let mut near = |value| T::nearest(value).nudge(random.random_range(-reach..=reach)).into();
        input.push([Vec::from_iter((0..size).map(|_| spot.map(&mut near)))]);
    }
    if random.random_ratio(1, 4) {
        input.push([piles::rectangle([-3.; 2], [20.; 2])]);
    }
    shuffled(random, &input)
}

/// Any of these families, at times near either end of the scalar's range or far from the origin.
pub fn any<T: Real>(random: &mut Random) -> Input<T> {
    let input = pick(random, &[knot::<T>, pile, islands, islands])(random);
    let size = input.points.as_flattened().iter().fold(1f64, |size, &v| size.max(v.into().abs()));
    let exponents = match T::NAME {
        "f32" => [-140, -126, -70, 64, 127],
        _ => [-1060, -1022, -520, 498, 1023],
    };
    match random.random_range(0..8) {
        0 => {
            let exponent = pick(random, &exponents);
            let [first, second] = [exponent / 2, exponent - exponent / 2].map(|e| 2f64.powi(e));
            input.map(|point| point.map(|value| value / size * first * second))
        }
        1 => {
            let shift = pick(random, &[1e-3, 0.03, 0.2]) / T::EPSILON;
            input.map(|[x, y]| [x + shift, y + shift / 3.])
        }
        _ => input,
    }
}

/// All rings as those of one shape.
pub fn as_one_shape<T: Real>(input: &Input<T>) -> Input<T> {
    Input::from_rings((0..input.shape_count()).flat_map(|shape| input.rings(shape)))
}
