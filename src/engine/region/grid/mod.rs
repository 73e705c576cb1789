//! A region's boundary on a grid. It is found exactly, and rounded once.

mod nodes;
mod rounder;

pub(crate) use rounder::GridRounder;

use super::input::{Level, SnapBias};
use super::outline::Source;
use super::paths::Mark;
use super::round::BOUNDARY;
use super::{Arrangement, RegionInput, RegionMemory, RoundedBoundary, Solver};
use crate::base::{Settings, Stop, TypedIndex};
use crate::engine::sweep::{Allowance, Rounding, Vertex};
use crate::exact::Resolution;
use crate::geometry::{BooleanOp, P64};

/// The finest grid, in ulps, beside which vertex snapping may move edges too.
const SNAPPING_GRID: f64 = 32.0;

impl Arrangement {
    /// As [`outline`](Self::outline), on the grid with which `rounder` was started.
    pub(crate) fn outline_on_grid(
        &mut self,
        region: &RegionInput<'_>,
        rounder: &mut GridRounder,
        settings: &Settings<'_>,
    ) -> Result<RoundedBoundary<'_>, Stop> {
        let mut solver = Solver::new(&mut self.scratch, &mut self.made, region, settings);
        solver.find_boundary_for(&rounder.resolution)?;
        let has_snapped_vertices = solver.has_snapped_vertices;
        let has_crossings = has_snapped_vertices || solver.allowance.crossings > 0;
        let source = solver.round_to_grid(rounder)?;
        Ok(RoundedBoundary { scratch: &self.scratch, source, has_snapped_vertices, has_crossings })
    }

    /// Adds the rings of a region's boundary to those that are to be rounded together.
    pub(crate) fn add_boundary(
        &mut self,
        region: &RegionInput<'_>,
        rounder: &mut GridRounder,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        let mut solver = Solver::new(&mut self.scratch, &mut self.made, region, settings);
        solver.find_boundary_for(&rounder.resolution)?;
        solver.add_rings(rounder)
    }
}

