//! Offsets that once broke the contract.

use serde_json::Value;
use trisweep::{Cap, Closure, Join, OffsetOptions};
use trisweep_support::oracle::Subject;
use trisweep_support::regressions::{choice, for_each, input, number};
use trisweep_support::{RULES, Real};

use super::Case;

fn check<T: Real>(case: &Value) {
    let mut options = OffsetOptions::DEFAULT
        .with_fill_rule(choice(&case["fill_rule"], &RULES))
        .with_closure(choice(&case["closure"], &[Closure::Open, Closure::Closed, Closure::Auto]))
        .with_join(choice(&case["join"], &[Join::Round, Join::Miter, Join::Bevel]))
        .with_cap(choice(&case["cap"], &[Cap::Round, Cap::Butt, Cap::Square]))
        .with_miter_limit(number(&case["miter_limit"]))
        .with_round_step(number(&case["round_step"]));
    options.arc_tolerance = number(&case["arc_tolerance"]);
    let subject = choice(&case["subject"], &[Subject::Region, Subject::Paths]);
    Case::new(subject, input::<T>(&case["shapes"]), number(&case["distance"]), options).judged();
}

#[test]
fn each_keeps_the_contract() {
    for_each(include_str!("regressions.json"), check::<f32>, check::<f64>);
}
