//! Inputs that are hard for the sweep and for rounding.

pub(crate) mod cliffs;
pub(crate) mod local;
pub(crate) mod patterns;
pub(crate) mod piles;
