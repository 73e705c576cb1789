//! The one place where a panic stops.

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::base::{Error, ErrorKind};

/// Runs `body`, and turns a panic into an internal error. What `body` was changing may then be in
/// any state, so the caller discards it.
#[inline(always)]
pub(super) fn guard<R>(body: impl FnOnce() -> R) -> Result<R, Error> {
    // The C libraries carry their own copy of Rust's runtime, so its hook is ours to replace.
    // Inside a Rust program the hook is the program's.
    if cfg!(trisweep_standalone) {
        silence_panics();
    }
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(|payload| describe(&*payload))
}

#[inline(always)]
fn silence_panics() {
    static SILENCED: Once = Once::new();
    // A closure that captures nothing is boxed without an allocation.
    SILENCED.call_once(|| panic::set_hook(Box::new(|_| {})));
}

#[cold]
fn describe(payload: &(dyn Any + Send)) -> Error {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    match formatted.or_else(|| payload.downcast_ref::<&str>().copied()) {
        Some(text) => Error::new(ErrorKind::Internal, format_args!("internal error: {text}")),
        None => Error::bare(ErrorKind::Internal),
    }
}

#[cfg(test)]
mod tests {
    use std::env;
    use std::process::Command;

    use super::*;

    /// Runs itself in a child process, since the hook is global.
    #[test]
    fn a_silenced_panic_prints_nothing() {
        const CHILD: &str = "TRISWEEP_TEST_SILENCE";
        if let Ok(silence) = env::var(CHILD) {
            if silence == "true" {
                silence_panics();
            }
            assert!(guard(|| panic!("on purpose")).is_err());
            return;
        }
        for silence in [false, true] {
            let output = Command::new(env::current_exe().unwrap())
                .args(["a_silenced_panic_prints_nothing", "--nocapture"])
                .env(CHILD, silence.to_string())
                .output()
                .unwrap();
            assert!(output.status.success());
            assert_eq!(output.stderr.is_empty(), silence);
        }
    }
}
