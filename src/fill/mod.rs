//! Rings to triangles. This file chooses among the paths, from the cheapest to the most general.

mod delaunay;
mod lone_rings;
mod mesh;
mod monotone;
mod options;
mod plane;

use std::ops::Range;

use delaunay::Delaunay;
use lone_rings::LoneRings;
pub use mesh::Mesh;
pub(crate) use monotone::MonotoneFiller;
pub use options::FillOptions;
pub(crate) use plane::PlaneFiller;
pub use plane::{Faces, Fill3dOptions, Plane};

use crate::arrange::Arrangement;
use crate::error::{Error, Stop};
use crate::geometry::{Point, Scalar, Shape, Shapes};
use crate::memory::Grow;
use crate::ring::{SmallRing, convex};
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
    /// Appends some shapes, whose coordinates are finite.
    #[inline]
    pub(crate) fn fill_all<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        mut wanted: Range<usize>,
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let in_runs = wanted.len() > 1 && !options.delaunay;
        while !wanted.is_empty() {
            let named = |at: usize| move |stop| Error::from(stop).in_shape(at);
            if in_runs {
                let rings = LoneRings {
                    small_ring: &mut self.small_ring,
                    options,
                    tuning: settings.tuning,
                    mesh,
                };
                wanted.start +=
                    rings.fill_run(shapes, wanted.clone()).map_err(named(wanted.start))?;
            }
            let Some(at) = wanted.next() else { break };
            let shape = shapes.shape(at);
            let filled = if in_runs && shapes.ring_offsets().is_some() {
                mesh.add_points(shape.points)
                    .and_then(|_| self.sweep(shape, options, settings, mesh))
            } else {
                self.fill(shape, options, settings, mesh)
            };
            filled.and_then(|()| mesh.end_shape()).map_err(named(at))?;
        }
        Ok(())
    }

    /// Appends the points and triangles of one shape, whose coordinates are finite.
    #[inline]
    pub(crate) fn fill<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        let (first_vertex, first_triangle) = (mesh.add_points(shape.points)?, mesh.triangles.len());
        let rings =
            LoneRings { small_ring: &mut self.small_ring, options, tuning: settings.tuning, mesh };
        self.proved_simple =
            shape.starts.len() == 1 && rings.fill_one(shape.points, first_vertex)?;
        if !self.proved_simple {
            self.sweep(shape, options, settings, mesh)?;
        }
        if options.delaunay {
            let (points, triangles) =
                (&mesh.points[first_vertex as usize..], &mut mesh.triangles[first_triangle..]);
            self.delaunay.improve(points, triangles, first_vertex, &settings.pulse)?;
        }
        Ok(())
    }

    #[inline]
    fn sweep<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        // Enough for any shape without crossings whose rings only bound it.
        mesh.triangles.room(shape.points.len() + 2 * shape.starts.len().min(shape.points.len()))?;
        self.arrangement.fill(shape, options.fill_rule, settings, mesh.end())
    }
}
