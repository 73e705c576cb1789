//! One ring of the input, measured. Its offset lies on its right.

use super::OffsetOptions;
use super::units::Scale;
use crate::base::{Grow, Stop};
use crate::exact::orient;
use crate::geometry::vector::{cross, dot, minus};
use crate::geometry::{P64, Scalar, precedes};
use crate::jobs::stroke::{Cap, Corner, Join, Leg, least_miter_cosine};

/// What lies between the rectangles of two edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Turn {
    /// Nothing: the track turns right, and they overlap.
    Inner,
    Arc,
    /// A bevel, or a butt cap.
    Flat,
    Miter,
    /// A miter, cut off if it reaches too far.
    Cut,
    /// A square cap.
    Square,
}

/// A vertex, and the edge that leaves it.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub(super) point: P64,
    /// The direction of the edge that arrives.
    pub(super) before: P64,
    pub(super) leg: Leg,
    pub(super) turn: Turn,
}

impl Station {
    #[inline(always)]
    pub(super) fn corner<T: Scalar>(&self) -> Corner<T> {
        Corner::new([T::default(); 2], Leg { direction: self.before, ..self.leg }, self.leg)
    }
}

/// Reusable memory for one ring. An open path is the ring that runs along it and back.
#[derive(Default)]
pub(super) struct Track {
    /// In the caller's units. No two in a row are equal, and the track runs straight through none.
    pub(super) points: Vec<P64>,
    /// In the offset's units: one for each point, and then the first two again.
    pub(super) stations: Vec<Station>,
    spare: Vec<P64>,
}

impl Track {
    #[inline(always)]
    pub(super) fn push(&mut self, point: P64) -> Result<(), Stop> {
        if self.points.last() == Some(&point) {
            return Ok(());
        }
        self.points.try_push(point)?;
        if let Some(corner) = self.points.last_chunk()
            && runs_straight(corner)
        {
            self.points.swap_remove(self.points.len() - 2);
        }
        Ok(())
    }

    /// Joins the last point to the first.
    pub(super) fn close(&mut self) {
        let points = &mut self.points;
        if points.len() > 1 && points.first() == points.last() {
            points.pop();
        }
        if let [first, .., before, last] = points[..]
            && runs_straight(&[before, last, first])
        {
            points.pop();
        }
        if let [first, second, .., last] = points[..]
            && runs_straight(&[last, first, second])
        {
            points.remove(0);
        }
    }

    /// If an open track never goes back along some axis, makes it the ring round itself, and tells so.
    ///
    /// Where a series repeats a time, it may run to and fro across the axis. Each side of the ring
    /// goes out only to the farthest of those points on its own side. So the ring does not cross
    /// itself, and has the same round offset.
    pub(super) fn try_encircle(&mut self) -> Result<bool, Stop> {
        let (first, last) = (self.points[0], self.points[self.points.len() - 1]);
        let never_goes_back = |&axis: &usize| {
            let sign = if first[axis] <= last[axis] { 1.0 } else { -1.0 };
            self.points.is_sorted_by(|a, b| sign * a[axis] <= sign * b[axis])
        };
        let Some(axis) = [0, 1].into_iter().find(never_goes_back) else { return Ok(false) };
        let mut path = std::mem::replace(&mut self.points, std::mem::take(&mut self.spare));
        self.points.clear();
        // Towards greater x, the right is towards lesser y.
        let mut right = if (first[axis] <= last[axis]) == (axis == 0) { -1.0 } else { 1.0 };
        for _ in 0..2 {
            for run in path.chunk_by(|a, b| a[axis] == b[axis]) {
                let farther = |a: P64, b: &P64| {
                    if right * b[1 - axis] > right * a[1 - axis] { *b } else { a }
                };
                let stops = [run[0], run.iter().fold(run[0], farther), run[run.len() - 1]];
                stops.into_iter().try_for_each(|point| self.push(point))?;
            }
            path.reverse();
            right = -right;
        }
        self.spare = path;
        self.close();
        Ok(true)
    }

