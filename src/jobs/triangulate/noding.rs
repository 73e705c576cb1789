//! Turning constraints that cross or overlap into ones that do neither. No input point moves.
//!
//! This is Milenkovic's shortest-path rounding, with the scalar's own numbers as the lattice. Each
//! crossing is rounded to nearest, and every edge that passes through its cell, the places that round
//! to it, is led through it. In between, an edge takes the shortest path that leaves every other
//! point on the side that it was on. docs/architecture.md says why no edges cross afterwards.

use std::cmp::Ordering;

use crate::base::tuning::{MOST_CROWDING, NEAR_POINTS_PER_CUT};
use crate::base::{Grow, Progress, Settings, Stop, index};
use crate::engine::delaunay::Constraint;
use crate::exact::integers::{self, Formula, Whole};
use crate::exact::{Precision, Relation, cross_sign, order_along, orient, shared_course};
use crate::geometry::{Bounds, P64, precedes, sweep_order};
use crate::search::pairs::{PairFinder, PairOptions, Pairs, Wanted};
use crate::search::point_tree::{PointTree, corners_across, meets_box, padded, side_of_box};
use crate::search::sort::Sorter;

/// Reusable memory for noding.
#[derive(Default)]
pub(super) struct Noder {
    pair_finder: PairFinder,
    pairs: Pairs<f64>,
    sorter: Sorter,
    tree: PointTree,
    lines: Vec<[P64; 2]>,
    /// The rounded crossing of each pair that has one, and the pair.
    crossings: Vec<(P64, [u32; 2])>,
    /// The vertex of each of those.
    vertices: Vec<u32>,
    /// The vertices that the edge under way has yet to reach, the next one last.
    ahead: Vec<u32>,
    /// The ends of constraints on one line, each with its constraint and whether that starts there.
    events: Vec<(u32, u32, bool)>,
    result: Vec<Constraint>,
}

impl Noder {
    /// Appends the crossings to `points`, which are distinct, and leads `constraints` through them.
    pub(super) fn node(
        &mut self,
        points: &mut Vec<P64>,
        constraints: &mut Vec<Constraint>,
        precision: Precision,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        let count = points.len();
        for may_snap in [true, false] {
            self.part_overlaps(points, constraints, &settings.progress)?;
            self.add_crossings(points, constraints, precision, settings)?;
            if points.len() == count
                || self.bend(points, count, constraints, precision, may_snap, &settings.progress)?
            {
                break;
            }
            points.truncate(count);
            self.snap_to_vertices(points, constraints, precision, &settings.progress)?;
        }
        Ok(())
    }

    /// Cuts constraints on one line at each other's ends, and makes one of those that then coincide.
    fn part_overlaps(
        &mut self,
        points: &[P64],
        constraints: &mut Vec<Constraint>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (Self { events, result, .. }, point) = (self, |vertex: u32| points[vertex as usize]);
        constraints.retain(|own| own.ends[0] != own.ends[1]);
        for own in
            constraints.iter_mut().filter(|own| precedes(point(own.ends[1]), point(own.ends[0])))
        {
            own.ends.reverse();
        }
        let by_line = |s: &Constraint, t: &Constraint| {
            let ([a, b], [c, d]) = (s.ends.map(point), t.ends.map(point));
            cross_sign(a, b, c, d).cmp(&0).then_with(|| orient(a, b, c).cmp(&0))
        };
        let key = |own: &Constraint| (own.ends, own.source, own.is_segment, own.is_border);
        constraints.sort_unstable_by(|s, t| by_line(s, t).then_with(|| key(s).cmp(&key(t))));
        result.clear();
        for line in constraints.chunk_by(|s, t| by_line(s, t) == Ordering::Equal) {
            progress.count(16 * line.len())?;
            events.clear();
            for (at, own) in (0..).zip(line) {
                events.try_push_all([(own.ends[0], at, true), (own.ends[1], at, false)])?;
            }
            events.sort_unstable_by(|a, b| sweep_order(point(a.0), point(b.0)).then(a.cmp(b)));
            let (mut segments, mut is_border, mut longest) =
                (0usize, false, &line[events[0].1 as usize]);
            for pair in events.windows(2) {
                let (vertex, at, starts) = pair[0];
                let (own, ends) = (&line[at as usize], [vertex, pair[1].0]);
                is_border ^= own.is_border;
                if !starts {
                    segments -= usize::from(own.is_segment);
                } else {
                    segments += usize::from(own.is_segment);
                    if precedes(point(longest.ends[1]), point(own.ends[1])) {
                        longest = own;
                    }
                }
                if ends[0] != ends[1] && (segments > 0 || is_border) {
                    let (source, is_segment) = (longest.source, segments > 0);
                    result.try_push(Constraint { ends, source, is_segment, is_border })?;
                }
            }
        }
        constraints.clear();
        constraints.try_extend_from_slice(result)
    }

