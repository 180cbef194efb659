// Whether a query's answers on several shards can be joined into its answer on all the documents.
//
// No axis leaves a document, and in a predicate `/` is the node's own root. So nodes can be joined
// unless the query counts positions over the whole collection or names other documents.

import { XsiftError } from '../error.js';

/** `nodes`: one list after another. `sum`: added up. `document`: from the shard that has it. */
export type Joining = 'nodes' | 'sum' | 'document';

export function refusal(what: string): XsiftError {
  const advice = 'ask for nodes, or for count() or sum() of them';
  return new XsiftError('unsupported', `${what} cannot be joined across shards: ${advice}`);
}

/** A query that breaks the grammar gets any answer: the engine refuses it. */
export function joiningOf(query: string): Joining {
  const bare = query.replace(/"[^"]*"|'[^']*'/g, '"').replace(/\s*([()[\]])\s*/g, '$1');
  const [top, predicates] = hollowed(bare.trim(), '[', ']');
  const others = /(?<![\w.-])(doc|collection)\(/;
  if (predicates.some((predicate) => others.test(predicate))) {
    throw refusal('doc() or collection() in a predicate');
  }
  if (/(?<![\w.-])id\((?!"\))/.test(top)) throw refusal('id() of other nodes');
  if (/(?<![\w.-])doc\(/.test(top)) {
    const rest = top.replace(/^([\w-]*\()*doc\("\)/, '');
    if (/^(\[\])*(\/[^\s|,+=<>]*)?\)*$/.test(rest) && !others.test(rest)) return 'document';
    throw refusal('doc() beside other paths');
  }
  const steps = top.replace(/\b(node|text|comment|attribute|processing-instruction)\("?\)/g, 'n');
  let at = 0;
  for (const [row, filtered] of steps.matchAll(/(\)?)(?:\[\])+/g)) {
    const own = predicates.slice(at, at + (row.length >> 1));
    if (filtered && !own.every(isCondition)) throw refusal('a position in the whole collection');
    at += own.length;
  }
  return /^(count|sum)\(\)$/.test(hollowed(top, '(', ')')[0]) ? 'sum' : 'nodes';
}

/** Whether a predicate is surely no number, and asks for no position. */
function isCondition(predicate: string): boolean {
  const [outside] = hollowed(predicate, '[', ']');
  if (/(?<![\w.-])(position|last)\(/.test(outside)) return false;
  const [top] = hollowed(outside, '(', ')');
  return (
    /[=<>]|[\s)\]"](and|or|eq|ne|lt|le|gt|ge)[\s(]/.test(top) ||
    /^(not|boolean|contains|starts-with|ends-with|matches|lang)\(\)$/.test(top) ||
    /^(?!\.?\d)[\w@./:-]+(\[\])*$/.test(top.replace(/^-/, ' '))
  );
}

/** The text with its outermost brackets emptied, and what they held. */
function hollowed(text: string, open: string, close: string): [string, string[]] {
  let [outside, depth, start] = ['', 0, 0];
  const contents: string[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === close && --depth === 0) contents.push(text.slice(start, at));
    if (depth === 0) outside += text[at];
    if (text[at] === open && depth++ === 0) start = at + 1;
  }
  return [outside, contents];
}
