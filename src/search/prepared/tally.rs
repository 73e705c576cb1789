//! From the windings of rings to the shapes that hold a place.

use super::{IndexedRing, Prepared};
use crate::base::{Grow, Stop};
use crate::geometry::{FillRule, Windings};

/// The windings at one place. Starting afresh costs only what was added.
#[derive(Default)]
pub(crate) struct Tally {
    rule: FillRule,
    /// Used only where rings are judged one by one.
    rings: Vec<i32>,
    /// The sum of a shape's windings. Judged one by one, its outer ring counts 1 and each hole 2.
    shapes: Vec<i32>,
    added: Vec<IndexedRing>,
    holding_shapes: usize,
}

impl Tally {
    /// Must come before it is used with `region`.
    pub(crate) fn fit<T>(&mut self, region: &Prepared<'_, T>, rule: FillRule) -> Result<(), Stop> {
        self.rule = rule;
        self.rings.try_resize(self.rings.len().max(region.rings.len()), 0)?;
        self.shapes.try_resize(self.shapes.len().max(region.shape_count), 0)
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        while let Some(ring) = self.added.pop() {
            self.rings[ring.number as usize] = 0;
            self.shapes[ring.shape as usize] = 0;
        }
        self.holding_shapes = 0;
    }

    /// Changes the winding number of a ring.
    #[inline]
    pub(crate) fn add(&mut self, ring: &IndexedRing, mut change: i32) -> Result<(), Stop> {
        self.added.try_push(*ring)?;
        if self.rule == FillRule::OuterMinusHoles {
            let own = &mut self.rings[ring.number as usize];
            let before = std::mem::replace(own, *own + change);
            change = (i32::from(*own != 0) - i32::from(before != 0)) << u8::from(!ring.is_outer);
        }
        self.holding_shapes -= usize::from(self.holds(ring));
        self.shapes[ring.shape as usize] += change;
        self.holding_shapes += usize::from(self.holds(ring));
        Ok(())
    }

    /// Adds a ring with its winding, or shows it to `touched` if it has none. Returns whether to go on.
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        ring: &IndexedRing,
        winding: Option<i32>,
        touched: &mut impl FnMut(&IndexedRing) -> Result<bool, Stop>,
    ) -> Result<bool, Stop> {
        match winding {
            None => touched(ring),
            Some(0) => Ok(true),
            Some(winding) => self.add(ring, winding).map(|()| true),
        }
    }

    /// Whether any shape holds the place.
    #[inline]
    pub(crate) fn is_inside(&self) -> bool {
        self.holding_shapes > 0
    }

    /// The rows that hold the place, in no order and with repeats.
    #[inline]
    pub(crate) fn holding_rows(&self) -> impl Iterator<Item = u32> {
        self.added.iter().filter(|ring| self.holds(ring)).map(|ring| ring.row)
    }

    #[inline(always)]
    fn holds(&self, ring: &IndexedRing) -> bool {
        let by_ring = self.rule == FillRule::OuterMinusHoles;
        let filled = if by_ring { Windings::ONE } else { self.rule.windings() };
        filled.contains(self.shapes[ring.shape as usize])
    }
}
