//! Finding where edges cross, and rounding that. No input point moves.
//!
//! This is Milenkovic's shortest-path rounding. Each crossing is rounded to nearest, which makes its
//! pixel hot, and each edge then takes its [route](crate::engine::route).

use std::ops::ControlFlow;

use crate::base::tuning::{MOST_CROWDING, NEAR_POINTS_PER_CUT};
use crate::base::{Grow, Progress, Settings, Stop, index};
use crate::engine::delaunay::Constraint;
use crate::engine::route::{Landmark, Router};
use crate::exact::{Relation, Resolution, orient, relate};
use crate::geometry::{Bounds, P64};
use crate::search::box_tree::BoxTree;
use crate::search::pairs::{PairFinder, PairOptions, Pairs, Wanted};
use crate::search::point_tree::{PointTree, padded, side_of_box};
use crate::search::sort::Sorter;

/// Whether an edge is part of its source, and ends at a crossing that was rounded off that.
#[inline]
pub(super) fn is_cut_short(edge: &Constraint, points: &[P64]) -> bool {
    edge.ends != edge.source && edge.ends.iter().any(|&end| is_off_source(edge, end, points))
}

fn is_off_source(edge: &Constraint, node: u32, points: &[P64]) -> bool {
    let [from, to] = edge.source.map(|end| points[end as usize]);
    orient(from, to, points[node as usize]) != 0
}

/// Whether an edge is on the outline and on nothing else.
pub(super) fn is_only_outline(edge: &Constraint) -> bool {
    edge.is_border && !edge.is_segment()
}

fn round_crossing(s: [P64; 2], t: [P64; 2], resolution: &Resolution) -> P64 {
    resolution.nearest_to_crossing(resolution.scalar.crossing(s, t).0, || [s, t])
}

/// Reusable memory for rounding.
#[derive(Default)]
pub(super) struct Rounder {
    pair_finder: PairFinder,
    pairs: Pairs<f64>,
    boxes: BoxTree,
    sorter: Sorter,
    router: Router,
    /// Of the edges that are not cut short.
    lines: Vec<[P64; 2]>,
    /// Rounded, one for each pair of edges that cross.
    crossings: Vec<P64>,
    /// For each node, whether it is a rounded crossing.
    is_hot: Vec<bool>,
    /// Those nodes, and all that were there before the crossings.
    trees: [PointTree; 2],
    hot: Vec<(P64, u32)>,
    near: Vec<Landmark>,
    result: Vec<Constraint>,
}

impl Rounder {
    /// Appends each distinct rounded crossing to `points`, which are in an order that keeps near ones
    /// together. `edges` do not overlap. Those that are
    /// [`cut_short`](is_cut_short) belong to an outline, which does not cross itself. Returns whether
    /// there is anything to round.
    pub(super) fn add_crossings(
        &mut self,
        points: &mut Vec<P64>,
        [edges, cut_short]: [&[Constraint]; 2],
        resolution: &Resolution,
        settings: &Settings<'_>,
    ) -> Result<bool, Stop> {
        self.crossings.clear();
        if !edges.iter().all(is_only_outline) {
            self.cross_edges(points, edges, resolution, settings)?;
            self.cross_cut_short(points, [edges, cut_short], resolution, settings)?;
        }
        let (Self { sorter, crossings, is_hot, trees, hot, .. }, first) = (self, points.len());
        let (place, progress) = (|at: u32| crossings[at as usize], &settings.progress);
        sorter.sort_points(index(crossings.len())?, &Bounds::of(crossings), progress, place)?;
        for point in sorter.values().map(place) {
            if points[first..].last() != Some(&point) {
                points.try_push(point)?;
            }
            progress.count(2)?;
        }
        is_hot.refill(first, false)?;
        is_hot.try_resize(index(points.len())? as usize, true)?;
        for (edge, end) in cut_short.iter().flat_map(|edge| edge.ends.map(|end| (edge, end))) {
            is_hot[end as usize] |= is_off_source(edge, end, points);
        }
        if points.len() == first && cut_short.is_empty() {
            return Ok(false);
        }
        hot.clear();
        for (node, &point) in (0..).zip(points.iter()).filter(|&(node, _)| is_hot[node as usize]) {
            hot.try_push((point, node))?;
        }
        trees[0].build(hot.iter().copied(), progress)?;
        trees[1].build_in_order(&points[..first], progress).map(|()| true)
    }

    fn cross_edges(
        &mut self,
        points: &[P64],
        edges: &[Constraint],
        resolution: &Resolution,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        let Self { pair_finder, pairs, lines, crossings, .. } = self;
        // The search keeps two bits beside an index.
        index(edges.len().saturating_mul(4))?;
        lines.clear();
        lines.try_extend(edges.iter().map(|own| own.ends.map(|end| points[end as usize])))?;
        pairs.clear();
        pair_finder.gather(
            lines,
            &PairOptions::DEFAULT.with_skip_joints(true),
            Wanted::All,
            settings,
        )?;
        pair_finder.sort(lines.len(), &settings.progress, pairs)?;
        for (&pair, &relation) in pairs.pairs().iter().zip(pairs.relations()) {
            if relation == Relation::Cross {
                let [s, t] = pair.map(|at| lines[at as usize]);
                crossings.try_push(round_crossing(s, t, resolution))?;
            }
            settings.progress.count(8)?;
        }
        Ok(())
    }

