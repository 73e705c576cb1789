//! Predicates and segment intersection against rational arithmetic.

mod all_pairs;
mod inputs;
mod predicates;
mod rational;
mod regions;
mod rings;
mod two_segments;
