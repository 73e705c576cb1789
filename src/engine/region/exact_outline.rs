//! A region's boundary before any rounding, for a job that rounds it together with other edges.

use super::paths::{Mark, Paths};
use super::{Arrangement, RegionInput, RegionMemory, Solver};
use crate::base::{Settings, Stop, TypedIndex};
use crate::engine::sweep::{Rounding, Vertices};
use crate::geometry::P64;

/// Closed rings that do not cross, each edge of which is part of an input edge.
pub(crate) struct ExactOutline<'a> {
    paths: &'a Paths,
    table: Vertices<'a>,
    /// Whether many edges nearly coincided, so that it is the outline after vertex snapping.
    pub(crate) has_snapped_vertices: bool,
}

impl Arrangement {
    pub(crate) fn exact_outline<'a>(
        &'a mut self,
        region: &'a RegionInput<'a>,
        settings: &'a Settings<'a>,
    ) -> Result<ExactOutline<'a>, Stop> {
        let mut solver = Solver::new(&mut self.scratch, &mut self.made, region, settings);
        solver.find_exact_boundary(true)?;
        solver.write_boundary(Mark::BOTTOM)?;
        let Solver { scratch, table, has_snapped_vertices, .. } = solver;
        Ok(ExactOutline { paths: &scratch.paths, table, has_snapped_vertices })
    }
}

impl Solver<'_> {
    /// Finds the boundary and rounds nothing. Where many edges nearly coincide, it `may_snap` vertices.
    pub(super) fn find_exact_boundary(&mut self, may_snap: bool) -> Result<(), Stop> {
        self.sweep_input(None, may_snap, |solver, loaded| {
            let mut plan = loaded.plan(Rounding::Later, solver.allowance);
            solver.settings.progress.begin_stage(0.6);
            solver.find_boundary(&mut plan).map(|_| solver.allowance = plan.allowance)
        })?;
        if !self.may_be_past_limit() {
            return Ok(());
        }
        let RegionMemory { boundary, chains, .. } = &*self.scratch;
        self.settings.limits.check_intersections(boundary.new_point_count(chains, &self.table))
    }
}

impl ExactOutline<'_> {
    pub(crate) fn input_count(&self) -> usize {
        self.table.input_count
    }

    /// Crossings, rounded to nearest. Some may be on no edge.
    pub(crate) fn new_points(&self) -> &[P64] {
        self.table.new_points()
    }

    /// The ends of each edge, and those of the whole edge that it is part of. They index the input
    /// points, and after those the new ones.
    pub(crate) fn edges(&self) -> impl Iterator<Item = [[u32; 2]; 2]> {
        let Self { paths, table, .. } = self;
        paths.all().flat_map(|(run, _)| paths.vertices[run].windows(2)).map(|ends| {
            let ends = [ends[0], ends[1]];
            [ends.map(|end| table.rounded(end)), table.line(ends)]
                .map(|two| two.map(TypedIndex::raw))
        })
    }
}
