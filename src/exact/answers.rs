//! What predicates answer. Each answer casts to the sign that it stands for.

/// Which way a path turns, with y up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(i8)]
#[non_exhaustive]
pub enum Orientation {
    /// To the right.
    Clockwise = -1,
    /// Neither way.
    #[default]
    Collinear = 0,
    /// To the left.
    CounterClockwise = 1,
}

/// How an angle compares with a right one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(i8)]
#[non_exhaustive]
pub enum AngleKind {
    /// More than 90 degrees.
    Obtuse = -1,
    /// Exactly 90 degrees.
    #[default]
    Right = 0,
    /// Less than 90 degrees.
    Acute = 1,
}

/// The sign of a determinant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(i8)]
#[non_exhaustive]
pub enum Sign {
    /// Below zero.
    Negative = -1,
    /// Exactly zero.
    #[default]
    Zero = 0,
    /// Above zero.
    Positive = 1,
}

/// Where a point lies against a shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
#[non_exhaustive]
pub enum Location {
    /// On no ring, and not in the filled region.
    Outside = -1,
    /// On a ring, whichever of its sides are filled.
    #[default]
    Boundary = 0,
    /// On no ring, and in the filled region.
    Inside = 1,
}

macro_rules! of_sign {
    ($type:ty: $negative:ident, $zero:ident, $positive:ident) => {
        impl $type {
            #[inline(always)]
            pub(super) fn of(sign: i32) -> Self {
                match sign.cmp(&0) {
                    std::cmp::Ordering::Less => Self::$negative,
                    std::cmp::Ordering::Equal => Self::$zero,
                    std::cmp::Ordering::Greater => Self::$positive,
                }
            }
        }
    };
}

of_sign!(Orientation: Clockwise, Collinear, CounterClockwise);
of_sign!(AngleKind: Obtuse, Right, Acute);
of_sign!(Sign: Negative, Zero, Positive);
