//! What a job runs under.

use super::{Limits, Progress, Tuning};

/// One thread's view of a call.
pub(crate) struct Settings<'a> {
    pub(crate) limits: &'a Limits,
    pub(crate) tuning: &'a Tuning,
    pub(crate) progress: Progress<'a>,
}
