//! Light stemmers, as tables of endings. They must run in the reader, since a search may use a form that no
//! page has, and Snowball's stemmers would be larger than the whole search wasm.
//!
//! A language is a row of passes. A pass is the fewest letters that must be left, then endings, each
//! perhaps with `>` and what replaces it. The first ending that fits is taken. Words come folded.

#[derive(Clone, Copy, PartialEq)]
pub struct Stemmer(&'static str);

const LANGUAGES: &[(&str, &str)] = &[
    (
        "en",
        "3 sses>ss ies>i ss>ss us>us is>is s|2 eed>eed ied>i ing>e ed>e|4 ingly edly ness ment fully ful ability>abl \
        ibility>ibl ically>ic ical>ic ly|5 ization ation ator ating ate ize ise ity|3 tion>t sion>s|3 e y>i",
    ),
    (
        "de",
        "3 erinnen>er erin>er ern em en er es e ss>ss us>us is>is s|4 est en er st|4 ung heit keit lich isch ig",
    ),
    (
        "nl",
        "3 heden>heid ende ene en se s e|4 ing heid lijk tje|2 aak>ak aal>al aat>at oop>op oom>om eek>ek z>s v>f",
    ),
    (
        "fr",
        "3 eaux>eau aux>al s x|4 issement ement ation atrice ateur euse>eu ique isme iste ite|\
        3 eraient aient erait erai eron erez era ant ent ait ion iez ez on ee er ir e i",
    ),
    (
        "es",
        "3 ces>z es s|4 amente mente acion amiento imiento idad ador|3 iendo ando aron aban aba ado ada ido ida ar er ir an en a o e",
    ),
    (
        "pt",
        "2 oes>ao aes>ao ais>al eis>el ns>m|3 es s|4 amente mente acao amento idade ador|3 ando endo indo aram ado ada ido ida ar er ir am em ou a o e",
    ),
    (
        "it",
        "4 amente mente azione azioni amento amenti ita|3 ando endo are ere ire ato ata ati ate ito iti ano ono che>c chi>c ghe>g ghi>g io ia ie a e i o",
    ),
    (
        "sv",
        "3 s|3 heterna heten heter arna erna orna ande ende aste ade are ast het ar er or en et at a e",
    ),
    (
        "da no nb nn",
        "3 s|3 hederne heden heten heder heter erne ende ene ane ede hed het er en et ar a e",
    ),
    (
        "ru uk",
        "3 ся сь|3 иями ями ами ого его ому ему ыми ими ать ять ить еть ует уют ешь ов ев ах ях ам ям ои еи ыи ии ая яя ое ее \
        ые ие ых их ом ем ым им ую юю ию ия ет ит ут ют а я о е ы и у ю ь і",
    ),
];

impl Stemmer {
    /// `language` is a primary subtag in lower case. An unknown one gets no stemming, and none at all English.
    pub fn of(language: &str) -> Self {
        let language = if language.is_empty() { "en" } else { language };
        let known = LANGUAGES.iter().find(|(tags, _)| tags.split(' ').any(|tag| tag == language));
        Self(known.map_or("", |(_, passes)| passes))
    }

    pub fn stem(self, word: &str) -> String {
        let mut stem = String::from(word);
        for pass in self.0.split_terminator('|') {
            let least = usize::from(pass.as_bytes()[0] - b'0');
            for rule in pass[2..].split(' ') {
                let (ending, replacement) = rule.split_once('>').unwrap_or((rule, ""));
                let has_vowel =
                    |rest: &str| rest.contains(['a', 'e', 'i', 'o', 'u', 'y']) || !rest.is_ascii();
                if let Some(rest) = stem.strip_suffix(ending).filter(|rest| {
                    ending == replacement || rest.chars().count() >= least && has_vowel(rest)
                }) {
                    stem.truncate(rest.len());
                    stem.push_str(replacement);
                    break;
                }
            }
        }
        if !self.0.is_empty()
            && matches!(stem.as_bytes(), [_, _, .., a, b] if a == b && a.is_ascii_alphabetic())
        {
            stem.pop();
        }
        stem
    }

    /// What the words with the stem of `word` start with, nearly always.
    pub fn shared_start(self, word: &str) -> &str {
        let stem = self.stem(word);
        let same = word.char_indices().zip(stem.chars()).take_while(|((_, a), b)| a == b).count();
        let kept =
            if stem.ends_with(['i', 'e', 'l', 'z']) && same == stem.chars().count() && same > 2 {
                same - 1
            } else {
                same
            };
        &word[..word.char_indices().nth(kept).map_or(word.len(), |(at, _)| at)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forms_of_a_word_share_a_stem_and_other_words_do_not() {
        for (language, families) in [
            (
                "en",
                "run runs running, install installs installed installing installation, use uses used using, us, \
                query queries queried, class classes, create creating creation, connect connection connections, \
                configure configuration configured, string strings, add added, general, generate generator, thing, the",
            ),
            (
                "de",
                "haus hauser hauses, paket pakete paketen, schloss schlosser, klein kleinen kleinste",
            ),
            ("fr", "cheval chevaux, installer installe installes installation, fichier fichiers"),
            ("es", "luz, libro libros, instalar instalado instalacion instalaciones"),
            ("ru", "книга книги книгами, дом дома домов"),
            ("ja", "runs, run"),
        ] {
            let (stemmer, mut seen) = (Stemmer::of(language), Vec::new());
            for family in families.split(", ").map(|family| family.split(' ').collect::<Vec<_>>()) {
                let stem = stemmer.stem(family[0]);
                for word in &family {
                    assert_eq!(stemmer.stem(word), stem, "{word}");
                    assert!(family[0].starts_with(stemmer.shared_start(word)), "{word}");
                }
                assert!(!seen.contains(&stem), "{stem}");
                seen.push(stem);
            }
        }
    }
}
