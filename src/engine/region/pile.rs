//! Combining many parts, so that what they bury costs little.
//!
//! Near parts are combined first wherever they pile up, and only the boundary of each group goes
//! on. A part that lies inside larger ones, or outside the job's window, is never swept at all.

use std::ops::Range;

use super::compose::{Part, Pending};
use super::edges::EdgeSearch;
use super::input::Level;
use super::paths::Paths;
use super::{RegionMemory, Solver};
use crate::base::tuning::{PILE_PARTS, SAMPLED_PARTS, SHARE_OF_APART_PARTS, STREWN_PARTS};
use crate::base::{Grow, Stop};
use crate::geometry::{BooleanOp, Bounds, FillRule, Windings};

/// Clean regions on the top of the stack.
#[derive(Clone, Copy)]
struct Pile {
    count: i32,
    bounds: Bounds,
    /// The sum of their boxes' areas, as a share of that of the whole's.
    area: f64,
}

/// The parts of one union, intersection or xor.
#[derive(Clone, Copy)]
struct Cascade {
    level: Level,
    op: BooleanOp,
    /// The half width and height of all.
    size: [f64; 2],
}

impl Cascade {
    /// Where that many clean regions that share a counter give the result.
    fn windings(&self, count: i32) -> Windings {
        match self.op {
            BooleanOp::Intersection => Windings::between(count, count),
            BooleanOp::Xor => FillRule::EvenOdd.windings(),
            BooleanOp::Union | BooleanOp::Difference => Windings::POSITIVE,
        }
    }

    fn one(&self, bounds: Bounds) -> Pile {
        let [width, height] = half_size(&bounds);
        Pile { count: 1, bounds, area: (width / self.size[0]) * (height / self.size[1]) }
    }
}

fn half_size(bounds: &Bounds) -> [f64; 2] {
    [0, 1].map(|axis| (bounds.max[axis] * 0.5 - bounds.min[axis] * 0.5).max(f64::MIN_POSITIVE))
}

