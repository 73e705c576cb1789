//! The Boolean operations.

/// Which points belong to the result. With no operands, none do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BooleanOp {
    /// Those in any operand.
    Union,
    /// Those in every operand.
    Intersection,
    /// Those in the first operand and in no other.
    Difference,
    /// Those in an odd number of operands.
    Xor,
}

impl BooleanOp {
    /// Whether the result lies within the first operand.
    pub(crate) fn is_within_first(self) -> bool {
        matches!(self, Self::Intersection | Self::Difference)
    }
}
