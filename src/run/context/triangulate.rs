//! Triangulating points and segments.

use super::pairs::check_points;
use super::{Context, Workspace};
use crate::base::workers::Workers;
use crate::base::{Error, Grow, Settings, index};
use crate::engine::mesh::Mesh;
use crate::engine::region::{RegionInput, SnapBias};
use crate::engine::sweep::Input;
use crate::geometry::{BooleanOp, Point, Scalar, Shapes};
use crate::jobs::triangulate::TriangulateOptions;
use crate::run::batch::workers_for;

impl Context {
    /// Replaces `mesh` with the constrained Delaunay mesh of `points` and `segments`, which are pairs
    /// of indices into them. It covers `region`, the union of any shapes, or else the convex hull.
    ///
    /// Points may repeat, and segments may cross, overlap or end anywhere. The mesh is one shape. Its
    /// points are `points`, then the region's, then those made at crossings and by refinement. Of
    /// equal points the first is used, and none is moved. Points on one line give no triangles.
    /// Many points are meshed on threads if the context allows them.
    ///
    /// ```
    /// use trisweep::{Context, Mesh, TriangulateOptions};
    ///
    /// let (kite, mut mesh) = ([[-9., 0.], [0., -1.], [9., 0.], [0., 1.]], Mesh::new());
    /// Context::new().triangulate(&kite, &[[0, 2]], None, &TriangulateOptions::DEFAULT, &mut mesh)?;
    /// assert_eq!((mesh.triangles().len(), mesh.segment_edges()), (2, &[[0, 2]][..]));
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// A bad index, offset or bound, a coordinate that is not finite, a limit, lack of memory, or
    /// cancellation. The points that refinement adds count towards `max_points`. The mesh is then
    /// empty.
    pub fn triangulate<T: Scalar>(
        &mut self,
        points: &[Point<T>],
        segments: &[[u32; 2]],
        region: Option<&Shapes<'_, T>>,
        options: &TriangulateOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        mesh.clear();
        options.check()?;
        let (limits, corners) = (&self.config.limits, region.map_or(&[][..], Shapes::points));
        limits.check_points(points.len() + corners.len())?;
        check_points("points", points)?;
        check_segments(segments, points.len())?;
        if let Some(region) = region {
            (region.check_layout(limits))
                .and_then(|()| region.check_coordinates(0..region.shape_count()))
                .map_err(|error| error.prefixed(format_args!("region: ")).of_the_call())?;
        }
        let workers = workers_for(&self.config, points.len() + corners.len());
        self.run_whole(|workspace, settings| {
            mesh.points.room(points.len() + corners.len())?;
            workers.extend(&mut mesh.points, points.len(), &settings.progress, |at| points[at])?;
            mesh.points.extend_from_slice(corners);
            workspace.triangulate(segments, region, options, (workers, settings), mesh)?;
            Ok(mesh.end_shape()?)
        })
        .inspect_err(|_| mesh.clear())
    }
}

impl Workspace {
    /// `mesh` holds the input points.
    fn triangulate<T: Scalar>(
        &mut self,
        segments: &[[u32; 2]],
        region: Option<&Shapes<'_, T>>,
        options: &TriangulateOptions,
        (workers, settings): (Workers, &Settings<'_>),
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let (shapes, mut outline) = (region.copied().unwrap_or(Shapes::new(&[])), None);
        let first = (mesh.points.len() - shapes.points().len()) as u32;
        if region.is_some() {
            let (one_shape, one_ring) =
                ([0, index(shapes.ring_count())?], [0, index(shapes.points().len())?]);
            let region = RegionInput {
                input: Input::of(shapes.points()),
                ring_starts: shapes.ring_offsets().unwrap_or(&one_ring),
                shape_offsets: shapes.shape_offsets().unwrap_or(&one_shape),
                operand_offsets: &[0, index(shapes.shape_count())?],
                rule: options.fill_rule,
                op: BooleanOp::Union,
                keeps_all_points: false,
                snap_bias: SnapBias::for_rule(options.fill_rule),
            };
            let arrangement = self.filler.arrangement.get()?;
            let mut found = arrangement.outline(&region, settings)?;
            if found.has_crossings {
                // An edge that rounding bends must still pass the points that lay exactly on it.
                mesh.points.rotate_left(first as usize);
                let input = Input::of(&mesh.points);
                found = arrangement
                    .outline(&RegionInput { input, keeps_all_points: true, ..region }, settings)?;
                mesh.points.rotate_right(first as usize);
            }
            outline = Some(found);
        }
        let triangulator = self.triangulator.get()?;
        triangulator.triangulate(segments, outline.as_ref(), options, (workers, settings), mesh)?;
        if options.origins {
            let sides = shapes.as_one_shape().edges().map(|edge| edge.map(|end| first + end));
            let edges = segments.iter().copied().chain(sides);
            triangulator.trace(edges, self.tracer.get()?, &settings.progress, mesh)?;
        }
        Ok(())
    }
}

fn check_segments(segments: &[[u32; 2]], count: usize) -> Result<(), Error> {
    let ends = segments.as_flattened();
    let Some(at) = ends.iter().position(|&end| end as usize >= count) else { return Ok(()) };
    let (segment, end) = (at / 2, ends[at]);
    Err(Error::invalid(format_args!(
        "segment {segment} has the index {end}, but there are {count} points"
    )))
}
