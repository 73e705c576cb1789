//! Making one of edges that overlap, or that nearly do.

use std::cmp::Ordering;

use super::sets::{ChangingSet, Set, SetPool};
use crate::base::{Grow, NONE, Progress, Stop};
use crate::engine::delaunay::Constraint;
use crate::exact::{Resolution, cross_sign, order_along, orient, shared_course};
use crate::geometry::{Bounds, P64, precedes, sweep_order};
use crate::search::point_tree::{PointTree, meets_box, padded};

/// Turns the points `near` an edge into its route for vertex snapping: each point between its `ends`
/// once, in the order of a `course` that edges along its axis share. So edges that nearly coincide
/// take the same way.
#[inline]
pub(crate) fn route_through<I: Copy + Ord>(
    near: &mut Vec<I>,
    ends: [P64; 2],
    course: [P64; 2],
    point: impl Fn(I) -> P64,
) {
    let is_before = |a, b| order_along(course, a, b).is_lt();
    near.retain(|&at| is_before(ends[0], point(at)) && is_before(point(at), ends[1]));
    near.sort_unstable_by(|&a, &b| order_along(course, point(a), point(b)).then(a.cmp(&b)));
    near.dedup_by_key(|at| point(*at));
}

/// Reusable memory for merging.
#[derive(Default)]
pub(super) struct EdgeMerger {
    /// The ends of edges on one line, each with its edge and whether that starts there.
    events: Vec<(u32, u32, bool)>,
    /// The sources of the edges that have started and not ended.
    open: ChangingSet,
    near: Vec<u32>,
    result: Vec<Constraint>,
}

impl EdgeMerger {
    /// Cuts edges on one line at each other's ends, and makes one of those that then coincide.
    pub(super) fn merge_overlaps(
        &mut self,
        points: &[P64],
        edges: &mut Vec<Constraint>,
        sets: &mut SetPool,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (Self { events, open, result, .. }, point) = (self, |node: u32| points[node as usize]);
        edges.retain(|own| own.ends[0] != own.ends[1]);
        for own in edges.iter_mut().filter(|own| precedes(point(own.ends[1]), point(own.ends[0]))) {
            own.ends.reverse();
            own.label = Set(own.label).reversed_if(true).0;
        }
        let by_line = |s: &Constraint, t: &Constraint| {
            if s.ends == t.ends {
                return Ordering::Equal;
            }
            let ([a, b], [c, d]) = (s.ends.map(point), t.ends.map(point));
            cross_sign(a, b, c, d).cmp(&0).then_with(|| orient(a, b, c).cmp(&0))
        };
        let key = |own: &Constraint| (own.ends, own.source, own.label);
        edges.sort_unstable_by(|s, t| by_line(s, t).then_with(|| key(s).cmp(&key(t))));
        result.clear();
        for line in edges.chunk_by(|s, t| by_line(s, t) == Ordering::Equal) {
            progress.count(16 * line.len())?;
            if let &[alone] = line {
                result.try_push(alone)?;
                continue;
            }
            events.clear();
            for (at, own) in (0..).zip(line) {
                events.try_push_all([(own.ends[0], at, true), (own.ends[1], at, false)])?;
            }
            events.sort_unstable_by(|a, b| sweep_order(point(a.0), point(b.0)).then(a.cmp(b)));
            open.reset(line.len())?;
            let (mut segments, mut is_border, mut longest) =
                (0usize, false, &line[events[0].1 as usize]);
            for pair in events.windows(2) {
                let (node, at, starts) = pair[0];
                let (own, ends) = (&line[at as usize], [node, pair[1].0]);
                open.put(at, if starts { Set(own.label) } else { Set::EMPTY }, sets)?;
                is_border ^= own.is_border;
                if !starts {
                    segments -= usize::from(own.is_segment());
                } else {
                    segments += usize::from(own.is_segment());
                    if precedes(point(longest.ends[1]), point(own.ends[1])) {
                        longest = own;
                    }
                }
                if ends[0] != ends[1] && (open.value() != Set::EMPTY || is_border) {
                    let first_segment = if segments > 0 { sets.first(open.value()) } else { NONE };
                    let (source, label) = (longest.source, open.value().0);
                    result.try_push(Constraint {
                        ends,
                        source,
                        first_segment,
                        is_border,
                        label,
                    })?;
                }
            }
        }
        edges.clear();
        edges.try_extend_from_slice(result)
    }

    /// Vertex snapping: leads each edge through all points within an ulp of it, so that edges which
    /// nearly coincide do so exactly. Otherwise each would pass most of their n^2 crossings.
    ///
    /// An outline stays as it is, since the sweep that found it has done this where it was needed.
    pub(super) fn snap_to_vertices(
        &mut self,
        (points, tree): (&[P64], &PointTree),
        edges: &mut Vec<Constraint>,
        resolution: &Resolution,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (Self { near, result, .. }, point) = (self, |node: u32| points[node as usize]);
        result.clear();
        for edge in edges.iter() {
            let line = edge.ends.map(point);
            let unit = resolution.spacing(Bounds::of(&line).magnitude());
            near.clear();
            if !edge.is_border {
                let is_near = |bounds: &Bounds| meets_box(line, &padded(bounds, |_| unit));
                tree.search(progress, is_near, |_, node| near.try_push(node))?;
                route_through(near, line, shared_course(line), point);
            }
            let mut last = edge.ends[0];
            for &node in near.iter().chain([&edge.ends[1]]) {
                result.try_push(Constraint { ends: [last, node], ..*edge })?;
                last = node;
            }
        }
        edges.clear();
        edges.try_extend_from_slice(result)
    }
}
