//! Sorts positions, a byte at a time from the lowest. That is linear, and a small fraction of the code that
//! the standard sort adds to the wasm for each type.

pub fn sort_positions(positions: &mut [u32]) {
    if positions.is_sorted() {
        return;
    }
    let mut spare = vec![0; positions.len()];
    let (mut from, mut to) = (positions, spare.as_mut_slice());
    for shift in [0, 8, 16, 24] {
        let (mut places, mut before) = ([0; 256], 0);
        for &position in &*from {
            places[(position >> shift) as usize % 256] += 1;
        }
        for place in &mut places {
            before += std::mem::replace(place, before);
        }
        for &position in &*from {
            let place = &mut places[(position >> shift) as usize % 256];
            (to[*place], *place) = (position, *place + 1);
        }
        (from, to) = (to, from);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_sort() {
        let mut rng = fastrand::Rng::with_seed(3);
        for len in [0, 1, 2, 3, 300, 5000] {
            let mut ours: Vec<u32> = (0..len).map(|_| rng.u32(..) >> rng.u32(..32)).collect();
            let mut standard = ours.clone();
            sort_positions(&mut ours);
            standard.sort_unstable();
            assert_eq!(ours, standard);
        }
    }
}
