//! Ruppert's Delaunay refinement: adding points until triangles are neither skinny nor large.
//!
//! A bad triangle gets its off-centre, a point inside its empty circle that is at least its shortest
//! edge away from all others. If a fixed edge hides that point, or the point encroaches on one, the
//! edge is split instead.

use std::f64::consts::FRAC_PI_6;

use super::close_edges::{self, bulges_into_hull, is_in_wedge};
use super::quality::{EdgeAxes, Quality, ROOM, TriangleShape};
use super::queue::BadTriangles;
use crate::base::{Error, ErrorKind, Grow, Progress, Settings, Stop};
use crate::engine::delaunay::{Cavity, Constraint, FaceKind, Graph, Landing};
use crate::exact::Precision;
use crate::geometry::{Bounds, P64};
use crate::search::point_tree::{meets_box, padded};

/// How many ulps of its largest coordinate a fixed edge may be led aside, to make room.
const BAND: f64 = 3.0;

/// How many ulps from a fixed edge a vertex is taken to be on it. Its splits need the rest.
const SLIVER: f64 = 2.0;

/// The tangent of the angle by which a new vertex may turn a fixed edge, where ulps do not explain it.
const KINK: f64 = 1.0 / 256.0;

/// The angles past 30 degrees that are tried in turn: about 35, 33.5 and 32 degrees. Refinement may
/// go on for ever at any of them, and nearly always does at more.
const STEEP_ANGLES: [f64; 3] = [0.611, 0.585, 0.559];

/// Such a try is given up when the mesh has grown this many times.
const STEEP_GROWTH: usize = 6;

/// How a point that refinement added is tied to the vertices before it.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    /// It is on the fixed edge between these vertices.
    On([u32; 2]),
    Near(u32),
}

/// Reusable memory for refinement.
#[derive(Default)]
pub(super) struct Refiner {
    queue: BadTriangles,
    cavity: Cavity,
    /// For each point that was added.
    pub(super) anchors: Vec<Anchor>,
    saved: Graph,
    changed: Vec<u32>,
}

/// What one call refines to.
pub(super) struct Goal {
    pub(super) min_angle: f64,
    pub(super) max_area: f64,
    pub(super) precision: Precision,
    /// How many points the mesh has before refinement.
    pub(super) points: usize,
    /// How many vertices the graph has before refinement.
    pub(super) vertices: u32,
}

impl Refiner {
    /// Returns how many triangles still miss a bound.
    pub(super) fn refine(
        &mut self,
        graph: &mut Graph,
        goal: &Goal,
        settings: &Settings<'_>,
    ) -> Result<usize, Error> {
        let Goal { min_angle, max_area, .. } = *goal;
        self.anchors.clear();
        check_area(graph, goal, settings)?;
        self.run(graph, goal, min_angle.min(FRAC_PI_6), usize::MAX, settings)?;
        if min_angle > FRAC_PI_6 {
            let (added, mut tried) = (self.anchors.len(), f64::INFINITY);
            self.saved.copy_from(graph)?;
            for angle in STEEP_ANGLES.map(|angle| angle.min(min_angle)) {
                let most = (graph.points.len() + 100).saturating_mul(STEEP_GROWTH);
                if std::mem::replace(&mut tried, angle) == angle {
                    continue;
                }
                if self.run(graph, goal, angle, most, settings)? {
                    break;
                }
                graph.copy_from(&self.saved)?;
                self.anchors.truncate(added);
            }
        }
        let (quality, mut missed) = (Quality::new(min_angle, max_area), 0);
        for edge in (0..graph.len()).filter(|&edge| graph.leads_triangle(edge)) {
            missed += usize::from(fault(graph, edge, &quality).is_some());
            settings.progress.count(4)?;
        }
        Ok(missed)
    }

