//! Origins are right if each row is a mean of input points that gives its own point back.

use trisweep::Mesh;

use super::{Fault, require};
use crate::Real;

/// How far a linear function may be off, in `epsilon * M`: the band, as seen along an axis, and the
/// rounding of the sum.
const MULTIPLE: f64 = 8.;

/// Checks the origins of a mesh that was made from `inputs`.
pub fn check_origins<T: Real>(inputs: &[[T; 2]], mesh: &Mesh<T>) -> Result<(), Fault> {
    let origins = mesh.origins().expect("a mesh with origins");
    let sizes = (origins.offsets().len(), origins.input_count());
    require!(sizes == (mesh.points().len() + 1, inputs.len()), Origins, "the sizes are {sizes:?}");
    let largest =
        inputs.as_flattened().iter().fold(T::LEAST_NORMAL, |most, &at| at.into().abs().max(most));
    for (row, point) in origins.offsets().windows(2).zip(mesh.points()) {
        let terms = row[0] as usize..row[1] as usize;
        let (indices, weights) = (&origins.indices()[terms.clone()], &origins.weights()[terms]);
        let is_mean = weights.iter().all(|&weight| weight > 0.)
            && (weights.iter().sum::<f64>() - 1.).abs() < 1e-13
            && indices.is_sorted_by(|a, b| a < b);
        require!(is_mean, Origins, "{point:?} has the weights {weights:?} of {indices:?}");
        for axis in 0..2 {
            let offset =
                |at: u32| inputs[at as usize][axis].into() / largest - point[axis].into() / largest;
            let error: f64 =
                indices.iter().zip(weights).map(|(&at, weight)| weight * offset(at)).sum();
            let error = error.abs() / T::EPSILON;
            require!(error <= MULTIPLE, Origins, "{point:?} comes back {error} epsilons off");
        }
    }
    Ok(())
}
