//! Growth that reports failure. `Vec`'s own methods abort the host when memory runs out.

use super::Stop;

/// The fallible twins of `Vec`'s growing methods.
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
        self.room(1)?;
        self.push(item);
        Ok(())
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

#[cold]
#[inline(never)]
fn grow<T>(items: &mut Vec<T>, extra: usize) -> Result<(), Stop> {
    if size_of::<T>() * items.capacity() < DOUBLING_BYTES {
        items.try_reserve(extra)?;
    } else {
        items
            .try_reserve_exact(extra.max(items.capacity() - items.len() + items.capacity() / 4))?;
    }
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if size_of::<T>() * items.capacity() >= HUGE_PAGE_BYTES {
        ask_for_huge_pages(items.as_ptr().expose_provenance(), size_of::<T>() * items.capacity());
    }
    Ok(())
}

/// The least size for which huge pages are asked. Touching new memory a small page at a time takes
/// longer than filling it with triangles.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
const HUGE_PAGE_BYTES: usize = 4 << 20;

/// The advice outlives the block, unless that is a mapping of its own, which ends when it is freed.
/// Such a block of glibc's starts two words into a page, and the second has a flag and its size.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[expect(unsafe_code)]
fn ask_for_huge_pages(start: usize, bytes: usize) {
    const LEAD: usize = 2 * size_of::<usize>();
    const IS_MAPPED: usize = 2;
    // SAFETY: the words are in the page where the block starts, whoever allocated it. The advice
    // changes no byte and no right of access, and may be refused.
    unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        if start % page == LEAD {
            let head = std::ptr::with_exposed_provenance_mut::<[usize; 2]>(start - LEAD);
            let [before, size] = head.read_volatile();
            let spare = size.wrapping_sub(LEAD + bytes);
            if before == 0 && size % page == IS_MAPPED && spare < 2 * page {
                libc::madvise(head.cast(), size - IS_MAPPED, libc::MADV_HUGEPAGE);
            }
        }
    }
}
