//! Counting crossings without keeping them, so that hopeless input is refused quickly.

use std::ops::ControlFlow;

use super::Contact;
use super::contacts::{ContactSearch, Sink, Verdict};
use crate::base::{Settings, Stop};
use crate::exact::{Relation, relate};
use crate::geometry::P64;

/// Reusable memory for counting.
#[derive(Default)]
pub(crate) struct CrossingCounter {
    search: ContactSearch,
    pub(crate) edges: Vec<[P64; 2]>,
}

impl CrossingCounter {
    /// Whether more than `most` pairs of the edges cross.
    pub(crate) fn exceeds(&mut self, most: usize, settings: &Settings<'_>) -> Result<bool, Stop> {
        let mut tally = CrossingSink { edges: &self.edges, count: 0, most };
        self.search.run(&self.edges, settings, &mut tally)?;
        Ok(tally.count > most)
    }
}

struct CrossingSink<'a> {
    edges: &'a [[P64; 2]],
    count: usize,
    most: usize,
}

impl Sink for CrossingSink<'_> {
    #[inline]
    fn candidate(&mut self, a: u32, b: u32) -> Result<Verdict, Stop> {
        let crosses = relate(self.edges[a as usize], self.edges[b as usize]) == Relation::Cross;
        if crosses { self.crossings(&[[a, b]]) } else { Ok(Verdict::Wasted) }
    }

    #[inline]
    fn crossings(&mut self, pairs: &[[u32; 2]]) -> Result<Verdict, Stop> {
        self.count += pairs.len();
        Ok(if self.count > self.most { Verdict::Enough } else { Verdict::Found })
    }

    fn restart(&mut self) {
        self.count = 0;
    }

    fn contact(&mut self, contact: Contact<'_>) -> Result<ControlFlow<()>, Stop> {
        self.count += usize::from(matches!(contact, Contact::Cross(..)));
        Ok(if self.count > self.most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}
