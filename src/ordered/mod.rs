//! The active set of a sweep: a sequence of small integers, searchable by a predicate.

mod slots;

use std::marker::PhantomData;

use slots::{HALF, Slots, WIDTH};

use crate::error::Stop;
use crate::index::TypedIndex;
use crate::memory::{Grow, NONE, index};
use crate::settings::Pulse;
use crate::simd::prefetch;

/// A sequence with O(log n) search, insertion and removal. It is one flat array while it is short,
/// and grows into a B-tree. Nodes are never merged, only dropped when empty: the height stays
/// logarithmic in the number of insertions.
///
/// It never compares items itself, so an inconsistent predicate cannot corrupt it.
#[derive(Default)]
pub(crate) struct Ordered<I> {
    items: PhantomData<I>,
    nodes: Vec<Node>,
    /// The children of inner nodes, in step with their items.
    families: Vec<Slots>,
    links: Vec<Link>,
    /// One bit for each item that is in the sequence, but for the head.
    members: Vec<u64>,
    root: u32,
    /// Dropped nodes, linked through `parent`.
    free: u32,
}

#[derive(Clone, Copy)]
struct Node {
    len: u32,
    parent: u32,
    /// The place of its children in `families`, or `NONE` in a leaf.
    family: u32,
    /// A leaf's items, or the first item under each child.
    items: Slots,
}

#[derive(Clone, Copy)]
struct Link {
    before: u32,
    after: u32,
    leaf: u32,
}

impl<I: TypedIndex> Ordered<I> {
    /// Starts over with room for the items `0..count`, holding only `head`. The head stays first,
    /// is never removed, and is never shown to a predicate.
    pub(crate) fn reset(&mut self, count: usize, head: I, pulse: &Pulse<'_>) -> Result<(), Stop> {
        pulse.lengthen(&mut self.links, count, Link { before: NONE, after: NONE, leaf: NONE })?;
        self.members.refill(count.div_ceil(64), 0)?;
        self.families.clear();
        let items = Slots::of(&[head.raw()]);
        self.nodes.refill(1, Node { len: 1, parent: NONE, family: NONE, items })?;
        self.links[head.at()] = Link { before: NONE, after: NONE, leaf: 0 };
        (self.root, self.free) = (0, NONE);
        Ok(())
    }

    /// The previous item, or `NONE` for the head.
    #[inline(always)]
    pub(crate) fn before(&self, item: I) -> I {
        I::from_raw(self.links[item.at()].before)
    }

    /// The next item, or `NONE` for the last.
    #[inline(always)]
    pub(crate) fn after(&self, item: I) -> I {
        I::from_raw(self.links[item.at()].after)
    }

    /// Whether an item other than the head is in the sequence.
    #[inline(always)]
    pub(crate) fn contains(&self, item: I) -> bool {
        self.members[item.at() / 64] >> (item.at() % 64) & 1 == 1
    }

    /// Says that `item` will soon be inserted or removed.
    #[inline(always)]
    pub(crate) fn prefetch(&self, item: I) {
        prefetch(&self.links, item.raw());
    }

