//! Which input edges an edge stands for. Jobs that do not ask pay nothing.

use crate::error::Stop;
use crate::index::{TypedIndex, typed_index};
use crate::memory::Grow;

typed_index! {
    /// A set of input edges: one, named by the point that it arrives at; or from `SUM` on, a sum of
    /// two sets. The bit `NEGATIVE` takes a set away again.
    pub(crate) struct Origin;
}

const SUM: u32 = 1 << 30;
const NEGATIVE: u32 = 1 << 31;

impl Origin {
    pub(super) fn negated(self) -> Self {
        Self::from_raw(self.raw() ^ NEGATIVE)
    }
}

/// For each position of some paths, the origin of the edge that arrives there. Empty unless asked.
#[derive(Default)]
pub(crate) struct Origins {
    pub(crate) are_wanted: bool,
    pub(crate) list: Vec<Origin>,
}

impl Origins {
    #[inline(always)]
    pub(crate) fn push(&mut self, origin: impl FnOnce() -> Origin) -> Result<(), Stop> {
        if self.are_wanted { self.list.try_push(origin()) } else { Ok(()) }
    }

    #[inline(always)]
    pub(crate) fn extend(
        &mut self,
        origins: impl ExactSizeIterator<Item = Origin>,
    ) -> Result<(), Stop> {
        if self.are_wanted { self.list.try_extend(origins) } else { Ok(()) }
    }
}

/// The sums that origins refer to. A merge adds one, however many edges it stands for.
#[derive(Default)]
pub(crate) struct Sums(Vec<[Origin; 2]>);

impl Sums {
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn add(&mut self, a: Origin, b: Origin) -> Result<Origin, Stop> {
        if self.0.len() + 1 >= SUM as usize {
            return Err(Stop::IndexOverflow);
        }
        self.0.try_push([a, b])?;
        Ok(Origin::from_raw(SUM + self.0.len() as u32 - 1))
    }

    /// Replaces `edges` with those of an origin, in order. `stack` is scratch memory.
    pub(crate) fn expand(
        &self,
        origin: Origin,
        stack: &mut Vec<Origin>,
        edges: &mut Vec<u32>,
    ) -> Result<(), Stop> {
        edges.clear();
        stack.refill(1, origin)?;
        while let Some(origin) = stack.pop() {
            let sign = origin.raw() & NEGATIVE;
            match (origin.raw() ^ sign).checked_sub(SUM) {
                Some(sum) => stack.try_push_all(
                    self.0[sum as usize].map(|part| Origin::from_raw(part.raw() ^ sign)),
                )?,
                None => edges.try_push(origin.raw().rotate_left(1))?,
            }
        }
        // The sign is now the lowest bit, so all terms of one edge are together.
        edges.sort_unstable();
        let (mut kept, mut count) = (0, 0);
        for at in 0..edges.len() {
            let edge = edges[at] >> 1;
            count += if edges[at] & 1 == 0 { 1 } else { -1 };
            if edges.get(at + 1).is_none_or(|next| next >> 1 != edge)
                && std::mem::take(&mut count) > 0
            {
                edges[kept] = edge;
                kept += 1;
            }
        }
        edges.truncate(kept);
        Ok(())
    }
}
