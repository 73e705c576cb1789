//! Where segments meet.

pub(crate) mod boxes;
mod count;
mod crossing;
mod find;
mod order;
mod pair;
mod pairs;
mod places;
pub(crate) mod point_tree;
mod rings;
mod search;
mod site;
mod sweep;
mod tolerance;

pub(crate) use count::CrossingCounter;
pub(crate) use crossing::{Precision, crossing_point};
pub(crate) use find::{PairFinder, Wanted};
pub(crate) use order::{order_along, shared_course};
pub(crate) use pair::relate;
pub use pair::{
    Intersection, Relation, intersect_segments, segment_contains, segment_relation, segments_meet,
    segments_share_endpoint,
};
pub use pairs::{PairOptions, Pairs};
pub(crate) use rings::RingSearch;
pub(crate) use site::{
    compare_crossings, compare_with_crossing, compare_with_half_step, side_of_crossing,
};
use sweep::{Contact, SegmentSweep};
pub use tolerance::Tolerance;
