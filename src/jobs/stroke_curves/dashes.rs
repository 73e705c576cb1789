//! A pattern of dashes, and where it puts them along a subpath.

use crate::base::Error;
use crate::jobs::offset::Scale;

/// Checked lengths, of dashes and gaps by turns. An odd number of them is gone through twice.
#[derive(Clone, Copy)]
pub(crate) struct DashPattern<'a> {
    lengths: &'a [f64],
    /// Of all that is gone through. It is positive.
    sum: f64,
    /// The length in which a subpath starts, and what is left of it there.
    first: (usize, f64),
}

impl<'a> DashPattern<'a> {
    /// `None` stands for a solid stroke. The offset is finite.
    pub(crate) fn new(lengths: &'a [f64], offset: f64) -> Result<Option<Self>, Error> {
        if let Some(at) = lengths.iter().position(|length| !(0.0..f64::INFINITY).contains(length)) {
            let length = lengths[at];
            return Err(Error::invalid(format_args!(
                "dashes[{at}] is {length:?}, but must be finite and not negative"
            )));
        }
        let mut pattern = Self { lengths, sum: 0.0, first: (0, 0.0) };
        pattern.sum = lengths.iter().cycle().take(pattern.count()).sum();
        if pattern.sum == 0.0 {
            return Ok(None);
        } else if pattern.sum.is_infinite() {
            return Err(Error::invalid(format_args!("the sum of the dashes must be finite")));
        }
        let (phase, mut end) = (offset.rem_euclid(pattern.sum), 0.0);
        for (at, length) in lengths.iter().cycle().take(pattern.count()).enumerate() {
            end += length;
            if end >= phase {
                pattern.first = (at, end - phase);
                break;
            }
        }
        Ok(Some(pattern))
    }

    fn count(&self) -> usize {
        self.lengths.len() * (1 + self.lengths.len() % 2)
    }

    /// A subpath of this length, in the stroke's units, has at least so many dashes.
    pub(super) fn least_dashes(&self, length: f64, units: &Scale) -> f64 {
        let rounds = if length > 0.0 { length / units.enter([self.sum; 2])[0] } else { 0.0 };
        rounds.floor() * (self.count() / 2) as f64
    }

    /// Where each dash starts and ends, in the stroke's units. After the first length of the pattern,
    /// none starts at `length` or beyond. If it `merges`, two that have no gap between them are one,
    /// so that rounding leaves no crack there.
    pub(super) fn dashes(
        &self,
        length: f64,
        merges: bool,
        units: &Scale,
    ) -> impl Iterator<Item = [f64; 2]> {
        let (enter, (first, left)) = (|length: f64| units.enter([length; 2])[0], self.first);
        let all =
            std::iter::successors(Some((first, [0.0, enter(left)])), move |&(at, [_, end])| {
                let at = if at + 1 == self.count() { 0 } else { at + 1 };
                (end < length)
                    .then(|| (at, [end, end + enter(self.lengths[at % self.lengths.len()])]))
            });
        let mut dashes = all.filter(|(at, _)| at % 2 == 0).map(|(_, dash)| dash).peekable();
        std::iter::from_fn(move || {
            let [start, mut end] = dashes.next()?;
            while let Some(next) = dashes.next_if(|next| merges && next[0] == end) {
                end = next[1];
            }
            Some([start, end])
        })
    }
}
