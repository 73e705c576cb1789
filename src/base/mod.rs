//! What all code needs, and no geometry: errors, memory that may run out, typed indices, limits,
//! progress, shared work, thresholds and vector instructions.
//!
//! It uses no other layer.

mod error;
mod index;
mod lazy;
mod limits;
mod memory;
mod options;
mod progress;
mod settings;
pub(crate) mod simd;
pub(crate) mod tuning;
pub(crate) mod workers;

pub use error::{Error, ErrorKind, OnError};
pub(crate) use error::{Noun, Stop};
pub(crate) use index::{NONE, TypedIndex, index, typed_index};
pub(crate) use lazy::{Lazy, try_box_with};
pub use limits::Limits;
pub(crate) use memory::Grow;
pub(crate) use options::options;
pub(crate) use progress::{Progress, Watcher};
pub(crate) use settings::Settings;
#[cfg_attr(not(feature = "tuning"), expect(unreachable_pub))]
pub use tuning::Tuning;
