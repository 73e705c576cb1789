//! SVG path data. svgtypes splits it into commands, and this makes them absolute and whole.

use std::fmt;

use svgtypes::{PathParser, PathSegment as Token};

use super::arc::{ArcShape, EllipticalArc};
use super::command::Cursor;
use crate::base::{Error, ErrorKind, Grow, Stop};
use crate::geometry::P64;
use crate::geometry::vector::{minus, moved};

/// The most characters that a message quotes.
const QUOTED: usize = 12;

/// The last control point of the command before, which a smooth curve of its kind mirrors.
#[derive(Clone, Copy)]
enum Mirrored {
    Nothing,
    Quadratic(P64),
    Cubic(P64),
}

/// Why a command cannot be followed.
enum Refusal {
    OutOfRange,
    Stop(Stop),
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

/// Follows the text of `shape`, in which no coordinate may pass `largest`.
pub(super) fn read(
    text: &[u8],
    shape: usize,
    largest: f64,
    cursor: &mut Cursor<'_, '_>,
) -> Result<(), Error> {
    let respaced = respaced(text)?;
    let bytes = respaced.as_deref().unwrap_or(text);
    let text = str::from_utf8(bytes).map_err(|error| {
        let before = bytes.utf8_chunks().next().map_or(0, |chunk| chunk.valid().chars().count());
        let byte = bytes[error.valid_up_to()];
        at_position(before + 1, format_args!("the byte {byte:#04x} is not UTF-8")).in_shape(shape)
    })?;
    let mut mirrored = Mirrored::Nothing;
    for (count, token) in PathParser::from(text).enumerate() {
        let token = token.map_err(|error| explain(&error, text, count).in_shape(shape))?;
        mirrored = follow(token, mirrored, largest, cursor).map_err(|refusal| match refusal {
            Refusal::Stop(stop) => stop.into(),
            Refusal::OutOfRange => {
                let letter = char::from(token.command());
                let reason = format_args!("'{letter}' leads past the largest finite coordinate");
                let error = Error::new(ErrorKind::NotFinite, reason);
                error.prefixed(format_args!("command {count}: ")).in_shape(shape)
            }
        })?;
    }
    Ok(())
}

/// SVG allows two things that the parser does not: a form feed as a space, and a space between a
/// flag and its comma. If there may be such, this gives a copy without, of the same length.
fn respaced(text: &[u8]) -> Result<Option<Vec<u8>>, Stop> {
    let pairs = text.iter().zip(text.get(1..).unwrap_or_default());
    let is_odd = |(&byte, &next): (&u8, &u8)| (byte <= b' ') & (next == b',') | (next == b'\x0c');
    if !pairs.fold(text.first() == Some(&b'\x0c'), |any, pair| any | is_odd(pair)) {
        return Ok(None);
    }
    let (mut copy, mut after_word) = (Vec::new(), 0);
    copy.try_extend_from_slice(text)?;
    for (at, byte) in text.iter().enumerate() {
        if byte.is_ascii_whitespace() {
            copy[at] = b' ';
            continue;
        }
        if *byte == b',' && matches!(text[..after_word], [.., b'0' | b'1']) {
            copy.swap(after_word, at);
        }
        after_word = at + 1;
    }
    Ok(Some(copy))
}

fn follow(
    token: Token,
    mirrored: Mirrored,
    largest: f64,
    cursor: &mut Cursor<'_, '_>,
) -> Result<Mirrored, Refusal> {
    let at = cursor.at;
    let held = |[x, y]: P64| match x.abs() <= largest && y.abs() <= largest {
        true => Ok([x, y]),
        false => Err(Refusal::OutOfRange),
    };
    let place = |x: f64, y: f64| if token.is_abs() { [x, y] } else { [at[0] + x, at[1] + y] };
    let point = |x: f64, y: f64| held(place(x, y));
    let smooth = match (token, mirrored) {
        (Token::SmoothQuadratic { .. }, Mirrored::Quadratic(last))
        | (Token::SmoothCurveTo { .. }, Mirrored::Cubic(last)) => {
            held(moved(at, minus(at, last), 1.0))?
        }
        _ => at,
    };
    let mut quadratic = |points: [P64; 2]| cursor.draw(&points).map(|()| points[0]);
    match token {
        Token::Quadratic { x1, y1, x, y, .. } => {
            return Ok(Mirrored::Quadratic(quadratic([point(x1, y1)?, point(x, y)?])?));
        }
        Token::SmoothQuadratic { x, y, .. } => {
            return Ok(Mirrored::Quadratic(quadratic([smooth, point(x, y)?])?));
        }
        Token::CurveTo { x1, y1, x2, y2, x, y, .. } => {
            cursor.draw(&[point(x1, y1)?, point(x2, y2)?, point(x, y)?])?;
            return Ok(Mirrored::Cubic(place(x2, y2)));
        }
        Token::SmoothCurveTo { x2, y2, x, y, .. } => {
            cursor.draw(&[smooth, point(x2, y2)?, point(x, y)?])?;
            return Ok(Mirrored::Cubic(place(x2, y2)));
        }
        Token::MoveTo { x, y, .. } => cursor.move_to(point(x, y)?)?,
        Token::LineTo { x, y, .. } => cursor.draw(&[point(x, y)?])?,
        Token::HorizontalLineTo { x, .. } => cursor.draw(&[[point(x, 0.0)?[0], at[1]]])?,
        Token::VerticalLineTo { y, .. } => cursor.draw(&[[at[0], point(0.0, y)?[1]]])?,
        Token::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. } => {
            let (radii, degrees, to) = ([rx, ry], x_axis_rotation, point(x, y)?);
            let shape = ArcShape { radii, degrees, is_large: large_arc, turns_left: sweep };
            match EllipticalArc::new(at, to, &shape) {
                Some(arc) if arc.magnitude() <= largest => cursor.draw_arc(arc)?,
                Some(_) => return Err(Refusal::OutOfRange),
                None => cursor.draw(&[to])?,
            }
        }
        Token::ClosePath { .. } => cursor.close()?,
    }
    Ok(Mirrored::Nothing)
}

/// The parser's error, after so many good `commands`.
#[cold]
fn explain(error: &svgtypes::Error, text: &str, commands: usize) -> Error {
    let (position, wanted) = match *error {
        svgtypes::Error::UnexpectedData(position) if commands == 0 => (position, "M or m"),
        svgtypes::Error::UnexpectedData(position) => (position, "a command or an arc's flag"),
        svgtypes::Error::InvalidNumber(position) => (position, "a finite number"),
        _ => (text.chars().count() + 1, "a number"),
    };
    let start = |text: &str, count| text.char_indices().nth(count).map_or(text.len(), |at| at.0);
    let rest = &text[start(text, position - 1)..];
    let found = &rest[..start(rest, QUOTED)];
    if found.is_empty() {
        return at_position(position, format_args!("the text ends where a number must follow"));
    }
    let is_markup = commands == 0 && (found.starts_with('<') || found.starts_with("d="));
    let hint = if is_markup { "; give only the value of a path's d attribute" } else { "" };
    at_position(position, format_args!("expected {wanted}, but found {found:?}{hint}"))
}

/// The first character is at 1.
fn at_position(position: usize, reason: fmt::Arguments<'_>) -> Error {
    Error::invalid(reason).prefixed(format_args!("position {position}: "))
}
