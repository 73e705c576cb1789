//! Run-time choice of vector instructions.

use fearless_simd::{Fallback, Level, Simd, i32x8, prelude::*};

/// A computation written once, for any instruction set. It must not reorder sums, nor fuse a
/// multiply with an add unless the result is exact, so that every instruction set gives the same bytes.
pub(crate) trait Kernel {
    type Output;
    /// Mark this and all it calls `#[inline(always)]`, or they lose the instruction set.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Runs `kernel` on AVX2, SSE2 or NEON, or as scalar code if `vector` is false.
#[inline]
pub(crate) fn run<K: Kernel>(vector: bool, kernel: K) -> K::Output {
    // Only tests ask for scalar code, and a build without them need not hold it.
    if vector || !cfg!(feature = "tuning") {
        let level = Level::new();
        #[cfg(target_arch = "x86_64")]
        if let Some(simd) = level.as_avx2() {
            // This is a call in any case, since it changes the instruction set.
            return simd.vectorize(
                #[inline(always)]
                || kernel.run(simd),
            );
        } else if cfg!(target_feature = "sse2") {
            return enter(level.as_sse2().expect("the target has SSE2"), kernel);
        }
        #[cfg(target_arch = "aarch64")]
        if cfg!(target_feature = "neon") {
            return enter(level.as_neon().expect("the target has NEON"), kernel);
        }
        let _ = level;
    }
    enter(Fallback::new(), kernel)
}

/// The name of the instruction set that `run` picks on this machine. For tests.
#[cfg(feature = "tuning")]
pub fn instruction_set() -> &'static str {
    struct Name;
    impl Kernel for Name {
        type Output = &'static str;
        fn run<S: Simd>(self, _: S) -> Self::Output {
            std::any::type_name::<S>()
        }
    }
    run(true, Name)
}

#[inline(never)]
fn enter<S: Simd, K: Kernel>(simd: S, kernel: K) -> K::Output {
    simd.vectorize(
        #[inline(always)]
        || kernel.run(simd),
    )
}

/// Whether the instruction set is known to have a fused multiply-add.
#[inline(always)]
pub(crate) fn fuses<S: Simd>(simd: S) -> bool {
    #[cfg(target_arch = "x86_64")]
    if simd.level().as_avx2().is_some() {
        return true;
    }
    let _ = simd;
    false
}

/// Moves the lanes whose bits are set to the front. The rest repeat the first lane.
#[inline(always)]
pub(crate) fn compress<S: Simd>(values: i32x8<S>, lanes: u8) -> i32x8<S> {
    static SOURCES: [[u8; 8]; 256] = {
        let (mut sources, mut at) = ([[0; 8]; 256], 0);
        while at < 8 * 256 {
            let (lanes, lane) = (at / 8, at % 8);
            if lanes >> lane & 1 == 1 {
                sources[lanes][(lanes & ((1usize << lane) - 1)).count_ones() as usize] = lane as u8;
            }
            at += 1;
        }
        sources
    };
    let (simd, sources, values) = (values.simd, &SOURCES[usize::from(lanes)], values.to_array());
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = simd.level().as_avx2() {
        use std::arch::x86_64::{
            _mm_cvtsi64_si128, _mm256_cvtepu8_epi32, _mm256_permutevar8x32_epi32,
        };
        fearless_simd::kernel!(
            #[inline(always)]
            fn permute(avx2: Avx2, values: [i32; 8], sources: i64) -> [i32; 8] {
                let sources = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(sources));
                let moved =
                    _mm256_permutevar8x32_epi32(i32x8::load_array(avx2, values).into(), sources);
                i32x8::simd_from(avx2, moved).to_array()
            }
        );
        return i32x8::load_array(simd, permute(avx2, values, i64::from_le_bytes(*sources)));
    }
    i32x8::load_array(simd, sources.map(|source| values[usize::from(source % 8)]))
}

/// Asks for an item to be brought into the cache, where the processor can be asked.
#[inline(always)]
#[cfg_attr(target_arch = "x86_64", expect(unsafe_code))]
pub(crate) fn prefetch<T>(items: &[T], at: u32) {
    const LINE: usize = 64;
    for offset in (0..size_of::<T>()).step_by(LINE) {
        let address = items.as_ptr().wrapping_add(at as usize).wrapping_byte_add(offset);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: SSE is part of x86-64, and a prefetch reads nothing and never faults.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(address.cast());
        }
        let _ = address;
    }
}