    /// Measures a closed track of two points or more.
    pub(super) fn measure<T: Scalar>(
        &mut self,
        options: &OffsetOptions,
        units: &Scale,
    ) -> Result<(), Stop> {
        let Self { points, stations, .. } = self;
        let (count, miter_cosine) = (points.len(), least_miter_cosine(options.miter_limit));
        let after = |at: usize| points[if at + 1 == count { 0 } else { at + 1 }];
        stations.clear();
        stations.room(count + 2)?;
        stations.extend((0..count).map(|at| {
            // Beside a vast distance an edge may have no length, but it keeps its direction.
            let Leg { direction, .. } = Leg::between(points[at], after(at));
            let point = units.enter(points[at]);
            let length = dot(minus(units.enter(after(at)), point), direction);
            Station { point, before: direction, leg: Leg { direction, length }, turn: Turn::Inner }
        }));
        for at in 0..count {
            let last = if at == 0 { count - 1 } else { at - 1 };
            stations[at].before = stations[last].leg.direction;
            let station = &mut stations[at];
            let sine = cross(station.before, station.leg.direction);
            let is_outer = if sine.abs() > 4.0 * f64::EPSILON {
                sine > 0.0
            } else {
                // The tip of a thin spike differs from the end of a thin crack by this sign alone.
                dot(station.before, station.leg.direction) > 0.0
                    || turn(&[points[last], points[at], after(at)]) >= 0
            };
            station.turn = match options.join {
                _ if !is_outer => Turn::Inner,
                Join::Round => Turn::Arc,
                Join::Miter if station.corner::<T>().is_mitered(miter_cosine) => Turn::Miter,
                Join::Miter | Join::Bevel => Turn::Flat,
                Join::Square | Join::MiterClip => Turn::Cut,
            };
        }
        Ok(())
    }

    /// Measures an open track of two points or more.
    pub(super) fn measure_open<T: Scalar>(
        &mut self,
        options: &OffsetOptions,
        units: &Scale,
    ) -> Result<(), Stop> {
        let last = self.points.len() - 1;
        self.points.room(last)?;
        for at in (1..last).rev() {
            self.points.push(self.points[at]);
        }
        self.measure::<T>(options, units)?;
        let cap = match options.cap {
            Cap::Butt => Turn::Flat,
            Cap::Square => Turn::Square,
            Cap::Round => Turn::Arc,
        };
        (self.stations[0].turn, self.stations[last].turn) = (cap, cap);
        Ok(())
    }

    /// Makes two caps of a track of one point.
    pub(super) fn measure_dot(&mut self, turn: Turn, units: &Scale) -> Result<(), Stop> {
        let point = units.enter(self.points[0]);
        self.stations.clear();
        self.stations.try_push_all([1.0, -1.0].map(|x| {
            let leg = Leg { direction: [x, 0.0], length: 0.0 };
            Station { point, before: [-x, 0.0], leg, turn }
        }))
    }

    /// Turns the stations to start where the offset is least likely to be buried, and repeats the
    /// first two. Returns whether that place is on the first edge, and not at the first vertex.
    pub(super) fn open_at_seam(&mut self, may_be_vertex: bool) -> Result<bool, Stop> {
        let stations = &mut self.stations;
        let best = |is_better: &dyn Fn(&Station, &Station) -> bool| {
            let pick = |best, at| if is_better(&stations[at], &stations[best]) { at } else { best };
            (1..stations.len()).fold(0, pick)
        };
        let lowest = may_be_vertex.then(|| best(&|a, b| precedes(a.point, b.point)));
        let vertex = lowest.filter(|&at| stations[at].turn != Turn::Inner);
        let seam = vertex.unwrap_or_else(|| best(&|a, b| a.leg.length > b.leg.length));
        stations.rotate_left(seam);
        stations.try_push_all([stations[0], stations[1]]).map(|()| vertex.is_none())
    }
}

#[inline(always)]
fn runs_straight(corner: &[P64; 3]) -> bool {
    turn(corner) == 0 && precedes(corner[0], corner[1]) == precedes(corner[1], corner[2])
}

/// Out of line, so that no loop carries points for it: see `scripts/check-spills`.
#[inline(never)]
pub(super) fn turn(corner: &[P64; 3]) -> i32 {
    orient(corner[0], corner[1], corner[2])
}