impl Solver<'_> {
    /// Pushes the union, intersection or xor of three parts or more.
    pub(super) fn push_many(
        &mut self,
        level: Level,
        parts: Range<usize>,
        op: BooleanOp,
    ) -> Result<Pending, Stop> {
        let (region, start, composer) =
            (self.region, self.scratch.paths.top(), &mut self.scratch.composer);
        let (first, mut whole) = (composer.parts.len(), Bounds::EMPTY);
        composer.parts.room(parts.len())?;
        for number in parts {
            let points = region.points_of(level, number);
            self.settings.progress.count(1 + points.len() / 8)?;
            // Each operand of an intersection holds the window, so none of those is left out.
            let bounds = region.bounds(points);
            if !composer.window.map_or(bounds, |window| window.intersection(bounds)).is_empty() {
                composer.parts.push(Part { bounds, number });
                whole = whole.union(bounds);
            }
        }
        let cascade = Cascade { level, op, size: half_size(&whole) };
        let mut giant = None;
        if op == BooleanOp::Union {
            self.push_covers(&cascade, first)?;
            giant = self.take_giant(level, first);
        }
        let pile = self.push_pile(&cascade, first..self.scratch.composer.parts.len())?;
        self.scratch.composer.parts.truncate(first);
        let clean = self.pending_from(start, cascade.windings(pile.count));
        let Some(giant) = giant else { return Ok(clean) };
        self.push_pair(
            op,
            |solver, side| if side == 0 { Ok(clean) } else { solver.push_part(level, giant) },
        )
    }

    /// Takes out a part that has most of the points from `first` on. The second counter is free,
    /// and spares it the sweep that would clean it.
    fn take_giant(&mut self, level: Level, first: usize) -> Option<usize> {
        let (region, parts) = (self.region, &mut self.scratch.composer.parts);
        let size = |part: &Part| region.points_of(level, part.number).len();
        let total: usize = parts[first..].iter().map(size).sum();
        let at = parts[first..].iter().position(|part| 2 * size(part) > total)?;
        Some(parts.swap_remove(first + at).number)
    }

    /// Takes the largest of the parts from `first` on, pushes them, and drops the parts that lie
    /// inside them, for as long as that repays itself.
    fn push_covers(&mut self, cascade: &Cascade, first: usize) -> Result<(), Stop> {
        let (region, mut count) = (self.region, 0);
        let points = |part: &Part| region.points_of(cascade.level, part.number);
        loop {
            let (parts, start) = (&mut self.scratch.composer.parts, self.scratch.paths.top());
            let Some(rest) = (parts.len() - first).checked_sub(3 * count + 1) else { break };
            let size = |part: &Part| cascade.one(part.bounds).area;
            let (others, ..) = parts[first..].select_nth_unstable_by(rest, |a, b| {
                size(a).total_cmp(&size(b)).then(a.number.cmp(&b.number))
            });
            let (others, batch) = (first..first + others.len(), first + rest..parts.len());
            let bounds =
                parts[batch.clone()].iter().fold(Bounds::EMPTY, |all, part| all.union(part.bounds));
            let inner = parts[others.clone()].iter().filter(|part| bounds.holds(&part.bounds));
            let cost = self.settings.tuning.cover_cost_percent
                * (others.len()
                    + parts[batch.clone()].iter().map(|part| points(part).len()).sum::<usize>())
                / 100;
            if inner.map(|part| points(part).len()).sum::<usize>() < cost {
                break;
            }
            count += batch.len();
            let pile = self.push_pile(cascade, batch)?;
            if pile.count > 1 {
                self.reduce(self.pending_from(start, cascade.windings(pile.count)))?;
            }
            let RegionMemory { paths, edge_tree, composer, .. } = &mut *self.scratch;
            let mut edges = edge_tree.build(
                paths,
                start,
                EdgeSearch::Boxes,
                &self.table,
                &self.settings.progress,
            )?;
            let (mut kept, mut saved) = (first, 0);
            for at in others {
                let part = composer.parts[at];
                // A search may pass many edges, and so cost more than sweeping its part would.
                if edges.visits > cost + 4 * saved + 64 || !edges.cover(&part.bounds)? {
                    composer.parts[kept] = part;
                    kept += 1;
                    continue;
                }
                saved += points(&part).len();
                composer.has_lost_points = true;
                if region.keeps_all_points
                    && region.op == BooleanOp::Union
                    && cascade.level == Level::Shape
                {
                    composer.is_accounted[points(&part)].fill(true);
                }
            }
            composer.parts.truncate(kept);
            if saved < cost {
                break;
            }
        }
        Ok(())
    }

    /// Pushes each half of some parts, and combines a half that has become a deep pile.
    fn push_pile(&mut self, cascade: &Cascade, parts: Range<usize>) -> Result<Pile, Stop> {
        let mut pile = Pile { count: 0, bounds: Bounds::EMPTY, area: 0.0 };
        let mut add = |more: Pile| {
            let (count, area) = (pile.count + more.count, pile.area + more.area);
            pile = Pile { count, bounds: pile.bounds.union(more.bounds), area };
        };
        if parts.len() <= PILE_PARTS
            || cascade.op == BooleanOp::Xor
            || cascade.op == BooleanOp::Union && self.are_strewn(cascade, parts.clone())
        {
            for at in parts {
                let Part { bounds, number } = self.scratch.composer.parts[at];
                self.push_clean(cascade.level, number)?;
                add(cascade.one(bounds));
            }
            return Ok(pile);
        }
        self.settings.progress.count(parts.len())?;
        let middle = parts.start + part_in_two(&mut self.scratch.composer.parts[parts.clone()]);
        for half in [parts.start..middle, middle..parts.end] {
            let start = self.scratch.paths.top();
            let mut half = self.push_pile(cascade, half)?;
            let (one, depth) = (cascade.one(half.bounds), self.settings.tuning.pile_depth_percent);
            // Any two parts of an intersection bury what they do not share.
            if half.area * 100.0 >= one.area * depth as f64 || cascade.op == BooleanOp::Intersection
            {
                let size = |paths: &Paths| paths.points.len() - paths.start(start);
                let before = size(&self.scratch.paths);
                self.reduce(self.pending_from(start, cascade.windings(half.count)))?;
                half = one;
                if size(&self.scratch.paths) == before {
                    half.area *= SHARE_OF_APART_PARTS;
                }
            }
            add(half);
        }
        Ok(pile)
    }

    /// Whether some parts are so few, and lie so thinly, that no pile among them repays the search.
    fn are_strewn(&self, cascade: &Cascade, parts: Range<usize>) -> bool {
        let parts = &self.scratch.composer.parts[parts];
        parts.len() <= STREWN_PARTS && {
            let bounds = parts.iter().fold(Bounds::EMPTY, |all, part| all.union(part.bounds));
            let area: f64 = parts.iter().map(|part| cascade.one(part.bounds).area).sum();
            let depth = self.settings.tuning.pile_depth_percent as f64;
            area * 150.0 < cascade.one(bounds).area * depth
        }
    }
}

/// Puts parts with like boxes together, by the side of the box that differs most. Returns the middle.
fn part_in_two(parts: &mut [Part]) -> usize {
    let sample = parts.iter().step_by((parts.len() / SAMPLED_PARTS) | 1);
    let (mins, maxes) = sample.fold((Bounds::EMPTY, Bounds::EMPTY), |all, part| {
        (all.0.with(part.bounds.min), all.1.with(part.bounds.max))
    });
    let (lows, spreads) = ([mins.min, maxes.min], [mins.size(), maxes.size()]);
    let (lows, spreads) = (lows.as_flattened(), spreads.as_flattened());
    let widest =
        (1..4).fold(0, |widest, at| if spreads[at] > spreads[widest] { at } else { widest });
    let side = |part: &Part| {
        if widest < 2 { part.bounds.min[widest] } else { part.bounds.max[widest % 2] }
    };
    let (halfway, mut middle) = (lows[widest] + 0.5 * spreads[widest], 0);
    for at in 0..parts.len() {
        let is_low = side(&parts[at]) < halfway;
        parts.swap(at, middle);
        middle += usize::from(is_low);
    }
    // Only halves of like size bound the depth, but the median takes thrice as long to find.
    if 3 * middle.min(parts.len() - middle) < parts.len() {
        middle = parts.len() / 2;
        parts.select_nth_unstable_by(middle, |a, b| {
            side(a).total_cmp(&side(b)).then(a.number.cmp(&b.number))
        });
    }
    middle
}
