//! Rings to triangles. This file chooses among the paths, from the cheapest to the most general.

mod delaunay;
mod mesh;
mod monotone;
mod options;
mod plane;

use delaunay::Delaunay;
pub use mesh::Mesh;
pub(crate) use monotone::MonotoneFiller;
pub use options::FillOptions;
pub(crate) use plane::PlaneFiller;
pub use plane::{Faces, Fill3dOptions, Plane};

use crate::arrange::Arrangement;
use crate::error::Stop;
use crate::geometry::{FillRule, Point, Scalar, Shape};
use crate::memory::{Grow, index};
use crate::ring::{SmallRing, convex, opened};
use crate::settings::Settings;
use crate::tuning::Tuning;

/// The triangles of a ring that is plainly a convex quad, which also shows it to be finite.
#[inline(always)]
pub(crate) fn plain_quad_fan<T: Scalar>(
    quad: &[Point<T>; 4],
    first_vertex: u32,
    options: &FillOptions,
    tuning: &Tuning,
) -> Option<[[u32; 3]; 2]> {
    if tuning.convex & !options.delaunay
        && let Some(winding) = convex::quad_winding(quad)
        && options.fill_rule.encloses(winding)
    {
        return Some(convex::quad_fan(winding, first_vertex));
    }
    None
}

/// Reusable memory for fills.
#[derive(Default)]
pub(crate) struct Filler {
    pub(crate) arrangement: Arrangement,
    pub(crate) delaunay: Delaunay,
    small_ring: SmallRing,
    /// Whether the last shape was shown to be one simple ring, or one of fewer than three points.
    pub(crate) proved_simple: bool,
}

impl Filler {
    /// Appends the points and triangles of one shape, whose coordinates are finite.
    #[inline(always)]
    pub(crate) fn fill<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        if shape.starts.len() == 1
            && let Ok(quad) = shape.points.try_into()
            && let first_vertex = index(mesh.points.len() + 4)? - 4
            && let Some(triangles) = plain_quad_fan(quad, first_vertex, options, settings.tuning)
        {
            self.proved_simple = true;
            mesh.points.try_push_all(*quad)?;
            return mesh.triangles.try_push_all(triangles);
        }
        self.fill_any(shape, options, settings, mesh)
    }

    /// Out of line, so that a caller's loop over quads stays small.
    #[inline(never)]
    fn fill_any<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        let (first_vertex, first_triangle) = (mesh.points.len() as u32, mesh.triangles.len());
        index(mesh.points.len() + shape.points.len())?;
        mesh.points.try_extend_from_slice(shape.points)?;
        // Enough for any shape without crossings whose rings only bound it.
        let (points, rings) = (shape.points.len(), shape.starts.len());
        mesh.triangles.room(points + 2 * rings.min(points))?;
        let (rule, lone) = (options.fill_rule, shape.starts.len() == 1);
        self.proved_simple = lone
            && self.fill_lone_ring(
                shape.points,
                first_vertex,
                rule,
                settings.tuning,
                &mut mesh.triangles,
            );
        if !self.proved_simple {
            self.arrangement.fill(shape, rule, settings, mesh.end())?;
        }
        if options.delaunay {
            let points = &mesh.points[first_vertex as usize..];
            self.delaunay.improve(
                points,
                &mut mesh.triangles[first_triangle..],
                first_vertex,
                &settings.pulse,
            )?;
        }
        Ok(())
    }

    /// Tries the paths for one simple ring. There is room for its triangles. Returns whether one applied.
    #[inline(always)]
    fn fill_lone_ring<T: Scalar>(
        &mut self,
        ring: &[Point<T>],
        first_vertex: u32,
        rule: FillRule,
        tuning: &Tuning,
        triangles: &mut Vec<[u32; 3]>,
    ) -> bool {
        let ring = opened(ring);
        if ring.len() < 3 {
            return true;
        }
        let before = triangles.len();
        let winding = if tuning.convex
            && let Ok(quad) = ring.try_into()
            && let Some(winding) = convex::quad_winding(quad)
        {
            triangles.extend_from_slice(&convex::quad_fan(winding, first_vertex));
            Some(winding)
        } else if SmallRing::takes(ring.len(), tuning) {
            self.small_ring.fill(ring, first_vertex, tuning, triangles)
        } else if tuning.convex {
            convex::fan(ring, first_vertex, triangles)
        } else {
            None
        };
        if winding.is_some_and(|winding| !rule.encloses(winding)) {
            triangles.truncate(before);
        }
        winding.is_some()
    }
}
