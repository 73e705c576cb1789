//! Where points lie against shapes.
//!
//! The points are sorted once, and each edge then visits only those that are level with it. Level
//! is meant in sweep order, whose tilt leaves no special case for a horizontal edge. Where a point
//! is level with many edges, the plane is turned to lay those flat, or else the rings are indexed.

mod heading;

use std::ops::Range;

use heading::Heading;

use super::prepared::{QueryRuns, RingIndex, Searches, Tally};
use super::sort::Sorter;
use crate::base::{Grow, Progress, Stop, index};
use crate::exact::{Location, orient, ring_edges};
use crate::geometry::{Bounds, FillRule, P64, Point, Rows, Scalar, Shape, Shapes, widen};

/// Reusable memory for locating points.
#[derive(Default)]
pub(crate) struct Locator {
    order: Sorter,
    heading: Heading,
    /// The largest coordinate of a query.
    magnitude: f64,
    /// In the sweep order of that heading.
    queries: Vec<Query>,
    index: RingIndex,
    runs: QueryRuns,
    tally: Tally,
    /// The shapes on whose rings a point lies.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Query {
    point: P64,
    number: u32,
    /// Of the current shape, or of the current ring if rings are judged one by one.
    winding: i32,
    on_ring: bool,
    /// Whether the rings judged so far enclose it.
    enclosed: bool,
    /// Against the shapes so far.
    location: Location,
}

impl Locator {
    /// Shows `answer` where each of `count` finite points lies, in no order. `bounds` holds them.
    pub(crate) fn locate<T: Scalar>(
        &mut self,
        (count, point): (usize, impl Fn(u32) -> P64 + Copy),
        bounds: &Bounds,
        (shapes, rule): (&Shapes<'_, T>, FillRule),
        progress: &Progress<'_>,
        mut answer: impl FnMut(usize, Location),
    ) -> Result<(), Stop> {
        let Some(heading) = Heading::choose((count, &point), shapes, progress)? else {
            return self.search((index(count)?, &point), (shapes, rule), progress, &mut answer);
        };
        (self.heading, self.magnitude) = (heading, bounds.magnitude());
        self.start(count, bounds, progress, point)?;
        for at in 0..shapes.shape_count() {
            self.add(shapes.shape(at), rule, progress)?;
        }
        self.queries.iter().for_each(|query| answer(query.number as usize, query.location));
        Ok(())
    }

    fn search<T: Scalar>(
        &mut self,
        points: (u32, &dyn Fn(u32) -> P64),
        (shapes, rule): (&Shapes<'_, T>, FillRule),
        progress: &Progress<'_>,
        answer: &mut dyn FnMut(usize, Location),
    ) -> Result<(), Stop> {
        let Self { index, runs, tally, touched, .. } = self;
        let all = 0..shapes.shape_count();
        let rows = index.build(&Rows::new(*shapes), all, Searches::Many, progress)?;
        tally.fit(&rows, rule)?;
        runs.visit(points, &rows, progress, |at, point, near| {
            touched.clear();
            near.tally(point, &rows, tally, progress, |ring| touched.try_push(ring.row))?;
            touched.sort_unstable();
            let place = if tally.holding_rows().any(|row| touched.binary_search(&row).is_err()) {
                Location::Inside
            } else if touched.is_empty() {
                Location::Outside
            } else {
                Location::Boundary
            };
            answer(at as usize, place);
            Ok(())
        })
    }

    /// Starts with all points outside everything.
    fn start(
        &mut self,
        count: usize,
        bounds: &Bounds,
        progress: &Progress<'_>,
        point: impl Fn(u32) -> P64 + Copy,
    ) -> Result<(), Stop> {
        let (heading, Bounds { min, max }) = (self.heading, *bounds);
        let [low, high] = heading.heights(&[min, max, [min[0], max[1]], [max[0], min[1]]], 0.0);
        let place = |at| [point(at)[0], heading.height(point(at))];
        let bounds = Bounds { min: [min[0], low], max: [max[0], high] };
        self.order.sort_points(index(count)?, &bounds, progress, place)?;
        self.queries.clear();
        self.queries.try_extend(self.order.values().map(|at| Query {
            point: point(at),
            number: at,
            winding: 0,
            on_ring: false,
            enclosed: false,
            location: Location::Outside,
        }))?;
        if heading.is_turned() {
            // Rounded heights leave in doubt only the order of points that are nearly level.
            let precedes = |a: &Query, b: &Query| heading.precedes(a.point, b.point);
            let is_near = |a: &Query, b: &Query| {
                heading.height(b.point) <= heading.heights(&[a.point], self.magnitude)[1]
            };
            for near in self.queries.chunk_by_mut(is_near) {
                near.sort_unstable_by(|a, b| precedes(b, a).cmp(&precedes(a, b)));
                progress.count(4 * near.len())?;
            }
        }
        Ok(())
    }

    /// Moves the points that `shape` holds inside, or on to the boundary.
    fn add<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        rule: FillRule,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let one_by_one = rule == FillRule::OuterMinusHoles;
        for (at, ring) in shape.rings().enumerate() {
            self.wind(ring, progress)?;
            if one_by_one {
                let level = self.level_with(ring);
                for query in &mut self.queries[level] {
                    if rule.encloses(std::mem::take(&mut query.winding)) {
                        query.enclosed = at == 0;
                    }
                }
            }
        }
        let level = self.level_with(shape.points);
        for query in &mut self.queries[level] {
            let here = if query.on_ring {
                Location::Boundary
            } else if query.enclosed || rule.encloses(query.winding) {
                Location::Inside
            } else {
                Location::Outside
            };
            query.location = query.location.max(here);
            (query.winding, query.on_ring, query.enclosed) = (0, false, false);
        }
        Ok(())
    }

    fn wind<T: Scalar>(&mut self, ring: &[Point<T>], progress: &Progress<'_>) -> Result<(), Stop> {
        let level = self.level_with(ring);
        let (heading, queries) = (self.heading, &mut self.queries[level]);
        if queries.is_empty() {
            return Ok(());
        }
        let rank = |queries: &[Query], vertex| {
            queries.partition_point(|query| heading.precedes(query.point, vertex))
        };
        let mut from = rank(queries, widen(ring[0]));
        for [a, b] in ring_edges(ring) {
            let to = rank(queries, b);
            for query in queries[to..].iter_mut().take_while(|query| query.point == b) {
                query.on_ring = true;
            }
            // An edge counts for the points on its left as it rises, and on its right as it falls.
            let way = if from < to { 1 } else { -1 };
            for query in &mut queries[from.min(to)..from.max(to)] {
                let side = orient(a, b, query.point);
                query.on_ring |= side == 0;
                query.winding += if side == way { way } else { 0 };
            }
            progress.count(1 + from.abs_diff(to))?;
            from = to;
        }
        Ok(())
    }

    /// The queries within the heights of `points`.
    fn level_with<T: Scalar>(&self, points: &[Point<T>]) -> Range<usize> {
        let [low, high] = self.heading.heights(points, self.magnitude);
        let height = |query: &Query| self.heading.height(query.point);
        let start = self.queries.partition_point(|query| height(query) < low);
        start..start + self.queries[start..].partition_point(|query| height(query) <= high)
    }
}
