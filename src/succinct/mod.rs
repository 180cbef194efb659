//! Succinct structures, read in place. Nothing here knows of XML.

mod bitset;
mod byte_mask;
mod byte_sequence;
mod byte_wavelet;
mod dense_code;
mod elias_fano;
mod huffman_wavelet;
mod packed;
mod parens;
mod select;
mod sort;

pub use bitset::BitSet;
pub use byte_wavelet::{ByteWavelet, Decoder, RUN};
pub use dense_code::DenseCode;
#[cfg(feature = "build")]
pub use elias_fano::ListsBuilder;
pub use elias_fano::{BATCH, Cursor, List, Lists};
pub use huffman_wavelet::HuffmanWavelet;
#[cfg(feature = "build")]
pub use packed::BitBuffer;
pub use packed::{Packed, block, partition_point};
pub use parens::Parens;
pub use select::select_in_word;
pub use sort::sort_positions;

/// Writes a structure and opens it again, for tests.
#[cfg(test)]
pub(crate) fn round_trip<T>(
    write: impl FnOnce(&mut crate::format::Writer),
    read: impl FnOnce(&mut crate::format::Reader<'static>) -> crate::Result<T>,
) -> T {
    let mut out = crate::format::Writer::default();
    write(&mut out);
    read(&mut crate::format::Reader::new("test", out.finish().leak())).unwrap()
}
