//! Small random shapes that are made to hurt.

use std::f64::consts::TAU;

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::cases::Random;
use crate::input::ring_edges;
use crate::oracle::{Relation, orientation, relation};
use crate::workloads::blob;
use crate::{Input, Real, Ring};

/// Where the points of a hurtful ring lie.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// On a 5x5 grid.
    Grid,
    /// On multiples of 0.1, far from the origin.
    Tenths,
    /// A few ulps apart.
    Ulps,
    /// Within ulps of one line.
    Line,
    /// At wildly mixed magnitudes.
    Magnitudes,
    /// So that many edges pass through nearly one point.
    Pencil,
}

pub const KINDS: [Kind; 6] =
    [Kind::Grid, Kind::Tenths, Kind::Ulps, Kind::Line, Kind::Magnitudes, Kind::Pencil];

pub fn pick<T: Copy>(random: &mut Random, items: &[T]) -> T {
    *items.choose(random).expect("something to choose from")
}

/// A power of two anywhere in the range of `T`, subnormals included.
fn any_power<T: Real>(random: &mut Random) -> f64 {
    let least = (T::LEAST_NORMAL * T::EPSILON).log2();
    random.random_range(least..T::GREATEST.log2()).floor().exp2()
}

/// `count` points of one kind.
pub fn points<T: Real>(random: &mut Random, kind: Kind, count: usize) -> Ring<T> {
    let far = pick(random, &[10., 1000., -4096., 1e5, 123_456.7]);
    let center = [0, 1].map(|_| {
        let anywhere = random.random_range(-9.0..9.0);
        pick(random, &[anywhere, anywhere, anywhere, 0., 1., -2., 0.1, far])
    });
    let run = [0, 1].map(|_| {
        let anywhere = random.random_range(-9.0..9.0);
        pick(random, &[anywhere, anywhere, anywhere, anywhere, 0., 1., 1e-7])
    });
    let spread = pick(random, &[1, 2, 4, 12, 40]);
    let whole_range = random.random_bool(0.5);
    let mut arm = [0.; 2];
    let point = |index: usize| {
        let along = random.random_range(0.05..1.0);
        arm = match index % 2 {
            0 => [0, 1].map(|_| random.random_range(-9.0..9.0)),
            _ => arm.map(|value| -value * along),
        };
        [0, 1].map(|axis| {
            let (value, ulps) = match kind {
                Kind::Grid => (f64::from(random.random_range(0..5)), 0),
                Kind::Tenths => (far + 0.1 * f64::from(random.random_range(0..8)), 0),
                Kind::Ulps => (center[axis], spread),
                Kind::Line => (center[axis] + along * run[axis], spread.min(4)),
                Kind::Magnitudes if whole_range => {
                    (random.random_range(-2.0..2.0) * any_power::<T>(random), 0)
                }
                Kind::Magnitudes => {
                    (random.random_range(-2.0..2.0) * 10f64.powi(random.random_range(-12..12)), 0)
                }
                Kind::Pencil => (center[axis] + arm[axis], spread / 4),
            };
            T::nearest(value).nudge(random.random_range(-ulps..=ulps))
        })
    };
    (0..count).map(point).collect()
}

/// Adds what real data has: a repeated point, a spike, a closing point, the other direction.
fn roughen<T: Real>(random: &mut Random, ring: &mut Ring<T>) {
    if ring.is_empty() {
        return;
    }
    let at = random.random_range(0..ring.len());
    match random.random_range(0..12) {
        0 => ring.insert(at, ring[at]),
        1 => drop(ring.splice(at..at, [ring[at], pick(random, ring)])),
        2 => ring.push(ring[0]),
        3 => ring.rotate_left(at),
        4..8 => ring.reverse(),
        _ => {}
    }
}

/// Joins the last ring to the first by a doubled edge.
fn bridge<T: Real>(random: &mut Random, rings: &mut Vec<Ring<T>>) {
    if let [first, .., last] = &mut rings[..]
        && !first.is_empty()
        && !last.is_empty()
    {
        let at = random.random_range(0..first.len());
        let detour = [&[first[at]], &last[..], &[last[0]]].concat();
        first.splice(at..at, detour);
        rings.pop();
    }
}

