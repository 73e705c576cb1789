//! The judges are judged: they take right results and refuse each kind of damage.

mod fill_and_boolean;
mod grid;
mod offset;
mod origins;
mod stroke;
