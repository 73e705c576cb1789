//! The judge of a stroke of curves, by distances to the true curves.
//!
//! A point is in the stroke if a normal through it is within half the width, which bisection finds,
//! or if it is in the convex polygon of a join or a cap. The result must then pass three tests:
//!
//! - Points on the normals, and in the polygons, are in it or within the tolerance of it.
//! - Its boundary and its inside are within the tolerance of the stroke, or of the discs that the
//!   contract allows around tight bends.
//! - Its boundary is nowhere deep in the stroke, as that of a crack or a pinhole would be.

use std::f64::consts::{PI, TAU};

use trisweep::{Cap, Join, StrokeCurvesOptions};

use super::{Fault, Point, check_valid, require};
use crate::curves::{Curve, Path};
use crate::{Input, Real};

/// The steps in which a curve is searched for normals, and those in which it is measured.
const STEPS: usize = 160;
const MEASURED_STEPS: usize = 8192;
/// The chords of a round join or cap.
const CHORDS: u32 = 256;

#[derive(Clone, Debug)]
pub struct Style {
    pub width: f64,
    pub tolerance: f64,
    pub dashes: Vec<f64>,
    pub options: StrokeCurvesOptions,
}

/// A curve between two times.
type Part<'a> = (&'a Curve, [f64; 2]);

#[derive(Clone, Copy)]
struct Normal {
    time: f64,
    foot: Point,
    tangent: Point,
}

pub struct TrueStroke<'a> {
    style: &'a Style,
    radius: f64,
    sweeps: Vec<(&'a Curve, Vec<Normal>)>,
    /// Convex. Each starts with its point on the path.
    polygons: Vec<Vec<Point>>,
}

fn from_to(a: Point, b: Point) -> Point {
    [b[0] - a[0], b[1] - a[1]]
}

fn length([x, y]: Point) -> f64 {
    (x * x + y * y).sqrt()
}

