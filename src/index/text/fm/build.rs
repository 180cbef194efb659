//! Writes an `fm` or a `runs` index from the suffix array, which takes four bytes for each of the text.

use crate::format::{FileWriter, Writer};
use crate::index::text::{PlainText, TextKind, TextOptions};
use crate::succinct::{BitSet, HuffmanWavelet, ListsBuilder, Packed};

/// What the transform has before the whole text. UTF-8 never uses it.
const NO_BYTE: u8 = 0xFF;
const DEFAULT_RATE: u32 = 32;
const MAX_DEFAULT_RATE: u32 = 1024;

pub fn write(file: &mut FileWriter, stream: &str, options: TextOptions, plain: PlainText) {
    let name = |part: &str| [stream, part].concat();
    let (text, as_runs) = (plain.text.as_bytes(), options.kind == TextKind::Runs);
    let mut suffixes = vec![text.len() as i32; text.len() + 1];
    divsufsort::sort_in_place(text, &mut suffixes[1..]);
    let before =
        |&position: &i32| if position == 0 { NO_BYTE } else { text[position as usize - 1] };
    let mut transform: Vec<u8> = suffixes.iter().map(before).collect();

    let rate = match options.sample_rate {
        Some(rate) => rate.get().into(),
        None if as_runs => rate_for_runs(&transform),
        None => DEFAULT_RATE,
    };
    file.section(&name(".segments"), |out| write_segments(out, &suffixes, plain.ends));
    file.section(&name(".samples"), |out| write_samples(out, &suffixes, rate));
    drop(suffixes);
    if as_runs {
        file.section(&name(".runs"), |out| write_runs(out, &transform));
        transform.dedup();
    }
    file.section(&name(".transform"), |out| HuffmanWavelet::write(out, &transform));
    if options.plain_copy {
        file.section(&name(".plain"), |out| out.bytes(text));
    }
}

/// A sample takes about as much room as four runs, so with one for eight they are a third of the index.
fn rate_for_runs(transform: &[u8]) -> u32 {
    let runs = transform.chunk_by(u8::eq).count() as u64;
    (8 * transform.len() as u64 / runs).clamp(DEFAULT_RATE.into(), MAX_DEFAULT_RATE.into()) as u32
}

fn write_list(out: &mut Writer, values: &[u32]) {
    let mut lists = ListsBuilder::default();
    lists.push(values);
    lists.write(out);
}

fn write_segments(out: &mut Writer, suffixes: &[i32], mut boundaries: Vec<u32>) {
    boundaries.insert(0, 0);
    let mut starts = BitSet::new(suffixes.len() as u32);
    boundaries.windows(2).for_each(|ends| starts.insert_if(ends[0], ends[0] < ends[1]));
    let (mut rows, mut segments) = (Vec::new(), Vec::new());
    for (row, position) in (0..).zip(suffixes).map(|(row, &position)| (row, position as u32)) {
        if starts.contains(position) {
            rows.push(row);
            segments.push(boundaries.partition_point(|&start| start <= position) as u32 - 1);
        }
    }
    write_list(out, &boundaries);
    write_list(out, &rows);
    Packed::write(out, segments.iter().copied());
}

fn write_samples(out: &mut Writer, suffixes: &[i32], rate: u32) {
    let sampled =
        (0u32..).zip(suffixes).filter(|&(_, &position)| (position as u32).is_multiple_of(rate));
    let (rows, samples): (Vec<u32>, Vec<u32>) =
        sampled.map(|(row, &position)| (row, position as u32 / rate)).unzip();
    let mut ranks = vec![0; samples.len()];
    (0..).zip(&samples).for_each(|(rank, &sample)| ranks[sample as usize] = rank);
    out.u32(rate);
    write_list(out, &rows);
    Packed::write(out, samples.iter().copied());
    Packed::write(out, ranks.iter().copied());
}

fn write_runs(out: &mut Writer, transform: &[u8]) {
    let (mut starts, mut lengths) = (vec![0], vec![Vec::new(); 256]);
    for run in transform.chunk_by(u8::eq) {
        starts.push(starts[starts.len() - 1] + run.len() as u32);
        lengths[usize::from(run[0])].push(run.len() as u32);
    }
    write_list(out, &starts);
    // Nothing leads to row 0, the empty suffix.
    let mut targets = starts;
    targets[0] = 1;
    for (at, len) in lengths.into_iter().flatten().enumerate() {
        targets[at + 1] = targets[at] + len;
    }
    write_list(out, &targets);
}
