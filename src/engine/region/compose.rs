//! Rings, shapes and operands, to two sets of paths and a rule that selects the region from them.
//!
//! A sweep counts two winding numbers. Where more parts are combined, each is first made *clean*,
//! so that it winds once around its region and can share a counter with the others. All of this
//! is exact, so the order of the steps changes only the time that they take.

use std::ops::Range;

use super::input::Level;
use super::paths::Mark;

use super::window::Fence;
use super::{Loaded, RegionMemory, Solver};
use crate::base::tuning::PILED_RINGS;
use crate::base::{Grow, Stop, TypedIndex};
use crate::engine::ring::{SmallRing, opened};
use crate::engine::sweep::{ChainId, Input, Position, Rounding, Selection, Vertex, append_ring};
use crate::geometry::{BooleanOp, Bounds, FillRule, P64, Point, Scalar, Windings};

/// Reusable memory for composing.
#[derive(Default)]
pub(super) struct Composer {
    small_ring: SmallRing,
    /// The parts of all piles under way, as a stack.
    pub(super) parts: Vec<Part>,
    /// Nothing outside of it is in the region.
    pub(super) window: Option<Bounds>,
    /// The edge from the first vertex of each is to run through the second. They are in order. A
    /// second one that is `NONE` leaves the first out.
    pub(super) detours: Vec<[Vertex; 2]>,
    /// The vertices near one edge, while detours are sought.
    pub(super) near: Vec<Position>,
    /// Those near a few edges in a row.
    pub(super) around: Vec<(P64, Position)>,
    pub(super) folds: Vec<Range<usize>>,
    /// Whether some input points are in no ring, or a step has dropped some.
    pub(super) has_lost_points: bool,
    /// For each input point, whether it is known not to be missed. Empty unless all are to be kept.
    pub(super) is_accounted: Vec<bool>,
    /// Of those in the stage for composing, the points that no pile has taken yet.
    points_left: usize,
}

/// A ring, shape or operand of a pile.
#[derive(Clone, Copy)]
pub(super) struct Part {
    pub(super) bounds: Bounds,
    pub(super) number: usize,
}

/// Paths on the top of the stack.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    /// Where each side starts.
    sides: [Mark; 2],
    selection: Selection,
}

