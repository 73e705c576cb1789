//! Signs and crossings against rational arithmetic.

pub(crate) mod inputs;
mod predicates;
pub(crate) mod rational;
mod segments;