    /// The last item for which `holds` is true, or the head. It must be true of a prefix.
    #[inline(always)]
    pub(crate) fn last_where(&self, mut holds: impl FnMut(I) -> bool) -> I {
        let mut node = &self.nodes[self.root as usize];
        loop {
            let (mut low, mut high) = (0, node.len as usize);
            while high - low > 1 {
                let middle = (low + high) / 2;
                if holds(I::from_raw(node.items.0[middle % WIDTH])) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            let Some(children) = self.families.get(node.family as usize) else {
                return I::from_raw(node.items.0[low]);
            };
            node = &self.nodes[children.0[low] as usize];
        }
    }

    /// [`last_where`](Self::last_where), first looking beside an item whose number is near that of
    /// `like`. That spares a long sequence a search that would miss the cache at every step.
    #[inline(always)]
    pub(crate) fn last_where_near(&self, like: I, mut holds: impl FnMut(I) -> bool) -> I {
        match self.guess_last_where(like, &mut holds) {
            Some(item) => item,
            None => self.last_where(holds),
        }
    }

    #[inline(always)]
    fn guess_last_where(&self, like: I, holds: &mut impl FnMut(I) -> bool) -> Option<I> {
        let (number, word) = (like.raw(), self.members[like.at() / 64]);
        if self.root == 0 || word == 0 {
            return None;
        }
        let (above, below) = (
            (word >> (number % 64)).trailing_zeros(),
            (word << (63 - number % 64)).leading_zeros(),
        );
        let near = I::from_raw(if above < below { number + above } else { number - below });
        let (before, after) = (self.before(near), self.after(near));
        // One call in a loop, so that the predicate is inlined once.
        let (mut item, mut first) = (near, None);
        loop {
            let is_true = (*holds)(item);
            match first.replace(is_true) {
                Some(was_true) => {
                    return (is_true != was_true).then_some(if was_true { near } else { before });
                }
                None if is_true && after == I::NONE => return Some(near),
                None if !is_true && self.before(before) == I::NONE => return Some(before),
                None => item = if is_true { after } else { before },
            }
        }
    }

    pub(crate) fn insert_after(&mut self, anchor: I, item: I) -> Result<(), Stop> {
        self.insert_all_after(anchor, [item])
    }

    #[inline(always)]
    pub(crate) fn insert_all_after<const N: usize>(
        &mut self,
        anchor: I,
        items: [I; N],
    ) -> Result<(), Stop> {
        let (mut anchor, items) = (anchor.raw(), items.map(I::raw));
        if self.nodes[self.links[anchor as usize].leaf as usize].len as usize + N > WIDTH {
            self.split(self.links[anchor as usize].leaf)?;
        }
        let Link { after, leaf, .. } = self.links[anchor as usize];
        let node = &mut self.nodes[leaf as usize];
        node.items.insert_after(node.items.place_of(anchor), items);
        node.len += N as u32;
        for item in items {
            self.toggle(item).leaf = leaf;
            self.join(anchor, item);
            anchor = item;
        }
        self.join(anchor, after);
        Ok(())
    }

    /// Removes an item and the one after it.
    #[inline(always)]
    pub(crate) fn remove_pair(&mut self, first: I) {
        let Link { before, after: second, leaf } = self.links[first.at()];
        let node = &mut self.nodes[leaf as usize];
        let place = node.items.place_of(first.raw());
        if place == 0 || place + 1 == node.len as usize {
            self.remove(I::from_raw(second));
            return self.remove(first);
        }
        node.items.remove::<2>(place);
        node.len -= 2;
        self.toggle(first.raw());
        let after = self.toggle(second).after;
        self.join(before, after);
    }

    /// Exchanges an item and the one after it.
    #[inline(always)]
    pub(crate) fn swap_pair(&mut self, first: I) {
        let (first, Link { before, after: second, leaf }) = (first.raw(), self.links[first.at()]);
        let Link { after, leaf: other_leaf, .. } = self.links[second as usize];
        let node = &mut self.nodes[leaf as usize];
        let place = node.items.place_of(first);
        if leaf == other_leaf && place > 0 {
            node.items.0.swap(place, place + 1);
        } else {
            // No item has this name, and it pads no list.
            const ASIDE: u32 = NONE - 1;
            self.rename(leaf, first, ASIDE);
            self.rename(other_leaf, second, first);
            self.rename(leaf, ASIDE, second);
            (self.links[first as usize].leaf, self.links[second as usize].leaf) =
                (other_leaf, leaf);
        }
        self.join(before, second);
        self.join(second, first);
        self.join(first, after);
    }

    pub(crate) fn remove(&mut self, item: I) {
        let item = item.raw();
        let Link { before, after, leaf } = *self.toggle(item);
        self.join(before, after);
        let mut id = leaf;
        while self.nodes[id as usize].len == 1 {
            let parent = std::mem::replace(&mut self.nodes[id as usize].parent, self.free);
            (self.free, id) = (id, parent);
        }
        let node = &mut self.nodes[id as usize];
        let place = node.items.place_of(item);
        if let Some(children) = self.families.get_mut(node.family as usize) {
            children.remove::<1>(place);
        }
        node.items.remove::<1>(place);
        node.len -= 1;
        if place == 0 {
            let (parent, first) = (node.parent, node.items.0[0]);
            self.rename(parent, item, first);
        }
    }

    /// Puts `new`, which is not in the sequence, in the place of `old`.
    #[inline]
    pub(crate) fn replace(&mut self, old: I, new: I) {
        let (old, new) = (old.raw(), new.raw());
        let Link { before, after, leaf } = *self.toggle(old);
        self.rename(leaf, old, new);
        self.toggle(new).leaf = leaf;
        self.join(before, new);
        self.join(new, after);
    }

    /// Notes that an item comes or goes.
    #[inline(always)]
    fn toggle(&mut self, item: u32) -> &mut Link {
        self.members[item as usize / 64] ^= 1 << (item % 64);
        &mut self.links[item as usize]
    }

    #[inline(always)]
    fn join(&mut self, before: u32, after: u32) {
        self.links[before as usize].after = after;
        if let Some(next) = self.links.get_mut(after as usize) {
            next.before = before;
        }
    }

    /// Writes `new` for `old` in node `id`, and in each ancestor that names it.
    fn rename(&mut self, mut id: u32, old: u32, new: u32) {
        while let Some(node) = self.nodes.get_mut(id as usize) {
            let place = node.items.place_of(old);
            node.items.0[place] = new;
            id = if place == 0 { node.parent } else { NONE };
        }
    }

    /// Moves the upper half of a nearly full node to a new sibling. It recurses as deep as the tree.
    #[cold]
    fn split(&mut self, id: u32) -> Result<(), Stop> {
        let Node { parent, items: Slots([first, ..]), .. } = self.nodes[id as usize];
        if parent == NONE {
            let family = self.store_family(Slots::of(&[id]))?;
            self.root = self.store(Node { len: 1, parent, family, items: Slots::of(&[first]) })?;
            self.nodes[id as usize].parent = self.root;
        } else if self.nodes[parent as usize].len as usize == WIDTH {
            self.split(parent)?;
        }
        let lower = &mut self.nodes[id as usize];
        let mut upper =
            Node { items: lower.items.split_off_half(), len: lower.len - HALF as u32, ..*lower };
        lower.len = HALF as u32;
        let children = self.families.get_mut(upper.family as usize).map(Slots::split_off_half);
        if let Some(children) = children {
            upper.family = self.store_family(children)?;
        }
        let sibling = self.store(upper)?;
        for place in 0..upper.len as usize {
            match &children {
                Some(children) => self.nodes[children.0[place] as usize].parent = sibling,
                None => self.links[upper.items.0[place] as usize].leaf = sibling,
            }
        }
        let parent = &mut self.nodes[upper.parent as usize];
        let place = parent.items.place_of(first);
        parent.items.insert_after(place, [upper.items.0[0]]);
        self.families[parent.family as usize].insert_after(place, [sibling]);
        parent.len += 1;
        Ok(())
    }

    /// Families are not reused: there is one for every 200 insertions at most.
    fn store_family(&mut self, children: Slots) -> Result<u32, Stop> {
        self.families.try_push(children)?;
        index(self.families.len() - 1)
    }

    fn store(&mut self, node: Node) -> Result<u32, Stop> {
        if self.free == NONE {
            self.nodes.try_push(node)?;
            return index(self.nodes.len() - 1);
        }
        let id = self.free;
        self.free = std::mem::replace(&mut self.nodes[id as usize], node).parent;
        Ok(id)
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn follows_a_sorted_vector_through_growth_and_decay() {
        const COUNT: u32 = 30_000;
        let mut rng = SmallRng::seed_from_u64(1);
        let (mut ordered, mut model) = (Ordered::<u32>::default(), vec![0]);
        ordered.reset(COUNT as usize, 0, &Pulse::new(&|_| Ok(()))).unwrap();
        for step in 0..160_000 {
            let item = rng.random_range(1..COUNT);
            let growing = step / 20_000 % 2 == 0;
            let place = model.partition_point(|&held| held < item);
            assert_eq!(ordered.last_where(|held| held < item), model[place - 1]);
            let guess = ordered.guess_last_where(item, &mut |held| held < item);
            assert!(guess.is_none_or(|guess| guess == model[place - 1]));
            let next = model.get(place).copied().unwrap_or(NONE);
            assert_eq!(ordered.after(model[place - 1]), next);
            if growing && next != item {
                ordered.insert_after(model[place - 1], item).unwrap();
                model.insert(place, item);
            } else if next != NONE && next != item && step % 8 == 0 {
                ordered.replace(next, item);
                model[place] = item;
            } else if place + 1 < model.len() && step % 8 == 2 {
                let second = model[place + 1];
                ordered.swap_pair(next);
                assert_eq!(ordered.last_where(|held| held < next || held == second), second);
                ordered.swap_pair(second);
            } else if place + 1 < model.len() && step % 8 == 1 {
                ordered.remove_pair(next);
                model.drain(place..place + 2);
            } else if next != NONE {
                assert_eq!(ordered.before(next), model[place - 1]);
                ordered.remove(model.remove(place));
            }
        }
    }
}
