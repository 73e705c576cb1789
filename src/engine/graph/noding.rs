//! Turning edges that cross or overlap into ones that do neither: merging, and then one rounding.

use super::merging::EdgeMerger;
use super::rounding::{Rounder, is_cut_short, is_only_outline};
use super::sets::SetPool;
use crate::base::{Grow, Settings, Stop};
use crate::engine::delaunay::Constraint;
use crate::exact::Resolution;
use crate::geometry::P64;

/// Reusable memory for noding.
#[derive(Default)]
pub(super) struct Noder {
    merger: EdgeMerger,
    rounder: Rounder,
    cut_short: Vec<Constraint>,
}

impl Noder {
    /// Appends the crossings to `points`, and leads `edges` through them. The points are distinct, and
    /// in an order that keeps near ones together.
    pub(super) fn node(
        &mut self,
        points: &mut Vec<P64>,
        edges: &mut Vec<Constraint>,
        sets: &mut SetPool,
        resolution: &Resolution,
        settings: &Settings<'_>,
    ) -> Result<(), Stop> {
        let (Self { merger, rounder, cut_short }, progress) = (self, &settings.progress);
        cut_short.clear();
        for edge in edges.iter().filter(|edge| is_cut_short(edge, points)) {
            cut_short.try_push(*edge)?;
        }
        edges.retain(|edge| !is_cut_short(edge, points));
        let (count, may_merge) = (points.len(), !edges.iter().all(is_only_outline));
        for may_snap in [may_merge, false] {
            if may_merge {
                merger.merge_overlaps(points, edges, sets, progress)?;
            }
            if !rounder.add_crossings(points, [edges, cut_short], resolution, settings)?
                || rounder.bend(points, (edges, cut_short), resolution, may_snap, progress)?
            {
                break;
            }
            points.truncate(count);
            merger.snap_to_vertices(
                (points, rounder.first_points()),
                edges,
                resolution,
                progress,
            )?;
        }
        Ok(())
    }
}
