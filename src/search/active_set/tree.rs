//! A B-tree over a linked list, for searching it from afar.

use super::Link;
use super::slots::{HALF, Slots, WIDTH};
use crate::base::{Grow, NONE, Stop, index};

/// Nodes are never merged, only dropped when empty: the height stays logarithmic in the number of
/// insertions. Of the links, it uses and changes only `leaf`.
#[derive(Default)]
pub(super) struct BTree {
    nodes: Vec<BTreeNode>,
    /// The children of inner nodes, in step with their items.
    families: Vec<Slots>,
    root: u32,
    /// Dropped nodes, linked through `parent`.
    free: u32,
}

#[derive(Clone, Copy)]
struct BTreeNode {
    len: u32,
    parent: u32,
    /// The place of its children in `families`, or `NONE` in a leaf.
    family: u32,
    /// A leaf's items, or the first item under each child.
    items: Slots,
}

impl BTree {
    #[inline(always)]
    pub(super) fn is_built(&self) -> bool {
        !self.nodes.is_empty()
    }

    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.families.clear();
    }

    /// Takes the list from `head` on.
    #[cold]
    pub(super) fn build(&mut self, links: &mut [Link], head: u32) -> Result<(), Stop> {
        let items = Slots::of(&[head]);
        self.nodes.try_push(BTreeNode { len: 1, parent: NONE, family: NONE, items })?;
        (self.root, self.free, links[head as usize].leaf) = (0, NONE, 0);
        let (mut last, mut next) = (head, links[head as usize].after);
        while next != NONE {
            self.insert_after(links, last, [next])?;
            (last, next) = (next, links[next as usize].after);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn last_where(&self, mut holds: impl FnMut(u32) -> bool) -> u32 {
        let mut node = &self.nodes[self.root as usize];
        loop {
            let (mut low, mut high) = (0, node.len as usize);
            while high - low > 1 {
                let middle = (low + high) / 2;
                if holds(node.items.0[middle % WIDTH]) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            let Some(children) = self.families.get(node.family as usize) else {
                return node.items.0[low];
            };
            node = &self.nodes[children.0[low] as usize];
        }
    }

    #[inline(never)]
    pub(super) fn insert_after<const N: usize>(
        &mut self,
        links: &mut [Link],
        anchor: u32,
        items: [u32; N],
    ) -> Result<(), Stop> {
        if self.nodes[links[anchor as usize].leaf as usize].len as usize + N > WIDTH {
            self.split(links, links[anchor as usize].leaf)?;
        }
        let leaf = links[anchor as usize].leaf;
        let node = &mut self.nodes[leaf as usize];
        node.items.insert_after(node.items.place_of(anchor), items);
        node.len += N as u32;
        items.iter().for_each(|&item| links[item as usize].leaf = leaf);
        Ok(())
    }

    /// Removes two neighbours.
    #[inline(never)]
    pub(super) fn remove_pair(&mut self, links: &[Link], [first, second]: [u32; 2]) {
        let node = &mut self.nodes[links[first as usize].leaf as usize];
        let place = node.items.place_of(first);
        if place == 0 || place + 1 == node.len as usize {
            self.remove(links, second);
            return self.remove(links, first);
        }
        node.items.remove::<2>(place);
        node.len -= 2;
    }

    /// Exchanges two neighbours.
    #[inline]
    pub(super) fn swap_pair(&mut self, links: &mut [Link], [first, second]: [u32; 2]) {
        let [leaf, other_leaf] = [first, second].map(|item| links[item as usize].leaf);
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
            (links[first as usize].leaf, links[second as usize].leaf) = (other_leaf, leaf);
        }
    }

    #[inline(never)]
    pub(super) fn remove(&mut self, links: &[Link], item: u32) {
        let mut id = links[item as usize].leaf;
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

    #[inline(never)]
    pub(super) fn replace(&mut self, links: &mut [Link], old: u32, new: u32) {
        let leaf = links[old as usize].leaf;
        self.rename(leaf, old, new);
        links[new as usize].leaf = leaf;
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
    fn split(&mut self, links: &mut [Link], id: u32) -> Result<(), Stop> {
        let BTreeNode { parent, items: Slots([first, ..]), .. } = self.nodes[id as usize];
        if parent == NONE {
            let family = self.store_family(Slots::of(&[id]))?;
            self.root =
                self.store(BTreeNode { len: 1, parent, family, items: Slots::of(&[first]) })?;
            self.nodes[id as usize].parent = self.root;
        } else if self.nodes[parent as usize].len as usize == WIDTH {
            self.split(links, parent)?;
        }
        let lower = &mut self.nodes[id as usize];
        let mut upper = BTreeNode {
            items: lower.items.split_off_half(),
            len: lower.len - HALF as u32,
            ..*lower
        };
        lower.len = HALF as u32;
        let children = self.families.get_mut(upper.family as usize).map(Slots::split_off_half);
        if let Some(children) = children {
            upper.family = self.store_family(children)?;
        }
        let sibling = self.store(upper)?;
        for place in 0..upper.len as usize {
            match &children {
                Some(children) => self.nodes[children.0[place] as usize].parent = sibling,
                None => links[upper.items.0[place] as usize].leaf = sibling,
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

    fn store(&mut self, node: BTreeNode) -> Result<u32, Stop> {
        if self.free == NONE {
            self.nodes.try_push(node)?;
            return index(self.nodes.len() - 1);
        }
        let id = self.free;
        self.free = std::mem::replace(&mut self.nodes[id as usize], node).parent;
        Ok(id)
    }
}
