//! Fills and Booleans against the exact oracles, and the oracles against damaged results.

mod bad_rows;
mod boolean;
mod calls;
mod fill;
mod oracles;
mod regressions;
mod rows;
mod suites;

use trisweep_support::for_both_scalars;
