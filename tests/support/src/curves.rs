//! Curved paths whose true form is known, and their path text.

use std::f64::consts::{PI, TAU};
use std::fmt::Write;

use rand::Rng;

use crate::cases::Random;

type Point = [f64; 2];

#[derive(Clone, Debug)]
pub enum Curve {
    /// Two to four points.
    Bezier(Vec<Point>),
    /// The angles are the ellipse's parameter at both ends, and `tilt` is in radians too.
    Ellipse { center: Point, radii: Point, tilt: f64, angles: [f64; 2] },
}

/// One subpath. If it is closed, its last curve ends at its start.
#[derive(Clone, Debug)]
pub struct Path {
    pub curves: Vec<Curve>,
    pub is_closed: bool,
}

fn turned([x, y]: Point, angle: f64) -> Point {
    [x * angle.cos() - y * angle.sin(), x * angle.sin() + y * angle.cos()]
}

fn de_casteljau(points: &[Point], time: f64) -> Point {
    let mut rest = [[0.; 2]; 4];
    rest[..points.len()].copy_from_slice(points);
    for at in (1..points.len()).rev().flat_map(|count| 0..count) {
        rest[at] = [0, 1].map(|axis| (1. - time) * rest[at][axis] + time * rest[at + 1][axis]);
    }
    rest[0]
}

impl Curve {
    /// The point at a time from 0 to 1.
    pub fn point(&self, time: f64) -> Point {
        match self {
            Self::Bezier(points) => de_casteljau(points, time),
            Self::Ellipse { center, radii, tilt, angles: [first, last] } => {
                let angle = first + time * (last - first);
                let [x, y] = turned([radii[0] * angle.cos(), radii[1] * angle.sin()], *tilt);
                [center[0] + x, center[1] + y]
            }
        }
    }

    /// The unit tangent. At a standstill it is that of a moment nearer to the middle.
    pub fn tangent(&self, time: f64) -> Point {
        let velocity = |time: f64| match self {
            Self::Bezier(points) => {
                let last = points.len() - 1;
                let leg = |at: usize| {
                    [0, 1].map(|i| points[last.min(at + 1)][i] - points[last.min(at)][i])
                };
                de_casteljau(&[0, 1, 2].map(leg)[..last], time)
            }
            Self::Ellipse { radii, tilt, angles: [first, last], .. } => {
                let (angle, sweep) = (first + time * (last - first), last - first);
                turned([-radii[0] * angle.sin() * sweep, radii[1] * angle.cos() * sweep], *tilt)
            }
        };
        let moving = [time, time + 1e-9_f64.copysign(0.5 - time)].map(velocity);
        let [x, y] = moving.into_iter().find(|&way| way != [0.; 2]).unwrap_or([1., 0.]);
        [x / x.hypot(y), y / x.hypot(y)]
    }

    pub fn has_length(&self) -> bool {
        !matches!(self, Self::Bezier(points) if points.iter().all(|&point| point == points[0]))
    }
}

/// The paths in SVG's notation, with every length times `scale`.
pub fn text(paths: &[Path], scale: f64) -> String {
    let pair = |[x, y]: Point| format!("{:e},{:e} ", x * scale, y * scale);
    let mut text = String::new();
    for path in paths {
        text += &format!("M{}", pair(path.curves[0].point(0.)));
        for curve in &path.curves {
            match curve {
                Curve::Bezier(points) => {
                    text.push(['L', 'Q', 'C'][points.len() - 2]);
                    text.extend(points[1..].iter().map(|&point| pair(point)));
                }
                Curve::Ellipse { radii, tilt, angles: [first, last], .. } => {
                    let [large, sweep] = [(last - first).abs() > PI, last > first].map(u8::from);
                    let (radii, end) = (pair(*radii), pair(curve.point(1.)));
                    write!(text, "A{radii}{} {large}{sweep}{end}", tilt.to_degrees()).unwrap();
                }
            }
        }
        text += if path.is_closed { "Z" } else { "" };
    }
    text
}

/// Paths about 8 wide. Half have their points on a coarse grid, which may be turned, and so are full
/// of cusps, repeats, reversals and lines that nearly coincide.
pub fn any(random: &mut Random) -> Vec<Path> {
    let (is_on_grid, turn) = (random.random_bool(0.5), random.random_range(-1.0..1f64).max(0.));
    let shift = [0., 0., 3., 100.][random.random_range(0..4)];
    let point = |random: &mut Random| {
        let mut value = || match is_on_grid {
            true => 2. * f64::from(random.random_range(-2..=2)),
            false => random.random_range(-4.0..4.),
        };
        turned([value(), value()], turn).map(|value| value + shift)
    };
    let path = |random: &mut Random| {
        let (start, mut curves) = (point(random), Vec::new());
        let mut at = start;
        for _ in 0..random.random_range(1..5) {
            let curve = match random.random_range(0..5) {
                4 => arc_from(at, is_on_grid, random),
                kind => {
                    let next = |_| if random.random_bool(0.1) { at } else { point(random) };
                    Curve::Bezier([at].into_iter().chain((0..kind.max(1)).map(next)).collect())
                }
            };
            at = curve.point(1.);
            curves.push(curve);
        }
        let is_closed = random.random_bool(0.3);
        curves.extend(is_closed.then(|| Curve::Bezier(vec![at, start])));
        Path { curves, is_closed }
    };
    (0..random.random_range(1..3)).map(|_| path(random)).collect()
}

fn arc_from(start: Point, is_round: bool, random: &mut Random) -> Curve {
    let mut radii = [(); 2].map(|()| random.random_range(-3.0..2f64).exp2());
    if is_round {
        radii = [radii[0].log2().round().exp2(); 2];
    }
    let [tilt, first] = [(); 2].map(|()| random.random_range(-PI..PI));
    let angles = [first, first + random.random_range(-0.99..0.99) * TAU];
    let [x, y] = Curve::Ellipse { center: [0.; 2], radii, tilt, angles }.point(0.);
    Curve::Ellipse { center: [start[0] - x, start[1] - y], radii, tilt, angles }
}
