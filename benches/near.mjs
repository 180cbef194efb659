// `npm run bench -- --near`: BELOW and NEAR between random pairs of element names.

import { buildIndex } from '../scripts/products.mjs';
import { seeded } from '../scripts/random.mjs';
import { figure, table, timeOf } from './report.mjs';

const PAIRS = 25;
const OPERATORS = ['BELOW2', 'BELOW3', 'NEAR2', 'NEAR3'];

/** The workload's document, with every operator on the same pairs. */
export async function withNearQueries({ name, source }) {
  // Imported only now, since a fresh clone has no pkg/dist when the script starts.
  const { open } = await import('../pkg/dist/index.js');
  const index = await open(buildIndex(name, source));
  const names = (await index.names('//*')).map(({ step }) => step);
  await index.close();
  const random = seeded(1);
  const pick = () => names[Math.floor(random() * names.length)];
  const pairs = Array.from({ length: PAIRS }, () => [pick(), pick()]);
  const queries = OPERATORS.flatMap((group) =>
    pairs.map(([a, b]) => ({ id: `${a} ${group} ${b}`, group, query: `//${a} ${group} //${b}` })),
  );
  return { name, source, queries };
}

export function nearReport([{ name, queries, engines }]) {
  const rows = OPERATORS.map((operator) => {
    const own = engines.xsift.queries.filter((_, at) => queries[at].group === operator);
    const times = own.map(timeOf);
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    const found = own.filter(({ samples }) => samples[0].count > 0).length;
    return [operator, `${found} of ${own.length}`, figure(mean), figure(Math.max(...times))];
  });
  return table([name, 'Pairs with results', 'Mean ms', 'Slowest ms'], rows);
}
