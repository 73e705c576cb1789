//! The active set of a sweep: a sequence of small integers, searchable by a predicate.

mod slots;
mod tree;

use std::marker::PhantomData;

use tree::BTree;

use crate::base::simd::prefetch;
use crate::base::tuning::{STEPS_PER_SEARCH, STEPS_PER_SWAP, WALKED_ITEMS};
use crate::base::{Grow, NONE, Progress, Stop, TypedIndex};

/// A sequence with search, insertion and removal in amortised O(log n). It is a linked list for as
/// long as short walks find what is sought, and only then gets a tree.
///
/// It never compares items itself, so an inconsistent predicate cannot corrupt it.
#[derive(Default)]
pub(crate) struct ActiveSet<I> {
    items: PhantomData<I>,
    links: Vec<Link>,
    /// One bit for each item that is in the sequence, but for the head.
    members: Vec<u64>,
    /// How many those are.
    len: usize,
    head: u32,
    /// The steps that earlier searches were allowed and did not take.
    spare_steps: usize,
    tree: BTree,
}

#[derive(Clone, Copy)]
struct Link {
    before: u32,
    after: u32,
    /// Its node in the tree, if there is one.
    leaf: u32,
}

impl<I: TypedIndex> ActiveSet<I> {
    /// Starts over with room for the items `0..count`, holding only `head`. The head stays first,
    /// is never removed, and is never shown to a predicate.
    pub(crate) fn reset(
        &mut self,
        count: usize,
        head: I,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        progress.lengthen(
            &mut self.links,
            count,
            Link { before: NONE, after: NONE, leaf: NONE },
        )?;
        self.members.refill(count.div_ceil(64), 0)?;
        self.tree.clear();
        self.links[head.at()] = Link { before: NONE, after: NONE, leaf: NONE };
        (self.len, self.head, self.spare_steps) = (0, head.raw(), 16 * STEPS_PER_SEARCH);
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

    /// How many items there are, but for the head.
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// A guess at the members with the nearest numbers below `item` and above the next.
    #[inline(always)]
    pub(crate) fn members_about(&self, item: I) -> [I; 2] {
        let word = |at: usize| u128::from(self.members.get(at).copied().unwrap_or(0));
        let (home, bit) = (item.at() / 64, item.raw() % 64);
        let below = ((word(home) << 64 | word(home.wrapping_sub(1))) >> bit) as u64;
        let above = ((word(home + 1) << 64 | word(home)) >> (bit + 2)) as u64;
        [
            item.raw().wrapping_sub(1 + below.leading_zeros()),
            item.raw() + 2 + above.trailing_zeros(),
        ]
        .map(I::from_raw)
    }

    /// Builds the tree, unless there is one.
    #[inline(always)]
    pub(crate) fn grow_tree(&mut self) -> Result<(), Stop> {
        if self.tree.is_built() { Ok(()) } else { self.tree.build(&mut self.links, self.head) }
    }

    /// The last item for which `holds` is true, or the head. It must be true of a prefix, and
    /// [`grow_tree`](Self::grow_tree) must have been called.
    #[inline(always)]
    pub(crate) fn last_where(&self, mut holds: impl FnMut(I) -> bool) -> I {
        I::from_raw(self.tree.last_where(
            #[inline(always)]
            |item| holds(I::from_raw(item)),
        ))
    }

    /// As [`last_where`](Self::last_where), but it grows the tree only if it must. It walks from an
    /// item whose number is near that of `like`: pieces that are near each other along a path
    /// seldom have many between them in a sweep.
    #[inline(always)]
    pub(crate) fn last_where_near(
        &mut self,
        like: I,
        mut holds: impl FnMut(I) -> bool,
    ) -> Result<I, Stop> {
        let mut steps = if self.tree.is_built() { 2 } else { self.spare_steps + STEPS_PER_SEARCH };
        let (mut low, mut high) = (self.head, NONE);
        let mut item = if self.len <= WALKED_ITEMS {
            self.links[low as usize].after
        } else {
            self.member_near(like.at(), &mut steps)
        };
        while item != low && item != high {
            if steps == 0 {
                self.grow_tree()?;
                self.spare_steps = 0;
                return Ok(self.last_where(holds));
            }
            steps -= 1;
            if holds(I::from_raw(item)) {
                (low, item) = (item, self.links[item as usize].after);
            } else {
                (high, item) = (item, self.links[item as usize].before);
            }
        }
        self.spare_steps = steps;
        Ok(I::from_raw(low))
    }

    /// A member whose number is near this one; or the first, if the steps run out.
    #[inline(always)]
    fn member_near(&self, number: usize, steps: &mut usize) -> u32 {
        let (home, bit) = (number / 64, number as u32 % 64);
        let word = self.members[home];
        if word != 0 {
            let (up, down) = ((word >> bit).trailing_zeros(), (word << (63 - bit)).leading_zeros());
            return if up < down { number as u32 + up } else { number as u32 - down };
        }
        let word = |at: usize| self.members.get(at).copied().unwrap_or(0);
        for distance in 1..*steps {
            let (above, below) = (home + distance, home.wrapping_sub(distance));
            if word(above) | word(below) != 0 {
                *steps -= distance;
                return match word(below).checked_ilog2() {
                    Some(last) => 64 * below as u32 + last,
                    None => 64 * above as u32 + word(above).trailing_zeros(),
                };
            }
        }
        *steps = 0;
        self.links[self.head as usize].after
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
        if self.tree.is_built() {
            self.tree.insert_after(&mut self.links, anchor, items)?;
        }
        let after = self.links[anchor as usize].after;
        for item in items {
            self.toggle(item);
            self.join(anchor, item);
            anchor = item;
        }
        self.join(anchor, after);
        self.len += N;
        Ok(())
    }

    /// Removes an item and the one after it.
    #[inline(always)]
    pub(crate) fn remove_pair(&mut self, first: I) {
        let (first, Link { before, after: second, .. }) = (first.raw(), self.links[first.at()]);
        if self.tree.is_built() {
            self.tree.remove_pair(&self.links, [first, second]);
        }
        self.toggle(first);
        self.toggle(second);
        self.join(before, self.links[second as usize].after);
        self.len -= 2;
    }

    /// Exchanges an item and the one after it.
    #[inline(always)]
    pub(crate) fn swap_pair(&mut self, first: I) {
        let (first, Link { before, after: second, .. }) = (first.raw(), self.links[first.at()]);
        // Where exchanges far outnumber searches, walks cost less than keeping the tree in order.
        self.spare_steps += STEPS_PER_SWAP;
        if self.tree.is_built() {
            if self.spare_steps > self.len.max(16 * STEPS_PER_SEARCH) {
                self.tree.clear();
            } else {
                self.tree.swap_pair(&mut self.links, [first, second]);
            }
        }
        self.join(first, self.links[second as usize].after);
        self.join(before, second);
        self.join(second, first);
    }

    #[inline]
    pub(crate) fn remove(&mut self, item: I) {
        let (item, Link { before, after, .. }) = (item.raw(), self.links[item.at()]);
        if self.tree.is_built() {
            self.tree.remove(&self.links, item);
        }
        self.toggle(item);
        self.join(before, after);
        self.len -= 1;
    }

    /// Puts `new` in the place of `old`. It is `old`, or not in the sequence.
    #[inline]
    pub(crate) fn replace(&mut self, old: I, new: I) {
        let (old, new, Link { before, after, .. }) = (old.raw(), new.raw(), self.links[old.at()]);
        if self.tree.is_built() {
            self.tree.replace(&mut self.links, old, new);
        }
        self.toggle(old);
        self.toggle(new);
        self.join(before, new);
        self.join(new, after);
    }

    /// Notes that an item comes or goes.
    #[inline(always)]
    fn toggle(&mut self, item: u32) {
        self.members[item as usize / 64] ^= 1 << (item % 64);
    }

    #[inline(always)]
    fn join(&mut self, before: u32, after: u32) {
        self.links[before as usize].after = after;
        if let Some(next) = self.links.get_mut(after as usize) {
            next.before = before;
        }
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
        let (mut ordered, mut model) = (ActiveSet::<u32>::default(), vec![0]);
        ordered.reset(COUNT as usize, 0, &Progress::new(&|_| Ok(()))).unwrap();
        for step in 0..160_000 {
            let item = rng.random_range(1..COUNT);
            let growing = step / 20_000 % 2 == 0;
            let place = model.partition_point(|&held| held < item);
            // Good hints keep the tree away, until it has a long list to be built over.
            let like = if step < 30_000 { item } else { rng.random_range(1..COUNT) };
            assert_eq!(
                ordered.last_where_near(like, |held| held < item).unwrap(),
                model[place - 1]
            );
            assert!(step % 1000 != 999 || ordered.tree.is_built() == (step > 30_000), "{step}");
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
                let last = ordered.last_where_near(like, |held| held < next || held == second);
                assert_eq!(last.unwrap(), second);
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
