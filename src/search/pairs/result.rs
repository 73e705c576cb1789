//! The settings and the result of a search for all pairs.

use crate::base::options;
use crate::exact::Relation;
use crate::geometry::{Scalar, Segment};

options! {
    /// Which pairs of segments to report, and with what.
    #[derive(Eq)]
    pub struct PairOptions {
        /// Whether to leave out pairs that meet only in an endpoint of both, as along a polyline.
        skip_joints, with_skip_joints: bool = false,
        /// Whether to fill [`Pairs::points`].
        points, with_points: bool = false,
    }
}

/// The pairs of segments that meet. Passing it to another call reuses its memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pairs<T> {
    pub(crate) pairs: Vec<[u32; 2]>,
    pub(super) relations: Vec<Relation>,
    pub(crate) points: Vec<Segment<T>>,
}

impl<T: Scalar> Pairs<T> {
    /// No pairs. Allocates nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The indices `[i, j]` with `i < j`, sorted, each pair once.
    pub fn pairs(&self) -> &[[u32; 2]] {
        &self.pairs
    }

    /// How each pair meets. Never [`Relation::Disjoint`].
    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// Where each pair meets, as [`Intersection::ends`](crate::Intersection::ends) gives it. Empty
    /// without [`PairOptions::points`].
    pub fn points(&self) -> &[Segment<T>] {
        &self.points
    }

    /// The number of pairs.
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    /// Whether no segments meet.
    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    /// Removes all pairs, and keeps the memory.
    pub fn clear(&mut self) {
        self.pairs.clear();
        self.relations.clear();
        self.points.clear();
    }
}
