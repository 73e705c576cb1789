//! The bridge's functions, each generic over the scalar.

use super::shared::{self, Layout};
use crate::base::{Error, Limits};
use crate::engine::mesh::Mesh;
use crate::ffi::guard::guard;
use crate::ffi::pointer::try_box;
use crate::geometry::{Polygons, Scalar, Shapes};
use crate::jobs::stroke::Stroke;
use crate::run::context::Context;
use crate::search::pairs::Pairs;

pub(super) fn new_context() -> Result<Box<Context>, Error> {
    try_box(Context::new())
}

impl Context {
    pub(super) fn set_bridge_limits(&mut self, limits: shared::Limits) {
        let shared::Limits { max_points, max_intersections } = limits;
        self.set_limits(Limits { max_points, max_intersections });
    }
}

/// Runs `job` on a new result, and hands its arrays over. cxx would abort on a panic.
fn run<Owned: Default, Shared: TryFrom<Owned, Error = Error>>(
    context: &mut Context,
    job: impl FnOnce(&mut Context, &mut Owned) -> Result<(), Error>,
) -> Result<Shared, Error> {
    let mut result = Owned::default();
    guard(|| job(context, &mut result)).inspect_err(|_| context.release_memory())??;
    result.try_into()
}

/// The flat array `name` in groups of `N`.
fn grouped<'a, T, const N: usize>(name: &str, values: &'a [T]) -> Result<&'a [[T; N]], Error> {
    match values.as_chunks() {
        (groups, []) => Ok(groups),
        _ => Err(Error::invalid(format_args!("the length of {name} is not a multiple of {N}"))),
    }
}

fn shapes<'a, T: Scalar>(xy: &'a [T], layout: Layout<'a>) -> Result<Shapes<'a, T>, Error> {
    let mut shapes = Shapes::new(grouped("xy", xy)?);
    if !layout.ring_offsets.is_empty() {
        shapes = shapes.with_rings(layout.ring_offsets);
    }
    if !layout.shape_offsets.is_empty() {
        shapes = shapes.with_shapes(layout.shape_offsets);
    }
    Ok(shapes)
}

pub(super) fn fill<T: Scalar, Shared: TryFrom<Mesh<T>, Error = Error>>(
    context: &mut Context,
    xy: &[T],
    layout: Layout<'_>,
    options: shared::FillOptions,
) -> Result<Shared, Error> {
    run(context, |context, mesh| context.fill(&shapes(xy, layout)?, &options.check()?, mesh))
}

pub(super) fn stroke<T: Scalar, Shared: TryFrom<Stroke<T>, Error = Error>>(
    context: &mut Context,
    xy: &[T],
    layout: Layout<'_>,
    options: shared::StrokeOptions,
) -> Result<Shared, Error> {
    run(context, |context, stroke| context.stroke(&shapes(xy, layout)?, &options.check()?, stroke))
}

pub(super) fn find_intersections<T: Scalar, Shared: TryFrom<Pairs<T>, Error = Error>>(
    context: &mut Context,
    segments: &[T],
    options: shared::PairOptions,
) -> Result<Shared, Error> {
    let (points, _) = grouped::<T, 4>("segments", segments)?.as_flattened().as_chunks();
    let (segments, _) = points.as_chunks();
    run(context, |context, pairs| context.find_intersections(segments, &options.check(), pairs))
}

pub(super) fn boolean<T: Scalar, Shared: TryFrom<Polygons<T>, Error = Error>>(
    context: &mut Context,
    op: shared::BooleanOp,
    xy: &[T],
    layout: Layout<'_>,
    operand_offsets: &[u32],
    options: shared::BooleanOptions,
) -> Result<Shared, Error> {
    let (op, shapes, options) = (op.check()?, shapes(xy, layout)?, options.check()?);
    run(context, |context, out| context.boolean(op, &shapes, operand_offsets, &options, out))
}
