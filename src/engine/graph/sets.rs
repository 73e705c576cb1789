//! Sets of input edges or of rows, which share their parts.
//!
//! Neighbouring edges or faces differ by few members. As lists, the sets along n edges that overlap
//! would take n^2 entries. As trees of unions they take n log n.

use crate::base::{Grow, NONE, Stop, index};

/// A set of numbers in a [`SetPool`]. Each member has a direction, which edges use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Set(pub(super) u32);

const REVERSED: u32 = 1;
const UNION: u32 = 2;

impl Set {
    pub(super) const EMPTY: Self = Self(NONE);

    /// The caller has checked that [`index()`] takes four times the member.
    #[inline]
    pub(super) fn of(member: u32) -> Self {
        Self(member << 2)
    }

    #[inline]
    pub(super) fn reversed_if(self, is_reversed: bool) -> Self {
        Self(self.0 ^ u32::from(is_reversed && self != Self::EMPTY))
    }
}

/// Two sets, and the least and the greatest of their members.
#[derive(Clone, Copy)]
struct SetUnion {
    parts: [Set; 2],
    span: [u32; 2],
}

/// Holds the sets that have several members.
#[derive(Default)]
pub(super) struct SetPool {
    unions: Vec<SetUnion>,
    stack: Vec<Set>,
}

impl SetPool {
    pub(super) fn clear(&mut self) {
        self.unions.clear();
    }

    /// The least member, or `NONE`.
    #[inline]
    pub(super) fn first(&self, set: Set) -> u32 {
        if set == Set::EMPTY { NONE } else { self.span(set)[0] }
    }

    #[inline]
    fn span(&self, Set(set): Set) -> [u32; 2] {
        if set & UNION == 0 { [set >> 2; 2] } else { self.unions[set as usize >> 2].span }
    }

    #[inline]
    pub(super) fn union(&mut self, a: Set, b: Set) -> Result<Set, Stop> {
        if a == Set::EMPTY || b == Set::EMPTY {
            return Ok(Set(a.0.min(b.0)));
        }
        let (place, [s, t]) =
            (index(4 * self.unions.len() + 4)? - 4, [a, b].map(|it| self.span(it)));
        self.unions.try_push(SetUnion { parts: [a, b], span: [s[0].min(t[0]), s[1].max(t[1])] })?;
        Ok(Set(place | UNION))
    }

    /// Shows `visit` each member from `least` on, in no order, and whether it is reversed.
    #[inline]
    pub(super) fn visit(
        &mut self,
        set: Set,
        least: u32,
        mut visit: impl FnMut(u32, bool) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.stack.refill(usize::from(set != Set::EMPTY), set)?;
        while let Some(set @ Set(bits)) = self.stack.pop() {
            if self.span(set)[1] < least {
                continue;
            }
            let is_reversed = bits & REVERSED != 0;
            if bits & UNION == 0 {
                visit(bits >> 2, is_reversed)?;
            } else {
                let parts = self.unions[bits as usize >> 2].parts;
                self.stack.try_push_all(parts.map(|part| part.reversed_if(is_reversed)))?;
            }
        }
        Ok(())
    }
}

/// A set whose parts come and go. A change takes logarithmic time, and spoils no earlier value.
#[derive(Default)]
pub(super) struct ChangingSet {
    /// A binary heap of unions, whose root is entry 1 and whose second half holds the parts.
    tree: Vec<Set>,
}

impl ChangingSet {
    /// Becomes empty, with places for so many parts.
    pub(super) fn reset(&mut self, parts: usize) -> Result<(), Stop> {
        self.tree.refill(2 * parts.max(1), Set::EMPTY)
    }

    pub(super) fn put(&mut self, place: u32, part: Set, pool: &mut SetPool) -> Result<(), Stop> {
        let mut at = self.tree.len() / 2 + place as usize;
        self.tree[at] = part;
        while at > 1 {
            self.tree[at / 2] = pool.union(self.tree[at], self.tree[at ^ 1])?;
            at /= 2;
        }
        Ok(())
    }

    pub(super) fn value(&self) -> Set {
        self.tree[1]
    }
}