    /// Returns `false` if it has stopped at `most` vertices.
    fn run(
        &mut self,
        graph: &mut Graph,
        goal: &Goal,
        min_angle: f64,
        most: usize,
        Settings { limits, progress, .. }: &Settings<'_>,
    ) -> Result<bool, Error> {
        let Self { queue, cavity, anchors, changed, .. } = self;
        let quality = Quality::new(min_angle, goal.max_area);
        let mut next_forecast = (graph.points.len() + 500).saturating_mul(2);
        queue.reset()?;
        let Goal { precision, vertices: first_added, .. } = *goal;
        let mut pass = Pass {
            graph,
            queue,
            cavity,
            anchors,
            changed,
            quality,
            precision,
            first_added,
            progress,
        };
        for edge in 0..pass.graph.len() {
            if pass.graph.leads_triangle(edge) {
                pass.judge(edge)?;
                progress.count(4)?;
            }
        }
        while let Some((edge, vertices)) = pass.queue.pop() {
            if pass.graph.vertices(edge) != vertices || pass.graph.side(edge) != FaceKind::Inside {
                continue;
            }
            pass.mend(edge)?;
            let (count, vertices) = (goal.points + pass.anchors.len(), pass.graph.points.len());
            if vertices > most {
                return Ok(false);
            }
            if count > limits.most_points() {
                return Err(past_limit(format_args!("refinement"), limits.most_points()));
            }
            if vertices >= next_forecast {
                next_forecast = vertices.saturating_mul(4);
                let (more, [x, y]) =
                    close_edges::forecast(pass.graph, &quality, precision, progress)?;
                if count as f64 + more > limits.most_points() as f64 {
                    let cause =
                        format_args!("min_angle, between edges as close as near ({x:?}, {y:?}),");
                    return Err(past_limit(cause, limits.most_points()));
                }
            }
        }
        Ok(true)
    }
}

/// Refuses an area bound that no mesh within the limit can meet.
fn check_area(graph: &Graph, goal: &Goal, settings: &Settings<'_>) -> Result<(), Error> {
    let Goal { max_area, .. } = *goal;
    if max_area == f64::INFINITY {
        return Ok(());
    }
    let mut triangles = 0.0;
    for edge in (0..graph.len()).filter(|&edge| graph.leads_triangle(edge)) {
        triangles += TriangleShape::of(graph.corners(edge)).least_area() / max_area;
        settings.progress.count(8)?;
    }
    // A mesh has more than half as many points as triangles.
    if 0.5 * triangles > settings.limits.most_points() as f64 {
        let cause = format_args!("max_area ({max_area:?})");
        return Err(past_limit(cause, settings.limits.most_points()));
    }
    Ok(())
}

#[cold]
fn past_limit(cause: std::fmt::Arguments<'_>, limit: usize) -> Error {
    let text = format_args!("{cause} needs more points than the limit max_points ({limit})");
    Error::new(ErrorKind::Limit, text)
}

/// The shape of a triangle that misses a bound.
#[inline(always)]
fn fault(graph: &Graph, edge: u32, quality: &Quality) -> Option<TriangleShape> {
    let corners = graph.corners(edge);
    if quality.is_plainly_met(corners) {
        return None;
    }
    Some(TriangleShape::of(corners))
        .filter(|shape| shape.is_skinny(quality) || shape.is_large(quality))
}

/// Refinement to one quality.
struct Pass<'a> {
    graph: &'a mut Graph,
    queue: &'a mut BadTriangles,
    cavity: &'a mut Cavity,
    anchors: &'a mut Vec<Anchor>,
    changed: &'a mut Vec<u32>,
    quality: Quality,
    precision: Precision,
    first_added: u32,
    progress: &'a Progress<'a>,
}

/// What became of a new point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Added,
    /// This fixed half-edge is in its way.
    Blocked(u32),
    NoRoom,
}

