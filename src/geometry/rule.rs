//! Which points a set of rings encloses.

/// Decides from winding numbers which points are inside. With y up, a counter-clockwise ring winds
/// +1 around its interior.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// The winding number is odd.
    #[default]
    EvenOdd,
    /// The winding number is not zero.
    NonZero,
    /// The winding number is above zero.
    Positive,
    /// The winding number is below zero.
    Negative,
    /// Inside the first ring and in no other, each ring by the non-zero rule.
    OuterMinusHoles,
}

impl FillRule {
    /// The winding numbers that are inside. For `OuterMinusHoles` they are those of one ring.
    #[inline(always)]
    pub(crate) fn windings(self) -> Windings {
        match self {
            Self::EvenOdd => Windings { mask: 1, ..Windings::ONE },
            Self::NonZero | Self::OuterMinusHoles => Windings::between(1, -1),
            Self::Positive => Windings::POSITIVE,
            Self::Negative => Windings::between(i32::MIN, -1),
        }
    }

    #[inline(always)]
    pub(crate) fn encloses(self, winding: i32) -> bool {
        self.windings().contains(winding)
    }
}

/// A set of winding numbers, tested without a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Windings {
    mask: i32,
    first: i32,
    span: u32,
}

impl Windings {
    pub(crate) const ONE: Self = Self::between(1, 1);
    pub(crate) const POSITIVE: Self = Self::between(1, i32::MAX);
    pub(crate) const NONE: Self = Self { mask: 0, ..Self::ONE };

    /// From `first` upward to `last`, wrapping from the greatest number to the least.
    pub(crate) const fn between(first: i32, last: i32) -> Self {
        Self { mask: -1, first, span: last.wrapping_sub(first) as u32 }
    }

    #[inline(always)]
    pub(crate) fn contains(self, winding: i32) -> bool {
        (winding & self.mask).wrapping_sub(self.first) as u32 <= self.span
    }
}
