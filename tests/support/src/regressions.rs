//! Reads inputs that once broke a contract. They are kept as coordinates, in a JSON list beside
//! their test, since a seed changes its meaning with its generator.

use std::fmt::Debug;
use std::panic::catch_unwind;

use serde_json::Value;

use crate::corpus::{list, rings};
use crate::{Input, Real};

/// Checks each case of a list in the `scalar` that it names. A failure tells its `fault`.
pub fn for_each(json: &str, in_f32: fn(&Value), in_f64: fn(&Value)) {
    let cases: Vec<Value> = serde_json::from_str(json).expect("a JSON list");
    assert!(!cases.is_empty(), "the list is empty");
    for (at, case) in cases.iter().enumerate() {
        let check = match case["scalar"].as_str() {
            Some("f32") => in_f32,
            Some("f64") => in_f64,
            other => panic!("case {at} has the scalar {other:?}"),
        };
        assert!(catch_unwind(|| check(case)).is_ok(), "case {at} fails: {}", case["fault"]);
    }
}

/// A list of shapes, as [`Input`] prints itself.
pub fn input<T: Real>(shapes: &Value) -> Input<T> {
    let mut input = Input::default();
    list(shapes).iter().for_each(|shape| input.push(rings::<T>(shape)));
    input
}

/// A number, or `"inf"`, which JSON lacks.
pub fn number(value: &Value) -> f64 {
    if value == "inf" { f64::INFINITY } else { value.as_f64().expect("a number") }
}

/// The one of `choices` that prints as `name`.
pub fn choice<V: Copy + Debug>(name: &Value, choices: &[V]) -> V {
    let found = choices.iter().find(|choice| *name == format!("{choice:?}"));
    *found.unwrap_or_else(|| panic!("{name} is none of {choices:?}"))
}