/// At times moves everything to the subnormal range or next to overflow, and signs the zeros.
fn rescale<T: Real>(random: &mut Random, input: &Input<T>) -> Input<T> {
    let values = input.points.as_flattened().iter();
    let largest = values.fold(1f64, |largest, &value| largest.max(value.into().abs()));
    let to_one = (-largest.log2().floor()).exp2();
    let scale = match random.random_range(0..16) {
        0 => T::LEAST_NORMAL * f64::from(random.random_range(-20..4)).exp2(),
        1 => T::LEAST_NORMAL * T::EPSILON * pick(random, &[4., 8., 64.]),
        2 => T::GREATEST / 2.,
        3 => any_power::<T>(random),
        _ => 1. / to_one,
    };
    let mirror = [0, 1].map(|_| pick(random, &[1., 1., -1.]));
    let swap = random.random_range(0..2);
    // Centring a grid gives differences that overflow.
    let shift = if largest == 4. { pick(random, &[0., 2.]) } else { 0. };
    let stretch = if shift == 0. { 1. } else { 4. };
    input.map(|point| {
        [0, 1].map(|axis| {
            let value = (point[axis ^ swap] - shift) * stretch * to_one * scale * mirror[axis];
            if value == 0. { pick(random, &[0., 0., -0.]) } else { value }
        })
    })
}

/// `count` shapes whose points are all of one kind, so that they also meet each other badly.
pub fn hurtful<T: Real>(random: &mut Random, kind: Kind, count: usize) -> Input<T> {
    let ring_size = |random: &mut Random| match random.random_range(0..40) {
        0..3 => random.random_range(0..3),
        3 => random.random_range(10..24),
        _ => random.random_range(3..10),
    };
    let mut sizes = vec![Vec::new(); count];
    for shape in &mut sizes {
        let rings = if random.random_ratio(1, 200) { 0 } else { pick(random, &[1, 1, 1, 1, 2, 3]) };
        shape.resize_with(rings, || ring_size(random));
    }
    let mut pool = points::<T>(random, kind, sizes.iter().flatten().sum());
    let mut input = Input::default();
    for shape in sizes {
        let mut rings: Vec<Ring<T>> = shape.iter().map(|&n| pool.drain(..n).collect()).collect();
        if !rings.is_empty() && random.random_ratio(1, 16) {
            rings.push(rings[0].clone());
        }
        if !input.points.is_empty() && random.random_ratio(1, 8) {
            rings.extend(input.rings(input.shape_count() - 1).take(1).map(<[_]>::to_vec));
        }
        rings.iter_mut().for_each(|ring| roughen(random, ring));
        if random.random_ratio(1, 5) {
            bridge(random, &mut rings);
        }
        input.push(rings);
    }
    rescale(random, &input)
}

/// `count` shapes of one kind with many touches and overlaps, in which no two edges cross.
pub fn touching<T: Real>(random: &mut Random, kind: Kind, count: usize) -> Input<T> {
    let pool = Input::from_rings([points::<T>(random, kind, 24)]);
    let pool = rescale(random, &pool).points;
    let mut drawn = Vec::new();
    let mut input = Input::default();
    for _ in 0..count {
        let mut rings = Vec::new();
        for _ in 0..random.random_range(1..4) {
            let mut ring = vec![pick(random, &pool)];
            for _ in 0..random.random_range(0..20) {
                let (at, point) = (random.random_range(0..ring.len()), pick(random, &pool));
                let crosses = |end| {
                    let cross = |edge| relation([end, point], edge) == Relation::Cross;
                    drawn.iter().copied().chain(ring_edges(&ring)).any(cross)
                };
                if !crosses(ring[at]) && !crosses(ring[(at + 1) % ring.len()]) {
                    ring.insert(at + 1, point);
                }
            }
            drawn.extend(ring_edges(&ring));
            rings.push(ring);
        }
        input.push(rings);
    }
    input
}