    /// Appends each distinct rounded crossing, and leaves in the sorter the crossings of each
    /// constraint: twice the crossing's index, plus the constraint's place in its pair.
    fn add_crossings(
        &mut self,
        points: &mut Vec<P64>,
        constraints: &[Constraint],
        precision: Precision,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        let Self { pair_finder, pairs, sorter, lines, crossings, vertices, .. } = self;
        let (progress, options) = (&settings.progress, PairOptions::DEFAULT.with_skip_joints(true));
        // The search keeps two bits beside an index.
        index(constraints.len().saturating_mul(4))?;
        lines.clear();
        lines.try_extend(constraints.iter().map(|own| own.ends.map(|end| points[end as usize])))?;
        pairs.clear();
        pair_finder.gather(lines, &options, Wanted::All, settings)?;
        pair_finder.sort(lines.len(), progress, pairs)?;
        crossings.clear();
        for (&pair, &relation) in pairs.pairs().iter().zip(pairs.relations()) {
            if relation == Relation::Cross {
                let [s, t] = pair.map(|at| lines[at as usize]);
                crossings.try_push((precision.crossing(s, t).0, pair))?;
            }
            progress.count(8)?;
        }
        let (halves, first) = (index(crossings.len().saturating_mul(2))?, points.len());
        let place = |at: u32| crossings[at as usize].0;
        sorter.sort_points(halves / 2, &Bounds::of(points), progress, place)?;
        vertices.refill(crossings.len(), 0)?;
        for at in sorter.values() {
            if points[first..].last() != Some(&place(at)) {
                points.try_push(place(at))?;
            }
            vertices[at as usize] = index(points.len())? - 1;
            progress.count(2)?;
        }
        sorter.sort(halves, progress, |half| crossings[half as usize / 2].1[half as usize % 2])
    }

    /// Replaces each constraint with its chain, given the first point that is a crossing. If it
    /// `may_give_up`, it does so where many edges nearly coincide, and returns `false`.
    fn bend(
        &mut self,
        points: &[P64],
        first_crossing: usize,
        constraints: &mut Vec<Constraint>,
        precision: Precision,
        may_give_up: bool,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let Self { sorter, tree, lines, vertices, ahead, result, .. } = self;
        let point = |vertex: u32| points[vertex as usize];
        tree.build((0..points.len() as u32).map(|vertex| (point(vertex), vertex)), progress)?;
        let cuts = sorter.len() as u64 + points.len() as u64;
        let most_near = MOST_CROWDING as u64 + NEAR_POINTS_PER_CUT * cuts;
        let mut shortener =
            PathShortener { tree, precision, first_crossing: first_crossing as u32, near: 0 };
        let mut rank = 0;
        result.clear();
        for (at, (constraint, &line)) in (0..).zip(constraints.iter().zip(lines.iter())) {
            ahead.refill(1, constraint.ends[1])?;
            while rank < sorter.len() && sorter.key(rank) == at {
                ahead.try_push(vertices[sorter.value(rank) as usize / 2])?;
                rank += 1;
            }
            ahead.sort_unstable_by(|&a, &b| order_along(line, point(b), point(a)).then(a.cmp(&b)));
            let mut from = constraint.ends[0];
            while let Some(&to) = ahead.last() {
                if point(from) == point(to) {
                    ahead.pop();
                } else if let Some(vertex) =
                    shortener.snag(line, [from, to].map(point), progress)?
                {
                    ahead.try_push(vertex)?;
                } else {
                    result.try_push(Constraint { ends: [from, to], ..*constraint })?;
                    from = to;
                }
            }
            if may_give_up && shortener.near > most_near {
                return Ok(false);
            }
        }
        constraints.clear();
        constraints.try_extend_from_slice(result).map(|()| true)
    }

