//! Each point of a mesh as weights of input points.

use std::ops::Range;

use crate::base::{Error, Grow, Progress, Stop, index};
use crate::geometry::{Scalar, check_offsets};

/// Where the points of a mesh come from: a sparse matrix with a row for each, and a column for each
/// input point. An input point is itself. The weights of a row are positive and sum to 1.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Origins {
    /// Empty unless origins were asked for.
    pub(crate) offsets: Vec<u32>,
    pub(crate) indices: Vec<u32>,
    pub(crate) weights: Vec<f64>,
    input_count: usize,
}

impl Origins {
    /// Where each mesh point's terms start, then their count.
    pub fn offsets(&self) -> &[u32] {
        &self.offsets
    }

    /// The input point of each term, counted through the whole input. They rise within a row.
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// The weight of each term.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The number of input points.
    pub fn input_count(&self) -> usize {
        self.input_count
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        if !self.offsets.is_empty() {
            self.offsets.clear();
            self.indices.clear();
            self.weights.clear();
            self.input_count = 0;
        }
    }

    /// Makes it a matrix of no rows.
    pub(crate) fn start(&mut self, input_count: usize) -> Result<(), Stop> {
        self.clear();
        self.offsets.try_push(0).map(|()| self.input_count = input_count)
    }

    pub(crate) fn row(&self, row: usize) -> impl ExactSizeIterator<Item = (u32, f64)> {
        let terms = self.offsets[row] as usize..self.offsets[row + 1] as usize;
        terms.map(|at| (self.indices[at], self.weights[at]))
    }

    /// Adds a row for each of some input points.
    pub(crate) fn push_inputs(
        &mut self,
        inputs: Range<usize>,
        progress: &Progress<'_>,
    ) -> Result<(), Stop> {
        let (before, count) = (self.indices.len(), inputs.len());
        index(before + count)?;
        progress.extend(&mut self.offsets, count, |at| (before + at + 1) as u32)?;
        progress.extend(&mut self.indices, count, |at| (inputs.start + at) as u32)?;
        progress.extend(&mut self.weights, count, |_| 1.0)
    }

    /// Adds a row of terms that may come in any order, repeat a point, or weigh nothing.
    pub(crate) fn push_sum(&mut self, terms: &mut [(u32, f64)]) -> Result<(), Stop> {
        terms.sort_unstable_by_key(|&(point, weight)| (point, weight.to_bits()));
        for same in terms.chunk_by(|a, b| a.0 == b.0) {
            let weight: f64 = same.iter().map(|term| term.1).sum();
            if weight > 0.0 {
                self.indices.try_push(same[0].0)?;
                self.weights.try_push(weight)?;
            }
        }
        self.offsets.try_push(index(self.indices.len())?)
    }

    /// Removes some rows, if it has any.
    pub(super) fn keep_rows(&mut self, are_kept: impl Iterator<Item = bool>) {
        let (mut start, mut rows, mut terms) = (0, 0, 0);
        for (row, is_kept) in (1..self.offsets.len()).zip(are_kept) {
            let own = start..self.offsets[row] as usize;
            start = own.end;
            if is_kept {
                self.indices.copy_within(own.clone(), terms);
                self.weights.copy_within(own.clone(), terms);
                (rows, terms) = (rows + 1, terms + own.len());
                self.offsets[rows] = terms as u32;
            }
        }
        self.offsets.truncate(rows + 1);
        self.indices.truncate(terms);
        self.weights.truncate(terms);
    }

    pub(crate) fn matrix(&self) -> Matrix<'_> {
        let Self { offsets, indices, weights, input_count } = self;
        Matrix { offsets, indices, weights, input_count: *input_count }
    }
}

/// The arrays of [`Origins`], which may be a caller's.
#[derive(Clone, Copy)]
pub(crate) struct Matrix<'a> {
    pub(crate) offsets: &'a [u32],
    pub(crate) indices: &'a [u32],
    pub(crate) weights: &'a [f64],
    pub(crate) input_count: usize,
}

impl Matrix<'_> {
    /// Refuses arrays that do not fit each other, or `count` values.
    pub(crate) fn check(&self, count: usize) -> Result<(), Error> {
        let Self { offsets, indices, input_count, .. } = *self;
        if offsets.is_empty() {
            let text =
                "the mesh has no origins; ask for them in the options of the call that makes it";
            return Err(Error::invalid(format_args!("{text}")));
        }
        if count != input_count {
            return Err(Error::invalid(format_args!(
                "there are {count} values, but the mesh was made from {input_count} points"
            )));
        }
        check_offsets("origins.offsets", offsets, indices.len(), "term")?;
        match indices.iter().position(|&point| point as usize >= count) {
            None => Ok(()),
            Some(at) => Err(Error::invalid(format_args!(
                "origins.indices[{at}] is {}, but there are {count} values",
                indices[at]
            ))),
        }
    }

    /// Writes `width` numbers for each row, from as many for each input point. It has been checked.
    pub(crate) fn apply<V: Scalar>(&self, values: &[V], width: usize, result: &mut [V]) {
        for (row, terms) in result.chunks_exact_mut(width.max(1)).zip(self.offsets.windows(2)) {
            for (part, sum) in row.iter_mut().enumerate() {
                let term = |at: u32| {
                    let value = values[self.indices[at as usize] as usize * width + part];
                    self.weights[at as usize] * value.widen()
                };
                *sum = V::narrow((terms[0]..terms[1]).map(term).sum());
            }
        }
    }
}
