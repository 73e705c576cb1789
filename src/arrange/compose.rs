//! Rings, shapes and operands, to two sets of paths and a rule that selects the region from them.
//!
//! A sweep counts two winding numbers. Where more parts are combined, each is first made *clean*,
//! so that it winds once around its region and can share a counter with the others. Where clean
//! parts pile up, near ones are combined first, and what they bury is never seen again. All of
//! this is exact, so the order of the steps changes only the time that they take.

use std::ops::Range;

use super::paths::Mark;
use super::{Engine, Loaded, Parts, window};
use crate::error::Stop;
use crate::geometry::{BooleanOp, Bounds, FillRule, Point, Scalar, Windings};
use crate::index::TypedIndex;
use crate::memory::Grow;
use crate::ring::{SmallRing, opened};
use crate::sweep::{ChainId, Input, Origin, Position, Rounding, Selection, Vertex, append_ring};
use crate::tuning::{PILE_PARTS, PILED_RINGS};

/// What a job is to find. The offsets are valid.
pub(crate) struct Region<'a> {
    pub(crate) input: Input<'a>,
    /// Where each ring starts. The first entry stands for the first point.
    pub(crate) ring_starts: &'a [u32],
    pub(crate) shape_offsets: &'a [u32],
    pub(crate) operand_offsets: &'a [u32],
    pub(crate) rule: FillRule,
    pub(crate) op: BooleanOp,
    /// Whether every input point that lies on the boundary must be a vertex of it.
    pub(crate) keeps_all_points: bool,
}

/// What a number counts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    /// Each by the non-zero rule.
    Ring,
    Shape,
    Operand,
}

impl Region<'_> {
    /// The rings of some parts.
    #[inline]
    fn rings(&self, level: Level, parts: Range<usize>) -> Range<usize> {
        let down = |offsets: &[u32]| offsets[parts.start] as usize..offsets[parts.end] as usize;
        match level {
            Level::Ring => parts,
            Level::Shape => down(self.shape_offsets),
            Level::Operand => self.rings(Level::Shape, down(self.operand_offsets)),
        }
    }

    #[inline]
    pub(super) fn points(&self, rings: Range<usize>) -> Range<usize> {
        let start = |ring: usize| match self.ring_starts.get(ring) {
            Some(start) => (start - self.ring_starts[0]) as usize,
            None => self.input.len(),
        };
        start(rings.start)..start(rings.end)
    }

    #[inline]
    fn points_of(&self, level: Level, part: usize) -> Range<usize> {
        self.points(self.rings(level, part..part + 1))
    }

    fn bounds(&self, points: Range<usize>) -> Bounds {
        match self.input {
            Input::Single(all) => Bounds::of(&all[points]),
            Input::Double(all) => Bounds::of(&all[points]),
        }
    }
}

/// Reusable memory for composing.
#[derive(Default)]
pub(super) struct Composer {
    small_ring: SmallRing,
    /// The parts of all piles under way, as a stack.
    parts: Vec<Part>,
    /// Nothing outside of it is in the region.
    pub(super) window: Option<Bounds>,
    /// The edge from the first vertex of each is to run through the second. They are in order.
    pub(super) detours: Vec<[Vertex; 2]>,
    /// The vertices near one edge, while detours are sought.
    pub(super) near: Vec<Position>,
    /// Whether some step has dropped input points.
    has_lost_points: bool,
    /// For each input point, whether it is known not to be missed. Empty unless all are to be kept.
    is_accounted: Vec<bool>,
    /// Of those in the stage for composing, the points that no pile has taken yet.
    points_left: usize,
}

#[derive(Clone, Copy)]
struct Part {
    bounds: Bounds,
    number: usize,
}

/// Paths on the top of the stack.
#[derive(Clone, Copy)]
struct Pending {
    /// Where each side starts.
    sides: [Mark; 2],
    selection: Selection,
}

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