impl Pass<'_> {
    #[inline(always)]
    fn judge(&mut self, edge: u32) -> Result<(), Stop> {
        let Some(shape) = fault(self.graph, edge, &self.quality) else { return Ok(()) };
        let EdgeAxes { length, zoom, .. } = shape.axes;
        let size = if shape.is_skinny(&self.quality) { length / zoom } else { f64::INFINITY };
        self.queue.push(size, (edge, self.graph.vertices(edge)))
    }

    /// Adds a point for a bad triangle, if there is room for one.
    fn mend(&mut self, edge: u32) -> Result<(), Stop> {
        let (corners, quality) = (self.graph.corners(edge), self.quality);
        let shape = TriangleShape::of(corners);
        let shortest = self.graph.triangle(edge)[shape.shortest];
        let room = |points: &[P64]| {
            ROOM * self.precision.ulp(Bounds::of(points).magnitude()) * shape.axes.zoom
        };
        let has_room = shape.axes.length >= room(&self.graph.ends(shortest));
        let is_thick = shape.thickness() >= room(&corners);
        self.progress.count(32)?;
        if has_room && shape.is_skinny(&quality) {
            // From here the shortest edge is seen at a little over the least angle.
            let reach = 0.48 * (1.0 + quality.cosine) / quality.sine;
            let is_done = match self.add(edge, shape.off_centre(reach), true)? {
                Outcome::Blocked(fixed) => {
                    self.drop_sliver(fixed, edge)?
                        || is_thick
                            && !is_in_wedge(self.graph, shortest, fixed, self.precision)
                            && self.split(fixed, edge)?
                }
                outcome => outcome == Outcome::Added,
            };
            if is_done {
                return Ok(());
            }
        }
        if shape.is_large(&quality) {
            let is_done = match self.add(edge, shape.off_centre(f64::INFINITY), true)? {
                Outcome::Blocked(fixed) => {
                    self.drop_sliver(fixed, edge)? || self.split(fixed, edge)?
                }
                outcome => outcome == Outcome::Added,
            };
            if !is_done {
                self.add(edge, shape.centroid(), false)?;
            }
        }
        Ok(())
    }

    /// Adds a point of a triangle's circle. If it is `is_wary`, not one that would make a skinny
    /// triangle with a fixed edge.
    #[inline]
    fn add(&mut self, edge: u32, point: P64, is_wary: bool) -> Result<Outcome, Stop> {
        let point = point.map(|value| self.precision.nearest(value));
        let home = match self.graph.place(edge, point) {
            None => return Ok(Outcome::NoRoom),
            Some(Landing::Behind(fixed)) => return Ok(Outcome::Blocked(fixed)),
            Some(Landing::In(home)) => home,
        };
        self.cavity.find(self.graph, home, point)?;
        let blocks = |&edge: &u32| self.graph.is_fixed(edge) && self.encroaches(edge, point);
        if is_wary && let Some(fixed) = self.cavity.rim().iter().copied().find(blocks) {
            return Ok(Outcome::Blocked(fixed));
        }
        self.anchors.try_push(Anchor::Near(self.graph.origin(home)))?;
        self.cavity.fill(self.graph)?;
        self.judge_fan().map(|()| Outcome::Added)
    }

    /// Ruppert's encroachment, with Shewchuk's diametral lens for the circle: whether a point sees an
    /// edge at more than a half turn less twice the least angle, taken to be 20 degrees if it is less.
    fn encroaches(&self, edge: u32, point: P64) -> bool {
        let ends @ [from, to] = self.graph.ends(edge);
        let axes = EdgeAxes::new(ends, Bounds::of(&[from, to, point]).magnitude());
        let [x, y] = axes.local(point).map(|value| value / axes.length);
        let cosine = self.quality.cosine.min(0.94);
        let (dot, limit) = (x * (x - 1.0) + y * y, 2.0 * cosine * cosine - 1.0);
        dot < 0.0 && dot * dot > limit * limit * (dot * dot + y * y)
    }

    /// Leads a fixed edge through a vertex that is beside it by rounding alone, for the sake
    /// of the triangle of `cause`. No point would fit between them. Returns whether it did.
    fn drop_sliver(&mut self, edge: u32, cause: u32) -> Result<bool, Stop> {
        let Some(&Constraint { source, .. }) = self.graph.constraint(edge) else {
            return Ok(false);
        };
        let ([a, b, c], vertices) = (self.graph.corners(edge), self.graph.vertices(cause));
        let axis = Bounds::of(&[a, b]).longer_axis();
        let is_between = a[axis].min(b[axis]) < c[axis] && c[axis] < a[axis].max(b[axis]);
        let unit = self.precision.ulp(Bounds::of(&[a, b]).magnitude());
        // Edges only get shorter, so this ends.
        let span = |ends: [P64; 2]| Bounds::of(&ends).size().into_iter().fold(0.0, f64::max);
        let is_dropped = is_between
            && span([a, c]).max(span([c, b])) < span([a, b])
            && meets_box([a, b], &padded(&Bounds::of(&[c]), |_| SLIVER * unit))
            && self.is_within(SLIVER, source, c)
            && !self.is_kinked_by(edge, c)
            && self.graph.reroute(edge, self.changed)?;
        if is_dropped {
            for at in 0..self.changed.len() {
                self.judge_if_inside(self.changed[at])?;
            }
            self.judge_again(cause, vertices)?;
        }
        Ok(is_dropped)
    }

    /// Whether a point is within some `ulps` of the edge between two vertices.
    fn is_within(&self, ulps: f64, source: [u32; 2], point: P64) -> bool {
        let line = source.map(|end| self.graph.point(end));
        let (own, bounds) = (Bounds::of(&[point]), Bounds::of(&line));
        let Bounds { mut min, mut max } =
            padded(&own, |_| ulps * self.precision.ulp(bounds.magnitude()));
        let axis = bounds.longer_axis();
        (min[axis], max[axis]) = (point[axis], point[axis]);
        meets_box(line, &Bounds { min, max })
    }

    /// Splits a fixed edge for the sake of the triangle of `cause`. Returns whether there was room.
    fn split(&mut self, edge: u32, cause: u32) -> Result<bool, Stop> {
        let Some(&Constraint { ends: whole, source, .. }) = self.graph.constraint(edge) else {
            return Ok(false);
        };
        let (vertices, own) =
            (self.graph.vertices(cause), [edge, edge ^ 1].map(|half| self.graph.origin(half)));
        // Errors do not add up in points of the whole. But a sliver on one side may leave room only
        // on the other, and an edge that has been led aside only along itself: it may even run
        // straight across the whole.
        for (line, steps) in [(whole, 0), (own, 0), (own, -1), (own, 1)] {
            let Some((mut point, across)) = self.split_point(edge, line) else { continue };
            if steps != 0 {
                point[across] = self.precision.beside(point[across], steps > 0);
            }
            let is_lawful = if (line, steps) == (whole, 0) {
                !self.is_kinked_by(edge, point)
            } else {
                self.is_within(BAND, source, point)
            };
            if is_lawful
                && !bulges_into_hull(self.graph, edge, point, self.precision, self.progress)?
                && self.cavity.split(self.graph, edge, point)?
            {
                self.anchors.try_push(Anchor::On(whole))?;
                self.judge_fan()?;
                return self.judge_again(cause, vertices).map(|()| true);
            }
        }
        Ok(false)
    }

    /// Whether an edge, led through a point, would turn at its nearer end by more than rounding there
    /// explains. Near the origin ulps are much finer than at its far end, or than its whole's.
    fn is_kinked_by(&self, edge: u32, point: P64) -> bool {
        let [from, to] = self.graph.ends(edge);
        let magnitude = Bounds::of(&[from, to, point]).magnitude();
        let frames = [[from, to], [to, from]].map(|ends| (ends[0], EdgeAxes::new(ends, magnitude)));
        frames.into_iter().any(|(end, axes)| {
            let room = ROOM * self.precision.ulp(Bounds::of(&[end, point]).magnitude());
            let [along, across] = axes.local(point);
            across.abs() > (room * axes.zoom).max(KINK * along)
        })
    }

    /// Judges a triangle if it is still there.
    fn judge_again(&mut self, edge: u32, vertices: [u32; 3]) -> Result<(), Stop> {
        if self.graph.vertices(edge) == vertices { self.judge_if_inside(edge) } else { Ok(()) }
    }

    #[inline(always)]
    fn judge_if_inside(&mut self, edge: u32) -> Result<(), Stop> {
        if self.graph.side(edge) == FaceKind::Inside { self.judge(edge) } else { Ok(()) }
    }

    /// A point near the middle of an edge, rounded from the line between the vertices `whole`; and
    /// the axis along which it was rounded.
    fn split_point(&self, edge: u32, whole: [u32; 2]) -> Option<(P64, usize)> {
        let graph = &*self.graph;
        // Beside a corner, both edges are split at the same distances from it: powers of two.
        let is_at_corner = |edge: u32| {
            let beside = [graph.previous(edge), graph.next(edge ^ 1)];
            let is_fixed = |&own: &u32| graph.is_fixed(own) && graph.side(own) == FaceKind::Inside;
            graph.origin(edge) < self.first_added && beside.iter().any(is_fixed)
        };
        let corner = [edge, edge ^ 1].into_iter().find(|&half| is_at_corner(half));
        let (ends, line) = (graph.ends(corner.unwrap_or(edge)), whole.map(|end| graph.point(end)));
        let axes = EdgeAxes::new(ends, Bounds::of(&ends).magnitude());
        let distance = match corner {
            Some(_) => f64::from_bits((axes.length * (2.0 / 3.0)).to_bits() & 0x7ff << 52),
            None => 0.5 * axes.length,
        };
        let Bounds { mut min, mut max } = Bounds::of(&line);
        let axis = Bounds { min, max }.longer_axis();
        let at = self.precision.nearest(axes.global([distance, 0.0])[axis]);
        let [low, high] = [ends[0][axis].min(ends[1][axis]), ends[0][axis].max(ends[1][axis])];
        (min[axis], max[axis]) = (at, at);
        (low < at && at < high).then(|| {
            let point = if min == max { min } else { self.precision.crossing(line, [min, max]).0 };
            (point, 1 - axis)
        })
    }

    /// Judges the triangles around the last point.
    #[inline]
    fn judge_fan(&mut self) -> Result<(), Stop> {
        (0..self.cavity.rim().len()).try_for_each(|at| self.judge_if_inside(self.cavity.rim()[at]))
    }
}
