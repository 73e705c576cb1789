//! The ways in which verbs and points describe a path.

use std::fmt;

use super::command::{Cursor, Visitor};
use super::text;
use crate::base::{Error, Noun};
use crate::geometry::{P64, Point, Scalar, check_finite, widen};

/// What the verbs of [`Curves`](crate::Curves) mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The letters `M`, `L`, `Q`, `C` and `Z`, which take 1, 1, 2, 3 and no points.
    Svg,
    /// The `codes` of a matplotlib `Path`, one for each point: 1 moves, 2 draws a line, two 3s a
    /// quadratic and three 4s a cubic. 79 closes and 0 stops, and their points are not read.
    Matplotlib,
    /// The `tags` of an `FT_Outline`, one for each point. Their two lowest bits are 1 on the curve,
    /// 0 for a quadratic's control point and 2 for a cubic's. Each ring is a closed contour.
    FreeType,
    /// SVG path data in UTF-8, as in a `d` attribute: all commands, with their numbers. It takes
    /// no points, and each text is a shape. See [`Curves::from_text`](crate::Curves::from_text).
    PathText,
}

const ON_CURVE: u8 = 1;
const QUADRATIC: u8 = 0;
const CUBIC: u8 = 2;

/// One ring's verbs and points.
pub(super) struct RingVerbs<'a, T> {
    pub(super) verbs: &'a [u8],
    pub(super) points: &'a [Point<T>],
    /// Its shape, and its place in that.
    pub(super) place: [usize; 2],
}

/// What a verb does, with the number of points that it draws to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verb {
    Move,
    Draw(usize),
    Close,
}

