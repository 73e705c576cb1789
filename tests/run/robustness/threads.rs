//! Threads that cannot start, and memory that runs out while they do.

use std::cell::Cell;
use std::ffi::c_void;
use std::mem;

use trisweep::{Context, ErrorKind, FillOptions, Mesh};
use trisweep_support::{heap, paths, workloads};

use super::jobs::{self, Arguments};

thread_local! {
    /// How many more threads this one may start, and how many it was refused.
    static ROOM: Cell<(usize, usize)> = const { Cell::new((usize::MAX, 0)) };
}

type Pointer = *mut c_void;

/// Stands before the system's function, in all of this program.
#[unsafe(no_mangle)]
unsafe extern "C" fn pthread_create(a: Pointer, b: Pointer, c: Pointer, d: Pointer) -> i32 {
    let (room, refused) = ROOM.get();
    ROOM.set((room.saturating_sub(1), refused + usize::from(room == 0)));
    if room == 0 {
        return libc::EAGAIN;
    }
    // SAFETY: the system's function takes the same four pointers.
    unsafe {
        let create: unsafe extern "C" fn(Pointer, Pointer, Pointer, Pointer) -> i32 =
            mem::transmute(libc::dlsym(libc::RTLD_NEXT, c"pthread_create".as_ptr()));
        create(a, b, c, d)
    }
}

#[test]
fn threads_that_cannot_start_are_done_without() {
    let arguments = &Arguments::<f32>::new(workloads::generated("cells", 2000));
    let mut refusals = [0; 3];
    for (name, job) in jobs::all() {
        let expected = jobs::run(job, Context::new(), arguments);
        for room in [0, 2] {
            let mut context = paths::context(paths::eager_threads());
            context.set_threads(8);
            ROOM.set((room, 0));
            assert!(jobs::run(job, context, arguments) == expected, "{name}");
            refusals[room] += ROOM.get().1;
        }
    }
    assert!(refusals[0] > 0 && refusals[2] > 0);
}

#[test]
fn each_allocation_can_fail_while_threads_start() {
    let (input, options) = (workloads::generated::<f32>("cells", 500), &FillOptions::DEFAULT);
    let mut expected = Mesh::new();
    Context::new().fill(&input.shapes(), options, &mut expected).unwrap();
    for (threads, first) in [0, 3].into_iter().flat_map(|n| (0..60).map(move |at| (n, at))) {
        for refused in [first..first + 1, first..usize::MAX] {
            let (mut context, mut mesh) = (paths::context(paths::eager_threads()), Mesh::new());
            context.set_threads(threads);
            let fill = || context.fill(&input.shapes(), options, &mut mesh).map_err(|e| e.kind());
            match heap::starve(refused, fill).0 {
                Ok(()) => assert!(mesh == expected && first > 0),
                Err(kind) => assert_eq!(kind, ErrorKind::OutOfMemory),
            }
        }
    }
}
