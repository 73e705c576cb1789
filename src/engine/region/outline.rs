//! A region as rings.

use super::boundary::Ring;
use super::{Arrangement, RegionInput, RegionMemory, Solver};
use crate::base::{Settings, Stop};
use crate::geometry::{Bounds, P64};

/// The boundary of a region, valid in its rounded points.
pub(crate) struct RoundedBoundary<'a> {
    pub(super) scratch: &'a RegionMemory,
    pub(super) source: Source,
    /// Whether rounding came to its last resort, and swept the input again.
    pub(crate) has_snapped_vertices: bool,
    /// Whether edges crossed, so that rounding may have bent some.
    pub(crate) has_crossings: bool,
}

/// Where the rings of a rounded region are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// They are what the last sweep found.
    Boundary,
    /// They are paths, since only some went through the last sweep.
    Paths,
}

impl Arrangement {
    pub(crate) fn outline(
        &mut self,
        region: &RegionInput<'_>,
        settings: &Settings<'_>,
    ) -> Result<RoundedBoundary<'_>, Stop> {
        let mut solver = Solver::new(&mut self.scratch, &mut self.made, region, settings);
        let source = solver.solve(None, None)?;
        if solver.may_be_past_limit() {
            let Solver {
                scratch: RegionMemory { boundary, chains, unaffected, .. }, table, ..
            } = &solver;
            settings.limits.check_intersections(match source {
                Source::Boundary => boundary.new_point_count(chains, table),
                Source::Paths => {
                    unaffected.passes[table.input_count..].iter().filter(|&&n| n > 0).count()
                }
            })?;
        }
        let has_snapped_vertices = solver.has_snapped_vertices;
        let has_crossings = has_snapped_vertices || solver.allowance.crossings > 0;
        Ok(RoundedBoundary { scratch: &self.scratch, source, has_snapped_vertices, has_crossings })
    }
}

impl RoundedBoundary<'_> {
    /// Simple rings, each with the region on its left, in no order; and the number of faces.
    pub(crate) fn rings(&self) -> (&[Ring], usize) {
        match self.source {
            Source::Boundary => self.scratch.boundary.rings(),
            Source::Paths => (&self.scratch.unaffected.rings, self.scratch.unaffected.face_count),
        }
    }

    /// Holds every point.
    pub(crate) fn bounds(&self) -> Bounds {
        match self.source {
            Source::Boundary => self.scratch.chains.bounds,
            Source::Paths => Bounds::of(&self.scratch.paths.points),
        }
    }

    /// In all rings, without their closing points.
    pub(crate) fn point_count(&self) -> usize {
        match self.source {
            Source::Boundary => self.scratch.boundary.point_count(),
            Source::Paths => self.rings().0.iter().map(|ring| ring.span().len()).sum(),
        }
    }

    /// A ring's lowest point, and the next.
    #[inline]
    pub(crate) fn first_edge(&self, ring: &Ring) -> [P64; 2] {
        match self.source {
            Source::Boundary => self.scratch.boundary.first_edge(ring, &self.scratch.chains),
            Source::Paths => [0, 1].map(|at| self.scratch.paths.points[ring.span().start + at]),
        }
    }

    /// Shows `visit` a ring's points from the lowest on, and whether another ring touches there.
    #[inline]
    pub(crate) fn visit(
        &self,
        ring: &Ring,
        mut visit: impl FnMut(P64, bool) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let RegionMemory { boundary, chains, paths, unaffected, .. } = self.scratch;
        match self.source {
            Source::Boundary => boundary.visit(ring, chains, visit),
            Source::Paths => ring.span().try_for_each(|at| {
                visit(paths.points[at], unaffected.passes[paths.vertices[at]] > 1)
            }),
        }
    }
}
