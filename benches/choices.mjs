// The documents, queries and peers that the options name.

import { existsSync } from 'node:fs';
import { ScriptError } from '../scripts/process.mjs';
import { unpackTestData } from '../scripts/test-data.mjs';
import { fromFiles, kanjidic, legislation, parseTrees, xmark } from '../scripts/workloads.mjs';

const DOCUMENTS = {
  xmark: ({ factor, group }) => xmark(factor, group === 'scaling' ? 'scaling' : 'queries'),
  kanjidic,
  legislation,
  'parse-trees': parseTrees,
};

/** Those of `known` that a list with commas names, in either case. No list names all. */
export function chooseNames(list, known) {
  const wanted = list?.toLowerCase().split(',');
  const unknown = wanted?.find((name) => !known.some((it) => it.toLowerCase() === name));
  if (unknown !== undefined) {
    throw new ScriptError(`"${unknown}" is not one of ${known.join(', ')}`);
  }
  return known.filter((name) => wanted?.includes(name.toLowerCase()) ?? true);
}

export function choosePeers({ peers }, known) {
  return peers === 'none' ? [] : chooseNames(peers, Object.keys(known));
}

export function chooseQueries({ group, query }, queries) {
  const keep = (entries, field, list) => {
    const names = chooseNames(list, [...new Set(entries.map((entry) => entry[field]))]);
    return entries.filter((entry) => names.includes(entry[field]));
  };
  return keep(keep(queries, 'group', group), 'id', query);
}

export function chooseDocument(options) {
  const { xml, queries, document } = options;
  if (xml || queries) {
    if (![xml, queries].every((file) => file && existsSync(file))) {
      throw new ScriptError('--xml and --queries each need a file that exists');
    }
    return fromFiles(xml, queries);
  }
  const [name, other] = chooseNames(document, Object.keys(DOCUMENTS));
  if (other) throw new ScriptError('--document takes one name');
  unpackTestData();
  return DOCUMENTS[name](options);
}