/// A ring of up to `size` of the points that neither crosses nor touches itself, if they allow one.
fn simple_ring<T: Real>(random: &mut Random, pool: &[[T; 2]], size: usize) -> Ring<T> {
    let mut ring: Ring<T> = Vec::new();
    for &point in pool {
        if ring.len() == size || ring.contains(&point) {
            continue;
        }
        if ring.len() < 3 {
            if ring.len() < 2 || orientation(ring[0], ring[1], point) != 0 {
                ring.push(point);
            }
            continue;
        }
        // The edge at the nearest corner is the likeliest to be in sight.
        let count = ring.len();
        let distance = |at: usize| {
            (0..2).map(|axis| (ring[at][axis].into() - point[axis].into()).abs()).sum::<f64>()
        };
        let nearest = (0..count).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
        let at = (nearest + count - random.random_range(0..2)) % count;
        let (before, after) = (ring[at], ring[(at + 1) % count]);
        let clear = |end: [T; 2]| {
            ring_edges(&ring).enumerate().all(|(index, edge)| match relation([end, point], edge) {
                Relation::Disjoint => true,
                Relation::Touch => edge.contains(&end),
                _ => index == at,
            })
        };
        let folds = relation([before, point], [point, after]) == Relation::Overlap;
        if !folds && clear(before) && clear(after) {
            ring.insert(at + 1, point);
        }
    }
    ring
}

fn grid_points<T: Real>(random: &mut Random, side: u32, count: usize) -> Ring<T> {
    (0..count).map(|_| [0, 1].map(|_| T::nearest(random.random_range(0..=side).into()))).collect()
}

/// One simple ring of up to `size` points: on a tight grid, or of a hurtful kind.
pub fn simple<T: Real>(random: &mut Random, size: usize) -> Input<T> {
    let side = (size as f64).sqrt() as u32 * pick(random, &[1, 2, 2, 4, 100]) + 2;
    let kind = pick(random, &KINDS);
    let pool = match random.random_range(0..3) {
        0 => points(random, kind, 3 * size),
        _ => grid_points(random, side, 3 * size),
    };
    let mut ring = simple_ring::<T>(random, &pool, size);
    if !ring.is_empty() && random.random_ratio(1, 8) {
        // One stray point makes the ring barely touch or cross itself, which shortcuts must notice.
        let at = random.random_range(0..ring.len());
        ring[at] = pick(random, &pool);
    }
    roughen(random, &mut ring);
    rescale(random, &Input::from_rings([ring]))
}

/// A ring that turns one way throughout, as far as rounding lets it. Some go round twice or thrice.
pub fn convex<T: Real>(random: &mut Random, size: usize) -> Input<T> {
    let turns = pick(random, &[1., 1., 1., 1., 2., 3.]);
    let radius = pick(random, &[3., 20., 1e3, 1e6]);
    let height = pick(random, &[1., 1., 0.01]);
    let corner = |at: usize| {
        let angle = TAU * turns * (at as f64 + random.random_range(0.0..0.9)) / size as f64;
        [angle.cos(), height * angle.sin()].map(|value| T::nearest((radius * value).round()))
    };
    let mut ring: Ring<T> = (0..size).map(corner).collect();
    roughen(random, &mut ring);
    rescale(random, &Input::from_rings([ring]))
}