    /// Finds where `edges` cross those that are `cut_short`. Their whole sources are in no search,
    /// since those may cross each other far more often than the outline has corners.
    fn cross_cut_short(
        &mut self,
        points: &[P64],
        [edges, cut_short]: [&[Constraint]; 2],
        resolution: &Resolution,
        Settings { limits, progress, .. }: &Settings<'_>,
    ) -> Result<(), Stop> {
        if cut_short.is_empty() {
            return Ok(());
        }
        let (Self { boxes, lines, crossings, .. }, all) = (self, Bounds::of(points));
        let chord = |at: usize| cut_short[at].ends.map(|end| points[end as usize]);
        boxes.build_scattered(cut_short.len() as u32, &all, progress, |at| chord(at as usize))?;
        // A true crossing rounds into the boxes of both edges, and moves by less than this.
        let reach = 2.0 * resolution.spacing(all.magnitude());
        for at in (0..edges.len()).filter(|&at| !is_only_outline(&edges[at])) {
            let line = lines[at];
            boxes.query(&Bounds::of(&line), Some((line, reach)), progress, |piece| {
                let source = cut_short[piece].source.map(|end| points[end as usize]);
                if relate(line, source) == Relation::Cross
                    && let point = round_crossing(line, source, resolution)
                    && Bounds::of(&chord(piece)).holds(&Bounds::of(&[point]))
                {
                    crossings.try_push(point)?;
                    limits.check_intersections(crossings.len())?;
                }
                progress.count(2).map(ControlFlow::Continue)
            })?;
        }
        Ok(())
    }

    /// The points before the crossings, if there was anything to round.
    pub(super) fn first_points(&self) -> &PointTree {
        &self.trees[1]
    }

    /// Replaces `edges` with their routes and with those of the edges that are `cut_short`. If it
    /// `may_give_up`, it does so where many edges nearly coincide, and returns `false`.
    pub(super) fn bend(
        &mut self,
        points: &[P64],
        (edges, cut_short): (&mut Vec<Constraint>, &[Constraint]),
        resolution: &Resolution,
        may_give_up: bool,
        progress: &Progress<'_>,
    ) -> Result<bool, Stop> {
        let Self { router, crossings, is_hot, trees, near, result, .. } = self;
        let point = |node: u32| points[node as usize];
        // An edge finds its own crossings too.
        let cuts = 2 * crossings.len() as u64;
        let mut spare =
            MOST_CROWDING as u64 + NEAR_POINTS_PER_CUT * (cuts + points.len() as u64) + cuts;
        result.clear();
        let whole = edges.iter().map(|edge| (edge, edge.ends));
        for (edge, line) in whole.chain(cut_short.iter().map(|edge| (edge, edge.source))) {
            let (ends, line) = (edge.ends.map(point), line.map(point));
            near.clear();
            if ends[0] != ends[1] {
                let is_near = near_route(line, ends, resolution);
                trees[0].search(progress, &is_near, |point, name| {
                    near.try_push(Landmark { point, name, is_hot: true })
                })?;
                // Any other edge stays straight, and so leaves every point on its side.
                if !near.is_empty() || line != ends {
                    trees[1].search(progress, &is_near, |point, name| {
                        let mark = Landmark { point, name, is_hot: false };
                        if is_hot[name as usize] { Ok(()) } else { near.try_push(mark) }
                    })?;
                }
            }
            spare = spare.saturating_sub(near.len() as u64);
            if may_give_up && spare == 0 {
                return Ok(false);
            }
            let mut from = edge.ends[0];
            let mut go_to = |to: u32| {
                result
                    .try_push(Constraint { ends: [std::mem::replace(&mut from, to), to], ..*edge })
            };
            if !near.is_empty() {
                router.lead(
                    (line, ends),
                    near.iter().copied(),
                    resolution,
                    progress,
                    &mut go_to,
                )?;
            }
            go_to(edge.ends[1])?;
            progress.count(4)?;
        }
        edges.clear();
        edges.try_extend_from_slice(result).map(|()| true)
    }
}

/// Tells the boxes that may hold a landmark of an edge along `line` between two distinct `ends`.
#[inline(always)]
fn near_route(line: [P64; 2], ends: [P64; 2], resolution: &Resolution) -> impl Fn(&Bounds) -> bool {
    let window = Bounds::of(&ends);
    let (reach, [width, height]) = (resolution.spacing(window.magnitude()), window.size());
    move |bounds: &Bounds| {
        let common = window.intersection(*bounds);
        if common.is_empty() {
            return false;
        }
        // Most boxes on the way down from the root are such, and the line would rule out few.
        let [own_width, own_height] = bounds.size();
        (own_width >= width) & (own_height >= height)
            || !(common.min == common.max && ends.contains(&common.min))
                && side_of_box(line, &padded(&common, |_| reach)) == 0
    }
}
