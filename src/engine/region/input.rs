//! The input of a job: rings that make shapes, which make operands.

use std::ops::Range;

use crate::engine::sweep::Input;
use crate::geometry::{BooleanOp, Bounds, FillRule};

/// What a job is to find. The offsets are valid.
pub(crate) struct RegionInput<'a> {
    pub(crate) input: Input<'a>,
    /// Where each ring starts. The first entry stands for the first point. An entry after the last
    /// ring's ends it, and any further points are lone ones.
    pub(crate) ring_starts: &'a [u32],
    pub(crate) shape_offsets: &'a [u32],
    pub(crate) operand_offsets: &'a [u32],
    pub(crate) rule: FillRule,
    pub(crate) op: BooleanOp,
    /// Whether every input point that lies on the boundary must be a vertex of it.
    pub(crate) keeps_all_points: bool,
    pub(crate) snap_bias: SnapBias,
}

/// To which side vertex snapping may move an edge.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum SnapBias {
    None,
    /// Only so that winding numbers rise. No crack then opens where the region is a sum of pieces
    /// that abut, as an offset is.
    RaiseWindings,
}

impl SnapBias {
    /// For a caller's own rings. Only under the positive rule can a higher winding never uncover a point.
    pub(crate) fn for_rule(rule: FillRule) -> Self {
        if rule == FillRule::Positive { Self::RaiseWindings } else { Self::None }
    }
}

/// What a number counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    /// Each by the non-zero rule.
    Ring,
    Shape,
    Operand,
}

impl RegionInput<'_> {
    /// The rings of some parts.
    #[inline]
    pub(super) fn rings(&self, level: Level, parts: Range<usize>) -> Range<usize> {
        let down = |offsets: &[u32]| offsets[parts.start] as usize..offsets[parts.end] as usize;
        match level {
            Level::Ring => parts,
            Level::Shape => down(self.shape_offsets),
            Level::Operand => self.rings(Level::Shape, down(self.operand_offsets)),
        }
    }

    pub(super) fn all_rings(&self) -> Range<usize> {
        self.rings(Level::Operand, 0..self.operand_offsets.len() - 1)
    }

    #[inline]
    pub(super) fn points(&self, rings: Range<usize>) -> Range<usize> {
        let start = |ring: usize| match self.ring_starts.get(ring) {
            Some(start) => (start - self.ring_starts[0]) as usize,
            None => self.input.len(),
        };
        start(rings.start)..start(rings.end)
    }

    #[inline]
    pub(super) fn points_of(&self, level: Level, part: usize) -> Range<usize> {
        self.points(self.rings(level, part..part + 1))
    }

    pub(super) fn bounds(&self, points: Range<usize>) -> Bounds {
        match self.input {
            Input::Single(all) => Bounds::of(&all[points]),
            Input::Double(all) => Bounds::of(&all[points]),
        }
    }
}
