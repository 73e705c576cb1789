//! Fills and Booleans against the exact oracles, and the oracles against damaged results.

mod boolean;
mod calls;
mod fill;
mod oracles;
mod regressions;
mod suites;

use trisweep_support::for_both_scalars;
