//! Triangulations that once broke the contract.

use serde_json::Value;
use trisweep::TriangulateOptions;
use trisweep_support::corpus::{list, points};
use trisweep_support::meshing::Task;
use trisweep_support::regressions::{choice, for_each, input, number};
use trisweep_support::{RULES, Real};

use super::{checked, index_pairs, numbers};

fn check<T: Real>(case: &Value) {
    let task = Task::<T> {
        points: points(&case["points"]),
        segments: index_pairs(list(&case["segments"]).iter().flat_map(numbers)),
        region: case.get("region").map(input),
        options: TriangulateOptions::DEFAULT
            .with_fill_rule(choice(&case["fill_rule"], &RULES))
            .with_min_angle(number(&case["min_angle"]))
            .with_max_area(number(&case["max_area"]))
            .with_origins(case["origins"].as_bool().expect("true or false")),
        ..Task::default()
    };
    checked(&task);
}

#[test]
fn each_keeps_the_contract() {
    for_each(include_str!("regressions.json"), check::<f32>, check::<f64>);
}
