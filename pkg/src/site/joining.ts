// Whether a query's answers on several shards can be joined into its answer on all the documents.
//
// No axis leaves a document, and in a predicate `/` is the node's own root. So nodes can be joined
// unless the query counts positions over the whole collection or names other documents.

import { XsiftError } from '../error.js';

/** `nodes`: one list after another. `sum`: added up. `document`: from the shard that has it. */
export type Joining = 'nodes' | 'sum' | 'document';

const RANKING = /[\s)\]"*](BELOW|NEAR)\d*(\(|\s+[^\s|])/;
/** Braces, a prolog, a comment, a variable being bound, or a condition. */
const XQUERY = /[{;]|\(:|\$[^\s$]+(\s*:=|\s+(in|at|as)\b)|\)then\b/;
/** Outside predicates: a list, a constructor, or an operator that XPath lacks. */
const XQUERY_AT_TOP =
  /,|(^|[(|/<])\s*<|>>|!(?!=)|\|\||[\s)\]"*](to|is|union|intersect|except|instance|treat|cast|castable)[\s(]/;

export function refusal(what: string): XsiftError {
  const advice = 'ask for nodes, or for count() or sum() of them';
  return new XsiftError('unsupported', `${what} cannot be joined across shards: ${advice}`);
}

/** A query that breaks the grammar gets any answer: the engine refuses it. */
export function joiningOf(query: string): Joining {
  const bare = query.replace(/"[^"]*"|'[^']*'/g, '"').replace(/\s*([()[\]])\s*/g, '$1');
  const [top, predicates] = hollowed(bare.trim(), '[', ']');
  if (XQUERY.test(bare)) throw refusal('XQuery');
  if (RANKING.test(top)) throw refusal('a ranking by BELOW or NEAR');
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
  const steps = top.replace(
    /\b(node|text|comment|element|attribute|processing-instruction)\("?\)/g,
    'n',
  );
  const call = /(?<![\w.:-])(?!(?:count|sum|id|collection|and|or|div|mod)\()[a-z][\w:-]*\(/.exec(
    steps,
  );
  if (call) throw refusal(`${call[0]})`);
  if (XQUERY_AT_TOP.test(steps)) throw refusal('XQuery');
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
    /(^|[\s)\]"*])((BELOW|NEAR)\d*|ftcontains|contains\s+text)[\s("]/.test(top) ||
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