impl Solver<'_> {
    fn find_boundary_for(&mut self, resolution: &Resolution) -> Result<(), Stop> {
        let size = self.region.bounds(0..self.table.input_count).magnitude();
        resolution.check(size)?;
        let may_snap = resolution.spacing(size) > SNAPPING_GRID * resolution.scalar.ulp(size);
        self.find_exact_boundary(may_snap && self.region.snap_bias == SnapBias::None)
    }

    fn round_to_grid(&mut self, rounder: &mut GridRounder) -> Result<Source, Stop> {
        let region = self.region;
        // The operands of a union are like the shapes of one.
        let has_operands = region.op != BooleanOp::Union && region.operand_offsets.len() > 2;
        if self.is_settled(&rounder.resolution, has_operands)? {
            return Ok(Source::Boundary);
        }
        self.add_rings(rounder)?;
        let table = &self.table;
        let operand_points = |visit: &mut dyn FnMut(usize, P64)| {
            for operand in 0..region.operand_offsets.len() - 1 {
                let points = region.points_of(Level::Operand, operand);
                points.for_each(|at| visit(operand, table.point(Vertex::new(at))));
            }
        };
        rounder.route_operands(has_operands.then_some(&operand_points), self.settings)?;
        self.sweep_disturbed_faces(rounder)
    }

    /// Whether the boundary is on the grid, and has no pixel that must be hot all the same. An edge along
    /// an axis passes only the pixels whose centres it meets.
    fn is_settled(&self, resolution: &Resolution, has_operands: bool) -> Result<bool, Stop> {
        let RegionMemory { boundary, chains, .. } = &*self.scratch;
        let mut is_settled = boundary.inexact_count(chains) == 0;
        let is_on_grid = |value: f64| resolution.nearest(value).to_bits() == value.to_bits();
        let is_upright = |a: P64, b: P64| !has_operands | (a[0] == b[0]) | (a[1] == b[1]);
        for ring in boundary.rings().0 {
            if !is_settled {
                break;
            }
            let (first, mut count) = (boundary.first_edge(ring, chains)[0], 0);
            let mut last = first;
            boundary.visit(ring, chains, |point, _| {
                is_settled =
                    is_settled && point.into_iter().all(is_on_grid) & is_upright(last, point);
                (last, count) = (point, count + 1);
                Ok(())
            })?;
            is_settled &= is_upright(last, first);
            self.settings.progress.count(count)?;
        }
        Ok(is_settled)
    }

    /// Hands the boundary's rings to `rounder`. Those that vanish there leave the boundary too.
    fn add_rings(&mut self, rounder: &mut GridRounder) -> Result<(), Stop> {
        self.write_boundary(Mark::BOTTOM)?;
        let (RegionMemory { paths, boundary, .. }, table) = (&mut *self.scratch, &self.table);
        let (resolution, mut kept) = (rounder.resolution, 0);
        for (ring, (run, _)) in paths.all().enumerate() {
            let start = rounder.room(run.len())?;
            for at in run.start..run.end - 1 {
                let (point, vertex) = (paths.points[at], paths.vertices[at]);
                let ends = [vertex, paths.vertices[at + 1]];
                let line = match ends.iter().all(|end| end.is_exact()) {
                    true => [point, paths.points[at + 1]],
                    false => table.line(ends).map(|end| table.point(end)),
                };
                let centre = match vertex.is_exact() {
                    true => point.map(|value| resolution.nearest(value)),
                    false => resolution
                        .nearest_to_crossing(point, || table.crossing(&table.site(vertex, point))),
                };
                let has_moved = !vertex.is_exact() | (centre != point);
                rounder.add_vertex(start, (centre, has_moved), table.rounded(vertex).raw(), line);
                self.settings.progress.count(2)?;
            }
            boundary.rings[kept] = boundary.rings[ring];
            kept += usize::from(rounder.end_ring(start)?);
        }
        boundary.rings.truncate(kept);
        Ok(())
    }

    /// Makes valid rings of the routed ones.
    fn sweep_disturbed_faces(&mut self, rounder: &GridRounder) -> Result<Source, Stop> {
        let RegionMemory { paths, chains, boundary, unaffected, .. } = &mut *self.scratch;
        let ((rings, face_count), progress) = (boundary.rings(), &self.settings.progress);
        unaffected.start(rings.iter().map(|ring| ring.face), face_count)?;
        let first = Vertex::new(self.table.input_count + self.table.new_points().len());
        rounder.points().iter().try_for_each(|&point| self.table.add_point(point).map(drop))?;
        paths.truncate(Mark::BOTTOM);
        for ring in 0..rings.len() {
            let start = paths.points.len();
            rounder.visit(ring, |point, node| paths.add_point(point, first.offset(node as i32)))?;
            paths.add_point(paths.points[start], paths.vertices[start])?;
            paths.end_path(1)?;
            progress.count(paths.points.len() - start)?;
            if rounder.is_disturbed(ring) {
                unaffected.affect(ring);
            }
        }
        chains.reset(0)?;
        let mut swept = 0;
        for ring in (0..rings.len()).filter(|&ring| !unaffected.is_unaffected(ring)) {
            paths.load([ring, ring + 1].map(Mark::at), chains, &self.table, progress)?;
            swept += 1;
        }
        if swept > 0 {
            let are_all = swept == rings.len();
            self.finish_loading()?;
            progress.begin_stage(0.7);
            let mut plan = BOUNDARY.plan(Rounding::Later, Allowance::of_crossings(usize::MAX));
            self.find_boundary(&mut plan)?;
            if plan.allowance.crossings > 0 {
                return Err(Stop::BrokenInvariant);
            } else if are_all {
                return Ok(Source::Boundary);
            }
            self.write_boundary(self.scratch.paths.top())?;
        }
        let RegionMemory { paths, boundary, unaffected, .. } = &mut *self.scratch;
        let mended = if swept > 0 { boundary.rings() } else { (&[][..], 0) };
        unaffected.collect(paths, mended, &self.table).map(|()| Source::Paths)
    }
}
