// Generates genes whose transcripts share their exons: 10 to 30 transcripts for each gene, each with
// about four in five of its 6 to 14 exons. The same seed always gives the same document.

import { closeSync, openSync, writeSync } from 'node:fs';
import { seeded } from './random.mjs';

/** Writes genes to `file` until it has `bytes` bytes. */
export function writeTranscripts(file, bytes) {
  const random = seeded(1);
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  const several = (least, most, make) => Array.from({ length: between(least, most) }, make);
  const bases = (least, most) => several(least, most, () => 'ACGT'[between(0, 3)]).join('');

  function gene(id) {
    const exons = several(6, 14, () => bases(60, 340));
    const transcripts = several(10, 30, (_, number) => {
      const sequence = exons.filter(() => random() < 0.8).join('');
      return `<transcript id="${id}.${number + 1}">${sequence}</transcript>\n`;
    });
    const promoter = `<promoter>${bases(200, 200)}</promoter>\n`;
    return `<gene id="${id}">\n${promoter}${transcripts.join('')}</gene>\n`;
  }

  const out = openSync(file, 'w');
  let written = writeSync(out, '<genes>\n');
  for (let number = 1; written < bytes; number++) written += writeSync(out, gene(`g${number}`));
  writeSync(out, '</genes>\n');
  closeSync(out);
}
