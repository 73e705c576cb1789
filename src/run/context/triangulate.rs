//! Triangulating points and segments.

use super::pairs::check_points;
use super::{Context, Workspace};
use crate::base::workers::Workers;
use crate::base::{Error, Grow, Limits, Settings, index};
use crate::engine::mesh::Mesh;
use crate::engine::region::{RegionInput, SnapBias};
use crate::engine::sweep::Input;
use crate::geometry::{BooleanOp, Point, Rows, Scalar, Shapes};
use crate::jobs::triangulate::{MeshInput, TriangulateOptions};
use crate::run::batch::workers_for;

impl Context {
    /// Replaces `mesh` with the constrained Delaunay mesh of `points` and `segments`, which are pairs
    /// of indices into them. It covers `region`, the union of any shapes, or else the convex hull.
    ///
    /// Points may repeat, and segments may cross, overlap or end anywhere. The mesh is one shape. Its
    /// points are `points`, then the region's, then those made at crossings and by refinement. Of
    /// equal points the first is used, and none is moved. Points on one line give no triangles.
    /// Many points are meshed on threads if the context allows them. For
    /// [`keep_borders`](TriangulateOptions::keep_borders), each shape is a row.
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
        let input = MeshInput { region: region.map(|&it| Rows::new(it)), ..MeshInput::new(points) };
        self.triangulate_checking(&input.with_segments(segments), options, mesh, |limits| {
            let Some(region) = region else { return Ok(()) };
            (region.check_layout(limits))
                .and_then(|()| region.check_coordinates(0..region.shape_count()))
                .map_err(|error| error.prefixed(format_args!("region: ")).of_the_call())
        })
    }

    /// As [`triangulate`](Self::triangulate), where segments may also be lines, the region is rows, and
    /// each row may have its own area bound. The points of the lines come before the region's.
    ///
    /// ```
    /// use trisweep::{Context, Mesh, MeshInput, Rows, Shapes, TriangulateOptions};
    ///
    /// let points = [[0., 0.], [1., 0.], [0., 1.], [1., 0.], [1., 1.], [0., 1.]];
    /// let halves = Rows::new(Shapes::new(&points).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]));
    /// let input = MeshInput::new(&[]).with_region(halves).with_max_areas(&[1., 0.1]);
    /// let (options, mut mesh) = (TriangulateOptions::DEFAULT.with_keep_borders(true), Mesh::new());
    /// Context::new().triangulate_rows(&input, &options, &mut mesh)?;
    /// assert!(mesh.triangle_rows().iter().filter(|&&row| row == 1).count() >= 5);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`triangulate`](Self::triangulate).
    pub fn triangulate_rows<T: Scalar>(
        &mut self,
        input: &MeshInput<'_, T>,
        options: &TriangulateOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        self.triangulate_checking(input, options, mesh, |limits| input.check_rows(options, limits))
    }

    /// `check_rest` checks all but the points and segments.
    fn triangulate_checking<T: Scalar>(
        &mut self,
        input: &MeshInput<'_, T>,
        options: &TriangulateOptions,
        mesh: &mut Mesh<T>,
        check_rest: impl FnOnce(&Limits) -> Result<(), Error>,
    ) -> Result<(), Error> {
        mesh.clear();
        options.check()?;
        self.config.limits.check_points(input.point_count())?;
        check_points("points", input.points)?;
        input.check_segments()?;
        check_rest(&self.config.limits)?;
        let workers = workers_for(&self.config, input.point_count());
        self.run_whole(|workspace, settings| {
            let [points, lines, corners] = input.all_points();
            mesh.points.room(input.point_count())?;
            workers.extend(&mut mesh.points, points.len(), &settings.progress, |at| points[at])?;
            mesh.points.extend_from_slice(lines);
            mesh.points.extend_from_slice(corners);
            workspace.triangulate(input, options, (workers, settings), mesh)?;
            Ok(mesh.end_shape()?)
        })
        .inspect_err(|_| mesh.clear())
    }
}

impl Workspace {
    /// `mesh` holds the input points.
    fn triangulate<T: Scalar>(
        &mut self,
        input: &MeshInput<'_, T>,
        options: &TriangulateOptions,
        (workers, settings): (Workers, &Settings<'_>),
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        let shapes = input.region.map_or(Shapes::new(&[]), |rows| rows.shapes());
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
        // The sweep leaves out the crossings that the region buries. But refinement must know the
        // input edge under each border, and vertex snapping forgets it.
        let mut outline = None;
        if input.region.is_some() && !options.keep_borders {
            let found = self.filler.arrangement.get()?.exact_outline(&region, settings)?;
            outline =
                Some(found).filter(|it| !it.has_snapped_vertices || !input.is_refined(options));
        }
        let triangulator = self.triangulator.get()?;
        triangulator.triangulate(input, outline.as_ref(), options, (workers, settings), mesh)?;
        if options.origins {
            triangulator.trace(input, self.tracer.get()?, &settings.progress, mesh)?;
        }
        Ok(())
    }
}