/// A square with holes and islands in the cells of a grid. They may touch, but only within a cell.
pub fn holed<T: Real>(random: &mut Random) -> Input<T> {
    let cells = random.random_range(1..5);
    let margin = pick(random, &[0., 1., 1.]);
    let pitch = 6. + margin;
    let square = |low: [f64; 2], side: f64| -> Ring<f64> {
        [[0., 0.], [side, 0.], [side, side], [0., side]]
            .map(|[x, y]| [low[0] + x, low[1] + y])
            .into()
    };
    let mut rings = vec![square([-margin; 2], f64::from(cells) * pitch + margin)];
    for cell in 0..cells * cells {
        let low = [cell % cells, cell / cells].map(|index| f64::from(index) * pitch);
        let nested = random.random_ratio(1, 4);
        if nested {
            rings.push(square(low, 6.));
        }
        let inset = if nested { margin } else { 0. };
        let pool = grid_points::<f64>(random, 6 - 2 * inset as u32, 12);
        let size = random.random_range(3..9);
        let hole = simple_ring(random, &pool, size);
        rings.push(hole.iter().map(|[x, y]| [low[0] + inset + x, low[1] + inset + y]).collect());
    }
    rings.iter_mut().for_each(|ring| roughen(random, ring));
    rescale(random, &Input::from_rings(rings).cast())
}

/// A rough ring of `size` points with some triangles about it. Most are holes. The others lie
/// outside it or in each other, or have a corner within ulps of an edge.
pub fn perforated<T: Real>(random: &mut Random, size: usize) -> Input<T> {
    let (radius, roughness) = (pick(random, &[1., 4., 1e3]) * size as f64, random.random());
    let step = pick(random, &[1., 1e-9]);
    let snap = |point: [f64; 2]| point.map(|value| T::nearest((value / step).round() * step));
    let mut rings: Vec<Ring<T>> =
        vec![blob(random, [0.; 2], radius, size, roughness).into_iter().map(snap).collect()];
    for _ in 0..random.random_range(0..2 + size.ilog2()) {
        let (host, along) = (pick(random, &[0, 0, rings.len() - 1]), pick(random, &[0., 0.5, 0.3]));
        let edges: Vec<_> = ring_edges(&rings[host]).collect();
        let [from, to] = pick(random, &edges).map(|end| end.map(Into::<f64>::into));
        let on_edge = [0, 1].map(|axis| from[axis] + along * (to[axis] - from[axis]));
        let depth = if random.random_ratio(1, 12) { 1.3 } else { random.random_range(0.1..0.9) };
        let middle = on_edge.map(|value| value * depth);
        let hole = blob(random, middle, radius / 20., 3, 0.);
        let mut hole: Ring<T> = hole.into_iter().map(snap).collect();
        if random.random_ratio(1, 6) {
            hole[0] = on_edge.map(|value| T::nearest(value).nudge(random.random_range(-1..=1)));
        }
        rings.push(hole);
    }
    if random.random_ratio(1, 4) {
        // A long spike meets edges that are far from it along the ring.
        let [tip, target] = [0, 1].map(|_| random.random_range(0..size));
        rings[0][tip] = rings[0][target].map(|value| value.nudge(random.random_range(-1..=1)));
    }
    for ring in &mut rings {
        if random.random_bool(0.5) {
            ring.reverse();
        }
        if random.random_ratio(1, 6) {
            roughen(random, ring);
        }
    }
    rescale(random, &Input::from_rings(rings))
}

/// One shape that has few crossings or none, as the shortcuts want. Some have hundreds of points.
pub fn tame<T: Real>(random: &mut Random) -> Input<T> {
    let most = if random.random_ratio(1, 30) { 400 } else { pick(random, &[8, 18, 34, 70]) };
    let (size, kind) = (random.random_range(3..most), pick(random, &KINDS));
    match random.random_range(0..10) {
        8.. => perforated(random, size),
        0 => convex(random, size),
        1 => holed(random),
        2 => touching(random, Kind::Grid, 1),
        3 => touching(random, kind, 1),
        _ => simple(random, size),
    }
}

/// `count` hurtful shapes of any one kind.
pub fn any_hurtful<T: Real>(random: &mut Random, count: usize) -> Input<T> {
    let kind = pick(random, &KINDS);
    hurtful(random, kind, count)
}

/// One shape, hurtful or tame.
pub fn any<T: Real>(random: &mut Random) -> Input<T> {
    if random.random_bool(0.5) { any_hurtful(random, 1) } else { tame(random) }
}
