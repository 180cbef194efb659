// Generates parse trees like those of the Penn Treebank: 250 names, 36 levels, and nearly as many
// distinct paths as elements. The same seed always gives the same document.

import { closeSync, openSync, writeSync } from 'node:fs';
import { seeded } from './random.mjs';

const MAX_DEPTH = 36;
const PHRASES = 'NP VP PP S SBAR ADJP ADVP WHNP QP PRN SINV SQ FRAG UCP NX'.split(' ');
const ROLES = ['', ...'SBJ TMP LOC PRD CLR ADV MNR DIR NOM TPC EXT PRP LGS'.split(' ')];
const PARTS = `NN IN NNP DT NNS JJ CD RB VBD VB CC TO VBZ VBN PRP VBG VBP MD POS WDT JJR NNPS WP
  RP JJS WRB RBR EX RBS PDT FW UH SYM LS COMMA PERIOD COLON NONE`.split(/\s+/);
const PHRASE_NAMES = ROLES.flatMap((role) =>
  PHRASES.map((name) => (role ? `${name}-${role}` : name)),
);
const SYLLABLES = [...'bdfgklmnprstvz'].flatMap((first) =>
  [...'aeiou'].map((second) => first + second),
);

function spell(number) {
  const rest = Math.floor(number / SYLLABLES.length);
  return SYLLABLES[number % SYLLABLES.length] + (rest > 0 ? spell(rest) : '');
}

/** Writes sentences to `file` until it has `elements` elements. */
export function writeParseTrees(file, elements) {
  const random = seeded(1);
  // Zipf's law: the chance of a rank is about its inverse.
  const rank = (count) => Math.floor((count + 1) ** random()) - 1;
  let written = 1;

  function phrase(name, depth, budget) {
    written++;
    let xml = `<${name}>`;
    for (let left = budget; left > 0; ) {
      const share = depth + 1 < MAX_DEPTH ? Math.ceil(left * random() ** 0.25) : 1;
      if (share > 1) {
        xml += phrase(PHRASE_NAMES[rank(PHRASE_NAMES.length)], depth + 1, share - 1);
      } else {
        const part = PARTS[rank(PARTS.length)];
        written++;
        xml += `<${part}>${spell(rank(50_000))}</${part}>`;
      }
      left -= share;
    }
    return `${xml}</${name}>`;
  }

  const out = openSync(file, 'w');
  writeSync(out, '<treebank>\n');
  while (written < elements) writeSync(out, `${phrase('sentence', 2, 4 + rank(400))}\n`);
  writeSync(out, '</treebank>\n');
  closeSync(out);
}
