//! Where the pairs that a search found meet.

use fearless_simd::{Simd, f64x4, prelude::*};

use super::Pairs;
use super::contacts::segment_at;
use crate::base::simd::{self, Kernel};
use crate::base::tuning::STEPS_PER_REPORT;
use crate::base::workers::{Vacancies, Workers};
use crate::base::{Settings, Stop};
use crate::exact::{LANES, Relation, bracket_crossings, common_part, tidy};
use crate::geometry::{Scalar, Segment, widen};

impl<T: Scalar> Pairs<T> {
    /// Works out where each pair of `segments` meets.
    pub(crate) fn add_points(
        &mut self,
        segments: &[Segment<T>],
        workers: Workers,
        Settings { tuning, progress, .. }: &Settings<'_>,
    ) -> Result<(), Stop> {
        let Self { pairs, relations, points } = self;
        let len = workers.task_len(pairs.len()).clamp(1024, STEPS_PER_REPORT);
        let tasks = pairs.chunks(len).zip(relations.chunks(len)).map(|task| (task.0.len(), task));
        workers.append((points, pairs.len()), tasks, progress, |(pairs, relations), points, own| {
            simd::run(tuning.vector, Places { segments, pairs, relations, points });
            own.count(pairs.len())
        })
    }
}

/// Fills `points`.
struct Places<'a, 'v, T> {
    segments: &'a [Segment<T>],
    pairs: &'a [[u32; 2]],
    relations: &'a [Relation],
    points: &'a mut Vacancies<'v, Segment<T>>,
}

impl<T: Scalar> Kernel for Places<'_, '_, T> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        // One vector's sums form a long chain, so a block holds several, which the processor overlaps.
        const VECTORS: usize = u32::BITS as usize / LANES;
        let blocks = self.pairs.chunks(VECTORS * LANES).zip(self.relations.chunks(VECTORS * LANES));
        let mut brackets = [[[[0.0; LANES]; 2]; 2]; VECTORS];
        for (pairs, relations) in blocks {
            let (mut crossing, mut count) = ([pairs[0]; VECTORS * LANES], 0);
            for (&pair, &relation) in pairs.iter().zip(relations) {
                crossing[count % (VECTORS * LANES)] = pair;
                count += usize::from(relation == Relation::Cross);
            }
            for (bracket, four) in
                brackets.iter_mut().zip(crossing.as_chunks().0).take(count.div_ceil(LANES))
            {
                let ([a, b], [c, d]) =
                    (ends(simd, self.segments, four, 0), ends(simd, self.segments, four, 1));
                *bracket = bracket_crossings::<S, T>([a, b, c, d]);
            }
            // A point that came from either of two branches would pass through memory, and stall.
            let (mut at, mut unsure) = (0, 0u32);
            let points = self.points.extend(relations.iter().enumerate().map(
                #[inline(always)]
                |(pair, &relation)| {
                    let ([x, y], lane) = (&brackets[at / LANES % VECTORS], at % LANES);
                    let bound = |end: usize| [T::narrow(x[end][lane]), T::narrow(y[end][lane])];
                    let (least, most, crosses) = (bound(0), bound(1), relation == Relation::Cross);
                    at += usize::from(crosses);
                    let is_sure = (least[0] == most[0])
                        & (least[1] == most[1])
                        & least[0].finite()
                        & least[1].finite();
                    unsure |= u32::from(!(crosses & is_sure)) << pair;
                    [tidy(widen(least)); 2]
                },
            ));
            while unsure != 0 {
                let pair = unsure.trailing_zeros() as usize;
                let [first, second] = pairs[pair];
                let (s, t) = (segment_at(self.segments, first), segment_at(self.segments, second));
                points[pair] = common_part(s, t, relations[pair]);
                unsure &= unsure - 1;
            }
        }
    }
}

/// The two ends of the first or second segments of four pairs.
#[inline(always)]
fn ends<S: Simd, T: Scalar>(
    simd: S,
    segments: &[Segment<T>],
    pairs: &[[u32; 2]; LANES],
    which: usize,
) -> [[f64x4<S>; 2]; 2] {
    let mut rows = [f64x4::splat(simd, 0.0); LANES];
    for (row, pair) in rows.iter_mut().zip(pairs) {
        let [[ax, ay], [bx, by]] = segment_at(segments, pair[which]);
        *row = f64x4::load_array(simd, [ax, ay, bx, by]);
    }
    let (xs, ys) = (rows[0].unzip_low(rows[1]), rows[0].unzip_high(rows[1]));
    let (later_xs, later_ys) = (rows[2].unzip_low(rows[3]), rows[2].unzip_high(rows[3]));
    [
        [xs.unzip_low(later_xs), ys.unzip_low(later_ys)],
        [xs.unzip_high(later_xs), ys.unzip_high(later_ys)],
    ]
}
