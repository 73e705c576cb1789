//! The sweep for rings that are taken to be simple and apart.

use super::chains::{ChainId, Chains, HEAD, Position};
use super::mesher::Walker;
use super::{Event, Listener, Sweep};
use crate::base::tuning::STEPS_PER_EVENT;
use crate::base::{Progress, Stop};
use crate::geometry::P64;

impl Sweep {
    /// Takes `walker` through closed paths of exact points. It gives `Stop::ChainsMeet` if it notices
    /// that they meet. It need not notice, but a chain is always ended at its top, so every walk
    /// stays in bounds.
    pub(crate) fn optimistic(
        &mut self,
        chains: &mut Chains,
        progress: &Progress<'_>,
        walker: &mut Walker<'_>,
    ) -> Result<(), Stop> {
        self.active.reset(chains.chains.len(), HEAD, progress)?;
        let mut rank = 0;
        while rank < self.joints.len() {
            progress.count(STEPS_PER_EVENT)?;
            self.joints.look_ahead((chains, &self.active), rank, |chain| walker.prefetch(chain));
            // 1. Find the two chains that meet here. Any more are a touch.
            let ([mut arriving, mut leaving], joints) =
                self.joints.turn(chains, rank).ok_or(Stop::ChainsMeet)?;
            let position = chains.joint(self.joints.at(rank));
            rank += joints;
            // 2. Change the order, and have the gaps on both sides walked.
            match [arriving, leaving].map(|chain| chains.chains[chain].step) {
                [-1, 1] => self.valley(chains, [arriving, leaving], position, walker)?,
                [1, -1] => self.peak(chains, [arriving, leaving], position, walker)?,
                [step, _] => {
                    if step < 0 {
                        (arriving, leaving) = (leaving, arriving);
                    }
                    let (left, right) = (self.active.before(arriving), self.active.after(arriving));
                    self.active.replace(arriving, leaving);
                    let event = Event { left, right, ending: &[arriving], starting: &[leaving] };
                    walker.hear_optimistic(chains, position, event)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn valley(
        &mut self,
        chains: &mut Chains,
        pair: [ChainId; 2],
        position: Position,
        walker: &mut Walker<'_>,
    ) -> Result<(), Stop> {
        let point = chains.points[position];
        let probes = pair.map(|chain| chains.chains[chain].probe);
        let (before, after) = (chains.points[probes[0]], chains.points[probes[1]]);
        let turn = chains.side.turn(before, point, after);
        if turn == 0.0 {
            return Err(Stop::ChainsMeet);
        }
        let starting = std::hint::select_unpredictable(turn < 0.0, [pair[1], pair[0]], pair);
        let left = self.locate(chains, point, pair[0])?;
        let right = self.active.after(left);
        self.active.insert_all_after(left, starting)?;
        let event = Event { left, right, ending: &[], starting: &starting };
        walker.hear_optimistic(chains, position, event)
    }

    #[inline(always)]
    fn peak(
        &mut self,
        chains: &Chains,
        pair: [ChainId; 2],
        position: Position,
        walker: &mut Walker<'_>,
    ) -> Result<(), Stop> {
        let is_in_order = self.active.after(pair[0]) == pair[1];
        let ending = std::hint::select_unpredictable(is_in_order, pair, [pair[1], pair[0]]);
        if self.active.after(ending[0]) != ending[1] {
            return Err(Stop::ChainsMeet);
        }
        let (left, right) = (self.active.before(ending[0]), self.active.after(ending[1]));
        self.active.remove_pair(ending[0]);
        walker.hear_optimistic(
            chains,
            position,
            Event { left, right, ending: &ending, starting: &[] },
        )
    }

    /// The nearest chain left of a point that must lie on none, and at which `starter` starts.
    #[inline(always)]
    fn locate(
        &mut self,
        chains: &mut Chains,
        point: P64,
        starter: ChainId,
    ) -> Result<ChainId, Stop> {
        let mut touches = false;
        let left = self.active.last_where_near(
            starter,
            #[inline(always)]
            |chain| {
                let (own, x) = (chains.chains[chain], point[0] as f32);
                if (x > own.max_x) | (x < own.min_x) {
                    return x > own.max_x;
                }
                let probe = chains.seek(own.probe, own.step, point);
                chains.chains[chain].probe = probe;
                let turn = chains.turn_to(probe, own.step, point);
                touches |= turn == 0.0;
                turn < 0.0
            },
        )?;
        if touches { Err(Stop::ChainsMeet) } else { Ok(left) }
    }
}
