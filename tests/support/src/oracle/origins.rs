//! The contract of origins: each point of a mesh as weights of input points.
//!
//! Every row is a mean that gives its own point back. Many wrong rows do that too, so the terms are
//! judged as well: an input point is itself, and a crossing is made of the edges that pass it.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use super::band::{Grid, Spot, dot, length, minus, reach};
use super::boxes::BoxTree;
use super::exact::{lies_on, turn};
use super::triangulation::domain;
use super::{Fault, Point, plain, require};
use crate::meshing::Task;
use crate::{Input, Real};

/// How far a linear function may be off, in `epsilon * M`: the band, as seen along an axis, and the
/// rounding of the sum.
const MOST_ERROR: f64 = 8.;
/// An edge in this band around a point passes it. In `epsilon * M`.
const PASSING: f64 = 4.;
/// An edge beyond this distance has no say. In `epsilon * M`.
const FAR: f64 = 16.;
/// The rounding of a sum of weights.
const SLACK: f64 = 1e-13;

/// Origins as plain arrays, so that a test can spoil them.
#[derive(Clone, Copy)]
pub struct Origins<'a> {
    pub offsets: &'a [u32],
    pub indices: &'a [u32],
    pub weights: &'a [f64],
    pub input_count: usize,
}

impl<'a> From<&'a trisweep::Origins> for Origins<'a> {
    fn from(origins: &'a trisweep::Origins) -> Self {
        let (offsets, indices, weights) = (origins.offsets(), origins.indices(), origins.weights());
        Self { offsets, indices, weights, input_count: origins.input_count() }
    }
}

/// Weights, by the number of a point within its shape.
type Row = BTreeMap<usize, f64>;

impl Origins<'_> {
    fn check_layout(&self, point_count: usize, input_count: usize) -> Result<(), Fault> {
        let Self { offsets, indices, weights, .. } = *self;
        let sizes = (offsets.len(), self.input_count);
        require!(sizes == (point_count + 1, input_count), Origins, "the sizes are {sizes:?}");
        let spans =
            offsets[0] == 0 && [indices.len(), weights.len()] == [offsets[point_count] as usize; 2];
        require!(spans && offsets.is_sorted(), Origins, "the offsets do not span the terms");
        Ok(())
    }

    /// A row, which must be a mean of the input points in `own`.
    fn mean(&self, row: usize, own: &Range<usize>) -> Result<Row, Fault> {
        let terms = self.offsets[row] as usize..self.offsets[row + 1] as usize;
        let (indices, weights) = (&self.indices[terms.clone()], &self.weights[terms]);
        let is_mean = weights.iter().all(|&weight| weight > 0.)
            && (weights.iter().sum::<f64>() - 1.).abs() < SLACK
            && indices.is_sorted_by(|a, b| a < b)
            && indices.iter().all(|&index| own.contains(&(index as usize)));
        require!(is_mean, Origins, "point {row} has the weights {weights:?} of {indices:?}");
        Ok(indices.iter().map(|&at| at as usize - own.start).zip(weights.iter().copied()).collect())
    }
}

/// What one shape's mesh was made from.
struct Source {
    points: Vec<Point>,
    /// Those that have a length.
    edges: Vec<[usize; 2]>,
    /// The contract's `M`.
    largest: f64,
    epsilon: f64,
    grid: Grid,
    spots: Vec<[Spot; 2]>,
    tree: Option<BoxTree>,
}

impl Source {
    fn new<T: Real>(points: &[[T; 2]], edges: impl Iterator<Item = [usize; 2]>) -> Self {
        let points = Vec::from_iter(points.iter().map(|&point| plain(point)));
        let edges = Vec::from_iter(edges.filter(|&[from, to]| points[from] != points[to]));
        let largest = points.as_flattened().iter().fold(T::LEAST_NORMAL, |m, v| m.max(v.abs()));
        let grid = Grid::new(largest);
        let spots = Vec::from_iter(edges.iter().map(|ends| ends.map(|end| grid.spot(points[end]))));
        let tree = (!edges.is_empty()).then(|| BoxTree::new(&spots));
        Self { points, edges, largest, epsilon: T::EPSILON, grid, spots, tree }
    }

    /// Some multiple of `epsilon * M`, on the grid.
    fn radius(&self, multiple: f64) -> f64 {
        multiple * self.epsilon * self.grid.spot([self.largest; 2])[0] as f64
    }

    /// Checks a shape's `points`, which have the rows from `first_row` on. Its input points have the
    /// numbers from `first_input` on. `check_new` judges the terms of each point that follows them.
    fn check<T: Real>(
        &self,
        points: &[[T; 2]],
        origins: &Origins<'_>,
        [first_row, first_input]: [usize; 2],
        mut check_new: impl FnMut(Point, &Row) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let own = first_input..first_input + self.points.len();
        for (at, point) in points.iter().map(|&point| plain(point)).enumerate() {
            let row = origins.mean(first_row + at, &own)?;
            self.check_gives_back(point, &row)?;
            if at < own.len() {
                require!(row.iter().eq([(&at, &1.)]), Origins, "input point {at} is {row:?}");
            } else {
                check_new(point, &row)?;
            }
        }
        Ok(())
    }

    fn check_gives_back(&self, point: Point, row: &Row) -> Result<(), Fault> {
        for (axis, value) in point.into_iter().enumerate() {
            let offset = |at: usize| self.points[at][axis] / self.largest - value / self.largest;
            let error: f64 = row.iter().map(|(&at, weight)| weight * offset(at)).sum();
            let error = error.abs() / self.epsilon;
            require!(error <= MOST_ERROR, Origins, "{point:?} comes back {error} epsilons off");
        }
        Ok(())
    }

