//! One step of refinement.
//!
//! A bad triangle gets its off-centre, a point inside its empty circle that is at least its shortest
//! edge away from all others. If a fixed edge hides that point, or the point encroaches on one, the
//! edge is split instead.

use super::close_edges::{bulges_into_hull, is_in_wedge, shell_radius};
use super::quality::{EdgeAxes, Quality, ROOM, TriangleShape};
use super::queue::BadTriangles;
use crate::base::{Grow, Progress, Stop};
use crate::engine::delaunay::{Cavity, Constraint, FaceKind, Graph, Landing, RimEdge};
use crate::exact::Precision;
use crate::geometry::vector::{cross, dot, minus};
use crate::geometry::{Bounds, P64};
use crate::search::point_tree::{meets_box, padded};

/// How many ulps of its largest coordinate a fixed edge may be led aside, to make room.
const BAND: f64 = 3.0;

/// How many ulps from a fixed edge a vertex is taken to be on it. Its splits need the rest.
const SLIVER: f64 = 2.0;

/// The tangent of the angle by which a new vertex may turn a fixed edge, where ulps do not explain it.
const KINK: f64 = 1.0 / 256.0;

/// A fan of more triangles is mended in a random order. In its own, each new point would take over
/// most of the fan, which is quadratic inside a circle.
const ORDERED_FAN: usize = 12;

/// How a point that refinement added is tied to the vertices before it.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    /// It is on the fixed edge between these vertices.
    On([u32; 2]),
    Near(u32),
}

/// Mends triangles to one quality, and queues those that it makes and that are bad.
pub(super) struct Mender<'a> {
    pub(super) graph: &'a mut Graph,
    pub(super) queue: &'a mut BadTriangles,
    pub(super) cavity: &'a mut Cavity,
    pub(super) anchors: &'a mut Vec<Anchor>,
    pub(super) changed: &'a mut Vec<u32>,
    pub(super) quality: Quality,
    pub(super) row_areas: &'a [f64],
    pub(super) precision: Precision,
    /// A length that leaves room anywhere in the mesh.
    pub(super) room: f64,
    pub(super) first_added: u32,
    /// How many fixed edges it has split.
    pub(super) splits: usize,
    pub(super) progress: &'a Progress<'a>,
}

/// What became of a new point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Added,
    /// This fixed half-edge is in its way.
    Blocked(u32),
    NoRoom,
}

