//! What lies ahead of a chain, and the order in which such events are taken.

use crate::engine::sweep::{ChainId, Site, Vertices};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EventKind {
    /// The gap right of the chain is clear this far, and its search goes on from here.
    Resume,
    /// The chain properly crosses the next.
    Crossing,
    /// The chain meets the next in a vertex of either.
    Touch,
    /// The chain has been lying on the edge of this other one, and reaches its own next vertex.
    Rejoin(ChainId),
}

#[derive(Clone, Copy)]
pub(super) struct QueuedEvent {
    pub(super) site: Site,
    pub(super) chain: ChainId,
    pub(super) due: EventKind,
}

impl QueuedEvent {
    /// At one site searches come first, since they may find more that happens there.
    #[inline(always)]
    pub(super) fn precedes(&self, other: &Self, table: &Vertices<'_>) -> bool {
        if self.site.point[1] != other.site.point[1] {
            return self.site.point[1] < other.site.point[1];
        }
        let later = |entry: &Self| entry.due != EventKind::Resume;
        table.compare(&self.site, &other.site).then(later(self).cmp(&later(other))).is_lt()
    }
}
