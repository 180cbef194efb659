// Writes www/samples/genes.xml: random genes whose transcripts share their exons. None is real.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './process.mjs';
import { seeded } from './random.mjs';

const random = seeded(7);
const below = (limit) => Math.floor(random() * limit);
const bases = (length) => Array.from({ length }, () => 'ACGT'[below(4)]).join('');

const TATA_BOX = `
A [ 1 19  0 20 14 19 12 ]
C [ 1  0  0  0  0  0  0 ]
G [ 1  0  0  0  0  1  1 ]
T [17  1 20  0  6  0  7 ]
`;

function gene(number) {
  const box = below(3) === 0 ? `TATA${'AT'[below(2)]}A${'AT'[below(2)]}` : bases(7);
  const exons = Array.from({ length: 3 + below(2) }, () => bases(18 + below(24)));
  const transcript = (_, skipped) => {
    const kept = exons.filter((_, at) => skipped === 0 || at !== skipped);
    const parts = kept.map((exon) => `<exon>${exon}</exon>`).join('');
    return `    <transcript id="g${number}.${skipped + 1}">${parts}</transcript>\n`;
  };
  const transcripts = Array.from({ length: exons.length - 1 }, transcript).join('');
  const promoter = `    <promoter>${bases(28)}${box}${bases(25)}</promoter>\n`;
  return `  <gene id="g${number}">\n${promoter}${transcripts}  </gene>\n`;
}

const genes = Array.from({ length: 12 }, (_, at) => gene(at + 1)).join('');
const heading = '<!-- Random sequences, written by scripts/sample-genes.mjs. -->';
const matrix = `  <matrix id="tata">${TATA_BOX}</matrix>\n`;
writeFileSync(
  join(root, 'www/samples/genes.xml'),
  `${heading}\n<genes>\n${matrix}${genes}</genes>\n`,
);
