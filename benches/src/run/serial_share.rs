//! How much of a job runs while it has no helper thread, by the calling thread's processor time.
//! That does not depend on how busy the machine is, nor on how many cores it has.

/// The serial time of `many`, which starts threads, over the whole time of `one`, which does not.
#[cfg(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64"))]
pub fn serial_share(one: &mut dyn FnMut(), many: &mut dyn FnMut()) -> Option<f64> {
    use std::cell::Cell;
    use std::ffi::{c_char, c_void};
    use std::mem::transmute;

    type Pointer = *mut c_void;
    const THREAD_CLOCK: i32 = 3;
    const NEXT_LIBRARY: Pointer = usize::MAX as Pointer;

    unsafe extern "C" {
        fn clock_gettime(clock: i32, time: &mut [i64; 2]) -> i32;
        fn dlsym(library: Pointer, name: *const c_char) -> Pointer;
    }

    thread_local! {
        /// The threads that this one has started and not joined, and its time while there were any.
        static HELPED: Cell<(isize, f64)> = const { Cell::new((0, 0.)) };
    }

    fn now() -> f64 {
        let mut time = [0; 2];
        // SAFETY: that is a `timespec` here.
        unsafe { clock_gettime(THREAD_CLOCK, &mut time) };
        time[0] as f64 + 1e-9 * time[1] as f64
    }

    fn count(change: isize) {
        let (helpers, time) = HELPED.get();
        let sign = f64::from(helpers + change == 0) - f64::from(helpers == 0);
        HELPED.set((helpers + change, time + sign * now()));
    }

    // These two stand before the system's functions, in all of this program.
    #[unsafe(no_mangle)]
    unsafe extern "C" fn pthread_create(a: Pointer, b: Pointer, c: Pointer, d: Pointer) -> i32 {
        type Create = unsafe extern "C" fn(Pointer, Pointer, Pointer, Pointer) -> i32;
        // SAFETY: the system's function takes the same arguments.
        let status = unsafe {
            transmute::<Pointer, Create>(dlsym(NEXT_LIBRARY, c"pthread_create".as_ptr()))(
                a, b, c, d,
            )
        };
        count(isize::from(status == 0));
        status
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn pthread_join(thread: usize, result: Pointer) -> i32 {
        type Join = unsafe extern "C" fn(usize, Pointer) -> i32;
        count(-1);
        // SAFETY: as above.
        unsafe {
            transmute::<Pointer, Join>(dlsym(NEXT_LIBRARY, c"pthread_join".as_ptr()))(
                thread, result,
            )
        }
    }

    let alone = |job: &mut dyn FnMut()| {
        HELPED.set((0, 0.));
        let start = now();
        job();
        now() - start - HELPED.get().1
    };
    let rounds = (0..3).map(|_| [alone(one), alone(many)]);
    rounds.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1])]).map(|[one, many]| many / one)
}

/// Other systems have no such clock, or no such way to watch threads start.
#[cfg(not(all(target_os = "linux", target_env = "gnu", target_pointer_width = "64")))]
pub fn serial_share(_: &mut dyn FnMut(), _: &mut dyn FnMut()) -> Option<f64> {
    None
}
