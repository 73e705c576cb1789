//! Building the index arrays of results.
//!
//! An offset array with no items is held empty, so that a new result needs no allocation.

use std::fmt;
use std::ops::Deref;

use crate::base::{Grow, Stop, index};

/// An offset array that holds one item without an allocation. It reads as count + 1 entries.
#[derive(Clone, Default)]
pub(crate) struct OffsetList {
    /// The only item, while there are no `many`.
    one: Option<[u32; 2]>,
    many: Vec<u32>,
}

impl OffsetList {
    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.one = None;
        self.many.clear();
    }

    /// Becomes one item.
    #[inline(always)]
    pub(crate) fn replace(&mut self, end: u32) {
        self.one = Some([0, end]);
        self.many.clear();
    }

    /// Adds an item that ends at `end`.
    #[inline(always)]
    pub(crate) fn push(&mut self, end: usize) -> Result<(), Stop> {
        let end = index(end)?;
        if self.one.is_none() && self.many.is_empty() {
            self.one = Some([0, end]);
            return Ok(());
        }
        self.entries()?.try_push(end)
    }

    /// All count + 1 entries, to add to.
    #[inline(always)]
    pub(crate) fn entries(&mut self) -> Result<&mut Vec<u32>, Stop> {
        if self.many.is_empty() {
            self.many.try_extend_from_slice(self.one.as_ref().map_or(&[0], |one| one))?;
            self.one = None;
        }
        Ok(&mut self.many)
    }
}

impl Deref for OffsetList {
    type Target = [u32];

    #[inline(always)]
    fn deref(&self) -> &[u32] {
        match &self.one {
            Some(one) => one,
            None => offsets_or_zero(&self.many),
        }
    }
}

impl PartialEq for OffsetList {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl fmt::Debug for OffsetList {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(formatter)
    }
}

/// The array as callers see it, with count + 1 entries.
#[inline]
pub(crate) fn offsets_or_zero(offsets: &[u32]) -> &[u32] {
    if offsets.is_empty() { &[0] } else { offsets }
}

/// Adds an item that ends at `end`.
#[inline(always)]
pub(crate) fn push_offset(offsets: &mut Vec<u32>, end: usize) -> Result<(), Stop> {
    let end = index(end)?;
    if offsets.is_empty() { offsets.try_push_all([0, end]) } else { offsets.try_push(end) }
}

/// Where the last item ends.
pub(crate) fn last_offset(offsets: &[u32]) -> usize {
    offsets.last().map_or(0, |&end| end as usize)
}

/// Adds the items of `part` after those of `offsets`.
pub(crate) fn append_offsets(offsets: &mut Vec<u32>, part: &[u32]) -> Result<(), Stop> {
    let Some((&added, _)) = part.split_last() else { return Ok(()) };
    let base = offsets.pop().unwrap_or(0);
    index((base as usize).saturating_add(added as usize))?;
    offsets.try_extend(part.iter().map(|offset| base + offset))
}

/// Adds triangles whose points have moved up by `base`, which the caller has checked to fit.
pub(crate) fn append_triangles(
    triangles: &mut Vec<[u32; 3]>,
    part: &[[u32; 3]],
    base: u32,
) -> Result<(), Stop> {
    triangles.try_extend(part.iter().map(|&[a, b, c]| [base + a, base + b, base + c]))
}