impl<T: Scalar> RingVerbs<'_, T> {
    pub(super) fn read(&self, notation: Notation, visit: &mut Visitor<'_>) -> Result<(), Error> {
        let (verbs, points) = (self.verbs.len(), self.points.len());
        if matches!(notation, Notation::Matplotlib | Notation::FreeType) && verbs != points {
            return Err(self.fault(format_args!("there are {points} points, but {verbs} verbs")));
        }
        let mut cursor = Cursor::new(visit);
        match notation {
            Notation::Svg => self.read_letters(&mut cursor),
            Notation::Matplotlib => self.read_codes(&mut cursor),
            Notation::FreeType => self.read_tags(&mut cursor),
            Notation::PathText => text::read(self.verbs, self.place[0], T::LARGEST, &mut cursor),
        }
    }

    #[cold]
    fn here(&self, error: Error) -> Error {
        let [shape, ring] = self.place;
        error.at(Noun::Ring, ring).in_shape(shape)
    }

    #[cold]
    fn fault(&self, reason: fmt::Arguments<'_>) -> Error {
        self.here(Error::invalid(reason))
    }

    #[cold]
    fn bad_verb(&self, at: usize, why: &str) -> Error {
        let error = match self.verbs[at] {
            verb if verb.is_ascii_alphabetic() && self.verbs[0].is_ascii_alphabetic() => {
                Error::invalid(format_args!("'{}' {why}", char::from(verb)))
            }
            verb => Error::invalid(format_args!("{verb} {why}")),
        };
        self.here(error.prefixed(format_args!("verb {at}: ")))
    }

    fn point(&self, at: usize) -> Result<P64, Error> {
        check_finite(&self.points[at]).map_err(|error| self.here(error.at(Noun::Point, at)))?;
        Ok(widen(self.points[at]))
    }

    /// Follows verb `at`, whose points start at `first`. Returns how many it has read.
    fn follow(
        &self,
        verb: Verb,
        [at, first]: [usize; 2],
        cursor: &mut Cursor<'_, '_>,
    ) -> Result<usize, Error> {
        let count = match verb {
            Verb::Move => 1,
            _ if at == 0 => return Err(self.bad_verb(at, "comes first, where a move must")),
            Verb::Draw(count) => count,
            Verb::Close => 0,
        };
        if first + count > self.points.len() {
            return Err(self.bad_verb(at, "needs more points than are left"));
        }
        let mut points = [[0.0; 2]; 3];
        for (step, point) in points[..count].iter_mut().enumerate() {
            *point = self.point(first + step)?;
        }
        match verb {
            Verb::Move => cursor.move_to(points[0])?,
            Verb::Draw(_) => cursor.draw(&points[..count])?,
            Verb::Close => cursor.close()?,
        }
        Ok(count)
    }

    fn read_letters(&self, cursor: &mut Cursor<'_, '_>) -> Result<(), Error> {
        let (mut used, given) = (0, self.points.len());
        for (at, letter) in self.verbs.iter().enumerate() {
            let verb = match letter {
                b'M' => Verb::Move,
                b'L' => Verb::Draw(1),
                b'Q' => Verb::Draw(2),
                b'C' => Verb::Draw(3),
                b'Z' | b'z' => Verb::Close,
                _ => return Err(self.bad_verb(at, "is not one of M, L, Q, C and Z")),
            };
            used += self.follow(verb, [at, used], cursor)?;
        }
        if used == given {
            return Ok(());
        }
        Err(self.fault(format_args!("there are {given} points, but the verbs take {used}")))
    }

    fn read_codes(&self, cursor: &mut Cursor<'_, '_>) -> Result<(), Error> {
        let mut at = 0;
        while let Some(&code) = self.verbs.get(at) {
            let verb = match code {
                0 => break,
                1 => Verb::Move,
                2..=4 => Verb::Draw(usize::from(code) - 1),
                79 => Verb::Close,
                _ => return Err(self.bad_verb(at, "is not one of 0, 1, 2, 3, 4 and 79")),
            };
            if let Verb::Draw(count) = verb
                && self.verbs[at..].iter().take(count).any(|&next| next != code)
            {
                return Err(self.bad_verb(at, "is not repeated for each point of its curve"));
            }
            at += self.follow(verb, [at, at], cursor)?.max(1);
        }
        Ok(())
    }

    /// Halfway between two control points of quadratics is a point on the curve. A contour of one
    /// point is an anchor, and draws nothing.
    fn read_tags(&self, cursor: &mut Cursor<'_, '_>) -> Result<(), Error> {
        let count = self.points.len();
        let (tag, point) = (|at: usize| self.verbs[at % count] & 3, |at| self.point(at % count));
        let halfway = |at: usize| -> Result<P64, Error> {
            let (from, to) = (point(at)?, point(at + 1)?);
            Ok([0, 1].map(|axis| 0.5 * from[axis] + 0.5 * to[axis]))
        };
        let mut at = match (0..count).find(|&at| tag(at) == ON_CURVE) {
            _ if count < 2 => return (0..count).try_for_each(|at| point(at).map(drop)),
            Some(first) => cursor.move_to(point(first)?).map(|()| first + 1)?,
            None => cursor.move_to(halfway(count - 1)?).map(|()| 0)?,
        };
        let end = at + count;
        while at < end {
            at += match [tag(at), tag(at + 1), tag(at + 2)] {
                [ON_CURVE, ..] => cursor.draw(&[point(at)?]).map(|()| 1)?,
                [QUADRATIC, QUADRATIC, _] => {
                    cursor.draw(&[point(at)?, halfway(at)?]).map(|()| 1)?
                }
                [QUADRATIC, ON_CURVE, _] => {
                    cursor.draw(&[point(at)?, point(at + 1)?]).map(|()| 2)?
                }
                [CUBIC, CUBIC, ON_CURVE] => {
                    cursor.draw(&[point(at)?, point(at + 1)?, point(at + 2)?]).map(|()| 3)?
                }
                _ => return Err(self.bad_verb(at % count, "starts no line, quadratic or cubic")),
            };
        }
        Ok(cursor.close()?)
    }
}
