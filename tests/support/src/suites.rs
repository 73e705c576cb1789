//! Other projects' test data, in the corpus's `suites/`.

use serde_json::Value;

use crate::corpus::{self, list};
use crate::{Input, Real, Ring};

/// The cases of `suites/NAME.json`; none without a corpus.
pub fn cases(name: &str) -> Vec<Value> {
    let Some(bytes) = corpus::read(&format!("suites/{name}.json")) else { return Vec::new() };
    let suite: Value = serde_json::from_slice(&bytes).expect("a JSON object");
    assert!(!list(&suite["cases"]).is_empty(), "the suite {name} is empty");
    list(&suite["cases"]).to_vec()
}

/// A flat list of coordinates, rounded to `T`.
pub fn points<T: Real>(value: &Value) -> Ring<T> {
    let number = |value: &Value| T::nearest(value.as_f64().expect("a number"));
    list(value).as_chunks::<2>().0.iter().map(|pair| pair.each_ref().map(number)).collect()
}

/// A list of flat rings, as one shape.
pub fn shape<T: Real>(rings: &Value) -> Input<T> {
    Input::from_rings(list(rings).iter().map(points))
}

/// A list of polygons, each a shape.
pub fn polygons<T: Real>(polygons: &Value) -> Input<T> {
    let mut input = Input::default();
    list(polygons).iter().for_each(|rings| input.append(&shape(rings)));
    input
}
