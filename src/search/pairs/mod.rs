//! Where many segments meet: by a tree of their boxes, or else by a Bentley-Ottmann sweep.

mod contacts;
mod count;
mod find;
mod frame;
mod places;
mod result;
mod rings;
mod shared;
mod sweep;

pub(crate) use count::CrossingCounter;
pub(crate) use find::{PairFinder, Wanted};
pub use result::{PairOptions, Pairs};
pub(crate) use rings::RingSearch;
pub(crate) use shared::SharedPairs;
use sweep::{Contact, SegmentSweep};