impl Mender<'_> {
    #[inline(always)]
    fn bounds_of(&self, edge: u32) -> Quality {
        self.quality.in_row(self.graph, edge, self.row_areas)
    }

    /// Does what can be done for a triangle. Returns `false` if it stays and misses a bound.
    #[inline(always)]
    pub(super) fn mend(&mut self, edge: u32) -> Result<bool, Stop> {
        let corners = self.graph.corners(edge);
        let Some((point, shortest)) = self.bounds_of(edge).plain_off_centre(corners, self.room)
        else {
            return self.mend_closely(edge);
        };
        self.progress.count(16)?;
        let is_done = match self.add(edge, point, true)? {
            Outcome::Blocked(fixed) => {
                let shortest = shortest.map(|at| self.graph.triangle(edge)[at]);
                self.make_way(fixed, edge, shortest)?
            }
            outcome => outcome == Outcome::Added,
        };
        Ok(is_done || self.mend_closely(edge)?)
    }

    /// The same for a triangle of any size, or near a bound, and with all that is left to try.
    #[inline(never)]
    fn mend_closely(&mut self, edge: u32) -> Result<bool, Stop> {
        let (corners, quality) = (self.graph.corners(edge), self.bounds_of(edge));
        let shape = TriangleShape::of(corners);
        let shortest = self.graph.triangle(edge)[shape.shortest];
        let room = |points: &[P64]| {
            ROOM * self.precision.ulp(Bounds::of(points).magnitude()) * shape.axes.zoom
        };
        let has_room = shape.axes.length >= room(&self.graph.ends(shortest));
        let is_thick = shape.thickness() >= room(&corners);
        self.progress.count(32)?;
        if has_room && shape.is_skinny(&quality) {
            let is_done = match self.add(edge, shape.off_centre(quality.reach), true)? {
                Outcome::Blocked(fixed) if is_thick => {
                    self.make_way(fixed, edge, Some(shortest))?
                }
                Outcome::Blocked(fixed) => self.drop_sliver(fixed, edge)?,
                outcome => outcome == Outcome::Added,
            };
            if is_done {
                return Ok(true);
            }
        }
        if !shape.is_large(&quality) {
            return Ok(!shape.is_skinny(&quality));
        }
        let is_done = match self.add(edge, shape.off_centre(f64::INFINITY), true)? {
            Outcome::Blocked(fixed) => self.make_way(fixed, edge, None)?,
            outcome => outcome == Outcome::Added,
        };
        Ok(is_done || self.add(edge, shape.centroid(), false)? == Outcome::Added)
    }

    /// Deals with a `fixed` edge that blocks the point for the triangle of `cause`. That has a `shortest`
    /// edge if the point is for its angle. Returns whether the mesh has changed.
    #[inline(never)]
    fn make_way(&mut self, fixed: u32, cause: u32, shortest: Option<u32>) -> Result<bool, Stop> {
        self.progress.count(32)?;
        Ok(self.drop_sliver(fixed, cause)?
            || !shortest.is_some_and(|edge| is_in_wedge(self.graph, edge, fixed, self.precision))
                && self.split(fixed, cause)?)
    }

    /// Adds a point of a triangle's circle. If it is `is_wary`, not one that would make a skinny
    /// triangle with a fixed edge.
    #[inline(never)]
    fn add(&mut self, edge: u32, point: P64, is_wary: bool) -> Result<Outcome, Stop> {
        let point = [self.precision.nearest(point[0]), self.precision.nearest(point[1])];
        let home = match self.graph.place(edge, point) {
            None => return Ok(Outcome::NoRoom),
            Some(Landing::Behind(fixed)) => return Ok(Outcome::Blocked(fixed)),
            Some(Landing::In(home)) => home,
        };
        self.cavity.find(self.graph, home, point)?;
        self.progress.count(2 * self.cavity.rim().len())?;
        for &RimEdge { edge, ends: [from, to], .. } in self.cavity.rim() {
            // Most points see no edge at an obtuse angle, and so need no closer look.
            let is_acute = dot(minus(from, point), minus(to, point)) > 0.0;
            if !is_acute & self.graph.is_fixed(edge) && is_wary && self.encroaches(edge, point) {
                return Ok(Outcome::Blocked(edge));
            }
        }
        self.anchors.try_push(Anchor::Near(self.graph.origin(home)))?;
        self.cavity.fill(self.graph)?;
        self.judge_fan(point).map(|()| Outcome::Added)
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
        let ([a, b, c], vertices) = (self.graph.corners(edge), self.graph.vertices(cause));
        let run = minus(b, a);
        let twice_area = cross(run, minus(c, a));
        if twice_area > self.room * (run[0].abs() + run[1].abs()) + 1e-280 && twice_area.is_finite()
        {
            return Ok(false);
        }
        let axis = Bounds::of(&[a, b]).longer_axis();
        let is_between = a[axis].min(b[axis]) < c[axis] && c[axis] < a[axis].max(b[axis]);
        let unit = self.precision.ulp(Bounds::of(&[a, b]).magnitude());
        // Edges only get shorter, so this ends.
        let span = |ends: [P64; 2]| Bounds::of(&ends).size().into_iter().fold(0.0, f64::max);
        let is_dropped = is_between
            && span([a, c]).max(span([c, b])) < span([a, b])
            && meets_box([a, b], &padded(&Bounds::of(&[c]), |_| SLIVER * unit))
            && self.is_within(SLIVER, edge, c)?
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

    /// Whether a point is within some `ulps` of every input edge that a fixed edge stands for.
    fn is_within(&mut self, ulps: f64, edge: u32, point: P64) -> Result<bool, Stop> {
        self.graph.all_sources(edge, self.changed, |line| {
            let (own, bounds) = (Bounds::of(&[point]), Bounds::of(&line));
            let Bounds { mut min, mut max } =
                padded(&own, |_| ulps * self.precision.ulp(bounds.magnitude()));
            let axis = bounds.longer_axis();
            (min[axis], max[axis]) = (point[axis], point[axis]);
            meets_box(line, &Bounds { min, max })
        })
    }

    /// Splits a fixed edge for the sake of the triangle of `cause`. Returns whether there was room.
    fn split(&mut self, edge: u32, cause: u32) -> Result<bool, Stop> {
        let Some(&Constraint { ends: whole, .. }) = self.graph.constraint(edge) else {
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
                // No ulps can kink an edge that is far longer.
                let ([from, to], long) = (self.graph.ends(edge), 4.0 * self.room / KINK);
                ((to[1 - across] - from[1 - across]).abs() > long
                    || !self.is_kinked_by(edge, point))
                    && (!self.graph.is_joined(edge) || self.is_within(BAND, edge, point)?)
            } else {
                self.is_within(BAND, edge, point)?
            };
            if is_lawful
                && !bulges_into_hull(self.graph, edge, point, self.precision, self.progress)?
                && self.cavity.split(self.graph, edge, point, self.progress)?
            {
                self.anchors.try_push(Anchor::On(whole))?;
                self.splits += 1;
                self.progress.count(2 * self.cavity.rim().len())?;
                self.judge_fan(point)?;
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

    fn judge_if_inside(&mut self, edge: u32) -> Result<(), Stop> {
        if self.graph.side(edge) != FaceKind::Inside {
            return Ok(());
        }
        self.queue.judge(self.graph, edge, &self.bounds_of(edge))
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
        let distance = if corner.is_some() { shell_radius(axes.length) } else { 0.5 * axes.length };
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
    #[inline(always)]
    fn judge_fan(&mut self, point: P64) -> Result<(), Stop> {
        if self.cavity.rim().len() > ORDERED_FAN {
            self.cavity.scatter_rim();
        }
        let (graph, vertex) = (&*self.graph, self.graph.points.len() as u32 - 1);
        for &RimEdge { edge, origin, ends: [from, to] } in self.cavity.rim() {
            if graph.side(edge) == FaceKind::Inside
                && let Some(urgency) = self.bounds_of(edge).urgency([from, to, point])
            {
                let vertices = [origin, graph.origin(edge ^ 1), vertex];
                self.queue.push(urgency, (edge, vertices))?;
            }
        }
        Ok(())
    }
}
