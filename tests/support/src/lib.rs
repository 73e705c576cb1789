//! What the tests, benchmarks and fuzzers share. It takes only data types from the library.

pub mod c;
pub mod cases;
pub mod columns;
pub mod corpus;
pub mod crowds;
pub mod curves;
pub mod figures;
pub mod generate;
pub mod grids;
pub mod heap;
mod input;
pub mod meshing;
pub mod oracle;
pub mod paths;
pub mod patterns;
pub mod piles;
mod real;
pub mod regressions;
pub mod strips;
pub mod suites;
pub mod workloads;

pub use input::{Input, Ring};
pub use real::{Real, bits};

use trisweep::{BooleanOp, FillRule};

/// Every fill rule, in the order of the C constants.
pub const RULES: [FillRule; 5] = [
    FillRule::EvenOdd,
    FillRule::NonZero,
    FillRule::Positive,
    FillRule::Negative,
    FillRule::OuterMinusHoles,
];

/// Every Boolean operation, in the order of the C constants.
pub const OPS: [BooleanOp; 4] =
    [BooleanOp::Union, BooleanOp::Intersection, BooleanOp::Difference, BooleanOp::Xor];

/// How often a job on a new context reports progress, which it does at a fixed rate of work.
pub fn count_reports(job: impl FnOnce(&mut trisweep::Context)) -> usize {
    let (mut context, (sender, heard)) = (trisweep::Context::new(), std::sync::mpsc::channel());
    context.set_progress(Some(Box::new(move |_, _| sender.send(()).is_ok())));
    job(&mut context);
    heard.try_iter().count()
}
