//! Indexes that are cut short, changed, or malformed under valid checksums.

use std::fs;
use std::panic::catch_unwind;
use std::sync::Once;

use xsift::{Builder, Error, ErrorCode, Index, SiteSearcher};

use crate::cli::Folder;
use crate::fuzzers::index::{INDEXES, repair_checksums, sections};
use crate::fuzzers::samples::{layouts, small};
use crate::fuzzers::site::SITES;

/// Or each panic that becomes an error would be printed.
pub fn silence_damage() {
    static ONCE: Once = Once::new();
    ONCE.call_once(Index::silence_damage);
}

fn refusal(bytes: &[u8]) -> Option<ErrorCode> {
    Index::open(bytes).err().map(|error| error.code())
}

/// The documents, and which attributes their DTDs have made IDs.
fn extracted(index: &Index) -> Result<String, Error> {
    let mut xml = String::new();
    for name in index.info().documents {
        xml += &name;
        index.extract(&name, &mut |piece| {
            xml.push_str(piece);
            Ok(())
        })?;
    }
    let ids = index.query("//@*[count(id(.) | ..) = count(id(.))]", &Default::default())?;
    Ok(format!("{xml}{} IDs", ids.count()))
}

#[test]
fn every_cut_and_every_changed_byte_is_refused_at_opening() {
    for mut file in layouts(&small()) {
        for len in 1..file.len() {
            assert_eq!(refusal(&file[..len]), Some(ErrorCode::Truncated), "{len} bytes");
        }
        for at in 0..file.len() {
            file[at] ^= 1 << (at % 8);
            let code = refusal(&file);
            assert!(code.is_some() && (at < 24 || code == Some(ErrorCode::Damaged)), "byte {at}");
            file[at] ^= 1 << (at % 8);
        }
        file.push(0);
        assert_eq!(refusal(&file), Some(ErrorCode::Damaged));
    }
}

#[test]
fn every_cut_and_every_changed_byte_of_a_site_file_is_refused() {
    let site = &SITES[0];
    let catalog = &site.files.iter().find(|file| file.0 == site.catalog).unwrap().1;
    let mut searcher = SiteSearcher::open(&site.catalog, catalog).unwrap();
    for (name, file) in &site.files {
        for at in 0..file.len() {
            let mut changed = file.clone();
            changed[at] ^= 1 << (at % 8);
            for bad in [changed, file[..at].to_vec()] {
                let opened = SiteSearcher::open(name, &bad).err().map(|error| error.code());
                assert_eq!(opened, Some(ErrorCode::Damaged));
                assert_eq!(searcher.supply(name, bad).unwrap_err().code(), ErrorCode::Damaged);
            }
        }
    }
}

#[test]
fn sound_indexes_pass_verify() {
    let mut after_a_failure = Builder::new(Default::default());
    after_a_failure.add("bad.xml", "<a k='v'>wo<b>rd</a>".as_bytes()).unwrap_err();
    after_a_failure.add("", "<c/>".as_bytes()).unwrap();
    let odd =
        [Builder::new(Default::default()), after_a_failure].map(|each| each.finish().unwrap());
    for file in INDEXES.iter().chain(&odd) {
        Index::open(file).unwrap().verify().unwrap();
    }
}

/// A changed letter or label can make the sound index of other documents. Nothing else may pass.
#[test]
fn verify_refuses_a_changed_bit_in_any_section_unless_the_documents_change_with_it() {
    silence_damage();
    for sound in layouts(&small()) {
        let (documents, mut refused) = (extracted(&Index::open(&sound).unwrap()).unwrap(), 0);
        for section in sections(&sound) {
            for at in section.clone().step_by(section.len() / 40 + 1) {
                let mut file = sound.clone();
                file[at] ^= 1 << (at % 7);
                repair_checksums(&mut file);
                match Index::open(&file).and_then(|index| index.verify().map(|()| index)) {
                    Ok(index) => assert_ne!(extracted(&index).unwrap(), documents, "byte {at}"),
                    Err(error) => {
                        assert_eq!(error.code(), ErrorCode::Damaged, "{error}");
                        refused += 1;
                    }
                }
            }
        }
        assert!(refused > 400, "{refused}");
    }
}

#[test]
fn a_panic_on_a_sound_index_is_not_called_damage() {
    let work = || Index::open(&INDEXES[0]).unwrap().guard::<(), Error>(|| panic!("a bug"));
    silence_damage();
    assert!(catch_unwind(work).unwrap_err().downcast_ref::<String>().unwrap().ends_with("a bug"));
}

/// An index that opens, but whose parentheses never close.
fn unbalanced() -> Vec<u8> {
    let mut file = INDEXES[0].clone();
    let parentheses = sections(&file)[1].start;
    file[parentheses + 24..][..80].fill(0xFF);
    repair_checksums(&mut file);
    file
}

#[test]
fn the_command_line_calls_a_malformed_index_damaged_and_says_nothing_else() {
    let folder = Folder::with(&[]);
    fs::write(folder.path("good.xsift"), &INDEXES[0]).unwrap();
    fs::write(folder.path("bad.xsift"), unbalanced()).unwrap();
    assert_eq!(folder.ok(&["info", "good.xsift", "--verify"]), folder.ok(&["info", "good.xsift"]));
    let commands: [&[&str]; 3] = [
        &["query", "bad.xsift", "//item"],
        &["info", "bad.xsift", "--verify"],
        &["extract", "bad.xsift", "stock.xml"],
    ];
    for words in commands {
        let errors = folder.piped(words, b"", 1).1;
        let is_one_line = errors.starts_with("error: ") && errors.lines().count() == 1;
        assert!(is_one_line && errors.contains("the index is damaged: "), "{words:?}: {errors}");
    }
}

#[test]
fn verify_reads_every_file_of_a_site() {
    for site in SITES.iter() {
        for changed in site.files.iter().map(|file| Some(&file.0)).chain([None]) {
            let read = |name: &str| {
                let (name, file) = site.files.iter().find(|file| file.0 == name).unwrap();
                Ok::<_, Error>(file[usize::from(changed == Some(name))..].to_vec())
            };
            let verdict = SiteSearcher::verify(&site.catalog, &read);
            assert_eq!(verdict.err().map(|e| e.code()), changed.map(|_| ErrorCode::Damaged));
        }
    }
}
