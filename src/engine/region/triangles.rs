//! A region as triangles.

use super::input::SnapBias;
use super::{Arrangement, Loaded, RegionInput, RegionMemory, Solver};
use crate::base::{Grow, NONE, Progress, Settings, Stop, TypedIndex, index};
use crate::engine::ring::direction;
use crate::engine::sweep::{ChainId, Input, Selection, Vertex};
use crate::geometry::{BooleanOp, FillRule, Point, Scalar, Shape, Windings, narrow};

/// A mesh whose points end with the input's.
pub(crate) struct MeshEnd<'a, T> {
    pub(crate) points: &'a mut Vec<Point<T>>,
    pub(crate) triangles: &'a mut Vec<[u32; 3]>,
}

/// What is known of a job before its exact sweep.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Nothing,
    /// The chains hold all rings, each of weight 1, and are sorted.
    RingsLoaded,
}

impl Arrangement {
    /// Appends the triangles and new points of one shape.
    #[inline(never)]
    pub(crate) fn fill<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        rule: FillRule,
        settings: &Settings<'_>,
        mesh: MeshEnd<'_, T>,
    ) -> Result<(), Stop> {
        let (kept, rings) = (mesh.triangles.len(), index(shape.starts.len())?);
        let by_ring = rule == FillRule::OuterMinusHoles && rings > 1;
        let mut start = Start::Nothing;
        if settings.tuning.optimistic_sweep {
            self.load_rings(shape, by_ring, &settings.progress)?;
            let filled = if by_ring { Windings::ONE } else { rule.windings() };
            match self.fill_apart(filled, settings, mesh.triangles) {
                Err(Stop::ChainsMeet) if by_ring => {}
                Err(Stop::ChainsMeet) => start = Start::RingsLoaded,
                outcome => {
                    shift(&mut mesh.triangles[kept..], mesh.points.len() - shape.points.len());
                    return outcome;
                }
            }
            mesh.triangles.truncate(kept);
        }
        let region = RegionInput {
            input: Input::of(shape.points),
            ring_starts: shape.starts,
            shape_offsets: &[0, rings],
            operand_offsets: &[0, 1],
            rule,
            op: BooleanOp::Union,
            keeps_all_points: true,
            snap_bias: SnapBias::for_rule(rule),
        };
        self.append_mesh(&region, start, settings, mesh)
    }

    /// Appends the triangles and new points of a region.
    pub(crate) fn mesh<T: Scalar>(
        &mut self,
        region: &RegionInput<'_>,
        settings: &Settings<'_>,
        mesh: MeshEnd<'_, T>,
    ) -> Result<(), Stop> {
        self.append_mesh(region, Start::Nothing, settings, mesh)
    }

    fn load_rings<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        by_ring: bool,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let chains = &mut self.scratch.chains;
        chains.reset(shape.points.len() + shape.starts.len().min(shape.points.len()))?;
        for (ring, range) in shape.ring_ranges().enumerate() {
            let (first, points) = (Vertex::new(range.start), &shape.points[range]);
            // With the first ring winding 1 and each hole 2, the region is where the sum is 1.
            let weight =
                if by_ring { direction(points) * if ring == 0 { 1 } else { 2 } } else { 1 };
            chains.add_ring(points, first, weight, progress)?;
        }
        Ok(())
    }

    /// Fills rings that are simple and apart, or gives `Stop::ChainsMeet`.
    #[inline(never)]
    fn fill_apart(
        &mut self,
        filled: Windings,
        settings: &Settings<'_>,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<(), Stop> {
        let RegionMemory { chains, sweep, mesher, .. } = &mut self.scratch;
        sweep.sort(chains, &settings.progress)?;
        let mut walker = mesher.walker(chains, filled, triangles, &settings.progress)?;
        sweep.optimistic(chains, &settings.progress, &mut walker)
    }

    fn append_mesh<T: Scalar>(
        &mut self,
        region: &RegionInput<'_>,
        start: Start,
        settings: &Settings<'_>,
        MeshEnd { points, triangles }: MeshEnd<'_, T>,
    ) -> Result<(), Stop> {
        let first = points.len() - region.input.len();
        self.triangulate(region, start, settings, first, triangles)?;
        let new_points = self.made.points();
        settings
            .progress
            .extend(points, self.used.len(), |at| narrow(new_points[self.used[at] as usize]))
    }

    /// Appends triangles for a mesh in which the input starts at point `first`. The new points
    /// that they use follow it, and are listed in `used`.
    #[inline(never)]
    fn triangulate(
        &mut self,
        region: &RegionInput<'_>,
        start: Start,
        settings: &Settings<'_>,
        first: usize,
        triangles: &mut Vec<[u32; 3]>,
    ) -> Result<(), Stop> {
        let Self { scratch, made, placed, used } = self;
        let (mut solver, kept) = (Solver::new(scratch, made, region, settings), triangles.len());
        let rings = 0..region.ring_starts.len();
        let loaded = if start == Start::RingsLoaded && !solver.is_union_of_rings(rings)? {
            solver.scratch.chains.rewind();
            let selection = Selection::one_side(region.rule.windings());
            Some(Loaded { selection, second_side: ChainId::NONE })
        } else {
            None
        };
        solver.solve(loaded, Some((triangles, kept)))?;

        let (table, input_count) = (&solver.table, region.input.len());
        placed.refill(table.new_points().len(), NONE)?;
        used.clear();
        for block in triangles[kept..].chunks_mut(32) {
            settings.progress.count(block.len())?;
            let is_input = |&corner: &u32| corner < input_count as u32;
            if block.as_flattened().iter().fold(true, |all, corner| all & is_input(corner)) {
                shift(block, first);
                continue;
            }
            for corner in block.as_flattened_mut() {
                let vertex = table.rounded(Vertex::from_raw(*corner));
                let Some(new) = vertex.at().checked_sub(input_count) else {
                    *corner = first as u32 + vertex.raw();
                    continue;
                };
                if placed[new] == NONE {
                    placed[new] = index(first + input_count + used.len())?;
                    used.try_push(new as u32)?;
                }
                *corner = placed[new];
            }
        }
        if solver.may_be_past_limit() {
            settings.limits.check_intersections(used.len())
        } else {
            Ok(())
        }
    }
}

/// Turns input vertices into indices of a mesh in which the input starts at point `first`.
fn shift(triangles: &mut [[u32; 3]], first: usize) {
    if first > 0 {
        triangles.as_flattened_mut().iter_mut().for_each(|corner| *corner += first as u32);
    }
}
