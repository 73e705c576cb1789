//! The contract of offsets, judged by distances to the input.
//!
//! What is added or taken away is a union of convex *pieces*. A point must be in it if it is deep in
//! some piece, and must not if it is far from all. No point of the result's boundary may be either,
//! and probes on both sides of each piece's rim must be on the right side of the result.

use trisweep::{BooleanOp, Cap, Closure, Join, OffsetOptions};

use super::exact::turn;
use super::{Fault, Point, Region, check_boolean, check_valid, plain, require};
use crate::input::ring_edges;
use crate::{Input, Real};

/// What is offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Region,
    Paths,
}

fn along(from: Point, way: Point, length: f64) -> Point {
    [from[0] + way[0] * length, from[1] + way[1] * length]
}

fn arrow(from: Point, to: Point) -> Point {
    along(to, from, -1.)
}

fn inner(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn norm([x, y]: Point) -> f64 {
    x.hypot(y)
}

fn unit(way: Point) -> Point {
    // A tiny vector has too few digits for its length.
    let way = if norm(way) < 1e-200 { way.map(|part| part * 1e100) } else { way };
    way.map(|part| part / norm(way))
}

/// The direction from one point to another, at any scale.
fn heading(from: Point, to: Point) -> Point {
    let quarter = |point: Point| point.map(|value| value / 4.);
    unit(if norm(arrow(from, to)).is_finite() {
        arrow(from, to)
    } else {
        arrow(quarter(from), quarter(to))
    })
}

fn starboard([x, y]: Point) -> Point {
    [y, -x]
}

fn gap([from, to]: [Point; 2], point: Point) -> f64 {
    let (way, arm) = (arrow(from, to), arrow(from, point));
    if inner(way, arm) <= 0. {
        norm(arm)
    } else if inner(way, arrow(to, point)) >= 0. {
        norm(arrow(to, point))
    } else {
        inner(starboard(unit(way)), arm).abs()
    }
}

/// The points below some lines and, if it has a spine, near that.
#[derive(Default)]
struct Piece {
    /// Each line's point, outward normal, and height over the point.
    sides: Vec<(Point, Point, f64)>,
    spine: Option<[Point; 2]>,
    /// It lies within the distance of these, or of its spine.
    corners: Vec<Point>,
    /// It may be left out.
    is_optional: bool,
}

/// One row's task, in units that bring it near 1.
pub struct Offset {
    scale: f64,
    radius: f64,
    /// Chords come no nearer than this to their arc's center.
    apothem: f64,
    shrinks: bool,
    options: OffsetOptions,
    epsilon: f64,
    /// The contract's `M`, or the reach of a miter that goes farther.
    magnitude: f64,
    /// The scalar's range, at which the result is cut off.
    range: f64,
    region: Vec<[Point; 2]>,
    /// Each with its box.
    pieces: Vec<([Point; 2], Piece)>,
    /// Points from which to probe, each with a direction.
    rays: Vec<[Point; 2]>,
}

impl Offset {
    /// Each ring of `input` is a path.
    pub fn of_paths<T: Real>(input: &Input<T>, distance: f64, options: &OffsetOptions) -> Self {
        Self::new(Subject::Paths, input, distance, options)
    }

    /// The input is one row. Rule 4 lets a sliver of it come or go, which a distance would magnify.
    /// So this judges `repaired` to be its region, and distances are then taken from that.
    pub fn of_region<T: Real>(
        input: &Input<T>,
        repaired: &Input<T>,
        distance: f64,
        options: &OffsetOptions,
    ) -> Result<Self, Fault> {
        let operand = [0, input.shape_count() as u32];
        let region = Region::of_boolean(BooleanOp::Union, input, &operand, options.fill_rule);
        check_boolean(&region, false, repaired)?;
        Ok(Self::new(Subject::Region, repaired, distance, options))
    }

    fn new<T: Real>(
        subject: Subject,
        input: &Input<T>,
        distance: f64,
        options: &OffsetOptions,
    ) -> Self {
        let values = input.points.as_flattened().iter();
        let largest = values.map(|&value| value.into().abs()).fold(T::LEAST_NORMAL, f64::max);
        let scale = (-largest.max(distance.abs()).log2().floor().clamp(-1000., 1000.)).exp2();
        let radius = distance.abs() * scale;
        let [least, most] = [0.001f64, std::f64::consts::FRAC_PI_2].map(|step| (step / 2.).cos());
        let cosine = match options.arc_tolerance {
            0. => (options.round_step.min(2.) / 2.).cos(),
            tolerance => 1. - tolerance / distance.abs(),
        };
        let mut offset = Self {
            scale,
            radius,
            apothem: radius * cosine.clamp(most, least),
            shrinks: distance < 0.,
            options: *options,
            epsilon: T::EPSILON,
            magnitude: largest * scale + radius,
            range: T::GREATEST * scale,
            region: vec![],
            pieces: vec![],
            rays: vec![],
        };
        for ring in (0..input.shape_count()).flat_map(|shape| input.rings(shape)) {
            let mut path: Vec<Point> = ring.iter().map(|&point| plain(point)).collect();
            let is_closed = subject == Subject::Region
                || options.closure == Closure::Closed
                || options.closure == Closure::Auto && ring.first() == ring.last();
            path.dedup();
            if is_closed && path.len() > 1 && path.first() == path.last() {
                path.pop();
            }
            if subject == Subject::Region {
                let edges = ring_edges(&path).map(|edge| edge.map(|end| end.map(|v| v * scale)));
                offset.region.extend(edges);
            }
            for is_backwards in [false, true] {
                if match subject {
                    Subject::Region => is_backwards == offset.shrinks,
                    Subject::Paths => distance > 0.,
                } {
                    offset.add_side(&path, is_closed);
                }
                path.reverse();
            }
        }
        offset
    }

    fn scaled<T: Real>(&self, point: [T; 2]) -> Point {
        plain(point).map(|value| value * self.scale)
    }

    fn add(&mut self, piece: Piece) {
        let reach = if piece.spine.is_some() { self.radius } else { 0. };
        let bound = |pick: fn(f64, f64) -> f64, sign: f64| {
            [0, 1].map(|axis| {
                let values = piece.corners.iter().chain(piece.spine.iter().flatten());
                values.map(|point| point[axis]).reduce(pick).unwrap_or(0.) + sign * reach
            })
        };
        self.pieces.push(([bound(f64::min, -1.), bound(f64::max, 1.)], piece));
    }

    /// The rectangle between two distances along a ray, and two heights on its right.
    fn add_rectangle(&mut self, [from, way]: [Point; 2], ends: [f64; 2], heights: [f64; 2]) {
        let side = starboard(way);
        let corner = |(end, height): (usize, usize)| {
            along(from, along(way.map(|part| part * ends[end]), side, heights[height]), 1.)
        };
        let back = |way: Point| way.map(|part| -part);
        self.add(Piece {
            sides: vec![
                (from, back(way), -ends[0]),
                (from, way, ends[1]),
                (from, back(side), -heights[0]),
                (from, side, heights[1]),
            ],
            corners: [(0, 0), (0, 1), (1, 1), (1, 0)].map(corner).to_vec(),
            ..Piece::default()
        });
    }

    fn add_cap(&mut self, cap: Cap, center: Point, way: Point) {
        let radius = self.radius;
        self.rays.extend(
            [-2., -0.9, 0., 0.3, 1.].map(|t| [center, unit(along(way, starboard(way), t))]),
        );
        match cap {
            Cap::Round => self.add(Piece {
                sides: vec![(center, way.map(|part| -part), 0.)],
                spine: Some([center; 2]),
                ..Piece::default()
            }),
            Cap::Square => self.add_rectangle([center, way], [0., radius], [-radius, radius]),
            _ => {}
        }
    }

    /// The pieces on the right of a path, which is in the input's units.
    fn add_side(&mut self, path: &[Point], is_closed: bool) {
        let (OffsetOptions { join, cap, .. }, count) = (self.options, path.len());
        let is_round = join == Join::Round && (is_closed || cap == Cap::Round);
        if let &[dot] = path {
            let cap = if is_round || cap == Cap::Round { Cap::Round } else { Cap::Square };
            let dot = self.scaled(dot);
            return [1., -1.].into_iter().for_each(|x| self.add_cap(cap, dot, [x, 0.]));
        }
        for at in 0..count.saturating_sub(usize::from(!is_closed)) {
            let corner = [0, 1, 2].map(|step| path[(at + step) % count]);
            let [from, to, _] = corner.map(|point| self.scaled(point));
            let (way, length) = (heading(corner[0], corner[1]), norm(arrow(from, to)));
            self.rays.extend([0.02, 0.5].map(|t| [along(from, way, t * length), starboard(way)]));
            if is_round {
                self.add(Piece { spine: Some([from, to]), ..Piece::default() });
            } else {
                self.add_rectangle([from, way], [0., length], [0., self.radius]);
            }
            if is_closed || at + 2 < count {
                self.add_corner(corner);
            } else {
                self.add_cap(cap, to, way);
            }
        }
    }

    fn add_corner(&mut self, corner: [Point; 3]) {
        let [from, center, to] = corner.map(|point| self.scaled(point));
        let (radius, arms) = (self.radius, [arrow(from, center), arrow(center, to)]);
        let [before, after] = [0, 1].map(|at| heading(corner[at], corner[at + 1]));
        let normals = [before, after].map(starboard);
        let (sum, difference) = (along(normals[0], normals[1], 1.), arrow(after, before));
        let (half_cosine, half_sine) = (norm(sum) / 2., norm(difference) / 2.);
        // A crack between two rectangles would be deep in neither.
        let width = arms.map(norm).into_iter().fold(radius, f64::min) / 4.;
        if 8. * half_sine * radius < width {
            let rise = 4. * half_sine * width;
            let height = radius * (1. - 4. * half_sine * half_sine) - rise;
            self.add_rectangle([center, before], [-width, width], [rise, height.min(self.apothem)]);
        }
        let side = turn(corner[0], corner[1], corner[2]);
        if side < 0 || side == 0 && half_cosine > 0.5 {
            return;
        }
        let middle = unit(if half_cosine > 0.5 { sum } else { difference });
        self.rays.extend([middle, unit(along(middle, normals[0], 0.7))].map(|way| [center, way]));
        let [start, end] = normals.map(|normal| along(center, normal, radius));
        let wedge = vec![
            (center, before.map(|part| -part), 0.),
            (center, after, 0.),
            (center, middle.map(|part| -part), 0.),
        ];
        let (OffsetOptions { join, miter_limit: limit, .. }, epsilon) =
            (self.options, self.epsilon);
        if join == Join::Round {
            return self.add(Piece { sides: wedge, spine: Some([center; 2]), ..Piece::default() });
        }
        let sides = [&wedge[..], &[(center, middle, radius * half_cosine)]].concat();
        self.add(Piece { sides, corners: vec![center, start, end], ..Piece::default() });
        if let Join::Square | Join::MiterClip = join {
            let miter = [&wedge[..], &normals.map(|normal| (center, normal, radius))].concat();
            let mut add_cut = |limit: f64, is_optional| {
                let reach = radius * limit.min(1. / (half_cosine - 2. * f64::EPSILON).max(1e-17));
                let tip = along(center, middle, reach);
                self.magnitude = tip.into_iter().map(f64::abs).fold(self.magnitude, f64::max);
                let far = [along(start, before, reach), along(end, after, -reach)];
                self.add(Piece {
                    sides: [&miter[..], &[(center, middle, reach)]].concat(),
                    corners: [[start, end], far, [center, tip]].concat(),
                    is_optional,
                    spine: None,
                });
            };
            add_cut(1., false);
            // With no limit to speak of, a reversal is squared, and what is nearly one may be.
            let is_endless = limit * epsilon >= 1. && half_cosine < 4. * epsilon;
            if join == Join::MiterClip && limit > 1. && !(is_endless && side == 0) {
                add_cut(limit, is_endless);
            }
        }
        // At the limit, and next to a reversal, rounding may decide either way.
        let spare = half_cosine.powi(2) - limit.powi(-2);
        if join == Join::Miter && spare > -1e-14 && side > 0 && half_cosine > 1e-17 {
            let tip = along(center, middle, radius / half_cosine);
            self.magnitude = tip.into_iter().map(f64::abs).fold(self.magnitude, f64::max);
            // The half cosine is itself rounded, so the box must reach as far as the tip may.
            let farthest =
                along(center, middle, radius / (half_cosine - 2. * f64::EPSILON).max(1e-17));
            self.add(Piece {
                sides: [&wedge[..], &normals.map(|normal| (center, normal, radius))].concat(),
                corners: vec![center, start, farthest, end],
                is_optional: spare < 1e-14 || half_cosine < 4. * epsilon,
                spine: None,
            });
        }
    }

    fn tolerance(&self) -> f64 {
        8. * self.epsilon * self.magnitude
    }

    /// Whether the contract puts a point in the result, if it does either way.
    fn demand(&self, point: Point) -> Option<bool> {
        let (tolerance, mut is_near) = (self.tolerance(), false);
        for ([low, high], piece) in &self.pieces {
            if (0..2)
                .any(|i| point[i] < low[i] - 2. * tolerance || point[i] > high[i] + 2. * tolerance)
            {
                continue;
            }
            let height = |&(base, normal, limit): &(Point, Point, f64)| {
                inner(arrow(base, point), normal) - limit
            };
            let over = piece.sides.iter().map(height).fold(f64::MIN, f64::max);
            let reach = piece.spine.map_or(f64::MIN, |spine| gap(spine, point));
            if over.max(reach - self.apothem) < -tolerance && !piece.is_optional {
                return Some(!self.shrinks);
            }
            is_near |= over.max(reach - self.radius) <= tolerance;
        }
        let is_inside = winding(&self.region, point) > 0;
        let is_sure = if is_inside == self.shrinks { !is_near } else { true };
        let is_clear = || self.region.iter().all(|&edge| !is_within(edge, point, tolerance));
        (is_sure && is_clear()).then_some(is_inside)
    }

    /// Checks that polygons are valid, and hold what they must and nothing that they must not.
    pub fn check<T: Real>(&self, polygons: &Input<T>) -> Result<(), Fault> {
        check_valid(polygons)?;
        let tolerance = self.tolerance();
        let is_in_range = |point: &Point| point.iter().all(|v| v.abs() < self.range - tolerance);
        let edges: Vec<_> = polygons.edges().iter().map(|e| e.map(|p| self.scaled(p))).collect();
        let rim = edges.iter().flat_map(|&[from, to]| {
            [0., 0.2, 0.5].map(|share| along(from, arrow(from, to), share))
        });
        for point in rim.filter(is_in_range) {
            let (place, demand) = (point.map(|value| value / self.scale), self.demand(point));
            require!(demand.is_none(), Near, "the boundary passes {place:?}, which is {demand:?}");
        }
        let (radius, margin) = (self.radius, 1.5 * tolerance);
        let lengths =
            [0., -margin, radius / 2., self.apothem - margin, radius + margin, 1.3 * radius];
        let rays = self.rays.iter().step_by(1 + self.rays.len() / 1000);
        let probes = rays.flat_map(|&[from, way]| lengths.map(|length| along(from, way, length)));
        for point in probes.filter(is_in_range) {
            let (place, is_in) =
                (point.map(|value| value / self.scale), winding(&edges, point) > 0);
            require!(self.demand(point) != Some(!is_in), Near, "{place:?} is wrongly {is_in}");
        }
        Ok(())
    }
}

fn is_within(edge @ [from, to]: [Point; 2], point: Point, reach: f64) -> bool {
    let is_beside =
        |i: usize| (from[i].min(to[i]) - point[i]).max(point[i] - from[i].max(to[i])) > reach;
    !is_beside(0) && !is_beside(1) && gap(edge, point) <= reach
}

fn winding(edges: &[[Point; 2]], point: Point) -> i32 {
    let step = |&[from, to]: &[Point; 2]| {
        let way = i32::from(to[1] > point[1]) - i32::from(from[1] > point[1]);
        if way != 0 && turn(from, to, point) == way { way } else { 0 }
    };
    edges.iter().map(step).sum()
}
