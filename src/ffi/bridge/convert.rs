//! The bridge's types to and from the Rust API's. Its enums have the values of the C constants.

use std::mem::take;

use super::shared;
use crate::base::{Error, Grow, Limits, Stop};
use crate::engine::mesh::Mesh;

use crate::ffi::options::Extensible;
use crate::ffi::stroke::tsw_stroke_options;
use crate::ffi::tables::CValue;
use crate::geometry::{BooleanOp, FillRule, Polygons};
use crate::jobs::boolean::BooleanOptions;
use crate::jobs::fill::FillOptions;
use crate::jobs::stroke::{Stroke, StrokeOptions};
use crate::search::pairs::{PairOptions, Pairs};

impl shared::FillRule {
    fn of(rule: FillRule) -> Self {
        Self { repr: rule.to_c() as u8 }
    }

    fn check(self) -> Result<FillRule, Error> {
        FillRule::from_c("options.fill_rule", self.repr.into())
    }
}

impl shared::BooleanOp {
    pub(super) fn check(self) -> Result<BooleanOp, Error> {
        BooleanOp::from_c("op", self.repr.into())
    }
}

impl shared::Limits {
    pub(super) fn defaults() -> Self {
        let Limits { max_points, max_intersections } = Limits::DEFAULT;
        Self { max_points, max_intersections }
    }
}

impl shared::FillOptions {
    pub(super) fn defaults() -> Self {
        let FillOptions { fill_rule, delaunay, .. } = FillOptions::DEFAULT;
        Self { fill_rule: shared::FillRule::of(fill_rule), delaunay }
    }

    pub(super) fn check(self) -> Result<FillOptions, Error> {
        Ok(FillOptions::DEFAULT
            .with_fill_rule(self.fill_rule.check()?)
            .with_delaunay(self.delaunay))
    }
}

impl shared::StrokeOptions {
    pub(super) fn defaults() -> Self {
        let defaults = tsw_stroke_options::from_checked(StrokeOptions::DEFAULT);
        Self {
            closure: shared::Closure { repr: defaults.closure as u8 },
            join: shared::Join { repr: defaults.join as u8 },
            cap: shared::Cap { repr: defaults.cap as u8 },
            miter_limit: defaults.miter_limit,
            round_step: defaults.round_step,
        }
    }

    pub(super) fn check(self) -> Result<StrokeOptions, Error> {
        let Self { closure, join, cap, miter_limit, round_step } = self;
        let [closure, join, cap] = [closure.repr, join.repr, cap.repr].map(u32::from);
        let defaults = tsw_stroke_options::from_checked(StrokeOptions::DEFAULT);
        tsw_stroke_options { closure, join, cap, miter_limit, round_step, ..defaults }.check()
    }
}

impl shared::PairOptions {
    pub(super) fn defaults() -> Self {
        let PairOptions { skip_joints, points } = PairOptions::DEFAULT;
        Self { skip_joints, points }
    }

    pub(super) fn check(self) -> PairOptions {
        PairOptions { skip_joints: self.skip_joints, points: self.points }
    }
}

impl shared::BooleanOptions {
    pub(super) fn defaults() -> Self {
        let BooleanOptions { fill_rule, keep_collinear, .. } = BooleanOptions::DEFAULT;
        Self { fill_rule: shared::FillRule::of(fill_rule), keep_collinear }
    }

    pub(super) fn check(self) -> Result<BooleanOptions, Error> {
        let options = BooleanOptions::DEFAULT.with_fill_rule(self.fill_rule.check()?);
        Ok(options.with_keep_collinear(self.keep_collinear))
    }
}

/// A result holds the offsets of no items as an empty array, but shows them as `[0]`.
fn at_least_zero(mut offsets: Vec<u32>) -> Result<Vec<u32>, Stop> {
    offsets.try_resize(offsets.len().max(1), 0)?;
    Ok(offsets)
}

/// Results give up their arrays without a copy.
macro_rules! results {
    ($scalar:ty: $mesh:ident, $stroke:ident, $pairs:ident, $polygons:ident) => {
        impl TryFrom<Mesh<$scalar>> for shared::$mesh {
            type Error = Error;

            fn try_from(mut mesh: Mesh<$scalar>) -> Result<Self, Error> {
                if mesh.points.is_empty() {
                    // A quad is held inline.
                    let (mut points, mut triangles) = (Vec::new(), Vec::new());
                    points.try_extend_from_slice(mesh.points())?;
                    triangles.try_extend_from_slice(mesh.triangles())?;
                    (mesh.points, mesh.triangles) = (points, triangles);
                }
                Ok(Self {
                    xy: mesh.points.into_flattened(),
                    triangles: mesh.triangles.into_flattened(),
                    point_offsets: take(mesh.point_offsets.entries()?),
                    triangle_offsets: take(mesh.triangle_offsets.entries()?),
                })
            }
        }

        impl TryFrom<Stroke<$scalar>> for shared::$stroke {
            type Error = Error;

            fn try_from(stroke: Stroke<$scalar>) -> Result<Self, Error> {
                Ok(Self {
                    centers: stroke.centers.into_flattened(),
                    offsets: stroke.offsets.into_flattened(),
                    triangles: stroke.triangles.into_flattened(),
                    vertex_offsets: at_least_zero(stroke.vertex_offsets)?,
                    triangle_offsets: at_least_zero(stroke.triangle_offsets)?,
                })
            }
        }

        impl TryFrom<Pairs<$scalar>> for shared::$pairs {
            type Error = Error;

            fn try_from(found: Pairs<$scalar>) -> Result<Self, Error> {
                let mut relations = Vec::new();
                let codes = found.relations().iter().map(|&relation| relation as u8);
                relations.try_extend(codes.map(|repr| shared::Relation { repr }))?;
                let xy = found.points.into_flattened().into_flattened();
                Ok(Self { pairs: found.pairs.into_flattened(), relations, xy })
            }
        }

        impl TryFrom<Polygons<$scalar>> for shared::$polygons {
            type Error = Error;

            fn try_from(polygons: Polygons<$scalar>) -> Result<Self, Error> {
                Ok(Self {
                    xy: polygons.points.into_flattened(),
                    ring_offsets: at_least_zero(polygons.ring_offsets)?,
                    shape_offsets: at_least_zero(polygons.shape_offsets)?,
                })
            }
        }
    };
}

results!(f32: MeshF32, StrokeF32, PairsF32, PolygonsF32);
results!(f64: MeshF64, StrokeF64, PairsF64, PolygonsF64);
