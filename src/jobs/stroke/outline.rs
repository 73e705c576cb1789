//! Removing the edges that a shape runs along twice.
//!
//! An edge is named by the index of its first point. Its ends are `2 * edge` and `2 * edge + 1`,
//! and each end is linked to the end that the ring passes on to. Removing a doubled pair joins the
//! loose ends on each side, which parts a hole from its outer ring and keeps the input's order.

use crate::base::tuning::COMPARED_POINTS;
use crate::base::{Grow, NONE, Progress, Stop};
use crate::engine::ring::opened;
use crate::exact::is_straight;
use crate::geometry::{Point, Scalar, Shape, widen};
use crate::search::shared_edges::{EdgeHash, PathHasher, SharedEdges};

/// Which two edges between the same points cancel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Doubling {
    /// Any two, as under the even-odd rule.
    AnyDirection,
    /// Only two that run against each other. Otherwise the winding number changes across them.
    Opposed,
}

/// Scratch memory for finding outlines.
#[derive(Default)]
pub(crate) struct Outliner {
    shared_edges: SharedEdges,
    /// The edges that may cancel.
    edges: Vec<(u32, EdgeHash)>,
    /// For each end of an edge, the end that it meets; `NONE` once the edge is gone.
    links: Vec<u32>,
    /// For each end of an edge, its point.
    end_points: Vec<u32>,
    /// For the first of some shared edges, the latest that has not cancelled; or `NONE`.
    latest: Vec<u32>,
    /// For each such twin, the one before it.
    earlier: Vec<u32>,
    ring: Vec<u32>,
}

impl Outliner {
    /// A quick test that is true of every shape with a doubled edge, and of few others.
    #[inline]
    pub(crate) fn may_have_doubles<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let (points, open) = (shape.points, opened(shape.points));
        if shape.starts.len() == 1 && (3..=COMPARED_POINTS).contains(&open.len()) {
            let is_at = |a: &Point<T>, b: &Point<T>| (a[0] == b[0]) & (a[1] == b[1]);
            let repeats = |at| open[..at].iter().fold(false, |any, b| any | is_at(&open[at], b));
            if !(1..open.len()).any(repeats) {
                return Ok(false);
            }
        }
        // Here an edge is named by the point that it arrives at.
        let mut table = self.shared_edges.table(points.len())?;
        for ring in shape.ring_ranges().filter(|ring| !ring.is_empty()) {
            let mut hasher = PathHasher::at(widen(points[ring.end - 1]));
            for (block, first) in points[ring.clone()].chunks(1 << 12).zip(ring.step_by(1 << 12)) {
                for (edge, &point) in (first as u32..).zip(block) {
                    let hash = hasher.step_to(widen(point));
                    if table.enter(edge, hash, |first, edge| may_be_shared(&shape, first, edge)) {
                        return Ok(true);
                    }
                }
                progress.count(block.len())?;
            }
        }
        Ok(false)
    }

    /// Gives `each_ring` the point indices of every ring that is left without the doubled edges.
    /// Rings come in the order of their first edges, start with those, and repeat no point in a row.
    pub(crate) fn trace<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        doubling: Doubling,
        progress: &Progress<'_>,
        mut each_ring: impl FnMut(&[u32]) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.link(shape)?;
        self.remove_doubles(shape.points, doubling, progress)?;
        for first in (0..self.links.len()).step_by(2) {
            self.ring.clear();
            let mut end = first;
            while self.links[end] != NONE {
                self.ring.try_push(self.end_points[end])?;
                self.links[end] = NONE;
                end = std::mem::replace(&mut self.links[end ^ 1], NONE) as usize;
            }
            if !self.ring.is_empty() {
                each_ring(&self.ring)?;
            }
        }
        Ok(())
    }

    /// Links each ring's edges, and lists those that may cancel.
    fn link<T: Scalar>(&mut self, shape: Shape<'_, T>) -> Result<(), Stop> {
        let points = shape.points;
        self.links.refill(2 * points.len(), NONE)?;
        self.end_points.try_resize(2 * points.len(), 0)?;
        self.edges.clear();
        for range in shape.ring_ranges() {
            let ring = &points[range.clone()];
            self.ring.clear();
            self.ring.room(ring.len())?;
            self.ring.extend(distinct_points(ring).map(|at| (range.start + at) as u32));
            // A line or a dot is all that there is to draw of such a ring.
            let kept_whole = is_straight(ring);
            for (&from, &to) in self.ring.iter().zip(self.ring.iter().cycle().skip(1)) {
                let (start, end) = (2 * from as usize, 2 * from as usize + 1);
                (self.end_points[start], self.end_points[end]) = (from, to);
                (self.links[end], self.links[2 * to as usize]) = (2 * to, end as u32);
                if !kept_whole {
                    let [a, b] = [from, to].map(|at| widen(points[at as usize]));
                    self.edges.try_push((from, PathHasher::at(a).step_to(b)))?;
                }
            }
        }
        Ok(())
    }

    fn remove_doubles<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        doubling: Doubling,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let Self { shared_edges, edges, links, end_points, latest, earlier, .. } = self;
        let ends =
            |edge: u32| [0, 1].map(|end| points[end_points[2 * edge as usize + end] as usize]);
        latest.clear();
        latest.try_extend(0..points.len() as u32)?;
        earlier.refill(points.len(), NONE)?;
        shared_edges.find(
            points.len(),
            edges.iter().copied(),
            progress,
            |_| true,
            |first, edge| {
                let [from, to] = ends(edge);
                if ends(first) != [from, to] && ends(first) != [to, from] {
                    return false;
                }
                // The way back pairs with the latest way out, as brackets do.
                latest[edge as usize] = NONE;
                let top = &mut latest[first as usize];
                if *top != NONE && ends(*top) == [to, from] {
                    remove_pair(links, [2 * *top, 2 * edge + 1]);
                    *top = earlier[*top as usize];
                } else {
                    earlier[edge as usize] = std::mem::replace(top, edge);
                }
                true
            },
        )?;
        if doubling == Doubling::AnyDirection {
            for mut top in latest.iter().copied() {
                while let Some(&other) = earlier.get(top as usize).filter(|&&other| other != NONE) {
                    remove_pair(links, [2 * other, 2 * top]);
                    top = earlier[other as usize];
                }
            }
        }
        Ok(())
    }
}

/// For two edges with one hash, each named by the point that it arrives at.
#[cold]
#[inline(never)]
fn may_be_shared<T: Scalar>(shape: &Shape<'_, T>, first: u32, edge: u32) -> bool {
    shape.points[edge as usize - 1..=edge as usize].contains(&shape.points[first as usize])
        || shape.starts.binary_search(&(shape.starts[0] + edge)).is_ok()
}

/// Takes the ends of two shared edges that are at one point.
fn remove_pair(links: &mut [u32], together: [u32; 2]) {
    for side in 0..2 {
        let ends = together.map(|end| end ^ side);
        let loose = ends.map(|end| std::mem::replace(&mut links[end as usize], NONE));
        // At the tip of a spike the two meet each other.
        if loose[0] != ends[1] {
            links[loose[0] as usize] = loose[1];
            links[loose[1] as usize] = loose[0];
        }
    }
}

/// The place of the first of each run of equal points in a ring, less a closing run.
pub(crate) fn distinct_points<T: Scalar>(ring: &[Point<T>]) -> impl Iterator<Item = usize> {
    let end = ring.iter().rposition(|point| *point != ring[0]).map_or(1, |last| last + 1);
    (0..end.min(ring.len())).filter(|&at| at == 0 || ring[at] != ring[at - 1])
}
