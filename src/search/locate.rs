//! Where points lie against shapes.
//!
//! The points are sorted once, and each edge then visits only those that are level with it. Level
//! is meant in sweep order, whose tilt leaves no special case for a horizontal edge. Where a point
//! is level with many edges, as among upright or slanted strips, the rings are indexed instead.

use std::ops::Range;

use super::prepared::{QueryRuns, RingIndex, Searches, Tally};
use super::sort::Sorter;
use crate::base::{Grow, Progress, Stop, index};
use crate::exact::{Location, orient, ring_edges};
use crate::geometry::{Bounds, FillRule, P64, Point, Rows, Scalar, Shape, Shapes, precedes, widen};

/// The points by which the number of level edges is judged.
const SAMPLED_POINTS: usize = 16;

/// What a search of the index costs for each point, and building it for each edge, in tests of a
/// point against a level edge.
const INDEX_COSTS: [usize; 2] = [12, 2];

/// Reusable memory for locating points.
#[derive(Default)]
pub(crate) struct Locator {
    order: Sorter,
    /// In sweep order.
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
        if repays_an_index(count, &point, shapes, progress)? {
            return self.search((index(count)?, &point), (shapes, rule), progress, &mut answer);
        }
        self.start(count, bounds, progress, point)?;
        for at in 0..shapes.shape_count() {
            self.add(shapes.shape(at), rule, progress)?;
        }
        let found = self.order.values().zip(&self.queries);
        found.for_each(|(at, query)| answer(at as usize, query.location));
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
        self.order.sort_points(index(count)?, bounds, progress, point)?;
        self.queries.clear();
        self.queries.try_extend(self.order.values().map(|at| Query {
            point: point(at),
            winding: 0,
            on_ring: false,
            enclosed: false,
            location: Location::Outside,
        }))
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
        let queries = &mut self.queries[level];
        if queries.is_empty() {
            return Ok(());
        }
        let rank = |queries: &[Query], vertex| {
            queries.partition_point(|query| precedes(query.point, vertex))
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
        let Bounds { min, max } = Bounds::of(points);
        let start = self.queries.partition_point(|query| query.point[1] < min[1]);
        start..start + self.queries[start..].partition_point(|query| query.point[1] <= max[1])
    }
}

/// Whether so many edges are level with a sample of the points that an index is quicker.
fn repays_an_index<T: Scalar>(
    count: usize,
    point: &dyn Fn(u32) -> P64,
    shapes: &Shapes<'_, T>,
    progress: &Progress<'_>,
) -> Result<bool, Stop> {
    let ([per_point, per_edge], edges) = (INDEX_COSTS, shapes.points().len());
    if count < 4 * SAMPLED_POINTS || edges <= per_point {
        return Ok(false);
    }
    let heights: [f64; SAMPLED_POINTS] =
        std::array::from_fn(|at| point((at * (count / SAMPLED_POINTS) + at % 4) as u32)[1]);
    let rank = |point: &Point<T>| heights.iter().filter(|&&y| y < point[1].widen()).count();
    let mut level = 0;
    for ring in shapes.as_one_shape().rings() {
        let mut from = ring.last().map_or(0, rank);
        for to in ring.iter().map(rank) {
            level += std::mem::replace(&mut from, to).abs_diff(to) as u64;
        }
        progress.count(ring.len())?;
    }
    let indexed = per_point as u64 * count as u64 + per_edge as u64 * edges as u64;
    Ok(level * (count / SAMPLED_POINTS) as u64 > indexed)
}
