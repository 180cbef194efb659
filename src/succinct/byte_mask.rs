//! Compares many bytes with one byte at once: the vector code that byte sequences need, for wasm's
//! simd128 and for SSE2, and the same in ordinary registers for other targets.

#[cfg(not(any(
    all(target_arch = "wasm32", target_feature = "simd128"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
use portable as vector;

pub const CHUNK: u32 = 64;
/// The most chunks that one [`count`] takes: its counters are bytes.
const MAX_CHUNKS: usize = 63;

pub type Chunk = [u8; CHUNK as usize];
type Lanes = [u8; 16];

/// Bit `i` is set where `chunk[i]` is `byte`.
#[inline(always)]
pub fn mask(chunk: &Chunk, byte: u8) -> u64 {
    let lanes = chunk.as_chunks().0;
    u64::from(vector::mask(&lanes[0], byte))
        | u64::from(vector::mask(&lanes[1], byte)) << 16
        | u64::from(vector::mask(&lanes[2], byte)) << 32
        | u64::from(vector::mask(&lanes[3], byte)) << 48
}

/// How often `byte` occurs in at most [`MAX_CHUNKS`] chunks.
#[inline(always)]
pub fn count(chunks: &[Chunk], byte: u8) -> u32 {
    debug_assert!(chunks.len() <= MAX_CHUNKS);
    vector::count(chunks, byte)
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod vector {
    use std::arch::wasm32::*;

    use super::{Chunk, Lanes};

    /// All ones, which is -1, in the lanes that hold `byte`.
    #[inline(always)]
    fn equal(lanes: &Lanes, byte: u8) -> v128 {
        // SAFETY: `lanes` is 16 readable bytes, and the load needs no alignment.
        u8x16_eq(unsafe { v128_load(lanes.as_ptr().cast()) }, u8x16_splat(byte))
    }

    #[inline(always)]
    pub fn mask(lanes: &Lanes, byte: u8) -> u16 {
        u8x16_bitmask(equal(lanes, byte))
    }

    #[inline(always)]
    pub fn count(chunks: &[Chunk], byte: u8) -> u32 {
        let mut counts = u8x16_splat(0);
        for chunk in chunks {
            let lanes = chunk.as_chunks().0;
            let first = u8x16_add(equal(&lanes[0], byte), equal(&lanes[1], byte));
            let second = u8x16_add(equal(&lanes[2], byte), equal(&lanes[3], byte));
            counts = u8x16_sub(counts, u8x16_add(first, second));
        }
        let pairs = u16x8_extadd_pairwise_u8x16(counts);
        let fours = u64x2_extract_lane::<0>(pairs) + u64x2_extract_lane::<1>(pairs);
        // The product adds the four 16-bit sums in its top quarter.
        (fours.wrapping_mul(0x0001_0001_0001_0001) >> 48) as u32
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use std::arch::x86_64::*;

    use super::{Chunk, Lanes};

    /// All ones, which is -1, in the lanes that hold `byte`.
    #[inline(always)]
    fn equal(lanes: &Lanes, byte: u8) -> __m128i {
        // SAFETY: the target has SSE2, `lanes` is 16 readable bytes, and the load needs no alignment.
        unsafe { _mm_cmpeq_epi8(_mm_loadu_si128(lanes.as_ptr().cast()), _mm_set1_epi8(byte as i8)) }
    }

    #[inline(always)]
    pub fn mask(lanes: &Lanes, byte: u8) -> u16 {
        // SAFETY: the target has SSE2.
        unsafe { _mm_movemask_epi8(equal(lanes, byte)) as u16 }
    }

    #[inline(always)]
    pub fn count(chunks: &[Chunk], byte: u8) -> u32 {
        // SAFETY: the target has SSE2.
        unsafe {
            let mut counts = _mm_setzero_si128();
            for chunk in chunks {
                for lanes in chunk.as_chunks().0 {
                    counts = _mm_sub_epi8(counts, equal(lanes, byte));
                }
            }
            let halves = _mm_sad_epu8(counts, _mm_setzero_si128());
            (_mm_cvtsi128_si32(halves) + _mm_extract_epi16::<4>(halves)) as u32
        }
    }
}

#[allow(dead_code, reason = "targets with vector code use it only in the tests")]
mod portable {
    use super::{Chunk, Lanes};

    #[inline(always)]
    pub fn mask(lanes: &Lanes, byte: u8) -> u16 {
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

    /// Sums of bytes, which compilers turn into vector instructions where there are any.
    #[inline(always)]
    pub fn count(chunks: &[Chunk], byte: u8) -> u32 {
        let in_chunk =
            |chunk: &Chunk| chunk.iter().map(|&other| u8::from(other == byte)).sum::<u8>();
        chunks.iter().map(|chunk| u32::from(in_chunk(chunk))).sum()
    }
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
            assert_eq!(
                (vector::mask(&lanes, byte), portable::mask(&lanes, byte)),
                (expected, expected)
            );
        }
    }

    #[test]
    fn vector_and_portable_counts_agree_with_comparing_each_byte() {
        let mut rng = fastrand::Rng::with_seed(9);
        for len in 0..=MAX_CHUNKS {
            for least in [250, 255] {
                let chunks: Vec<Chunk> =
                    (0..len).map(|_| [0; 64].map(|_| rng.u8(least..))).collect();
                let expected = chunks.as_flattened().iter().map(|&b| u32::from(b == 255)).sum();
                assert_eq!(
                    (count(&chunks, 255), portable::count(&chunks, 255)),
                    (expected, expected)
                );
            }
        }
    }
}
