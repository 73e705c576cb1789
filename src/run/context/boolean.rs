//! Boolean operations.

use super::{Context, Workspace};
use crate::base::{Error, Grow, Settings, Stop, index};
use crate::engine::mesh::Mesh;
use crate::engine::region::{RegionInput, SnapBias};
use crate::engine::sweep::Input;
use crate::geometry::{BooleanOp, Polygons, Rows, Scalar, Shapes, check_offsets};
use crate::jobs::boolean::{BooleanOptions, is_layer, shortens};
use crate::run::batch::workers_for;

impl Context {
    /// Replaces `polygons` with the result of `op` on any number of operands. Operand `k` is the
    /// union of the shapes `operand_offsets[k]..operand_offsets[k + 1]`.
    ///
    /// The result is a valid OGC multipolygon in its own coordinates. Each shape is a closed
    /// counter-clockwise ring, then its closed clockwise holes. A large union uses threads if the
    /// context allows them.
    ///
    /// ```
    /// use trisweep::{BooleanOp, BooleanOptions, Context, Polygons, Shapes};
    ///
    /// let points = [[0., 0.], [4., 0.], [0., 4.], [0., 0.], [4., 0.], [4., 4.]];
    /// let shapes = Shapes::new(&points).with_rings(&[0, 3, 6]).with_shapes(&[0, 1, 2]);
    /// let (op, mut common) = (BooleanOp::Intersection, Polygons::new());
    /// Context::new().boolean(op, &shapes, &[0, 1, 2], &BooleanOptions::DEFAULT, &mut common)?;
    /// assert_eq!(common.points(), [[0., 0.], [4., 0.], [2., 2.], [0., 0.]]);
    /// # Ok::<(), trisweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// Bad offsets, a coordinate that is not finite, a limit, lack of memory, or cancellation. The
    /// result is then empty.
    pub fn boolean<T: Scalar>(
        &mut self,
        op: BooleanOp,
        shapes: &Shapes<'_, T>,
        operand_offsets: &[u32],
        options: &BooleanOptions,
        polygons: &mut Polygons<T>,
    ) -> Result<(), Error> {
        polygons.clear();
        let workers = workers_for(&self.config, shapes.points().len());
        self.combine(op, shapes, operand_offsets, options, |workspace, region, settings| {
            if op == BooleanOp::Union && is_layer(shapes.points().len(), settings.tuning) {
                let (mut numbers, shape) = (0..shapes.shape_count(), |at| shapes.shape(at));
                let job = (options, settings, &mut *polygons);
                if workspace.try_unite_layer((&mut numbers, &shape), workers, job)? {
                    return Ok(());
                }
            }
            let rows = &Rows::new(*shapes).with_geometries(operand_offsets);
            let operands = [(rows, 0), (rows, 1)];
            if rows.row_count() == 2 && shortens(op, operands) {
                return workspace
                    .combiner(options, settings, polygons)?
                    .combine(op, operands, None);
            }
            if options.grid != 0.0 {
                return workspace.combiner(options, settings, polygons)?.write_region(&region);
            }
            let outline = workspace.filler.arrangement.get()?.outline(&region, settings)?;
            workspace.polygon_writer.get()?.write(&outline, options, &settings.progress, polygons)
        })
        .inspect_err(|_| polygons.clear())
    }

    /// Like [`boolean`](Self::boolean), but gives the region as a mesh of one shape, whose points
    /// start with those of all operands. With a [`grid`](BooleanOptions::grid), they are those of the
    /// region's rings instead.
    ///
    /// # Errors
    /// As for [`boolean`](Self::boolean); or origins together with a grid.
    pub fn boolean_mesh<T: Scalar>(
        &mut self,
        op: BooleanOp,
        shapes: &Shapes<'_, T>,
        operand_offsets: &[u32],
        options: &BooleanOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        mesh.clear();
        if options.grid != 0.0 {
            return self.boolean_mesh_on_grid(op, shapes, operand_offsets, options, mesh);
        }
        self.combine(
            op,
            shapes,
            operand_offsets,
            options,
            |Workspace { filler, tracer, .. }, region, settings| {
                mesh.points.try_extend_from_slice(shapes.points())?;
                filler.arrangement.get()?.mesh(
                    &RegionInput { keeps_all_points: true, ..region },
                    settings,
                    mesh.end(),
                )?;
                if options.delaunay {
                    filler.delaunay.get()?.improve(
                        &mesh.points,
                        &mut mesh.triangles,
                        0,
                        &settings.progress,
                    )?;
                }
                if options.origins {
                    let Mesh { points, origins, .. } = mesh;
                    origins.start(shapes.points().len())?;
                    tracer.get()?.trace_shape(
                        shapes.as_one_shape(),
                        0,
                        points,
                        &settings.progress,
                        origins,
                    )?;
                }
                mesh.end_shape()
            },
        )
        .inspect_err(|_| mesh.clear())
    }

    fn boolean_mesh_on_grid<T: Scalar>(
        &mut self,
        op: BooleanOp,
        shapes: &Shapes<'_, T>,
        operand_offsets: &[u32],
        options: &BooleanOptions,
        mesh: &mut Mesh<T>,
    ) -> Result<(), Error> {
        if options.origins {
            return Err(Error::invalid(format_args!("origins cannot follow points onto a grid")));
        }
        self.combine(op, shapes, operand_offsets, options, |workspace, region, settings| {
            workspace.with_spare_rings(|workspace, rings| {
                let whole = &options.with_keep_collinear(true);
                workspace.combiner(whole, settings, rings)?.write_region(&region)?;
                workspace.fill_outline(rings, options.delaunay, settings, mesh)
            })
        })
        .inspect_err(|_| mesh.clear())
    }

    /// Replaces `polygons` with a valid multipolygon that covers what any of `shapes` covers: the
    /// union of one operand.
    ///
    /// # Errors
    /// As for [`boolean`](Self::boolean).
    pub fn repair<T: Scalar>(
        &mut self,
        shapes: &Shapes<'_, T>,
        options: &BooleanOptions,
        polygons: &mut Polygons<T>,
    ) -> Result<(), Error> {
        polygons.clear();
        self.boolean(
            BooleanOp::Union,
            shapes,
            &[0, index(shapes.shape_count())?],
            options,
            polygons,
        )
    }

    /// Validates the input, and reports progress around `run`.
    fn combine<T: Scalar>(
        &mut self,
        op: BooleanOp,
        shapes: &Shapes<'_, T>,
        operand_offsets: &[u32],
        options: &BooleanOptions,
        run: impl FnOnce(&mut Workspace, RegionInput<'_>, &Settings<'_>) -> Result<(), Stop>,
    ) -> Result<(), Error> {
        let config = &self.config;
        options.check()?;
        shapes.check_layout(&config.limits)?;
        check_offsets("operand_offsets", operand_offsets, shapes.shape_count(), "shape")?;
        shapes.check_coordinates(0..shapes.shape_count())?;
        let one_shape = [0, index(shapes.ring_count())?];
        let region = RegionInput {
            input: Input::of(shapes.points()),
            ring_starts: shapes.as_one_shape().starts,
            shape_offsets: shapes.shape_offsets().unwrap_or(&one_shape),
            operand_offsets,
            rule: options.fill_rule,
            op,
            keeps_all_points: options.keep_collinear,
            snap_bias: SnapBias::for_rule(options.fill_rule),
        };
        self.run_whole(|workspace, settings| Ok(run(workspace, region, settings)?))
    }
}