    /// Vertex snapping: leads each constraint through all points within an ulp of it, so that edges
    /// which nearly coincide do so exactly. Otherwise each would pass most of their n^2 crossings.
    fn snap_to_vertices(
        &mut self,
        points: &[P64],
        constraints: &mut Vec<Constraint>,
        precision: Precision,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (Self { tree, ahead, result, .. }, point) =
            (self, |vertex: u32| points[vertex as usize]);
        tree.build((0..points.len() as u32).map(|vertex| (point(vertex), vertex)), progress)?;
        result.clear();
        for constraint in constraints.iter() {
            let line @ [from, to] = constraint.ends.map(point);
            let (unit, course) =
                (precision.ulp(Bounds::of(&line).magnitude()), shared_course(line));
            ahead.clear();
            let is_near = |bounds: &Bounds| meets_box(line, &padded(bounds, |_| unit));
            tree.search(progress, is_near, |near, vertex| {
                let is_between = order_along(course, from, near).is_lt()
                    && order_along(course, near, to).is_lt();
                if is_between { ahead.try_push(vertex) } else { Ok(()) }
            })?;
            ahead.sort_unstable_by(|&a, &b| order_along(course, point(a), point(b)));
            let mut last = constraint.ends[0];
            for &vertex in ahead.iter().chain([&constraint.ends[1]]) {
                result.try_push(Constraint { ends: [last, vertex], ..*constraint })?;
                last = vertex;
            }
        }
        constraints.clear();
        constraints.try_extend_from_slice(result)
    }
}

/// Finds the shortest paths of edges among the points of a tree.
struct PathShortener<'a> {
    tree: &'a PointTree,
    precision: Precision,
    first_crossing: u32,
    /// How many points the searches could not rule out by their boxes.
    near: u64,
}

impl PathShortener<'_> {
    /// Of the points that `chord` has on another side than `line` has, the one furthest from the
    /// chord. The line's shortest path between the chord's ends runs through it.
    fn snag(
        &mut self,
        line: [P64; 2],
        chord @ [from, to]: [P64; 2],
        progress: &Progress<'_>,
    ) -> Result<Option<u32>, Stop> {
        let (window, precision) = (Bounds::of(&chord), self.precision);
        let may_hold = |bounds: &Bounds| {
            let common = window.intersection(*bounds);
            let is_an_end = common.min == common.max && chord.contains(&common.min);
            !common.is_empty() && !is_an_end && {
                let [left, right] = corners_across(chord, &common);
                let side = side_of_box(line, &padded(&common, |size| precision.ulp(size)));
                side <= 0 && orient(from, to, left) > 0 || side >= 0 && orient(from, to, right) < 0
            }
        };
        // One for each side of the chord.
        let mut furthest = [None::<(P64, u32)>; 2];
        self.tree.search(progress, may_hold, |point, vertex| {
            self.near += 1;
            let side = orient(from, to, point);
            if side != orient(line[0], line[1], point)
                || vertex >= self.first_crossing && passes_cell(line, point, precision)
            {
                let best = &mut furthest[usize::from(side > 0)];
                let is_better = |&(other, name): &(P64, u32)| {
                    (side * cross_sign(from, to, other, point), name) > (0, vertex)
                };
                if best.as_ref().is_none_or(is_better) {
                    *best = Some((point, vertex));
                }
            }
            Ok(())
        })?;
        Ok(furthest[0].or(furthest[1]).map(|(_, vertex)| vertex))
    }
}

/// Whether a line that misses a point runs through the inside of its cell.
fn passes_cell(line @ [from, to]: [P64; 2], point: P64, precision: Precision) -> bool {
    let [min, max] = [false, true].map(|is_up| point.map(|value| precision.beside(value, is_up)));
    let side = orient(from, to, point);
    // The cell's corner is half way to this neighbour.
    let neighbour = corners_across(line, &Bounds { min, max })[usize::from(side > 0)];
    orient(from, to, neighbour) == -side
        && integers::evaluate::<SideOfMidpoint, 4>([from, to, point, neighbour]) == -side
}

/// Takes a line and two points.
struct SideOfMidpoint;

impl Formula<4> for SideOfMidpoint {
    const DEGREE: i32 = 2;
    type Output = i32;

    fn apply<const BYTES: usize>([a, b, p, q]: &[Whole<BYTES>; 4], _: i32) -> i32 {
        let offset = |point| integers::cross(&integers::vector(a, b), &integers::vector(a, point));
        integers::sign(offset(p) + offset(q))
    }
}