impl Solver<'_> {
    /// Leaves the region in the chains, ready for a sweep.
    pub(super) fn compose(&mut self) -> Result<Loaded, Stop> {
        let (region, composer) = (self.region, &mut self.scratch.composer);
        let operands = region.operand_offsets.len() - 1;
        let bounds = |at| region.bounds(region.points_of(Level::Operand, at));
        composer.window = match region.op {
            BooleanOp::Intersection => (0..operands).map(bounds).reduce(Bounds::intersection),
            BooleanOp::Difference => (0..operands).map(bounds).next(),
            BooleanOp::Union | BooleanOp::Xor => None,
        };
        composer.parts.clear();
        composer.has_lost_points = region.points(region.all_rings()).end < region.input.len()
            || composer.detours.iter().any(|[_, through]| *through == Vertex::NONE);
        composer.points_left = 2 * region.input.len();
        composer
            .is_accounted
            .refill(region.input.len() * usize::from(region.keeps_all_points), false)?;
        self.scratch.paths.truncate(Mark::BOTTOM);

        let shapes = region.shape_offsets.len() - 1;
        let pending = match region.op {
            _ if composer.window.is_some_and(|window| window.is_empty()) => self.nothing(),
            BooleanOp::Difference if operands > 1 => {
                let rest = region.operand_offsets[1] as usize..shapes;
                self.push_pair(region.op, |solver, side| match side {
                    0 => solver.push_part(Level::Operand, 0),
                    _ => solver.push_all(Level::Shape, rest.clone(), BooleanOp::Union),
                })?
            }
            BooleanOp::Union | BooleanOp::Difference => {
                self.push_all(Level::Shape, 0..shapes, BooleanOp::Union)?
            }
            op => self.push_all(Level::Operand, 0..operands, op)?,
        };
        let loaded = self.load(pending)?;
        if region.keeps_all_points && self.scratch.composer.has_lost_points {
            self.load_lost_points()?;
        }
        self.finish_loading().map(|()| loaded)
    }

    fn nothing(&self) -> Pending {
        self.pending_from(self.scratch.paths.top(), Windings::NONE)
    }

    pub(super) fn pending_from(&self, start: Mark, windings: Windings) -> Pending {
        Pending {
            sides: [start, self.scratch.paths.top()],
            selection: Selection::one_side(windings),
        }
    }

    pub(super) fn push_part(&mut self, level: Level, part: usize) -> Result<Pending, Stop> {
        let (region, start) = (self.region, self.scratch.paths.top());
        if level == Level::Operand {
            let shapes =
                region.operand_offsets[part] as usize..region.operand_offsets[part + 1] as usize;
            return self.push_all(Level::Shape, shapes, BooleanOp::Union);
        }
        let (rings, rule) = (region.rings(level, part..part + 1), self.rule_of(level));
        if rule == FillRule::OuterMinusHoles && rings.len() > 1 {
            return self.push_pair(BooleanOp::Difference, |solver, side| match side {
                0 => solver.push_part(Level::Ring, rings.start),
                _ => solver.push_all(Level::Ring, rings.start + 1..rings.end, BooleanOp::Union),
            });
        }
        if self.is_union_of_rings(rings.clone())? {
            return self.push_all(Level::Ring, rings, BooleanOp::Union);
        }
        rings.into_iter().try_for_each(|ring| self.push_ring(ring, 1))?;
        Ok(self.pending_from(start, rule.windings()))
    }

    fn rule_of(&self, level: Level) -> FillRule {
        if level == Level::Ring { FillRule::NonZero } else { self.region.rule }
    }

    /// Whether a shape is many simple rings that all wind one way, so that one may bury another.
    pub(super) fn is_union_of_rings(&mut self, rings: Range<usize>) -> Result<bool, Stop> {
        let rule = self.region.rule;
        if rings.len() < PILED_RINGS
            || !matches!(rule, FillRule::NonZero | FillRule::Positive | FillRule::Negative)
        {
            return Ok(false);
        }
        let mut first = None;
        for ring in rings {
            match self.simple_winding(ring)? {
                Some(winding)
                    if rule.encloses(winding) && *first.get_or_insert(winding) == winding => {}
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    /// Two regions need not be clean, as each has a counter of its own.
    pub(super) fn push_pair(
        &mut self,
        op: BooleanOp,
        push: impl Fn(&mut Self, usize) -> Result<Pending, Stop>,
    ) -> Result<Pending, Stop> {
        let (mut sides, mut windings) = ([Mark::BOTTOM; 2], [Windings::ONE; 2]);
        for side in 0..2 {
            let pending = push(self, side)?;
            sides[side] = pending.sides[0];
            match pending.selection.as_one_side() {
                Some(own) => windings[side] = own,
                None => self.reduce(pending)?,
            }
        }
        Ok(Pending { sides, selection: Selection::of(op, windings) })
    }

    fn push_all(
        &mut self,
        level: Level,
        parts: Range<usize>,
        op: BooleanOp,
    ) -> Result<Pending, Stop> {
        match parts.len() {
            0 => Ok(self.nothing()),
            1 => self.push_part(level, parts.start),
            2 => self.push_pair(op, |solver, side| solver.push_part(level, parts.start + side)),
            _ => self.push_many(level, parts, op),
        }
    }

    /// Pushes paths that wind once around a part's region.
    pub(super) fn push_clean(&mut self, level: Level, part: usize) -> Result<(), Stop> {
        let (rings, start) = (self.region.rings(level, part..part + 1), self.scratch.paths.top());
        if level != Level::Operand {
            let (own, left) =
                (self.region.points(rings.clone()).len(), &mut self.scratch.composer.points_left);
            self.settings.progress.begin_stage(own as f32 / (*left).max(1) as f32);
            *left = left.saturating_sub(own).max(self.region.input.len());
        }
        if rings.len() == 1
            && let Some(winding) = self.simple_winding(rings.start)?
            && self.rule_of(level).encloses(winding)
        {
            self.push_ring(rings.start, winding)?;
        } else {
            let pending = self.push_part(level, part)?;
            self.reduce(pending)?;
        }
        // What a union buries later is inside of it, and so cannot be on its boundary.
        let RegionMemory { paths, composer, .. } = &mut *self.scratch;
        if self.region.keeps_all_points
            && self.region.op == BooleanOp::Union
            && level == Level::Shape
        {
            account_for(&paths.vertices[paths.start(start)..], &mut composer.is_accounted);
        }
        Ok(())
    }

    /// The winding number inside a ring, if it is quickly shown to be simple.
    fn simple_winding(&mut self, ring: usize) -> Result<Option<i32>, Stop> {
        let (points, tuning) = (self.region.points(ring..ring + 1), self.settings.tuning);
        let Composer { small_ring, detours, window, .. } = &mut self.scratch.composer;
        if !detours_of(detours, &points).is_empty()
            || window.is_some() && points.len() > tuning.shortcut_points
        {
            return Ok(None);
        }
        self.settings.progress.count(points.len())?;
        match self.region.input {
            Input::Single(all) => small_ring.winding(opened(&all[points]), tuning),
            Input::Double(all) => small_ring.winding(opened(&all[points]), tuning),
        }
    }

    pub(super) fn push_ring(&mut self, ring: usize, weight: i32) -> Result<(), Stop> {
        let points = self.region.points(ring..ring + 1);
        let (first, start) = (Vertex::new(points.start), self.scratch.paths.points.len());
        self.settings.progress.count(1 + points.len() / 4)?;
        match self.region.input {
            Input::Single(all) => self.push_points(&all[points.clone()], first)?,
            Input::Double(all) => self.push_points(&all[points.clone()], first)?,
        }
        let RegionMemory { paths, composer, .. } = &mut *self.scratch;
        if let detours @ [_, ..] = detours_of(&composer.detours, &points) {
            paths.take_detours(start, detours, &self.table)?;
        }
        paths.end_path(weight)
    }

    fn push_points<T: Scalar>(&mut self, ring: &[Point<T>], first: Vertex) -> Result<(), Stop> {
        let (RegionMemory { paths, composer, .. }, longest) =
            (&mut *self.scratch, self.settings.tuning.shortcut_points);
        if ring.len() > longest
            && composer.detours.is_empty()
            && let Some(fence) =
                composer.window.and_then(|window| Fence::around::<T>(&window, &self.table))
        {
            return fence.append_ring((ring, first), longest, paths, &mut self.table);
        }
        append_ring(&mut paths.points, &mut paths.vertices, ring, first)
    }

    /// Replaces paths with the boundary of the region that they stand for.
    pub(super) fn reduce(&mut self, pending: Pending) -> Result<(), Stop> {
        let mut plan = self.load(pending)?.plan(Rounding::Later, self.allowance);
        self.finish_loading()?;
        self.find_boundary(&mut plan)?;
        self.allowance = plan.allowance;
        self.scratch.composer.has_lost_points = true;
        self.write_boundary(pending.sides[0])
    }

    /// Shared borders are sought in a side of several paths and many points.
    fn load(&mut self, Pending { sides, selection }: Pending) -> Result<Loaded, Stop> {
        let RegionMemory { paths, loader, composer, chains, .. } = &mut *self.scratch;
        let (table, progress, mut second_side) =
            (&self.table, &self.settings.progress, ChainId::NONE);
        chains.reset(0)?;
        for side @ [from, to] in [sides, [sides[1], paths.top()]] {
            second_side = ChainId::new(chains.chains.len());
            if paths.start(to) - paths.start(from) >= self.settings.tuning.shared_border_points
                && paths.between(from, to).nth(1).is_some()
            {
                composer.has_lost_points = true;
                loader.load_without_shared_edges(paths, side, chains, table, progress)?;
            } else {
                paths.load(side, chains, table, progress)?;
            }
        }
        Ok(Loaded { selection, second_side })
    }

    /// A point that was buried in one step may lie on the boundary that a later one makes.
    fn load_lost_points(&mut self) -> Result<(), Stop> {
        let RegionMemory { composer: Composer { is_accounted, window, .. }, chains, .. } =
            &mut *self.scratch;
        account_for(&chains.vertices, is_accounted);
        for vertex in (0..is_accounted.len()).filter(|&at| !is_accounted[at]).map(Vertex::new) {
            let point = self.table.point(vertex);
            if window.is_none_or(|window| !window.intersection(Bounds::of(&[point])).is_empty()) {
                chains.add_new_point(chains.points.len(), point, vertex)?;
                chains.end_path(chains.points.len() - 1, 0)?;
            }
        }
        Ok(())
    }
}

/// The detours of the edges from some input points.
#[inline]
fn detours_of<'a>(all: &'a [[Vertex; 2]], points: &Range<usize>) -> &'a [[Vertex; 2]] {
    let place = |point| all.partition_point(|[from, _]| from.at() < point);
    &all[place(points.start)..place(points.end)]
}

fn account_for(vertices: &[Vertex], is_accounted: &mut [bool]) {
    for vertex in vertices {
        if let Some(is_accounted) = is_accounted.get_mut(vertex.at()) {
            *is_accounted = true;
        }
    }
}