impl Engine<'_> {
    /// Leaves the region in the chains, ready for a sweep.
    pub(super) fn compose(&mut self) -> Result<Loaded, Stop> {
        let (region, composer) = (self.region, &mut self.parts.composer);
        let operands = region.operand_offsets.len() - 1;
        let bounds = |at| region.bounds(region.points_of(Level::Operand, at));
        composer.window = match region.op {
            BooleanOp::Intersection => (0..operands).map(bounds).reduce(Bounds::intersection),
            BooleanOp::Difference => (0..operands).map(bounds).next(),
            BooleanOp::Union | BooleanOp::Xor => None,
        };
        composer.parts.clear();
        composer.has_lost_points = false;
        composer.points_left = 2 * region.input.len();
        composer
            .is_accounted
            .refill(region.input.len() * usize::from(region.keeps_all_points), false)?;
        self.parts.paths.truncate(Mark::BOTTOM);

        let shapes = region.shape_offsets.len() - 1;
        let pending = match region.op {
            _ if composer.window.is_some_and(|window| window.is_empty()) => self.nothing(),
            BooleanOp::Difference if operands > 1 => {
                let rest = region.operand_offsets[1] as usize..shapes;
                self.push_pair(region.op, |engine, side| match side {
                    0 => engine.push_part(Level::Operand, 0),
                    _ => engine.push_all(Level::Shape, rest.clone(), BooleanOp::Union),
                })?
            }
            BooleanOp::Union | BooleanOp::Difference => {
                self.push_all(Level::Shape, 0..shapes, BooleanOp::Union)?
            }
            op => self.push_all(Level::Operand, 0..operands, op)?,
        };
        let loaded = self.load(pending)?;
        if region.keeps_all_points && self.parts.composer.has_lost_points {
            self.load_lost_points()?;
        }
        self.finish_loading().map(|()| loaded)
    }

    fn nothing(&self) -> Pending {
        self.pending_from(self.parts.paths.top(), Windings::NONE)
    }

    fn pending_from(&self, start: Mark, windings: Windings) -> Pending {
        Pending { sides: [start, self.parts.paths.top()], selection: Selection::one_side(windings) }
    }

    fn push_part(&mut self, level: Level, part: usize) -> Result<Pending, Stop> {
        let (region, start) = (self.region, self.parts.paths.top());
        if level == Level::Operand {
            let shapes =
                region.operand_offsets[part] as usize..region.operand_offsets[part + 1] as usize;
            return self.push_all(Level::Shape, shapes, BooleanOp::Union);
        }
        let (rings, rule) = (region.rings(level, part..part + 1), self.rule_of(level));
        if rule == FillRule::OuterMinusHoles && rings.len() > 1 {
            return self.push_pair(BooleanOp::Difference, |engine, side| match side {
                0 => engine.push_part(Level::Ring, rings.start),
                _ => engine.push_all(Level::Ring, rings.start + 1..rings.end, BooleanOp::Union),
            });
        }
        if self.is_union_of_rings(rings.clone()) {
            return self.push_all(Level::Ring, rings, BooleanOp::Union);
        }
        rings.into_iter().try_for_each(|ring| self.push_ring(ring, 1))?;
        Ok(self.pending_from(start, rule.windings()))
    }

    fn rule_of(&self, level: Level) -> FillRule {
        if level == Level::Ring { FillRule::NonZero } else { self.region.rule }
    }

    /// Whether a shape is many simple rings that all wind one way, so that one may bury another.
    pub(super) fn is_union_of_rings(&mut self, mut rings: Range<usize>) -> bool {
        let rule = self.region.rule;
        rings.len() >= PILED_RINGS
            && matches!(rule, FillRule::NonZero | FillRule::Positive | FillRule::Negative)
            && self.simple_winding(rings.start).is_some_and(|winding| {
                rule.encloses(winding)
                    && rings.all(|ring| self.simple_winding(ring) == Some(winding))
            })
    }

    /// Two regions need not be clean, as each has a counter of its own.
    fn push_pair(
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
            0 => return Ok(self.nothing()),
            1 => return self.push_part(level, parts.start),
            2 => {
                return self
                    .push_pair(op, |engine, side| engine.push_part(level, parts.start + side));
            }
            _ => {}
        }
        let (region, start, composer) =
            (self.region, self.parts.paths.top(), &mut self.parts.composer);
        let (first, mut whole) = (composer.parts.len(), Bounds::EMPTY);
        composer.parts.room(parts.len())?;
        for number in parts {
            let points = region.points_of(level, number);
            self.settings.pulse.count(1 + points.len() / 8)?;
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
        let pile = self.push_pile(&cascade, first..self.parts.composer.parts.len())?;
        self.parts.composer.parts.truncate(first);
        let clean = self.pending_from(start, cascade.windings(pile.count));
        let Some(giant) = giant else { return Ok(clean) };
        self.push_pair(
            op,
            |engine, side| if side == 0 { Ok(clean) } else { engine.push_part(level, giant) },
        )
    }

    /// Takes out a part that has most of the points from `first` on. The second counter is free,
    /// and spares it the sweep that would clean it.
    fn take_giant(&mut self, level: Level, first: usize) -> Option<usize> {
        let (region, parts) = (self.region, &mut self.parts.composer.parts);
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
            let (parts, start) = (&mut self.parts.composer.parts, self.parts.paths.top());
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
            let Parts { paths, edge_tree, composer, .. } = &mut *self.parts;
            let mut edges = edge_tree.build(paths, start, &self.table, &self.settings.pulse)?;
            let (mut kept, mut saved) = (first, 0);
            for at in others {
                let part = composer.parts[at];
                if !edges.cover(&part.bounds)? {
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
        if parts.len() <= PILE_PARTS || cascade.op == BooleanOp::Xor {
            for at in parts {
                let Part { bounds, number } = self.parts.composer.parts[at];
                self.push_clean(cascade.level, number)?;
                add(cascade.one(bounds));
            }
            return Ok(pile);
        }
        self.settings.pulse.count(parts.len())?;
        let middle = parts.start + part_in_two(&mut self.parts.composer.parts[parts.clone()]);
        for half in [parts.start..middle, middle..parts.end] {
            let start = self.parts.paths.top();
            let mut half = self.push_pile(cascade, half)?;
            let (one, depth) = (cascade.one(half.bounds), self.settings.tuning.pile_depth_percent);
            // Any two parts of an intersection bury what they do not share.
            if half.area * 100.0 >= one.area * depth as f64 || cascade.op == BooleanOp::Intersection
            {
                self.reduce(self.pending_from(start, cascade.windings(half.count)))?;
                half = one;
            }
            add(half);
        }
        Ok(pile)
    }

    fn push_clean(&mut self, level: Level, part: usize) -> Result<(), Stop> {
        let (rings, start) = (self.region.rings(level, part..part + 1), self.parts.paths.top());
        if level != Level::Operand {
            let (own, left) =
                (self.region.points(rings.clone()).len(), &mut self.parts.composer.points_left);
            self.settings.pulse.begin_stage(own as f32 / (*left).max(1) as f32);
            *left = left.saturating_sub(own).max(self.region.input.len());
        }
        if rings.len() == 1
            && let Some(winding) = self.simple_winding(rings.start)
            && self.rule_of(level).encloses(winding)
        {
            self.push_ring(rings.start, winding)?;
        } else {
            let pending = self.push_part(level, part)?;
            self.reduce(pending)?;
        }
        // What a union buries later is inside of it, and so cannot be on its boundary.
        let Parts { paths, composer, .. } = &mut *self.parts;
        if self.region.keeps_all_points
            && self.region.op == BooleanOp::Union
            && level == Level::Shape
        {
            account_for(&paths.vertices[paths.start(start)..], &mut composer.is_accounted);
        }
        Ok(())
    }

    /// The winding number inside a ring, if it is quickly shown to be simple.
    fn simple_winding(&mut self, ring: usize) -> Option<i32> {
        let (points, tuning) = (self.region.points(ring..ring + 1), self.settings.tuning);
        let Composer { small_ring, detours, window, .. } = &mut self.parts.composer;
        if !detours.is_empty() || window.is_some() && points.len() > tuning.shortcut_points {
            return None;
        }
        match self.region.input {
            Input::Single(all) => small_ring.winding(opened(&all[points]), tuning),
            Input::Double(all) => small_ring.winding(opened(&all[points]), tuning),
        }
    }

    pub(super) fn push_ring(&mut self, ring: usize, weight: i32) -> Result<(), Stop> {
        let points = self.region.points(ring..ring + 1);
        let (first, start) = (Vertex::new(points.start), self.parts.paths.points.len());
        self.settings.pulse.count(1 + points.len() / 4)?;
        match self.region.input {
            Input::Single(all) => self.push_points(&all[points.clone()], first)?,
            Input::Double(all) => self.push_points(&all[points.clone()], first)?,
        }
        let Parts { paths, composer, .. } = &mut *self.parts;
        if paths.origins.are_wanted {
            paths.name_origins(points, &self.table)?;
        }
        if !composer.detours.is_empty() {
            paths.take_detours(start, &composer.detours, &self.table)?;
        }
        paths.end_path(weight)
    }

    fn push_points<T: Scalar>(&mut self, ring: &[Point<T>], first: Vertex) -> Result<(), Stop> {
        let (Parts { paths, composer, .. }, least) =
            (&mut *self.parts, self.settings.tuning.shortcut_points);
        match &composer.window {
            Some(window) if ring.len() > least && composer.detours.is_empty() => {
                window::append_ring_near(paths, ring, first, window, least)
            }
            _ => append_ring(&mut paths.points, &mut paths.vertices, ring, first),
        }
    }

    /// Replaces paths with the boundary of the region that they stand for.
    fn reduce(&mut self, pending: Pending) -> Result<(), Stop> {
        let mut plan = self.load(pending)?.plan(Rounding::Later, self.allowance);
        self.finish_loading()?;
        self.find_boundary(&mut plan)?;
        self.allowance = plan.allowance;
        self.parts.composer.has_lost_points = true;
        self.write_boundary(pending.sides[0])
    }

    /// Shared borders are sought in a side of several paths and many points.
    fn load(&mut self, Pending { sides, selection }: Pending) -> Result<Loaded, Stop> {
        let Parts { paths, loader, composer, chains, .. } = &mut *self.parts;
        let (table, pulse, mut second_side) =
            (&mut self.table, &self.settings.pulse, ChainId::NONE);
        chains.reset(0)?;
        for side @ [from, to] in [sides, [sides[1], paths.top()]] {
            second_side = ChainId::new(chains.chains.len());
            if paths.start(to) - paths.start(from) >= self.settings.tuning.shared_border_points
                && paths.between(from, to).nth(1).is_some()
            {
                composer.has_lost_points = true;
                loader.load_merged(paths, side, chains, table, pulse)?;
            } else {
                paths.load(side, chains, table, pulse)?;
            }
        }
        Ok(Loaded { selection, second_side })
    }

    /// A point that was buried in one step may lie on the boundary that a later one makes.
    fn load_lost_points(&mut self) -> Result<(), Stop> {
        let Parts { composer: Composer { is_accounted, window, .. }, chains, .. } =
            &mut *self.parts;
        account_for(&chains.vertices, is_accounted);
        for vertex in (0..is_accounted.len()).filter(|&at| !is_accounted[at]).map(Vertex::new) {
            let point = self.table.point(vertex);
            if window.is_none_or(|window| !window.intersection(Bounds::of(&[point])).is_empty()) {
                chains.add_new_point(chains.points.len(), point, vertex, || Origin::NONE)?;
                chains.end_path(chains.points.len() - 1, 0)?;
            }
        }
        Ok(())
    }
}

fn account_for(vertices: &[Vertex], is_accounted: &mut [bool]) {
    for vertex in vertices {
        if let Some(is_accounted) = is_accounted.get_mut(vertex.at()) {
            *is_accounted = true;
        }
    }
}

/// Puts parts with like boxes together, by the side of the box that differs most. Returns the middle.
fn part_in_two(parts: &mut [Part]) -> usize {
    let corners = |corner: fn(&Part) -> [f64; 2]| {
        parts.iter().fold(Bounds::EMPTY, |all, part| all.with(corner(part))).size()
    };
    let spreads = [corners(|part| part.bounds.min), corners(|part| part.bounds.max)];
    let spreads = spreads.as_flattened();
    let widest =
        (1..4).fold(0, |widest, at| if spreads[at] > spreads[widest] { at } else { widest });
    let side = |part: &Part| [part.bounds.min, part.bounds.max].as_flattened()[widest];
    let middle = parts.len() / 2;
    parts.select_nth_unstable_by(middle, |a, b| {
        side(a).total_cmp(&side(b)).then(a.number.cmp(&b.number))
    });
    middle
}
