//! Rings to triangles. This file chooses among the paths, from the cheapest to the most general.

mod lone_rings;
mod options;

use std::ops::Range;

use lone_rings::LoneRings;

pub use options::FillOptions;

use crate::base::{Error, Grow, Lazy, Settings, Stop, Tuning};
use crate::engine::delaunay::Delaunay;
use crate::engine::mesh::Mesh;
use crate::engine::region::Arrangement;
use crate::engine::ring::{Cut, SmallRing, Target, convex, opened};
use crate::engine::sweep::Input;
use crate::geometry::{Point, Scalar, Shape, Shapes};

/// The triangles of a ring that is plainly a convex quad, which also shows it to be finite.
#[inline(always)]
pub(crate) fn plain_quad_fan<T: Scalar>(
    quad: &[Point<T>; 4],
    first_vertex: u32,
    options: &FillOptions,
    tuning: &Tuning,
) -> Option<[[u32; 3]; 2]> {
    if tuning.convex
        && let Some(winding) = convex::quad_winding(quad)
        && options.fill_rule.encloses(winding)
    {
        return Some(convex::quad_fan(winding, first_vertex));
    }
    None
}

/// Enough for any shape without crossings whose rings only bound it.
#[inline(always)]
fn most_triangles<T>(shape: Shape<'_, T>) -> usize {
    shape.points.len() + 2 * shape.starts.len().min(shape.points.len())
}

/// A fan is written in whole blocks, and then cut short.
const SPARE_TRIANGLES: usize = 6;

impl FillOptions {
    #[inline(always)]
    fn cut(&self) -> Cut {
        if self.delaunay { Cut::Ears } else { Cut::Quickest }
    }
}

/// Reusable memory for fills.
#[derive(Default)]
pub(crate) struct Filler {
    pub(crate) arrangement: Lazy<Arrangement>,
    pub(crate) delaunay: Lazy<Delaunay>,
    small_ring: Lazy<SmallRing>,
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
        let offsets = shapes.ring_offsets().zip(shapes.shape_offsets());
        let offsets = offsets.filter(|_| wanted.len() > 1);
        while !wanted.is_empty() {
            let named = |at: usize| move |stop| Error::from(stop).in_shape(at);
            if let Some((rings, parts)) = offsets {
                let parts = &parts[wanted.start..=wanted.end];
                let run = self.fill_run(
                    shapes.points(),
                    [&rings[parts[0] as usize..], parts],
                    options,
                    settings,
                    mesh,
                );
                wanted.start += run.map_err(named(wanted.start))?;
            }
            let Some(at) = wanted.next() else { break };
            let shape = shapes.shape(at);
            let filled = if offsets.is_some() {
                mesh.add_points(shape.points)
                    .and_then(|_| self.fill_rings(shape, options, settings, mesh))
            } else {
                self.fill(shape, options, settings, mesh)
            };
            filled.and_then(|()| mesh.end_shape()).map_err(named(at))?;
        }
        Ok(())
    }

    /// Appends whole shapes for as long as they are [`LoneRings`], and returns how many.
    #[inline]
    fn fill_run<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        [ring_offsets, shape_offsets]: [&[u32]; 2],
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<usize, Stop> {
        let (small_ring, points_before, first) =
            (self.small_ring.get()?, mesh.points.len(), ring_offsets[0]);
        let (triangles, ends) = (&mut mesh.triangles, Some(mesh.triangle_offsets.entries()?));
        let done = LoneRings {
            small_ring,
            options,
            tuning: settings.tuning,
            ring_offsets,
            shape_offsets,
            points_before,
            triangles,
            ends,
        }
        .fill(Input::of(points))?;
        if options.delaunay {
            let (delaunay, ends) = (self.delaunay.get()?, &mesh.triangle_offsets);
            for (ring, ends) in
                ring_offsets.windows(2).zip(ends[ends.len() - 1 - done..].windows(2))
            {
                delaunay.improve_ring(
                    opened(&points[ring[0] as usize..ring[1] as usize]),
                    &mut mesh.triangles[ends[0] as usize..ends[1] as usize],
                    points_before as u32 + (ring[0] - first),
                    settings,
                )?;
            }
        }
        let ends = ring_offsets[1..=done].iter().map(|end| points_before as u32 + (end - first));
        mesh.point_offsets.entries()?.try_extend(ends)?;
        mesh.add_points(&points[first as usize..ring_offsets[done] as usize]).map(|_| done)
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
        // A new mesh would otherwise grow several times.
        mesh.triangles.room(most_triangles(shape) + SPARE_TRIANGLES)?;
        let mut ring = LoneRings {
            small_ring: self.small_ring.get()?,
            options,
            tuning: settings.tuning,
            ring_offsets: &[0, shape.points.len() as u32],
            shape_offsets: &[0, 1],
            points_before: first_vertex as usize,
            triangles: &mut mesh.triangles,
            ends: None,
        };
        self.proved_simple = shape.starts.len() == 1 && ring.fill_one(shape.points)?;
        if !self.proved_simple {
            return self.fill_rings(shape, options, settings, mesh);
        }
        if options.delaunay {
            let (ring, triangles) = (opened(shape.points), &mut mesh.triangles[first_triangle..]);
            self.delaunay.get()?.improve_ring(ring, triangles, first_vertex, settings)?;
        }
        Ok(())
    }

    /// Fills a shape that is none of [`LoneRings`]. Its points are the last of the mesh.
    #[inline(never)]
    fn fill_rings<T: Scalar>(
        &mut self,
        shape: Shape<'_, T>,
        options: &FillOptions,
        settings: &Settings<'_>,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Stop> {
        let (first_vertex, first_triangle) =
            ((mesh.points.len() - shape.points.len()) as u32, mesh.triangles.len());
        let target = &mut Target {
            triangles: &mut mesh.triangles,
            first_vertex,
            cut: options.cut(),
            tuning: settings.tuning,
        };
        if !self.small_ring.get()?.fill_holed(shape, options.fill_rule, target)? {
            mesh.triangles.room(most_triangles(shape))?;
            self.arrangement.get()?.fill(shape, options.fill_rule, settings, mesh.end())?;
        }
        if options.delaunay {
            let (points, triangles) =
                (&mesh.points[first_vertex as usize..], &mut mesh.triangles[first_triangle..]);
            self.delaunay.get()?.improve(points, triangles, first_vertex, &settings.progress)?;
        }
        Ok(())
    }
}