fn towards(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

fn polar([x, y]: Point, angle: f64, reach: f64) -> Point {
    [x + reach * angle.cos(), y + reach * angle.sin()]
}

fn distance_to_edge(point: Point, [a, b]: [Point; 2]) -> f64 {
    let (way, arm) = (from_to(a, b), from_to(a, point));
    let share = (way[0] * arm[0] + way[1] * arm[1]) / (way[0] * way[0] + way[1] * way[1]);
    length(from_to(towards(a, b, if share > 0. { share.min(1.) } else { 0. }), point))
}

fn encloses(edges: impl Iterator<Item = [Point; 2]>, [x, y]: Point) -> bool {
    let passes = |[a, b]: &[Point; 2]| {
        (a[1] > y) != (b[1] > y) && towards(*a, *b, (y - a[1]) / (b[1] - a[1]))[0] > x
    };
    edges.filter(passes).count() % 2 == 1
}

fn sides(polygon: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

fn is_near(mut edges: impl Iterator<Item = [Point; 2]> + Clone, point: Point, reach: f64) -> bool {
    encloses(edges.clone(), point) || edges.any(|edge| distance_to_edge(point, edge) <= reach)
}

impl Normal {
    fn at(curve: &Curve, time: f64) -> Self {
        Self { time, foot: curve.point(time), tangent: curve.tangent(time) }
    }

    fn heading(&self) -> f64 {
        self.tangent[1].atan2(self.tangent[0])
    }

    fn is_behind(&self, point: Point) -> bool {
        let arm = from_to(self.foot, point);
        arm[0] * self.tangent[0] + arm[1] * self.tangent[1] > 0.
    }

    fn aside(&self, reach: f64) -> Point {
        [self.foot[0] - reach * self.tangent[1], self.foot[1] + reach * self.tangent[0]]
    }
}

impl<'a> TrueStroke<'a> {
    pub fn new(paths: &'a [Path], style: &'a Style) -> Self {
        let mut stroke = Self { style, radius: style.width / 2., sweeps: vec![], polygons: vec![] };
        for path in paths {
            let mut curves: Vec<_> = path.curves.iter().filter(|it| it.has_length()).collect();
            let is_closed = path.is_closed && !curves.is_empty();
            curves.extend(curves.is_empty().then_some(&path.curves[0]));
            let (mut dashes, [starts, ends]) = dashes(&curves, style);
            let wraps = is_closed && starts && ends;
            if wraps && dashes.len() > 1 {
                let first = dashes.remove(0);
                dashes.last_mut().unwrap().extend(first);
                dashes.iter().for_each(|dash| stroke.add(dash, false));
            } else {
                dashes.iter().for_each(|dash| stroke.add(dash, wraps));
            }
        }
        stroke
    }

    fn add(&mut self, parts: &[Part<'a>], is_closed: bool) {
        let end = |at: usize, which: usize| Normal::at(parts[at].0, parts[at].1[which]);
        for (at, &(curve, [first, last])) in parts.iter().enumerate() {
            let time = |step: usize| first + (last - first) * step as f64 / STEPS as f64;
            if first < last && curve.has_length() {
                self.sweeps
                    .push((curve, (0..=STEPS).map(|at| Normal::at(curve, time(at))).collect()));
            }
            if is_closed || at + 1 < parts.len() {
                self.add_join(end(at, 1), end((at + 1) % parts.len(), 0));
            }
        }
        if !is_closed {
            let (first, last) = (end(0, 0), end(parts.len() - 1, 1));
            self.add_cap(first.foot, first.heading() + PI);
            self.add_cap(last.foot, last.heading());
        }
    }

    /// The wedge that reaches `half` to each side of an angle, and is round or cut off at a distance.
    fn add_wedge(&mut self, center: Point, [middle, half]: [f64; 2], cut: Option<f64>) {
        let rim = |share: f64| polar(center, middle + share * half, self.radius);
        let mut polygon = vec![center];
        match cut {
            None => polygon
                .extend((0..=CHORDS).map(|at| rim(2. * f64::from(at) / f64::from(CHORDS) - 1.))),
            Some(cut) => {
                let run = self.radius * ((cut - half.cos()) / half.sin()).min(half.tan().abs());
                let beyond = |side: f64| polar(rim(side), middle + side * (half - PI / 2.), run);
                polygon.extend([rim(-1.), beyond(-1.), beyond(1.), rim(1.)]);
            }
        }
        self.polygons.push(polygon);
    }

    fn add_join(&mut self, before: Normal, after: Normal) {
        let turn = (after.heading() - before.heading() + PI).rem_euclid(TAU) - PI;
        let (half, limit) = (turn.abs() / 2., self.style.options.miter_limit);
        let cut = match self.style.options.join {
            Join::Round => None,
            Join::Square => Some(1.),
            Join::MiterClip => Some(limit.max(1.)),
            Join::Miter if half.cos() * limit >= 1. => Some(limit),
            _ => Some(half.cos()),
        };
        self.add_wedge(
            before.foot,
            [before.heading() + (turn - PI.copysign(turn)) / 2., half],
            cut,
        );
    }

    fn add_cap(&mut self, center: Point, heading: f64) {
        match self.style.options.cap {
            Cap::Round => self.add_wedge(center, [heading, PI / 2.], None),
            Cap::Square => self.add_wedge(center, [heading, PI / 2.], Some(1.)),
            _ => {}
        }
    }

    /// Whether a normal passes through a point, within `reach` of its foot.
    fn is_swept(&self, point: Point, reach: f64) -> bool {
        self.sweeps.iter().any(|(curve, normals)| {
            normals.windows(2).any(|two| {
                let [mut early, mut late] = [two[0], two[1]];
                let is_far = || {
                    length(from_to(early.foot, point))
                        > reach + 2. * length(from_to(early.foot, late.foot))
                };
                if early.is_behind(point) == late.is_behind(point) || is_far() {
                    return false;
                }
                for _ in 0..16 {
                    let middle = Normal::at(curve, (early.time + late.time) / 2.);
                    *(if middle.is_behind(point) == early.is_behind(point) {
                        &mut early
                    } else {
                        &mut late
                    }) = middle;
                }
                length(from_to(early.foot, point)) <= reach
            })
        })
    }

    /// Whether the stroke would hold a point if its half width were `reach`.
    fn holds(&self, point: Point, reach: f64) -> bool {
        let in_polygon = |polygon: &Vec<Point>| {
            encloses(sides(polygon), towards(polygon[0], point, self.radius / reach))
        };
        reach > 0. && (self.is_swept(point, reach) || self.polygons.iter().any(in_polygon))
    }

    fn allows(&self, point: Point, tolerance: f64) -> bool {
        let radius = self.radius;
        let by_step = |two: &[Normal]| {
            let step = length(from_to(two[0].foot, two[1].foot));
            let is_tight = 1.1 * radius * length(from_to(two[0].tangent, two[1].tangent)) > step;
            let rib = |normal: &Normal| [normal.aside(-radius), normal.aside(radius)];
            is_tight
                && distance_to_edge(point, [two[0].foot, two[1].foot])
                    <= radius + tolerance + step / 2.
                || two.iter().any(|normal| distance_to_edge(point, rib(normal)) <= tolerance)
        };
        self.is_swept(point, radius + tolerance)
            || self.polygons.iter().any(|polygon| is_near(sides(polygon), point, tolerance))
            || self.sweeps.iter().any(|(_, normals)| normals.windows(2).any(by_step))
    }

    fn is_deep(&self, point: Point, tolerance: f64) -> bool {
        // Around the disc, and then through it.
        let reach = |at: u32| tolerance * (2. - f64::from(at) / 512.).min(1.);
        let mut probes = (0..1024).map(|at| polar(point, f64::from(at) * 2.399_963, reach(at)));
        self.holds(point, self.radius - tolerance)
            && probes.all(|probe| self.holds(probe, self.radius))
    }

    /// Judges one row.
    pub fn check<T: Real>(&self, result: &Input<T>) -> Result<(), Fault> {
        check_valid(result)?;
        let result = result.cast::<f64>();
        let (edges, size) =
            (result.edges(), result.points.as_flattened().iter().map(|it| it.abs()));
        // The oracle's own chords and bisection are this coarse.
        let rounding = 8. * T::EPSILON * size.fold(0., f64::max) + 3e-5 * self.radius + 1e-5;
        let tolerance = self.style.tolerance + rounding;

        let normals = self.sweeps.iter().flat_map(|(_, normals)| normals.iter().step_by(2));
        let depths = |at: usize| [-1., 1., (at as f64 * 0.618_034).fract() * 2. - 1.];
        let on_normals = (0..)
            .zip(normals)
            .flat_map(|(at, normal)| depths(at).map(|it| normal.aside(it * self.radius)));
        let in_polygons = self.polygons.iter().flat_map(|polygon| {
            let corners = polygon.iter().step_by(1 + polygon.len() / 24);
            corners.flat_map(|&corner| [corner, towards(polygon[0], corner, 0.6)])
        });
        for point in on_normals.chain(in_polygons) {
            require!(
                is_near(edges.iter().copied(), point, tolerance),
                Near,
                "{point:?} is left out"
            );
        }
        for (at, &[from, to]) in edges.iter().enumerate() {
            for point in [from, towards(from, to, 0.5)] {
                require!(self.allows(point, tolerance), Near, "{point:?} is far from the stroke");
                require!(!self.is_deep(point, tolerance), Near, "{point:?} is deep in the stroke");
            }
            // A hole that was filled has no boundary to give it away.
            let probe = towards(from, edges[(at * 7919 + 13) % edges.len()][0], 0.47);
            let is_filled = at % 4 == 0 && encloses(edges.iter().copied(), probe);
            require!(!is_filled || self.allows(probe, tolerance), Near, "{probe:?} is filled");
        }
        Ok(())
    }
}

/// The parts of each dash, as SVG places them; and whether dashes of some length hold the two ends.
fn dashes<'a>(curves: &[&'a Curve], style: &Style) -> (Vec<Vec<Part<'a>>>, [bool; 2]) {
    let pattern = style.dashes.repeat(2);
    let period: f64 = pattern.iter().sum();
    if period == 0. {
        return (vec![curves.iter().map(|&curve| (curve, [0., 1.])).collect()], [true; 2]);
    }
    let mut distances = vec![0.];
    for curve in curves {
        let points: Vec<_> =
            (0..=MEASURED_STEPS).map(|at| curve.point(at as f64 / MEASURED_STEPS as f64)).collect();
        for two in points.windows(2) {
            let step = if curve.has_length() { length(from_to(two[0], two[1])) } else { 0. };
            distances.push(distances[distances.len() - 1] + step);
        }
    }
    let total = distances[distances.len() - 1];
    // The number of a curve, plus the time on it.
    let place = |distance: f64| {
        let after = distances.partition_point(|&it| it < distance).clamp(1, distances.len() - 1);
        let share = (distance - distances[after - 1]) / (distances[after] - distances[after - 1]);
        (after as f64 - 1. + share.max(0.)) / MEASURED_STEPS as f64
    };
    let (mut all, mut holds_ends) = (Vec::new(), [false; 2]);
    let mut end = -style.options.dash_offset.rem_euclid(period);
    for (at, length) in pattern.iter().cycle().enumerate() {
        let start = end;
        end += length;
        if start >= total && start > 0. {
            break;
        } else if at % 2 == 0 && end >= 0. {
            holds_ends = [holds_ends[0] || start <= 0. && end > 0., end >= total];
            let [from, to] = [start.max(0.), end.min(total)].map(place);
            let part =
                |at: usize| (curves[at], [from, to].map(|it| (it - at as f64).clamp(0., 1.)));
            all.push(
                (from as usize..(to.ceil() as usize).max(from as usize + 1)).map(part).collect(),
            );
        }
    }
    (all, holds_ends)
}
