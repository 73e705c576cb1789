//! Growth that reports failure. `Vec`'s own methods abort the host when memory runs out.

use super::Stop;

/// The fallible forms of `Vec`'s growing methods.
pub(crate) trait Grow<T> {
    /// Makes room for `extra` more items, after which that many pushes cannot allocate.
    fn room(&mut self, extra: usize) -> Result<(), Stop>;
    fn try_push(&mut self, item: T) -> Result<(), Stop>;
    /// Unlike `extend_from_slice`, this never becomes a call, which would cost more than the copy.
    fn try_push_all<const N: usize>(&mut self, items: [T; N]) -> Result<(), Stop>;
    fn try_extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<(), Stop>;
    fn try_extend_from_slice(&mut self, items: &[T]) -> Result<(), Stop>
    where
        T: Copy;
    fn try_resize(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy;
    /// Replaces the contents with `len` copies of `value`.
    fn refill(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy;
}

impl<T> Grow<T> for Vec<T> {
    #[inline(always)]
    fn room(&mut self, extra: usize) -> Result<(), Stop> {
        if self.capacity() - self.len() < extra { grow(self, extra) } else { Ok(()) }
    }

    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<(), Stop> {
        self.try_push_all([item])
    }

    #[inline(always)]
    #[expect(unsafe_code)]
    fn try_push_all<const N: usize>(&mut self, items: [T; N]) -> Result<(), Stop> {
        self.room(N)?;
        // SAFETY: there is room for `N` more items, and they are written before they are counted.
        unsafe {
            self.as_mut_ptr().add(self.len()).cast::<[T; N]>().write(items);
            self.set_len(self.len() + N);
        }
        Ok(())
    }

    #[inline(always)]
    fn try_extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<(), Stop> {
        self.room(items.len())?;
        self.extend(items);
        Ok(())
    }

    #[inline(always)]
    fn try_extend_from_slice(&mut self, items: &[T]) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.room(items.len())?;
        if size_of_val(items) <= COPIED_BYTES {
            self.extend_from_slice(items);
        } else {
            extend_in_blocks(self, items);
        }
        Ok(())
    }

    #[inline]
    fn try_resize(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.room(len.saturating_sub(self.len()))?;
        self.resize(len, value);
        Ok(())
    }

    #[inline]
    fn refill(&mut self, len: usize, value: T) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.clear();
        self.try_resize(len, value)
    }
}

/// The most bytes of one copy. glibc gives longer ones to `rep movsb`, which on AMD's Zen 3 is much
/// slower if the target is just past the source within a page, as ours is for aligned input.
const COPIED_BYTES: usize = 2048;

#[inline(never)]
fn extend_in_blocks<T: Copy>(target: &mut Vec<T>, items: &[T]) {
    items.chunks(COPIED_BYTES / size_of::<T>()).for_each(|block| target.extend_from_slice(block));
}

/// Arrays double up to this size. Larger ones grow by a quarter, so that little is spare.
const DOUBLING_BYTES: usize = 1 << 19;

/// The least by which an array grows.
const LEAST_ITEMS: usize = 4;

#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>, extra: usize) -> Result<(), Stop> {
    let (capacity, is_small) =
        (items.capacity(), size_of::<T>() * items.capacity() < DOUBLING_BYTES);
    let more = if is_small { capacity.max(LEAST_ITEMS) } else { capacity / 4 };
    items.try_reserve_exact(extra.max(capacity - items.len() + more))?;
    // Advice splits a mapping, which can then grow only by a copy. So it is for arrays that are
    // sized at once.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if extra > capacity {
        ask_for_huge_pages(items.as_mut_ptr().cast(), size_of::<T>() * items.capacity());
    }
    Ok(())
}

/// Advises the whole pages within a large array. Touching new memory a small page at a time takes
/// longer than filling it with triangles.
///
/// Advice on the heap would outlive the array. So it is given only where the address is that of a
/// mapping of its own: just past the start of a page, and above the heap.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code)]
#[inline(never)]
fn ask_for_huge_pages(start: *mut u8, bytes: usize) {
    const LEAST_BYTES: usize = 4 << 20;
    if bytes < LEAST_BYTES {
        return;
    }
    // SAFETY: the range is the array's own. Nothing is read, and the advice changes no byte.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        if start.addr() % page <= 2 * size_of::<usize>() && start.addr() > libc::sbrk(0).addr() {
            let lead = start.addr().wrapping_neg() % page;
            libc::madvise(
                start.add(lead).cast(),
                (bytes - lead) / page * page,
                libc::MADV_HUGEPAGE,
            );
        }
    }
}
