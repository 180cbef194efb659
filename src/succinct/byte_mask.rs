//! Compares 64 bytes with one byte at once: the only vector code that byte sequences need.

pub const CHUNK: u32 = 64;

pub type Chunk = [u8; CHUNK as usize];

/// Bit `i` is set where `chunk[i]` is `byte`.
#[inline(always)]
pub fn mask(chunk: &Chunk, byte: u8) -> u64 {
    let lanes = chunk.as_chunks().0;
    let part = |at: usize| u64::from(mask16(&lanes[at], byte)) << (16 * at);
    part(0) | part(1) | part(2) | part(3)
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn mask16(lanes: &[u8; 16], byte: u8) -> u16 {
    use std::arch::wasm32::{u8x16_bitmask, u8x16_eq, u8x16_splat, v128_load};
    // SAFETY: `lanes` is 16 readable bytes, and the load needs no alignment.
    let lanes = unsafe { v128_load(lanes.as_ptr().cast()) };
    u8x16_bitmask(u8x16_eq(lanes, u8x16_splat(byte)))
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn mask16(lanes: &[u8; 16], byte: u8) -> u16 {
    use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8};
    // SAFETY: the target has SSE2, `lanes` is 16 readable bytes, and the load needs no alignment.
    unsafe {
        let lanes = _mm_loadu_si128(lanes.as_ptr().cast());
        _mm_movemask_epi8(_mm_cmpeq_epi8(lanes, _mm_set1_epi8(byte as i8))) as u16
    }
}

#[cfg(not(any(
    all(target_arch = "wasm32", target_feature = "simd128"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
use portable_mask16 as mask16;

/// Eight bytes at a time, in ordinary registers.
#[allow(dead_code, reason = "targets with vector code use it only in the tests")]
#[inline(always)]
fn portable_mask16(lanes: &[u8; 16], byte: u8) -> u16 {
    const LOW: u64 = u64::from_le_bytes([0x7F; 8]);
    let half = |half: [u8; 8]| {
        let differences = u64::from_le_bytes(half) ^ u64::from_le_bytes([byte; 8]);
        let tops_of_zeros = !(((differences & LOW) + LOW) | differences | LOW);
        // The product gathers the eight bits in its top byte.
        ((tops_of_zeros >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as u16
    };
    let halves = lanes.as_chunks().0;
    half(halves[0]) | half(halves[1]) << 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vector_and_portable_masks_agree_with_comparing_each_byte() {
        let mut rng = fastrand::Rng::with_seed(6);
        for byte in 0..=255 {
            let lanes = [0; 16].map(|_| byte ^ [0, 0, 1, 0x80, 0xFF][rng.usize(..5)]);
            let expected = (0..16).map(|at| u16::from(lanes[at] == byte) << at).sum();
            assert_eq!((mask16(&lanes, byte), portable_mask16(&lanes, byte)), (expected, expected));
        }
    }
}