    /// The terms are ends of edges near the point, and no edge that holds it exactly is left out.
    fn check_crossing(&self, point: Point, row: &Row) -> Result<(), Fault> {
        let (spot, far, mut near) = (self.grid.spot(point), self.radius(FAR), Vec::new());
        let distance = |edge: usize| reach(self.spots[edge], spot).0;
        if let Some(tree) = &self.tree {
            tree.find(&[spot], far, |edge| {
                near.extend((distance(edge) <= far).then_some(edge));
                false
            });
        }
        let ends: HashSet<usize> = near.iter().flat_map(|&edge| self.edges[edge]).collect();
        let stray = row.keys().find(|at| !ends.contains(at));
        require!(stray.is_none(), Origins, "no edge of the term {stray:?} passes {point:?}");
        for ends in near.iter().map(|&edge| self.edges[edge]) {
            let is_heard = ends.iter().any(|end| row.contains_key(end));
            let holds = || lies_on(ends.map(|end| self.points[end]), point);
            require!(is_heard || !holds(), Origins, "the edge {ends:?} has no say in {point:?}");
        }
        match near[..] {
            [a, b] if distance(a).max(distance(b)) <= self.radius(PASSING) => {
                self.check_halves([a, b], point, row)
            }
            _ => Ok(()),
        }
    }

    /// Of two edges each has half the say, shared between its ends by where the point lies.
    fn check_halves(&self, edges: [usize; 2], point: Point, row: &Row) -> Result<(), Fault> {
        let (mut excess, mut doubt) = (row.clone(), SLACK);
        for edge in edges {
            let ([start, end], [from, to]) = (self.spots[edge], self.edges[edge]);
            let run = minus(end, start);
            let along = dot(run, minus(self.grid.spot(point), start)) as f64;
            let share = (along / dot(run, run).max(1) as f64).clamp(0., 1.);
            *excess.entry(from).or_default() -= (1. - share) / 2.;
            *excess.entry(to).or_default() -= share / 2.;
            // A point beside an edge may be carried onto it in any direction.
            doubt += self.radius(PASSING) / length(run);
        }
        let is_even = excess.values().all(|excess| excess.abs() <= doubt);
        require!(is_even, Origins, "{point:?} is {row:?}, not half of each of its two edges");
        Ok(())
    }

    /// Where nothing crosses, the mesh before refinement has only input points. So an added point
    /// is made of an edge or a triangle of those, and no triangle has one inside.
    fn check_added(&self, point: Point, row: &Row) -> Result<(), Fault> {
        require!(row.len() <= 3, Origins, "{point:?} is {row:?}, which is no triangle");
        if let [a, b, c] = Vec::from_iter(row.keys().map(|&at| self.points[at]))[..] {
            let way = turn(a, b, c);
            let is_inside = |&&other: &&Point| {
                way != 0 && [[a, b], [b, c], [c, a]].iter().all(|&[p, q]| turn(p, q, other) == way)
            };
            let passed = self.points.iter().find(is_inside);
            require!(passed.is_none(), Origins, "{point:?} is {row:?}, with {passed:?} inside");
        }
        Ok(())
    }
}

/// The edges of rings, by the numbers of their points. The first point has the number `first`.
fn ring_edges(ring_offsets: &[u32], first: usize) -> impl Iterator<Item = [usize; 2]> {
    ring_offsets.windows(2).flat_map(move |ring| {
        let [start, end] = [ring[0], ring[1]].map(|at| first + at as usize);
        (start..end).map(move |at| [at, if at + 1 == end { start } else { at + 1 }])
    })
}

/// Checks the origins of a fill's `points`, which `point_offsets` divide into shapes. A shape that
/// was skipped has none.
pub fn check_fill_origins<T: Real>(
    input: &Input<T>,
    points: &[[T; 2]],
    point_offsets: &[u32],
    origins: Origins<'_>,
) -> Result<(), Fault> {
    origins.check_layout(points.len(), input.points.len())?;
    for (at, ends) in point_offsets.windows(2).enumerate().filter(|(_, ends)| ends[0] < ends[1]) {
        let (shape, rows) = (input.shape(at), ends[0] as usize..ends[1] as usize);
        let source = Source::new(&shape.points, ring_edges(&shape.ring_offsets, 0));
        let firsts = [rows.start, input.point_range(at).start];
        source.check(&points[rows], &origins, firsts, |at, row| source.check_crossing(at, row))?;
    }
    Ok(())
}

/// Checks the origins of a triangulation's `points`.
pub fn check_triangulation_origins<T: Real>(
    task: &Task<T>,
    points: &[[T; 2]],
    origins: Origins<'_>,
) -> Result<(), Fault> {
    let inputs = task.inputs();
    origins.check_layout(points.len(), inputs.len())?;
    let segments = task.segments.iter().map(|ends| ends.map(|end| end as usize));
    let sides = task.region.iter().flat_map(|it| ring_edges(&it.ring_offsets, task.points.len()));
    let source = Source::new(&inputs, segments.chain(sides));
    let has_crossings = task.refines() && domain(task).0.has_crossings();
    source.check(points, &origins, [0, 0], |point, row| match (task.refines(), has_crossings) {
        (false, _) => source.check_crossing(point, row),
        (true, false) => source.check_added(point, row),
        // The result does not tell crossings from added points.
        (true, true) => Ok(()),
    })
}
